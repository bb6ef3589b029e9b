namespace HybridBem;

/// <summary>What holds on a boundary. The normal n points out of the region, and flux is k ∂u/∂n.</summary>
public abstract record Condition
{
    private protected Condition() { }

    /// <summary>What is given along the boundary: the value, the flux or the ambient value. Else 0.</summary>
    internal BoundaryData Data =>
        this switch
        {
            ValueCondition given => given.Value,
            FluxCondition given => given.Flux,
            RobinCondition given => given.Ambient,
            InterfaceCondition given => given.Charge,
            _ => 0,
        };

    /// <summary>True where u is held, at a given or a floating value, and the flux is unknown.</summary>
    internal bool HoldsValue => this is ValueCondition or FloatingCondition;
}

/// <summary>u is given (Dirichlet).</summary>
/// <param name="Value">u along the boundary.</param>
public sealed record ValueCondition(BoundaryData Value) : Condition;

/// <summary>k ∂u/∂n is given (Neumann).</summary>
/// <param name="Flux">The flux per unit length.</param>
public sealed record FluxCondition(BoundaryData Flux) : Condition;

/// <summary>k ∂u/∂n = h (ambient - u).</summary>
/// <param name="H">The transfer coefficient h, 0 or more.</param>
/// <param name="Ambient">The value of the surroundings.</param>
public sealed record RobinCondition(double H, BoundaryData Ambient) : Condition;

/// <summary>u is one unknown constant on all boundaries of this one's name.</summary>
/// <param name="TotalFlux">The flux through all of them together: the conductor's charge.</param>
public sealed record FloatingCondition(double TotalFlux) : Condition;

/// <summary>u and k ∂u/∂n are continuous between the regions on the two sides.</summary>
public sealed record InterfaceCondition : Condition
{
    /// <summary>What the fluxes of the two sides add up to, per unit length: surface charge, or a heating foil.</summary>
    public BoundaryData Charge { get; init; } = 0;
}

/// <summary>u jumps between two regions: on each side k ∂u/∂n = conductance × (u beyond - u here).</summary>
/// <param name="Conductance">The conductance of the contact or film per unit length, above 0.</param>
public sealed record ContactCondition(double Conductance) : Condition;

/// <summary>
/// The region runs on from this boundary through the other one of its name, which is congruent and drawn in the same
/// direction.
/// </summary>
/// <param name="Sign">What u is multiplied by across the seam: 1 or -1.</param>
public sealed record PeriodicCondition(int Sign = 1) : Condition;
