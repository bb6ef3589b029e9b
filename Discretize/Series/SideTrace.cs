using System.Numerics;

namespace HybridBem;

/// <summary>
/// A growing <see cref="Chain"/> along one side of one sector: u, and r times the outward flux per unit of r, as
/// Σ t_np ρ^n [ν_0, ..., ν_p] ρ^λ. Multiplying such a sum by λ takes t_p to ν_p t_p + t_(p+1).
/// </summary>
internal sealed class SideTrace(LocalProblem problem, int side, double exponent)
{
    private readonly Flank flank = problem.Flanks[side];
    private readonly List<Complex[]> sums = [];
    private readonly List<Complex[]> bars = [];
    private readonly List<Complex> principals = [];
    private readonly Complex lead = Complex.Exp(exponent * problem.Flanks[side].Start);
    private double[] offsets = [];
    private Complex[] phases = [];

    public List<double[]> Values { get; } = [];

    public List<double[]> Outflows { get; } = [];

    /// <summary>Takes up these nodes, as offsets from the exponent.</summary>
    public void Use(double[] nodes)
    {
        var count = nodes.Length;
        (offsets, phases) = (nodes, new Complex[count * count]);
        for (var q = 0; q < count; q++)
            DividedDifferences.OfExponential(nodes.AsSpan(q), flank.Start, phases.AsSpan(q * count + q));
    }

    /// <summary>Z^(ν_q + n) where ρ = 1 on the side's tangent.</summary>
    public Complex Phase(int n, int q) => lead * flank.Monomial(n, 0)[0] * phases[q * offsets.Length + q];

    /// <summary>Component q of what the powers of Z alone add at order n, with these coefficients.</summary>
    public (double Value, double Outflow) Harmonic(int n, int q, ReadOnlySpan<Complex> c)
    {
        var (factor, own) = (lead * flank.Monomial(n, 0)[0], Turned(c, q));
        var rate = (exponent + offsets[q] + n) * own + Turned(c, q + 1);
        return ((factor * own).Real, SideCondition.Outflow(problem.Fan, side, factor * rate));
    }

    /// <summary>Appends the next order, from the sector's coefficients up to it.</summary>
    public void Extend(List<Order> orders)
    {
        var (n, count) = (orders.Count - 1, offsets.Length);
        var (sum, bar) = (new Complex[count], Array.Empty<Complex>());
        for (var j = flank.IsStraight ? n : 0; j <= n; j++)
        {
            var (c, width) = orders[j];
            bar = width > 1 && bar.Length == 0 ? new Complex[count] : bar;
            for (var b = 0; b < width && (j > 0 || n == 0); b++)
            {
                var (factor, barred) = (flank.Monomial(j, b)[n - j], b == 0 ? 0 : flank.Barred(j, b)[n - j]);
                for (int p = 0, i = b; i < c.Length; p++, i += width)
                {
                    sum[p] += factor * c[i];
                    if (b > 0)
                        bar[p] += barred * c[i];
                }
            }
        }
        sums.Add(sum);
        bars.Add(bar);

        Span<Complex> whole = stackalloc Complex[count];
        Span<Complex> part = stackalloc Complex[bar.Length];
        Bend(sums, whole);
        Bend(bars, part);
        principals.Add(whole[0]);
        var (values, outflows, next) = (new double[count], new double[count], Complex.Zero);
        for (var q = count - 1; q >= 0; q--)
        {
            var own = lead * Turned(whole, q);
            var rate = (exponent + offsets[q] + n) * own + next - 2 * lead * Turned(part, q);
            (values[q], outflows[q], next) = (own.Real, SideCondition.Outflow(problem.Fan, side, rate), own);
        }
        Values.Add(values);
        Outflows.Add(outflows);
    }

    /// <summary>Adds to the last order the powers of Z alone, with these coefficients.</summary>
    public void Complete(ReadOnlySpan<Complex> c)
    {
        var n = Values.Count - 1;
        var (sum, values, outflows) = (sums[n], Values[n], Outflows[n]);
        if (c.Length > sum.Length)
        {
            Array.Resize(ref sum, c.Length);
            Array.Resize(ref values, c.Length);
            Array.Resize(ref outflows, c.Length);
            (sums[n], Values[n], Outflows[n]) = (sum, values, outflows);
        }
        principals[n] += c.IsEmpty ? 0 : flank.Monomial(n, 0)[0] * c[0];
        for (var q = 0; q < c.Length; q++)
        {
            var (value, outflow) = Harmonic(n, q, c);
            sum[q] += flank.Monomial(n, 0)[0] * c[q];
            values[q] += value;
            outflows[q] += outflow;
        }
    }

    /// <summary>The coefficient of Z that the last order amounts to, without logarithms, in powers of ρ / (1 - warp × ρ).</summary>
    public Complex Principal(double warp)
    {
        var (n, sum) = (principals.Count - 1, principals[^1]);
        for (var (m, binomial) = (1, 1.0); m <= n && warp != 0; m++)
            sum += (binomial *= -warp * (exponent + n - m) / m) * principals[n - m];
        return sum / flank.Monomial(n, 0)[0];
    }

    /// <summary>∫ t ρ^(shift - 1) × weight dρ from 0 to 1, less the part in 1/ρ.</summary>
    public double Integral(List<double[]> trace, double[] weight, int shift)
    {
        var integral = 0.0;
        for (var n = 0; n < trace.Count; n++)
        for (var m = 0; m < weight.Length && n + m <= problem.Degree + 1; m++)
        {
            var sum = 0.0;
            for (var p = trace[n].Length - 1; p >= 0 && exponent + n + m + shift > 0; p--)
                sum = (trace[n][p] - sum) / (exponent + offsets[p] + n + m + shift);
            integral += weight[m] * sum;
        }
        return integral;
    }

    /// <summary>The last order of a series times exp(λ ℓ), by Horner's rule in λ.</summary>
    private void Bend(List<Complex[]> series, Span<Complex> result)
    {
        var n = series.Count - 1;
        for (var k = flank.IsStraight || result.IsEmpty ? 0 : n; k > 0; k--)
        {
            for (var m = k; m <= n; m++)
            {
                var (factor, earlier) = (flank.Logs[k][m], series[n - m]);
                for (var p = 0; p < earlier.Length; p++)
                    result[p] += factor * earlier[p];
            }
            for (var p = 0; p < result.Length; p++)
                result[p] = (exponent + offsets[p]) * result[p] + (p + 1 < result.Length ? result[p + 1] : 0);
        }
        for (var p = 0; p < result.Length; p++)
            result[p] += series[n][p];
    }

    /// <summary>Component q of a sum times exp((λ - ν_0) Start), by Leibniz's rule.</summary>
    private Complex Turned(ReadOnlySpan<Complex> c, int q)
    {
        var sum = Complex.Zero;
        for (var p = q; p < c.Length; p++)
            sum += phases[q * offsets.Length + p] * c[p];
        return sum;
    }
}
