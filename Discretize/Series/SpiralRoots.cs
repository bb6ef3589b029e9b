using System.Numerics;

namespace HybridBem;

/// <summary>
/// The exponents of a fan that spirals. Once round it, the amplitudes are multiplied by a matrix T of determinant 1, and Z
/// by exp σ. So they are where T has the trace 2 cosh σλ, mostly off the real axis.
/// </summary>
/// <param name="Roots">Those above 0, by rising real part. Of a conjugate pair, the upper one stands for both.</param>
/// <param name="IsComplete">True when they are all simple, and the argument principle counts no more.</param>
internal sealed record SpiralRoots(Complex[] Roots, bool IsComplete)
{
    /// <summary>They are sought up to this real part, which is past any plan's cut-off.</summary>
    private const double Last = 50.3;

    /// <summary>Two roots this close would need a logarithm.</summary>
    private const double Repeated = 1e-6;

    /// <summary>Roots lie on or below the line of slope σ/Θ. Newton's method starts from these shares of it.</summary>
    private static readonly double[] Slopes = [1, 0, 0.5, 0.8, 0.25, 1.2];

    public static SpiralRoots Of(Fan fan)
    {
        var (slope, found) = (Math.Abs(fan.Stretches.Sum()) / fan.TotalAngle, new List<Complex>());
        var (missing, step) = (Count(fan, slope), Math.PI / (fan.TotalAngle * (1 + slope * slope)));
        foreach (var share in Slopes)
            for (var x = step / 20; x < Last + step && missing > 0; x += step)
            {
                if (Root(fan, new(x, share * slope * x + step / 10), found) is not { Real: > 0 and < Last } root)
                    continue;
                root = new(root.Real, Math.Abs(root.Imaginary) < Repeated / 1000 ? 0 : Math.Abs(root.Imaginary));
                found.AddRange(root.Imaginary == 0 ? [root] : [root, Complex.Conjugate(root)]);
                missing -= root.Imaginary == 0 ? 1 : 2;
            }
        var isSimple = found.TrueForAll(root => found.Count(other => (other - root).Magnitude < Repeated) == 1);
        return new([.. found.Where(root => root.Imaginary >= 0).OrderBy(root => root.Real)], missing == 0 && isSimple);
    }

    /// <summary>The roots come in fours, ±λ and their conjugates, so a quarter of the way round a box counts them.</summary>
    private static int Count(Fan fan, double slope)
    {
        const double Stride = 0.05;
        const double Headroom = 20;
        var height = slope * Last + Headroom / fan.TotalAngle;
        var (corner, turn) = (new Complex(Last, height), 0.0);
        foreach (var (from, to) in (ReadOnlySpan<(Complex, Complex)>)[(Last, corner), (corner, new(0, height))])
            for (int i = 0, n = (int)((to - from).Magnitude / Stride) + 1; i < n; i++)
                turn += Turn(from + (to - from) * i / n, from + (to - from) * (i + 1) / n);
        return (int)Math.Round(turn / Math.PI) - 1;

        double Turn(Complex a, Complex b) =>
            (Mismatch(fan, b) / Mismatch(fan, a)).Phase is var angle && Math.Abs(angle) > 1 && (b - a).Magnitude > 1e-9
                ? Turn(a, (a + b) / 2) + Turn((a + b) / 2, b)
                : angle;
    }

    /// <summary>Newton's method, with 0 and the roots nearby divided out. Null if it doesn't settle.</summary>
    private static Complex? Root(Fan fan, Complex x, List<Complex> found)
    {
        const int MostSteps = 30;
        const double Nudge = 1e-7;
        var (near, isClose) = (found.FindAll(root => (root - x).Magnitude < 4), false);
        for (var i = 0; i < MostSteps; i++)
        {
            var (value, poles) = (Mismatch(fan, x), 2 / x);
            foreach (var root in near)
                poles += 1 / (x - root);
            var step = value / ((Mismatch(fan, x + Nudge) - Mismatch(fan, x - Nudge)) / (2 * Nudge) - poles * value);
            x -= step / Math.Max(1, 3 * step.Magnitude);
            if (isClose)
                return found.Except(near).Any(root => (root - x).Magnitude < Repeated) ? null : x;
            isClose = step.Magnitude < 1e-11;
        }
        return null;
    }

    /// <summary>2 cosh σλ - trace T. Where T is near exp σλ, as at two close roots, a determinant keeps more digits.</summary>
    private static Complex Mismatch(Fan fan, Complex degree)
    {
        var (a, b, c, d, stretch) = (Complex.One, Complex.Zero, Complex.Zero, Complex.One, 0.0);
        for (var s = 0; s < fan.Count; stretch += fan.Stretches[s++])
        {
            var (turn, k) = (Complex.Exp(new Complex(0, fan.Angles[s]) * degree), fan.Conductivities[s]);
            var (cos, sin) = ((turn + 1 / turn) / 2, (turn - 1 / turn) * new Complex(0, -0.5));
            (a, b, c, d) = (cos * a + sin / k * c, cos * b + sin / k * d, cos * c - k * sin * a, cos * d - k * sin * b);
        }
        var growth = Complex.Exp(Math.Abs(stretch) * degree);
        var (diagonal, across) = ((a / growth - 1) * (d - growth), b / growth * c);
        return diagonal.Magnitude + across.Magnitude < growth.Magnitude
            ? diagonal - across
            : growth + 1 / growth - a - d;
    }
}
