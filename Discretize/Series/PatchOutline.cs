using System.Numerics;

namespace HybridBem;

/// <summary>A point on one of a patch's sides.</summary>
/// <param name="Offset">Where it is, from the corner.</param>
/// <param name="Normal">The unit normal out of the sector.</param>
/// <param name="Stretch">The derivative of the arc length in the distance from the corner.</param>
/// <param name="Polar">Its coordinates in the sector.</param>
internal readonly record struct SidePoint(Point Offset, Point Normal, double Stretch, Polar Polar);

/// <summary>The true shape of a patch: its sides out to the distance R, and the circle that joins them.</summary>
internal sealed class PatchOutline
{
    /// <summary>Terms vary too much along a piece of the rim over which log Z moves by more than this.</summary>
    private const double LongestPiece = Math.PI / 2 * (1 + 1e-3);

    /// <summary>A quarter turn that curved sides have widened by less than this is still one piece.</summary>
    private const double Leeway = 1.2;

    /// <summary>
    /// A cone's terms have a logarithm on the axis beyond its sides. A piece of the rim as long as its distance from there
    /// needs the nodes of one this many radians long.
    /// </summary>
    private const double AxisSweep = 0.65;

    private readonly Traits traits;
    private readonly double radius;

    /// <summary>For each side, the angle from its tangent at the corner to its chord out to the rim.</summary>
    private readonly double[] turns;

    public PatchOutline(Traits traits, double radius)
    {
        (this.traits, this.radius, turns) = (traits, radius, new double[traits.Sides.Length]);
        for (var i = 0; i < turns.Length; i++)
            turns[i] = Turn(i, radius);
    }

    /// <summary>The angles, from a sector's first tangent, at which its rim starts and ends.</summary>
    public (double From, double To) Rim(int sector) =>
        (turns[sector], traits.Wedge.Sectors[sector].Angle + turns[sector + 1]);

    /// <summary>The offset of the rim's point at such an angle.</summary>
    public Point OnRim(int sector, double angle) => radius * traits.Tangents[sector].Turned(angle);

    /// <summary>
    /// The angles that cut a sector's rim into quarter turns at most. In an anisotropic material the cuts crowd where
    /// the sector's own angle turns fast, and round a slender cone where they near the axis.
    /// </summary>
    public double[] Joints(int sector)
    {
        var ((from, to), isUneven) = (Rim(sector), traits.Frames[sector].Aspect > 1 || traits.Cone is not null);
        var count = (int)Math.Ceiling((to - from) / (LongestPiece * (traits.Curvature > 0 ? Leeway : 1)));
        List<double> joints = [from];
        for (var i = 1; i <= count; i++)
            Cut(i == count ? to : from + (to - from) * i / count);
        return [.. joints];

        void Cut(double end)
        {
            if (isUneven && Sweep(sector, joints[^1], end) > Leeway * LongestPiece)
            {
                Cut((joints[^1] + end) / 2);
                Cut(end);
            }
            else
                joints.Add(end);
        }
    }

    /// <summary>The angle between two joints, times the most that log Z moves there for each radian.</summary>
    public double Sweep(int sector, double from, double to)
    {
        var (frame, fastest) = (traits.Frames[sector], 1.0);
        for (var i = 0; i <= 4 && frame.Aspect > 1; i++)
        {
            var direction = traits.Tangents[sector].Turned(from + (to - from) * i / 4);
            fastest = Math.Max(fastest, (frame.Map(direction.Right) / frame.Map(direction)).Magnitude);
        }
        if (traits.Cone is { Cone.Rays: var rays })
        {
            var (below, above) = (rays[2 * sector], Math.PI - rays[2 * sector + 1]);
            var nearest = Math.Min(
                below == 0 ? Math.PI : below + Own(from),
                above == 0 ? Math.PI : above + traits.Fan.Angles[sector] - Own(to)
            );
            fastest *= Math.Max(1, AxisSweep / nearest);
        }
        return fastest * (to - from);

        double Own(double angle) =>
            Math.Clamp(PolarOf(OnRim(sector, angle), sector).Angle, 0, traits.Fan.Angles[sector]);
    }

    /// <summary>The polar coordinates of the point at this offset from the corner, in a known sector.</summary>
    public Polar PolarOf(Point offset, int sector)
    {
        var bend = traits.Curvature == 0 ? 0 : (turns[sector] + turns[sector + 1]) / 2 * offset.Length / radius;
        if (bend != 0 && traits.Wedge.Sectors[sector].Angle > 1.5 * Math.PI)
            bend = (Turn(sector, offset.Length) + Turn(sector + 1, offset.Length)) / 2;
        var frame = traits.Frames[sector];
        // Opposite points of the circle are opposite in the sector's own coordinates too.
        if (frame.Aspect > 1 && bend != 0)
            bend = frame.Map(traits.Tangents[sector].Turned(bend)).Phase;
        return PolarOf(offset, sector, traits.Fan.Angles[sector] / 2 + bend);
    }

    /// <summary>The angle by which a point lies outside a sector; negative inside.</summary>
    public double Overshoot(Point offset, int sector)
    {
        var (r, tangent) = (double.Hypot(offset.X, offset.Y), traits.Tangents[sector]);
        var (from, to) = (Turn(sector, r), traits.Wedge.Sectors[sector].Angle + Turn(sector + 1, r));
        var angle = Math.Atan2(tangent.Cross(offset), tangent.Dot(offset));
        return Math.Abs(Math.IEEERemainder(angle - (from + to) / 2, Math.Tau)) - (to - from) / 2;
    }

    /// <summary>The sector that a point is in, or least outside.</summary>
    public int SectorOf(Point offset)
    {
        var best = 0;
        for (var s = 1; s < traits.Frames.Length; s++)
            best = Overshoot(offset, s) < Overshoot(offset, best) ? s : best;
        return best;
    }

    /// <summary>The point of a sector's first or last side at the distance r from the corner.</summary>
    public SidePoint OnSide(int sector, bool isLast, double r)
    {
        var i = isLast ? sector + 1 : sector;
        var (side, along) = (traits.Sides[i], SingularPatch.Along(traits.Sides[i], r));
        var (offset, tangent) = side.IsStraight
            ? (r * traits.Tangents[i], traits.Tangents[i])
            : (side.Offset(along), side.Tangent(along));
        return new(
            offset,
            isLast ? -tangent.Right : tangent.Right,
            side.IsStraight ? 1 : 1 / tangent.Dot(offset / r),
            PolarOf(offset, sector, isLast ? traits.Fan.Angles[sector] : 0)
        );
    }

    /// <summary>The coordinates whose angle is within half a turn of this one.</summary>
    private Polar PolarOf(Point offset, int sector, double near)
    {
        var frame = traits.Frames[sector];
        var z = frame.Map(offset / radius) / frame.Peak;
        var (angle, log) = (Math.Atan2(z.Imaginary, z.Real), Math.Log(Complex.Abs(z)));
        // On the rim, powers need no exponential.
        return new(sector, Math.Abs(log) < 1e-15 ? 0 : log, angle + Math.Tau * Math.Round((near - angle) / Math.Tau));
    }

    private double Turn(int side, double r)
    {
        var curve = traits.Sides[side];
        if (curve.IsStraight || r == 0)
            return 0;
        var (tangent, chord) = (traits.Tangents[side], curve.Offset(SingularPatch.Along(curve, r)));
        return Math.Atan2(tangent.Cross(chord), tangent.Dot(chord));
    }
}
