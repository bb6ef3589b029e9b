namespace HybridBem;

/// <summary>Spells rectangles and rounded polygons out as polylines and arcs.</summary>
internal static class Fillets
{
    /// <summary>Fillets that fill a side but for this share of it meet: the rest is rounding, as in 0.1 + 0.2 - 0.3.</summary>
    private const double Slack = 1e-12;

    /// <summary>The problem with no rectangle or polygon among its boundaries; the same one if it has none.</summary>
    public static Problem SpeltOut(Problem problem, Faults faults)
    {
        var given = problem is null ? [] : problem.Boundaries.AsSpan();
        Boundary[]? spelt = null;
        for (var i = 0; i < given.Length; i++)
            if (AreIn(given[i]?.Shape))
                (spelt ??= given.ToArray())[i] = given[i] with
                {
                    Shape = WithoutFarSides(SpeltOut(given[i].Shape, Faults.Describe(problem!, i), faults)),
                };
        return spelt is null ? problem! : problem! with { Boundaries = [.. spelt] };
    }

    /// <summary>The same shape without the sides that lie wholly at infinity, such as the ends of a layer.</summary>
    public static Shape WithoutFarSides(Shape shape)
    {
        if (shape is CompoundShape { Parts.IsDefault: false } compound)
            return new CompoundShape(ImmutableArray.CreateRange(compound.Parts, WithoutFarSides));
        if (shape is not PolylineShape { Points: { IsDefault: false } points })
            return shape;
        var (parts, start) = (new List<Shape>(), 0);
        for (var end = 1; end <= points.Length; end++)
        {
            if (end < points.Length && !IsFar(points[end - 1], points[end]))
                continue;
            if (end - start == points.Length)
                return shape;
            if (end - start > 1)
                parts.Add(new PolylineShape(points[start..end]));
            start = end;
        }
        return points.IsEmpty ? shape
            : parts is [var only] ? only
            : parts is [] ? new PathShape([])
            : new CompoundShape([.. parts]);

        static bool IsFar(Point from, Point to) =>
            ((double.IsInfinity(from.X) && from.X == to.X) || (double.IsInfinity(from.Y) && from.Y == to.Y))
            && !double.IsNaN(Math.Abs(from.X) + Math.Abs(from.Y) + Math.Abs(to.X) + Math.Abs(to.Y));
    }

    private static bool AreIn(Shape? shape) =>
        shape is RectangleShape or PolygonShape
        || (shape is CompoundShape { Parts: { IsDefault: false } parts } && parts.Any(AreIn));

    /// <summary>The same shape without rectangles and polygons. After a fault it is of no use.</summary>
    /// <param name="shape">The shape.</param>
    /// <param name="owner">What messages call its solid or boundary.</param>
    /// <param name="faults">The faults so far.</param>
    public static Shape SpeltOut(Shape shape, string owner, Faults faults) =>
        shape switch
        {
            RectangleShape(var (x0, y0), var (x1, y1), var r) => Polygon(
                [(x0, y0, r), (x1, y0, r), (x1, y1, r), (x0, y1, r)],
                owner,
                faults
            ),
            PolygonShape { Corners: var corners } when corners.AsSpan().Length < 3 => TooFew(owner, faults),
            PolygonShape polygon => Polygon(polygon.Corners.AsSpan(), owner, faults),
            CompoundShape compound when AreIn(compound) => new CompoundShape([
                .. compound.Parts.Select(part => SpeltOut(part, owner, faults)),
            ]),
            _ => shape,
        };

    private static CompoundShape TooFew(string owner, Faults faults)
    {
        faults.Add(FaultKind.InvalidValue, $"{owner} is a polygon of fewer than three corners", "give at least three");
        return new([]);
    }

    private static Shape Polygon(ReadOnlySpan<Fillet> given, string owner, Faults faults)
    {
        foreach (var (at, radius) in given)
            if (radius is not (>= 0 and < double.PositiveInfinity))
            {
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{owner} has the radius {radius} at {at}",
                    "give a finite length, 0 or more"
                );
                return new CompoundShape([]);
            }
        var corners = Distinct(given);
        var bends = new Bend[corners.Count];
        for (var i = 0; i < bends.Length; i++)
            bends[i] = Bend.At(
                corners[(i + bends.Length - 1) % bends.Length].At,
                corners[i],
                corners[(i + 1) % bends.Length].At
            );
        for (var i = 0; i < bends.Length; i++)
        {
            var next = (i + 1) % bends.Length;
            var (side, taken) = ((corners[next].At - corners[i].At).Length, bends[i].Setback + bends[next].Setback);
            if (taken == 0 || !double.IsFinite(side))
                continue;
            var slack = Slack * side + Rounding.At(corners[i].At, side);
            if (taken > side + slack)
            {
                TooLarge(corners[bends[i].Setback >= bends[next].Setback ? i : next], taken, side, owner, faults);
                return new CompoundShape([]);
            }
            if (taken < side - slack)
                continue;
            var joint = bends[next].Setback == 0 ? bends[next].From : bends[i].To;
            (bends[i], bends[next]) = (bends[i] with { To = joint }, bends[next] with { From = joint });
        }
        return Joined(bends);
    }

    /// <summary>The corners without those that repeat the one before, as a closing point does.</summary>
    private static List<Fillet> Distinct(ReadOnlySpan<Fillet> given)
    {
        var corners = new List<Fillet>();
        foreach (var corner in given)
            if (corners.Count > 0 && corners[^1].At == corner.At)
                corners[^1] = corner with { Radius = Math.Max(corner.Radius, corners[^1].Radius) };
            else
                corners.Add(corner);
        if (corners.Count > 1 && corners[^1].At == corners[0].At)
        {
            corners[0] = corners[0] with { Radius = Math.Max(corners[0].Radius, corners[^1].Radius) };
            corners.RemoveAt(corners.Count - 1);
        }
        return corners;
    }

    private static Shape Joined(Bend[] bends)
    {
        var (parts, line) = (new List<Shape>(), new List<Point> { bends[^1].To });
        foreach (var bend in bends)
        {
            if (bend.From != line[^1])
                line.Add(bend.From);
            if (bend.From == bend.To)
                continue;
            if (line.Count > 1)
                parts.Add(new PolylineShape([.. line]));
            parts.Add(new ArcShape(bend.From, bend.To, bend.Turn / Math.PI * 180));
            line = [bend.To];
        }
        if (line.Count > 1 || parts.Count == 0)
            parts.Add(new PolylineShape([.. line]));
        return parts is [var only] ? only : new CompoundShape([.. parts]);
    }

    private static void TooLarge(Fillet corner, double taken, double side, string owner, Faults faults) =>
        faults.Add(
            FaultKind.InvalidValue,
            $"the fillet of radius {corner.Radius} at {corner.At} is too large for its corner of {owner}: rounding takes {taken:G6} of a side that is {side:G6} long",
            "give a smaller radius, there or at the next corner",
            corner.At
        );

    /// <summary>The arc that rounds a corner, which starts and ends <c>Setback</c> from it; or just the corner.</summary>
    private readonly record struct Bend(Point From, Point To, double Turn, double Setback)
    {
        public static Bend At(Point before, Fillet corner, Point after)
        {
            if (corner.Radius == 0 || !corner.At.IsFinite)
                return new(corner.At, corner.At, 0, 0);
            var (arriving, leaving) = (-Heading(corner.At, before), Heading(corner.At, after));
            var (sin, cos) = (arriving.Cross(leaving), arriving.Dot(leaving));
            if (!(Math.Abs(sin) > Slack || cos < 0))
                return new(corner.At, corner.At, 0, 0);
            var setback = corner.Radius * (cos >= 0 ? Math.Abs(sin) / (1 + cos) : (1 - cos) / Math.Abs(sin));
            return new(corner.At - setback * arriving, corner.At + setback * leaving, Math.Atan2(sin, cos), setback);
        }

        private static Point Heading(Point from, Point to) =>
            double.IsInfinity(to.X) ? new(Math.Sign(to.X), 0)
            : double.IsInfinity(to.Y) ? new(0, Math.Sign(to.Y))
            : (to - from) / (to - from).Length;
    }
}
