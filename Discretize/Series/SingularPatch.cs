using System.Numerics;

namespace HybridBem;

/// <summary>
/// A sector of radius R round a corner, in which u = particular + Σ a_l W_l, with W_l = r^μ_l f_l(θ). Inside the
/// linear system the terms are scaled by R^-μ_l.
/// </summary>
public sealed record SingularPatch
{
    private readonly Point[] bisectors;

    internal SingularPatch(Geometry geometry, int wedge, double radius, Fan fan, Mode[] modes)
    {
        var sectors = geometry.Wedges[wedge].Sectors;
        (Wedge, Radius, Fan, Modes) = (wedge, radius, fan, modes);
        Center = geometry.Vertices[geometry.Wedges[wedge].Vertex].At;
        IsApproximate = !Patches.HasSeries(geometry, geometry.Wedges[wedge]);
        bisectors = new Point[sectors.Length];
        for (var s = 0; s < sectors.Length; s++)
            bisectors[s] = geometry.CurveOf(sectors[s].Leaving).Tangent(0).Turned(sectors[s].Angle / 2);
    }

    /// <summary>The index of its wedge in the geometry.</summary>
    public int Wedge { get; }

    /// <summary>The corner.</summary>
    public Point Center { get; }

    /// <summary>R.</summary>
    public double Radius { get; }

    /// <summary>The number of terms N_α.</summary>
    public int Terms => Modes.Length;

    /// <summary>The exponents μ_l, in rising order.</summary>
    public ImmutableArray<double> Exponents => [.. Array.ConvertAll(Modes, mode => mode.Exponent)];

    /// <summary>The indices of the elements on its arc.</summary>
    public ImmutableArray<int> Arc { get; internal init; } = [];

    /// <summary>True when a side is curved or Robin, so that the series holds only as R tends to 0.</summary>
    internal bool IsApproximate { get; }

    /// <summary>True when its first term is the constant 1, so that any level can be taken out of the coefficient.</summary>
    internal bool TakesLevel => Modes[0].Exponent == 0;

    internal Fan Fan { get; }

    internal Mode[] Modes { get; }

    /// <summary>The particular solution for each load.</summary>
    internal Particular[] Particulars { get; init; } = [];

    /// <summary>For each load, how far the particular solution is from the data on the sides.</summary>
    internal double[] Misfits { get; init; } = [];

    /// <summary>For each load and term, how uncertain the fit of the data leaves the scaled coefficient.</summary>
    internal double[][] Doubts { get; init; } = [];

    /// <summary>The term W_l, counted from 0, at a point of the wedge, in the user's units.</summary>
    public double Term(int l, Point point)
    {
        var (z, (exponent, amplitudes)) = (PolarOf(point - Center), Modes[l]);
        return Math.Pow(Radius, exponent) * (amplitudes[z.Sector] * z.Power(exponent)).Real;
    }

    /// <summary>The arc length at which a side that leaves the corner meets the arc.</summary>
    internal double Along(Curve side) => Along(side, Radius);

    /// <summary>The arc length at which a curve is first this far from its start.</summary>
    internal static double Along(Curve side, double chord)
    {
        if (side.IsStraight || chord == 0)
            return chord;
        if (!side.IsGeneral)
            return 2 * Math.Asin(side.Curvature * chord / 2) / side.Curvature;
        var length = chord;
        for (var (i, step) = (0, chord); i < 20 && Math.Abs(step) > 1e-15 * chord; i++, length += step)
        {
            var offset = side.Offset(length) / chord;
            step = chord * (1 - offset.Length) * offset.Length / offset.Dot(side.Tangent(length));
        }
        return length;
    }

    /// <summary>The polar coordinates of the point at this offset from the corner, in a known sector.</summary>
    internal Polar PolarOf(Point offset, int sector)
    {
        var (scaled, bisector) = (offset / Radius, bisectors[sector]);
        var angle = Fan.Angles[sector] / 2 + Math.Atan2(bisector.Cross(scaled), bisector.Dot(scaled));
        return new(sector, Math.Log(double.Hypot(scaled.X, scaled.Y)), angle);
    }

    /// <summary>The polar coordinates in the sector that the point is in, or least outside.</summary>
    internal Polar PolarOf(Point offset)
    {
        var best = PolarOf(offset, 0);
        for (var s = 1; s < Fan.Count; s++)
            if (PolarOf(offset, s) is var z && Overshoot(z) < Overshoot(best))
                best = z;
        return best;
    }

    /// <summary>The angle by which a point lies outside its sector; negative inside.</summary>
    internal double Overshoot(Polar z) => Math.Max(-z.Angle, z.Angle - Fan.Angles[z.Sector]);

    /// <summary>The unit vector along a sector's first ray.</summary>
    internal Point FirstRay(int sector) => bisectors[sector].Turned(-Fan.Angles[sector] / 2);

    /// <summary>The scaled term's outward flux through the wedge's first or last side, from the corner to the arc.</summary>
    internal double Outflow(int l, bool isLast) => Outflow(l, isLast ? Fan.Count - 1 : 0, isLast);

    /// <summary>The same for a particular solution. Of a jump's flux, c ∫ dr/r, it keeps the finite part c ln R.</summary>
    internal double Outflow(Particular particular, bool isLast) =>
        Outflow(particular, isLast ? Fan.Count - 1 : 0, isLast);

    /// <summary>The scaled term's outward flux through any sector's first or last side.</summary>
    internal double Outflow(int l, int sector, bool isLast)
    {
        var (z, factor) = ArcEnd(sector, isLast);
        return factor * (Modes[l].Amplitudes[z.Sector] * z.Power(Modes[l].Exponent)).Imaginary;
    }

    /// <summary>The same for a particular solution.</summary>
    internal double Outflow(Particular particular, int sector, bool isLast)
    {
        var (z, factor) = ArcEnd(sector, isLast);
        return factor * (particular.Stream(z) - particular.Slopes[z.Sector] * Math.Log(Radius));
    }

    /// <summary>terms[l] = c_l Z^μ_l, whose real part is the scaled term.</summary>
    internal void Evaluate(Polar z, Span<Complex> terms)
    {
        // In one material the exponents are evenly spaced, so each power follows from the last.
        var isEven = Fan.Count == 1 && !Fan.IsClosed;
        var (power, step) = (z.Power(Modes[0].Exponent), isEven ? z.Power(Math.PI / Fan.Angles[0]) : 0);
        for (var l = 0; l < Modes.Length; l++, power *= step)
            terms[l] = Modes[l].Amplitudes[z.Sector] * (isEven ? power : z.Power(Modes[l].Exponent));
    }

    private (Polar End, double Factor) ArcEnd(int sector, bool isLast) =>
        isLast ? (Fan.End(sector), -Fan.Conductivities[sector]) : (new(sector, 0, 0), Fan.Conductivities[sector]);
}
