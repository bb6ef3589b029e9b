using System.Xml.Linq;

namespace HybridBem;

/// <summary>A twisted bar's shear stress, which is the gradient of Prandtl's function and runs along its contours.</summary>
internal static class StressPicture
{
    private const int MostLines = 8;

    /// <summary>The picture for unit shear modulus and twist. Its own window holds the shear centre, wherever that is.</summary>
    public static string Of(Solution prandtl, Point centroid, Point shearCenter, Peak peak, Window? window)
    {
        var (geometry, field) = (prandtl.Geometry, Field.Of(prandtl));
        var scene = new Scene(geometry, window ?? Window.Around(geometry).Holding(shearCenter));
        var height = Relief.OfValue(field, scene);
        var levels = Enumerable
            .Range(0, MostLines)
            .Select(k => double.Lerp(height.Low, height.High, (k + 0.5) / MostLines));
        XElement[] overlay =
        [
            Svg.Element("g", ("class", "contours"), ("stroke-opacity", 0.4))
                .Holding(Svg.Line(Svg.Path(levels.SelectMany(level => height.At(level).Lines)), "#fff", 0.5)),
            Svg.Line(scene.Path(edge => edge.SolvedSides == 1 || !Scene.IsInterface(geometry, edge)), "#000", 1),
        ];
        return GradientPicture.Of(
            scene,
            Relief.OfSize(field, scene, sample => sample.Gradient?.Length ?? double.NaN),
            Scales.Range(prandtl) / geometry.Size,
            ("Shear stress in torsion", "shear / (G twist)"),
            [Mark.Of(peak, scene), Mark.Centroid(centroid, scene), Mark.ShearCenter(shearCenter, scene)],
            overlay
        );
    }
}
