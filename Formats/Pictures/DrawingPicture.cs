using System.Xml.Linq;

namespace HybridBem;

/// <summary>The materials, the conductors and the boundaries coloured by condition, with a legend; and on request a mesh.</summary>
internal static class DrawingPicture
{
    /// <summary>Okabe and Ito's colours, which suit colour-blind readers.</summary>
    private static readonly ImmutableArray<Style> Styles =
    [
        new(condition => condition is ValueCondition, "value given", "#d55e00", 3),
        new(condition => condition is FluxCondition && !Sketch.IsUnstated(condition), "flux given", "#0072b2", 2),
        new(Sketch.IsUnstated, "no condition", "#000", 1.2),
        new(condition => condition is RobinCondition, "Robin", "#009e73", 3),
        new(condition => condition is FloatingCondition, "floating", "#cc79a7", 3),
        new(condition => condition is PeriodicCondition, "periodic", "#56b4e9", 3, "9 4"),
        new(condition => condition is ContactCondition, "contact", "#e69f00", 2.5, "5 3"),
        new(
            condition => condition is InterfaceCondition { Charge: not ConstantData { Value: 0 } },
            "charged interface",
            "#cc79a7",
            2.5,
            "5 3"
        ),
        new(
            condition => condition is InterfaceCondition { Charge: ConstantData { Value: 0 } },
            "interface",
            "#666",
            1.5,
            "5 3"
        ),
    ];

    private static readonly ImmutableArray<string> Tints =
    [
        "#f1f1f1",
        "#d5e5f2",
        "#d9eedc",
        "#e9dcee",
        "#f3ecc9",
        "#f6dfdc",
        "#cfeceb",
        "#dcdcd0",
    ];

    public static string Of(Scene scene) => Of(scene, "Drawing", [], [], []);

    /// <summary>The drawing, with more parts below its boundaries and above them, and their entries in the legend.</summary>
    public static string Of(
        Scene scene,
        string title,
        XElement[] below,
        XElement[] above,
        List<(XElement? Sample, string Text)> entries
    )
    {
        var geometry = scene.Geometry;
        var materials = geometry.Faces.Select(MaterialOf).Distinct().OrderBy(material => material.K).ToList();
        var tints = geometry.Faces.Select(face => Tints[materials.IndexOf(MaterialOf(face)) % Tints.Length]).ToList();
        var styles = Styles.Where(style => geometry.Edges.Where(Scene.IsDrawn).Any(edge => Has(style, edge))).ToList();
        XElement[] drawing =
        [
            .. scene
                .Tiles.Where(tile => tile.Location.Face != Edge.NoFace)
                .GroupBy(tile => tints[tile.Location.Face])
                .Select(tiles => Scene.Area(tiles, tiles.Key)),
            .. below,
            scene.Conductors(),
            .. styles.Select(style => style.Line(scene.Path(edge => Has(style, edge)))),
            Gauge(scene.Gauges()),
            .. scene.Axis(),
            .. above,
            Labels.Of(scene, []),
        ];
        List<(XElement?, string)> legend =
        [
            .. styles.Select(style => (style.Line(Key.Stroke), style.Name)),
            .. entries,
        ];
        if (!geometry.Gauges.IsEmpty)
            legend.Insert(styles.Count, (Gauge(Key.Stroke), "only measures"));
        if (materials.Count > 1 && materials.Count <= Tints.Length)
            legend.AddRange(
                materials.Select((material, i) => ((XElement?)Key.Swatch(Tints[i], "#999"), material.Text))
            );
        return Sheet.Of(scene, title, drawing, Key.Legend(legend));

        static XElement Gauge(string path) => Svg.Line(path, "#000", 1, "2 3");
        bool Has(Style style, Edge edge) => style.IsFor(geometry.Problem.Boundaries[edge.Boundary].Condition);
    }

    private static (double K, string Text) MaterialOf(Face face) =>
        (
            face.Conductivity,
            face.Anisotropy is { } shape && face.Conductivity * shape is var k
                ? $"k = {Digits.Short(k.Xx, 4)}, {Digits.Short(k.Yy, 4)}"
                    + (k.Xy == 0 ? "" : $"; {Digits.Short(k.Xy, 4)} across")
                : $"k = {Digits.Short(face.Conductivity)}"
        );

    private sealed record Style(
        Func<Condition, bool> IsFor,
        string Name,
        string Colour,
        double Width,
        string? Dashes = null
    )
    {
        public XElement Line(string path) => Svg.Line(path, Colour, Width, Dashes);
    }
}
