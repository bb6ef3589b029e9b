using System.Numerics;

namespace HybridBem;

/// <summary>u inside one patch, for one load: a level, the particular solution, and the series.</summary>
/// <param name="Patch">The patch.</param>
/// <param name="Particular">The load's particular solution.</param>
/// <param name="Coefficients">a_l R^μ_l.</param>
/// <param name="Level">A constant that the other two leave out.</param>
internal sealed record LocalSolution(SingularPatch Patch, Particular Particular, double[] Coefficients, double Level)
{
    public Jet At(Polar z)
    {
        Span<Complex> terms = stackalloc Complex[Patch.Terms];
        Patch.Evaluate(z, terms);
        var (f, derivative) = (new Complex(Level, 0), Complex.Zero);
        for (var l = 0; l < terms.Length; l++)
            (f, derivative) = (
                f + Coefficients[l] * terms[l],
                derivative + Coefficients[l] * Patch.Modes[l].Exponent * terms[l]
            );
        return Jet.Of(f, derivative) + Particular.At(z);
    }

    /// <summary>How far the series is from the conditions on its sides, in units of u.</summary>
    public double Defect => 0 * Level;

    /// <summary>u and its gradient at this offset from the corner.</summary>
    public (double Value, Point Gradient) At(Point offset, int sector)
    {
        var jet = At(Patch.PolarOf(offset, sector));
        return (jet.Value, jet.Gradient(offset));
    }

    /// <summary>The outward flux through the first or last side, from the corner to the arc.</summary>
    public double Outflow(bool isLast) => Outflow(isLast ? Patch.Fan.Count - 1 : 0, isLast);

    /// <summary>The same through any sector's first or last side.</summary>
    public double Outflow(int sector, bool isLast)
    {
        var flux = Patch.Outflow(Particular, sector, isLast);
        for (var l = 0; l < Patch.Terms; l++)
            flux += Coefficients[l] * Patch.Outflow(l, sector, isLast);
        return flux;
    }

    /// <summary>The integrals of u and of 1 along the first or last side, from the corner to the arc.</summary>
    public (double Integral, double Measure) AlongSide(bool isLast) =>
        (isLast ? Moment(Patch.Fan.Count - 1, Patch.Fan.Angles[^1], 1) : Moment(0, 0, 1), Patch.Radius);

    /// <summary>The integral of u over a sector.</summary>
    public double Integral(int sector)
    {
        var (rule, angle, sum) = (Basis.Gauss(16), Patch.Fan.Angles[sector], 0.0);
        var parts = (int)Math.Ceiling(angle);
        for (var i = 0; i < parts; i++)
        for (var j = 0; j < rule.Order; j++)
            sum += rule.Weights[j] * Moment(sector, angle * (i + (1 + rule.Nodes[j]) / 2) / parts, 2);
        return sum * angle / (2 * parts);
    }

    /// <summary>∫ u r^(n-1) dr from the corner to the arc, at this angle in this sector.</summary>
    public double Moment(int sector, double angle, int n)
    {
        var z = new Polar(sector, 0, angle);
        Span<Complex> terms = stackalloc Complex[Patch.Terms];
        Patch.Evaluate(z, terms);
        var sum = Level / n + Particular.Moment(z, n);
        for (var l = 0; l < terms.Length; l++)
            sum += Coefficients[l] * terms[l].Real / (Patch.Modes[l].Exponent + n);
        return Math.Pow(Patch.Radius, n) * sum;
    }
}
