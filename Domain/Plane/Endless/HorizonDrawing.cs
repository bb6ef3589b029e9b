namespace HybridBem;

/// <summary>Replaces a drawing's frame: it carries the rays on, and joins their ends straight across layers and by arcs round wide gaps.</summary>
/// <param name="far">The framed drawing and its openings.</param>
/// <param name="center">The centre that distances are measured from.</param>
/// <param name="radius">The frame's greater half-width.</param>
/// <param name="channel">The distance at which channels end; 0 if there is none.</param>
/// <param name="wide">The greater distance at which wide openings end; 0 if there is none.</param>
internal sealed class HorizonDrawing(FarField far, Point center, double radius, double channel, double wide)
{
    /// <summary>An edge ends at most this many times as far out as it starts, so that arc lengths keep their digits at its near end.</summary>
    private const double Growth = 64;

    private readonly List<Point> points = [.. far.Drawing.Points];
    private readonly List<VertexKind> kinds = [.. far.Drawing.Kinds];
    private readonly Dictionary<(FarRay Ray, double Distance), int> vertexAt = [];
    private readonly Dictionary<(FarRay Ray, bool IsAfter), double> reach = [];

    /// <summary>The drawing, in which a gap's horizon belongs to the boundary listed for it, or else to the frame's.</summary>
    public Drawing With(Dictionary<FarGap, int> boundaryOf)
    {
        foreach (var opening in far.Openings)
        foreach (var gap in opening.Gaps)
            reach[(gap.From, true)] = reach[(gap.To, false)] = opening.IsWide ? wide : channel;
        var raysOf = reach.Keys.Select(key => key.Ray).Distinct().ToLookup(ray => ray.Edge);
        var edges = new List<Edge>();
        foreach (var (e, edge) in far.Drawing.Edges.Index().Where(pair => pair.Item.Kind != EdgeKind.Horizon))
        {
            foreach (var ray in raysOf[e].Where(ray => ray.At == edge.Curve.From))
                edges.AddRange(Onwards(ray, edge, edge.From).Select(Reversed).Reverse());
            edges.Add(edge);
            foreach (var ray in raysOf[e].Where(ray => ray.At == edge.Curve.To))
                edges.AddRange(Onwards(ray, edge, edge.To));
        }
        var insulated = far.Framed.Problem.Boundaries.Length - 1;
        foreach (var gap in far.Openings.SelectMany(opening => opening.Gaps))
            AddHorizon(gap, boundaryOf.GetValueOrDefault(gap, insulated), edges);
        return new(points, kinds, Paired([.. edges.OrderBy(edge => !edge.IsMeshed)]), far.Drawing.Snap);
    }

    private static Edge Reversed(Edge edge) =>
        edge with
        {
            From = edge.To,
            To = edge.From,
            Curve = edge.Curve.Reversed,
            Left = edge.Right,
            Right = edge.Left,
        };

    /// <summary>The edges that carry a ray on, outwards from its vertex on the frame.</summary>
    private List<Edge> Onwards(FarRay ray, Edge inner, int vertex)
    {
        var (after, before) = (reach.GetValueOrDefault((ray, true)), reach.GetValueOrDefault((ray, false)));
        var (left, right) = vertex == inner.To ? (inner.Left, inner.Right) : (inner.Right, inner.Left);
        var (edges, from) = (new List<Edge>(), radius);
        kinds[vertex] = VertexKind.Smooth;
        foreach (var end in new[] { after, before }.Where(distance => distance > 0).Distinct().Order())
        {
            var steps = (int)Math.Ceiling(Math.Log(end / from, Growth));
            for (var step = 1; step <= steps; step++)
            {
                var distance = step == steps ? end : from * Math.Pow(end / from, (double)step / steps);
                var at = ray.At.Dot(ray.Across) * ray.Across + (center.Dot(ray.Direction) + distance) * ray.Direction;
                var next = vertexAt[(ray, distance)] = Add(at, step == steps ? VertexKind.Far : VertexKind.Smooth);
                var (face, other) = (end <= after ? left : Edge.NoFace, end <= before ? right : Edge.NoFace);
                var kind = inner.IsMeshed ? EdgeKind.Endless : EdgeKind.Axis;
                edges.Add(new(inner.Boundary, vertex, next, new(points[vertex], at), face, other) { Kind = kind });
                vertex = next;
            }
            from = end;
        }
        return edges;
    }

    private void AddHorizon(FarGap gap, int boundary, List<Edge> edges)
    {
        var distance = reach[(gap.From, true)];
        var (from, sweep) = (vertexAt[(gap.From, distance)], gap.IsWide ? Math.PI / 2 : 0);
        for (var quarter = 1; quarter <= Math.Max(1, gap.Quarters); quarter++)
        {
            var to =
                quarter < gap.Quarters
                    ? Add(center + distance * FarRay.DirectionOf(gap.From.Quarter + quarter), VertexKind.Far)
                    : vertexAt[(gap.To, distance)];
            edges.Add(
                new(boundary, from, to, new(points[from], points[to], sweep), gap.Face, Edge.NoFace)
                {
                    Kind = EdgeKind.Horizon,
                }
            );
            from = to;
        }
    }

    private int Add(Point at, VertexKind kind)
    {
        points.Add(at + default(Point)); // Adding 0 turns -0 into 0.
        kinds.Add(kind);
        return points.Count - 1;
    }

    /// <summary>The edges with their partners found again: the two sides of a seam still have the same edges in order.</summary>
    private List<Edge> Paired(List<Edge> edges)
    {
        var indices = Enumerable.Range(0, edges.Count).ToLookup(e => edges[e].Boundary);
        foreach (var (first, second) in PeriodicPairs.Pairs(far.Framed.Problem))
        foreach (var (a, b) in indices[first].Zip(indices[second]))
            (edges[a], edges[b]) = (edges[a] with { Partner = b }, edges[b] with { Partner = a });
        return edges;
    }
}
