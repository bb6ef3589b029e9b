using System.Collections.Concurrent;

namespace HybridBem;

/// <summary>
/// A direct solver by recursive skeletonisation. Cluster by cluster, from the leaves of a tree up, it eliminates the
/// unknowns that the rest of the boundary can't tell apart. Along curves few are left, so the cost is nearly linear.
/// </summary>
internal sealed class Skeletonisation
{
    private const int LeafUnknowns = 128;

    /// <summary>Beyond this many radii of a cluster, expansions stand for the rest of the boundary.</summary>
    private const double FarRatio = 1.75;

    /// <summary>A cluster that keeps more unknowns than this isn't compressing: the shape fills the plane.</summary>
    private static readonly int LargestCluster = Limits.DenseUnknowns / 2;

    private readonly Equations equations;
    private readonly Panel[] panels;
    private readonly Cells cells;
    private readonly Cluster root;
    private readonly int[][] active;
    private readonly double tolerance;
    private readonly ConcurrentBag<Submatrices> workspaces = [];
    private readonly ConcurrentDictionary<Cluster, (int[] Unknowns, Block Own)> remainders = new(
        ReferenceEqualityComparer.Instance
    );

    private Skeletonisation(Equations equations)
    {
        (this.equations, panels) = (equations, Collocation.Panels(equations.Mesh));
        cells = new(equations, panels);
        root = Cluster.Of(cells.Extents, Array.ConvertAll(cells.Unknowns, own => own.Length), LeafUnknowns);
        (active, tolerance) = ([.. cells.Unknowns], Math.Max(equations.Mesh.Precision / 10, 2e-16));
    }

    /// <summary>The solution for every load; null if the shape is too crowded to compress within the size limit.</summary>
    public static Matrix? Solve(Equations equations, CancellationToken cancellation) =>
        new Skeletonisation(equations).Run(cancellation);

    private Matrix? Run(CancellationToken cancellation)
    {
        var (n, entries) = (
            equations.Unknowns.Count,
            FastProduct.RightHandSides(equations, panels, cancellation).Entries.ToArray()
        );
        var (x, levels, stored) = (new Block(entries, n, equations.Loads), new List<SkeletonStep[]>(), 0L);
        foreach (var clusters in Levels())
        {
            var sizes = clusters.ConvertAll(cluster =>
                cluster.Halves.Sum(half => (long)remainders[half].Unknowns.Length)
            );
            stored += sizes.Sum(size => size * size / 2);
            if (sizes.Max() > LargestCluster || stored > Limits.StoredEntries)
                return null;
            var steps = new SkeletonStep[clusters.Count];
            Threads.For(steps.Length, 1e6 * steps.Length, c =>
            {
                cancellation.ThrowIfCancellationRequested();
                steps[c] = WithWorkspace(matrix => Eliminate(matrix, clusters[c], x));
            });
            foreach (var step in steps)
                Retire(step.Redundant);
            levels.Add(steps);
        }

        int[] globals = [.. Enumerable.Range(cells.Owners.Length, n - cells.Owners.Length)];
        if (globals.Length + root.Halves.Sum(half => remainders[half].Unknowns.Length) > Limits.DenseUnknowns)
            return null;
        var (unknowns, own) = WithWorkspace(matrix => Merge(matrix, root, globals));
        var top = SkeletonStep.Gather(x, unknowns);
        LuFactors.InPlace(own, cancellation).Solve(top);
        SkeletonStep.Scatter(top, unknowns, x);
        foreach (var steps in Enumerable.Reverse(levels))
            Threads.For(steps.Length, 2e4 * steps.Length, c => steps[c].Substitute(x));
        return new(n, equations.Loads, entries);
    }

    /// <summary>The clusters below the root, by height. Those of one height are independent.</summary>
    private List<Cluster>[] Levels()
    {
        var levels = new List<Cluster>[root.Height];
        for (var pending = new Stack<Cluster>(root.Halves); pending.TryPop(out var cluster); )
        {
            (levels[cluster.Height] ??= []).Add(cluster);
            Array.ForEach(cluster.Halves, pending.Push);
        }
        return levels;
    }

    private SkeletonStep Eliminate(Submatrices matrix, Cluster cluster, Block sides)
    {
        var (unknowns, own) = Merge(matrix, cluster, []);
        var (step, remainder) = SkeletonStep.Of(
            unknowns,
            own,
            Interpolation.Of(Samples(matrix, cluster, unknowns), tolerance),
            sides
        );
        remainders[cluster] = (step.Skeleton, remainder);
        return step;
    }

    /// <summary>A cluster's remaining unknowns, and then some more, with their block of the matrix as it now stands.</summary>
    private (int[] Unknowns, Block Own) Merge(Submatrices matrix, Cluster cluster, int[] more)
    {
        var parts = new List<(int[] Unknowns, Block? Own)>();
        foreach (var half in cluster.Halves)
            parts.Add(remainders.TryRemove(half, out var remainder) ? remainder : ([], null));
        parts.Add(
            (
                cluster.Halves.Length == 0
                    ? [.. cluster.Members.SelectMany(cell => cells.Unknowns[cell]), .. more]
                    : more,
                null
            )
        );

        int[] unknowns = [.. parts.SelectMany(part => part.Unknowns)];
        var own = new Block(unknowns.Length, unknowns.Length);
        for (int i = 0, row = 0; i < parts.Count; row += parts[i++].Unknowns.Length)
        for (int j = 0, column = 0; j < parts.Count; column += parts[j++].Unknowns.Length)
        {
            var block = own.Slice(row, column, parts[i].Unknowns.Length, parts[j].Unknowns.Length);
            if (i == j && parts[i].Own is { } remainder)
                for (var c = 0; c < block.Columns; c++)
                    remainder.Column(c).CopyTo(block.Column(c));
            else if (block is { Rows: > 0, Columns: > 0 })
                matrix.Add(parts[i].Unknowns, parts[j].Unknowns, block);
        }
        return (unknowns, own);
    }

    /// <summary>A column for each unknown, holding all that passes between it and the outside, in either direction.</summary>
    private Block Samples(Submatrices matrix, Cluster cluster, int[] unknowns)
    {
        int[] members = [.. cluster.Members.Where(cell => active[cell].Length > 0)];
        var (center, radius, reach) = Extent.Of(cells.Extents, members);
        var far = Math.Max(FarRatio * radius, reach);
        var neighbours = new List<int>();
        AddNeighbours(root, cluster, center, far, neighbours);
        neighbours.AddRange(
            unknowns
                .SelectMany(x => cells.Links[x])
                .Select(link => Math.Max(link.Row, link.Column))
                .Where(x => x >= cells.Owners.Length)
                .Distinct()
        );

        var (near, faces) = (neighbours.ToArray(), matrix.ElementsByFace(unknowns));
        var perFace = 4 * (2 + (int)(Math.Log(tolerance) / Math.Log(radius / far)));
        var (samples, incoming) = (
            new Block(2 * near.Length + perFace * faces.Count, unknowns.Length),
            new Block(unknowns.Length, near.Length)
        );
        matrix.Add(near, unknowns, samples.Slice(0, 0, near.Length, unknowns.Length));
        matrix.Add(unknowns, near, incoming);
        for (var i = 0; i < unknowns.Length; i++)
        for (var j = 0; j < near.Length; j++)
            samples[near.Length + j, i] = incoming[i, j];
        var row = 2 * near.Length;
        foreach (var elements in faces.Values)
        {
            matrix.AddFarField(elements, unknowns, center, far, samples.Slice(row, 0, perFace, unknowns.Length));
            row += perFace;
        }
        return samples;
    }

    /// <summary>Adds the remaining unknowns of the other cells that come within this distance of a point.</summary>
    private void AddNeighbours(Cluster within, Cluster except, Place center, double distance, List<int> found)
    {
        if (ReferenceEquals(within, except) || !Reaches(within.Extent))
            return;
        foreach (var half in within.Halves)
            AddNeighbours(half, except, center, distance, found);
        if (within.Halves.Length == 0)
            foreach (var cell in within.Members)
                if (active[cell].Length > 0 && Reaches(cells.Extents[cell]))
                    found.AddRange(active[cell]);

        bool Reaches(Extent extent) => (extent.Center - center).Length - extent.Reach < distance;
    }

    private void Retire(int[] redundant)
    {
        var gone = redundant.ToHashSet();
        foreach (var cell in redundant.Select(x => cells.Owners[x]).Distinct())
            active[cell] = Array.FindAll(active[cell], x => !gone.Contains(x));
    }

    private T WithWorkspace<T>(Func<Submatrices, T> use)
    {
        var workspace = workspaces.TryTake(out var spare) ? spare : new(equations, panels, cells);
        var result = use(workspace);
        workspaces.Add(workspace);
        return result;
    }
}
