namespace HybridBem;

/// <summary>Chooses the part of the plane to show. No horizon has a say in it.</summary>
internal static class Framing
{
    /// <summary>The room left round the features of a drawing that runs on, as a share of their extent.</summary>
    private const double Margin = 0.5;

    /// <summary>The strip shown beyond an endless side, as a share of the extent: enough for a ground's name.</summary>
    private const double Beyond = 0.12;

    /// <summary>The width over the height that a part of a wider drawing is given, at least.</summary>
    private const double Landscape = 1.8;

    /// <summary>A picture closes in on the features only if that magnifies them at least this much.</summary>
    private const double LeastZoom = 3;

    /// <summary>The extent of a general curve is taken from this many points, which miss under a thousandth of a bend's radius.</summary>
    private const int Stations = 32;

    /// <summary>All that is finite, with a margin wherever a region runs on.</summary>
    public static (Point Low, Point High) Whole(Geometry geometry)
    {
        if (!geometry.Faces.Any(face => face.IsUnbounded || face.IsEndless))
            return Hull(geometry.Edges.SelectMany(edge => Extremes(edge.Curve)));
        var finite = Finite(geometry);
        var extent = Extent(finite) is > 0 and var size ? size : geometry.Size;
        var solved = geometry.Faces.Any(face => face.IsUnbounded)
            ? Grown(finite, extent)
            : Grown(Hull(geometry.Edges.SelectMany(edge => Extremes(edge.Curve))), Beyond * extent);
        var part = Shared(Grown(finite, Margin * extent), solved);
        var (low, high) = geometry.Faces.Any(face => face.IsEndless) ? Widened(part, solved) : part;
        return (geometry.Problem.IsAxisymmetric ? low with { X = 0 } : low, high);
    }

    /// <summary>The same; or just the features, where a plain box or a flat board is huge beside them.</summary>
    public static (Point Low, Point High) Focus(Geometry geometry) =>
        geometry.Faces.Any(face => face.IsUnbounded || face.IsEndless) ? OnBoard(geometry) : InBox(geometry);

    /// <summary>What stands on a wide ground or substrate of finite width, in open space.</summary>
    private static (Point Low, Point High) OnBoard(Geometry geometry)
    {
        var (whole, board) = (Whole(geometry), Finite(geometry));
        var width = board.High.X - board.Low.X;
        var features = geometry
            .Edges.Where(edge => edge.Kind == EdgeKind.Drawn && edge.Curve.Length < width / (2 * LeastZoom))
            .ToLookup(edge => IsAtEnd(edge.Curve.From) && IsAtEnd(edge.Curve.To));
        if (!features[false].Any() || !features[true].All(edge => Scene.IsInterface(geometry, edge) || IsGround(edge)))
            return whole;
        var held = Hull(features[false].SelectMany(edge => Extremes(edge.Curve)));
        held = (held.Low with { Y = board.Low.Y }, held.High with { Y = board.High.Y });
        var part = Widened(Shared(Grown(held, Margin * Extent(held)), whole), whole);
        return LeastZoom * Extent(part) <= Extent(whole) && Extent(part) < width ? part : whole;

        bool IsAtEnd(Point at) => Math.Min(at.X - board.Low.X, board.High.X - at.X) <= 1e-9 * width;
        bool IsGround(Edge edge) =>
            geometry.Problem.Boundaries[edge.Boundary].Condition is ValueCondition { Value: ConstantData { Value: 0 } };
    }

    /// <summary>What a box holds, out to the nearest wall; or without that wall, if it is far and the features are several.</summary>
    private static (Point Low, Point High) InBox(Geometry geometry)
    {
        var whole = Whole(geometry);
        var size = Extent(whole);
        var walls = geometry
            .Edges.Where(edge =>
                edge.Curve.Length > size / (2 * LeastZoom) || IsOnBox(edge.Curve.From) || IsOnBox(edge.Curve.To)
            )
            .ToHashSet();
        var roundWalls = walls.Where(edge => !edge.Curve.IsStraight).SelectMany(Ends).ToHashSet();
        var corners = geometry
            .Vertices.Index()
            .Where(v => v.Item.IsCorner && !roundWalls.Contains(v.Index))
            .ToLookup(v => IsOnBox(v.Item.At));
        List<Point> features =
        [
            .. corners[false].Select(v => v.Item.At),
            .. geometry.Edges.Except(walls).SelectMany(edge => Extremes(edge.Curve)),
        ];
        if (features.Count == 0)
            return whole;

        var held = Hull(features);
        var middle = (held.Low + held.High) / 2;
        var toWall = walls
            .Where(edge => edge.IsMeshed && !IsInterface(edge))
            .Select(edge => edge.Curve.DistanceTo(middle))
            .Where(distance => distance > 1e-9 * size)
            .DefaultIfEmpty(size)
            .Min();
        var part = Shared(Grown(held, Math.Max(Margin * Extent(held), 1.5 * toWall)), whole);
        if (
            LeastZoom * Extent(part) > size
            && geometry.Edges.Except(walls).DistinctBy(edge => edge.Boundary).Count() > 1
        )
            part = Shared(Grown(held, Margin * Extent(held)), whole);
        var layerEnds = geometry.Edges.Where(IsInterface).SelectMany(Ends).ToHashSet();
        var isPlain = corners[true]
            .All(v =>
                layerEnds.Contains(v.Index)
                || IsBoxCorner(v.Item.At)
                || Shared(part, (v.Item.At, v.Item.At)) == (v.Item.At, v.Item.At)
            );
        return isPlain && LeastZoom * Extent(part) <= size ? Widened(part, whole) : whole;

        double ToSide(Point at) => Math.Min(at.X - whole.Low.X, whole.High.X - at.X);
        double ToLid(Point at) => Math.Min(at.Y - whole.Low.Y, whole.High.Y - at.Y);
        bool IsOnBox(Point at) => Math.Min(ToSide(at), ToLid(at)) <= 1e-9 * size;
        bool IsBoxCorner(Point at) => Math.Max(ToSide(at), ToLid(at)) <= 1e-9 * size;
        bool IsInterface(Edge edge) => Scene.IsInterface(geometry, edge);
        static int[] Ends(Edge edge) => [edge.From, edge.To];
    }

    public static (Point Low, Point High) Hull(IEnumerable<Point> points) =>
        points
            .Select(point => (Low: point, High: point))
            .Aggregate((a, b) => (Least(a.Low, b.Low), Most(a.High, b.High)));

    /// <summary>A part of a layered drawing, as wide as people sketch one, if there is room.</summary>
    private static (Point Low, Point High) Widened((Point Low, Point High) part, (Point Low, Point High) room)
    {
        var lack = Math.Max(0, Landscape * (part.High.Y - part.Low.Y) - (part.High.X - part.Low.X));
        var left = Math.Max(Math.Min(lack / 2, part.Low.X - room.Low.X), lack - (room.High.X - part.High.X));
        return Shared((part.Low - (left, 0), part.High + (lack - left, 0)), room);
    }

    /// <summary>The box of the corners and curves, and of each endless side's level. Without a width, it is at x = 0.</summary>
    private static (Point Low, Point High) Finite(Geometry geometry)
    {
        var (xs, ys) = (new List<double>(), new List<double>());
        foreach (var (_, from, to, curve, _, _) in geometry.Edges.Where(Scene.IsDrawn))
        {
            var isUpright = Math.Abs(curve.To.Y - curve.From.Y) > Math.Abs(curve.To.X - curve.From.X);
            (isUpright ? xs : ys).Add(isUpright ? curve.From.X : curve.From.Y);
            var points = curve.IsStraight
                ? ((int[])[from, to]).Select(v => geometry.Vertices[v]).Where(v => v.IsCorner).Select(v => v.At)
                : Extremes(curve);
            xs.AddRange(points.Select(point => point.X));
            ys.AddRange(points.Select(point => point.Y));
        }
        if (geometry.Problem.IsAxisymmetric || xs.Count == 0)
            xs.Add(0);
        return ((xs.Min(), ys.DefaultIfEmpty().Min()), (xs.Max(), ys.DefaultIfEmpty().Max()));
    }

    /// <summary>A curve's ends, and the points between them where it runs along an axis.</summary>
    private static IEnumerable<Point> Extremes(Curve curve)
    {
        yield return curve.From;
        yield return curve.To;
        for (var k = 1; curve.IsGeneral && k < Stations; k++)
            yield return curve.At(curve.Length * k / Stations);
        for (var quarter = -4; !curve.IsGeneral && curve.Sweep != 0 && quarter <= 4; quarter++)
            if ((quarter * Math.PI / 2 - curve.Tangent(0).Angle) / curve.Sweep is > 0 and < 1 and var share)
                yield return curve.At(share * curve.Length);
    }

    private static double Extent((Point Low, Point High) box) =>
        Math.Max(box.High.X - box.Low.X, box.High.Y - box.Low.Y);

    private static (Point Low, Point High) Grown((Point Low, Point High) box, double by) =>
        (box.Low - (by, by), box.High + (by, by));

    private static (Point Low, Point High) Shared((Point Low, Point High) a, (Point Low, Point High) b) =>
        (Most(a.Low, b.Low), Least(a.High, b.High));

    private static Point Least(Point a, Point b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y));

    private static Point Most(Point a, Point b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));
}
