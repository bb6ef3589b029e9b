namespace HybridBem;

/// <summary>Prandtl's function at one point of a path z(t).</summary>
/// <param name="At">z.</param>
/// <param name="Velocity">dz/dt.</param>
/// <param name="Value">φ.</param>
/// <param name="Outflow">∂φ/∂n |dz/dt|, with n to the right.</param>
internal readonly record struct PathPoint(Point At, Point Velocity, double Value, double Outflow);

/// <summary>A point at which strands meet. Two knots may lie at one place, as on the faces of a slit.</summary>
internal sealed class WarpPoint(Point at)
{
    public Point At { get; } = at;
}

/// <summary>A piece of a cell's outline, with the cell on its left. Along it neither x nor y turns back.</summary>
/// <param name="from">Where it starts.</param>
/// <param name="to">Where it ends.</param>
/// <param name="path">The solution along a side, by a parameter; null on a straight cut through the material.</param>
/// <param name="start">The parameter at its start.</param>
/// <param name="end">The parameter at its end.</param>
internal sealed class Strand(
    WarpPoint from,
    WarpPoint to,
    Func<double, PathPoint>? path = null,
    double start = 0,
    double end = 0
)
{
    /// <summary>In a patch, the first strand spans this much of log s. The series' high terms live there.</summary>
    private const double FirstSpan = 1.5;

    /// <summary>Nearer the corner less is left to integrate, so each strand spans this many times more of log s.</summary>
    private const double Widening = 1.5;

    /// <summary>Inside e^(-Depth/μ) of a patch's radius, a term r^μ has a share of its flux that is lost in rounding.</summary>
    private const double Depth = 37;

    /// <summary>A curved part is searched for turning points in this many steps. It turns by half a turn at most.</summary>
    private const int Steps = 6;

    /// <summary>A normal's component below this is rounding, and its sign marks no turning point.</summary>
    private const double Level = 1e-9;

    /// <summary>About the nanoseconds that a series takes at one point.</summary>
    private const double SampleWork = 1e4;

    public static Basis Rule { get; } = Basis.Gauss(20);

    public WarpPoint From { get; } = from;

    public WarpPoint To { get; private set; } = to;

    public bool IsCut => path is null;

    /// <summary>On a side, the solution at the rule's nodes, with t running from -1 to 1.</summary>
    public PathPoint[] Points => field ??= OnSide();

    /// <summary>The strands round one face.</summary>
    public static List<Strand> Around(SolvedSides sides, int face)
    {
        var (geometry, strands) = (sides.Geometry, new List<Strand>());
        var (starts, ends) = (new Dictionary<int, WarpPoint>(), new Dictionary<int, WarpPoint>());
        foreach (var sector in geometry.Wedges.SelectMany(wedge => wedge.Sectors).Where(sector => sector.Face == face))
            starts[sector.Leaving.Index] = ends[sector.Arriving.Index] = new(geometry.CurveOf(sector.Leaving).From);
        foreach (var side in geometry.Faces[face].Sides)
        {
            var from = starts[side.Index];
            foreach (var part in sides[side])
            {
                var (arcLength, stations) = Parametrised(part);
                var path = (double t) => Sample(part, arcLength(t));
                var heading = (double t) => part.Tangent(arcLength(t));
                foreach (var (start, end) in Spans(heading, stations, geometry.CurveOf(side).IsStraight))
                    strands.Add(new(from, from = new(path(end).At), path, start, end));
            }
            strands[^1].To = ends[side.Index];
        }
        Threads.For(strands.Count, SampleWork * Rule.Order * strands.Count, i => _ = strands[i].Points);
        return strands;
    }

    /// <summary>The two strands into which the line axis · z = level parts this one.</summary>
    public (Strand First, Strand Second) Split(Point axis, double level)
    {
        if (path is null)
        {
            var chord = To.At - From.At;
            var crossing = new WarpPoint(From.At + (level - axis.Dot(From.At)) / axis.Dot(chord) * chord);
            return (new(From, crossing), new(crossing, To));
        }
        var t = Bracket.Root(t => axis.Dot(path(t).At) - level, start, end);
        var knot = new WarpPoint(path(t).At);
        return (new(From, knot, path, start, t), new(knot, To, path, t, end));
    }

    /// <summary>The area between the strand and its chord: positive where it bulges to the right.</summary>
    public double Bulge()
    {
        var twice = 0.0;
        for (var j = 0; !IsCut && j < Rule.Order; j++)
            twice += Rule.Weights[j] * (Points[j].At - From.At).Cross(Points[j].Velocity);
        return twice / 2;
    }

    private PathPoint[] OnSide()
    {
        var (points, half) = (new PathPoint[Rule.Order], (end - start) / 2);
        for (var j = 0; j < points.Length; j++)
        {
            var point = path!(start + half * (1 + Rule.Nodes[j]));
            points[j] = point with { Velocity = half * point.Velocity, Outflow = half * point.Outflow };
        }
        return points;
    }

    /// <summary>A part by its arc length; or in a patch by the logarithm of that, in which its powers are smooth.</summary>
    private static (Func<double, double> ArcLength, double[] Stations) Parametrised(SidePart part)
    {
        if (part is not PatchPart patch)
            return (s => s, [0, part.Length]);
        var leading = patch.Local.Patch.Modes.Select(mode => mode.Exponent).Where(mu => mu > 0).Append(1).Min();
        var (sign, stations) = (patch.IsArriving ? -1 : 1, new List<double> { 0 });
        for (var span = FirstSpan; Math.Abs(stations[^1]) < Depth / leading; span *= Widening)
            stations.Add(stations[^1] - sign * span);
        return (t => part.Length * Math.Exp(sign * t), [.. stations.Order()]);
    }

    private static PathPoint Sample(SidePart part, double s)
    {
        var (point, speed) = (part.At(s), part is PatchPart ? s : 1);
        return new(point.At, -speed * point.Normal.Right, point.Value, speed * point.Flux);
    }

    /// <summary>The spans between the stations, and between the points where x or y turns back.</summary>
    private static IEnumerable<(double Start, double End)> Spans(
        Func<double, Point> headingAt,
        double[] stations,
        bool isStraight
    )
    {
        List<double> ends = [.. stations];
        for (var i = 1; i < stations.Length && !isStraight; i++)
        {
            var (last, heading) = (stations[i - 1], headingAt(stations[i - 1]));
            for (var step = 1; step <= Steps; step++)
            {
                var t = double.Lerp(stations[i - 1], stations[i], (double)step / Steps);
                var next = headingAt(t);
                foreach (var axis in (Point[])[new(1, 0), new(0, 1)])
                    if (Math.Abs(axis.Dot(next)) <= Level)
                        ends.AddRange(step < Steps && Math.Abs(axis.Dot(heading)) > Level ? [t] : []);
                    else if (Math.Abs(axis.Dot(heading)) > Level && axis.Dot(heading) * axis.Dot(next) < 0)
                        ends.Add(Bracket.Root(at => axis.Dot(headingAt(at)), last, t));
                (last, heading) = (t, next);
            }
        }
        ends.Sort();
        return Enumerable.Range(1, ends.Count - 1).Select(i => (ends[i - 1], ends[i]));
    }
}
