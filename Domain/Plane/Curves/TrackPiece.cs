namespace HybridBem;

/// <summary>A directed part of a track, measured by arc length from its own start.</summary>
/// <param name="Track">The track.</param>
/// <param name="Start">The track's arc length where the piece starts.</param>
/// <param name="End">The same where it ends.</param>
/// <param name="Step">End - Start, with all its digits however short the piece is.</param>
internal sealed record TrackPiece(Track Track, double Start, double End, double Step)
{
    /// <summary>Stands for the turn of a curve that ends in the direction it started in, since only segments have 0.</summary>
    private const double LeastSweep = 1e-30;

    /// <summary>Newton's method doubles its digits, so a step this small beside its bracket is the last that shows.</summary>
    private const double LastStep = 1e-8;

    public double Length => Math.Abs(Step);

    public TrackPiece Reversed => new(Track, End, Start, -Step);

    private double Sign => Step < 0 ? -1 : 1;

    /// <summary>The whole of a track.</summary>
    public static TrackPiece Of(Track track) => new(track, 0, track.Length, track.Length);

    public Point At(double along) => Track.At(Start + Sign * along);

    public Point Offset(double along) => Track.Offset(Start, Sign * along);

    public Point Tangent(double along) => Sign * Track.Tangent(Start, Sign * along);

    public double CurvatureAt(double along) => Sign * Track.CurvatureAt(Start + Sign * along);

    /// <inheritdoc cref="Track.Kink"/>
    public double Kink(double from, double to) => Track.Kink(Start + Sign * from, Start + Sign * to);

    public TrackPiece Between(double from, double to) =>
        new(Track, Start + Sign * from, to == Length ? End : Start + Sign * to, Sign * (to - from));

    /// <summary>The piece as a curve between two points that are its ends to rounding. It must turn by less than π.</summary>
    public Curve ToCurve(Point from, Point to)
    {
        const double Slight = 1e-4;
        var (departure, arrival) = (Track.Tangent(Start), Track.Tangent(End));
        var sweep = Math.Atan2(departure.Cross(arrival), departure.Dot(arrival));
        if (Math.Abs(sweep) < Slight && Length < Slight * Track.Length)
            sweep = Length * CurvatureAt(Length / 2);
        return new(from, to, sweep == 0 ? LeastSweep : sweep) { Piece = this };
    }

    /// <summary>The curve between two points near the piece's ends: the piece itself, or else a sheared copy.</summary>
    public Curve Fitted(Point from, Point to)
    {
        var drift = to - from - Offset(Length);
        if (Math.Max(drift.Length, (from - At(0)).Length) <= 8 * Rounding.At(from, Track.Length))
            return ToCurve(from, to);
        var panels = TrackFit.Panels(s => Offset(s) + s / Length * drift, 0, Length, from, out _);
        return (panels is null ? this : Of(new(panels))).ToCurve(from, to);
    }

    /// <summary>The piece's ends, and the track's milestones between them, in order.</summary>
    public Milestone[] Milestones()
    {
        var inner = Inner();
        var all = new Milestone[inner.Length + 2];
        (all[0], all[^1]) = (new(0, At(0), Tangent(0)), new(Length, At(Length), Tangent(Length)));
        for (var i = 0; i < inner.Length; i++)
        {
            var (s, at, tangent) = inner[Step < 0 ? inner.Length - 1 - i : i];
            all[i + 1] = new(Math.Min(Length, Sign * (s - Start)), at, Sign * tangent);
        }
        return all;
    }

    /// <summary>The arc length at which the piece is nearest to a point.</summary>
    public double Nearest(Point point) => Least(new(1, point, default));

    /// <summary>The arc length at which the piece is farthest from a point.</summary>
    public double Farthest(Point point) => Least(new(-1, point, default));

    /// <summary>The arc length at which the piece lies farthest in a direction.</summary>
    public double Extreme(Point direction) => Least(new(0, Track.Milestones[0].At, -direction));

    /// <summary>The integral along the piece of a smooth function of the offset from its start and of the tangent.</summary>
    public Point Integral(Func<Point, Point, Point> density)
    {
        var (stones, sum) = (Milestones(), default(Point));
        for (var i = 1; i < stones.Length; i++)
        {
            var half = (stones[i].Along - stones[i - 1].Along) / 2;
            for (var j = 0; j < LineIntegral.Nodes.Length; j++)
            for (var sign = -1; sign <= 1; sign += 2)
            {
                var along = stones[i - 1].Along + half * (1 + sign * LineIntegral.Nodes[j]);
                sum += half * LineIntegral.Weights[j] * density(Offset(along), Tangent(along));
            }
        }
        return sum;
    }

    private ReadOnlySpan<Milestone> Inner()
    {
        var (first, last) = (Track.Passed(Math.Min(Start, End)), Track.Passed(Math.Max(Start, End)));
        return Track.Milestones[first..last];
    }

    /// <summary>Where a potential is least: at an end, or between two milestones where its slope turns upwards.</summary>
    private double Least(Potential potential)
    {
        var (low, high) = (Math.Min(Start, End), Math.Max(Start, End));
        var inner = Inner();
        var previous = new Milestone(low, Track.At(low), Track.Tangent(low));
        var (best, least) = (low, potential.Slope(previous) >= 0 ? potential.At(previous.At) : double.PositiveInfinity);
        for (var i = 0; i <= inner.Length; i++)
        {
            var next = i < inner.Length ? inner[i] : new(high, Track.At(high), Track.Tangent(high));
            var (before, after) = (potential.Slope(previous), potential.Slope(next));
            if (before < 0 && after >= 0)
            {
                var s = Level(potential, previous.Along, next.Along, before / (before - after));
                if (potential.At(Track.At(s)) is var value && value < least)
                    (best, least) = (s, value);
            }
            previous = next;
        }
        if (potential.Slope(previous) <= 0 && potential.At(previous.At) < least)
            best = high;
        return best == End ? Length : Math.Min(Length, Math.Abs(best - Start));
    }

    /// <summary>The zero of a potential's slope in a bracket, by Newton's method from a share of the way along it.</summary>
    private double Level(Potential potential, double low, double high, double share)
    {
        const int MostSteps = 60;
        var (s, width) = (low + share * (high - low), high - low);
        for (var count = 0; count < MostSteps; count++)
        {
            var (pull, tangent) = (potential.Gradient(Track.At(s)), Track.Tangent(s));
            var slope = pull.Dot(tangent);
            (low, high) = slope < 0 ? (s, high) : (low, s);
            var step = -slope / (potential.Stiffness + Track.CurvatureAt(s) * tangent.Cross(pull));
            if (Math.Abs(step) <= LastStep * width)
                return Math.Clamp(s + step, low, high);
            s = s + step > low && s + step < high ? s + step : (low + high) / 2;
        }
        return s;
    }

    /// <summary>Stiffness |p - Center|² / 2 + Tilt · (p - Center).</summary>
    private readonly record struct Potential(double Stiffness, Point Center, Point Tilt)
    {
        public double At(Point point) => (Stiffness / 2 * (point - Center) + Tilt).Dot(point - Center);

        public Point Gradient(Point point) => Stiffness * (point - Center) + Tilt;

        public double Slope(Milestone stone) => Gradient(stone.At).Dot(stone.Tangent);
    }
}
