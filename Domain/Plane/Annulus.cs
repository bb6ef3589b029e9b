namespace HybridBem;

/// <summary>The points between two distances from a centre. It tells nested arcs apart, whose boxes all overlap.</summary>
internal readonly record struct Annulus(Point Center, double Inner, double Outer)
{
    /// <summary>An arc that turns by less than this fills its box well enough, and its centre is far away.</summary>
    private const double LeastSweep = 0.25;

    /// <summary>The circle of an arc that turns much; null for any other course.</summary>
    public static Annulus? Of(in Course course) =>
        course.IsGeneral || Math.Abs(course.Sweep) < LeastSweep
            ? null
            : new(
                course.From - course.Departure.Right / course.Curvature,
                1 / Math.Abs(course.Curvature),
                1 / Math.Abs(course.Curvature)
            );

    /// <summary>The least one round a centre that holds a course.</summary>
    public static Annulus Around(Point center, in Course course) =>
        new(center, course.DistanceTo(center), course.Farthest(center));

    /// <summary>The least one round a centre that holds a box.</summary>
    public static Annulus Around(Point center, in Box box)
    {
        var offset = center - box.Center;
        var farthest = new Point(
            Math.Abs(offset.Dot(box.Axis)) + box.HalfLength,
            Math.Abs(offset.Cross(box.Axis)) + box.HalfWidth
        );
        return new(center, Math.Sqrt(box.SquaredGap(center)), farthest.Length);
    }

    /// <summary>The least one that holds this and another round the same centre.</summary>
    public Annulus With(Annulus other) => new(Center, Math.Min(Inner, other.Inner), Math.Max(Outer, other.Outer));

    /// <summary>A lower bound on the square of the distance to another round the same centre, rounding allowed for.</summary>
    public double SquaredGap(Annulus other)
    {
        var gap = Math.Max(Inner - other.Outer, other.Inner - Outer) - 8 * Rounding.At(Center, Outer);
        return gap > 0 ? gap * gap : 0;
    }
}
