using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>A drawing whose edges each border a solved face, renumbered: the vertices, edges, faces and wedges of a geometry.</summary>
internal sealed class Layout
{
    private readonly Problem problem;
    private readonly Drawing drawing;
    private readonly HalfEdges halves;
    private readonly int outside;

    // The drawing's number of each new vertex.
    private readonly List<int> drawnVertex = [];

    /// <summary>The layout of a drawing whose edges know their faces. Those that carry no elements must come last.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="drawing">The drawing.</param>
    /// <param name="outside">The unbounded face, or <see cref="Edge.NoFace"/>.</param>
    /// <param name="same">An arrangement of just these edges, whose work can be used again; or null.</param>
    public Layout(Problem problem, Drawing drawing, int outside, Arrangement? same)
    {
        (this.problem, this.drawing, this.outside, halves) = (problem, drawing, outside, same?.Halves ?? new(drawing));
        Edges = Renumbered();

        var (faceOf, meshed, drawn) = (new int[2 * Edges.Length], 0, 0);
        for (var e = 0; e < Edges.Length; e++)
        {
            (faceOf[2 * e], faceOf[2 * e + 1]) = (Edges[e].Left, Edges[e].Right);
            meshed += Edges[e].IsMeshed ? 1 : 0;
            drawn += Edges[e].Kind == EdgeKind.Drawn ? 1 : 0;
        }
        var courses = meshed == Edges.Length ? drawing.Courses : drawing.Courses[..meshed];
        var tree = same is not null && meshed == Edges.Length ? same.Tree : BoxTree.Of(courses);
        Locator = new(courses, tree, faceOf, outside, drawing.Snap, problem.IsAxisymmetric);
        Reach = SizeOf(drawing.Courses);
        Size = drawn == Edges.Length ? Reach : SizeOf([.. courses.Where((_, e) => Edges[e].Kind == EdgeKind.Drawn)]);
    }

    public ImmutableArray<Edge> Edges { get; }

    public Locator Locator { get; }

    public double Size { get; }

    public double Reach { get; }

    public ImmutableArray<Vertex> Vertices()
    {
        var vertices = new Vertex[drawnVertex.Count];
        for (var v = 0; v < vertices.Length; v++)
        {
            var at = drawing.Points[drawnVertex[v]];
            var bound = problem.IsAxisymmetric && at.X > 0 ? at.X : double.PositiveInfinity;
            foreach (var half in halves.Leaving(drawnVertex[v]))
                bound = Math.Min(bound, (drawing.Points[halves.Origin(half ^ 1)] - at).Length);
            var isCorner = drawing.Kinds[drawnVertex[v]] == VertexKind.Corner;
            vertices[v] = new(at, Locator.Clearance(at, v, Edges.AsSpan(), bound), isCorner);
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(vertices);
    }

    public ImmutableArray<Face> Faces(Components components)
    {
        var count = Math.Max(1, problem.Regions.Length);
        var (sides, isEndless, isTaken) = (new List<Side>[count], new bool[count], new bool[halves.Count]);
        for (var start = 0; start < halves.Count; start++)
        {
            if (FaceOf(start) is var face && face == Edge.NoFace)
                continue;
            isEndless[face] |= Edges[start / 2].Kind == EdgeKind.Horizon;
            for (var half = start; !isTaken[half]; half = halves.Next(half))
            {
                isTaken[half] = true;
                (sides[face] ??= []).Add(SideOf(half));
            }
        }

        var faces = new Face[count];
        for (var f = 0; f < faces.Length; f++)
        {
            var region = problem.Regions.IsEmpty ? null : problem.Regions[f];
            var (conductivity, anisotropy) = MaterialOf(region);
            var loops = ImmutableCollectionsMarshal.AsImmutableArray(sides[f].ToArray());
            faces[f] = new(region?.Name, conductivity, f == outside, loops, components.Of(f), components.IsFixed(f))
            {
                Anisotropy = anisotropy,
                IsEndless = isEndless[f],
            };
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(faces);
    }

    public ImmutableArray<Wedge> Wedges()
    {
        var wedges = new List<Wedge>(drawnVertex.Count);
        for (var v = 0; v < drawnVertex.Count; v++)
        {
            var leaving = halves.Leaving(drawnVertex[v]);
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

    /// <summary>√det of a region's tensor, and the tensor over that unless it is the identity.</summary>
    private static (double Conductivity, Tensor? Anisotropy) MaterialOf(Region? region)
    {
        if (region?.Anisotropy is not { } tensor)
            return (region?.Conductivity ?? 1, null);
        if (tensor.Xy == 0 && tensor.Xx == tensor.Yy)
            return (region.Conductivity * tensor.Xx, null);
        var scaled = 1 / tensor.Xx * tensor;
        var mean = Math.Sqrt(scaled.Determinant);
        return (region.Conductivity * tensor.Xx * mean, 1 / mean * scaled);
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

    private static Side SideOf(int half) => new(half / 2, (half & 1) == 1);

    private ImmutableArray<Edge> Renumbered()
    {
        var (edges, numberOf) = (new Edge[drawing.Edges.Count], new int[drawing.Points.Count]);
        Array.Fill(numberOf, -1);
        for (var e = 0; e < edges.Length; e++)
            edges[e] = drawing.Edges[e] with { From = Number(drawing.Edges[e].From), To = Number(drawing.Edges[e].To) };
        return ImmutableCollectionsMarshal.AsImmutableArray(edges);

        int Number(int vertex)
        {
            if (numberOf[vertex] < 0)
            {
                numberOf[vertex] = drawnVertex.Count;
                drawnVertex.Add(vertex);
            }
            return numberOf[vertex];
        }
    }

    private ImmutableArray<Sector> Sectors(ReadOnlySpan<int> leaving, int first, int count)
    {
        var sectors = new Sector[count];
        for (var i = 0; i < count; i++)
        {
            var (from, to) = (leaving[(first + i) % leaving.Length], leaving[(first + i + 1) % leaving.Length]);
            sectors[i] = new(FaceOf(from), SideOf(from), SideOf(to ^ 1), halves.AngleAfter(from));
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(sectors);
    }

    private int FaceOf(int half) => (half & 1) == 0 ? Edges[half / 2].Left : Edges[half / 2].Right;

    private bool IsInterface(int half) =>
        problem.Boundaries[Edges[half / 2].Boundary].Condition is InterfaceCondition or ContactCondition;
}
