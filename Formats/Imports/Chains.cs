namespace HybridBem.Imports;

/// <summary>Makes few shapes of many pieces, so that a converted file is short and has no needless corners.</summary>
internal static class Chains
{
    /// <summary>Segments that run on from each other become polylines, and two half circles a circle.</summary>
    /// <param name="pieces">Shapes, among which a segment is an arc that turns by 0. Each keeps its direction.</param>
    public static IEnumerable<Shape> Of(IReadOnlyList<Shape> pieces)
    {
        var segments = pieces.OfType<ArcShape>().Where(arc => arc.Degrees == 0).ToList();
        var leaving = segments.GroupBy(arc => arc.From).ToDictionary(g => g.Key, g => new Queue<ArcShape>(g));
        var arrivals = segments.Select(segment => segment.To).ToHashSet();
        foreach (var start in segments.Select(segment => segment.From).OrderBy(arrivals.Contains))
        {
            List<Point> points = [start];
            while (leaving.TryGetValue(points[^1], out var next) && next.TryDequeue(out var segment))
                points.Add(segment.To);
            if (points.Count > 1)
                yield return new PolylineShape([.. points]);
        }

        var halves = pieces.OfType<ArcShape>().Where(arc => Math.Abs(arc.Degrees) == 180).ToHashSet();
        foreach (var piece in pieces)
        {
            if (piece is not ArcShape arc)
                yield return piece;
            else if (arc.Degrees == 180 && halves.Contains(new(arc.To, arc.From, 180)))
            {
                if ((arc.From.X, arc.From.Y).CompareTo((arc.To.X, arc.To.Y)) < 0)
                    yield return new CircleShape((arc.From + arc.To) / 2, (arc.To - arc.From).Length / 2);
            }
            else if (arc.Degrees != 0)
                yield return arc;
        }
    }

    /// <summary>The same for boundaries, among those of one name and condition.</summary>
    public static ImmutableArray<Boundary> Of(IEnumerable<Boundary> pieces) =>
        [
            .. from piece in pieces
            group piece.Shape by (piece.Condition, piece.Name) into alike
            from shape in Of([.. alike])
            select new Boundary(shape, alike.Key.Condition, alike.Key.Name),
        ];
}
