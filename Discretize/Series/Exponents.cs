using System.Numerics;

namespace HybridBem;

/// <summary>The first exponents of any wedge, whether or not it has a series.</summary>
internal static class Exponents
{
    /// <summary>An exponent from here up counts as 1 or more: the corner is then no more singular than rounding makes it.</summary>
    public const double One = 1 - 1e-9;

    /// <summary>In rising order; none in a cusp. Of complex ones it gives the real parts.</summary>
    public static double[] Of(Traits traits, int count)
    {
        if (traits.Fan.TotalAngle <= Cusps.Angle)
            return [];
        if (traits.Cone is null && traits.Fan.Spirals)
            return Spiralling(traits.Fan, count);
        var (modes, exponents) = (traits.Cone?.Modes(count, 0) ?? traits.Spectrum.Modes(count), new double[count]);
        for (var l = 0; l < count; l++)
            exponents[l] = modes[l].Exponent;
        return exponents;
    }

    /// <summary>The first exponent above 0; 1 in a cusp. Below 1, the gradient can be infinite at the corner.</summary>
    public static double Leading(Traits traits)
    {
        foreach (var exponent in Of(traits, traits.Fan.HasContacts ? traits.Fan.Count + 1 : 2))
            if (exponent > 0)
                return exponent;
        return 1;
    }

    /// <summary>The first exponent that isn't whole; infinite if the first few are, since the rest then are too.</summary>
    public static double FirstFractional(Traits traits)
    {
        foreach (var exponent in Of(traits, 2 * traits.Fan.Count + 2))
            if (Math.Abs(exponent - Math.Round(exponent)) > 1e-12 * exponent)
                return exponent;
        return double.PositiveInfinity;
    }

    /// <summary>
    /// Once round, the amplitudes are multiplied by a matrix of determinant 1, and Z by exp σ. So the exponents are where
    /// that matrix has the trace 2 cosh σλ. They are followed from σ = 0 by the secant rule, off the real axis.
    /// </summary>
    private static double[] Spiralling(Fan fan, int count)
    {
        const int Stages = 16;
        var roots = new Complex[count + 1];
        for (var l = 0; l < roots.Length; l++)
            roots[l] = Spectrum.Exponent(fan, l + 1);
        for (var stage = 1; stage <= Stages; stage++)
        for (var l = 0; l < roots.Length; l++)
        {
            var (stretch, found) = (fan.Stretches.Sum() * stage / Stages, roots[..l]);
            Complex Deflated(Complex x) =>
                found.Aggregate(Mismatch(fan, stretch, x) / (x * x), (f, root) => f / (x - root));
            var (a, b) = (roots[l] + new Complex(0.01, 0.02), roots[l] + new Complex(-0.01, 0.01));
            var (fa, fb) = (Deflated(a), Deflated(b));
            for (var i = 0; i < 60 && fa != fb && (b - a).Magnitude > 1e-15 * b.Magnitude; i++)
            {
                var step = fb * (a - b) / (fb - fa);
                (a, fa, b) = (b, fb, b + step / Math.Max(1, 4 * step.Magnitude));
                fb = Deflated(b);
            }
            roots[l] = Complex.IsFinite(b) ? b : roots[l];
        }
        return [0, .. roots.Select(root => Math.Abs(root.Real)).Order().Take(count - 1)];
    }

    private static Complex Mismatch(Fan fan, double stretch, Complex degree)
    {
        var (a, b, c, d) = (Complex.One, Complex.Zero, Complex.Zero, Complex.One);
        for (var s = 0; s < fan.Count; s++)
        {
            var (cos, sin, k) = (
                Complex.Cos(degree * fan.Angles[s]),
                Complex.Sin(degree * fan.Angles[s]),
                fan.Conductivities[s]
            );
            (a, b, c, d) = (cos * a + sin / k * c, cos * b + sin / k * d, cos * c - k * sin * a, cos * d - k * sin * b);
        }
        return a + d - 2 * Complex.Cosh(stretch * degree);
    }
}
