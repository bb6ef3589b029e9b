using System.Collections.Concurrent;

namespace HybridBem;

/// <summary>
/// A direct solver by recursive skeletonisation. From the leaves of a tree up, each cluster is reduced to its response
/// to the rest of the boundary, which sees it through a few of its nodes. Along curves those stay few, so the cost is
/// nearly linear. The solution then passes back down.
/// </summary>
internal sealed class Skeletonisation
{
    private const int LeafUnknowns = 128;

    private readonly Equations equations;
    private readonly Panel[] panels;
    private readonly Piece[] pieces;
    private readonly Cluster root;
    private readonly ClusterEquations writer;
    private readonly Compression compression;
    private readonly Dictionary<int, int> users;
    private readonly Dictionary<int, int> faces;
    private readonly ILookup<int, Entry> sums;
    private readonly Dictionary<Cluster, Reduction> reductions = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentBag<Interactions> workspaces = [];

    private Skeletonisation(Equations equations)
    {
        (this.equations, panels, pieces, writer) = (
            equations,
            Collocation.Panels(equations.Mesh),
            Piece.All(equations),
            new(equations)
        );
        var extents = Array.ConvertAll(panels, panel => panel.Extent);
        root = Cluster.Of(
            Array.ConvertAll(pieces, piece => Extent.Of(extents, piece.Elements)),
            Array.ConvertAll(pieces, piece => piece.Count),
            LeafUnknowns
        );
        compression = new(equations.Mesh, panels, pieces, root);
        users = pieces.SelectMany(piece => piece.Ports).CountBy(port => port).ToDictionary();
        faces = equations.Constants.Index().ToDictionary(constant => constant.Item, constant => constant.Index);
        sums = equations.Sums.ToLookup(sum => sum.Row);
    }

    /// <summary>The solution for every load; null if the shape is too crowded to compress within the size limits.</summary>
    public static Matrix? Solve(Equations equations, CancellationToken cancellation)
    {
        var solver = new Skeletonisation(equations);
        if (!solver.Reduce(cancellation))
            return null;
        var x = new double[equations.Unknowns.Count * equations.Loads];
        solver.Substitute(solver.root, new(0, equations.Loads), new(x, equations.Unknowns.Count, equations.Loads));
        return new(equations.Unknowns.Count, equations.Loads, x);
    }

    private bool Reduce(CancellationToken cancellation)
    {
        var (levels, stored) = (new List<Cluster>[root.Height + 1], 0L);
        for (
            var pending = new Stack<Cluster>([root]);
            pending.TryPop(out var cluster);
            Array.ForEach(cluster.Halves, pending.Push)
        )
            (levels[cluster.Height] ??= []).Add(cluster);

        foreach (var clusters in levels)
        {
            var members = clusters.ConvertAll(MembersOf);
            var sizes = members.ConvertAll(own => (long)own.Targets.Length + own.Ports.Count);
            if (
                sizes.Max() > Limits.DenseUnknowns / 2
                || stored + sizes.Sum(size => size * size / 2) > Limits.StoredEntries
            )
                return false;
            members.ForEach(own => compression.Mark(own.Targets, own.Sources, true));

            // Clusters of one height are independent: each reads only what the level before left.
            var reduced = new Reduction[clusters.Count];
            Threads.For(reduced.Length, 1e6 * reduced.Length, c =>
                reduced[c] = Reduce(clusters[c], members[c], cancellation)
            );
            for (var c = 0; c < reduced.Length; c++)
            {
                compression.Mark(members[c].Targets, members[c].Sources, false);
                compression.Mark(reduced[c].Outside.Targets, reduced[c].Outside.Sources, true);
                (reductions[clusters[c]], stored) = (
                    reduced[c],
                    stored + (long)reduced[c].Inside.Rows * reduced[c].Inside.Columns
                );
                foreach (var half in clusters[c].Halves)
                    reductions[half] = reductions[half] with
                    {
                        Outside = reductions[half].Outside with { Response = default },
                    };
            }
        }
        return true;
    }

    private Members MembersOf(Cluster cluster)
    {
        if (cluster.Halves.Length == 0)
        {
            var (targets, sources) = writer.Of(PiecesOf(cluster));
            return new(
                targets,
                sources,
                PiecesOf(cluster).SelectMany(piece => piece.Ports).CountBy(port => port).ToDictionary()
            );
        }
        var (a, b) = (reductions[cluster.Halves[0]].Outside, reductions[cluster.Halves[1]].Outside);
        var ports = new Dictionary<int, int>(a.Ports);
        foreach (var (port, count) in b.Ports)
            ports[port] = ports.GetValueOrDefault(port) + count;
        return new([.. a.Targets.Concat(b.Targets).Order()], [.. a.Sources.Concat(b.Sources).Order()], ports);
    }

    private Reduction Reduce(Cluster cluster, Members members, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var matrix = workspaces.TryTake(out var spare) ? spare : new(equations.Mesh, panels);
        var (targets, sources, ports) = members;
        int[] closed = [.. ports.Keys.Where(port => ports[port] == users[port]).Order()];
        var open = new SortedList<int, int>(ports.Where(port => port.Value < users[port.Key]).ToDictionary());
        var skeletons = compression.Of(
            matrix,
            cluster,
            targets,
            sources,
            open.Keys.Where(faces.ContainsKey).Select(port => faces[port])
        );

        var isLeaf = cluster.Halves.Length == 0;
        var system = new ClusterSystem(
            matrix.Arena,
            isLeaf ? PiecesOf(cluster).Sum(piece => piece.Count) : targets.Length,
            closed,
            open,
            skeletons,
            equations.Loads
        );
        if (isLeaf)
            writer.WriteLeaf(system, matrix, PiecesOf(cluster), targets, sources, skeletons);
        else
            ClusterEquations.WriteParent(
                system,
                matrix,
                Array.ConvertAll(cluster.Halves, half => reductions[half].Outside),
                targets,
                sources,
                skeletons
            );
        foreach (var (port, load, sum) in closed.SelectMany(port => sums[port]))
            system.AddToPort(port, system.FirstLoad + load, -sum);
        var (outside, inside) = system.Eliminate(cancellation);
        matrix.Arena.Reset();
        workspaces.Add(matrix);
        return new(outside, inside, closed);
    }

    /// <summary>Given what comes in at a cluster's targets, and its open ports in x, puts its unknowns in x.</summary>
    private void Substitute(Cluster cluster, Block incoming, Block x)
    {
        var (outside, inside, closed) = reductions[cluster];
        var (given, found) = (new Block(inside.Columns, x.Columns), new Block(inside.Rows, x.Columns));
        for (var load = 0; load < x.Columns; load++)
        {
            incoming.Column(load).CopyTo(given.Column(load));
            for (var p = 0; p < outside.Ports.Count; p++)
                given[incoming.Rows + p, load] = x[outside.Ports.Keys[p], load];
            given[given.Rows - x.Columns + load, load] = 1;
        }
        Gemm.Subtract(found, inside, given);

        int[] unknowns =
        [
            .. cluster.Halves.Length > 0
                ? []
                : PiecesOf(cluster).SelectMany(piece => Enumerable.Range(piece.First, piece.Count)),
            .. closed,
        ];
        for (var load = 0; load < x.Columns; load++)
        for (var i = 0; i < unknowns.Length; i++)
            x[unknowns[i], load] = found[found.Rows - unknowns.Length + i, load];
        for (
            int h = 0, first = 0;
            h < cluster.Halves.Length;
            first += reductions[cluster.Halves[h++]].Outside.Targets.Length
        )
            Substitute(
                cluster.Halves[h],
                found.Slice(first, 0, reductions[cluster.Halves[h]].Outside.Targets.Length, x.Columns),
                x
            );
    }

    private Piece[] PiecesOf(Cluster cluster) => [.. cluster.Members.Select(piece => pieces[piece])];

    /// <summary>A cluster's targets and sources before compression, and its ports with the number of its pieces that use each.</summary>
    private sealed record Members(int[] Targets, int[] Sources, Dictionary<int, int> Ports);

    private sealed record Reduction(Scatterer Outside, Block Inside, int[] Closed);
}
