namespace HybridBem;

/// <summary>Evaluates and checks B-splines.</summary>
internal static class Splines
{
    /// <summary>Drawing programs stop at about 11, and the cost of a point grows as the square.</summary>
    private const int HighestDegree = 32;

    /// <summary>What is wrong with a spline, to follow its name in a message; else null.</summary>
    public static FormattableString? Defect(SplineShape spline)
    {
        var (degree, points) = (spline.Degree, spline.Points.AsSpan().Length);
        var knots = spline.Knots.AsSpan();
        if (degree is < 1 or > HighestDegree || points <= degree)
            return $"has the degree {degree} and {points} points, but needs a degree from 1 to {HighestDegree} and more points than that";
        if (knots.Length != points + degree + 1)
            return $"has {knots.Length} knots, but needs {points + degree + 1}";
        for (var i = 0; i < knots.Length; i++)
            if (!double.IsFinite(knots[i]) || (i > 0 && knots[i] < knots[i - 1]))
                return $"has the knot {knots[i]}, but knots must be finite and may not fall";
        if (!spline.Weights.IsDefaultOrEmpty && spline.Weights.Length != points)
            return $"has {spline.Weights.Length} weights for {points} points";
        foreach (var weight in spline.Weights.AsSpan())
            if (weight is not (> 0 and < double.PositiveInfinity))
                return $"has the weight {weight}, but weights must be finite and above 0";
        return null;
    }

    /// <summary>The point a share of the way from one knot to the next, less an origin, by de Boor's algorithm.</summary>
    public static Point At(SplineShape spline, int knot, double share, Point origin)
    {
        var (degree, knots) = (spline.Degree, spline.Knots);
        Span<Point> points = stackalloc Point[degree + 1];
        Span<double> weights = stackalloc double[degree + 1];
        for (var j = 0; j <= degree; j++)
        {
            weights[j] = spline.Weights.IsDefaultOrEmpty ? 1 : spline.Weights[knot - degree + j];
            points[j] = weights[j] * (spline.Points[knot - degree + j] - origin);
        }
        var past = share * (knots[knot + 1] - knots[knot]);
        for (var round = 1; round <= degree; round++)
        for (var j = degree; j >= round; j--)
        {
            var (low, high) = (knots[knot - degree + j], knots[knot + 1 + j - round]);
            var blend = (knots[knot] - low + past) / (high - low);
            points[j] = (1 - blend) * points[j - 1] + blend * points[j];
            weights[j] = (1 - blend) * weights[j - 1] + blend * weights[j];
        }
        return points[degree] / weights[degree];
    }
}
