namespace HybridBem.Imports;

/// <summary>One stroke of a drawing.</summary>
/// <param name="Shape">An arc, which is a segment if it turns by 0; a circle; an ellipse; or a clamped spline.</param>
/// <param name="Source">The reader's number for what drew it.</param>
internal readonly record struct Piece(Shape Shape, int Source)
{
    /// <summary>Samples in a span or a quarter of an ellipse, among which the distance to a near point has one dip.</summary>
    private const int Samples = 16;

    /// <summary>Each step keeps two thirds of the interval, so these leave rounding.</summary>
    private const int Narrowings = 80;

    public bool HasEnds => Shape is ArcShape or SplineShape;

    public Point From => Shape is ArcShape arc ? arc.From : ((SplineShape)Shape).Points[0];

    public Point To => Shape is ArcShape arc ? arc.To : ((SplineShape)Shape).Points[^1];

    /// <summary>The course of a segment, an arc or a circle; else null.</summary>
    public Course? Course =>
        Shape switch
        {
            ArcShape arc => new Course(CurveOf(arc)),
            CircleShape circle => new Course(circle.Center, circle.Radius),
            _ => null,
        };

    public Box Bounds =>
        Shape switch
        {
            ArcShape arc when (arc.To - arc.From).Length == 0 => Box.At(arc.From),
            EllipseShape { Degrees: var degrees } ellipse => new(
                ellipse.Center,
                Point.Polar(1, double.DegreesToRadians(degrees)),
                ellipse.FirstRadius,
                ellipse.SecondRadius
            ),
            SplineShape spline => BoundsOf(spline.Points.AsSpan()),
            _ => Course!.Value.Bounds,
        };

    public static Curve CurveOf(ArcShape arc) => new(arc.From, arc.To, double.DegreesToRadians(arc.Degrees));

    /// <summary>The longer side of the upright box round some pieces, of which there must be one.</summary>
    public static double SizeOf(IEnumerable<Piece> pieces) =>
        SizeOf(Box.Around([.. pieces.Select(piece => piece.Bounds)], new(1, 0)));

    public static double SizeOf(Box box) => 2 * Math.Max(box.HalfLength, box.HalfWidth);

    public static Box BoundsOf(ReadOnlySpan<Point> points) =>
        Box.Around(Array.ConvertAll(points.ToArray(), Box.At), new(1, 0));

    public static Point CenterOf(ArcShape arc)
    {
        var (sin, cos) = double.SinCosPi(arc.Degrees / 360);
        return (arc.From + arc.To) / 2 - cos / sin / 2 * (arc.To - arc.From).Right;
    }

    /// <summary>The piece with its ends moved. An arc keeps its sweep; if its ends meet, it is a circle or nothing.</summary>
    public Piece? Between(Point from, Point to) =>
        Shape switch
        {
            SplineShape { Points: var points } spline => new(
                spline with
                {
                    Points = [from, .. points.AsSpan()[1..^1], to],
                },
                Source
            ),
            ArcShape arc when from != to => new(arc with { From = from, To = to }, Source),
            ArcShape { Degrees: > 180 or < -180 } arc when arc.From != arc.To => new(
                new CircleShape(CenterOf(arc), (arc.From - CenterOf(arc)).Length),
                Source
            ),
            _ => null,
        };

    /// <summary>Its point nearest to another, if that is within reach.</summary>
    public Point? Nearest(Point point, double reach, Notes notes)
    {
        var nearest = Course is { } course
            ? course.At(course.Nearest(point))
            : Stretches(point, reach, notes)
                .Select(stretch => Nearest(stretch, point))
                .DefaultIfEmpty(new(double.PositiveInfinity, 0))
                .MinBy(candidate => (candidate - point).Length);
        return (nearest - point).Length <= reach ? nearest : null;
    }

    private static Point Nearest(Func<double, Point> stretch, Point point)
    {
        double Gap(double t) => (stretch(t) - point).Length;
        var best = Enumerable.Range(0, Samples + 1).MinBy(i => Gap((double)i / Samples));
        var (low, high) = (Math.Max(0, best - 1.0) / Samples, Math.Min(Samples, best + 1.0) / Samples);
        for (var step = 0; step < Narrowings; step++)
        {
            var third = (high - low) / 3;
            (low, high) = Gap(low + third) < Gap(high - third) ? (low, high - third) : (low + third, high);
        }
        return stretch(low);
    }

    /// <summary>The spans of a spline or an ellipse that may come within reach of a point, each from 0 to 1.</summary>
    private IEnumerable<Func<double, Point>> Stretches(Point point, double reach, Notes notes)
    {
        var axis = Shape is EllipseShape ? Bounds.Axis : default;
        var spline = Shape is EllipseShape ellipse
            ? Nurbs.Elliptic(ellipse.Center, ellipse.FirstRadius * axis, ellipse.SecondRadius * axis.Right, 0, Math.Tau)
            : (SplineShape)Shape;
        return from span in spline.Spans().TakeWhile(_ => notes.MayCompare())
            where
                BoundsOf(spline.Points.AsSpan(span - spline.Degree, spline.Degree + 1)).SquaredGap(point)
                <= reach * reach
            where notes.MayCompare(Samples + 2 * Narrowings)
            select (Func<double, Point>)(t => spline.PointOf(span, t));
    }
}
