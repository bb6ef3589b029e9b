namespace HybridBem;

/// <summary>
/// Multiplies out the factored equations, cell by cell. First comes H u - G q at each node, for each unknown and for each
/// load's known part; then the equations' weights on those nodes. H and G pass through, and aren't kept.
/// </summary>
internal static class DenseSystem
{
    /// <summary>Overwrites a block with all of A, followed by the columns of b.</summary>
    public static void Write(Blocks blocks, Equations equations, Block system, CancellationToken cancellation)
    {
        var (mesh, positions) = (equations.Mesh, new int[system.Rows]);
        for (var x = 0; x < positions.Length; x++)
            positions[x] = x;
        var influence = blocks.IsCustom ? null : new Influence(mesh);
        system.Clear();
        for (var c = 0; c < equations.Cells.Length; c++)
        {
            var (cell, part) = (mesh.Cells.All[c], equations.Cells[c]);
            using var room = new Scratch(cell.Nodes.Length, system.Columns);
            room.Block.Clear();
            var residuals = new Residuals(equations, positions, room.Block);
            if (influence is null)
                residuals.Take(cell, part.Constant, blocks.H, blocks.G);
            else
                residuals.Integrate(cell, part.Constant, influence, cancellation);

            Copy(equations.Rows, cell, room.Block, system);
            foreach (var projection in part.Projections)
                projection.Add(system, projection.Row, room.Block, mesh.Cells.Rows[projection.Node]);
            foreach (var (row, column, weight) in part.Entries)
                system[row, column] += weight;
            foreach (var (row, load, sum) in part.Sums)
                system[row, system.Rows + load] += sum;
        }
    }

    /// <summary>Copies the rows of the nodes that have an equation of their own, a run of consecutive ones at a time.</summary>
    private static void Copy(int[] rows, MeshCell cell, Block residuals, Block system)
    {
        for (var (start, end) = (0, 1); end <= cell.Nodes.Length; end++)
        {
            var row = rows[cell.Nodes[start]];
            if (row >= 0 && end < cell.Nodes.Length && rows[cell.Nodes[end]] == row + end - start)
                continue;
            if (row >= 0)
                residuals
                    .Slice(start, 0, end - start, system.Columns)
                    .CopyTo(system.Slice(row, 0, end - start, system.Columns));
            start = end;
        }
    }
}
