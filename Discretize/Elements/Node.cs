namespace HybridBem;

/// <summary>A collocation point, which carries one value of u: a row and a column of H.</summary>
public readonly record struct Node
{
    /// <summary>Where it is.</summary>
    public Point At => Place.High;

    /// <summary>The index of its element; of the one that starts here, between two linear elements.</summary>
    public int Element { get; internal init; }

    /// <summary>The angle that its face fills round it: π, but between two linear elements.</summary>
    public double InteriorAngle { get; internal init; }

    /// <summary>The outward unit normal of its element here.</summary>
    public Point Normal => Velocity.Right / Velocity.Length;

    internal Place Place { get; init; }

    /// <summary>w'(t) of its element.</summary>
    internal Point Velocity { get; init; }

    /// <summary>
    /// True on the second face of a slit. Both faces give the same equation for u, so this one takes the equation for
    /// ∂u/∂n.
    /// </summary>
    internal bool IsHypersingular { get; init; }
}
