using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>SIMD loops over columns. Each is compiled in full at its first call, so a short run is fast too.</summary>
internal static class Vectors
{
    private static int Lanes => Vector<double>.Count;

    /// <summary>Σ x[i] y[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        Vector<double> even = default,
            odd = default;
        var i = 0;
        for (; i + 2 * Lanes <= x.Length; i += 2 * Lanes)
        {
            even = Vector.MultiplyAddEstimate(Load(x, i), Load(y, i), even);
            odd = Vector.MultiplyAddEstimate(Load(x, i + Lanes), Load(y, i + Lanes), odd);
        }
        var sum = Vector.Sum(even + odd);
        for (; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>Σ |x[i]|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OneNorm(ReadOnlySpan<double> x)
    {
        Vector<double> sums = default;
        var i = 0;
        for (; i + Lanes <= x.Length; i += Lanes)
            sums += Vector.Abs(Load(x, i));
        var sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
            sum += Math.Abs(x[i]);
        return sum;
    }

    /// <summary>The first index of the largest |x[i]|. With a NaN among them, some valid index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexOfLargest(ReadOnlySpan<double> x)
    {
        Vector<double> peaks = default;
        var i = 0;
        for (; i + Lanes <= x.Length; i += Lanes)
            peaks = Vector.MaxNative(peaks, Vector.Abs(Load(x, i)));
        var peak = 0.0;
        for (var lane = 0; lane < Lanes; lane++)
            peak = double.MaxNative(peak, peaks[lane]);
        for (; i < x.Length; i++)
            peak = double.MaxNative(peak, Math.Abs(x[i]));
        i = 0;
        while (i + Lanes <= x.Length && !Vector.EqualsAny(Vector.Abs(Load(x, i)), new Vector<double>(peak)))
            i += Lanes;
        for (; i < x.Length; i++)
            if (Math.Abs(x[i]) == peak)
                return i;
        return 0;
    }

    /// <summary>x /= divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Divide(Span<double> x, double divisor)
    {
        var i = 0;
        for (; i + Lanes <= x.Length; i += Lanes)
            Store(Load(x, i) / divisor, x, i);
        for (; i < x.Length; i++)
            x[i] /= divisor;
    }

    /// <summary>y -= factor x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractMultiple(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        var minus = new Vector<double>(-factor);
        var i = 0;
        for (; i + Lanes <= y.Length; i += Lanes)
            Store(Vector.MultiplyAddEstimate(Load(x, i), minus, Load(y, i)), y, i);
        for (; i < y.Length; i++)
            y[i] = double.MultiplyAddEstimate(x[i], -factor, y[i]);
    }

    /// <summary>y += factor x.</summary>
    public static void AddMultiple(Span<double> y, double factor, ReadOnlySpan<double> x) =>
        SubtractMultiple(y, -factor, x);

    /// <summary>y += x, for spans too short to repay a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> y, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        var i = 0;
        for (; i + Lanes <= y.Length; i += Lanes)
            Store(Load(y, i) + Load(x, i), y, i);
        for (; i < y.Length; i++)
            y[i] += x[i];
    }

    /// <summary>y -= A x, four columns to each pass over y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractProduct(Span<double> y, in Block a, ReadOnlySpan<double> x)
    {
        y = y[..a.Rows];
        var j = 0;
        for (; j + 4 <= a.Columns; j += 4)
        {
            // csharpier-ignore-start
            Span<double> a0 = a.Column(j), a1 = a.Column(j + 1), a2 = a.Column(j + 2), a3 = a.Column(j + 3);
            Vector<double> x0 = new(-x[j]), x1 = new(-x[j + 1]), x2 = new(-x[j + 2]), x3 = new(-x[j + 3]);
            // csharpier-ignore-end
            var i = 0;
            for (; i + Lanes <= y.Length; i += Lanes)
            {
                var sum = Vector.MultiplyAddEstimate(Load(a0, i), x0, Load(y, i));
                sum = Vector.MultiplyAddEstimate(Load(a1, i), x1, sum);
                sum = Vector.MultiplyAddEstimate(Load(a2, i), x2, sum);
                Store(Vector.MultiplyAddEstimate(Load(a3, i), x3, sum), y, i);
            }
            for (; i < y.Length; i++)
            {
                var sum = double.MultiplyAddEstimate(a0[i], x0[0], y[i]);
                sum = double.MultiplyAddEstimate(a1[i], x1[0], sum);
                sum = double.MultiplyAddEstimate(a2[i], x2[0], sum);
                y[i] = double.MultiplyAddEstimate(a3[i], x3[0], sum);
            }
        }
        for (; j < a.Columns; j++)
            SubtractMultiple(y, x[j], a.Column(j));
    }

    /// <summary>The lanes from this index on, which the caller has checked to lie in the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> x, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(x), (uint)index);

    /// <summary>Writes the lanes from this index on, which the caller has checked to lie in the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> value, Span<double> x, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(x), (uint)index);
}
