using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>The two vector operations that the stages share, vectorised.</summary>
internal static class Spans
{
    /// <summary>y += factor × x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x[..y.Length]);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        for (var i = 0; i < ys.Length; i++)
            ys[i] += factor * xs[i];
        for (var i = ys.Length * Vector<double>.Count; i < y.Length; i++)
            y[i] += factor * x[i];
    }

    /// <summary>Σ x[i] y[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y[..x.Length]);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < xs.Length; i++)
            sums += xs[i] * ys[i];
        var sum = Vector.Sum(sums);
        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }
}
