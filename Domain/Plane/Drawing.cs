namespace HybridBem;

/// <summary>What kind of point a vertex of a drawing is.</summary>
internal enum VertexKind
{
    /// <summary>It only cuts a smooth boundary into edges.</summary>
    Smooth,

    Corner,

    /// <summary>It is on a frame or a horizon, so that its angles are no user's corner.</summary>
    Far,
}

/// <summary>The boundaries cut into edges that have no vertex but at their ends.</summary>
/// <param name="points">The vertices.</param>
/// <param name="kinds">The kind of each.</param>
/// <param name="edges">The edges.</param>
/// <param name="snap">The distance within which two points are one.</param>
internal sealed class Drawing(List<Point> points, List<VertexKind> kinds, List<Edge> edges, double snap)
{
    public List<Point> Points => points;

    public List<VertexKind> Kinds => kinds;

    public List<Edge> Edges => edges;

    public double Snap => snap;

    /// <summary>The course of each edge.</summary>
    public Course[] Courses { get; } = CoursesOf(edges);

    /// <summary>The vertex that each of the strokes' ends became.</summary>
    public int[] VertexOfEnd { get; init; } = [];

    /// <summary>The drawing of edges that already meet only at their ends, all of which are corners.</summary>
    public static Drawing Planar(List<Point> points, List<Edge> edges, double snap) =>
        new(points, points.ConvertAll(_ => VertexKind.Corner), edges, snap);

    /// <summary>The drawing of other edges between the same vertices.</summary>
    public Drawing With(List<Edge> others) => new(points, kinds, others, snap);

    /// <summary>Makes a corner of each smooth vertex at which more happens than one boundary running on.</summary>
    public Drawing WithJunctions()
    {
        var (degree, boundary) = (new int[points.Count], new int[points.Count]);
        var marked = new List<VertexKind>(kinds);
        foreach (var edge in edges)
        foreach (var vertex in (ReadOnlySpan<int>)[edge.From, edge.To])
        {
            var isJunction = ++degree[vertex] > 2 || (degree[vertex] == 2 && boundary[vertex] != edge.Boundary);
            boundary[vertex] = edge.Boundary;
            if (edge.Kind is EdgeKind.Horizon or EdgeKind.Void)
                marked[vertex] = VertexKind.Far;
            else if (isJunction && marked[vertex] == VertexKind.Smooth)
                marked[vertex] = VertexKind.Corner;
        }
        for (var vertex = 0; vertex < marked.Count; vertex++)
            if (marked[vertex] != kinds[vertex])
                return new(points, marked, edges, snap);
        return this;
    }

    private static Course[] CoursesOf(List<Edge> edges)
    {
        var courses = new Course[edges.Count];
        for (var e = 0; e < courses.Length; e++)
            courses[e] = new(edges[e].Curve);
        return courses;
    }
}
