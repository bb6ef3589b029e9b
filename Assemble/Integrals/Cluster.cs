namespace HybridBem;

/// <summary>A disc that holds something, and a wider one within which plain Gauss sums don't serve for it.</summary>
internal readonly record struct Extent(Place Center, double Radius, double Reach)
{
    /// <summary>The extent of some extents together.</summary>
    public static Extent Of(Extent[] all, ReadOnlySpan<int> members)
    {
        var origin = all[members[0]].Center;
        var (low, high) = Bounds(all, members, 1);
        var (center, radius, reach) = (origin + (low + high) / 2, 0.0, 0.0);
        foreach (var i in members)
        {
            var distance = (all[i].Center - center).Length;
            (radius, reach) = (Math.Max(radius, distance + all[i].Radius), Math.Max(reach, distance + all[i].Reach));
        }
        return new(center, radius, reach);
    }

    /// <summary>The box round the centres, widened by a share of the radii, relative to the first centre.</summary>
    public static (Point Low, Point High) Bounds(Extent[] all, ReadOnlySpan<int> members, double share)
    {
        var (origin, low, high) = (all[members[0]].Center, default(Point), default(Point));
        foreach (var i in members)
        {
            var (p, r) = (all[i].Center - origin, share * all[i].Radius);
            (low, high) = (
                new(Math.Min(low.X, p.X - r), Math.Min(low.Y, p.Y - r)),
                new(Math.Max(high.X, p.X + r), Math.Max(high.Y, p.Y + r))
            );
        }
        return (low, high);
    }
}

/// <summary>A node of a binary tree that groups things by where they are.</summary>
/// <param name="Members">The indices of the things in it.</param>
/// <param name="Extent">Their extent.</param>
/// <param name="Halves">Its two children; none for a leaf.</param>
/// <param name="Height">The levels below it.</param>
internal sealed record Cluster(ArraySegment<int> Members, Extent Extent, Cluster[] Halves, int Height)
{
    /// <summary>Halves the things across their longer extent until a group's weights come to no more than a leaf's.</summary>
    public static Cluster Of(Extent[] extents, int[] weights, int leafWeight)
    {
        var order = new int[extents.Length];
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
        return Split(order, new double[order.Length]);

        Cluster Split(ArraySegment<int> members, double[] keys)
        {
            var (extent, total) = (Extent.Of(extents, members), 0);
            foreach (var i in members)
                total += weights[i];
            if (total <= leafWeight || members.Count == 1)
                return new(members, extent, [], 0);

            var (low, high) = Extent.Bounds(extents, members, 0);
            var (origin, axis) = (
                extents[members[0]].Center,
                high.X - low.X >= high.Y - low.Y ? new Point(1, 0) : new Point(0, 1)
            );
            for (var i = 0; i < members.Count; i++)
                keys[members.Offset + i] = (extents[members[i]].Center - origin).Dot(axis);
            Array.Sort(keys, order, members.Offset, members.Count);
            var cut = 1;
            for (
                var weight = weights[members[0]];
                cut < members.Count - 1 && 2 * weight + weights[members[cut]] <= total;
                cut++
            )
                weight += weights[members[cut]];
            Cluster[] halves = [Split(members[..cut], keys), Split(members[cut..], keys)];
            return new(members, extent, halves, 1 + Math.Max(halves[0].Height, halves[1].Height));
        }
    }
}
