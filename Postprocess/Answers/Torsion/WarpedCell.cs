using System.Numerics;

namespace HybridBem;

/// <summary>
/// The moments of one cell, and of its warping function ω about its own centre. With w the offset from there,
/// f = ω + i (φ + |w|²/2) is analytic. So ω follows from φ's flux along the outline, and each integral over the cell is
/// ∮ G dw / 2i, for a G whose derivative by w̄ is the integrand.
/// </summary>
internal sealed class WarpedCell
{
    /// <summary>A cut is halved until its polynomial is this good. The rule then gives about twice those digits.</summary>
    private const double FinestTail = 1e-10;

    /// <summary>A cut is halved no more often than this: it then passes a corner by a billionth of its length.</summary>
    private const int MostHalvings = 30;

    private static readonly Basis Rule = Strand.Rule;

    /// <summary>Running[j][k] is the integral of the k-th Lagrange polynomial from -1 to the j-th node.</summary>
    private static readonly double[][] Running = [.. Rule.Nodes.Select(UpTo)];

    // The integrals of 1, w̄, w̄² and |w|²; and of f, f w, f w̄, f² and |f|².
    private readonly Complex area,
        first,
        square,
        polar;
    private readonly Complex mean,
        withW,
        withConjugate,
        squared,
        modulus;

    /// <summary>A constant taken from φ, which in a tube's wall is far larger than its variation.</summary>
    private readonly double level;

    /// <summary>Integrates round a cell.</summary>
    /// <param name="outline">Its strands, in order.</param>
    /// <param name="field">φ, for the cuts.</param>
    /// <param name="accuracy">The mesh's relative accuracy.</param>
    /// <param name="range">The range of φ.</param>
    public WarpedCell(List<Strand> outline, Field field, double accuracy, double range)
    {
        var (xs, ys) = (outline.ConvertAll(strand => strand.From.At.X), outline.ConvertAll(strand => strand.From.At.Y));
        Center = new((xs.Min() + xs.Max()) / 2, (ys.Min() + ys.Max()) / 2);
        var (omega, primitive, allowed) = (0.0, Complex.Zero, Math.Max(accuracy, FinestTail) * range);
        var (rates, f, fRates) = (new double[Rule.Order], new Complex[Rule.Order], new Complex[Rule.Order]);
        level = outline.Find(strand => !strand.IsCut)?.Points[0].Value ?? 0;
        foreach (var strand in outline)
        {
            Knots.Add((strand.From, omega));
            foreach (
                var points in strand.IsCut ? Across(field, strand.From.At, strand.To.At, allowed, 0) : [strand.Points]
            )
            {
                for (var j = 0; j < Rule.Order; j++)
                    rates[j] = -points[j].Outflow - (points[j].At - Center).Dot(points[j].Velocity.Right);
                for (var j = 0; j < Rule.Order; j++)
                {
                    var w = points[j].At - Center;
                    f[j] = new(omega + Sum(Running[j], rates), points[j].Value - level + w.Dot(w) / 2);
                    fRates[j] = f[j] * AsComplex(points[j].Velocity);
                }
                for (var j = 0; j < Rule.Order; j++)
                {
                    var w = AsComplex(points[j].At - Center);
                    var (bar, step) = (Complex.Conjugate(w), Rule.Weights[j] / 2 * AsComplex(points[j].Velocity.Right));
                    area += bar * step;
                    first += bar * bar / 2 * step;
                    square += bar * bar * bar / 3 * step;
                    polar += w * bar * bar / 2 * step;
                    mean += f[j] * bar * step;
                    withW += f[j] * w * bar * step;
                    withConjugate += f[j] * bar * bar / 2 * step;
                    squared += f[j] * f[j] * bar * step;
                    modulus += f[j] * Complex.Conjugate(primitive + Sum(Running[j], fRates)) * step;
                }
                (omega, primitive) = (omega + Sum(Rule.Weights, rates), primitive + Sum(Rule.Weights, fRates));
            }
        }
    }

    public Point Center { get; }

    /// <summary>ω at each knot of the outline.</summary>
    public List<(WarpPoint WarpPoint, double Warping)> Knots { get; } = [];

    public double Area => area.Real;

    /// <summary>∫ w dA.</summary>
    public Point FirstMoment => new(first.Real, -first.Imaginary);

    /// <summary>∫ φ dA.</summary>
    public double Volume => mean.Imaginary + level * Area - polar.Real / 2;

    /// <summary>∫ w wᵀ dA.</summary>
    private Tensor Inertia =>
        new((polar.Real + square.Real) / 2, -square.Imaginary / 2, (polar.Real - square.Real) / 2);

    /// <summary>∫ r rᵀ dA, with r the offset from a point.</summary>
    public Tensor InertiaAbout(Point point)
    {
        var (d, m, own) = (Center - point, FirstMoment, Inertia);
        return new(
            own.Xx + 2 * d.X * m.X + d.X * d.X * Area,
            own.Xy + d.X * m.Y + d.Y * m.X + d.X * d.Y * Area,
            own.Yy + 2 * d.Y * m.Y + d.Y * d.Y * Area
        );
    }

    /// <summary>The integrals of g, g w and g², for g = ω + slope · w + lift.</summary>
    public (double Mean, Point Moment, double Square) Warping(Point slope, double lift)
    {
        var own = (withW + Complex.Conjugate(withConjugate)) / 2;
        var (moment, tilt) = (new Point(own.Real, own.Imaginary), Inertia * slope);
        var tilted = mean.Real + slope.Dot(FirstMoment);
        return (
            tilted + lift * Area,
            moment + tilt + lift * FirstMoment,
            (modulus.Real + squared.Real) / 2 + slope.Dot(2 * moment + tilt) + lift * (2 * tilted + lift * Area)
        );
    }

    /// <summary>The solution along a cut, on as many panels as it takes.</summary>
    private static IEnumerable<PathPoint[]> Across(Field field, Point from, Point to, double allowed, int halvings)
    {
        var half = (to - from) / 2;
        var (points, outflows) = (new PathPoint[Rule.Order], new double[Rule.Order]);
        var values = field.Sample([.. Rule.Nodes.Select(t => from + (1 + t) * half)], usesTree: true);
        for (var j = 0; j < points.Length; j++)
        {
            outflows[j] = values[j].Gradient?.Dot(half.Right) ?? double.NaN;
            points[j] = new(values[j].At, half, values[j].Value, outflows[j]);
        }
        var coefficients = new double[Rule.Order];
        Rule.Expand(outflows, coefficients);
        return Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]) > allowed && halvings < MostHalvings
            ?
            [
                .. Across(field, from, from + half, allowed, halvings + 1),
                .. Across(field, from + half, to, allowed, halvings + 1),
            ]
            : [points];
    }

    private static double[] UpTo(double end)
    {
        var (integrals, half) = (new double[Rule.Order], (end + 1) / 2);
        for (var k = 0; k < Rule.Order; k++)
        for (var i = 0; i < Rule.Order; i++)
            integrals[k] += half * Rule.Weights[i] * Rule.Lagrange(k, half * (1 + Rule.Nodes[i]) - 1);
        return integrals;
    }

    private static Complex AsComplex(Point point) => new(point.X, point.Y);

    private static double Sum(double[] weights, double[] values)
    {
        var sum = 0.0;
        for (var k = 0; k < values.Length; k++)
            sum += weights[k] * values[k];
        return sum;
    }

    private static Complex Sum(double[] weights, Complex[] values)
    {
        var sum = Complex.Zero;
        for (var k = 0; k < values.Length; k++)
            sum += weights[k] * values[k];
        return sum;
    }
}
