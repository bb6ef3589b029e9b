namespace HybridBem;

/// <summary>A place near which u varies quickly, so that elements must be short beside it.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Width">u is smooth within this distance, as if its singularity lay this far out of the plane.</param>
/// <param name="Vertex">Its vertex; -1 for a narrow gap or a curve's tip.</param>
/// <param name="Leading">Within the core, the singular part of u shrinks as this power of the distance.</param>
/// <param name="Core">That distance; 0 for none.</param>
internal readonly record struct Feature(Point At, double Width, int Vertex, double Leading = 1, double Core = 0)
{
    public double DistanceTo(Place place) => Width == 0 ? Gap(place) : double.Hypot(Gap(place), Width);

    /// <summary>How much of u's range it spans, this far from it.</summary>
    public double Amplitude(double distance) => distance < Core ? Math.Pow(distance / Core, Leading) : 1;

    private double Gap(Place place) => (new Place(At) - place).Length;
}

/// <summary>All that a mesh must see: corners, changes of curvature, small curves and narrow gaps.</summary>
internal sealed class Features
{
    /// <summary>
    /// A corner with no patch disturbs u over its clearance, as a bend does over a strip's thickness. This share of it
    /// makes the nearest element about that long.
    /// </summary>
    private const double SoftWidth = 0.5;

    /// <summary>A curve's tip counts once its edge is this many radii of curvature long. An arc's is below π.</summary>
    private const double SharpTip = 6;

    /// <summary>Past this many, the curvature is infinite but for rounding, and the corner there has its own grading.</summary>
    private const double Cusp = 1e9;

    private readonly Feature[] all;
    private readonly BoxTree tree;

    public Features(Geometry geometry, CornerPlan[] corners, Feature[] gaps, double accuracy)
    {
        var (found, shortest) = (new List<Feature>(gaps), new double[corners.Length]);
        Array.Fill(shortest, double.PositiveInfinity);
        foreach (var edge in geometry.Edges)
        foreach (var end in (ReadOnlySpan<int>)[edge.From, edge.To])
            shortest[end] =
                edge.Kind is EdgeKind.Horizon or EdgeKind.Void or EdgeKind.Endless
                || (edge.Curve.IsStraight && edge.IsMeshed)
                    ? 0
                    : Math.Min(shortest[end], edge.Curve.Length);
        var hasCusp = new bool[corners.Length];
        foreach (var wedge in geometry.Cusps.Any ? geometry.Wedges : [])
            hasCusp[wedge.Vertex] |= wedge.HasCusp;
        for (var v = 0; v < corners.Length; v++)
        {
            var ((at, clearance, isCorner), plan) = (geometry.Vertices[v], corners[v]);
            if (!isCorner && shortest[v] == 0)
                continue;
            found.Add(
                !isCorner ? new(at, SoftWidth * shortest[v], v)
                : plan.Radius > 0 ? new(at, 0, v, plan.Leading, plan.Core)
                : hasCusp[v] || plan.Leading > 1 - 1e-6 ? new(at, SoftWidth * clearance, v)
                : new(at, clearance * Math.Pow(accuracy, 1 / Math.Max(plan.Leading, 0.25)), v, plan.Leading, clearance)
            );
        }
        foreach (var edge in geometry.Edges)
            if (edge is { IsMeshed: true, Curve.Piece: { } piece })
                AddTips(piece, found);
        if (found.Count == 0)
            found.Add(new(default, geometry.Reach, -1));
        all = [.. found];
        tree = BoxTree.Of(Array.ConvertAll(all, feature => feature.At));
    }

    public ref readonly Feature this[int index] => ref all[index];

    /// <summary>The largest that a measure is on any.</summary>
    public double Max(Func<Feature, double> measure) => all.Max(measure);

    /// <summary>Starts a search round a segment.</summary>
    public BoxTree.Search Near(Point from, Point to) =>
        (to - from).Length is > 0 and var length
            ? tree.Near(new Box(0.5 * (from + to), (to - from) / length, length / 2, 0))
            : tree.Near(from);

    /// <summary>The length over which u is smooth round a point.</summary>
    public double SmoothWithin(Point point)
    {
        var least = double.PositiveInfinity;
        for (var near = tree.Near(point); near.Next(least, out var index); )
            least = Math.Min(least, all[index].DistanceTo(new(point)));
        return least;
    }

    /// <summary>
    /// Where a curve turns most sharply. Far from such a tip u varies as if it were a corner, and an ellipse's has its
    /// focus half a radius of curvature away.
    /// </summary>
    private static void AddTips(TrackPiece piece, List<Feature> found)
    {
        var stones = piece.Milestones();
        var bends = Array.ConvertAll(stones, stone => Math.Abs(piece.CurvatureAt(stone.Along)));
        for (var i = 0; i < stones.Length; i++)
            if (
                bends[i] * piece.Length is > SharpTip and < Cusp
                && bends[i] >= bends[Math.Max(0, i - 1)]
                && bends[i] >= bends[Math.Min(i + 1, stones.Length - 1)]
            )
                found.Add(new(stones[i].At, SoftWidth / bends[i], -1));
    }
}
