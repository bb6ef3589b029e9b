using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>Merges the ends of strokes into vertices, and cuts each stroke into edges at the vertices that lie on it.</summary>
internal sealed class StrokeCutter(Strokes strokes)
{
    /// <summary>
    /// Ends merge within this many snapping distances. An end just past one from a corner would lie on both of its sides.
    /// </summary>
    private const double Merging = 4;

    private const int NoVertex = -1;

    private readonly List<Point> points = [];
    private readonly List<VertexKind> kinds = [];
    private readonly List<Edge> edges = [];
    private readonly List<Stop> stops = [];
    private BoxTree? tree;

    private double Snap => strokes.Snap;

    /// <summary>The drawing of these strokes; null after a fault.</summary>
    public static Drawing? Run(Strokes strokes, Faults faults) => new StrokeCutter(strokes).Cut(faults);

    private Drawing? Cut(Faults faults)
    {
        // A planar drawing has few edges for each vertex. Past that, strokes lie over one another many times.
        var mostEdges = 8 * (strokes.Ends.Count + strokes.All.Count) + Limits.Corners;
        var (vertexOfEnd, before, firstEdge) = (MergeEnds(), faults.Count, 0);
        for (var i = 0; i < strokes.All.Count && edges.Count <= mostEdges; i++)
        {
            var stroke = strokes.All[i];
            if (stroke.Start == Stroke.NoEnd)
                CutCircle(stroke);
            else
                CutBetween(stroke, vertexOfEnd[stroke.Start], vertexOfEnd[stroke.Start + 1]);
            if (i + 1 < strokes.All.Count && strokes.All[i + 1].Boundary == stroke.Boundary)
                continue;
            if (edges.Count == firstEdge)
                ShapeChecks.TooSmall(strokes.Problem, stroke.Boundary, stroke.Course.From, Merging * Snap, faults);
            firstEdge = edges.Count;
        }
        if (edges.Count > mostEdges)
            faults.Add(
                FaultKind.Overlap,
                $"{Faults.Describe(strokes.Problem, edges[^1].Boundary)} and others overlap so often that they pass the limit of {mostEdges} pieces",
                "give each stretch once",
                edges[^1].Curve.From
            );
        return faults.Count == before ? new(points, kinds, edges, Snap) { VertexOfEnd = vertexOfEnd } : null;
    }

    /// <summary>Each end not yet taken becomes a vertex, and takes the others near it. Gives the vertex of each end.</summary>
    private int[] MergeEnds()
    {
        var (ends, reach) = (strokes.Ends, Merging * Snap);
        var (vertexOf, boxes) = (new int[ends.Count], new Box[ends.Count]);
        if (ends.Count == 0)
            return vertexOf;
        for (var i = 0; i < boxes.Length; i++)
            (vertexOf[i], boxes[i]) = (NoVertex, Box.At(ends[i].At));
        var endTree = new BoxTree(boxes);
        for (var i = 0; i < ends.Count; i++)
        {
            if (vertexOf[i] != NoVertex)
                continue;
            var (at, isSmooth) = ends[i];
            for (var near = endTree.Near(at); near.Next(reach, out var j); )
                if (vertexOf[j] == NoVertex && (ends[j].At - at).Length <= reach)
                    (vertexOf[j], isSmooth) = (points.Count, isSmooth && ends[j].IsSmooth);
            points.Add(strokes.Problem.IsAxisymmetric && at.X <= reach ? at with { X = 0 } : at);
            kinds.Add(isSmooth ? VertexKind.Smooth : VertexKind.Corner);
        }
        tree = BoxTree.Of(CollectionsMarshal.AsSpan(points));
        return vertexOf;
    }

    private void CutBetween(Stroke stroke, int from, int to)
    {
        if (from == to)
            return;
        FindStops(stroke.Course, from, to);
        var previous = new Stop(0, from);
        foreach (var stop in stops)
        {
            Join(stroke, previous, stop);
            previous = stop;
        }
        Join(stroke, previous, new(stroke.Course.Length, to));
    }

    private void CutCircle(Stroke stroke)
    {
        var circle = stroke.Course;
        if (1 / circle.Curvature <= Merging * Snap)
            return;
        FindStops(circle, NoVertex, NoVertex);
        if (stops.Count == 0)
        {
            stops.Add(NewStop(0, circle.From));
            stops.Add(NewStop(circle.Length / 2, circle.From - new Point(2 / circle.Curvature, 0)));
        }
        for (var i = 1; i < stops.Count; i++)
            Join(stroke, stops[i - 1], stops[i]);
        Join(stroke, stops[^1], new(stops[0].Along + circle.Length, stops[0].Vertex));
    }

    /// <summary>Lists the vertices that lie on a course, other than its ends, in order along it.</summary>
    private void FindStops(in Course course, int from, int to)
    {
        stops.Clear();
        if (tree is null)
            return;
        for (var near = tree.Near(course); near.Next(Snap, out var vertex); )
            if (vertex != from && vertex != to && course.DistanceTo(points[vertex]) <= Snap)
                stops.Add(new(course.Nearest(points[vertex]), vertex));
        if (stops.Count > 1)
            stops.Sort((a, b) => a.Along != b.Along ? a.Along.CompareTo(b.Along) : a.Vertex - b.Vertex);
    }

    /// <summary>Adds the edge between two stops; or two, cut at the middle, where it would pass half a turn.</summary>
    private void Join(Stroke stroke, Stop from, Stop to)
    {
        if (stroke.Course.IsGeneral)
        {
            var part = stroke.Curve.Part(from.Along, to.Along, points[from.Vertex], points[to.Vertex]);
            edges.Add(new(stroke.Boundary, from.Vertex, to.Vertex, part, Edge.NoFace, Edge.NoFace));
            return;
        }
        var sweep = stroke.Course.Sweep * ((to.Along - from.Along) / stroke.Course.Length);
        if (Math.Abs(sweep) <= Math.PI + Snap * Math.Abs(stroke.Course.Curvature) / 2)
        {
            Add(stroke, from.Vertex, to.Vertex, sweep);
            return;
        }
        var along = (from.Along + to.Along) / 2;
        var middle = NewStop(along, stroke.Course.At(along)).Vertex;
        Add(stroke, from.Vertex, middle, sweep / 2);
        Add(stroke, middle, to.Vertex, sweep / 2);
    }

    private void Add(Stroke stroke, int from, int to, double sweep)
    {
        var curve = new Curve(points[from], points[to], Math.Clamp(sweep, -Math.PI, Math.PI));
        edges.Add(new(stroke.Boundary, from, to, curve, Edge.NoFace, Edge.NoFace) { Kind = stroke.Kind });
    }

    private Stop NewStop(double along, Point point)
    {
        points.Add(point);
        kinds.Add(VertexKind.Smooth);
        return new(along, points.Count - 1);
    }

    /// <summary>A vertex on a stroke, at an arc length from its start.</summary>
    private sealed record Stop(double Along, int Vertex);
}
