namespace HybridBem;

/// <summary>
/// The third stage's result: the matrices of the boundary integral equation H u = G q, where q = ∂u/∂n, and the
/// integrals that couple each patch to the elements on its arc.
/// </summary>
/// <remarks>
/// H and G are worked out when first read. The library's solvers integrate the same entries as they need them, and so
/// serve meshes whose matrices would not fit in memory. The Green's function is -ln(r/L) / 2π, with L the geometry's size, so that no
/// size of domain makes G singular. Reading H or G throws for a mesh of more than twice
/// <see cref="Limits.DenseUnknowns"/> nodes.
/// </remarks>
public sealed record Blocks
{
    private readonly Lazy<Matrix[]> matrices;

    private Blocks(Mesh mesh, Func<Matrix[]> matrices)
    {
        var couplings = new Coupling[mesh.Patches.Length];
        Threads.For(couplings.Length, 1e4 * couplings.Length, p => couplings[p] = Coupling.Of(mesh, mesh.Patches[p]));
        (Mesh, Couplings, this.matrices) = (mesh, [.. couplings], new(matrices));
    }

    /// <summary>What was integrated over.</summary>
    public Mesh Mesh { get; }

    /// <summary>
    /// H_ij = λ_i δ_ij + ∫ Φ_j ∂G/∂n ds, node by node. Its diagonal makes each row sum to 0, or to 1 in the unbounded
    /// face. Nodes of different faces don't interact.
    /// </summary>
    public Matrix H => matrices.Value[0];

    /// <summary>G_ij = ∫ Φ_j G ds, with a row for each node and a column for each flux node.</summary>
    public Matrix G => matrices.Value[1];

    /// <summary>The coupling blocks of each patch.</summary>
    public ImmutableArray<Coupling> Couplings { get; }

    /// <summary>True when H and G are the caller's own, so that only a dense solver sees them.</summary>
    internal bool IsCustom { get; private init; }

    /// <summary>Integrates over a mesh.</summary>
    public static Blocks Of(Mesh mesh) => new(mesh, () => Integrate(mesh));

    /// <summary>The blocks with your own H and G.</summary>
    /// <returns>The blocks, or a fault if a matrix hasn't the shape that the mesh asks for.</returns>
    public static LanguageExt.Fin<Blocks> Of(Mesh mesh, Matrix h, Matrix g) =>
        (h.Rows, h.Columns, g.Rows, g.Columns)
        == (mesh.Nodes.Length, mesh.Nodes.Length, mesh.Nodes.Length, mesh.FluxNodeCount)
            ? new Blocks(mesh, () => [h, g]) { IsCustom = true }
            : new Fault(
                FaultKind.InvalidValue,
                $"H must be {mesh.Nodes.Length} × {mesh.Nodes.Length} and G {mesh.Nodes.Length} × {mesh.FluxNodeCount} for this mesh."
            );

    /// <summary>True for the same mesh, and for the same H and G where they are the caller's own.</summary>
    public bool Equals(Blocks? other) =>
        other is not null
        && Mesh == other.Mesh
        && IsCustom == other.IsCustom
        && (!IsCustom || (H.Equals(other.H) && G.Equals(other.G)));

    /// <inheritdoc/>
    public override int GetHashCode() => Mesh.GetHashCode();

    /// <summary>Their size. Printing them forms no matrix.</summary>
    public override string ToString() => $"Blocks of {Mesh.Nodes.Length} nodes and {Couplings.Length} patches";

    /// <summary>True when dense matrices for a mesh are within the size limit. A patch's arc has more nodes than unknowns.</summary>
    internal static bool FitsDense(Mesh mesh) => mesh.Nodes.Length <= 2 * Limits.DenseUnknowns;

    /// <summary>A caller's mistake gets an exception that says so, and not one for want of memory.</summary>
    internal static void RequireDense(Mesh mesh)
    {
        if (!FitsDense(mesh))
            throw new InvalidOperationException(
                $"A mesh of {mesh.Nodes.Length} nodes is too large for dense matrices. Use Solvers.Hierarchical."
            );
    }

    private static Matrix[] Integrate(Mesh mesh)
    {
        RequireDense(mesh);
        var n = mesh.Nodes.Length;
        var (h, g) = (new double[n * n], new double[n * mesh.FluxNodeCount]);
        Integrate(mesh, h, g);
        return [new(n, n, h), new(n, mesh.FluxNodeCount, g)];
    }

    /// <summary>Fills two zeroed arrays with H and G, by columns.</summary>
    internal static void Integrate(Mesh mesh, double[] h, double[] g)
    {
        var (n, influence) = (mesh.Nodes.Length, new Influence(mesh));
        var (hs, gs) = (new Block(h, n, n), new Block(g, n, mesh.FluxNodeCount));
        foreach (var cell in mesh.Cells.All)
            influence.Stream(cell, (first, count) =>
                new Band(
                    mesh,
                    hs.Slice(cell.Nodes[first], 0, count, hs.Columns),
                    gs.Slice(cell.Nodes[first], 0, count, gs.Columns)
                )
            );
    }

    private sealed class Band(Mesh mesh, Block h, Block g) : IInfluenceSink
    {
        public void Add(int element, Block entries, ReadOnlySpan<double> sums)
        {
            var on = mesh.Elements[element];
            for (var j = 0; j < on.Basis.Order; j++)
            {
                Vectors.AddMultiple(h.Column(on.Values[j]), 1, entries.Column(j));
                Vectors.AddMultiple(g.Column(on.Fluxes[j]), 1, entries.Column(on.Basis.Order + j));
            }
        }

        public void AddToDiagonal(int row, int node, double entry) => h[row, node] += entry;
    }
}
