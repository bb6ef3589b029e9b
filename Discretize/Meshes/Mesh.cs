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

    /// <summary>For each element, the one before it in its loop.</summary>
    internal int[] Previous { get; init; } = [];

    /// <summary>For each load, the sides' data at the nodes, by <see cref="Element.Offset"/>.</summary>
    internal double[][] Data { get; init; } = [];

    /// <summary>The first node of a face; of none, for the face after the last.</summary>
    internal int FirstNode(int face) =>
        face < Geometry.Faces.Length ? Elements[FaceElements[face]].Values.First : Nodes.Length;

    /// <summary>The condition on an element of a side; null on an arc.</summary>
    internal Condition? ConditionOn(Element element) =>
        element.Side is { } side ? Geometry.BoundaryOf(side).Condition : null;
}
