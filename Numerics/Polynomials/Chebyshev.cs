namespace HybridBem;

/// <summary>Series in the Chebyshev polynomials T_k on [-1, 1].</summary>
internal static class Chebyshev
{
    /// <summary>The coefficients of the interpolant at n points. For an even n, neither the ends nor the middle is sampled.</summary>
    public static double[] Interpolate(Func<double, double> f, int n)
    {
        var (c, level) = (new double[n], double.NaN);
        for (var j = 0; j < n; j++)
        {
            var t = double.CosPi((j + 0.5) / n);
            var sample = f(t);
            level = j == 0 ? sample : level;
            var (value, previous, current) = (2 * (sample - level) / n, t, 1.0);
            for (var k = 0; k < n; k++)
            {
                c[k] += value * current;
                (previous, current) = (current, 2 * t * current - previous);
            }
        }
        c[0] = c[0] / 2 + level;
        return c;
    }

    /// <summary>Σ c_k T_k(slope × ρ + shift) in powers of ρ.</summary>
    public static double[] Monomials(ReadOnlySpan<double> c, double slope, double shift)
    {
        var (powers, previous, current) = (new double[c.Length], new double[c.Length + 1], new double[c.Length + 1]);
        (previous[0], previous[1], current[0]) = (shift, slope, 1); // T_-1 = T_1
        for (var k = 0; k < c.Length; k++)
        {
            for (var m = 0; m <= k; m++)
                powers[m] += c[k] * current[m];
            for (var m = 0; m <= k + 1; m++)
                previous[m] = 2 * (shift * current[m] + (m > 0 ? slope * current[m - 1] : 0)) - previous[m];
            (previous, current) = (current, previous);
        }
        return powers;
    }
}
