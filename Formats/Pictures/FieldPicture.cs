using System.Xml.Linq;
using OxyPlot;

namespace HybridBem;

/// <summary>u as bands of colour between contours at round values, with the boundaries and a colour bar.</summary>
internal static class FieldPicture
{
    private const int MostBands = 25;
    private const double BarWidth = 16;

    public static string Of(Solution solution, View view)
    {
        var (geometry, relief) = (solution.Geometry, new Relief(solution, view));
        var levels = Levels(relief.Low, relief.High, Scales.Range(solution));
        var (bands, step) = (levels.Length - 1, levels[1] - levels[0]);
        var palette = OxyPalettes.Viridis(256).Colors;
        var colours = Enumerable
            .Range(0, bands)
            .Select(k => palette[bands == 1 ? 128 : 255 * k / (bands - 1)])
            .Select(colour => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}")
            .ToArray();

        // Each band is painted over all that is above its level, so no seam shows between two. A level is raised a
        // little, since u often equals it to rounding on a whole side, or all along a dead end.
        var contours = levels[..^1]
            .Select((level, k) => relief.At(k == 0 ? double.NegativeInfinity : level + 1e-5 * step))
            .ToList();
        XElement[] drawing =
        [
            .. contours.Select((contour, k) => Svg.Area(Svg.Path(contour.Above), colours[k])),
            Svg.Element("g", ("class", "contours"), ("stroke-opacity", 0.45))
                .Holding(
                    contours
                        .Skip(1)
                        .Select((contour, k) => Svg.Line(Svg.Path(contour.Lines), 3 * k < bands ? "#ccc" : "#000", 0.6))
                ),
            Svg.Line(Edges(IsInterface), "#fff", 1.2, "5 3"),
            // A halo keeps a slit in sight on the darkest band.
            Svg.Line(
                Edges(edge => !IsInterface(edge) && edge is { Left: not Edge.NoFace, Right: not Edge.NoFace }),
                "#ccc",
                2.6
            ),
            Svg.Line(Edges(edge => !IsInterface(edge)), "#000", 1.6),
        ];

        var height = Math.Clamp(view.Size.Y, 200, 400);
        var labels = Labels(levels, height);
        XElement[] bar =
        [
            .. colours.Select((colour, k) => Svg.Rectangle(default, (BarWidth, height * (bands - k) / bands), colour)),
            Svg.Rectangle(default, (BarWidth, height), "none", "#777"),
            Svg.Line(
                Svg.Path(labels.Select(label => new List<Point> { (BarWidth, label.Y), (BarWidth + 4, label.Y) })),
                "#777",
                1
            ),
            .. labels.Select(label => Svg.Text(label.Text, (BarWidth + 8, label.Y))),
            Svg.Text("u", (BarWidth / 2, -14), "middle"),
        ];
        var width = BarWidth + 8 + labels.Max(label => Sheet.Width(label.Text));
        return Sheet.Of(Sheet.Title(geometry, "Field"), view, drawing, bar, (width, height));

        bool IsInterface(Edge edge) => geometry.Problem.Boundaries[edge.Boundary].Condition is InterfaceCondition;
        string Edges(Func<Edge, bool> isDrawn) =>
            Svg.Path(geometry.Edges.Where(isDrawn).SelectMany(edge => view.Parts(edge.Curve)));
    }

    /// <summary>The bands' ends, from below the least value to above the greatest; one band where u is uniform.</summary>
    private static double[] Levels(double low, double high, double range)
    {
        if (high - low <= 1e-9 * range + 1e-12 * Math.Abs(high))
            return [high, high];
        var step = Sheet.RoundStep((high - low) / MostBands);
        var (first, last) = (Math.Floor(low / step + 0.1), Math.Ceiling(high / step - 0.1));
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(k => (first + k) * step)];
    }

    /// <summary>The roundest levels that have room on the bar.</summary>
    private static List<(double Y, string Text)> Labels(double[] levels, double height)
    {
        var (bands, step) = (levels.Length - 1, levels[1] - levels[0]);
        if (step == 0)
            return [(height / 2, Digits.Short(levels[0]))];
        var stride = Sheet.RoundStep(Math.Max(1, 24 * bands / height) * step) / step;
        stride = Math.Abs(stride - Math.Round(stride)) < 0.1 ? Math.Round(stride) : Math.Round(2 * stride);
        return
        [
            .. from k in Enumerable.Range(0, bands + 1)
            where (Math.Round(levels[0] / Sheet.RoundStep(0.9 * step)) + k) % stride == 0
            select (height * (bands - k) / bands, Sheet.Label(levels[k], step)),
        ];
    }
}
