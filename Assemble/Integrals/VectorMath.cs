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
        // The coefficients interpolate atanh's series at Chebyshev points of s² ≤ 0.03.
        var log = OddSeries(
            s + s,
            s * s,
            0.3333333333333335,
            0.19999999999949752,
            0.14285714312987743,
            0.1111110556739754,
            0.09091444562630861,
            0.0766586080027802,
            0.07308224842521717
        );
        return Fma(e, new Reals(0.6931471805599453), log);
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

    /// <summary>atan s for |s| up to 0.2, by its series interpolated at Chebyshev points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals SmallArctangent(Reals s) =>
        OddSeries(
            s,
            -(s * s),
            0.3333333333333323,
            0.1999999999974516,
            0.14285714183588433,
            0.11111095735136392,
            0.09089803585618467,
            0.07651288365096777,
            0.05902161747132724
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reals Fma(Reals a, Reals b, Reals c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>s + s w (c0 + c1 w + ... + c6 w⁶), in Estrin's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Reals OddSeries(
        Reals s,
        Reals w,
        double c0,
        double c1,
        double c2,
        double c3,
        double c4,
        double c5,
        double c6
    )
    {
        var square = w * w;
        var low = Fma(Fma(new(c3), w, new(c2)), square, Fma(new(c1), w, new(c0)));
        var high = Fma(new(c6), square, Fma(new(c5), w, new(c4)));
        return Fma(s * w, Fma(high, square * square, low), s);
    }
}
