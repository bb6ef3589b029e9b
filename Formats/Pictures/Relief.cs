namespace HybridBem;

/// <summary>u at the corners of the tiles that lie in a region, and the lines and areas of its levels, in pixels.</summary>
internal sealed class Relief
{
    /// <summary>Beside a boundary, u is sampled this share of the way from a corner to its tile's middle.</summary>
    private const double Inset = 0.2;

    /// <summary>Values at one point that are closer than this share of the range are one value.</summary>
    private const double Weld = 1e-3;

    private readonly List<Post[]> tiles = [];
    private readonly List<(Post From, Post To)> rim;

    public Relief(Solution solution, View view)
    {
        var (cut, places) = (Tiling.Of(solution.Geometry, view), new Dictionary<Point, int>());
        var indices = cut.ConvertAll(tile => Array.ConvertAll(Probes(tile.Corners, tile.IsAtBoundary), IndexOf));
        var samples = Field
            .Of(solution)
            .Sample([.. places.OrderBy(place => place.Value).Select(place => view.ToPlane(place.Key))]);
        var values = samples.Select(sample => sample.Value).Where(double.IsFinite).DefaultIfEmpty().ToArray();
        (Low, High) = (values.Min(), values.Max());

        var known = new Dictionary<Point, List<double>>();
        // Whole squares come first, so that a corner they share with a cut tile has their exact value.
        foreach (var t in Enumerable.Range(0, cut.Count).OrderBy(t => cut[t].IsAtBoundary))
            if (samples[indices[t][^1]] is var middle && double.IsFinite(middle.Value))
                tiles.Add([.. cut[t].Corners.Select((at, k) => Welded(at, samples[indices[t][k]], middle))]);
        rim = Outlines.Unshared(tiles);

        int IndexOf(Point place) => places.TryAdd(place, places.Count) ? places.Count - 1 : places[place];

        // One step of Taylor's series leads back from the sample to the corner, on the tile's own side of a slit.
        Post Welded(Point at, FieldValue near, FieldValue middle)
        {
            var (from, value, gradient) = double.IsFinite(near.Value) ? near : middle;
            var u = value + (gradient?.Dot(view.ToPlane(at) - from) ?? 0);
            var others = known.TryGetValue(at, out var list) ? list : known[at] = [];
            if (others.FindIndex(other => Math.Abs(other - u) <= Weld * (High - Low)) is >= 0 and var same)
                return new(at, others[same]);
            others.Add(u);
            return new(at, u);
        }
    }

    /// <summary>The least value seen; 0 if no region shows.</summary>
    public double Low { get; }

    /// <summary>The greatest value seen; 0 if no region shows.</summary>
    public double High { get; }

    /// <summary>The lines on which u is at a level, and the loops round the area where it is higher.</summary>
    public (List<List<Point>> Lines, List<List<Point>> Above) At(double level)
    {
        var lines = new List<(Point, Point)>();
        foreach (var tile in tiles)
            for (var k = 0; k < tile.Length; k++)
                if (tile[k].U >= level && tile[(k + 1) % tile.Length].U < level)
                {
                    var last = (k + 1) % tile.Length;
                    while (tile[(last + 1) % tile.Length].U < level)
                        last = (last + 1) % tile.Length;
                    lines.Add(
                        (
                            Crossing(tile[(k + 1) % tile.Length], tile[k]),
                            Crossing(tile[last], tile[(last + 1) % tile.Length])
                        )
                    );
                }
        var shore =
            from side in rim
            where side.From.U >= level || side.To.U >= level
            select (
                side.From.U >= level ? side.From.At : Crossing(side.From, side.To),
                side.To.U >= level ? side.To.At : Crossing(side.To, side.From)
            );
        return (Outlines.Joined(lines), Outlines.Joined([.. lines, .. shore]));

        Point Crossing(Post below, Post above) =>
            above.U == level ? above.At : below.At + (level - below.U) / (above.U - below.U) * (above.At - below.At);
    }

    /// <summary>Where to sample for each corner. The last one tells whether the tile is in a region.</summary>
    private static Point[] Probes(Point[] corners, bool isAtBoundary)
    {
        if (!isAtBoundary)
            return corners;
        var middle = Tiling.Middle(corners);
        return [.. corners.Select(corner => corner + Inset * (middle - corner)), middle];
    }

    private readonly record struct Post(Point At, double U);
}
