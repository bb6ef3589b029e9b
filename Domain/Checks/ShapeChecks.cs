namespace HybridBem;

/// <summary>Checks what must hold before a problem can be drawn at all.</summary>
internal static class ShapeChecks
{
    private const string InRange = "give finite coordinates between -1e100 and 1e100";

    /// <summary>True when no list or entry of the problem is missing.</summary>
    public static bool IsComplete(Problem? problem, Faults faults)
    {
        var before = faults.Count;
        if (problem is null)
        {
            Missing("the problem", faults);
            return false;
        }
        if (problem.Boundaries.IsDefaultOrEmpty)
            faults.Add(FaultKind.InvalidValue, $"the problem has no boundaries", "give at least one");
        if (problem.Regions.IsDefault || problem.Probes.IsDefault || problem.Terminals.IsDefault)
            MissingList(problem, faults);
        for (var i = 0; i < problem.Boundaries.AsSpan().Length; i++)
            if (MissingPart(problem.Boundaries[i]) is { } part)
                Missing(part + Faults.Describe(problem, i), faults);
        for (var i = 0; i < problem.Regions.AsSpan().Length; i++)
            if (problem.Regions[i] is null)
                Missing(Faults.DescribeRegion(problem, i), faults);
        return faults.Count == before;
    }

    /// <summary>True when every shape is sound by itself, and there aren't too many points.</summary>
    public static bool Run(Problem problem, Faults faults)
    {
        var (before, corners) = (faults.Count, 0L);
        for (var i = 0; i < problem.Boundaries.Length; i++)
        {
            corners += Check(problem, i, problem.Boundaries[i].Shape, 0, faults);

            // The point at which one boundary hands on to the next is one corner.
            if (i > 0 && HandsOn(problem.Boundaries[i - 1].Shape, problem.Boundaries[i].Shape))
                corners--;
        }
        if (corners > 2 && HandsOn(problem.Boundaries[^1].Shape, problem.Boundaries[0].Shape))
            corners -= problem.Boundaries.Length > 1 ? 1 : 0;
        if (problem.Snap is not (>= 0 and < double.PositiveInfinity))
            faults.Add(FaultKind.InvalidValue, $"snap is {problem.Snap}", "give a finite distance, 0 or more");
        return Count(corners, faults) && faults.Count == before;
    }

    /// <summary>True when there aren't too many points.</summary>
    public static bool Count(long corners, Faults faults)
    {
        if (corners > Limits.Corners)
            faults.Add(
                FaultKind.Limit,
                $"the boundaries have {corners} points, past the limit of {Limits.Corners}",
                "simplify the outline, or use arcs for its curves"
            );
        return corners <= Limits.Corners;
    }

    /// <summary>A side that runs to infinity, made exactly parallel to its axis; null for any other side.</summary>
    public static (Point From, Point To)? EndlessSide(Point from, Point to)
    {
        const double Parallel = 1e-12;
        var level = from.IsFinite ? from : to;
        if (IsEndless(from.X, to.X) && IsLevel(from.Y, to.Y))
            return (new(from.X, level.Y), new(to.X, level.Y));
        if (IsEndless(from.Y, to.Y) && IsLevel(from.X, to.X))
            return (new(level.X, from.Y), new(level.X, to.Y));
        return null;

        static bool IsEndless(double a, double b) => double.IsInfinity(b - a);
        static bool IsLevel(double a, double b) => double.IsFinite(b - a) && Math.Abs(b - a) <= Parallel * Math.Abs(a);
    }

    /// <summary>True when squares of the lengths in a drawing with these bounds stay in range.</summary>
    public static bool Extent(Box bounds, Faults faults)
    {
        var extent = 2 * Math.Max(bounds.HalfLength, bounds.HalfWidth);
        if (extent is >= 1 / Rounding.LargestLength and <= 4 * Rounding.LargestLength)
            return true;
        faults.Add(
            FaultKind.InvalidValue,
            $"the boundaries span {extent:G3}",
            "choose a unit of length in which they span between 1e-100 and 1e100"
        );
        return false;
    }

    /// <summary>Refuses a boundary whose points differ by no more than rounding.</summary>
    public static void TooSmall(Problem problem, int boundary, Point at, double snap, Faults faults) =>
        faults.Add(
            FaultKind.InvalidValue,
            $"{Faults.Describe(problem, boundary)} has no two distinct points: at {at}, those within {snap:G2} are one",
            "enlarge it or drop it, or give a circle for a full turn",
            at
        );

    /// <summary>True for coordinates whose squares are finite.</summary>
    public static bool IsInRange(Point point) =>
        Math.Abs(point.X) <= Rounding.LargestLength && Math.Abs(point.Y) <= Rounding.LargestLength;

    /// <summary>True for a length whose square is finite and above 0.</summary>
    public static bool IsLength(double length) => length is >= 1 / Rounding.LargestLength and <= Rounding.LargestLength;

    /// <summary>Refuses a point that is not <see cref="IsInRange"/>.</summary>
    public static void OutOfRange(string owner, Point point, Faults faults) =>
        faults.Add(FaultKind.InvalidValue, $"{owner} has the point {point}", InRange);

    /// <summary>An arc that turns by less lies within a rounding of its chord.</summary>
    private const double FlatDegrees = 1e-15;

    /// <summary>An arc's turn in radians; 0 where it bulges by less than rounding.</summary>
    public static double SweepOf(ArcShape arc) => Math.Abs(arc.Degrees) < FlatDegrees ? 0 : arc.Degrees / 180 * Math.PI;

    private static string? MissingPart(Boundary? boundary) =>
        boundary switch
        {
            null => "",
            { Shape: null or PolylineShape { Points.IsDefault: true } } => "the shape of ",
            { Condition: null } => "the condition of ",
            { Condition.Data: null or FunctionData { Function: null } } => "the data of ",
            _ => null,
        };

    private static void MissingList(Problem problem, Faults faults)
    {
        if (problem.Regions.IsDefault)
            Missing("the list of regions", faults);
        if (problem.Probes.IsDefault)
            Missing("the list of probes", faults);
        if (problem.Terminals.IsDefault)
            Missing("the list of terminals", faults);
    }

    private static void Missing(string what, Faults faults) =>
        faults.Add(FaultKind.InvalidValue, $"{what} is missing", "give it in place of null or default");

    private static bool HandsOn(Shape first, Shape second) =>
        EndOf(first, ^1) is { } end && EndOf(second, 0) is { } start && end == start;

    private static Point? EndOf(Shape shape, Index end) =>
        shape switch
        {
            PolylineShape { Points: [var from, .., var to] } when from != to => end.IsFromEnd ? to : from,
            ArcShape arc => end.IsFromEnd ? arc.To : arc.From,
            _ => null,
        };

    /// <summary>Checks a shape, and counts its points. General curves are checked as they are traced.</summary>
    private static long Check(Problem problem, int boundary, Shape? shape, int depth, Faults faults)
    {
        switch (shape)
        {
            case PolylineShape { Points: { IsDefault: false } points }:
                CheckPolyline(problem, boundary, points.AsSpan(), faults);
                return points.Length > 1 && points[0] == points[^1] ? points.Length - 1 : points.Length;
            case ArcShape arc:
                CheckArc(problem, boundary, arc, faults);
                return 2;
            case CircleShape circle:
                CheckCircle(problem, boundary, circle, faults);
                return 2;
            case CompoundShape { Parts: { IsDefaultOrEmpty: false } parts } when depth < Limits.FileDepth:
                var count = 0L;
                for (var i = 0; i < parts.Length && count <= Limits.Corners; i++)
                    count += Math.Max(1, Check(problem, boundary, parts[i], depth + 1, faults) - 1);
                return count + 1;
            case SplineShape { Points: var controls }:
                return controls.AsSpan().Length;
            case null or PolylineShape or CompoundShape:
                Missing("a part of " + Faults.Describe(problem, boundary), faults);
                return 0;
            default:
                return 1;
        }
    }

    private static void CheckPolyline(Problem problem, int boundary, ReadOnlySpan<Point> points, Faults faults)
    {
        foreach (var point in points)
        {
            if (!double.IsInfinity(point.X) && !double.IsInfinity(point.Y))
                continue;
            CheckEndless(problem, boundary, points, faults);
            return;
        }
        CheckPoints(problem, boundary, points, faults);
    }

    private static void CheckEndless(Problem problem, int boundary, ReadOnlySpan<Point> points, Faults faults)
    {
        var (name, hasSide) = (Faults.Describe(problem, boundary), false);
        for (var i = 0; i < points.Length; i++)
        {
            var (from, to) = (points[Math.Max(0, i - 1)], points[i]);
            var isAtInfinity =
                (double.IsInfinity(to.X) && from.X == to.X) || (double.IsInfinity(to.Y) && from.Y == to.Y);
            if (!IsInRange(new(double.IsInfinity(to.X) ? 0 : to.X, double.IsInfinity(to.Y) ? 0 : to.Y)))
                OutOfRange(name, to, faults);
            else if (!isAtInfinity && !(from.IsFinite && to.IsFinite) && EndlessSide(from, to) is null)
                faults.Add(
                    FaultKind.InvalidValue,
                    $"the endless side of {name} from {from} to {to} is not parallel to an axis",
                    "give both its points the same finite x or y",
                    from.IsFinite ? from
                        : to.IsFinite ? to
                        : null
                );
            else
            {
                hasSide |= !isAtInfinity && from != to;
                continue;
            }
            return;
        }
        if (!hasSide)
            faults.Add(FaultKind.InvalidValue, $"{name} lies wholly at infinity", "drop it: u stays bounded there");
    }

    private static bool CheckPoints(Problem problem, int boundary, ReadOnlySpan<Point> points, Faults faults)
    {
        var hasLength = false;
        for (var i = 0; i < points.Length; i++)
        {
            if (!IsInRange(points[i]))
            {
                OutOfRange(Faults.Describe(problem, boundary), points[i], faults);
                return false;
            }
            hasLength |= i > 0 && (points[i] - points[i - 1]).Length > 0;
        }
        if (!hasLength)
            faults.Add(
                FaultKind.InvalidValue,
                $"{Faults.Describe(problem, boundary)} has no two distinct points",
                "give at least two, more than 1e-100 apart, or a circle for a full turn",
                points.IsEmpty ? null : points[0]
            );
        return hasLength;
    }

    private static void CheckArc(Problem problem, int boundary, ArcShape arc, Faults faults)
    {
        var hasEnds = CheckPoints(problem, boundary, [arc.From, arc.To], faults);
        if (!(Math.Abs(arc.Degrees) < 360))
            faults.Add(
                FaultKind.InvalidValue,
                $"{Faults.Describe(problem, boundary)} turns through {arc.Degrees} degrees",
                "give more than -360 and less than 360, or a circle for a full turn",
                hasEnds ? arc.From : null
            );
    }

    private static void CheckCircle(Problem problem, int boundary, CircleShape circle, Faults faults)
    {
        if (!IsInRange(circle.Center))
            OutOfRange(Faults.Describe(problem, boundary), circle.Center, faults);
        if (!IsLength(circle.Radius))
            faults.Add(
                FaultKind.InvalidValue,
                $"{Faults.Describe(problem, boundary)} has the radius {circle.Radius}",
                "give a length between 1e-100 and 1e100",
                IsInRange(circle.Center) ? circle.Center : null
            );
    }
}
