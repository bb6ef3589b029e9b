namespace HybridBem;

/// <summary>A place where a solution's error is made: an element, or a corner's patch.</summary>
public sealed record Indicator
{
    internal Indicator(Point at, double size, CornerPlan[] corners) => (At, Size, Corners) = (at, size, corners);

    /// <summary>The middle of the element, or the corner.</summary>
    public Point At { get; }

    /// <summary>
    /// What is left out there, for the worst load: a share of the range of u, or where only totals are promised, of those.
    /// </summary>
    public double Size { get; }

    /// <summary>Those of the plan that it belongs to.</summary>
    internal CornerPlan[] Corners { get; }

    /// <summary>An element's course in the plan.</summary>
    internal int Course { get; init; }

    /// <summary>An element's place along its course.</summary>
    internal int Stretch { get; init; }

    /// <summary>An element's tail, seen in the direction of its course.</summary>
    internal Tail Tail { get; init; }

    internal SingularPatch? Patch { get; init; }

    /// <summary>What a patch's series leaves out.</summary>
    internal double Series { get; init; }

    /// <summary>How far a patch's series is from the conditions on its sides.</summary>
    internal double Defect { get; init; }

    /// <summary>True for the same place and size.</summary>
    public bool Equals(Indicator? other) => other is not null && (At, Size) == (other.At, other.Size);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(At, Size);

    /// <summary>Its size and place.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Size:0.0e0} in the {(Patch is null ? "element" : "patch")} at {At}");
}

/// <summary>What an element's polynomials leave out.</summary>
/// <param name="Size">The first Legendre term left out, or its effect on the totals.</param>
/// <param name="Decay">The factor by which that falls with each further node.</param>
/// <param name="Halvings">
/// Where the coefficients point to a singularity at an end, how often to halve towards it at most: negative for the start.
/// </param>
/// <param name="IsNoise">True for small coefficients that don't fall: magnified rounding, which refining only adds to.</param>
internal readonly record struct Tail(double Size, double Decay, int Halvings, bool IsNoise);
