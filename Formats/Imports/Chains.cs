namespace HybridBem.Imports;

/// <summary>Makes few shapes of many pieces, so that a converted file is short and has no needless corners.</summary>
internal static class Chains
{
    /// <summary>Segments that run on from each other become polylines, and two half circles a circle.</summary>
    /// <param name="pieces">Shapes, among which a segment is an arc that turns by 0.</param>
    public static IEnumerable<Shape> Of(IReadOnlyList<Shape> pieces) => Of(pieces, Junctions(pieces), mayTurn: true);

    /// <summary>The same for boundaries, among those of one name and condition. Direction is kept where it means something.</summary>
    public static ImmutableArray<Boundary> Of(IReadOnlyList<Boundary> pieces)
    {
        var junctions = Junctions(pieces.Select(piece => piece.Shape));
        return
        [
            .. from piece in pieces
            group piece.Shape by (piece.Condition, piece.Name) into alike
            from shape in alike.Key.Condition is PeriodicCondition
                ? alike.SelectMany(side => Of([side], junctions, mayTurn: false))
                : Of([.. alike], junctions, mayTurn: alike.Key is not (InterfaceCondition, not null))
            select new Boundary(shape, alike.Key.Condition, alike.Key.Name),
        ];
    }

    private static IEnumerable<Shape> Of(IReadOnlyList<Shape> pieces, HashSet<Point> junctions, bool mayTurn)
    {
        foreach (var points in Paths([.. pieces.OfType<ArcShape>().Where(arc => arc.Degrees == 0)], mayTurn))
            yield return new PolylineShape(Corners(points, junctions));
        var halves = pieces.OfType<ArcShape>().Where(arc => arc.Degrees == 180).ToHashSet();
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

    /// <summary>The points where more than two pieces end.</summary>
    private static HashSet<Point> Junctions(IEnumerable<Shape> shapes) =>
        [
            .. shapes
                .Select(shape => new Piece(shape, 0))
                .Where(piece => piece.HasEnds)
                .SelectMany(piece => (Point[])[piece.From, piece.To])
                .CountBy(end => end)
                .Where(ends => ends.Value > 2)
                .Select(ends => ends.Key),
        ];

    /// <summary>Walks from each end of a path, and then round each loop. A path stops at infinity.</summary>
    private static IEnumerable<List<Point>> Paths(ArcShape[] segments, bool mayTurn)
    {
        var steps = segments.Select((segment, i) => (segment.From, segment.To, Index: i)).ToList();
        if (mayTurn)
            steps.AddRange(steps.ConvertAll(step => (step.To, step.From, step.Index)));
        var leaving = steps
            .GroupBy(step => step.From)
            .ToDictionary(at => at.Key, at => new Queue<(Point, Point To, int Index)>(at));
        var arrivals = steps.Select(step => step.To).ToHashSet();
        var isTaken = new bool[segments.Length];
        foreach (
            var (start, _, _) in steps
                .OrderBy(step => mayTurn ? leaving[step.From].Count % 2 == 0 : arrivals.Contains(step.From))
                .ToList()
        )
        {
            List<Point> points = [start];
            while (
                (points.Count == 1 || points[^1].IsFinite)
                && leaving.TryGetValue(points[^1], out var next)
                && next.TryDequeue(out var step)
            )
                if (!isTaken[step.Index])
                {
                    isTaken[step.Index] = true;
                    points.Add(step.To);
                }
            if (points.Count > 1)
                yield return points;
        }
    }

    /// <summary>Leaves out the points in the middle of a level or upright run, where nothing else ends.</summary>
    private static ImmutableArray<Point> Corners(List<Point> points, HashSet<Point> junctions)
    {
        static bool IsBetween(double a, double b, double c) => (a < b && b < c) || (a > b && b > c);
        bool IsIdle(Point a, Point b, Point c) =>
            !junctions.Contains(b)
            && (
                (a.X == b.X && b.X == c.X && IsBetween(a.Y, b.Y, c.Y))
                || (a.Y == b.Y && b.Y == c.Y && IsBetween(a.X, b.X, c.X))
            );
        return
        [
            .. points.Where(
                (point, i) => i == 0 || i == points.Count - 1 || !IsIdle(points[i - 1], point, points[i + 1])
            ),
        ];
    }
}
