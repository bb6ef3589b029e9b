using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>The two functions that the kernels spend their time in, good to a few units in the last place.</summary>
internal static class VectorMath
{
    /// <summary>
    /// ln x for finite x above 0, and about -709 at 0. Having no special cases, it is inlined where Vector.Log is called.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals Log(Reals x)
    {
        // x = 2^e m with √½ ≤ m < √2, and ln m = 2 atanh((m - 1) / (m + 1)).
        const long SqrtHalf = 0x3FE6A09E667F3BCD;
        var bits = Vector.AsVectorInt64(x) + new Vector<long>(0x3FF0000000000000 - SqrtHalf);
        var m = Vector.AsVectorDouble((bits & new Vector<long>(0x000FFFFFFFFFFFFF)) + new Vector<long>(SqrtHalf));
        var e =
            Vector.AsVectorDouble((bits >>> 52) | new Vector<long>(0x4330000000000000))
            - new Reals(4503599627370496.0 + 1023);
        var s = (m - Reals.One) / (m + Reals.One);
        return Fma(e, new Reals(0.6931471805599453), 2 * OddSeries(s, s * s));
    }

    /// <summary>ln(1 + x), with all its digits for small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals Log1P(Reals x)
    {
        var sum = Reals.One + x;
        return Log(sum) + (x - (sum - Reals.One)) / sum;
    }

    /// <summary>The argument of z, in [-π, π]; 0 at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals Argument(Lanes z)
    {
        // Fold into the first octant, then turn back by 0, π/8 or π/4, whichever is nearest.
        var (x, y) = (Vector.Abs(z.X), Vector.Abs(z.Y));
        var isSteep = Vector.GreaterThan(y, x);
        (x, y) = (Vector.ConditionalSelect(isSteep, y, x), Vector.ConditionalSelect(isSteep, x, y));
        var (isHigh, isLow) = (
            Vector.GreaterThan(y, 0.6681786379192989 * x),
            Vector.LessThanOrEqual(y, 0.198912367379658 * x)
        );
        var tangent = Vector.ConditionalSelect(
            isHigh,
            Reals.One,
            Vector.ConditionalSelect(isLow, Reals.Zero, new Reals(0.41421356237309503))
        );
        var turned = Vector.ConditionalSelect(
            isHigh,
            new Reals(Math.PI / 4),
            Vector.ConditionalSelect(isLow, Reals.Zero, new Reals(Math.PI / 8))
        );
        var s = (y - tangent * x) / (x + tangent * y + new Reals(1e-300));
        var angle = turned + SmallArctangent(s);
        angle = Vector.ConditionalSelect(isSteep, new Reals(Math.PI / 2) - angle, angle);
        angle = Vector.ConditionalSelect(Vector.LessThan(z.X, Reals.Zero), new Reals(Math.PI) - angle, angle);
        return Vector.ConditionalSelect(Vector.LessThan(z.Y, Reals.Zero), -angle, angle);
    }

    /// <summary>atan s, for |s| up to 0.2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals SmallArctangent(Reals s) => OddSeries(s, -(s * s));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals Fma(Reals a, Reals b, Reals c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>s (1 + w/3 + w²/5 + ...) for |w| below 0.04: atanh s when w = s², and atan s when w = -s².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Reals OddSeries(Reals s, Reals w)
    {
        var square = w * w;
        var even = Fma(
            Fma(Fma(Fma(new(1.0 / 19), square, new(1.0 / 15)), square, new(1.0 / 11)), square, new(1.0 / 7)),
            square,
            new(1.0 / 3)
        );
        var odd = Fma(
            Fma(Fma(Fma(new(1.0 / 21), square, new(1.0 / 17)), square, new(1.0 / 13)), square, new(1.0 / 9)),
            square,
            new(1.0 / 5)
        );
        return Fma(s * w, Fma(odd, w, even), s);
    }
}
