using System.Numerics;

namespace HybridBem;

/// <summary>The first exponents of any wedge, whether or not it has a series.</summary>
internal static class Exponents
{
    /// <summary>An exponent from here up counts as 1 or more: the corner is then no more singular than rounding makes it.</summary>
    public const double One = 1 - 1e-9;

    /// <summary>In rising order; none in a cusp. Of complex ones it gives the real parts.</summary>
    public static double[] Of(DataScale scale, Wedge wedge, int count)
    {
        var opening = 0.0;
        foreach (var sector in wedge.Sectors)
            opening += sector.Angle;
        if (opening <= Cusps.Angle)
            return [];
        if (Cone.IsAt(scale.Geometry, wedge))
            return [.. Enumerable.Range(0, count).Select(Cone.Of(scale.Geometry, wedge).Exponent)];
        var spectrum = Patches.SpectrumOf(scale, wedge);
        return spectrum.Fan.Spirals
            ? Spiralling(spectrum.Fan, count)
            : Array.ConvertAll(spectrum.Modes(count)[..count], mode => mode.Exponent);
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
