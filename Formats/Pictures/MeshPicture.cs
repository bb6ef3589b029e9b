using System.Xml.Linq;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The drawing, with the patches and the elements' ends.</summary>
internal static class MeshPicture
{
    private const string PatchFill = "#f8dc8c";
    private const string PatchStroke = "#b07a00";

    public static string Of(Mesh mesh, Scene scene)
    {
        var view = scene.View;
        var shown = mesh
            .Elements.Where(element => element.Side is not { } side || Scene.IsDrawn(mesh.Geometry.Edges[side.Edge]))
            .ToList();
        XElement[] patches =
        [
            Svg.Area(string.Concat(mesh.Patches.Select(patch => Sector(mesh, patch, view))), PatchFill),
            Svg.Line(Svg.Path(shown.Where(e => e.Side is null).SelectMany(e => view.Parts(e.Curve))), PatchStroke, 1),
        ];
        var ends = Ends(
            shown
                .SelectMany(element => Marks(element, view))
                .DistinctBy(mark => (Math.Round(mark[0].X), Math.Round(mark[0].Y)))
        );
        List<(XElement?, string)> legend =
        [
            (
                Ends([
                    [(4, -3), (4, 3)],
                    [(Key.SampleWidth - 4, -3), (Key.SampleWidth - 4, 3)],
                ]),
                Count(mesh.Elements.Length, "element", "elements")
            ),
        ];
        if (!mesh.Patches.IsEmpty)
            legend.Add((Key.Swatch(PatchFill, PatchStroke), Count(mesh.Patches.Length, "patch", "patches")));
        return DrawingPicture.Of(scene, "Mesh", patches, [ends], legend);
    }

    /// <summary>The slices from a patch's corner to each element of its arc, if it is large enough to see.</summary>
    private static string Sector(Mesh mesh, SingularPatch patch, View view)
    {
        var (center, radius) = (view.ToPixels(patch.Center), view.Scale * patch.Radius);
        if (radius < 0.3 || !view.Shows(center, radius))
            return "";
        // A patch much larger than the view is drawn smaller about its corner, which looks the same inside the view.
        var shrink = Math.Min(1, 2 * (center.Length + view.Size.Length) / radius);
        return string.Concat(
            from element in patch.Arc
            let arc = mesh.Elements[element].Curve
            let start = Pixel(arc.From)
            let end = Pixel(arc.To)
            select Svg.Path([new Curve(center, start), new(start, end, -arc.Sweep)]) + "Z"
        );

        Point Pixel(Point point) => center + shrink * (view.ToPixels(point) - center);
    }

    /// <summary>A short stroke across an element at each of its ends.</summary>
    private static IEnumerable<List<Point>> Marks(Element element, View view) =>
        from t in (double[])[-1, 1]
        let at = view.ToPixels(element.PlaceAt(t).High)
        let tangent = element.Velocity(t) / element.HalfLength
        let reach = Math.Clamp(view.Scale * element.HalfLength, 1.5, 3.5) * new Point(tangent.Y, tangent.X)
        where view.Shows(at)
        select new List<Point> { at - reach, at + reach };

    private static XElement Ends(IEnumerable<List<Point>> marks) => Svg.Line(Svg.Path(marks), "#000", 0.8);

    private static string Count(int count, string one, string many) =>
        Invariant($"{count} {(count == 1 ? one : many)}");
}
