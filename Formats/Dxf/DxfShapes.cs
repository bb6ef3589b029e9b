namespace HybridBem.Imports;

/// <summary>The shapes that one entity draws, in the frame of its block or of the world.</summary>
internal static class DxfShapes
{
    /// <summary>A slope out of the plane that is only rounding. It shortens a line by 5e-11.</summary>
    private const double Level = 1e-5;

    /// <summary>2π is written with as few as five digits. An arc that falls short of it by less than this is whole.</summary>
    private const double FullTurn = 1e-5;

    /// <summary>An arc that leaves its chord by less than this share of it is a segment.</summary>
    private const double Flat = 1e-12;

    /// <summary>The shapes of an entity that <see cref="IsCurve"/>.</summary>
    public static IEnumerable<Shape> Of(DxfRecord entity, Notes notes) =>
        entity.Type switch
        {
            "LINE" => Line(entity, notes),
            "CIRCLE" or "ARC" => Framed(entity, Arc(entity, notes), notes),
            "LWPOLYLINE" => Framed(entity, LightPolyline(entity, notes), notes),
            "POLYLINE" => Polyline(entity, notes),
            "ELLIPSE" => Ellipse(entity, notes),
            _ => IsLevel(entity, entity.Numbers(30), PointsOf(entity), notes) ? DxfSplines.Of(entity, notes) : [],
        };

    public static bool IsCurve(DxfRecord entity) =>
        entity.Type is "LINE" or "CIRCLE" or "ARC" or "LWPOLYLINE" or "ELLIPSE" or "SPLINE"
        || (entity.Type == "POLYLINE" && !entity.HasFlag(16 | 64));

    /// <summary>The frame that an entity's extrusion gives it; null if that is tilted.</summary>
    public static Placement? FrameOf(DxfRecord entity) =>
        new Point(entity.Number(210), entity.Number(220)).Length > Level * Math.Abs(entity.Number(230, 1)) ? null
        : entity.Number(230, 1) < 0 ? Placement.Mirror
        : Placement.Identity;

    public static void RefuseTilted(DxfRecord entity, Notes notes) =>
        notes.Refuse(
            FaultKind.Unsupported,
            entity.Where,
            $"this {entity.Type} is tilted out of the xy plane",
            "flatten the drawing, or pick a layer that is flat"
        );

    public static Point[] PointsOf(DxfRecord entity) =>
        [.. entity.Numbers(10).Zip(entity.Numbers(20), (x, y) => new Point(x, y))];

    public static Shape[] Damaged(DxfRecord entity, FormattableString what, Notes notes)
    {
        notes.Refuse(
            FaultKind.InvalidValue,
            entity.Where,
            $"this {entity.Type} {FormattableString.Invariant(what)}",
            "mend it, or save the drawing again"
        );
        return [];
    }

    private static IEnumerable<Shape> Framed(DxfRecord entity, IEnumerable<Shape> shapes, Notes notes)
    {
        if (FrameOf(entity) is { } frame)
            return shapes.Select(frame.Of);
        RefuseTilted(entity, notes);
        return [];
    }

    private static bool IsLevel(DxfRecord entity, ImmutableArray<double> heights, Point[] points, Notes notes)
    {
        if (heights.IsEmpty || points is [])
            return true;
        var bounds = Piece.BoundsOf(points);
        if (heights.Max() - heights.Min() <= Level * (Piece.SizeOf(bounds) + Level * bounds.Magnitude))
            return true;
        RefuseTilted(entity, notes);
        return false;
    }

    private static Shape[] Line(DxfRecord line, Notes notes) =>
        !(line.Has(10) && line.Has(20) && line.Has(11) && line.Has(21)) ? Damaged(line, $"lacks an end", notes)
        : IsLevel(line, [line.Number(30), line.Number(31)], [line.Point(10), line.Point(11)], notes)
            ? [new ArcShape(line.Point(10), line.Point(11), 0)]
        : [];

    private static Shape[] Arc(DxfRecord arc, Notes notes)
    {
        var (center, radius) = (arc.Point(10), arc.Number(40, -1));
        if (radius < 0 || !arc.Has(10) || !arc.Has(20))
            return Damaged(arc, $"lacks a centre, or a radius of 0 or more", notes);
        var (start, end) = (arc.Number(50), arc.Number(51, 360));
        var degrees = arc.Type == "CIRCLE" ? 360 : Sweep(end - start, 360);
        return degrees == 360
            ? [new CircleShape(center, radius)]
            :
            [
                new ArcShape(
                    center + radius * Placement.Heading(start),
                    center + radius * Placement.Heading(end),
                    degrees
                ),
            ];
    }

    /// <summary>A difference of angles as a sweep from 0 to a turn. Whole turns but 0, however rounded, are one turn.</summary>
    private static double Sweep(double difference, double turn)
    {
        var turns = Math.Round(difference / turn);
        return turns != 0 && Math.Abs(difference / turn - turns) <= FullTurn ? turn
            : Math.Abs(difference) <= Flat * turn ? 0
            : difference - turn * Math.Floor(difference / turn);
    }

    private static Shape[] Ellipse(DxfRecord ellipse, Notes notes)
    {
        if (!ellipse.Has(10) || !ellipse.Has(11) || !ellipse.Has(40))
            return Damaged(ellipse, $"lacks a centre, an axis or a ratio", notes);
        if (FrameOf(ellipse) is not { } frame)
        {
            RefuseTilted(ellipse, notes);
            return [];
        }
        var (center, a, start) = (ellipse.Point(10), ellipse.Point(11), ellipse.Number(41));
        var b = -frame.X.X * ellipse.Number(40) * a.Right;
        var sweep = Sweep(ellipse.Number(42, Math.Tau) - start, Math.Tau);
        return
        [
            sweep is Math.Tau or 0 ? Placement.Ellipse(center, a, b) : Placement.Ellipse(center, a, b, start, sweep),
        ];
    }

    private static IEnumerable<Shape> LightPolyline(DxfRecord polyline, Notes notes)
    {
        var (points, count) = (PointsOf(polyline), polyline.Numbers(10).Length);
        if (points.Length != count || count < polyline.Number(90))
            return Damaged(
                polyline,
                $"has {points.Length} whole vertices of {Math.Max(count, polyline.Number(90))}",
                notes
            );
        var (bulges, vertex) = (new double[count], -1);
        foreach (var pair in polyline.Pairs)
            if (pair.Code == 10)
                vertex++;
            else if (pair.Code == 42 && vertex >= 0)
                bulges[vertex] = pair.Number;
        return Bulged(points, bulges, polyline.HasFlag(1));
    }

    private static IEnumerable<Shape> Polyline(DxfRecord polyline, Notes notes)
    {
        var vertices = polyline.Vertices!.FindAll(vertex => !vertex.HasFlag(16));
        if (vertices.Find(vertex => !vertex.Has(10) || !vertex.Has(20)) is { } damaged)
            return Damaged(damaged, $"lacks its point", notes);
        Point[] points = [.. vertices.Select(vertex => vertex.Point(10))];
        var isSpatial = polyline.HasFlag(8);
        var shapes = Bulged(points, [.. vertices.Select(v => isSpatial ? 0 : v.Number(42))], polyline.HasFlag(1));
        return !isSpatial ? Framed(polyline, shapes, notes)
            : IsLevel(polyline, [.. vertices.Select(vertex => vertex.Number(30))], points, notes) ? shapes
            : [];
    }

    private static IEnumerable<Shape> Bulged(Point[] points, double[] bulges, bool isClosed) =>
        from i in Enumerable.Range(0, Math.Max(0, isClosed ? points.Length : points.Length - 1))
        let to = points[(i + 1) % points.Length]
        where to != points[i]
        select new ArcShape(points[i], to, Math.Abs(bulges[i]) <= Flat ? 0 : 720 * double.AtanPi(bulges[i]));
}
