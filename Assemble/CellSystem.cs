namespace HybridBem;

/// <summary>
/// Multiplies out the factored equations of one cell. First comes H u - G q at each of its nodes, for each unknown and for
/// each load's known part; then the equations' weights on those nodes. H and G pass through, and aren't kept.
/// </summary>
/// <param name="equations">The equations.</param>
/// <param name="positions">The row and column of the target that each of the cell's unknowns has. They keep runs whole.</param>
/// <param name="target">A square block, followed by a column for each load.</param>
internal sealed class CellSystem(Equations equations, int[] positions, Block target)
{
    private readonly Mesh mesh = equations.Mesh;

    /// <summary>Overwrites a block with all of A, followed by the columns of b.</summary>
    public static void WriteAll(Blocks blocks, Equations equations, Block system, CancellationToken cancellation)
    {
        var positions = new int[system.Rows];
        for (var x = 0; x < positions.Length; x++)
            positions[x] = x;
        var (whole, influence) = (
            new CellSystem(equations, positions, system),
            blocks.IsCustom ? null : new Influence(blocks.Mesh)
        );
        system.Clear();
        for (var cell = 0; cell < equations.Cells.Length; cell++)
            whole.Add(cell, (room, own) =>
            {
                if (influence is not null)
                    influence.Stream(own, (first, count) => whole.Band(room, first, count), cancellation);
                else
                    whole.Band(room, 0, room.Rows).Add(blocks.H, blocks.G, own.Nodes[0]);
            });
    }

    /// <summary>Adds a cell's part of the system to the target.</summary>
    public void Add(int cell, Influence influence, CancellationToken cancellation) =>
        Add(cell, (room, own) => influence.Stream(own, (first, count) => Band(room, first, count), cancellation));

    private Residuals Band(Block residuals, int first, int count) =>
        new(equations, positions, residuals.Slice(first, 0, count, residuals.Columns));

    private void Add(int index, Action<Block, MeshCell> integrate)
    {
        var (cell, part) = (mesh.Cells.All[index], equations.Cells[index]);
        using var room = new Scratch(cell.Nodes.Length, target.Columns);
        var residuals = room.Block;
        residuals.Clear();
        integrate(residuals, cell);
        for (var i = 0; part.Constant >= 0 && i < cell.Nodes.Length; i++)
            residuals[i, positions[part.Constant]] = mesh.Nodes[cell.Nodes[i]].IsHypersingular ? 0 : -1;

        Copy(cell, residuals);
        foreach (var (row, node, count, weights, offset) in part.Projections)
        {
            using var negated = new Scratch(weights.Columns, count);
            for (var l = 0; l < weights.Columns; l++)
            for (var k = 0; k < count; k++)
                negated.Block[l, k] = -weights.Entries[l * weights.Rows + offset + k];
            Gemm.Subtract(
                target.Slice(positions[row], 0, weights.Columns, target.Columns),
                negated.Block,
                residuals.Slice(mesh.Cells.Rows[node], 0, count, target.Columns)
            );
        }
        foreach (var (row, column, weight) in part.Entries)
            target[positions[row], positions[column]] += weight;
        foreach (var (row, load, sum) in part.Sums)
            target[positions[row], target.Rows + load] += sum;
    }

    /// <summary>Copies the rows of the nodes that have an equation of their own, a run of consecutive ones at a time.</summary>
    private void Copy(MeshCell cell, Block residuals)
    {
        var runs = new List<(int From, int To, int Count)>();
        for (var i = 0; i < cell.Nodes.Length; i++)
        {
            if (equations.Rows[cell.Nodes[i]] is var row && row < 0)
                continue;
            if (runs is [.., var last] && (last.From + last.Count, last.To + last.Count) == (i, positions[row]))
                runs[^1] = last with { Count = last.Count + 1 };
            else
                runs.Add((i, positions[row], 1));
        }
        for (var c = 0; c < target.Columns; c++)
        {
            var from = residuals.Column(c);
            var to = target.Column(c);
            foreach (var run in runs)
                from.Slice(run.From, run.Count).CopyTo(to[run.To..]);
        }
    }
}
