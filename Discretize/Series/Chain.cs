using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HybridBem;

/// <summary>
/// A power and all that it drags: in each sector, Level + Re Σ c_jpb Z^(j-b) Z̄^b [ν_0, ..., ν_p] Z^λ. The bracket is
/// the divided difference in λ, on nodes that start at the exponent.
/// </summary>
internal sealed class Chain : LocalFunction
{
    /// <summary>Nearer the corner than this log(r/R), only the first order counts, and its real part has no logarithm.</summary>
    private const double DeepestLog = -60;

    private readonly double exponent;
    private readonly double level;
    private readonly double[] offsets;
    private readonly Order[][] orders;
    private readonly int widest = 1;

    /// <param name="exponent">ν_0.</param>
    /// <param name="level">A constant to add.</param>
    /// <param name="offsets">ν_p - ν_0.</param>
    /// <param name="orders">The coefficients, by sector and then by j.</param>
    /// <param name="outflows">The flux out through each side.</param>
    /// <param name="sideIntegrals">The integral along each side.</param>
    public Chain(
        double exponent,
        double level,
        double[] offsets,
        Order[][] orders,
        double[] outflows,
        double[] sideIntegrals
    )
    {
        (this.exponent, this.level, this.offsets, this.orders) = (exponent, level, offsets, orders);
        (Outflows, SideIntegrals) = (outflows, sideIntegrals);
        foreach (var sector in orders)
        foreach (var order in sector)
            widest = Math.Max(widest, order.Width);
    }

    /// <summary>The resonances of its power 1, where it starts from power 0.</summary>
    public Resonance[] Resonances { get; init; } = [];

    /// <summary>The lowest power that comes with a logarithm, or nearly so; else infinity.</summary>
    public double Roughness { get; init; }

    /// <summary>Where it ended at the last degree, the size of its last powers over that of negligible ones; else 0.</summary>
    public double Excess { get; init; }

    public override Jet At(Polar z)
    {
        Span<Complex> powers = stackalloc Complex[offsets.Length];
        Span<Complex> slopes = stackalloc Complex[offsets.Length];
        var (lead, point, turn) = Powers(z, powers);
        for (var p = 0; p < powers.Length; p++)
            slopes[p] = (exponent + offsets[p]) * powers[p] + (p > 0 ? powers[p - 1] : 0);

        // By Horner's rule in Z: the sum, the part of its rate in log r, and the part of that which comes from Z̄.
        var (value, radial, barred) = (Complex.Zero, Complex.Zero, Complex.Zero);
        var own = orders[z.Sector];
        Span<Complex> turns = stackalloc Complex[widest];
        turns[0] = 1;
        for (var b = 1; b < turns.Length; b++)
            turns[b] = turns[b - 1] * turn;
        for (var j = own.Length - 1; j >= 0; j--)
        {
            var ((c, width), f, slope, bar) = (own[j], Complex.Zero, Complex.Zero, Complex.Zero);
            for (int p = 0, first = 0; first < c.Length; p++, first += width)
            {
                var (sum, weighted) = width == 1 ? (c[first], Complex.Zero) : Sums(c.AsSpan(first, width), turns);
                (f, slope) = (f + sum * powers[p], slope + sum * slopes[p]);
                if (width > 1)
                    bar += weighted * powers[p];
            }
            (value, radial, barred) = (value * point + f, radial * point + slope + j * f, barred * point + bar);
        }
        radial *= lead;
        return new(level + (lead * value).Real, radial.Real, 2 * (lead * barred).Imaginary - radial.Imaginary);
    }

    public override double Moment(Polar z, double a, double b)
    {
        Span<Complex> powers = stackalloc Complex[offsets.Length];
        var (lead, point, turn) = Powers(z, powers);
        var (own, moment) = (orders[z.Sector], Complex.Zero);
        for (var j = own.Length - 1; j >= 0; j--)
        {
            var ((c, width), second, third) = (own[j], Complex.Zero, Complex.Zero);
            moment *= point;
            for (int p = 0, first = 0; first < c.Length; p++, first += width)
            {
                var (sum, degree) = (Complex.Zero, exponent + offsets[p] + j);
                for (var i = width - 1; i >= 0; i--)
                    sum = sum * turn + c[first + i];
                (second, third) = ((powers[p] - second) / (degree + 2), (powers[p] - third) / (degree + 3));
                moment += sum * (a * second + b * third);
            }
        }
        return level * (a / 2 + b / 3) + (lead * moment).Real;
    }

    public override Complex? Linear(int sector) =>
        exponent == 0 && orders[sector] is [_, { Coefficients: [var first, ..] c, Width: var width }, ..]
            ? first + (width > 1 ? Complex.Conjugate(c[1]) : 0)
            : 0;

    /// <summary>Σ c_b t^b and Σ b c_b t^b, from the powers of t. Unlike Horner's rule, no product waits for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Complex Sum, Complex Weighted) Sums(ReadOnlySpan<Complex> c, ReadOnlySpan<Complex> turns)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(c);
        Vector128<double> real = default,
            imaginary = default,
            realWeighted = default,
            imaginaryWeighted = default;
        for (var b = pairs.Length - 1; b >= 0; b--)
        {
            (realWeighted, imaginaryWeighted) = (realWeighted + real, imaginaryWeighted + imaginary);
            (real, imaginary) = (real + pairs[b] * turns[b].Real, imaginary + pairs[b] * turns[b].Imaginary);
        }
        return (
            new(real[0] - imaginary[1], real[1] + imaginary[0]),
            new(realWeighted[0] - imaginaryWeighted[1], realWeighted[1] + imaginaryWeighted[0])
        );
    }

    /// <summary>Z^ν_0, Z and Z̄/Z; and the divided differences of Z^(λ - ν_0).</summary>
    private (Complex Lead, Complex Point, Complex Turn) Powers(Polar z, Span<Complex> powers)
    {
        DividedDifferences.OfExponential(offsets, new(Math.Max(z.LogRadius, DeepestLog), z.Angle), powers);
        var (sin, cos) = Math.SinCos(z.Angle);
        var radius = z.LogRadius == 0 ? 1 : Math.Exp(z.LogRadius);
        return (z.Power(exponent), new(radius * cos, radius * sin), new((cos - sin) * (cos + sin), -2 * sin * cos));
    }
}

/// <summary>The coefficients of one order j in one sector.</summary>
/// <param name="Coefficients">c_pb, at p × Width + b.</param>
/// <param name="Width">The number of powers of Z̄: j + 1 on a ring, and 1 in the plane but for a source.</param>
internal readonly record struct Order(Complex[] Coefficients, int Width)
{
    /// <summary>The number of nodes that it uses.</summary>
    public int Depth => Coefficients.Length / Width;
}
