using System.Numerics;

namespace HybridBem;

/// <summary>A sector's own coordinates, in which its material is isotropic: ζ = x X + y Y, which is r along its first ray.</summary>
/// <param name="X">ζ at (1, 0).</param>
/// <param name="Y">ζ at (0, 1).</param>
/// <param name="Span">log ζ on its last ray, where r = 1.</param>
internal readonly record struct Frame(Complex X, Complex Y, (double Stretch, double Angle) Span)
{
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
        return frame with { Span = sector.Angle == whole ? (0, whole) : (Math.Log(end.Magnitude), whole + end.Phase) };
    }

    public Complex Map(Point offset) => offset.X * X + offset.Y * Y;
}
