using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>The solved part of an arrangement, renumbered: the vertices, edges, faces and wedges of a geometry.</summary>
internal sealed class Layout
{
    private readonly Problem problem;
    private readonly Arrangement arrangement;
    private readonly int[] regionOf;

    // The new number of each of the drawing's edges, and the drawing's number of each new vertex.
    private readonly int[] keptEdge;
    private readonly List<int> drawnVertex = [];

    /// <summary>Keeps the edges that touch a face for which <paramref name="regionOf"/> has a region.</summary>
    public Layout(Problem problem, Arrangement arrangement, int[] regionOf)
    {
        (this.problem, this.arrangement, this.regionOf) = (problem, arrangement, regionOf);
        var drawing = arrangement.Drawing;
        keptEdge = new int[drawing.Edges.Count];
        Edges = KeepEdges();

        var (courses, faceOf) = (new Course[Edges.Length], new int[2 * Edges.Length]);
        for (var e = 0; e < Edges.Length; e++)
            (courses[e], faceOf[2 * e], faceOf[2 * e + 1]) = (new(Edges[e].Curve), Edges[e].Left, Edges[e].Right);
        var tree = Edges.Length == keptEdge.Length ? arrangement.Tree : BoxTree.Of(courses);
        Locator = new(courses, tree, faceOf, regionOf[Arrangement.Outside], drawing.Snap);
        Size = SizeOf(courses);
    }

    public ImmutableArray<Edge> Edges { get; }

    public Locator Locator { get; }

    public double Size { get; }

    private int FaceCount => Math.Max(1, problem.Regions.Length);

    public ImmutableArray<Vertex> Vertices()
    {
        var (drawing, halves) = (arrangement.Drawing, arrangement.Halves);
        var vertices = new Vertex[drawnVertex.Count];
        for (var v = 0; v < vertices.Length; v++)
        {
            var (at, farEnd) = (drawing.Points[drawnVertex[v]], double.PositiveInfinity);
            foreach (var half in halves.Leaving(drawnVertex[v]))
                if (keptEdge[half / 2] >= 0)
                    farEnd = Math.Min(farEnd, (drawing.Points[halves.Origin(half ^ 1)] - at).Length);
            vertices[v] = new(at, Locator.Clearance(at, v, Edges.AsSpan(), farEnd), drawnVertex[v] < drawing.Corners);
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(vertices);
    }

    /// <summary>The area of each solved face; infinite for the unbounded one.</summary>
    public double[] Areas()
    {
        var areas = new double[FaceCount];
        for (var loop = 1; loop < arrangement.Loops; loop++)
            if (FaceOf(arrangement.StartOf(loop)) is var face and not Edge.NoFace)
                areas[face] += arrangement.AreaOf(loop);
        if (regionOf[Arrangement.Outside] != Edge.NoFace)
            areas[regionOf[Arrangement.Outside]] = double.PositiveInfinity;
        return areas;
    }

    public ImmutableArray<Face> Faces()
    {
        var sides = new List<Side>[FaceCount];
        for (var loop = 1; loop < arrangement.Loops; loop++)
        {
            var (start, face) = (arrangement.StartOf(loop), FaceOf(arrangement.StartOf(loop)));
            if (face == Edge.NoFace)
                continue;
            (sides[face] ??= []).Add(SideOf(start));
            for (var half = arrangement.Halves.Next(start); half != start; half = arrangement.Halves.Next(half))
                sides[face].Add(SideOf(half));
        }

        var components = Components();
        var isFixed = new bool[FaceCount];
        foreach (var edge in Edges)
        {
            if (problem.Boundaries[edge.Boundary].Condition is not (ValueCondition or RobinCondition { H: > 0 }))
                continue;
            foreach (var face in (ReadOnlySpan<int>)[edge.Left, edge.Right])
                if (face != Edge.NoFace)
                    isFixed[components.Find(face)] = true;
        }

        var faces = new Face[FaceCount];
        for (var f = 0; f < faces.Length; f++)
        {
            var region = problem.Regions.IsEmpty ? null : problem.Regions[f];
            var (loops, root) = (ImmutableCollectionsMarshal.AsImmutableArray(sides[f].ToArray()), components.Find(f));
            faces[f] = new(region?.Name, region?.Conductivity ?? 1, region is { At: null }, loops, root, isFixed[root]);
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(faces);
    }

    public ImmutableArray<Wedge> Wedges()
    {
        var wedges = new List<Wedge>(drawnVertex.Count);
        for (var v = 0; v < drawnVertex.Count; v++)
        {
            var leaving = arrangement.Halves.Leaving(drawnVertex[v]);
            var isClosed = true;
            for (var i = 0; i < leaving.Length; i++)
            {
                if (IsInterface(leaving[i]))
                    continue;
                isClosed = false;
                if (FaceOf(leaving[i]) == Edge.NoFace)
                    continue;
                var count = 1;
                while (IsInterface(leaving[(i + count) % leaving.Length]))
                    count++;
                wedges.Add(new(v, Sectors(leaving, i, count), false));
            }
            if (isClosed)
                wedges.Add(new(v, Sectors(leaving, 0, leaving.Length), true));
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(wedges.ToArray());
    }

    /// <summary>The diameter of a circle round the edges' centroid that holds them all, with a tenth to spare.</summary>
    private static double SizeOf(Course[] courses)
    {
        var (origin, moment, length, radius) = (courses[0].From, new Point(), 0.0, 0.0);
        foreach (var course in courses)
            (moment, length) = (moment + course.Length * (course.Centroid - origin), length + course.Length);
        foreach (var course in courses)
            radius = Math.Max(radius, course.Farthest(origin + moment / length));
        return 2.2 * radius;
    }

    private ImmutableArray<Edge> KeepEdges()
    {
        var edges = new List<Edge>(keptEdge.Length);
        var keptVertex = new int[arrangement.Drawing.Points.Count];
        Array.Fill(keptVertex, -1);
        for (var e = 0; e < keptEdge.Length; e++)
        {
            var (edge, left, right) = (arrangement.Drawing.Edges[e], FaceOf(2 * e), FaceOf(2 * e + 1));
            keptEdge[e] = left == Edge.NoFace && right == Edge.NoFace ? -1 : edges.Count;
            if (keptEdge[e] >= 0)
                edges.Add(new(edge.Boundary, Keep(edge.From), Keep(edge.To), edge.Curve, left, right));
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(edges.ToArray());

        int Keep(int vertex)
        {
            if (keptVertex[vertex] < 0)
            {
                keptVertex[vertex] = drawnVertex.Count;
                drawnVertex.Add(vertex);
            }
            return keptVertex[vertex];
        }
    }

    private DisjointSets Components()
    {
        var components = new DisjointSets(FaceCount);
        if (FaceCount == 1)
            return components;
        var conductors = new Dictionary<string, int>();
        foreach (var edge in Edges)
        {
            var (boundary, face) = (problem.Boundaries[edge.Boundary], Math.Max(edge.Left, edge.Right));
            if (boundary.Condition is not (InterfaceCondition or FloatingCondition))
                continue;
            if (edge.Left != Edge.NoFace && edge.Right != Edge.NoFace)
                components.Join(edge.Left, edge.Right);
            if (boundary is { Condition: FloatingCondition, Name: { } name } && !conductors.TryAdd(name, face))
                components.Join(conductors[name], face);
        }
        return components;
    }

    private ImmutableArray<Sector> Sectors(ReadOnlySpan<int> leaving, int first, int count)
    {
        var sectors = new Sector[count];
        for (var i = 0; i < count; i++)
        {
            var (from, to) = (leaving[(first + i) % leaving.Length], leaving[(first + i + 1) % leaving.Length]);
            sectors[i] = new(FaceOf(from), SideOf(from), SideOf(to ^ 1), arrangement.Halves.AngleAfter(from));
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(sectors);
    }

    private int FaceOf(int half) => regionOf[arrangement.FaceOf(half)];

    private Side SideOf(int half) => new(keptEdge[half / 2], (half & 1) == 1);

    private bool IsInterface(int half) =>
        problem.Boundaries[arrangement.Drawing.Edges[half / 2].Boundary].Condition is InterfaceCondition;
}
