namespace HybridBem;

/// <summary>
/// Finds where a curved edge comes close to another. A gap g that opens as κ s² / 2 makes u vary over √(2g/κ), which can
/// be far less than either edge, and no vertex marks the place.
/// </summary>
internal static class NarrowGaps
{
    /// <summary>A gap counts where u varies over less than this share of the curved edge.</summary>
    private const double Narrow = 0.2;

    /// <summary>Among nested curves only the nearest few can face one another.</summary>
    private const int MostNeighbours = 24;

    private const int Samples = 8;

    public static Feature[] In(Geometry geometry)
    {
        var (edges, gaps) = (geometry.Edges, new List<Feature>());
        BoxTree? tree = null;
        foreach (var edge in edges)
        {
            if (edge.Curve.IsStraight || edge.Kind != EdgeKind.Drawn)
                continue;
            tree ??= new([.. edges.Select(other => Bounds(other.Curve))]);
            var seen = 0;
            for (
                var near = tree.Near(Bounds(edge.Curve));
                seen < MostNeighbours && near.Next(Narrow * edge.Curve.Length, out var e);

            )
            {
                var other = edges[e];
                if (ReferenceEquals(other, edge) || other.Kind is EdgeKind.Horizon or EdgeKind.Void)
                    continue;
                seen++;
                if (Between(edge.Curve, other.Curve) is { } gap)
                    gaps.Add(gap);
            }
        }
        return [.. gaps];
    }

    /// <summary>A box that holds a curve: no point of it is further from its chord than an ellipse about its ends allows.</summary>
    public static Box Bounds(Curve curve)
    {
        var (chord, half) = (curve.To - curve.From, curve.Length / 2);
        var width = curve.IsStraight ? 0 : Math.Sqrt(Math.Max(0, half * half - chord.Dot(chord) / 4));
        return new(0.5 * (curve.From + curve.To), chord / chord.Length, half, width);
    }

    private static Feature? Between(Curve curve, Curve other)
    {
        var (along, least) = (0.0, double.PositiveInfinity);
        for (var i = 0; i <= Samples; i++)
            if (
                curve.Length * i / Samples is var s
                && other.DistanceTo(curve.At(s)) is var distance
                && distance < least
            )
                (along, least) = (s, distance);
        // Newton's method on the slope of the gap, whose own slope is the curvature of one edge against the other.
        for (var step = 0; ; step++)
        {
            var (here, tangent) = (curve.At(along), curve.Tangent(along));
            var facing = other.Nearest(here);
            var (across, opposite) = (here - other.At(facing), other.Tangent(facing));
            var normal = Math.CopySign(1, across.Dot(opposite.Right)) * opposite.Right;
            var opening =
                other.CurvatureAt(facing) * opposite.Right.Dot(normal)
                - curve.CurvatureAt(along) * tangent.Right.Dot(normal);
            var (gap, slope) = (across.Length, tangent.Dot(normal));
            if (
                !(opening > 0)
                || gap <= 1e-11 * curve.Length
                || 2 * gap > opening * Math.Pow(Narrow * curve.Length, 2) * 4
            )
                return null;
            var width = Math.Sqrt(gap * (gap + 2 / opening));
            if (Math.Abs(slope / opening) <= width / 4)
                return width < Narrow * curve.Length ? new(here - 0.5 * across, width, -1) : null;
            if (step == 6)
                return null;
            along = Math.Clamp(along - slope / opening, 0, curve.Length);
        }
    }
}
