namespace HybridBem;

/// <summary>Where two edges leave a vertex in one direction, so that the gap between them closes as r².</summary>
internal sealed class Cusps
{
    /// <summary>Edges at a smaller angle than this, in radians, are tangent.</summary>
    public const double Angle = 1e-9;

    private readonly Dictionary<Side, List<(Point At, double Opening)>> bySide = [];

    public Cusps(ImmutableArray<Vertex> vertices, ImmutableArray<Edge> edges, ImmutableArray<Wedge> wedges)
    {
        foreach (var wedge in wedges)
        foreach (var (_, leaving, arriving, angle) in wedge.Sectors)
        {
            if (angle >= Angle && (angle <= Math.Tau - Angle || leaving.Edge == arriving.Edge))
                continue;
            var opening = Math.Abs(Curvature(leaving, atStart: true) + Curvature(arriving, atStart: false)) / 2;
            Pairs.Add((leaving, arriving with { Reversed = !arriving.Reversed }, opening));
            foreach (var side in angle < Angle ? (ReadOnlySpan<Side>)[leaving, arriving] : [])
                (bySide[side] = bySide.GetValueOrDefault(side) ?? []).Add((vertices[wedge.Vertex].At, opening));
        }

        double Curvature(Side side, bool atStart)
        {
            var curve = edges[side.Edge].Curve;
            return (side.Reversed ? -1 : 1) * curve.CurvatureAt(atStart == side.Reversed ? curve.Length : 0);
        }
    }

    /// <summary>True when a face, or a spike that a face surrounds, ends in one.</summary>
    public bool Any => Pairs.Count > 0;

    /// <summary>The two sides of each, directed away from it. They are opening × s² apart after a length s.</summary>
    public List<(Side One, Side Other, double Opening)> Pairs { get; } = [];

    /// <summary>About how wide the cusp that a side bounds is, within a distance of a point. Infinite if it bounds none.</summary>
    public double Gap(Side side, Point point, double within)
    {
        var gap = double.PositiveInfinity;
        if (Any && bySide.TryGetValue(side, out var cusps))
            foreach (var (at, opening) in cusps)
                gap = Math.Min(gap, opening * Math.Pow((point - at).Length + within, 2));
        return gap;
    }
}
