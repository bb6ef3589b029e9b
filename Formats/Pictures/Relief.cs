namespace HybridBem;

/// <summary>A quantity at the corners of the tiles that lie in a region, and the lines and areas of its levels, in pixels.</summary>
internal sealed class Relief
{
    /// <summary>Beside a boundary, the field is sampled this share of the way from a corner to its tile's middle.</summary>
    private const double Inset = 0.2;

    /// <summary>Values of u at one point that are closer than this share of the range are one value.</summary>
    private const double Weld = 1e-3;

    /// <summary>Sizes at one point of one face that are closer than this share of the larger are one: they are sampled a little apart.</summary>
    private const double SizeWeld = 0.15;

    private readonly List<Post[]> tiles = [];
    private readonly List<(Post From, Post To)> rim;
    private readonly double[] sorted;

    private Relief(Field field, Scene scene, Func<FieldValue, double>? size)
    {
        var (view, cut, places) = (
            scene.View,
            scene.Tiles.FindAll(tile => tile.Location.Face != Edge.NoFace),
            new Dictionary<Point, int>()
        );
        var indices = cut.ConvertAll(tile => Array.ConvertAll(Probes(tile), IndexOf));
        var samples = field.Sample([.. places.OrderBy(place => place.Value).Select(place => view.ToPlane(place.Key))]);
        var values = samples.Select(size ?? (sample => sample.Value)).ToArray();
        (Low, High) = (
            values.Where(double.IsFinite).DefaultIfEmpty().Min(),
            values.Where(double.IsFinite).DefaultIfEmpty().Max()
        );
        // Whole squares have equal areas. A picture of nothing but slivers has to do with those.
        var even = indices.Where((_, t) => !cut[t].IsAtBoundary).ToList();
        sorted =
        [
            .. (even.Count > cut.Count / 10 ? even : indices)
                .Select(corners => values[corners[^1]])
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Order(),
        ];

        var known = new Dictionary<(Point, int), List<double>>();
        // Whole squares come first, so that a corner they share with a cut tile has their exact value.
        foreach (var t in Enumerable.Range(0, cut.Count).OrderBy(t => cut[t].IsAtBoundary))
            if (indices[t][^1] is var middle && double.IsFinite(values[middle]))
                tiles.Add([
                    .. cut[t]
                        .Corners.Select(
                            (at, k) =>
                                Welded(
                                    at,
                                    cut[t].Location.Face,
                                    double.IsFinite(values[indices[t][k]]) ? indices[t][k] : middle
                                )
                        ),
                ]);
        rim = Outlines.Unshared(tiles);

        int IndexOf(Point place) => places.TryAdd(place, places.Count) ? places.Count - 1 : places[place];

        // For u, one step of Taylor's series leads back from the sample to the corner, on the tile's own side of a slit.
        Post Welded(Point at, int face, int near)
        {
            var u =
                values[near]
                + (size is null ? samples[near].Gradient?.Dot(view.ToPlane(at) - samples[near].At) ?? 0 : 0);
            var key = (at, size is null ? 0 : face);
            var others = known.TryGetValue(key, out var list) ? list : known[key] = [];
            if (
                others.FindIndex(other =>
                    Math.Abs(other - u) <= (size is null ? Weld * (High - Low) : SizeWeld * Math.Max(u, other))
                )
                is >= 0
                    and var same
            )
                return new(at, others[same]);
            others.Add(u);
            return new(at, u);
        }
    }

    /// <summary>The least value seen; 0 if no region shows.</summary>
    public double Low { get; }

    /// <summary>The greatest value seen; 0 if no region shows.</summary>
    public double High { get; }

    /// <summary>u itself.</summary>
    public static Relief OfValue(Field field, Scene scene) => new(field, scene, null);

    /// <summary>A size that comes from the gradient, and so jumps from face to face.</summary>
    public static Relief OfSize(Field field, Scene scene, Func<FieldValue, double> size) => new(field, scene, size);

    /// <summary>The value that this share of the area is below.</summary>
    public double Quantile(double share) => sorted[(int)(share * (sorted.Length - 1))];

    /// <summary>The lines on which the quantity is at a level, and the loops round the area where it is higher.</summary>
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

    /// <summary>Where to sample for each corner. The last one stands in for any that fails.</summary>
    private static Point[] Probes(Tile tile) =>
        tile.IsAtBoundary
            ? [.. tile.Corners.Select(corner => corner + Inset * (tile.Middle - corner)), tile.Middle]
            : tile.Corners;

    private readonly record struct Post(Point At, double U);
}
