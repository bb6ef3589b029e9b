namespace HybridBem;

/// <summary>
/// A curve or a whole circle, with its tangents worked out for repeated queries. No formula here uses an arc's
/// centre, which is far away and has few good digits when an arc is nearly straight.
/// </summary>
internal readonly struct Course
{
    /// <summary>An arc has a milestone each time it turns by about this many radians.</summary>
    private const double MilestoneTurn = 0.2;

    private readonly TrackPiece? piece;

    /// <summary>The course of a curve.</summary>
    public Course(Curve curve)
    {
        (From, To, Sweep) = curve;
        if ((piece = curve.Piece) is not null)
        {
            (Length, Curvature) = (piece.Length, Sweep / piece.Length);
            (Departure, Arrival) = (piece.Tangent(0), piece.Tangent(Length));
            return;
        }
        var chord = (curve.To - curve.From).Length;
        var heading = (curve.To - curve.From) / chord;
        Length = chord / Curve.Sinc(Sweep / 2);
        Curvature = Sweep / Length;
        Departure = heading.Turned(-Sweep / 2);
        Arrival = heading.Turned(Sweep / 2);
    }

    /// <summary>A circle, counter-clockwise from its rightmost point.</summary>
    public Course(Point center, double radius)
    {
        From = To = new(center.X + radius, center.Y);
        Departure = Arrival = new(0, 1);
        (Sweep, Length, Curvature) = (Math.Tau, Math.Tau * radius, 1 / radius);
    }

    public Point From { get; }

    public Point To { get; }

    public double Sweep { get; }

    public double Length { get; }

    /// <summary>The curvature, or its mean along a general curve.</summary>
    public double Curvature { get; }

    public bool IsGeneral => piece is not null;

    /// <summary>The unit tangent at the start.</summary>
    public Point Departure { get; }

    /// <summary>The unit tangent at the end.</summary>
    public Point Arrival { get; }

    public Point Middle => At(Length / 2);

    /// <summary>A box that holds the course.</summary>
    public Box Bounds
    {
        get
        {
            if (piece is not null)
                return BoxAlong((To - From) / (To - From).Length);
            if (Math.Abs(Sweep) > Math.PI)
            {
                var radius = Math.Abs(1 / Curvature);
                return new(From - Departure.Right / Curvature, new(1, 0), radius, radius);
            }
            var chord = To - From;
            var (axis, half) = (chord / chord.Length, chord.Length / 2);
            var bulge = Sweep == 0 ? 0 : half * Math.Tan(Sweep / 4) / 2;
            return new(From + (0.5 * chord + bulge * axis.Right), axis, half, Math.Abs(bulge));
        }
    }

    /// <summary>The signed area between the course and its chord: R²(θ - sin θ) / 2 for an arc.</summary>
    public double Bulge =>
        piece?.Integral((offset, tangent) => new(offset.Cross(tangent) / 2, 0)).X
        ?? Length * Length * SineDeficit(Sweep) / 2;

    /// <summary>The mean of the course's points.</summary>
    public Point Centroid
    {
        get
        {
            if (piece is not null)
                return From + piece.Integral((offset, _) => offset) / Length;
            var (half, chord) = (Sweep / 2, To - From);
            var rise = Length / 2 * (Math.Sin(half / 2) * Curve.Sinc(half / 2) - SineDeficit(half));
            return From + (0.5 * chord + rise / chord.Length * chord.Right);
        }
    }

    /// <summary>The signed area that the line from a point sweeps as it follows the course.</summary>
    public double Swept(Point origin) => (From - origin).Cross(To - From) / 2 + Bulge;

    /// <summary>The point at an arc length from the start.</summary>
    public Point At(double along) =>
        piece is not null
            ? From + piece.Offset(along)
            : From + along * Curve.Sinc(Curvature * along / 2) * Departure.Turned(Curvature * along / 2);

    /// <summary>The unit tangent at an arc length from the start.</summary>
    public Point Tangent(double along) => piece?.Tangent(along) ?? Departure.Turned(Curvature * along);

    /// <summary>The ends and points between them, so close that the course turns little from one to the next.</summary>
    public Milestone[] Milestones()
    {
        if (piece is not null)
            return piece.Milestones();
        var stones = new Milestone[2 + (int)(Math.Abs(Sweep) / MilestoneTurn)];
        for (var i = 0; i < stones.Length; i++)
        {
            var along = Length * i / (stones.Length - 1);
            stones[i] = new(along, At(along), Tangent(along));
        }
        return stones;
    }

    /// <summary>The distance from a point to the whole line or circle, or to a general curve's nearest tangent: positive on its left.</summary>
    public double Offset(Point point)
    {
        if (piece is not null)
        {
            DistanceTo(point, out var left);
            return left;
        }
        var (fromStart, fromEnd) = (point - From, point - To);
        var nearStart = fromStart.Dot(fromStart) <= fromEnd.Dot(fromEnd);
        var (offset, tangent) = nearStart ? (fromStart, Departure) : (fromEnd, Arrival);
        var y = tangent.Cross(offset);
        if (Curvature == 0)
            return y;
        var fromCenter = new Point(Curvature * tangent.Dot(offset), 1 - Curvature * y);
        return (2 * y - Curvature * offset.Length * offset.Length) / (1 + fromCenter.Length);
    }

    public double DistanceTo(Point point) => DistanceTo(point, out _);

    /// <summary>The distance to a point, and how far it is left of the tangent at the course's nearest point.</summary>
    public double DistanceTo(Point point, out double left)
    {
        if (piece is not null)
        {
            var along = piece.Nearest(point);
            var offset = point - (along == Length ? To : At(along));
            left = piece.Tangent(along).Cross(offset);
            return offset.Length;
        }
        if (IsBeside(point))
            return Math.Abs(left = Offset(point));
        var (fromStart, fromEnd) = (point - From, point - To);
        var (start, end) = (fromStart.Dot(fromStart), fromEnd.Dot(fromEnd));
        left = start <= end ? Departure.Cross(fromStart) : Arrival.Cross(fromEnd);
        return Math.Sqrt(start <= end ? start : end);
    }

    /// <summary>The arc length at which the course is nearest to a point.</summary>
    public double Nearest(Point point)
    {
        if (piece is not null)
            return piece.Nearest(point);
        var offset = point - From;
        if (!IsBeside(point))
            return offset.Length <= (point - To).Length ? 0 : Length;
        var (x, bend) = (Departure.Dot(offset), Math.Abs(Curvature));
        if (bend == 0)
            return Math.Clamp(x, 0, Length);
        var turn = Math.Atan2(bend * x, 1 - Curvature * Departure.Cross(offset));
        return Math.Min((turn < 0 ? turn + Math.Tau : turn) / bend, Length);
    }

    /// <summary>The point that lies farthest in a direction.</summary>
    public Point Extreme(Point direction)
    {
        if (piece is not null)
            return At(piece.Extreme(direction));
        var end = (To - From).Dot(direction) > 0 ? To : From;
        if (Curvature == 0)
            return end;
        var turn = Math.Atan2(Departure.Dot(direction), -Math.Sign(Curvature) * Departure.Cross(direction));
        var along = (turn < 0 ? turn + Math.Tau : turn) / Math.Abs(Curvature);
        return along < Length ? At(along) : end;
    }

    /// <summary>The greatest distance from a point to the course.</summary>
    public double Farthest(Point point)
    {
        if (piece is not null)
            return (At(piece.Farthest(point)) - point).Length;
        var ends = Math.Max((From - point).Length, (To - point).Length);
        if (Curvature == 0)
            return ends;
        var toCenter = Math.Abs(Curvature) * (From - point) - Math.Sign(Curvature) * Departure.Right;
        return Math.Max(ends, (Extreme(toCenter) - point).Length);
    }

    /// <summary>The least box along a unit vector that holds the course.</summary>
    public Box BoxAlong(Point axis) =>
        Box.Around(
            [Box.At(Extreme(axis)), Box.At(Extreme(-axis)), Box.At(Extreme(axis.Right)), Box.At(Extreme(-axis.Right))],
            axis
        );

    /// <summary>True when the point's foot on the whole line or circle falls within the course.</summary>
    private bool IsBeside(Point point)
    {
        var (pastStart, beforeEnd) = (Departure.Dot(point - From) >= 0, Arrival.Dot(point - To) <= 0);
        return Math.Abs(Sweep) <= Math.PI ? pastStart && beforeEnd : pastStart || beforeEnd;
    }

    /// <summary>(x - sin x) / x², by its series where the difference would cancel.</summary>
    private static double SineDeficit(double x)
    {
        if (Math.Abs(x) > 1)
            return (x - Math.Sin(x)) / (x * x);
        var (sum, term) = (0.0, x / 6);
        for (var n = 4; sum + term != sum; n += 2)
            (sum, term) = (sum + term, -term * x * x / (n * (n + 1)));
        return sum;
    }
}
