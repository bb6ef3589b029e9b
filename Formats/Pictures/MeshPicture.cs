using System.Xml.Linq;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The regions, the patches, the boundaries coloured by condition, and the elements' ends, with a legend.</summary>
internal static class MeshPicture
{
    private const string PatchFill = "#f8dc8c";
    private const string PatchStroke = "#b07a00";
    private const int MostNames = 12;
    private const double EntryHeight = 22;
    private const double SampleWidth = 28;

    /// <summary>Okabe and Ito's colours, which suit colour-blind readers.</summary>
    private static readonly ImmutableArray<Style> Styles =
    [
        new(typeof(ValueCondition), "value given", "#d55e00", 3),
        new(typeof(FluxCondition), "flux given", "#0072b2", 2),
        new(typeof(RobinCondition), "Robin", "#009e73", 3),
        new(typeof(FloatingCondition), "floating", "#cc79a7", 3),
        new(typeof(InterfaceCondition), "interface", "#666", 1.5, "5 3"),
    ];

    private static readonly ImmutableArray<string> Tints =
    [
        "#f1f1f1",
        "#d5e5f2",
        "#d9eedc",
        "#e9dcee",
        "#dcdcd0",
        "#f6dfdc",
    ];

    public static string Of(Mesh mesh, View view)
    {
        var geometry = mesh.Geometry;
        var (drawing, legend) = (new List<XElement>(), new List<(XElement Sample, string Text)>());
        var conductivities = geometry.Faces.Select(face => face.Conductivity).Distinct().Order().ToList();
        drawing.AddRange(Materials(geometry, view, conductivities));
        drawing.Add(Svg.Area(string.Concat(mesh.Patches.Select(patch => Sector(mesh, patch, view))), PatchFill));
        drawing.Add(
            Svg.Line(
                Svg.Path(mesh.Elements.Where(e => e.Side is null).SelectMany(e => view.Parts(e.Curve))),
                PatchStroke,
                1
            )
        );
        foreach (var style in Styles)
        {
            var edges = geometry
                .Edges.Where(edge => geometry.Problem.Boundaries[edge.Boundary].Condition.GetType() == style.Kind)
                .ToList();
            if (edges.Count == 0)
                continue;
            drawing.Add(style.Line(Svg.Path(edges.SelectMany(edge => view.Parts(edge.Curve)))));
            legend.Add((style.Line(Invariant($"M0,0 {SampleWidth},0")), style.Name));
        }
        drawing.Add(
            Ends(
                mesh.Elements.SelectMany(element => Marks(element, view))
                    .DistinctBy(mark => (Math.Round(mark[0].X), Math.Round(mark[0].Y)))
            )
        );
        drawing.Add(
            Svg.Element("g", ("stroke", "#fff"), ("stroke-width", 2.5), ("paint-order", "stroke"))
                .Holding(Names(geometry, view))
        );

        legend.Add(
            (
                Ends([
                    [(4, -3), (4, 3)],
                    [(SampleWidth - 4, -3), (SampleWidth - 4, 3)],
                ]),
                Count(mesh.Elements.Length, "element", "elements")
            )
        );
        if (!mesh.Patches.IsEmpty)
            legend.Add((Swatch(PatchFill, PatchStroke), Count(mesh.Patches.Length, "patch", "patches")));
        if (conductivities.Count > 1 && conductivities.Count <= Tints.Length)
            legend.AddRange(conductivities.Select((k, i) => (Swatch(Tints[i], "#999"), $"k = {Digits.Short(k)}")));
        var key = legend.Select(
            (entry, i) =>
                Svg.Element("g", ("transform", $"translate({Svg.Pair((0, i * EntryHeight + 6))})"))
                    .Holding(entry.Sample, Svg.Text(entry.Text, (SampleWidth + 8, 0)))
        );
        var width = SampleWidth + 8 + legend.Max(entry => Sheet.Width(entry.Text));
        return Sheet.Of(Sheet.Title(geometry, "Mesh"), view, drawing, key, (width, legend.Count * EntryHeight));
    }

    /// <summary>The regions, in a tint for each conductivity. Tints repeat where there are many.</summary>
    private static IEnumerable<XElement> Materials(Geometry geometry, View view, List<double> conductivities) =>
        from tile in Tiling.Of(geometry, view)
        let face = geometry.Locate(view.ToPlane(Tiling.Middle(tile.Corners))).Face
        where face != Edge.NoFace
        group tile.Corners by conductivities.BinarySearch(geometry.Faces[face].Conductivity) % Tints.Length into tiles
        select Svg.Area(Svg.Path(Outlines.Joined(Outlines.Unshared(tiles))), Tints[tiles.Key]);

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

    /// <summary>Each name beside the longest part of its boundaries that shows, on its region's side.</summary>
    private static IEnumerable<XElement> Names(Geometry geometry, View view)
    {
        var names =
            from edge in geometry.Edges
            let name = geometry.Problem.Boundaries[edge.Boundary].Name
            where name is not null
            from part in view.Parts(edge.Left == Edge.NoFace ? edge.Curve.Reversed : edge.Curve, view.Size.Length)
            where part.Length > 0 && view.Shows(part.At(part.Length / 2))
            group part by name;
        var taken = new List<(Point At, Point Half)>();
        foreach (var parts in names.Take(MostNames))
        {
            var (part, text) = (parts.MaxBy(part => part.Length), Columns.Name(parts.Key, 24));
            var (inward, half) = (
                part.Tangent(part.Length / 2).Right,
                new Point(Sheet.Width(text) / 2, Svg.TextSize / 2)
            );
            var at =
                part.At(part.Length / 2) + (5 + Math.Abs(inward.X) * half.X + Math.Abs(inward.Y) * half.Y) * inward;
            at = new(
                Math.Max(half.X, Math.Min(at.X, view.Size.X - half.X)),
                Math.Max(half.Y, Math.Min(at.Y, view.Size.Y - half.Y))
            );
            if (
                view.Size.Y < 2 * half.Y
                || taken.Exists(other =>
                    Math.Abs(other.At.X - at.X) < other.Half.X + half.X && Math.Abs(other.At.Y - at.Y) < 2 * half.Y
                )
            )
                continue;
            taken.Add((at, half));
            yield return Svg.Text(text, at, "middle");
        }
    }

    private static XElement Ends(IEnumerable<List<Point>> marks) => Svg.Line(Svg.Path(marks), "#000", 0.8);

    private static XElement Swatch(string fill, string stroke) =>
        Svg.Rectangle((0, -6), (SampleWidth, 12), fill, stroke);

    private static string Count(int count, string one, string many) =>
        Invariant($"{count} {(count == 1 ? one : many)}");

    private sealed record Style(Type Kind, string Name, string Colour, double Width, string? Dashes = null)
    {
        public XElement Line(string path) => Svg.Line(path, Colour, Width, Dashes);
    }
}
