using LanguageExt;

namespace HybridBem.Tests;

/// <summary>Stages with the kinds of mistake that people make.</summary>
internal static class Broken
{
    /// <summary>Takes ½ for every free term, as if the boundary were smooth at each node.</summary>
    public static Blocks HalfAtCorners(Mesh mesh) =>
        WithH(mesh, (h, i, j) => i == j && mesh.Elements[0].Basis.Order == 2 ? 0.5 : h[i, j]);

    /// <summary>Has every entry of H a little too large, which row sums of 0 can't show.</summary>
    public static Blocks ScaledH(Mesh mesh) => WithH(mesh, (h, i, j) => 1.001 * h[i, j]);

    /// <summary>Leaves out the double layer between the first node and the last.</summary>
    public static Blocks MissingEntry(Mesh mesh) =>
        WithH(mesh, (h, i, j) => (i, j) == (0, h.Columns - 1) ? 0 : h[i, j]);

    /// <summary>Has each element's columns of G in the reverse order, which a uniform q can't show.</summary>
    public static Blocks MirroredG(Mesh mesh)
    {
        var (sound, mirror) = (Blocks.Of(mesh), Enumerable.Range(0, mesh.FluxNodeCount).ToArray());
        foreach (var columns in mesh.Elements.Select(element => element.FluxNodes))
        foreach (var (j, column) in columns.Index())
            mirror[column] = columns[^(j + 1)];
        return Blocks.Of(mesh, sound.H, Matrix.Of(sound.G.Rows, sound.G.Columns, (i, j) => sound.G[i, mirror[j]])).Ok();
    }

    /// <summary>Has G too large by one part in a million.</summary>
    public static Blocks ScaledG(Mesh mesh) =>
        Blocks.Of(mesh) is var sound ? Blocks.Of(mesh, sound.H, Matrix.Of(1.000001 * sound.G.ToMathNet())).Ok() : sound;

    /// <summary>Has the weights of the scaled terms, without their R^μ.</summary>
    public static ImmutableArray<double> ScaledWeights(SingularPatch patch) =>
        [.. Fluxes.TermWeights(patch).Zip(patch.Exponents, (weight, mu) => weight / Math.Pow(patch.Radius, mu))];

    /// <summary>Stops an iteration early: the first half of the unknowns have only half their values.</summary>
    public static Fin<Solution> Unconverged(Mesh mesh) =>
        from solution in Solvers.Dense(LinearSystem.Of(Blocks.Of(mesh)))
        let x = solution.X
        from spoilt in Solution.Of(
            solution.System,
            Matrix.Of(x.Rows, x.Columns, (i, j) => x[i, j] / (2 * i < x.Rows ? 2 : 1))
        )
        select spoilt;

    private static Blocks WithH(Mesh mesh, Func<Matrix, int, int, double> entry)
    {
        var sound = Blocks.Of(mesh);
        return Blocks.Of(mesh, Matrix.Of(sound.H.Rows, sound.H.Columns, (i, j) => entry(sound.H, i, j)), sound.G).Ok();
    }
}
