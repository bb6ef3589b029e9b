using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Series;

namespace HybridBem;

/// <summary>
/// Draws a chart. OxyPlot draws the axes and the data. The words are set here, because it would read "^{" and "_{" in
/// them as markup, and clip a long legend.
/// </summary>
internal static class ChartSvg
{
    private const string Font = "Helvetica, Arial, sans-serif";
    private const double PlotWidth = 560,
        PlotHeight = 360,
        Top = 44,
        Bottom = 56,
        LineWidth = 1.75,
        MarkerRadius = 2.75;
    private const double TitleSize = 16,
        LabelSize = 14,
        TextSize = 13,
        LegendStep = 20,
        SampleWidth = 30,
        Gap = 16;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>Okabe and Ito's colours, with grey for their yellow, which is too faint on white.</summary>
    private static readonly ImmutableArray<string> Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#000000",
        "#56B4E9",
        "#999999",
    ];

    public static string Of(Chart chart) =>
        Draw(chart, Scales(chart), Left(Scales(chart).Y)).ToString().ReplaceLineEndings("\n") + "\n";

    /// <summary>Two charts, one above the other, on the first one's horizontal scale.</summary>
    public static string Stacked(Chart upper, Chart lower)
    {
        var ((x, y), (_, lowerY)) = (Scales(upper), Scales(lower));
        var left = Math.Max(Left(y), Left(lowerY));
        var (top, bottom) = (Draw(upper, (x, y), left), Draw(lower, (x, lowerY), left));
        var split = (double)top.Attribute("height")! - Top / 2;
        bottom.SetAttributeValue("y", split);
        // Each chart numbers its clipping paths from 1, and one document needs each id once.
        foreach (var attribute in bottom.Descendants().Attributes().Where(a => a.Name == "id" || a.Name == "clip-path"))
            attribute.Value =
                attribute.Name == "id"
                    ? $"lower-{attribute.Value}"
                    : attribute.Value.Replace("#", "#lower-", StringComparison.Ordinal);
        var width = Math.Max((double)top.Attribute("width")!, (double)bottom.Attribute("width")!);
        return HybridBem.Svg.Document(upper.Title, (width, split + (double)bottom.Attribute("height")!), bottom, top);
    }

    private static (ChartScale X, ChartScale Y) Scales(Chart chart)
    {
        var points = chart.Series.SelectMany(series => series.Points).Where(point => Shows(chart, point)).ToList();
        return (
            ChartScale.Of(points.Select(point => point.X), chart.LogX, margin: 0.02),
            ChartScale.Of(points.Select(point => point.Y), chart.LogY, margin: 0.04)
        );
    }

    private static double Left(ChartScale y) => 48 + y.Ticks.Max(tick => WidthOf(tick.Label, TextSize));

    private static XElement Draw(Chart chart, (ChartScale X, ChartScale Y) scales, double left)
    {
        var (x, y) = scales;
        var legend = chart.Series.Where(s => s.Name != "").DistinctBy(s => (s.Name, s.Stroke, ColourOf(s))).ToList();

        var legendWidth = legend.Select(series => SampleWidth + 8 + WidthOf(series.Name, TextSize)).Append(Gap).Max();
        var plotWidth = Math.Max(PlotWidth, WidthOf(chart.XLabel, LabelSize));
        var plotHeight = Math.Max(PlotHeight, WidthOf(chart.YLabel, LabelSize) - 2 * Top);
        var width = left + Math.Max(plotWidth + Gap + legendWidth, WidthOf(chart.Title, TitleSize)) + Gap;
        var height = Top + Math.Max(plotHeight + Bottom, legend.Count * LegendStep + Gap);

        var model = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = Font,
            DefaultFontSize = TextSize,
            Padding = new(0),
            PlotMargins = new(left, Top, width - left - plotWidth, height - Top - plotHeight),
            Axes = { x.ToAxis(vertical: false), y.ToAxis(vertical: true) },
        };
        foreach (var series in chart.Series)
            model.Series.Add(
                Line(series, p => Shows(chart, p) ? new(x.Place(p.X), y.Place(p.Y)) : DataPoint.Undefined)
            );

        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            UseVerticalTextAlignmentWorkaround = true,
        };
        var svg = XDocument.Parse(exporter.ExportToString(model)).Root!;
        var upright = Text(chart.YLabel, -(Top + plotHeight / 2), 22, LabelSize, "middle");
        upright.SetAttributeValue("transform", "rotate(-90)");
        svg.SetAttributeValue("viewBox", string.Create(CultureInfo.InvariantCulture, $"0 0 {width} {height}"));
        svg.AddFirst(new XElement(Svg + "title", PlainText.Of(chart.Title)));
        svg.Add(
            Text(chart.Title, left, Top - Gap, TitleSize, "start"),
            Text(chart.XLabel, left + plotWidth / 2, Top + plotHeight + Bottom - 12, LabelSize, "middle"),
            upright,
            legend.Select((series, i) => Entry(series, left + plotWidth + Gap, Top + (i + 0.5) * LegendStep))
        );
        return svg;
    }

    private static bool Shows(Chart chart, (double X, double Y) point) =>
        ChartScale.Shows(point.X, chart.LogX) && ChartScale.Shows(point.Y, chart.LogY);

    private static LineSeries Line(ChartSeries series, Func<(double X, double Y), DataPoint> place)
    {
        var colour = OxyColor.Parse(ColourOf(series));
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = series.Stroke == ChartStroke.Markers ? 0 : LineWidth,
            Dashes = Dashes(series.Stroke),
            MarkerType = HasMarkers(series) ? MarkerType.Circle : MarkerType.None,
            MarkerSize = MarkerRadius,
            MarkerFill = colour,
            MinimumSegmentLength = 0.25,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(series.Points.Select(place));
        return line;
    }

    private static XElement Entry(ChartSeries series, double x, double y)
    {
        var colour = ColourOf(series);
        var line = Element(
            "line",
            ("x1", x),
            ("y1", y),
            ("x2", x + SampleWidth),
            ("y2", y),
            ("stroke", colour),
            ("stroke-width", LineWidth)
        );
        if (Dashes(series.Stroke) is { } dashes)
            line.SetAttributeValue(
                "stroke-dasharray",
                string.Join(',', dashes.Select(d => d.ToString(CultureInfo.InvariantCulture)))
            );
        var marker = Element("circle", ("cx", x + SampleWidth / 2), ("cy", y), ("r", MarkerRadius), ("fill", colour));
        return new XElement(
            Svg + "g",
            series.Stroke == ChartStroke.Markers ? null : line,
            HasMarkers(series) ? marker : null,
            Text(series.Name, x + SampleWidth + 8, y + 4.5, TextSize, "start")
        );
    }

    private static XElement Text(string text, double x, double y, double size, string anchor)
    {
        var element = Element(
            "text",
            ("x", x),
            ("y", y),
            ("font-family", Font),
            ("font-size", size),
            ("text-anchor", anchor)
        );
        element.Value = PlainText.Of(text);
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    /// <summary>Room enough for a text in any common sans-serif font: the reader's is not known.</summary>
    public static double WidthOf(string text, double size) =>
        Math.Ceiling(
            size
                * text.Sum(c =>
                    c switch
                    {
                        ' ' or '.' or ',' or 'i' or 'l' => 0.35,
                        'm' or 'w' or 'M' or 'W' or '%' or '@' or > '\u03FF' => 1.1,
                        (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.64,
                        _ => 0.85,
                    }
                )
        );

    private static string ColourOf(ChartSeries series) => Palette[(int)((uint)series.Colour % Palette.Length)];

    private static bool HasMarkers(ChartSeries series) =>
        series.Stroke is ChartStroke.Markers or ChartStroke.Marked || series.Points.Length == 1;

    /// <summary>The lengths of dash and gap.</summary>
    private static double[]? Dashes(ChartStroke stroke) =>
        stroke switch
        {
            ChartStroke.Dashed => [7, 4],
            ChartStroke.Dotted => [2, 2.5],
            _ => null,
        };
}
