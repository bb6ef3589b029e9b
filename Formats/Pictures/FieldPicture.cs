using System.Xml.Linq;
using OxyPlot;

namespace HybridBem;

/// <summary>u as bands of colour between contours at round values, alone or with field lines across them.</summary>
internal static class FieldPicture
{
    private const int MostBands = 25;

    /// <summary>A flow net is drawn with about a dozen drops, and up to twice that.</summary>
    private const int MostDrops = 20;

    /// <summary>A net with fewer channels shows little of the flow, and is drawn twice as fine.</summary>
    private const int SparseChannels = 6;

    private const string LineColour = "#1a1a1a";

    public static string Of(Solution solution, Scene scene)
    {
        var relief = Relief.OfValue(Field.Of(solution), scene);
        var bands = BandsOf(solution, relief, MostBands, OxyPalettes.Viridis(256));
        var contours = bands.Contours(relief);
        XElement[] drawing =
        [
            .. bands.Areas(contours),
            Svg.Element("g", ("class", "contours"), ("stroke-opacity", 0.45))
                .Holding(
                    contours
                        .Skip(1)
                        .Select(
                            (contour, k) =>
                                Svg.Line(Svg.Path(contour.Lines), 3 * k < bands.Count ? "#ccc" : "#000", 0.6)
                        )
                ),
            .. scene.Overlay(),
        ];
        return Sheet.Of(
            scene,
            "Field",
            drawing,
            bands.Bar(Sheet.Heading("u", scene.Geometry.Problem.Units?.Value), scene.View)
        );
    }

    /// <summary>Pale bands, so that the lines stand out.</summary>
    public static string Flow(Solution solution, Scene scene)
    {
        var (field, units) = (Field.Of(solution), scene.Geometry.Problem.Units);
        var relief = Relief.OfValue(field, scene);
        var palette = OxyPalette.Interpolate(
            256,
            OxyColor.Parse("#86b6e2"),
            OxyColor.Parse("#f6f4ee"),
            OxyColor.Parse("#eea27e")
        );
        var (inlets, bands) = (Inlets.Of(field, scene), BandsOf(solution, relief, MostDrops, palette));
        if (FieldLines.SquareChannels(scene.Geometry, inlets, bands.Step ?? 0) < SparseChannels)
            bands = BandsOf(solution, relief, 2 * MostDrops, palette);
        var (contours, (lines, share)) = (bands.Contours(relief), FieldLines.Of(field, scene, inlets, bands.Step ?? 0));
        XElement[] drawing =
        [
            .. bands.Areas(contours),
            Contour(Svg.Path(contours.Skip(1).SelectMany(contour => contour.Lines))),
            Svg.Element("g", ("class", "lines")).Holding(Line(Svg.Path(lines))),
            .. scene.Overlay(interfaceColour: "#555"),
        ];
        List<(XElement?, string)> legend = [(Contour(Key.Stroke), "equal u")];
        if (lines.Count > 0)
            legend.AddRange(
                (Line(Key.Stroke), "field lines, a flux of"),
                (null, $"{Sheet.Measure(Digits.Short(share, 3), units?.Flux)} apart")
            );
        return Sheet.Of(
            scene,
            "Field lines",
            drawing,
            bands.Bar(Sheet.Heading("u", units?.Value), scene.View).Over(Key.Legend(legend))
        );

        static XElement Contour(string path) => Svg.Line(path, "#7d7d7d", 0.6);
        static XElement Line(string path) => Svg.Line(path, LineColour, 0.9);
    }

    private static Bands BandsOf(Solution solution, Relief relief, int most, OxyPalette palette) =>
        relief.High - relief.Low <= 1e-9 * Scales.Range(solution) + 1e-12 * Math.Abs(relief.High)
            ? Bands.Uniform(relief.High, palette)
            : Bands.Even(relief.Low, relief.High, most, palette);
}
