namespace HybridBem;

/// <summary>What several laws need to know of a mesh. Like the laws, it uses only what is public.</summary>
internal static class MeshFacts
{
    /// <summary>The paper's integrals are in closed form, and leave only rounding.</summary>
    private const double ClosedForm = 1e-10;

    /// <summary>The relative error allowed in the entries of H and G.</summary>
    public static double IntegralAccuracy(this Mesh mesh) =>
        mesh.IsLowOrder ? ClosedForm : Math.Max(ClosedForm, mesh.Geometry.Problem.Tolerance);

    /// <summary>The rows of H and G, less those on a slit, where one face takes the equation's derivative in its place.</summary>
    public static IEnumerable<(int Row, Node Node)> Rows(this Mesh mesh) =>
        mesh.Nodes.Index().Where(row => !mesh.IsOnSlit(mesh.Elements[row.Item.Element]));

    /// <summary>The conductivity of a face over the root of its determinant.</summary>
    public static Tensor AnisotropyOf(this Geometry geometry, int face) =>
        geometry.Faces[face].Anisotropy ?? new(1, 0, 1);

    /// <summary>The length of the ring through a point of a body of revolution; 1 in the plane.</summary>
    public static double GirthAt(this Geometry geometry, Point point) =>
        geometry.Problem.IsAxisymmetric ? Math.Tau * point.X : 1;

    /// <summary>The unit normal to the right of a curve, which is outward on a side.</summary>
    public static Point NormalAt(this Curve curve, double distance) => curve.Tangent(distance).Turned(-Math.PI / 2);

    private static bool IsOnSlit(this Mesh mesh, Element element) =>
        element.Side is { } side && mesh.Geometry.Edges[side.Edge] is var edge && edge.Left == edge.Right;
}
