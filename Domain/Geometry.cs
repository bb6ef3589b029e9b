namespace HybridBem;

/// <summary>A problem, checked once and cut into vertices, edges, faces and wedges.</summary>
public sealed partial record Geometry
{
    private Geometry() { }

    /// <summary>The problem as stated.</summary>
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

    /// <summary>The course of a side, with its face on the left.</summary>
    public Curve CurveOf(Side side) => side.Reversed ? Edges[side.Edge].Curve.Reversed : Edges[side.Edge].Curve;

    /// <summary>The boundary that a side belongs to.</summary>
    public Boundary BoundaryOf(Side side) => Problem.Boundaries[Edges[side.Edge].Boundary];
}
