using LanguageExt;

namespace HybridBem;

/// <summary>Pictures as SVG documents, with no script, link or embedded image.</summary>
public static class Pictures
{
    /// <summary>u as filled contours in the viridis colours, with the boundaries and a colour bar.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="window">The part to show, whose values set the colours. Left out: <see cref="Window.Focus"/>.</param>
    public static string Field(Solution solution, Window? window = null) =>
        FieldPicture.Of(solution, new(solution.Geometry, window));

    /// <summary>
    /// The size of the gradient, with its peak on the boundaries marked. The scale is cut off where all but 0.3% of the
    /// picture is below it, and is logarithmic where most of the picture is far below that.
    /// </summary>
    /// <inheritdoc cref="Field" path="/param"/>
    public static string Gradient(Solution solution, Window? window = null) =>
        GradientPicture.Of(solution, new(solution.Geometry, window));

    /// <summary>Field lines at equal steps of flux, over the contours of u. In one material they make a flow net of squares.</summary>
    /// <inheritdoc cref="Field" path="/param"/>
    public static string Flow(Solution solution, Window? window = null) =>
        FieldPicture.Flow(solution, new(solution.Geometry, window));

    /// <summary>The elements and patches, with the boundaries coloured by their conditions, and a legend.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="window">The part to show. Left out: <see cref="Window.Focus"/>.</param>
    public static string Mesh(Mesh mesh, Window? window = null) => MeshPicture.Of(mesh, new(mesh.Geometry, window));

    /// <summary>The materials, conductors and conditions with their names, before anything is solved.</summary>
    /// <param name="geometry">The checked problem, from <see cref="Geometry.Of(Problem)"/>.</param>
    /// <param name="window">The part to show. Left out: <see cref="Window.Focus"/>.</param>
    public static string Drawing(Geometry geometry, Window? window = null) => DrawingPicture.Of(new(geometry, window));

    /// <summary>
    /// u and the flux along every boundary in <see cref="Window.Focus"/>, one after another. A flux that grows without
    /// bound is cut off.
    /// </summary>
    public static string Boundary(Solution solution) => Boundary(solution, (Window?)null);

    /// <summary>The same in any window.</summary>
    public static string Boundary(Solution solution, Window? window) =>
        BoundaryPicture.Of(solution.Geometry, BoundaryTrace.Of(solution), window, "the boundaries");

    /// <summary>u and the flux along the boundaries of one name; or a fault if none has it.</summary>
    public static Fin<string> Boundary(Solution solution, string name) => Boundary(solution, name, null);

    /// <summary>The same in any window.</summary>
    public static Fin<string> Boundary(Solution solution, string name, Window? window) =>
        BoundaryTrace
            .Of(solution, name)
            .Map(samples => BoundaryPicture.Of(solution.Geometry, samples, window, Columns.Name(name, 30)));
}
