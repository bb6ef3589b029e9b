namespace HybridBem;

/// <summary>The Legendre polynomials P_k on [-1, 1].</summary>
internal static class Legendre
{
    /// <summary>values[k] = P_k(t).</summary>
    public static void Values(double t, Span<double> values)
    {
        var (previous, current) = (0.0, 1.0);
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = current;
            (previous, current) = (current, ((2 * k + 1) * t * current - k * previous) / (k + 1));
        }
    }

    /// <summary>Σ coefficients[k] P_k(t).</summary>
    public static double Sum(ReadOnlySpan<double> coefficients, double t)
    {
        var (previous, current, sum) = (0.0, 1.0, 0.0);
        for (var k = 0; k < coefficients.Length; k++)
        {
            sum += coefficients[k] * current;
            var share = 1.0 / (k + 1);
            (previous, current) = (current, (2 - share) * t * current - (1 - share) * previous);
        }
        return sum;
    }

    /// <summary>
    /// The j-th node and weight of the n-point Gauss rule, by Newton's method. MathNet's rules are good to only about
    /// 1e-10 at orders past its tables.
    /// </summary>
    public static (double Node, double Weight) Gauss(int n, int j)
    {
        if (2 * j + 1 > n)
        {
            var mirror = Gauss(n, n - 1 - j);
            return (-mirror.Node, mirror.Weight);
        }
        var values = new double[n + 1];
        var (t, slope) = (2 * j + 1 == n ? 0 : -Math.Cos(Math.PI * (j + 0.75) / (n + 0.5)), 1.0);
        for (var step = 0; step < 6; step++)
        {
            Values(t, values);
            slope = n * (values[n - 1] - t * values[n]) / ((1 - t) * (1 + t));
            t -= values[n] / slope;
        }
        return (t, 2 / ((1 - t) * (1 + t) * slope * slope));
    }
}
