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
        for (var vertex = 0; vertex < drawing.Corners; vertex++)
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
        var (drawing, halves) = (arrangement.Drawing, arrangement.Halves);
        var ends = loose.Select(half => drawing.Points[halves.Origin(half)]).ToArray();
        var tree = BoxTree.Of(ends);
        var chainOf = new int[drawing.Edges.Count];
        return Enumerable.Range(0, ends.Length).Select(GapAt).MinBy(gap => gap.Share)!;

        Gap GapAt(int end)
        {
            var (from, boundary, length, last) = (ends[end], drawing.Edges[loose[end] / 2].Boundary, 0.0, loose[end]);
            for (var half = last; half == last || halves.Leaving(halves.Origin(half)).Length == 2; )
            {
                chainOf[half / 2] = end + 1;
                length += drawing.Courses[half / 2].Length;
                (last, half) = (half, halves.Next(half));
            }

            var (to, toBoundary, width) = (drawing.Points[halves.Origin(last ^ 1)], boundary, double.PositiveInfinity);
            for (var near = tree.Near(from); near.Next(width, out var other); )
                if (other != end && (ends[other] - from).Length < width)
                    (to, toBoundary, width) = (
                        ends[other],
                        drawing.Edges[loose[other] / 2].Boundary,
                        (ends[other] - from).Length
                    );

            // An edge is taken for the goal only where it is far nearer than any loose end.
            var reach = width / 100;
            for (var near = arrangement.Tree.Near(from); near.Next(reach, out var edge); )
            {
                var course = drawing.Courses[edge];
                if (chainOf[edge] != end + 1 && course.DistanceTo(from) is var distance && distance < reach)
                    (to, toBoundary, reach) = (course.At(course.Nearest(from)), drawing.Edges[edge].Boundary, distance);
            }
            return new(from, boundary, to, toBoundary, (to - from).Length / length);
        }
    }
}
