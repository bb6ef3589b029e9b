namespace HybridBem;

/// <summary>The fourth stage's result: the square system A x = b, with a column of b for each load.</summary>
/// <remarks>A and b are worked out when first read. Only read them up to <see cref="Limits.DenseUnknowns"/>.</remarks>
public sealed record LinearSystem
{
    private const int RowsAtOnce = 256;

    private readonly Lazy<Matrix> matrix;
    private readonly Lazy<Matrix> rightHandSides;

    private LinearSystem(Blocks blocks)
    {
        (Blocks, Equations) = (blocks, Equations.Of(blocks));
        (matrix, rightHandSides) = (new(DenseMatrix), new(DenseRightHandSides));
    }

    /// <summary>What the system was made from.</summary>
    public Blocks Blocks { get; }

    /// <summary>The number of unknowns, and of equations. On the paper's meshes it is N + M + N_α.</summary>
    public int Size => Equations.Unknowns.Count;

    /// <summary>What the unknowns stand for, block by block.</summary>
    public ImmutableArray<UnknownBlock> Unknowns => Unknown.Blocks(Blocks.Mesh, Equations.Unknowns);

    /// <summary>A.</summary>
    public Matrix Matrix => matrix.Value;

    /// <summary>b, with a column for each of <see cref="Geometry.Loads"/>.</summary>
    public Matrix RightHandSides => rightHandSides.Value;

    internal Equations Equations { get; }

    /// <summary>Applies the boundary conditions, and joins the patches to the elements.</summary>
    public static LinearSystem Of(Blocks blocks) => new(blocks);

    private Matrix DenseMatrix()
    {
        var (mesh, h, g, n) = (Blocks.Mesh, Blocks.H, Blocks.G, Size);
        var (nodes, bands) = (mesh.Nodes.Length, Blocks.Bands(mesh, RowsAtOnce));

        // First H u - G q at every node for each unknown, then the equations' weights on those nodes.
        var residuals = new double[checked(nodes * n)];
        Threads.For(bands.Count, 3.0 * nodes * n, band =>
        {
            var (face, first, count) = bands[band];
            var (start, end) = (mesh.Elements[mesh.FaceElements[face]], mesh.Elements[mesh.FaceElements[face + 1] - 1]);
            Spread(h, Equations.Values.Forms, start.Values.First, mesh.FirstNode(face + 1), 1);
            Spread(g, Equations.Fluxes.Forms, start.Fluxes.First, Math.Max(end.Fluxes.First, end.Fluxes.Last) + 1, -1);

            void Spread(Matrix block, Run[] forms, int from, int to, double sign)
            {
                for (var j = from; j < to; j++)
                {
                    var column = block.Column(j).Slice(first, count);
                    for (var (form, k) = (forms[j], 0); k < form.Count; k++)
                        Spans.AddScaled(
                            residuals.AsSpan((form.First + k) * nodes + first, count),
                            sign * form[k],
                            column
                        );
                }
            }
        });

        var (entries, tests) = (new double[checked(n * n)], Equations.Tests);
        Threads.For(n, 3.0 * n * n, x =>
        {
            var residual = residuals.AsSpan(x * nodes, nodes);
            for (var row = 0; row < n; row++)
                foreach (ref readonly var test in tests[row].AsSpan())
                    entries[x * n + row] += test.Dot(residual);
        });
        foreach (var (row, column, weight) in Equations.Entries)
            entries[column * n + row] += weight;
        return new(n, n, entries);
    }

    private Matrix DenseRightHandSides()
    {
        var (h, g, residuals) = (Blocks.H, Blocks.G, new double[Equations.Loads][]);
        for (var load = 0; load < residuals.Length; load++)
        {
            var (u, q) = Equations.Harmonic(Equations.Values.Known[load], Equations.Fluxes.Known[load], load);
            residuals[load] = new double[h.Rows];
            for (var j = 0; j < u.Length; j++)
                if (u[j] != 0)
                    Spans.AddScaled(residuals[load], u[j], h.Column(j));
            for (var j = 0; j < q.Length; j++)
                if (q[j] != 0)
                    Spans.AddScaled(residuals[load], -q[j], g.Column(j));
        }
        return Equations.RightHandSides(residuals);
    }
}
