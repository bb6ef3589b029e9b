using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>
/// Eliminates a cell's own unknowns, which leaves its Dirichlet-to-Neumann map. Most equations that a cell shares only pick
/// out one of its fluxes, so they are never written in full. The rest are the rows of one block, in this order: its own
/// equations that belong to no node, its nodes' integral equations with those of arcs last, and the shared patches' equations.
/// </summary>
internal sealed class CellMap
{
    private readonly Equations equations;
    private readonly CellEquations part;
    private readonly MeshCell cell;
    private readonly int[] positions;
    private readonly int own;

    /// <summary>The block's row for each of the front's equations; -1 for one that is shared and sparse.</summary>
    private readonly int[] rows;

    /// <summary>The block's row for each of the cell's nodes, as the mesh lists them.</summary>
    private readonly int[] nodeRows;

    /// <summary>The shared equations that are written in full, as rows of the map.</summary>
    private readonly List<int> full = [];
    private readonly int firstNode;

    /// <param name="equations">The equations.</param>
    /// <param name="index">The cell.</param>
    /// <param name="front">Its front.</param>
    /// <param name="positions">The place in the front of each of its unknowns.</param>
    public CellMap(Equations equations, int index, Front front, int[] positions)
    {
        (this.equations, this.positions, own) = (equations, positions, front.Own);
        (part, cell) = (equations.Cells[index], equations.Mesh.Cells.All[index]);
        (rows, nodeRows, firstNode) = (new int[front.Unknowns.Length], new int[cell.Nodes.Length], own);
        Array.Fill(rows, -1);
        foreach (var node in cell.Nodes)
            firstNode -= equations.Rows[node] >= 0 ? 1 : 0;
        var (ordered, plain, arc) = (new int[nodeRows.Length], firstNode, own);
        for (var i = 0; i < ordered.Length; i++)
        {
            var equation = equations.Rows[cell.Nodes[i]];
            nodeRows[i] = equation >= 0 ? rows[positions[equation]] = plain++ : arc++;
            ordered[nodeRows[i] - firstNode] = cell.Nodes[i];
        }
        cell = cell with { Nodes = ordered };
        for (var (i, next) = (0, 0); i < own; i++)
            rows[i] = rows[i] < 0 ? next++ : rows[i];
        foreach (var projection in part.Projections)
            for (var i = positions[projection.Row]; i < positions[projection.Row] + projection.Weights.Columns; i++)
                if (rows[i] < 0)
                {
                    rows[i] = arc++;
                    full.Add(i - own);
                }
    }

    /// <param name="influence">The integrals.</param>
    /// <param name="solved">Takes the own unknowns: the loads' columns, less the others times the shared unknowns.</param>
    /// <param name="map">Takes what the cell adds to the shared equations, with a column for each load last.</param>
    /// <param name="cancellation">Stops it.</param>
    public void Write(Influence influence, Block solved, Block map, CancellationToken cancellation)
    {
        using var room = new Scratch(firstNode + cell.Nodes.Length + full.Count, own + map.Columns);
        var block = room.Block;
        block.Clear();
        var residuals = block.Slice(firstNode, 0, cell.Nodes.Length, block.Columns);
        new Residuals(equations, positions, residuals).Integrate(cell, part.Constant, influence, cancellation);
        foreach (var projection in part.Projections)
            projection.Add(
                block,
                rows[positions[projection.Row]],
                block,
                nodeRows[equations.Mesh.Cells.Rows[projection.Node]]
            );

        var (picks, rest) = (new List<Entry>(map.Rows), new List<Entry>());
        foreach (var (row, column, weight) in part.Entries)
            Add(positions[row], positions[column], weight);
        foreach (var (row, load, sum) in part.Sums)
            Add(positions[row], rows.Length + load, sum);

        using var original = Solvers.IsDeeplyGraded(equations.Mesh, cell)
            ? Scratch.Of(block.Slice(0, 0, own, block.Columns))
            : (Scratch?)null;
        var factors = LuFactors.InPlace(block.Slice(0, 0, own, own), cancellation);
        factors.Solve(block.Slice(0, own, own, map.Columns), solved);
        if (original is { } given)
            factors.Improve(solved, given.Block);

        var patches = block.Slice(block.Rows - full.Count, own, full.Count, map.Columns);
        Gemm.Subtract(patches, block.Slice(block.Rows - full.Count, 0, full.Count, own), solved);
        Gather(map, solved, [.. picks], patches, [.. full]);
        foreach (var (row, column, weight) in rest)
            map[row, column] += weight;

        void Add(int row, int column, double weight)
        {
            if (rows[row] >= 0)
                block[rows[row], column] += weight;
            else if (column < own)
                picks.Add(new(row - own, column, weight));
            else
                rest.Add(new(row - own, column - own, weight));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(in Block map, in Block solved, Entry[] picks, in Block patches, int[] full)
    {
        map.Clear();
        for (var c = 0; c < map.Columns; c++)
        {
            Span<double> to = map.Column(c),
                from = solved.Column(c);
            foreach (ref readonly var pick in picks.AsSpan())
                to[pick.Row] -= pick.Weight * from[pick.Column];
            for (var i = 0; i < full.Length; i++)
                to[full[i]] = patches[i, c];
        }
    }
}
