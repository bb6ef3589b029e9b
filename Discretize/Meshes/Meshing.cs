using LanguageExt;

namespace HybridBem;

/// <summary>The second stage: from a geometry to a mesh.</summary>
public static class Meshing
{
    /// <summary>The paper's mesh: equal straight elements on each side and on each patch's arc.</summary>
    /// <returns>The mesh, or every fault in the options: a patch with no corner or no room, or too many elements.</returns>
    public static Fin<Mesh> Uniform(Geometry geometry, MeshOptions options) =>
        FixedMeshing.Build(geometry, options, (_, share) => share);

    /// <summary>The paper's mesh, with the elements of each side spaced by a function of your own.</summary>
    /// <param name="geometry">What to mesh.</param>
    /// <param name="options">The basis, the patches, and the size or counts that set how many elements each edge has.</param>
    /// <param name="spacing">
    /// For an edge, a rising map of [0, 1] onto itself. Of n elements, the i-th ends at the share spacing(edge, i/n) of
    /// the way along what the patches leave of the edge.
    /// </param>
    public static Fin<Mesh> Graded(Geometry geometry, MeshOptions options, Func<Edge, double, double> spacing) =>
        FixedMeshing.Build(geometry, options, spacing);

    /// <summary>
    /// A patch on every corner and high-order elements between them, chosen from the geometry and the data alone. The
    /// error is usually near the tolerance, but only the refinement loop, which starts from this mesh, promises that.
    /// </summary>
    public static Fin<Mesh> HighOrder(Geometry geometry, double tolerance) =>
        Plan.For(geometry, tolerance).Bind(plan => plan.ToMesh());
}
