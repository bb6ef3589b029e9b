using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>Joins loose ends to what lies within a problem's <see cref="Problem.Snap"/> of them.</summary>
internal static class Snapping
{
    /// <summary>Moves loose ends onto other vertices, and then those that are still loose onto edges.</summary>
    public static bool Run(Strokes strokes, Faults faults) =>
        Pass(strokes, toEdges: false, faults) && Pass(strokes, toEdges: true, faults);

    private static bool Pass(Strokes strokes, bool toEdges, Faults faults)
    {
        if (StrokeCutter.Run(strokes, faults) is not { } drawing)
            return false;
        var (problem, points, halves) = (strokes.Problem, drawing.Points, new HalfEdges(drawing));
        var tree = toEdges ? BoxTree.Of(drawing.Courses) : BoxTree.Of(CollectionsMarshal.AsSpan(points));
        var targets = new Point?[points.Count];
        for (var vertex = 0; vertex < points.Count; vertex++)
        {
            if (targets[vertex] is not null || halves.Leaving(vertex) is not [var half])
                continue;
            var (at, own) = (points[vertex], drawing.Edges[half / 2].Boundary);
            var (goal, gap, behind) = (-1, problem.Snap, Behind(drawing, halves, half, problem.Snap));
            for (var near = tree.Near(at); near.Next(gap, out var item); )
            {
                var distance = toEdges ? drawing.Courses[item].DistanceTo(at) : (points[item] - at).Length;
                var isOwn = toEdges
                    ? behind.Exists(passed => passed / 2 == item)
                    : halves.Leaving(item).IsEmpty || IsPassed(halves, behind, item);
                if (!isOwn && distance <= gap)
                    (goal, gap) = (item, distance);
            }
            if (goal < 0)
                continue;
            targets[vertex] = toEdges
                ? drawing.Courses[goal].At(drawing.Courses[goal].Nearest(at))
                : targets[goal] ??= points[goal];
            var other = drawing.Edges[toEdges ? goal : halves.Leaving(goal)[0] / 2].Boundary;
            faults.Warn(
                $"the end {at} of {Faults.Describe(problem, own)} was moved by {(targets[vertex]!.Value - at).Length:G3} to join {Faults.Describe(problem, other)}"
            );
        }
        strokes.Move(end => targets[drawing.VertexOfEnd[end]]);
        return true;
    }

    /// <summary>The half-edges that lead from a loose end, without a junction, until they have left its neighbourhood.</summary>
    private static List<int> Behind(Drawing drawing, HalfEdges halves, int first, double snap)
    {
        var (path, start) = (new List<int> { first }, drawing.Points[halves.Origin(first)]);
        while (
            halves.Origin(path[^1] ^ 1) is var next
            && halves.Leaving(next).Length == 2
            && (drawing.Points[next] - start).Length <= snap
        )
            path.Add(halves.Next(path[^1]));
        return path;
    }

    /// <summary>True for a vertex of the loose end's own path. A junction at its far end is not: the end overshot it.</summary>
    private static bool IsPassed(HalfEdges halves, List<int> path, int vertex) =>
        path.Exists(half => halves.Origin(half) == vertex)
        || (halves.Origin(path[^1] ^ 1) == vertex && halves.Leaving(vertex).Length <= 2);
}
