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
            switch (problem.Boundaries[i].Shape)
            {
                case PolylineShape { Points: var points }:
                    CheckPoints(problem, i, points.AsSpan(), faults);
                    corners += points.Length > 1 && points[0] == points[^1] ? points.Length - 1 : points.Length;
                    break;
                case ArcShape arc:
                    CheckArc(problem, i, arc, faults);
                    corners += 2;
                    break;
                case CircleShape circle:
                    CheckCircle(problem, i, circle, faults);
                    corners += 2;
                    break;
            }

            // The point at which one boundary hands on to the next is one corner.
            if (i > 0 && HandsOn(problem.Boundaries[i - 1].Shape, problem.Boundaries[i].Shape))
                corners--;
        }
        if (corners > 2 && HandsOn(problem.Boundaries[^1].Shape, problem.Boundaries[0].Shape))
            corners -= problem.Boundaries.Length > 1 ? 1 : 0;
        if (corners > Limits.Corners)
            faults.Add(
                FaultKind.Limit,
                $"the boundaries have {corners} points, past the limit of {Limits.Corners}",
                "simplify the outline, or use arcs for its curves"
            );
        return faults.Count == before;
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

    /// <summary>An arc's turn in radians; 0 where it bulges by less than rounding.</summary>
    public static double SweepOf(ArcShape arc) => Math.Abs(arc.Degrees) < 1e-15 ? 0 : arc.Degrees / 180 * Math.PI;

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
