namespace HybridBem;

/// <summary>A disc that holds something, and a wider one within which plain Gauss sums don't serve for it.</summary>
internal readonly record struct Extent(Place Center, double Radius, double Reach)
{
    /// <summary>The extent of some extents together.</summary>
    public static Extent Of(Extent[] all, ReadOnlySpan<int> members)
    {
        var (origin, bounds) = (all[members[0]].Center, Bounds.Empty);
        foreach (var i in members)
            bounds = bounds.With(all[i].Center - origin, all[i].Radius);
        var (center, radius, reach) = (origin + (bounds.Low + bounds.High) / 2, 0.0, 0.0);
        foreach (var i in members)
        {
            var distance = (all[i].Center - center).Length;
            (radius, reach) = (Math.Max(radius, distance + all[i].Radius), Math.Max(reach, distance + all[i].Reach));
        }
        return new(center, radius, reach);
    }
}

/// <summary>A node of a binary tree that groups things by where they are.</summary>
/// <param name="Members">The indices of the things in it.</param>
/// <param name="Extent">Their extent.</param>
/// <param name="Halves">Its two children; none for a leaf.</param>
/// <param name="Height">The levels below it.</param>
internal sealed record Cluster(ArraySegment<int> Members, Extent Extent, Cluster[] Halves, int Height)
{
    /// <summary>
    /// Divides the things across their longer extent until a group's weights come to no more than a leaf's. Each cut makes
    /// the two parts as compact as it can; a median would as readily split a toothed side along its length.
    /// </summary>
    public static Cluster Of(Extent[] extents, int[] weights, int leafWeight)
    {
        var (order, scratch) = (new int[extents.Length], new double[extents.Length]);
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
        return Split(order);

        Cluster Split(ArraySegment<int> members)
        {
            // Positions are taken from the smallest thing, so that those graded into a corner can still be told apart.
            var (extent, smallest, total, centers) = (
                Extent.Of(extents, members),
                extents[members[0]],
                0,
                Bounds.Empty
            );
            foreach (var i in members)
                smallest = extents[i].Radius < smallest.Radius ? extents[i] : smallest;
            foreach (var i in members)
                (total, centers) = (total + weights[i], centers.With(extents[i].Center - smallest.Center, 0));
            if (total <= leafWeight || members.Count == 1)
                return new(members, extent, [], 0);

            var keys = scratch.AsSpan(members.Offset, members.Count);
            var axis =
                centers.High.X - centers.Low.X >= centers.High.Y - centers.Low.Y ? new Point(1, 0) : new Point(0, 1);
            for (var i = 0; i < keys.Length; i++)
                keys[i] = (extents[members[i]].Center - smallest.Center).Dot(axis);
            Array.Sort(scratch, order, members.Offset, members.Count);
            var cut = BestCut(members, smallest.Center, keys);
            Cluster[] halves = [Split(members[..cut]), Split(members[cut..])];
            return new(members, extent, halves, 1 + Math.Max(halves[0].Height, halves[1].Height));
        }

        // The least sum of weight × diameter over the two parts, where each has a fifth of the things or more.
        int BestCut(ArraySegment<int> members, Place origin, Span<double> costs)
        {
            var (bounds, weight) = (Bounds.Empty, 0.0);
            for (var i = members.Count - 1; i >= 0; i--)
            {
                (bounds, weight) = (
                    bounds.With(extents[members[i]].Center - origin, extents[members[i]].Radius),
                    weight + weights[members[i]]
                );
                costs[i] = weight * (bounds.High - bounds.Low).Length;
            }
            var (fewest, best, least) = (Math.Max(1, members.Count / 5), 1, double.PositiveInfinity);
            (bounds, weight) = (Bounds.Empty, 0);
            for (var i = 0; i < members.Count - fewest; i++)
            {
                (bounds, weight) = (
                    bounds.With(extents[members[i]].Center - origin, extents[members[i]].Radius),
                    weight + weights[members[i]]
                );
                if (
                    i + 1 >= fewest
                    && weight * (bounds.High - bounds.Low).Length + costs[i + 1] is var cost
                    && cost < least
                )
                    (best, least) = (i + 1, cost);
            }
            return best;
        }
    }
}

file readonly record struct Bounds(Point Low, Point High)
{
    public static Bounds Empty => new(new(double.MaxValue, double.MaxValue), new(double.MinValue, double.MinValue));

    public Bounds With(Point p, double radius) =>
        new(
            new(Math.Min(Low.X, p.X - radius), Math.Min(Low.Y, p.Y - radius)),
            new(Math.Max(High.X, p.X + radius), Math.Max(High.Y, p.Y + radius))
        );
}
