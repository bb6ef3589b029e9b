namespace HybridBem.Imports;

/// <summary>Cuts a SPLINE into smooth parts. Drawing programs make whole outlines of one, corners and straight sides too.</summary>
internal static class DxfSplines
{
    /// <summary>Lengths below this share of a spline's size, and angles below it, are rounding.</summary>
    private const double Noise = 1e-12;

    /// <summary>A smaller kink at a knot is in the last digits of the control points.</summary>
    private const double Kink = 1e-10;

    public static IEnumerable<Shape> Of(DxfRecord entity, Notes notes)
    {
        var (degree, points) = ((int)entity.Number(71, 3), DxfShapes.PointsOf(entity));
        var (knots, weights) = (entity.Numbers(40), entity.Numbers(41));
        if (points is [] && entity.Has(11))
        {
            notes.Refuse(
                FaultKind.Unsupported,
                entity.Where,
                $"this SPLINE has fit points alone, and programs draw different curves through those",
                "convert it to control points"
            );
            return [];
        }
        FormattableString? defect =
            degree is < 1 or > ImportLimits.Degree
                ? $"has degree {degree}, and the limits are 1 and {ImportLimits.Degree}"
            : points.Length > ImportLimits.Pieces ? $"has more points than the limit of {ImportLimits.Pieces}"
            : points.Length <= degree || knots.Length != points.Length + degree + 1
                ? $"has {knots.Length} knots and {points.Length} control points, which don't suit its degree {degree}"
            : !knots.SequenceEqual(knots.Sort()) || knots[degree] == knots[points.Length] ? $"has knots that don't rise"
            : weights.Length > 0 && (weights.Length != points.Length || weights.Min() <= 0)
                ? $"lacks a weight above 0 for a control point"
            : (FormattableString?)null;
        return defect is null
            ? Parts(new(degree, [.. points], knots, weights.Distinct().Count() > 1 ? weights : []))
            : DxfShapes.Damaged(entity, defect, notes);
    }

    /// <summary>Straight spans become segments, those that stay at one point go, and the rest are cut at their corners.</summary>
    private static IEnumerable<Shape> Parts(SplineShape spline)
    {
        var bounds = Piece.BoundsOf(spline.Points.AsSpan());
        var noise = Noise * Piece.SizeOf(bounds) + 4 * Rounding.Ulp * bounds.Magnitude;
        var (first, last, before) = (-1, -1, ImmutableArray<Point>.Empty);
        foreach (var span in spline.Spans())
        {
            var hull = spline.Part(span, span).Points;
            var isStraight = IsStraight(hull, noise);
            if (first >= 0 && (isStraight || !RunsOn(before, hull, noise, isSmooth: span - last < spline.Degree)))
            {
                yield return spline.Part(first, last);
                first = -1;
            }
            if (!isStraight)
                (first, last, before) = (first < 0 ? span : first, span, hull);
            else if ((hull[^1] - hull[0]).Length > noise)
                yield return new ArcShape(hull[0], hull[^1], 0);
        }
        if (first >= 0)
            yield return spline.Part(first, last);
    }

    private static bool IsStraight(ImmutableArray<Point> hull, double noise)
    {
        var chord = new Course(new Curve(hull[0], hull[^1]));
        return hull.All(point => (chord.Length > noise ? chord.DistanceTo(point) : (point - hull[0]).Length) <= noise);
    }

    /// <summary>True when one span hands on to the next without stopping or turning. Few enough equal knots forbid a turn.</summary>
    private static bool RunsOn(ImmutableArray<Point> before, ImmutableArray<Point> after, double noise, bool isSmooth)
    {
        var (arrival, departure) = (before[^1] - before[^2], after[1] - after[0]);
        return Math.Min(arrival.Length, departure.Length) > noise
            && (after[0] - before[^1]).Length <= noise
            && (isSmooth || Math.Abs(arrival.Cross(departure)) <= Kink * arrival.Dot(departure));
    }
}
