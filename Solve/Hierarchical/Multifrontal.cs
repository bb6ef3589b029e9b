using System.Buffers;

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

    /// <summary>Each front's matrix, until its group has taken the corner that is left of it.</summary>
    private readonly Scratch[] matrices;

    private Multifrontal(Equations equations, Front[] fronts, double[] store, CancellationToken cancellation)
    {
        (this.equations, this.fronts, this.cancellation) = (equations, fronts, cancellation);
        (influence, solved, matrices) = (new(equations.Mesh), new Block[fronts.Length], new Scratch[fronts.Length]);
        for (var (f, offset) = (0, 0); f < fronts.Length; offset += solved[f].Rows * solved[f].Columns, f++)
            solved[f] = Block.At(store, offset, fronts[f].Own, fronts[f].Shared + equations.Loads);
    }

    /// <summary>The unknowns, with a column for each load; null, at once, if they would take more than the limit on memory.</summary>
    public static Matrix? Solve(Equations equations, CancellationToken cancellation)
    {
        var (fronts, stored, largest) = (Front.Of(equations), 0L, 0L);
        foreach (var front in fronts)
        {
            stored += (long)front.Own * (front.Shared + equations.Loads);
            largest = Math.Max(largest, (long)front.Unknowns.Length * (front.Unknowns.Length + equations.Loads));
        }
        if (stored + 2 * largest > Limits.StoredEntries)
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
        var matrix = (matrices[f] = new(unknowns.Length, unknowns.Length + equations.Loads)).Block;
        matrix.Clear();
        if (parts.Length == 0)
            new CellSystem(equations, positions, matrix).Add(f, influence, cancellation);
        foreach (var part in parts)
            AddRemainder(part, positions, matrix);
        if (own == 0)
            return;

        var (pivot, right) = (matrix.Slice(0, 0, own, own), matrix.Slice(0, own, own, columns));
        var isGraded = parts.Length == 0 && Solvers.IsDeeplyGraded(equations.Mesh, equations.Mesh.Cells.All[f]);
        var original = isGraded ? matrix.Slice(0, 0, own, matrix.Columns).Copy() : (Block?)null;
        var factors = LuFactors.InPlace(pivot, cancellation);
        factors.Solve(right);
        if (original is { } given)
            factors.Improve(right, given);
        Gemm.Subtract(matrix.Slice(own, own, shared, columns), matrix.Slice(own, 0, shared, own), right);
        for (var c = 0; c < columns; c++)
            right.Column(c).CopyTo(solved[f].Column(c));
    }

    /// <summary>Adds what elimination left of a part's matrix to its group's.</summary>
    private void AddRemainder(int part, int[] positions, Block matrix)
    {
        using var room = matrices[part];
        matrices[part] = default;
        var (_, unknowns, own) = fronts[part];
        var (remainder, runs) = (room.Block, new List<(int From, int To, int Count)>());
        for (var i = own; i < unknowns.Length; i++)
            if (runs is [.., var last] && last.To + last.Count == positions[unknowns[i]])
                runs[^1] = last with { Count = last.Count + 1 };
            else
                runs.Add((i, positions[unknowns[i]], 1));
        for (var c = own; c < remainder.Columns; c++)
        {
            var from = remainder.Column(c);
            var to = matrix.Column(c < unknowns.Length ? positions[unknowns[c]] : matrix.Rows + c - unknowns.Length);
            foreach (var run in runs)
                Vectors.AddMultiple(to.Slice(run.To, run.Count), 1, from[run.From..]);
        }
    }

    /// <summary>From the whole down to the cells, each front's own unknowns follow from its shared ones.</summary>
    private Matrix Substitute()
    {
        matrices[^1].Dispose();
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
