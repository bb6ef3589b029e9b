namespace HybridBem;

/// <summary>
/// Where two courses of at most half a turn meet. In the frame of a point on the first, with curvature κ, its points are
/// (t, κt²/2) / (1 + κ²t²/4). The second is the zero set of 2 n·(p - p₀) - κ'|p - p₀|², so meetings solve a quadratic in t.
/// </summary>
internal static class Meeting
{
    /// <summary>Courses that meet at a smaller angle than this, where they run parallel, touch.</summary>
    public const double Parallel = 1e-3;

    /// <summary>Adds the points where any two courses cross or touch. An end on the other, or an overlap, may be left out.</summary>
    public static void All(in Course first, in Course second, double within, List<Point> points)
    {
        if (first.IsGeneral || second.IsGeneral)
        {
            foreach (var (at, _) in GeneralMeeting.Of(first, second, within, withEnds: false))
                points.Add(at);
        }
        else if (Touch(first, second, within) is { } touch)
            points.Add(touch);
        else
        {
            Span<Point> crossings = stackalloc Point[2];
            points.AddRange(crossings[..Crossings(first, second, within, crossings)]);
        }
    }

    /// <summary>Writes the points, two at most between arcs, at which the courses cross to within a distance, and counts them.</summary>
    public static int Crossings(in Course first, in Course second, double within, Span<Point> points)
    {
        if (first.IsGeneral || second.IsGeneral)
            return GeneralCrossings(first, second, within, points);
        if (first.Length > second.Length)
            return Crossings(second, first, within, points);
        var (level, gradient) = SeenFromMiddle(first, second);
        var bend = first.Curvature;
        var leading = level * bend * bend / 4 + bend * gradient.Y - second.Curvature;
        var discriminant = gradient.X * gradient.X - leading * level;
        if (discriminant < 0)
            return 0;
        var q = -(gradient.X + Math.CopySign(Math.Sqrt(discriminant), gradient.X));
        var count = 0;
        for (var root = 0; root < 2; root++)
        {
            var t = root == 0 ? level / q : q / leading;
            if (!double.IsFinite(t))
                continue;
            var point = FromMiddle(first, ArcLength(t, bend / 2));
            if (second.DistanceTo(point) <= within && (count == 0 || (point - points[0]).Length > within))
                points[count++] = point;
        }
        return count;
    }

    /// <summary>The point at which the courses run parallel within a distance of each other, if there is one.</summary>
    public static Point? Touch(in Course first, in Course second, double within)
    {
        if (first.IsGeneral || second.IsGeneral)
            return GeneralTouch(first, second, within);
        if (first.Length > second.Length)
            return Touch(second, first, within);
        var (_, gradient) = SeenFromMiddle(first, second);
        var along = ArcLength(gradient.X / (second.Curvature - first.Curvature * gradient.Y), first.Curvature);
        if (!double.IsFinite(along))
            return null;

        // A half circle is parallel to the other at both ends at once, and rounding decides which of them this is.
        var isAtEnd = Math.Abs(along * first.Curvature) > Math.PI / 2 - Parallel;
        return TouchAt(first, second, along, within)
            ?? (
                isAtEnd ? TouchAt(first, second, along - Math.CopySign(Math.PI / first.Curvature, along), within) : null
            );
    }

    /// <summary>
    /// Where two courses from one point cross again, if they do. Between the two meetings they must part by more than
    /// <paramref name="within"/>: otherwise they are tangent but for rounding.
    /// </summary>
    public static Point? Again(in Course first, in Course second, double within)
    {
        if (first.Length > second.Length)
            return Again(second, first, within);
        var (sin, cos) = (first.Departure.Cross(second.Departure), first.Departure.Dot(second.Departure));
        var t = 2 * sin / (first.Curvature * cos - second.Curvature);
        var along = ArcLength(t, first.Curvature / 2);
        if (!(along <= first.Length + within && along * Math.Abs(sin) > 4 * within))
            return null;
        var point = first.At(along);
        return second.DistanceTo(point) <= within ? point : null;
    }

    private static Point? TouchAt(in Course first, in Course second, double along, double within)
    {
        var point = FromMiddle(first, along);
        var slant = first.Tangent(first.Nearest(point)).Cross(second.Tangent(second.Nearest(point)));
        return second.DistanceTo(point) <= within && Math.Abs(slant) < Parallel ? point : null;
    }

    private static int GeneralCrossings(in Course first, in Course second, double within, Span<Point> points)
    {
        var count = 0;
        foreach (var (at, _) in GeneralMeeting.Of(first, second, within, withEnds: true))
            if (count < points.Length)
                points[count++] = at;
        return count;
    }

    private static Point? GeneralTouch(in Course first, in Course second, double within)
    {
        foreach (var (at, isTouch) in GeneralMeeting.Of(first, second, within, withEnds: false))
            if (isTouch)
                return at;
        return null;
    }

    /// <summary>The second's implicit function and half its gradient, at the middle of the first and in its frame.</summary>
    private static (double Level, Point Gradient) SeenFromMiddle(in Course first, in Course second)
    {
        var (offset, tangent) = (first.Middle - second.From, first.Tangent(first.Length / 2));
        var gradient = -second.Departure.Right - second.Curvature * offset;
        var level = 2 * second.Departure.Cross(offset) - second.Curvature * offset.Dot(offset);
        return (level, new(tangent.Dot(gradient), tangent.Cross(gradient)));
    }

    private static Point FromMiddle(in Course course, double along) =>
        course.At(Math.Clamp(course.Length / 2 + along, 0, course.Length));

    private static double ArcLength(double t, double bend) => bend == 0 ? t : Math.Atan(bend * t) / bend;
}
