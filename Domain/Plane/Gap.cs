namespace HybridBem;

/// <summary>The likeliest break in the outline of a face: from a loose end to what it was perhaps meant to meet.</summary>
/// <param name="From">The loose end.</param>
/// <param name="FromBoundary">Its boundary.</param>
/// <param name="To">Another loose end, or a point on an edge.</param>
/// <param name="ToBoundary">Its boundary.</param>
/// <param name="Share">The gap's width over the length of the chain of edges that ends there: 1 for a lone strip.</param>
internal sealed record Gap(Point From, int FromBoundary, Point To, int ToBoundary, double Share)
{
    /// <summary>True when the gap is more likely a slip than the room beside a slit.</summary>
    public bool IsNarrow => Share < 0.05;

    /// <summary>The narrowest gap at a loose end in this face, or null if it has no loose end.</summary>
    public static Gap? In(Arrangement arrangement, int face)
    {
        var (drawing, halves) = (arrangement.Drawing, arrangement.Halves);
        var loose = new List<int>();
        for (var vertex = 0; vertex < drawing.Points.Count; vertex++)
            if (halves.Leaving(vertex) is [var half] && arrangement.FaceOf(half) == face)
                loose.Add(half);
        return loose.Count == 0 ? null : Narrowest(arrangement, loose);
    }

    /// <summary>Refuses the outline, and says what the gap leads to.</summary>
    public void Report(Problem problem, string consequence, string advice, Faults faults)
    {
        var (from, to) = (Faults.Describe(problem, FromBoundary), Faults.Describe(problem, ToBoundary));
        faults.Add(
            FaultKind.OpenOutline,
            $"the outline is open between {From} on {from} and {To} on {to}, {(To - From).Length:G3} apart, so {consequence}",
            advice,
            From
        );
    }

    private static Gap Narrowest(Arrangement arrangement, List<int> loose)
    {
        var (edges, courses) = (arrangement.Drawing.Edges, arrangement.Drawing.Courses);
        var chainOf = new Chain?[edges.Count];
        var chains = loose.Select(half => chainOf[half / 2] ?? Follow(arrangement, half, chainOf)).ToArray();
        var ends = loose.Select(half => arrangement.Drawing.Points[arrangement.Halves.Origin(half)]).ToArray();
        var tree = BoxTree.Of(ends);
        return Enumerable.Range(0, ends.Length).SelectMany(GapsAt).MinBy(gap => gap.Share)!;

        List<Gap> GapsAt(int end)
        {
            var (from, chain, boundary) = (ends[end], chains[end], edges[loose[end] / 2].Boundary);
            var gaps = new List<Gap>();
            if (chain.Start == from)
                gaps.Add(To(chain.End, chain.LastEdge, chain.Length));

            var (partner, width) = (-1, double.PositiveInfinity);
            for (var near = tree.Near(from); near.Next(width, out var other); )
                if (other != end && (ends[other] - from).Length < width)
                    (partner, width) = (other, (ends[other] - from).Length);
            if (partner >= 0)
                gaps.Add(To(ends[partner], loose[partner] / 2, Math.Min(chain.Length, chains[partner].Length)));

            // An edge is taken for the goal only where it is far nearer than any loose end.
            var (goal, reach) = (-1, width / 100);
            for (var near = arrangement.Tree.Near(from); near.Next(reach, out var edge); )
                if (!ReferenceEquals(chainOf[edge], chain) && courses[edge].DistanceTo(from) < reach)
                    (goal, reach) = (edge, courses[edge].DistanceTo(from));
            if (goal >= 0)
                gaps.Add(To(courses[goal].At(courses[goal].Nearest(from)), goal, chain.Length));
            return gaps;

            Gap To(Point to, int edge, double length) =>
                new(from, boundary, to, edges[edge].Boundary, (to - from).Length / length);
        }
    }

    /// <summary>Follows a loose end to the first junction or other loose end, and marks the edges on the way.</summary>
    private static Chain Follow(Arrangement arrangement, int first, Chain?[] chainOf)
    {
        var (drawing, halves) = (arrangement.Drawing, arrangement.Halves);
        var path = new List<int> { first };
        while (halves.Leaving(halves.Origin(path[^1] ^ 1)).Length == 2)
            path.Add(halves.Next(path[^1]));
        var (start, end) = (drawing.Points[halves.Origin(first)], drawing.Points[halves.Origin(path[^1] ^ 1)]);
        var chain = new Chain(start, end, path[^1] / 2, path.Sum(half => drawing.Courses[half / 2].Length));
        foreach (var half in path)
            chainOf[half / 2] = chain;
        return chain;
    }

    private sealed record Chain(Point Start, Point End, int LastEdge, double Length);
}
