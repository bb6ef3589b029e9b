using System.Numerics;

namespace HybridBem;

/// <summary>A sector's own coordinates, in which its material is isotropic: ζ = x X + y Y, which is r along its first ray.</summary>
/// <param name="X">ζ at (1, 0).</param>
/// <param name="Y">ζ at (0, 1).</param>
/// <param name="Span">log ζ on its last ray, where r = 1.</param>
/// <param name="Peak">The largest |ζ| in the sector, where r = 1.</param>
/// <param name="Aspect">The longer axis of the unit circle's image, over the shorter.</param>
internal readonly record struct Frame(
    Complex X,
    Complex Y,
    (double Stretch, double Angle) Span,
    double Peak = 1,
    double Aspect = 1
)
{
    /// <summary>What areas are multiplied by.</summary>
    public double Jacobian => X.Real * Y.Imaginary - X.Imaginary * Y.Real;

    public static Frame Of(Geometry geometry, Sector sector)
    {
        var (first, anisotropy) = (geometry.CurveOf(sector.Leaving).Tangent(0), geometry.Faces[sector.Face].Anisotropy);
        if (anisotropy is null)
            return new(new(first.X, -first.Y), new(first.Y, first.X), (0, sector.Angle));

        var map = anisotropy.Value.Inverse.Root;
        var unit = new Complex((map * first).X, (map * first).Y);
        var frame = new Frame(new Complex(map.Xx, map.Xy) / unit, new Complex(map.Xy, map.Yy) / unit, default);
        // A linear map keeps half turns, so only the rest of the angle changes.
        var whole = Math.PI * Math.Round(sector.Angle / Math.PI);
        var end = frame.Map(first.Turned(sector.Angle - whole));

        var longer = (map.Xx + map.Yy) / 2 + double.Hypot((map.Xx - map.Yy) / 2, map.Xy);
        var toLonger = Math.Atan2(2 * map.Xy, map.Xx - map.Yy) / 2 - first.Angle;
        var holdsLonger = toLonger - Math.PI * Math.Floor(toLonger / Math.PI) <= sector.Angle;
        return frame with
        {
            Span = sector.Angle == whole ? (0, whole) : (Math.Log(end.Magnitude), whole + end.Phase),
            Peak = holdsLonger ? longer / unit.Magnitude : Math.Max(1, end.Magnitude),
            Aspect = Math.Max(longer * longer, Math.BitIncrement(1.0)),
        };
    }

    public Complex Map(Point offset) => offset.X * X + offset.Y * Y;

    /// <summary>The gradient of a function with this jet, at this offset from the corner.</summary>
    public Point Gradient(Jet jet, Point offset)
    {
        var r = double.Hypot(offset.X, offset.Y);
        return Gradient(new Complex(jet.Radial, -jet.Angular) / Map(offset / r)) / r;
    }

    /// <summary>The gradient of Re(c ζ).</summary>
    public Point Gradient(Complex c) => new((c * X).Real, (c * Y).Real);
}
