using System.Xml.Linq;
using OxyPlot;

namespace HybridBem;

/// <summary>The size of a gradient, on a scale set by the bulk of the picture and not by its corners, with the peak marked.</summary>
internal static class GradientPicture
{
    private const int MostBands = 20;

    /// <summary>The scale tops out where all but this share of the picture is below it.</summary>
    private const double Hottest = 0.003;

    /// <summary>A top within this factor of the largest value seen is raised to it, so that a smooth peak isn't cut off.</summary>
    private const double Headroom = 1.6;

    /// <summary>Where the top is this many times the median, even bands would leave most of the picture dark.</summary>
    private const double Spread = 12;

    /// <summary>The ratio of the ends of a logarithmic scale, at most.</summary>
    private const double Depth = 300;

    public static string Of(Solution solution, Scene scene)
    {
        var units = scene.Geometry.Problem.Units;
        var heading = Sheet.Heading(
            "|grad u|",
            units is { Value: { } value, Length: { } length } ? $"{value}/{length}" : null
        );
        var relief = Relief.OfSize(Field.Of(solution), scene, sample => sample.Gradient?.Length ?? double.NaN);
        return Of(
            scene,
            relief,
            Scales.Range(solution) / scene.Geometry.Size,
            ("Size of the gradient", heading),
            [Mark.Of(Peaks.Overall(new SolvedSides(solution, dropsNoise: true)), scene)],
            []
        );
    }

    /// <summary>The picture of any size, such as a shear stress.</summary>
    /// <param name="scene">What is shown.</param>
    /// <param name="relief">The size.</param>
    /// <param name="usual">A usual size, beside which rounding is told.</param>
    /// <param name="words">The title if the problem has none, and the heading of the colour bar.</param>
    /// <param name="marks">The points to mark.</param>
    /// <param name="overlay">What to draw between the bands and the marks, in place of the scene's own overlay, if anything.</param>
    public static string Of(
        Scene scene,
        Relief relief,
        double usual,
        (string Title, string Heading) words,
        Mark[] marks,
        XElement[] overlay
    )
    {
        var (bands, view) = (BandsOf(relief, usual), scene.View);
        var shown = marks
            .Select(mark => (mark.Symbol, At: view.ToPixels(mark.At)))
            .Where(mark => view.Shows(mark.At))
            .ToList();
        XElement[] drawing =
        [
            .. bands.Areas(bands.Contours(relief)),
            .. overlay.Length > 0 ? overlay : scene.Overlay(keptClear: shown.Select(mark => mark.At)),
        ];
        var legend = marks.SelectMany(mark =>
            mark.Lines.Select(
                (line, k) => (k == 0 ? Svg.Moved((Key.SampleWidth / 2, 0)).Holding(mark.Symbol) : null, line)
            )
        );
        return Sheet.Of(
            scene,
            words.Title,
            drawing,
            bands.Bar(words.Heading, view).Over(Key.Legend([.. legend])),
            shown.Select(mark => Svg.Moved(mark.At).Holding(mark.Symbol))
        );
    }

    private static Bands BandsOf(Relief relief, double usual)
    {
        var palette = OxyPalettes.Inferno(256);
        if (relief.High - relief.Low <= 1e-4 * relief.High || relief.High <= 1e-9 * usual)
            return Bands.Uniform(relief.High <= 1e-9 * usual ? 0 : relief.High, palette);
        var (top, median) = (relief.Quantile(1 - Hottest), relief.Quantile(0.5));
        top = Headroom * top >= relief.High || top <= 1e-6 * relief.High ? relief.High : top;
        var bands =
            top > Spread * median
                ? Bands.Logarithmic(Math.Max(top / Depth, relief.Quantile(0.05)), top, palette)
                : Bands.Even(0, top, MostBands, palette);
        return bands with { IsCutOff = relief.High > 1.02 * bands.Levels[^1] };
    }
}
