namespace HybridBem;

/// <summary>A straight segment, a circular arc or a piece of a general curve, with a direction.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Sweep">The angle its tangent turns through, in radians, counter-clockwise; 0 only for a segment.</param>
public readonly record struct Curve(Point From, Point To, double Sweep = 0)
{
    /// <summary>Pieces whose tangents differ by less than this many radians at their joint run on from one another.</summary>
    internal const double Kink = 1e-9;

    /// <summary>The arc length.</summary>
    public double Length => Piece?.Length ?? (To - From).Length / Sinc(Sweep / 2);

    /// <summary>The signed curvature, or its mean along a general curve: positive when the curve turns left.</summary>
    public double Curvature => Sweep / Length;

    /// <summary>The same curve, run backwards.</summary>
    public Curve Reversed => new(To, From, -Sweep) { Piece = Piece?.Reversed };

    /// <summary>True for a piece of an ellipse, a spline or any other curve that is no segment or circular arc.</summary>
    public bool IsGeneral => Piece is not null;

    internal bool IsStraight => Sweep == 0;

    /// <summary>What a general curve follows; else null.</summary>
    internal TrackPiece? Piece { get; init; }

    /// <summary>The point at arc length <paramref name="distance"/> from the start.</summary>
    public Point At(double distance) => From + Offset(distance);

    /// <summary>The unit tangent at arc length <paramref name="distance"/> from the start.</summary>
    public Point Tangent(double distance) => Piece?.Tangent(distance) ?? Heading(Sweep * (distance / Length - 0.5));

    /// <summary>The ends and the sweep. A record's own text would print <see cref="Reversed"/> without end.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Curve {{ From = {From}, To = {To}, Sweep = {Sweep}{(IsGeneral ? ", IsGeneral = True" : "")} }}"
        );

    /// <summary>The signed curvature at arc length <paramref name="distance"/> from the start.</summary>
    internal double CurvatureAt(double distance) => Piece?.CurvatureAt(distance) ?? Curvature;

    /// <summary>The part between two arc lengths from the start. It keeps its digits however short it is.</summary>
    internal Curve Between(double from, double to) =>
        Piece?.Between(from, to).ToCurve(At(from), At(to)) ?? new(At(from), At(to), Curvature * (to - from));

    /// <summary>The same part, with its ends moved onto two points near them.</summary>
    internal Curve Part(double from, double to, Point start, Point end) => Between(from, to).WithEnds(start, end);

    /// <summary>This curve with its ends moved a little. An arc keeps its sweep, and a general curve is sheared to fit.</summary>
    internal Curve WithEnds(Point from, Point to) => Piece is null ? new(from, to, Sweep) : Piece.Fitted(from, to);

    /// <summary>True when the next curve starts where this one ends, in its direction and with its curvature.</summary>
    internal bool RunsOn(Curve next)
    {
        const double SameCurvature = 1e-6;

        // A series of degree 20 magnifies rounding by about this much with each derivative, beside its radius of curvature.
        const double Magnified = 1000;
        var (length, bend) = (Math.Min(Length, next.Length), CurvatureAt(Length));
        var rounding = Rounding.At(To, length);
        var noise = IsGeneral ? Magnified * rounding * Math.Abs(bend) : 0;
        return (next.From - To).Length <= Kink * length + rounding
            && (next.Tangent(0) - Tangent(Length)).Length <= Kink + Math.Min(noise, Meeting.Parallel)
            && Math.Abs(next.CurvatureAt(0) - bend) <= SameCurvature / length + Magnified * noise * Math.Abs(bend);
    }

    /// <summary>The vector from the start to <see cref="At"/>, with all its digits however short it is.</summary>
    internal Point Offset(double distance)
    {
        if (Piece is not null)
            return Piece.Offset(distance);
        var turn = Sweep * distance / Length;
        return distance * Sinc(turn / 2) * Heading((turn - Sweep) / 2);
    }

    /// <summary>The distance from a point to the nearest point of the curve.</summary>
    internal double DistanceTo(Point point) => new Course(this).DistanceTo(point);

    /// <summary>The arc length from the start at which the curve is nearest to a point.</summary>
    internal double Nearest(Point point) => Piece?.Nearest(point) ?? new Course(this).Nearest(point);

    /// <summary>sin(x) / x: the ratio of a chord to its arc, for an arc that turns through 2x.</summary>
    internal static double Sinc(double x) => x == 0 ? 1 : Math.Sin(x) / x;

    private Point Heading(double fromChord) => ((To - From) / (To - From).Length).Turned(fromChord);
}
