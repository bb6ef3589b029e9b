namespace HybridBem;

/// <summary>A problem, checked once and cut into vertices, edges, faces and wedges.</summary>
public sealed partial record Geometry
{
    /// <summary>A point is at a corner within this share of its coordinates, which is a few roundings.</summary>
    private const double SamePoint = 1e-15;

    private readonly Locator locator;
    private readonly BoxTree vertexTree;
    private readonly double[] areas;

    private Geometry(Locator locator, BoxTree vertexTree, double[] areas, Cusps cusps) =>
        (this.locator, this.vertexTree, this.areas, Cusps) = (locator, vertexTree, areas, cusps);

    /// <summary>The problem as stated, solids included.</summary>
    public Problem Stated { get; private init; } = null!;

    /// <summary>What is valid in the problem but probably not meant, after what its reader noted.</summary>
    public ImmutableArray<string> Warnings { get; private init; } = [];

    /// <summary>The problem as boundaries and regions, which edges and faces refer to: its solids are painted.</summary>
    public Problem Problem { get; private init; } = Problem.Of();

    /// <summary>The ends of the edges.</summary>
    public ImmutableArray<Vertex> Vertices { get; private init; } = [];

    /// <summary>The pieces of boundary that touch a solved face, in the order and direction of the problem.</summary>
    public ImmutableArray<Edge> Edges { get; private init; } = [];

    /// <summary>The solved faces, in the order of the problem's regions.</summary>
    public ImmutableArray<Face> Faces { get; private init; } = [];

    /// <summary>The wedges at every vertex, in the order of the vertices.</summary>
    public ImmutableArray<Wedge> Wedges { get; private init; } = [];

    /// <summary>
    /// The sets of data to solve for: the problem's own; then one for each terminal, with that terminal at 1 and all
    /// other data 0; then any further ones.
    /// </summary>
    public ImmutableArray<Load> Loads { get; private init; } = [];

    /// <summary>A length above the diameter, by a small factor, that moving, turning or mirroring doesn't change.</summary>
    public double Size { get; private init; }

    internal Cusps Cusps { get; }

    /// <summary>A length above the diameter, horizons included. <see cref="Size"/> leaves out the endless parts.</summary>
    internal double Reach { get; private init; }

    /// <summary>A bound on the relative error that comes from closing endless faces; 0 where there are none.</summary>
    internal double Truncation { get; private init; }

    /// <summary>The pieces of plain interfaces that have one face on both sides, in the order and direction drawn.</summary>
    internal ImmutableArray<Gauge> Gauges { get; private init; } = [];

    /// <summary>Where faces are endless, the square in which the horizons don't show in u.</summary>
    private Box? Sight { get; init; }

    /// <summary>True when both come from equal problems, and have equal loads.</summary>
    public bool Equals(Geometry? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Stated == other.Stated && Reach == other.Reach && Loads.SameAs(other.Loads));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Edges.Length, Size);

    /// <summary>The numbers of its parts, and its size.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Geometry {{ Vertices = {Vertices.Length}, Edges = {Edges.Length}, Faces = {Faces.Length}, Loads = {Loads.Length}, Size = {Size:G6} }}"
        );

    /// <summary>False for a point so far out in an endless face that the horizon would show in u.</summary>
    internal bool IsInSight(Point point) => Sight is not { } sight || sight.SquaredGap(point) == 0;

    /// <summary>The length of the ring through a point of a body of revolution; 1 in the plane.</summary>
    internal double Girth(Point point) => Problem.IsAxisymmetric ? Math.Tau * point.X : 1;

    /// <summary>True when an edge is the far part of a boundary through which a load's flux is infinite.</summary>
    internal bool HasEndlessFlux(int edge, int load) =>
        Edges[edge].Kind == EdgeKind.Endless && Loads[load].EndlessFluxes.Contains(Edges[edge].Boundary);

    /// <summary>The course of a side, with its face on the left.</summary>
    public Curve CurveOf(Side side) => side.Reversed ? Edges[side.Edge].Curve.Reversed : Edges[side.Edge].Curve;

    /// <summary>The boundary that a side belongs to.</summary>
    public Boundary BoundaryOf(Side side) => Problem.Boundaries[Edges[side.Edge].Boundary];

    /// <summary>
    /// The solved face that holds a point, and the nearest edge. A point on a boundary, or outside every solved face by
    /// no more than the distance within which ends are one point, counts as in the nearest face.
    /// </summary>
    internal Location Locate(Point point) => locator.Locate(point);

    /// <summary>The index of the vertex nearest to a point; the lowest, where several are as near.</summary>
    internal int NearestVertex(Point point)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (var near = vertexTree.Near(point); near.Next(least, out var vertex); )
        {
            var distance = (Vertices[vertex].At - point).Length;
            if (distance < least || (distance == least && vertex < nearest))
                (nearest, least) = (vertex, distance);
        }
        return nearest;
    }

    /// <summary>The corner that a point is at, to rounding; else null.</summary>
    internal int? CornerAt(Point point, int vertex) =>
        Vertices[vertex] is { IsCorner: true, At: var at } && (point - at).Length <= SamePoint * (Size + point.Length)
            ? vertex
            : null;

    /// <summary>A boundary as messages name it: <c>boundary 3</c>, or <c>boundary 3 ("rim")</c>.</summary>
    internal string Describe(int boundary) => Faults.Describe(Problem, boundary);

    /// <summary>The area of a solved face; infinite for the unbounded one, and out to the horizon for an endless one.</summary>
    internal double AreaOf(int face) => areas[face];

    /// <summary>The volume of a solved face of a body of revolution, ∮ π x² dy; its area in the plane.</summary>
    internal double VolumeOf(int face)
    {
        const int Splits = 50;
        if (!Problem.IsAxisymmetric || double.IsInfinity(areas[face]))
            return areas[face];
        var volume = 0.0;
        foreach (var side in Faces[face].Sides)
        {
            var course = new Course(CurveOf(side));
            volume += LineIntegral
                .Of(s => Math.PI * Math.Pow(course.At(s).X, 2) * course.Tangent(s).Y, course, Splits)
                .Net;
        }
        return volume;
    }
}
