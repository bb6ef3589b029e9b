using System.Buffers;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>
/// Gaussian elimination by nested dissection. Each cell's own unknowns are eliminated, which leaves its Dirichlet-to-Neumann
/// map. Maps are added in pairs, and what a pair shares is eliminated in turn, until nothing is left. Nothing is approximated.
/// </summary>
internal sealed class Multifrontal
{
    /// <summary>Threads take whole branches with up to this share of the work, so that few maps are held at once.</summary>
    private const double BranchShare = 1.0 / 24;

    private readonly Equations equations;
    private readonly Influence influence;
    private readonly Front[] fronts;
    private readonly CancellationToken cancellation;

    /// <summary>For each front, its own unknowns as the last columns less the others times its shared unknowns.</summary>
    private readonly Block[] solved;

    /// <summary>What elimination leaves of each front's matrix, in borrowed room, until its group has taken it.</summary>
    private readonly (Scratch Room, Block Block)[] remainders;

    private Multifrontal(Equations equations, Front[] fronts, double[] store, CancellationToken cancellation)
    {
        (this.equations, this.fronts, this.cancellation) = (equations, fronts, cancellation);
        (influence, solved) = (new(equations.Mesh), new Block[fronts.Length]);
        remainders = new (Scratch, Block)[fronts.Length];
        for (var (f, offset) = (0, 0); f < fronts.Length; offset += solved[f].Rows * solved[f].Columns, f++)
            solved[f] = Block.At(store, offset, fronts[f].Own, fronts[f].Shared + equations.Loads);
    }

    /// <summary>The unknowns, with a column for each load; null, at once, if they would take more entries than the most.</summary>
    public static Matrix? Solve(Equations equations, int mostEntries, CancellationToken cancellation)
    {
        var (fronts, stored, largest) = (Front.Of(equations), 0L, 0L);
        foreach (var front in fronts)
        {
            stored += (long)front.Own * (front.Shared + equations.Loads);
            largest = Math.Max(largest, (long)front.Unknowns.Length * (front.Unknowns.Length + equations.Loads));
        }
        if (stored + 2 * largest > mostEntries)
            return null;
        using var store = new Scratch((int)stored, 1);
        var solver = new Multifrontal(equations, fronts, store.Room, cancellation);
        solver.EliminateAll();
        return solver.Substitute();
    }

    /// <summary>The branches side by side, and then the fronts above them, level by level.</summary>
    private void EliminateAll()
    {
        var (work, levels) = (new double[fronts.Length], new int[fronts.Length]);
        for (var f = 0; f < fronts.Length; f++)
            work[f] = fronts[f].Work + (fronts[f].Parts is [var one, var other] ? work[one] + work[other] : 0);
        List<List<int>> stages =
        [
            [],
        ];
        for (var f = 0; f < fronts.Length; f++)
        {
            if (fronts[f].Parts is not [var one, var other] || work[f] <= BranchShare * work[^1])
                continue;
            if ((levels[f] = 1 + Math.Max(levels[one], levels[other])) == stages.Count)
                stages.Add([]);
            stages[levels[f]].Add(f);
            stages[0].AddRange(Array.FindAll(fronts[f].Parts, part => levels[part] == 0));
        }
        if (stages[0].Count == 0)
            stages[0].Add(fronts.Length - 1);
        stages[0].Sort((a, b) => work[b].CompareTo(work[a]));
        foreach (var stage in stages)
        {
            var cost = 0.0;
            foreach (var f in stage)
                cost += levels[f] == 0 ? work[f] : fronts[f].Work;
            Threads.For(stage.Count, cost, i => EliminateFrom(stage[i], isBranch: levels[stage[i]] == 0));
        }
    }

    private void EliminateFrom(int top, bool isBranch)
    {
        var (order, pending) = (new List<int>(), new Stack<int>([top]));
        while (pending.TryPop(out var f))
        {
            order.Add(f);
            foreach (var part in isBranch ? fronts[f].Parts : [])
                pending.Push(part);
        }
        var positions = ArrayPool<int>.Shared.Rent(equations.Unknowns.Length);
        for (var i = order.Count - 1; i >= 0; i--)
            Eliminate(order[i], positions);
        ArrayPool<int>.Shared.Return(positions);
    }

    private void Eliminate(int f, int[] positions)
    {
        cancellation.ThrowIfCancellationRequested();
        var (parts, unknowns, own) = fronts[f];
        var (shared, columns) = (unknowns.Length - own, solved[f].Columns);
        for (var i = 0; i < unknowns.Length; i++)
            positions[unknowns[i]] = i;
        if (parts.Length == 0)
        {
            var map = new Scratch(shared, columns);
            new CellMap(equations, f, fronts[f], positions).Write(influence, solved[f], map.Block, cancellation);
            remainders[f] = (map, map.Block);
            return;
        }

        var room = new Scratch(unknowns.Length, unknowns.Length + equations.Loads);
        var matrix = room.Block;
        matrix.Clear();
        foreach (var part in parts)
            AddRemainder(part, positions, matrix);
        remainders[f] = (room, matrix.Slice(own, own, shared, columns));
        if (own == 0)
            return;
        LuFactors
            .InPlace(matrix.Slice(0, 0, own, own), cancellation)
            .Solve(matrix.Slice(0, own, own, columns), solved[f]);
        Gemm.Subtract(remainders[f].Block, matrix.Slice(own, 0, shared, own), solved[f]);
    }

    /// <summary>Adds what elimination left of a part's matrix to its group's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRemainder(int part, int[] positions, Block matrix)
    {
        var (room, remainder) = remainders[part];
        var shared = fronts[part].Unknowns.AsSpan(fronts[part].Own);
        var (starts, runs) = (new int[shared.Length + 1], 0);
        for (var i = 0; i < shared.Length; i++)
            if (i == 0 || positions[shared[i]] != positions[shared[i - 1]] + 1)
                starts[runs++] = i;
        starts[runs] = shared.Length;
        for (var c = 0; c < remainder.Columns; c++)
        {
            Span<double> from = remainder.Column(c),
                to = matrix.Column(c < shared.Length ? positions[shared[c]] : matrix.Rows + c - shared.Length);
            for (var r = 0; r < runs; r++)
                Vectors.Add(to.Slice(positions[shared[starts[r]]], starts[r + 1] - starts[r]), from[starts[r]..]);
        }
        remainders[part] = default;
        room.Dispose();
    }

    /// <summary>From the whole down to the cells, each front's own unknowns follow from its shared ones.</summary>
    private Matrix Substitute()
    {
        remainders[^1].Room.Dispose();
        var (n, loads) = (equations.Unknowns.Length, equations.Loads);
        var x = new double[n * loads];
        for (var f = fronts.Length - 1; f >= 0; f--)
        {
            var ((_, unknowns, own), shared) = (fronts[f], fronts[f].Shared);
            using var room = new Scratch(shared, loads);
            for (var load = 0; load < loads; load++)
            for (var i = 0; i < shared; i++)
                room.Block[i, load] = x[load * n + unknowns[own + i]];
            var values = solved[f].Slice(0, shared, own, loads);
            Gemm.Subtract(values, solved[f].Slice(0, 0, own, shared), room.Block);
            for (var load = 0; load < loads; load++)
            for (var i = 0; i < own; i++)
                x[load * n + unknowns[i]] = values[i, load];
        }
        return new(n, loads, x);
    }
}
