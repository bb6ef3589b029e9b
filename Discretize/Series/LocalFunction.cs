using System.Numerics;

namespace HybridBem;

/// <summary>
/// A term or a particular solution that is more than a power of Z. Its integrals are in units of R and of the girth
/// that <see cref="SingularPatch.Girth"/> gives.
/// </summary>
internal abstract class LocalFunction
{
    /// <summary>The outward flux through each sector's first and last side, from the corner to the rim.</summary>
    public double[] Outflows { get; protected init; } = [];

    /// <summary>The integral of u along each of those.</summary>
    public double[] SideIntegrals { get; protected init; } = [];

    /// <summary>The value and derivatives at a point.</summary>
    public abstract Jet At(Polar z);

    /// <summary>∫ u(t z) (a + b t) t dt from 0 to 1.</summary>
    public abstract double Moment(Polar z, double a, double b);

    /// <summary>The c of its part Re(c Z) in a sector, which gives the gradient at the corner; null if that is infinite.</summary>
    public abstract Complex? Linear(int sector);
}
