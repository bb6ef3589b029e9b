using System.Xml.Linq;

namespace HybridBem;

/// <summary>A point that a picture marks.</summary>
/// <param name="At">Its place in the plane.</param>
/// <param name="Symbol">Its sign, drawn about the origin.</param>
/// <param name="Lines">What the key says of it.</param>
internal sealed record Mark(Point At, XElement Symbol, string[] Lines)
{
    public static Mark Of(Peak peak, Scene scene) =>
        new(
            peak.At,
            Sign("M-7,0A7,7 0 0 0 7,0A7,7 0 0 0 -7,0", "#00b7d4"),
            [peak.Gradient is { } size ? $"peak, {Digits.Short(size, 4)}" : "peak, infinite", Place(peak.At, scene)]
        );

    public static Mark Centroid(Point at, Scene scene) =>
        new(at, Sign("M-7,0 7,0M0,-7 0,7", "#009e73"), ["centroid", Place(at, scene)]);

    public static Mark ShearCenter(Point at, Scene scene) =>
        new(at, Sign("M-5,-5 5,5M-5,5 5,-5", "#0072b2"), ["shear centre", Place(at, scene)]);

    private static XElement Sign(string path, string colour) =>
        Svg.Element("g").Holding(Svg.Line(path, "#fff", 4), Svg.Line(path, colour, 2));

    /// <summary>The place to a tenth of a pixel or so.</summary>
    private static string Place(Point at, Scene scene)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(0.5 / scene.View.Scale)));
        return $"at ({Sheet.Label(Math.Round(at.X / step) * step, step)}, {Sheet.Label(Math.Round(at.Y / step) * step, step)})";
    }
}
