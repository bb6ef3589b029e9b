namespace HybridBem;

/// <summary>The data on a side that leaves a corner, as a polynomial in ρ = r/R.</summary>
/// <param name="Powers">Its coefficients: of u, or of R ∂u/∂n.</param>
/// <param name="Misfit">How far it is from the data, in units of u.</param>
internal sealed record RayData(double[] Powers, double Misfit)
{
    private const int Samples = 24;
    private const double Epsilon = 2.3e-16;

    public static RayData None { get; } = new([], 0);

    /// <summary>
    /// Fits the data by Chebyshev interpolation. The fit runs on past the patch's arc where it can, which keeps the
    /// polynomial tame all round the arc, and not just on the side.
    /// </summary>
    /// <param name="ray">The side, directed away from the corner.</param>
    /// <param name="data">Its data.</param>
    /// <param name="factor">What turns the data into units of u.</param>
    /// <param name="radius">R.</param>
    /// <param name="allowed">The misfit that is good enough.</param>
    /// <param name="spacing">The misfit is sampled at least this closely.</param>
    public static RayData Fit(
        Curve ray,
        BoundaryData data,
        double factor,
        double radius,
        double allowed,
        double spacing
    )
    {
        if (data is ConstantData constant)
            return constant.Value == 0 ? None : new([factor * constant.Value], 0);

        var reach = Math.Min(2 * radius, ray.Length);
        double Sample(double x) => factor * data.At(ray.At(x * reach));
        var c = Chebyshev(Sample);
        var variation = 0.0;
        for (var k = 1; k < Samples; k++)
            variation += Math.Abs(c[k]);

        // Rounding enters through the values and through the coordinates that they are taken at.
        var grain = Epsilon * ray.From.Length / reach;
        var noise = 2 * Epsilon * (Math.Abs(c[0]) + variation) + 2 * grain * variation;
        for (var k = Samples - 4; k < Samples; k++)
            noise = Math.Max(noise, Math.Min(2 * Math.Abs(c[k]), 30 * noise));
        if (!double.IsFinite(variation))
            return new([], double.PositiveInfinity);

        var degree = TameDegree(c, noise, variation) ?? TameDegree(c, Math.Max(noise, allowed / 8), variation) ?? 0;
        var (kept, misfit) = (c[..(degree + 1)], 0.0);
        var count = (int)Math.Clamp(reach / spacing, 16, 2000);
        for (var i = 1; i < count; i++)
            misfit = Math.Max(misfit, Math.Abs(Sample((double)i / count) - Clenshaw(kept, (double)i / count)));
        // Close to the corner, data that depend on the direction from it are only as good as the coordinates.
        for (var x = 1e-3; x > 1e-13; x /= 100)
        {
            var gap = Math.Abs(Sample(x) - Clenshaw(kept, x));
            if (gap > 4 * grain / x * (Math.Abs(c[0]) + variation))
                misfit = Math.Max(misfit, gap);
        }
        return new(Monomials(kept, radius / reach), double.IsNaN(misfit) ? double.PositiveInfinity : misfit);
    }

    /// <summary>The last coefficient above the floor, if those before it fall as an analytic function's do.</summary>
    private static int? TameDegree(double[] c, double floor, double variation)
    {
        var degree = Math.Max(0, Array.FindLastIndex(c, coefficient => Math.Abs(coefficient) > floor));
        var envelope = 60 * variation;
        for (var k = 0; k <= degree; k++, envelope /= 4.5)
            if (k > 0 && Math.Abs(c[k]) > envelope)
                return null;
        return degree < Samples - 3 ? degree : null;
    }

    /// <summary>The coefficients of the interpolant on [0, 1], which is never sampled at its ends.</summary>
    private static double[] Chebyshev(Func<double, double> f)
    {
        var (c, level) = (new double[Samples], f(0.5));
        for (var j = 0; j < Samples; j++)
        {
            var t = double.CosPi((j + 0.5) / Samples);
            var (value, previous, current) = (2 * (f((1 + t) / 2) - level) / Samples, t, 1.0);
            for (var k = 0; k < Samples; k++)
            {
                c[k] += value * current;
                (previous, current) = (current, 2 * t * current - previous);
            }
        }
        c[0] = c[0] / 2 + level;
        return c;
    }

    private static double Clenshaw(double[] c, double x)
    {
        var (t, next, after) = (2 * x - 1, 0.0, 0.0);
        for (var k = c.Length - 1; k > 0; k--)
            (next, after) = (c[k] + 2 * t * next - after, next);
        return c[0] + t * next - after;
    }

    /// <summary>Σ c_k T_k(2 s ρ - 1) in powers of ρ.</summary>
    private static double[] Monomials(double[] c, double s)
    {
        var powers = new double[c.Length];
        for (var k = 0; k < c.Length; k++)
        {
            var coefficient = k % 2 == 0 ? c[k] : -c[k];
            for (var m = 0; m <= k; m++)
            {
                powers[m] += coefficient;
                coefficient *= -4 * s * (k + m) * (k - m) / ((2 * m + 1) * (2 * m + 2));
            }
        }
        return powers;
    }
}
