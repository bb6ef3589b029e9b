using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>The boundaries cut into edges that have no vertex but at their ends. No edge knows its faces yet.</summary>
internal sealed class Drawing
{
    private const int NoEnd = -1;

    // The ends of the strokes as given, and the vertex that each became. A circle has no ends.
    private readonly List<Point> ends = [];
    private readonly List<Stroke> strokes = [];
    private int[] vertexOfEnd = [];

    private Drawing() { }

    /// <summary>The vertices: first the corners, then the points that only cut circles and long arcs.</summary>
    public List<Point> Points { get; } = [];

    /// <summary>How many of the points are corners.</summary>
    public int Corners { get; private set; }

    public List<Edge> Edges { get; } = [];

    /// <summary>The course of each edge.</summary>
    public Course[] Courses { get; private set; } = [];

    /// <summary>The distance within which two points are one.</summary>
    public double Snap { get; private set; }

    /// <summary>The drawing of a problem whose shapes have passed their checks; null, with faults, if it has none.</summary>
    public static Drawing? Of(Problem problem, Faults faults)
    {
        var (drawing, before) = (new Drawing(), faults.Count);
        for (var i = 0; i < problem.Boundaries.Length; i++)
            drawing.Trace(i, problem.Boundaries[i].Shape);
        var bounds = drawing.Bounds();
        if (!ShapeChecks.Extent(bounds, faults))
            return null;

        drawing.Snap = Rounding.SnapIn(bounds);
        var tree = drawing.ends.Count == 0 ? null : drawing.MergeEnds();
        drawing.CutStrokes(tree, problem, faults);
        drawing.Courses = new Course[drawing.Edges.Count];
        for (var e = 0; e < drawing.Courses.Length; e++)
            drawing.Courses[e] = new(drawing.Edges[e].Curve);
        return faults.Count == before ? drawing : null;
    }

    /// <summary>The drawing of edges that already meet only at their ends, all of which are corners.</summary>
    public static Drawing Planar(List<Point> points, List<Edge> edges, double snap)
    {
        var drawing = new Drawing
        {
            Corners = points.Count,
            Snap = snap,
            Courses = new Course[edges.Count],
        };
        drawing.Points.AddRange(points);
        drawing.Edges.AddRange(edges);
        for (var e = 0; e < edges.Count; e++)
            drawing.Courses[e] = new(edges[e].Curve);
        return drawing;
    }

    private void Trace(int boundary, Shape shape)
    {
        switch (shape)
        {
            case PolylineShape { Points: var points }:
                ends.Add(points[0]);
                for (var i = 1; i < points.Length; i++)
                    TraceTo(boundary, points[i], 0);
                break;
            case ArcShape arc:
                ends.Add(arc.From);
                TraceTo(boundary, arc.To, ShapeChecks.SweepOf(arc));
                break;
            case CircleShape circle:
                strokes.Add(new(boundary, NoEnd, new(circle.Center, circle.Radius)));
                break;
        }
    }

    private void TraceTo(int boundary, Point point, double sweep)
    {
        if ((point - ends[^1]).Length == 0)
            return;
        strokes.Add(new(boundary, ends.Count - 1, new(new Curve(ends[^1], point, sweep))));
        ends.Add(point);
    }

    private Box Bounds()
    {
        var boxes = new Box[strokes.Count];
        for (var i = 0; i < boxes.Length; i++)
            boxes[i] = strokes[i].Course.Bounds;
        return Box.Around(boxes, new(1, 0));
    }

    /// <summary>Each end not yet taken becomes a vertex, and takes the others within the snapping distance.</summary>
    /// <returns>The tree of these vertices.</returns>
    private BoxTree MergeEnds()
    {
        var tree = BoxTree.Of(CollectionsMarshal.AsSpan(ends));
        vertexOfEnd = new int[ends.Count];
        Array.Fill(vertexOfEnd, NoEnd);
        for (var i = 0; i < ends.Count; i++)
        {
            if (vertexOfEnd[i] != NoEnd)
                continue;
            for (var near = tree.Near(ends[i]); near.Next(Snap, out var j); )
                if (vertexOfEnd[j] == NoEnd && (ends[j] - ends[i]).Length <= Snap)
                    vertexOfEnd[j] = Points.Count;
            Points.Add(ends[i]);
        }
        Corners = Points.Count;
        return BoxTree.Of(CollectionsMarshal.AsSpan(Points));
    }

    private void CutStrokes(BoxTree? tree, Problem problem, Faults faults)
    {
        var (stops, firstEdge) = (new List<Stop>(), 0);
        for (var i = 0; i < strokes.Count; i++)
        {
            var stroke = strokes[i];
            if (stroke.Start == NoEnd)
                CutCircle(stroke, tree, stops);
            else
                CutBetweenEnds(stroke, tree, stops);
            if (i + 1 < strokes.Count && strokes[i + 1].Boundary == stroke.Boundary)
                continue;
            if (Edges.Count == firstEdge)
                ShapeChecks.TooSmall(problem, stroke.Boundary, stroke.Course.From, Snap, faults);
            firstEdge = Edges.Count;
        }
    }

    private void CutBetweenEnds(Stroke stroke, BoxTree? tree, List<Stop> stops)
    {
        var (from, to) = (vertexOfEnd[stroke.Start], vertexOfEnd[stroke.Start + 1]);
        if (from == to)
            return;
        FindStops(stroke.Course, from, to, tree, stops);
        var previous = new Stop(0, from);
        foreach (var stop in stops)
        {
            Join(stroke, previous, stop);
            previous = stop;
        }
        Join(stroke, previous, new(stroke.Course.Length, to));
    }

    private void CutCircle(Stroke stroke, BoxTree? tree, List<Stop> stops)
    {
        var circle = stroke.Course;
        if (1 / circle.Curvature <= 2 * Snap)
            return;
        FindStops(circle, NoEnd, NoEnd, tree, stops);
        if (stops.Count == 0)
        {
            stops.Add(Cut(0, circle.From));
            stops.Add(Cut(circle.Length / 2, circle.From - new Point(2 / circle.Curvature, 0)));
        }
        for (var i = 1; i < stops.Count; i++)
            Join(stroke, stops[i - 1], stops[i]);
        Join(stroke, stops[^1], new(stops[0].Along + circle.Length, stops[0].Vertex));
    }

    /// <summary>Lists the vertices that lie on a course, other than its ends, in order along it.</summary>
    private void FindStops(in Course course, int from, int to, BoxTree? tree, List<Stop> stops)
    {
        stops.Clear();

        // A planar drawing has few edges for each vertex. Past that, strokes overlap, and those cut so far will show it.
        if (tree is null || Edges.Count > 8 * (ends.Count + strokes.Count))
            return;
        for (var near = tree.Near(course.Bounds); near.Next(Snap, out var vertex); )
            if (vertex != from && vertex != to && course.DistanceTo(Points[vertex]) <= Snap)
                stops.Add(new(course.Nearest(Points[vertex]), vertex));
        if (stops.Count > 1)
            stops.Sort((a, b) => a.Along != b.Along ? a.Along.CompareTo(b.Along) : a.Vertex - b.Vertex);
    }

    /// <summary>Adds the edge between two stops; or two, cut at the middle, where it would pass half a turn.</summary>
    private void Join(Stroke stroke, Stop from, Stop to)
    {
        var sweep = stroke.Course.Sweep * ((to.Along - from.Along) / stroke.Course.Length);
        if (Math.Abs(sweep) <= Math.PI + Snap * Math.Abs(stroke.Course.Curvature) / 2)
        {
            Add(stroke.Boundary, from.Vertex, to.Vertex, sweep);
            return;
        }
        var along = (from.Along + to.Along) / 2;
        var middle = Cut(along, stroke.Course.At(along)).Vertex;
        Add(stroke.Boundary, from.Vertex, middle, sweep / 2);
        Add(stroke.Boundary, middle, to.Vertex, sweep / 2);
    }

    private void Add(int boundary, int from, int to, double sweep)
    {
        var curve = new Curve(Points[from], Points[to], Math.Clamp(sweep, -Math.PI, Math.PI));
        Edges.Add(new(boundary, from, to, curve, Edge.NoFace, Edge.NoFace));
    }

    private Stop Cut(double along, Point point)
    {
        Points.Add(point);
        return new(along, Points.Count - 1);
    }

    /// <summary>A side of a polyline or an arc, from the end <c>Start</c> to the next; or a circle.</summary>
    private sealed record Stroke(int Boundary, int Start, Course Course);

    /// <summary>A vertex on a stroke, at an arc length from its start.</summary>
    private sealed record Stop(double Along, int Vertex);
}
