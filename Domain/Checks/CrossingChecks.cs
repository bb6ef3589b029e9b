namespace HybridBem;

/// <summary>Refuses edges that meet anywhere but at their vertices.</summary>
internal static class CrossingChecks
{
    // A scribble has quadratically many crossings, and nobody needs them all counted.
    private const int MostSought = 1000;

    /// <summary>True when the drawing is planar.</summary>
    public static bool Run(Problem problem, Drawing drawing, BoxTree tree, Faults faults)
    {
        var (found, reported) = (0, new List<Point>());
        for (var a = 0; a < drawing.Courses.Length; a++)
        for (var near = tree.Near(drawing.Courses[a].Bounds); near.Next(drawing.Snap, out var b); )
        {
            if (b <= a || ContactOf(drawing, a, b) is not { } contact)
                continue;
            Report(problem, drawing, a, b, contact, reported, faults);
            if (++found < MostSought)
                continue;
            faults.IsPartial = true;
            return false;
        }
        return found == 0;
    }

    private static Contact? ContactOf(Drawing drawing, int a, int b)
    {
        var (first, second, snap) = (drawing.Edges[a], drawing.Edges[b], drawing.Snap);
        var atStart = first.From == second.From || first.From == second.To;
        var atEnd = first.To == second.From || first.To == second.To;
        if (atStart != atEnd && first.Curve.Sweep == 0 && second.Curve.Sweep == 0)
            return null;
        ref readonly var one = ref drawing.Courses[a];
        ref readonly var other = ref drawing.Courses[b];
        if (RunsAlong(one, other, atStart && atEnd ? snap : snap / 2))
            return new(Manner.Overlap, one.Middle);
        if (atStart && atEnd)
            return null;
        if (atStart || atEnd)
        {
            var vertex = atStart ? first.From : first.To;
            var again = Meeting.Again(Leaving(first, vertex), Leaving(second, vertex), snap);
            return again is { } point ? new(Manner.Cross, point) : null;
        }
        if (Meeting.Touch(one, other, snap) is { } touch)
            return new(Manner.Touch, touch);
        Span<Point> points = stackalloc Point[2];
        return Meeting.Crossings(one, other, snap, points) > 0 ? new(Manner.Cross, points[0]) : null;
    }

    private static bool RunsAlong(in Course one, in Course other, double within) =>
        other.DistanceTo(one.Middle) <= within
        && other.DistanceTo(one.At(0.25 * one.Length)) <= within
        && other.DistanceTo(one.At(0.75 * one.Length)) <= within;

    private static Course Leaving(Edge edge, int vertex) => new(edge.From == vertex ? edge.Curve : edge.Curve.Reversed);

    private static void Report(
        Problem problem,
        Drawing drawing,
        int a,
        int b,
        Contact contact,
        List<Point> reported,
        Faults faults
    )
    {
        var (manner, at) = contact;
        if (reported.Exists(point => (point - at).Length <= drawing.Snap))
            return;
        reported.Add(at);
        var (one, other) = (drawing.Edges[a].Boundary, drawing.Edges[b].Boundary);
        var (first, second) = (
            Faults.Describe(problem, one),
            one == other ? "itself" : Faults.Describe(problem, other)
        );
        if (manner == Manner.Overlap)
            faults.Add(FaultKind.Overlap, $"{first} overlaps {second} at {at}", "give each stretch once", at);
        else if (manner == Manner.Cross)
            faults.Add(
                FaultKind.Crossing,
                $"{first} crosses {second} at {at}",
                "move one, or end one there if they are meant to meet",
                at
            );
        else
            faults.Add(
                FaultKind.Crossing,
                $"{first} touches {second} at {at}, where neither has an end",
                "boundaries may not cross or touch, so part them or end one there",
                at
            );
    }

    private enum Manner
    {
        Cross,
        Touch,
        Overlap,
    }

    private sealed record Contact(Manner Manner, Point At);
}
