namespace HybridBem;

/// <summary>One entry of the sparse part of the matrix.</summary>
internal readonly record struct Entry(int Row, int Column, double Weight);

/// <summary>Consecutive equations that weight the integral equations of consecutive nodes.</summary>
/// <param name="Row">The first of the equations.</param>
/// <param name="Node">The first of the nodes.</param>
/// <param name="Count">How many nodes there are.</param>
/// <param name="Weights">A column for each equation.</param>
/// <param name="Offset">The first node's row of the weights.</param>
internal readonly record struct Projection(int Row, int Node, int Count, Matrix Weights, int Offset)
{
    /// <summary>Adds the equations to a target's rows from one on, given the nodes' residuals from another on.</summary>
    public void Add(Block target, int row, Block residuals, int firstNode)
    {
        using var negated = new Scratch(Weights.Columns, Count);
        for (var l = 0; l < Weights.Columns; l++)
        for (var k = 0; k < Count; k++)
            negated.Block[l, k] = -Weights.Entries[l * Weights.Rows + Offset + k];
        Gemm.Subtract(
            target.Slice(row, 0, Weights.Columns, target.Columns),
            negated.Block,
            residuals.Slice(firstNode, 0, Count, target.Columns)
        );
    }
}

/// <summary>What one cell adds to the equations, beside the integral equations that its nodes have to themselves.</summary>
/// <param name="Projections">The weights on the nodes of its arcs.</param>
/// <param name="Entries">Its entries of the sparse part.</param>
/// <param name="Sums">Its right-hand sides that aren't 0, as entries whose column is the load.</param>
/// <param name="Constant">The unknown of the constant in its integral equation, or -1.</param>
internal sealed record CellEquations(Projection[] Projections, Entry[] Entries, Entry[] Sums, int Constant);

/// <summary>
/// The linear system in factored form. The traces give u and q at the nodes from the unknowns x. An equation is a sum of
/// the nodes' integral equations H u - G q = constant, and of sparse entries. Each unknown comes with one equation.
/// </summary>
/// <param name="Mesh">The mesh.</param>
/// <param name="Backgrounds">By load, then by face.</param>
/// <param name="Values">u at the nodes.</param>
/// <param name="Fluxes">q at the flux nodes.</param>
/// <param name="Known">For each load, the known parts of both less the background.</param>
/// <param name="Unknowns">What each unknown stands for.</param>
/// <param name="Rows">For each node, the equation that is its integral equation alone, or -1.</param>
/// <param name="Cells">What each cell adds.</param>
/// <param name="FirstTerms">For each patch, the unknown of its first coefficient.</param>
/// <param name="Constants">For each face, the unknown of its constant, or -1.</param>
internal sealed record Equations(
    Mesh Mesh,
    Background[][] Backgrounds,
    Trace Values,
    Trace Fluxes,
    (double[] U, double[] Q)[] Known,
    Unknown[] Unknowns,
    int[] Rows,
    CellEquations[] Cells,
    int[] FirstTerms,
    int[] Constants
)
{
    public int Loads => Backgrounds.Length;

    /// <summary>The equations of the mesh as it is.</summary>
    public static Equations Of(Blocks blocks) => Written(new(blocks.Mesh, isTorn: false), blocks);

    /// <summary>
    /// The same problem with its faces cut into cells, which share only values of u. Each has its own copy of q where they
    /// meet, and an equation makes the copies agree. The unknowns that this adds are marked as extra.
    /// </summary>
    public static Equations Torn(Blocks blocks) =>
        Written(new(blocks.Mesh.Cut?.Value ?? blocks.Mesh, isTorn: true), blocks);

    /// <summary>Takes a load's background out of u and q at the nodes, which leaves the traces of a harmonic function.</summary>
    public (double[] U, double[] Q) Harmonic(double[] u, double[] q, int load) =>
        Harmonic(Mesh, Backgrounds[load], u, q);

    /// <summary>The same, given the background in each face.</summary>
    public static (double[] U, double[] Q) Harmonic(Mesh mesh, Background[] backgrounds, double[] u, double[] q)
    {
        var (values, fluxes) = (new double[u.Length], (double[])q.Clone());
        foreach (var element in mesh.Elements)
        {
            ref readonly var background = ref backgrounds[element.Face];
            var (isFlat, level) = (background.IsFlat, background.Level);
            for (var j = 0; j < element.Basis.Order; j++)
            {
                var (node, flux) = (element.Values[j], element.Fluxes[j]);
                if (isFlat)
                    values[node] = u[node] - level;
                else
                    (values[node], fluxes[flux]) = (
                        background.Harmonic(u[node], mesh.Nodes[node].Place),
                        q[flux] - background.Slope(element, j)
                    );
            }
        }
        return (values, fluxes);
    }

    private static Equations Written(Draft draft, Blocks blocks)
    {
        if (blocks.Mesh.IsContinuous)
            LinearElementEquations.Add(draft);
        else
            ElementEquations.Add(draft);
        for (var p = 0; p < blocks.Couplings.Length; p++)
            PatchEquations.Add(draft, p, blocks.Couplings[p]);
        var known = new (double[], double[])[draft.Loads];
        for (var load = 0; load < known.Length; load++)
            known[load] = Harmonic(
                draft.Mesh,
                draft.Backgrounds[load],
                draft.Values.Known[load],
                draft.Fluxes.Known[load]
            );
        var constants = GlobalEquations.AddBalances(draft, known);
        GlobalEquations.AddConductors(draft);
        return draft.Finished(known, constants);
    }
}
