namespace HybridBem.Imports;

/// <summary>The affine map that takes the origin to a point, and the unit vectors to two others.</summary>
internal readonly record struct Placement(Point Origin, Point X, Point Y)
{
    /// <summary>Scales and right angles that differ by this share or less are the same, but for the digits written.</summary>
    private const double Likeness = 1e-12;

    public static Placement Identity => new(default, new(1, 0), new(0, 1));

    /// <summary>The frame of an entity whose extrusion points down.</summary>
    public static Placement Mirror => new(default, new(-1, 0), new(0, 1));

    /// <summary>The unit vector at an angle. It is exact at right angles.</summary>
    public static Point Heading(double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees % 360 / 180);
        return new(cos, sin);
    }

    /// <summary>The whole of c + a cos t + b sin t, for any a and b.</summary>
    public static Shape Ellipse(Point center, Point a, Point b)
    {
        if (AreAlike(a, b))
            return new CircleShape(center, a.Length);
        var turn = Point.Polar(1, Math.Atan2(2 * a.Dot(b), a.Dot(a) - b.Dot(b)) / 2);
        var major = turn.X * a + turn.Y * b;
        var minor = Math.Abs(a.Cross(b)) / major.Length;
        return minor > Likeness * major.Length
            ? new EllipseShape(center, major.Length, minor, double.RadiansToDegrees(major.Angle))
            : new ArcShape(center - major, center + major, 0);
    }

    /// <summary>The part of it from t = start, through a sweep in radians.</summary>
    public static Shape Ellipse(Point center, Point a, Point b, double start, double sweep)
    {
        var arc = Nurbs.Elliptic(center, a, b, start, sweep);
        return AreAlike(a, b)
            ? new ArcShape(arc.Points[0], arc.Points[^1], Math.Sign(a.Cross(b)) * double.RadiansToDegrees(sweep))
            : arc;
    }

    public Point Of(Point point) => Origin + Along(point);

    /// <summary>The map that does another first, and then this one.</summary>
    public Placement Of(Placement inner) => new(Of(inner.Origin), Along(inner.X), Along(inner.Y));

    /// <summary>The image of a piece's shape. A mirror reverses arcs, and unequal scales make them elliptical.</summary>
    public Shape Of(Shape shape)
    {
        switch (shape)
        {
            case var _ when this == Identity:
                return shape;
            case ArcShape arc when arc.Degrees == 0 || AreAlike(X, Y):
                return new ArcShape(Of(arc.From), Of(arc.To), X.Cross(Y) < 0 ? 0 - arc.Degrees : arc.Degrees);
            case ArcShape arc:
                var radial = arc.From - Piece.CenterOf(arc);
                return Of(Nurbs.Elliptic(arc.From - radial, radial, -radial.Right, 0, Piece.CurveOf(arc).Sweep));
            case CircleShape circle:
                return Ellipse(Of(circle.Center), circle.Radius * X, circle.Radius * Y);
            case EllipseShape ellipse:
                var axis = Heading(ellipse.Degrees);
                return Ellipse(
                    Of(ellipse.Center),
                    Along(ellipse.FirstRadius * axis),
                    Along(ellipse.SecondRadius * axis.Right)
                );
            default:
                var spline = (SplineShape)shape;
                return spline with { Points = ImmutableArray.CreateRange(spline.Points, Of) };
        }
    }

    private static bool AreAlike(Point a, Point b) =>
        Math.Min((a - b.Right).Length, (a + b.Right).Length) <= Likeness * a.Length;

    private Point Along(Point vector) => vector.X * X + vector.Y * Y;
}
