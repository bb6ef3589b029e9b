namespace HybridBem;

/// <summary>
/// The patches, and the elements that bound what is left of each face. The paper's meshes and the automatic
/// high-order ones are both values of this type; <see cref="Meshing"/> makes them.
/// </summary>
public sealed record Mesh
{
    internal Mesh(DataScale scale) => Scale = scale;

    /// <summary>What was meshed.</summary>
    public Geometry Geometry => Scale.Geometry;

    /// <summary>The elements, face after face and loop after loop, each loop in order.</summary>
    public ImmutableArray<Element> Elements { get; internal init; } = [];

    /// <summary>The collocation points, in the order of their elements.</summary>
    public ImmutableArray<Node> Nodes { get; internal init; } = [];

    /// <summary>The number of values of q, which is that of G's columns. Split corners have two.</summary>
    public int FluxNodeCount { get; internal init; }

    /// <summary>The patches, in the order of their wedges.</summary>
    public ImmutableArray<SingularPatch> Patches { get; internal init; } = [];

    /// <summary>True for the paper's constant or linear elements, which meet the patches by equations (15) and (16).</summary>
    public bool IsLowOrder => Elements[0].Basis.IsLowOrder;

    internal bool IsContinuous => Elements[0].Basis == Basis.Linear;

    internal DataScale Scale { get; }

    /// <summary>The relative error that the integrals and the compression are allowed.</summary>
    internal double Precision { get; init; }

    /// <summary>Face f has the elements from FaceElements[f] up to FaceElements[f + 1].</summary>
    internal int[] FaceElements { get; init; } = [];

    /// <summary>For each element, the one on the other side of its edge, or -1.</summary>
    internal int[] Twins { get; init; } = [];

    /// <summary>For each element, the one that it is joined to across an interface, a seam or a cut, or -1.</summary>
    internal int[] Mates { get; init; } = [];

    internal MeshCells Cells { get; init; } = null!;

    /// <summary>The plan at each vertex of an automatic mesh.</summary>
    internal CornerPlan[] Corners { get; init; } = [];

    /// <summary>Where faces are large, this mesh with elements on the cuts that part them.</summary>
    internal Lazy<Mesh>? Cut { get; init; }

    /// <summary>The course and direction of each element on a cut. Those come last.</summary>
    internal Side[] CutSides { get; init; } = [];

    /// <summary>For each element, the one before it in its loop.</summary>
    internal int[] Previous { get; init; } = [];

    /// <summary>For each load, the sides' data at the nodes, by <see cref="Element.Offset"/>.</summary>
    internal double[][] Data { get; init; } = [];

    /// <summary>True for the same geometry, elements and patches.</summary>
    public bool Equals(Mesh? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && Geometry == other.Geometry
            && Elements.SameAs(other.Elements)
            && Patches.Select(Outline).SequenceEqual(other.Patches.Select(Outline))
        );

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Elements.Length, Nodes.Length, Patches.Length);

    /// <summary>Its size.</summary>
    public override string ToString() =>
        $"Mesh of {Elements.Length} elements, {Nodes.Length} nodes and {Patches.Length} patches";

    /// <summary>The edge or cut that an element lies on; null on an arc.</summary>
    internal Side? CourseOf(int element) =>
        element - (Elements.Length - CutSides.Length) is >= 0 and var cut ? CutSides[cut] : Elements[element].Side;

    /// <summary>The kind of edge that an element lies on. Arcs and cuts count as drawn.</summary>
    internal EdgeKind KindOf(Element element) => element.Side is { } side ? Geometry.Edges[side.Edge].Kind : default;

    /// <summary>The length that an element's node stands for; about the axis, the area.</summary>
    internal double Measure(Element element, int j) =>
        element.HalfLength * element.Basis.Weights[j] * Geometry.Girth(Nodes[element.Values[j]].At);

    /// <summary>The first node of a face; of none, for the face after the last.</summary>
    internal int FirstNode(int face) =>
        face < Geometry.Faces.Length ? Elements[FaceElements[face]].Values.First : Nodes.Length;

    /// <summary>The condition on an element of a side; null on an arc or a cut.</summary>
    internal Condition? ConditionOn(Element element) =>
        element.Side is { } side ? Geometry.BoundaryOf(side).Condition : null;

    private static (int, double, int) Outline(SingularPatch patch) => (patch.Wedge, patch.Radius, patch.Terms);
}
