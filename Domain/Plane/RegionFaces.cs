namespace HybridBem;

/// <summary>Picks the face of each region.</summary>
internal static class RegionFaces
{
    private const string CloseOrUnbound = "close the gap, or list a region that is unbounded to solve out to infinity";

    /// <summary>For each face of the arrangement, its region or <see cref="Edge.NoFace"/>; null on a fault.</summary>
    public static int[]? Of(Problem problem, Arrangement arrangement, Box? frame, Faults faults)
    {
        var (regionOf, before) = (new int[arrangement.Loops], faults.Count);
        Array.Fill(regionOf, Edge.NoFace);
        if (problem.Regions.IsEmpty && frame is not null)
            faults.Add(
                FaultKind.Region,
                $"the problem has endless sides, but no regions",
                "list the regions to solve, each by a point inside it"
            );
        else if (problem.Regions.IsEmpty)
            PickOutermost(problem, arrangement, regionOf, faults);
        else
            PickListed(problem, arrangement, frame, regionOf, faults);
        return faults.Count == before ? regionOf : null;
    }

    private static void PickOutermost(Problem problem, Arrangement arrangement, int[] regionOf, Faults faults)
    {
        var (first, second, hasStrays) = (-1, -1, false);
        for (var half = 0; half < arrangement.Halves.Count; half++)
        {
            if (arrangement.FaceOf(half ^ 1) != arrangement.Open || !arrangement.Drawing.Edges[half / 2].IsMeshed)
                continue;
            if (arrangement.FaceOf(half) == arrangement.Open)
                hasStrays = true;
            else if (first < 0)
                first = half;
            else if (second < 0 && arrangement.FaceOf(half) != arrangement.FaceOf(first))
                second = half;
        }
        if (hasStrays && IsOpen(problem, arrangement, faults))
            return;
        if (second >= 0)
            ReportSeveral(problem, arrangement.Drawing, first / 2, second / 2, faults);
        else if (first >= 0)
            regionOf[arrangement.FaceOf(first)] = 0;
        else
            faults.Add(FaultKind.OpenOutline, $"the outline is open: it encloses nothing", CloseOrUnbound);
    }

    /// <summary>
    /// Edges with the outside on both sides are an open outline, unless each merely overhangs a closed one. Dropping any
    /// others would solve a hole, or a part of the shape, in place of what was meant.
    /// </summary>
    private static bool IsOpen(Problem problem, Arrangement arrangement, Faults faults)
    {
        if (Gap.In(arrangement, arrangement.Open) is not { } gap)
            return false;
        var isOpen = gap.IsNarrow;
        for (var edge = 0; edge < arrangement.Drawing.Edges.Count && !isOpen; edge++)
            isOpen =
                arrangement.Drawing.Edges[edge].IsMeshed
                && IsStray(arrangement, 2 * edge)
                && !IsOverhang(arrangement, arrangement.Drawing.Edges[edge]);
        if (isOpen)
            gap.Report(problem, "its inside reaches infinity", CloseOrUnbound, faults);
        return isOpen;
    }

    private static bool IsStray(Arrangement arrangement, int half) =>
        IsOpenSpace(arrangement, arrangement.FaceOf(half)) && IsOpenSpace(arrangement, arrangement.FaceOf(half ^ 1));

    private static bool IsOpenSpace(Arrangement arrangement, int face) =>
        face == Arrangement.Outside || face == arrangement.Open;

    /// <summary>True for a stray edge that starts or ends on a closed outline and turns by no more than a radian.</summary>
    private static bool IsOverhang(Arrangement arrangement, Edge edge)
    {
        foreach (var vertex in (ReadOnlySpan<int>)[edge.From, edge.To])
        foreach (var half in arrangement.Halves.Leaving(vertex))
            if (!IsStray(arrangement, half))
                return Math.Abs(edge.Curve.Sweep) <= 1;
        return false;
    }

    private static void ReportSeveral(Problem problem, Drawing drawing, int one, int other, Faults faults)
    {
        var (first, second) = (drawing.Courses[one].Middle, drawing.Courses[other].Middle);
        var (a, b) = (
            Faults.Describe(problem, drawing.Edges[one].Boundary),
            Faults.Describe(problem, drawing.Edges[other].Boundary)
        );
        faults.Add(
            FaultKind.Region,
            $"there are several outermost faces, one beside {a} at {first} and another beside {b} at {second}",
            "list the regions to solve, each by a point inside it or as unbounded",
            second
        );
    }

    private static void PickListed(Problem problem, Arrangement arrangement, Box? frame, int[] regionOf, Faults faults)
    {
        var locator = arrangement.Locator();
        var blamed = new bool[arrangement.Loops];
        for (var region = 0; region < problem.Regions.Length; region++)
        {
            var face = arrangement.Open;
            if (problem.Regions[region].At is { } at)
            {
                if (problem.IsAxisymmetric && at.X < -arrangement.Drawing.Snap)
                {
                    var name = Faults.DescribeRegion(problem, region);
                    faults.Add(
                        FaultKind.Region,
                        $"the point {at} of {name} is beyond the axis",
                        "give x as a radius, 0 or more",
                        at
                    );
                    continue;
                }
                (face, var edge, var distance) = locator.Locate(Inside(at, problem, arrangement.Drawing.Snap, frame));
                if (distance <= arrangement.Drawing.Snap)
                {
                    ReportOnBoundary(problem, region, arrangement.Drawing.Edges[edge].Boundary, faults);
                    continue;
                }
                if (IsOpenSpace(arrangement, face))
                {
                    ReportOutside(problem, region, GapOnce(arrangement.Open), faults);
                    continue;
                }
            }
            else if (frame is not null && (face = OnlyEndless(problem, arrangement, region, faults)) < 0)
                continue;
            if (regionOf[face] == Edge.NoFace)
                regionOf[face] = region;
            else
                ReportShared(problem, regionOf[face], region, GapOnce(face), faults);
        }

        Gap? GapOnce(int face)
        {
            var gap = blamed[face] || faults.IsFull ? null : Gap.In(arrangement, face);
            blamed[face] = true;
            return gap;
        }
    }

    /// <summary>A point of the same face that is clear of the axis, and inside the frame: endless sides run straight on.</summary>
    private static Point Inside(Point at, Problem problem, double snap, Box? frame)
    {
        const double Clear = 16;
        var inset = Clear * snap;
        if (frame is { } box)
            return (box with { HalfLength = box.HalfLength - inset, HalfWidth = box.HalfWidth - inset }).Clamp(at);
        return problem.IsAxisymmetric && at.X < inset ? at with { X = inset } : at;
    }

    /// <summary>The one face that reaches the frame; or -1, with a fault, if several do.</summary>
    private static int OnlyEndless(Problem problem, Arrangement arrangement, int region, Faults faults)
    {
        var edges = arrangement.Drawing.Edges;
        var faces = Enumerable
            .Range(0, edges.Count)
            .Where(e => edges[e].Kind == EdgeKind.Horizon)
            .Select(e => arrangement.FaceOf(2 * e))
            .Distinct()
            .ToList();
        if (faces is [var only])
            return only;
        faults.Add(
            FaultKind.Region,
            $"{Faults.DescribeRegion(problem, region)} is unbounded, but the endless sides leave {faces.Count} faces that reach infinity",
            "pick it by a point inside it"
        );
        return -1;
    }

    private static void ReportOnBoundary(Problem problem, int region, int boundary, Faults faults)
    {
        var (name, at) = (Faults.DescribeRegion(problem, region), problem.Regions[region].At);
        faults.Add(
            FaultKind.Region,
            $"the point {at} of {name} lies on {Faults.Describe(problem, boundary)}",
            "move it inside the face",
            at
        );
    }

    private static void ReportOutside(Problem problem, int region, Gap? gap, Faults faults)
    {
        var (name, at) = (Faults.DescribeRegion(problem, region), problem.Regions[region].At);
        if (gap is not null)
            gap.Report(
                problem,
                $"{name} reaches infinity",
                "close the gap, or state that the region is unbounded",
                faults
            );
        else
            faults.Add(
                FaultKind.Region,
                $"the point {at} of {name} is outside every closed outline",
                "move it inside one, or state that the region is unbounded",
                at
            );
    }

    private static void ReportShared(Problem problem, int one, int other, Gap? gap, Faults faults)
    {
        var both = $"{Faults.DescribeRegion(problem, one)} and {Faults.DescribeRegion(problem, other)} are in one face";
        if (gap is not null && (gap.IsNarrow || problem.Boundaries[gap.FromBoundary].Condition is InterfaceCondition))
            gap.Report(problem, both, "close the gap, or drop one region", faults);
        else
            faults.Add(FaultKind.Region, $"{both}", "part them by a boundary, or drop one", problem.Regions[other].At);
    }
}
