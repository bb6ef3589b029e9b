using LanguageExt;

namespace HybridBem;

/// <summary>Pictures as SVG documents, with no script, link or embedded image.</summary>
public static class Pictures
{
    /// <summary>u as filled contours in the viridis colours, with the boundaries and a colour bar.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="window">The part to show, whose values set the colours. Left out: <see cref="Window.Around"/>.</param>
    public static string Field(Solution solution, Window? window = null) =>
        FieldPicture.Of(solution, new(window ?? Window.Around(solution.Geometry)));

    /// <summary>The elements and patches, with the boundaries coloured by their conditions, and a legend.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="window">The part to show. Left out: <see cref="Window.Around"/>.</param>
    public static string Mesh(Mesh mesh, Window? window = null) =>
        MeshPicture.Of(mesh, new(window ?? Window.Around(mesh.Geometry)));

    /// <summary>u and the flux along every boundary, one after another. A flux that grows without bound is cut off.</summary>
    public static string Boundary(Solution solution) =>
        BoundaryPicture.Of(solution.Geometry, BoundaryTrace.Of(solution), "the boundaries");

    /// <summary>u and the flux along the boundaries of one name; or a fault if none has it.</summary>
    public static Fin<string> Boundary(Solution solution, string name) =>
        BoundaryTrace
            .Of(solution, name)
            .Map(samples => BoundaryPicture.Of(solution.Geometry, samples, Columns.Name(name, 30)));
}
