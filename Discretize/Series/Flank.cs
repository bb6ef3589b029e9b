using System.Numerics;

namespace HybridBem;

/// <summary>
/// One side of one sector, in powers of ρ = r/R, r being the distance from the corner. Along it the sector's own
/// coordinate is Z = ρ w(ρ), with log w = Start + ℓ(ρ) and ℓ(0) = 0. On a straight side each series is one number.
/// </summary>
internal sealed class Flank
{
    private readonly int length;
    private readonly Complex[] w;
    private readonly Complex[] conjugateRate;
    private readonly Complex[]?[] monomials;
    private readonly Complex[]?[] barred;

    /// <param name="start">log Z at ρ = 1 on the side's tangent.</param>
    /// <param name="shear">Z a quarter turn on from the tangent, over Z on it: i in an isotropic material.</param>
    /// <param name="sine">The sine of the angle from the tangent to the chord; empty for a straight side.</param>
    /// <param name="lean">The e for which the girth goes as 1 + 2 Re(e Z); 0 in the plane.</param>
    /// <param name="degree">The last power kept.</param>
    public Flank(Complex start, Complex shear, double[] sine, Complex lean, int degree)
    {
        (Start, length) = (start, sine.Length == 0 ? 1 : degree + 1);
        var sin = sine.Length == 0 ? [0] : PowerSeries.Of(sine);
        var (cos, unit) = (PowerSeries.Hypot(sin, -1, length), Complex.Exp(start));
        w = new Complex[length];
        for (var n = 0; n < length; n++)
            w[n] = unit * (cos[n] + (n < sin.Length ? shear * sin[n] : 0));

        var (rate, log) = (PowerSeries.Over(PowerSeries.Slope(w), w, length), new Complex[length]);
        for (var n = 1; n < length; n++)
            log[n] = rate[n] / n;
        rate[0] = 1;
        conjugateRate = PowerSeries.Conjugate(rate);
        Logs = new Complex[length][];
        Logs[0] = [1];
        for (var k = 1; k < length; k++)
        {
            Logs[k] = PowerSeries.Times(Logs[k - 1], log, length);
            for (var n = k; n < length; n++)
                Logs[k][n] /= k;
        }

        Speed = PowerSeries.Real(PowerSeries.Hypot(PowerSeries.Over(PowerSeries.Slope(sin), cos, length), 1, length));
        Girth = new double[lean == 0 ? 1 : length + 1];
        Girth[0] = 1;
        for (var n = 1; n < Girth.Length; n++)
            Girth[n] = 2 * (lean * w[n - 1]).Real;
        Measure = PowerSeries.Real(PowerSeries.Times(PowerSeries.Of(Speed), PowerSeries.Of(Girth), degree + 2));
        (monomials, barred) = (new Complex[Index(degree + 1, 0)][], new Complex[Index(degree + 1, 0)][]);
    }

    public Complex Start { get; }

    public bool IsStraight => length == 1;

    /// <summary>The rate at which Z turns as it leaves the corner: half the curvature, in an isotropic material.</summary>
    public double Bend => IsStraight ? 0 : Logs[1][1].Imaginary;

    /// <summary>ℓ^k / k!, for each k.</summary>
    public Complex[][] Logs { get; }

    /// <summary>The arc length's derivative in r.</summary>
    public double[] Speed { get; }

    /// <summary>The girth over that at the corner.</summary>
    public double[] Girth { get; }

    /// <summary>The product of those two.</summary>
    public double[] Measure { get; }

    /// <summary>w^(j-b) w̄^b.</summary>
    public Complex[] Monomial(int j, int b) =>
        monomials[Index(j, b)] ??=
            j == 0 ? [1]
            : 2 * b > j ? PowerSeries.Conjugate(Monomial(j, j - b))
            : PowerSeries.Times(Monomial(j - 1, b), w, Math.Max(1, length - j));

    /// <summary>The same times b ρ Z̄'/Z̄: the part of the monomial's rate along the side that comes from Z̄.</summary>
    public Complex[] Barred(int j, int b) =>
        barred[Index(j, b)] ??= PowerSeries.Times(
            PowerSeries.Times([b], Monomial(j, b), length),
            conjugateRate,
            Math.Max(1, length - j)
        );

    private static int Index(int j, int b) => j * (j + 1) / 2 + b;
}
