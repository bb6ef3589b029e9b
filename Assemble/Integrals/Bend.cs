using System.Numerics;
using System.Runtime.CompilerServices;
using static HybridBem.VectorMath;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// A nearly straight piece of any curve as a polynomial, w(t) = w(-1) + Chord (t + 1) + (t² - 1) b(t), which continues it
/// to complex t. In that form its ends are exact, so neighbours agree about their joint.
/// </summary>
internal sealed class Bend
{
    /// <summary>A piece is nearly straight if the first Legendre coefficient of w' / Chord past the constant is below this,</summary>
    private const double LargestFirst = 0.45;

    /// <summary>and the later ones fall by this factor. Then w is one to one over the near zone, and Newton's method converges.</summary>
    private const double Decay = 5;

    /// <summary>The rounding in those coefficients, on a whole element.</summary>
    private const double Noise = 1e-14;

    private readonly Point[] bow;

    private Bend(Point chord, Point[] bow, int terms) => (Chord, this.bow, Terms) = (chord, bow, terms);

    /// <summary>Half the vector from end to end.</summary>
    public Point Chord { get; }

    /// <summary>The terms that a polynomial needs to follow w' and 1 / w' to the panel's precision.</summary>
    public int Terms { get; }

    /// <summary>The piece of a panel between two values of its t; null if that isn't nearly straight.</summary>
    public static Bend? Of(Panel panel, double from, double to)
    {
        // A thin gap magnifies errors in the shape, so it gets more digits than the integrals. A short piece needs fewer.
        var (element, kernel, share) = (panel.Element, panel.Kernel, (to - from) / 2);
        var floor = Math.Max(Math.Min(panel.Precision, 1e-4) / 1000, Math.Max(Noise / share, element.Kink(from, to)));
        var rule = Basis.Gauss(4 + (int)Math.Max(0, -Math.Log(floor) / Math.Log(Decay)));
        var chord = kernel.Map(element.PlaceAt(to) - element.PlaceAt(from)) / 2;
        Span<Point> slopes = stackalloc Point[rule.Order],
            reciprocals = stackalloc Point[rule.Order];
        for (var j = 0; j < rule.Order; j++)
        {
            var velocity = share * kernel.Map(element.Velocity((from + to) / 2 + share * rule.Nodes[j]));
            var (slope, reciprocal) = (velocity - chord, chord.Times(Panel.Reciprocal(velocity)) - new Point(1, 0));
            for (var k = 1; k < rule.Order; k++)
            {
                slopes[k] += rule.ToLegendre[j * rule.Order + k] * slope;
                reciprocals[k] += rule.ToLegendre[j * rule.Order + k] * reciprocal;
            }
        }

        var (degree, terms, bound, length) = (1, 1, LargestFirst, chord.Length);
        for (var k = 1; k < rule.Order; k++, bound /= Decay)
        {
            var size = slopes[k].Length / length;
            if (!(size <= Math.Max(bound, floor)))
                return null;
            degree = size > floor / 4 ? k : degree;
            terms = Math.Max(size, reciprocals[k].Length) > Math.Max(panel.Precision, floor) ? k + 1 : terms;
        }
        return new(chord, Bow(slopes[..(degree + 1)]), terms);
    }

    /// <summary>w(t) - w(0) and w'(t).</summary>
    public (Point Offset, Point Velocity) At(double t)
    {
        Point value = default,
            slope = default;
        for (var k = bow.Length - 1; k >= 0; k--)
            (value, slope) = (t * value + bow[k], t * slope + value);
        return (t * Chord + (t * t - 1) * value + bow[0], Chord + 2 * t * value + (t * t - 1) * slope);
    }

    /// <summary>A bound on |w(ζ) - w(0)| over the ellipse with foci ±1 and this half axis.</summary>
    public double Reach(double axis)
    {
        var sum = 0.0;
        for (var k = bow.Length - 1; k >= 0; k--)
            sum = axis * sum + bow[k].Length;
        return axis * Chord.Length + axis * axis * sum + bow[0].Length;
    }

    /// <summary>Solves w(end + e) - w(end) = offset for e. Where that fails the target is far, and so is the e returned.</summary>
    /// <param name="e">A first guess.</param>
    /// <param name="offset">The target, measured from the end.</param>
    /// <param name="end">-1 or 1.</param>
    /// <param name="isWanted">The lanes that matter.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Solve(Lanes e, Lanes offset, Reals end, Vector<long> isWanted)
    {
        const int MostSteps = 10;
        var isDone = Vector<long>.Zero;
        for (var n = 0; n < MostSteps && Vector.AndNot(isWanted, isDone) != Vector<long>.Zero; n++)
        {
            Lanes zeta = new(e.X + end, e.Y),
                other = new(zeta.X + end, e.Y),
                value = default,
                slope = default;
            for (var k = bow.Length - 1; k >= 0; k--)
                (value, slope) = (value * zeta + Lanes.Of(bow[k]), slope * zeta + value);
            var secant = Lanes.Of(Chord) + other * value;
            var step = (e * secant - offset) * (secant + e * (value + other * slope)).Reciprocal;
            e -= step;
            isDone = Vector.LessThanOrEqual(step.NormSquared, 1e-16 * e.NormSquared);
        }
        return Lanes.Select(isDone, e, Lanes.Of(new(0, 1e6)));
    }

    /// <summary>
    /// Turns the integrals over a straight panel into this one's. With w(t) - w(ζ) = (t - ζ) R(t), the logarithm gains
    /// ln |R / Chord|, and Cauchy's kernel a factor w' / R. Both are smooth.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Panel panel, Lanes zeta, Reals[] logs, Lanes[] cauchy)
    {
        // Dividing by t - ζ term by term keeps the digits of R where ζ is beside a node.
        Span<Lanes> quotient = stackalloc Lanes[bow.Length + 1];
        Lanes carried = default;
        for (var k = bow.Length + 1; k >= 1; k--)
            quotient[k - 1] = carried =
                carried * zeta + Lanes.Of((k >= 2 ? bow[k - 2] : Chord) - (k < bow.Length ? bow[k] : default));
        var (basis, scale) = (panel.Basis, 1 / Chord.Dot(Chord));
        for (var j = 0; j < basis.Order; j++)
        {
            Reals t = new(basis.Nodes[j]),
                x = default,
                y = default;
            for (var k = quotient.Length - 1; k >= 0; k--)
                (x, y) = (Fma(x, t, quotient[k].X), Fma(y, t, quotient[k].Y));
            var squared = x * x + y * y;
            logs[j] += basis.Weights[j] / 2 * Log(scale * squared);
            cauchy[j] =
                Reals.One / (basis.Weights[j] * squared) * (cauchy[j] * Lanes.Of(panel.Steps[j]) * new Lanes(x, -y));
        }
    }

    /// <summary>The powers of t in b, from the Legendre coefficients of w': ∫ P_k dt = (t² - 1) P_k' / k(k + 1).</summary>
    private static Point[] Bow(ReadOnlySpan<Point> slopes)
    {
        var bow = new Point[slopes.Length - 1];
        var leading = 1.0;
        for (var k = 1; k < slopes.Length; k++)
        {
            leading *= (2 * k - 1.0) / k;
            for (var (power, term) = (k, leading); power >= 1; power -= 2)
            {
                bow[power - 1] += power * term / (k * (k + 1)) * slopes[k];
                term *= -power * (power - 1.0) / ((k - power + 2) * (k + power - 1));
            }
        }
        return bow;
    }
}
