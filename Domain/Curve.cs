namespace HybridBem;

/// <summary>A straight segment or a circular arc, with a direction.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Sweep">The angle its tangent turns through, in radians, counter-clockwise; 0 for a segment.</param>
public readonly record struct Curve(Point From, Point To, double Sweep = 0)
{
    /// <summary>The arc length.</summary>
    public double Length => (To - From).Length / Sinc(Sweep / 2);

    /// <summary>The signed curvature: positive when the curve turns left.</summary>
    public double Curvature => Sweep / Length;

    /// <summary>The same curve, run backwards.</summary>
    public Curve Reversed => new(To, From, -Sweep);

    /// <summary>True for a piece of an ellipse, a spline or any other curve that is no segment or circular arc.</summary>
    public bool IsGeneral => double.IsNaN(Sweep);

    internal bool IsStraight => Sweep == 0 && !IsGeneral;

    /// <summary>The signed curvature at arc length <paramref name="distance"/> from the start.</summary>
    internal double CurvatureAt(double distance) => Curvature + 0 * distance;

    /// <summary>The part between two arc lengths from the start. It keeps its digits however short it is.</summary>
    internal Curve Between(double from, double to) => new(At(from), At(to), Curvature * (to - from));

    /// <summary>The point at arc length <paramref name="distance"/> from the start.</summary>
    public Point At(double distance) => From + Offset(distance);

    /// <summary>The unit tangent at arc length <paramref name="distance"/> from the start.</summary>
    public Point Tangent(double distance) => Heading(Sweep * (distance / Length - 0.5));

    /// <summary>The ends and the sweep. A record's own text would print <see cref="Reversed"/> without end.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Curve {{ From = {From}, To = {To}, Sweep = {Sweep} }}");

    /// <summary>The vector from the start to <see cref="At"/>, with all its digits however short it is.</summary>
    internal Point Offset(double distance)
    {
        var turn = Sweep * distance / Length;
        return distance * Sinc(turn / 2) * Heading((turn - Sweep) / 2);
    }

    /// <summary>The distance from a point to the nearest point of the curve.</summary>
    internal double DistanceTo(Point point) => new Course(this).DistanceTo(point);

    /// <summary>The arc length from the start at which the curve is nearest to a point.</summary>
    internal double Nearest(Point point) => new Course(this).Nearest(point);

    /// <summary>sin(x) / x: the ratio of a chord to its arc, for an arc that turns through 2x.</summary>
    internal static double Sinc(double x) => x == 0 ? 1 : Math.Sin(x) / x;

    private Point Heading(double fromChord) => ((To - From) / (To - From).Length).Turned(fromChord);
}
