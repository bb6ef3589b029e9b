namespace HybridBem;

/// <summary>Takes the entries of H and G in some rows, as they are integrated.</summary>
internal interface IInfluenceSink
{
    /// <summary>An element's columns.</summary>
    /// <param name="element">Its index.</param>
    /// <param name="entries">Its columns of H, and then those of G.</param>
    /// <param name="sums">The sum of its columns of H.</param>
    void Add(int element, Block entries, ReadOnlySpan<double> sums);

    /// <summary>What a row's own node has in H, over what its element gave.</summary>
    void AddToDiagonal(int row, int node, double entry);
}

/// <summary>
/// Says what the entries of H and G are. The kernel gives the integrals. A uniform u has no flux, which fixes each row's
/// sum, and so the diagonal with its free term λ. <see cref="Blocks"/> and every solver get their entries here.
/// </summary>
internal sealed class Influence(Mesh mesh)
{
    /// <summary>The rows that share one pass over the elements. The paper's take little work each, and so come in more.</summary>
    private readonly int bandRows = mesh.IsLowOrder ? 384 : 336;

    private readonly Panel[] panels = Collocation.Panels(mesh);

    /// <summary>Integrates a cell's rows in bands, which threads share.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="sinkFor">The sink for the band of this first row and count.</param>
    /// <param name="cancellation">Stops it between bands.</param>
    public void Stream(MeshCell cell, Func<int, int, IInfluenceSink> sinkFor, CancellationToken cancellation = default)
    {
        var n = cell.Nodes.Length;
        var bands = n <= bandRows ? 1 : 2 * Gemm.Pieces(n, 2 * bandRows);
        var size = 24 * Gemm.Pieces(n, 24 * bands);
        Threads.For(Gemm.Pieces(n, size), 6.0 * n * n, band =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (first, count) = (band * size, Math.Min(size, n - band * size));
            Stream(cell, cell.Nodes.AsSpan(first, count), sinkFor(first, count));
        });
    }

    private void Stream(MeshCell cell, ReadOnlySpan<int> nodes, IInfluenceSink sink)
    {
        using var room = Collocation.RoomFor(nodes.Length);
        var rows = new Collocation(mesh, nodes.Length, room);
        foreach (var node in nodes)
            rows.Add(node);
        Span<double> own = stackalloc double[nodes.Length];
        Span<double> all = stackalloc double[nodes.Length];
        Span<double> minusOnes = stackalloc double[Basis.MaxOrder];
        minusOnes.Fill(-1);
        foreach (var e in cell.Elements)
        {
            rows.Integrate(panels[e], e);
            var entries = rows.Entries;
            own.Clear();
            Vectors.SubtractProduct(own, entries.Slice(0, 0, entries.Rows, entries.Columns / 2), minusOnes);
            Vectors.AddMultiple(all, 1, own);
            sink.Add(e, entries, own);
        }
        for (var i = 0; i < nodes.Length; i++)
            sink.AddToDiagonal(
                i,
                nodes[i],
                (cell.IsUnbounded && !mesh.Nodes[nodes[i]].IsHypersingular ? 1 : 0) - all[i]
            );
    }
}
