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

    /// <summary>The outward flux through the first or last side, from the corner to the arc.</summary>
    public double Outflow(bool isLast)
    {
        var flux = Patch.Outflow(Particular, isLast);
        for (var l = 0; l < Patch.Terms; l++)
            flux += Coefficients[l] * Patch.Outflow(l, isLast);
        return flux;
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
