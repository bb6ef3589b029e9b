using System.Numerics;

namespace HybridBem;

/// <summary>
/// Divided differences in an exponent λ, on nodes ν_0, ν_1, ... that are close or equal. Those of Z^λ are smooth in the
/// nodes, and tend to Z^ν log^p Z / p! as the nodes meet, so resonance needs no case of its own.
/// </summary>
internal static class DividedDifferences
{
    /// <summary>Taylor's series has converged by this many terms, wherever the differences aren't negligible.</summary>
    private const int MostTerms = 40;

    /// <summary>differences[p] is that of exp(δ × log) on the first p + 1 offsets δ.</summary>
    public static void OfExponential(ReadOnlySpan<double> offsets, Complex log, Span<Complex> differences)
    {
        var (count, widest) = (offsets.Length, 0.0);
        foreach (var offset in offsets)
            widest = Math.Max(widest, Math.Abs(offset));
        differences[0] = 1;
        for (var p = 1; p < count; p++)
            differences[p] = differences[p - 1] * log / p;
        if (widest == 0)
            return;

        // The p-th is log^p / p! times Σ_k h_k log^k p! / (p + k)!, where h_k sums all products of k of its offsets.
        Span<double> products = stackalloc double[count];
        Span<Complex> sums = stackalloc Complex[count];
        products.Fill(1);
        sums.Fill(1);
        var (power, reach) = (Complex.One, widest * (Math.Abs(log.Real) + Math.Abs(log.Imaginary)));
        for (var (k, bound) = (1, reach); k <= MostTerms && bound > 1e-17; bound *= reach / ++k)
        {
            power *= log;
            for (var (p, before) = (0, 0.0); p < count; p++)
            {
                before = products[p] = (offsets[p] * products[p] + p * before) * (1.0 / (p + k));
                sums[p] += before * power;
            }
        }
        for (var p = 0; p < count; p++)
            differences[p] *= sums[p];
    }
}
