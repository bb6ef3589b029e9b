namespace HybridBem;

/// <summary>
/// Chooses the order in which cells are merged: always the two neighbours whose union has the fewest nodes left on its
/// outline. That builds a nested dissection from the bottom up, across faces as well as within them.
/// </summary>
internal static class Merging
{
    /// <summary>The pairs in order. The i-th makes the group numbered i after the last cell, and the last makes the whole.</summary>
    public static (int One, int Other)[] Of(Mesh mesh)
    {
        var (cells, cellOf) = (mesh.Cells.All.Length, mesh.Cells.OfElement);
        var (borders, outlines) = (new Dictionary<int, int>?[2 * cells - 1], new int[2 * cells - 1]);
        for (var c = 0; c < cells; c++)
            borders[c] = [];
        for (var e = 0; e < cellOf.Length; e++)
            if (mesh.Mates[e] is >= 0 and var mate && cellOf[mate] != cellOf[e])
            {
                var (border, nodes) = (borders[cellOf[e]]!, mesh.Elements[e].Basis.Order);
                border[cellOf[mate]] = border.GetValueOrDefault(cellOf[mate]) + nodes;
                outlines[cellOf[e]] += nodes;
            }

        var (pairs, queue) = (new List<(int, int)>(cells - 1), new PriorityQueue<(int, int), long>());
        for (var c = 0; c < cells; c++)
            Offer(c);
        while (queue.TryDequeue(out var pair, out _))
            if (pair is var (one, other) && borders[one] is { } first && borders[other] is { } second)
            {
                var group = cells + pairs.Count;
                outlines[group] = outlines[one] + outlines[other] - 2 * first[other];
                foreach (var (neighbour, nodes) in second)
                    first[neighbour] = first.GetValueOrDefault(neighbour) + nodes;
                first.Remove(one);
                first.Remove(other);
                foreach (var (neighbour, nodes) in first)
                {
                    var theirs = borders[neighbour]!;
                    theirs.Remove(one);
                    theirs.Remove(other);
                    theirs[group] = nodes;
                }
                (borders[group], borders[one], borders[other]) = (first, null, null);
                pairs.Add(pair);
                Offer(group);
            }

        // What is left shares at most the potentials of floating conductors.
        var apart = new Queue<int>();
        for (var group = 0; group < borders.Length; group++)
            if (borders[group] is not null)
                apart.Enqueue(group);
        while (apart.Count > 1)
        {
            pairs.Add((apart.Dequeue(), apart.Dequeue()));
            apart.Enqueue(cells + pairs.Count - 1);
        }
        return [.. pairs];

        // Of equal outlines the older groups go first, so that a chain of like cells is merged in pairs and not one by one.
        void Offer(int group)
        {
            foreach (var (neighbour, nodes) in borders[group]!)
                if (neighbour < group)
                    queue.Enqueue(
                        (neighbour, group),
                        ((long)(outlines[group] + outlines[neighbour] - 2 * nodes) << 32) + group
                    );
        }
    }
}
