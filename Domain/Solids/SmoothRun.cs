namespace HybridBem;

/// <summary>Successive edges that lie on one line, circle or piece of a general curve, and so make one side.</summary>
/// <param name="start">The first edge.</param>
/// <param name="source">The piece that it was cut from.</param>
internal sealed class SmoothRun(Curve start, OutlinePiece source)
{
    /// <summary>The ends of a longer arc are so near each other that they fix its radius to fewer digits.</summary>
    private const double LongestArc = 5 * Math.PI / 3;

    /// <summary>What adding up the turns of an arc's edges may lose, in degrees.</summary>
    private const double TurnRounding = 1e-12;

    private readonly Curve first = start;
    private Curve last = start;
    private double sweep = start.Sweep;

    // The longest piece so far, which fixes the line or circle best.
    private OutlinePiece carrier = source;

    public Point From => first.From;

    public Point To => last.To;

    public bool IsStraight => first.IsStraight;

    public bool IsGeneral => carrier.Original.IsGeneral;

    /// <summary>A general run as one curve.</summary>
    public Curve Joined
    {
        get
        {
            if (first.To == To)
                return first;
            var (from, to) = (carrier.Original.Nearest(From), carrier.Original.Nearest(To));
            return from < to
                ? carrier.Original.Part(from, to, From, To)
                : carrier.Original.Part(to, from, To, From).Reversed;
        }
    }

    /// <summary>Adds the edge that starts where the run ends, if it goes on the same way.</summary>
    public bool TryAdd(Curve edge, OutlinePiece piece, double snap)
    {
        if (IsGeneral || piece.Original.IsGeneral)
        {
            last = piece.Original == carrier.Original ? edge : last;
            return piece.Original == carrier.Original;
        }
        if (Math.Sign(edge.Sweep) != Math.Sign(sweep) || last.Tangent(last.Length).Dot(edge.Tangent(0)) <= 0)
            return false;
        var longest = piece.Original.Length > carrier.Original.Length ? piece : carrier;
        var course = new Course(longest.Original);
        foreach (var point in (ReadOnlySpan<Point>)[From, Middle(first), Middle(last), To, Middle(edge), edge.To])
            if (Math.Abs(course.Offset(point)) > 2 * snap)
                return false;
        (last, sweep, carrier) = (edge, sweep + edge.Sweep, longest);
        return true;
    }

    /// <summary>The shape of a run of arcs.</summary>
    /// <param name="isWhole">True when it closes, and nothing else meets it.</param>
    public Shape Shape(bool isWhole)
    {
        if (Math.Abs(sweep) <= LongestArc)
        {
            var degrees = sweep / Math.PI * 180;
            var whole = Math.Round(degrees);
            return new ArcShape(From, To, whole != 0 && Math.Abs(degrees - whole) <= TurnRounding ? whole : degrees);
        }
        var course = new Course(carrier.Original);
        var circle =
            carrier.Whole as CircleShape
            ?? new(course.From - course.Departure.Right / course.Curvature, 1 / Math.Abs(course.Curvature));
        if (isWhole)
            return circle;
        var half = From == To ? Math.CopySign(Math.PI, sweep) : sweep / 2;
        var middle = circle.Center + (From - circle.Center).Turned(half);
        return new PathShape([new(From, middle, half), new(middle, To, half)]);
    }

    private static Point Middle(Curve curve) => curve.At(curve.Length / 2);
}
