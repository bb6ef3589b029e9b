namespace HybridBem.Imports;

/// <summary>Points and parts of a spline, by its blossom. Span s runs from knot s to knot s + 1.</summary>
internal static class Nurbs
{
    /// <summary>The spans that have a length, in order.</summary>
    public static IEnumerable<int> Spans(this SplineShape spline) =>
        Enumerable
            .Range(spline.Degree, spline.Points.Length - spline.Degree)
            .Where(span => spline.Knots[span] < spline.Knots[span + 1]);

    /// <summary>The point at a fraction of the way through a span.</summary>
    public static Point PointOf(this SplineShape spline, int span, double fraction)
    {
        Span<double> at = stackalloc double[spline.Degree];
        at.Fill(double.Lerp(spline.Knots[span], spline.Knots[span + 1], fraction));
        return Blossom(spline, span, at).Point;
    }

    /// <summary>The same curve over these spans only, starting and ending at a control point.</summary>
    public static SplineShape Part(this SplineShape spline, int first, int last)
    {
        var (degree, from, to) = (spline.Degree, spline.Knots[first], spline.Knots[last + 1]);
        var points = new Point[last - first + degree + 1];
        var (weights, knots) = (new double[points.Length], new double[points.Length + degree + 1]);
        for (var k = 0; k < knots.Length; k++)
            knots[k] = Math.Clamp(spline.Knots[first - degree + k], from, to);
        for (var i = 0; i < points.Length; i++)
        {
            var (isCutBefore, isCutAfter) = (spline.Knots[first - degree + i + 1] < from, spline.Knots[first + i] > to);
            (points[i], weights[i]) =
                isCutBefore || isCutAfter
                    ? Blossom(spline, isCutBefore ? first : last, knots.AsSpan(i + 1, degree))
                    : (spline.Points[first - degree + i], WeightOf(spline, first - degree + i));
        }
        return new(degree, [.. points], [.. knots], spline.Weights.IsEmpty ? [] : [.. weights]);
    }

    /// <summary>The arc c + a cos t + b sin t, exactly, in rational quadratic spans of a quarter turn at most.</summary>
    public static SplineShape Elliptic(Point center, Point a, Point b, double start, double sweep)
    {
        var spans = Math.Max(1, (int)Math.Ceiling(Math.Abs(sweep) / (Math.PI / 2) - 1e-3));
        var (points, weights) = (new Point[2 * spans + 1], new double[2 * spans + 1]);
        var half = sweep / (2 * spans);
        for (var i = 0; i < points.Length; i++)
        {
            weights[i] = i % 2 == 0 ? 1 : Math.Cos(half);
            var unit = Point.Polar(1 / weights[i], start + i * half);
            points[i] = center + (unit.X * a + unit.Y * b);
        }
        var knots = Enumerable.Range(-1, points.Length + 3).Select(k => (double)Math.Clamp(k / 2, 0, spans));
        return new(2, [.. points], [.. knots], [.. weights]);
    }

    private static double WeightOf(SplineShape spline, int point) => spline.Weights.IsEmpty ? 1 : spline.Weights[point];

    /// <summary>De Boor's algorithm, with an argument for each level. Equal points stay equal to the bit.</summary>
    private static (Point Point, double Weight) Blossom(SplineShape spline, int span, ReadOnlySpan<double> arguments)
    {
        var (degree, knots) = (spline.Degree, spline.Knots);
        Span<(Point Point, double Weight)> row = stackalloc (Point, double)[degree + 1];
        for (var j = 0; j <= degree; j++)
            row[j] = (spline.Points[span - degree + j], WeightOf(spline, span - degree + j));
        for (var level = 1; level <= degree; level++)
        for (var j = degree; j >= level; j--)
        {
            var (low, high) = (knots[span - degree + j], knots[span + j + 1 - level]);
            var share = (arguments[level - 1] - low) / (high - low);
            if (share == 1)
                continue;
            var (before, after) = (row[j - 1], row[j]);
            var weight = before.Weight + share * (after.Weight - before.Weight);
            row[j] = (before.Point + share * after.Weight / weight * (after.Point - before.Point), weight);
        }
        return row[degree];
    }
}
