using System.Globalization;
using System.Xml.Linq;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class ChartTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public void A_power_law_is_straight_on_logarithmic_axes()
    {
        var chart = new Chart("", "", "") { LogX = true, LogY = true }.With("", [(1, 1), (10, 1e-2), (1000, 1e-6)]);

        var line = Assert.Single(Lines(chart));

        Assert.Equal(1 / 3.0, (line[1].X - line[0].X) / (line[2].X - line[0].X), 1e-3);
        Assert.Equal(1 / 3.0, (line[1].Y - line[0].Y) / (line[2].Y - line[0].Y), 1e-3);
        Assert.True(line[2].Y > line[0].Y);
        Assert.Subset(Texts(chart).ToHashSet(), new HashSet<string> { "1000", "0.01", "1e-6" });
    }

    [Fact]
    public void Points_that_cannot_be_drawn_leave_a_gap()
    {
        (double, double)[] points = [(0, 1), (1, 2), (2, 0), (3, 1), (4, 2), (5, double.NaN), (6, 1), (7, 2)];

        Assert.Equal(3, Lines(new Chart("", "", "") { LogY = true }.With("", points)).Count);
    }

    [Theory]
    [InlineData("<script>&amp;</script>", "<script>&amp;</script>")]
    [InlineData("x^{2} a_{1}", "x^{2} a_{1}")]
    [InlineData("a\0b\nc", "a\uFFFDb c")]
    public void Words_stay_text(string words, string shown) =>
        Assert.Equal(
            4,
            Texts(new Chart(words, words, words).With(words, [(0, 0), (1, 1)])).Count(text => text == shown)
        );

    [Fact]
    public void A_long_legend_lies_beside_the_data_and_inside_the_picture()
    {
        var name = new string('W', 80);
        var chart = Enumerable
            .Range(0, 40)
            .Aggregate(new Chart("", "", ""), (c, i) => c.With(name + i, [(0, 0), (1, i)]));
        var (svg, right) = (XElement.Parse(chart.ToSvg()), Lines(chart).Max(line => line[1].X));
        var entries = svg.Descendants(Svg + "text").Where(text => text.Value.StartsWith('W')).ToList();

        Assert.Equal(40, entries.Count);
        Assert.All(entries, entry =>
            Assert.InRange((double)entry.Attribute("x")!, right, (double)svg.Attribute("width")! - 80 * 13)
        );
        Assert.All(entries, entry =>
            Assert.InRange((double)entry.Attribute("y")!, 0, (double)svg.Attribute("height")!)
        );
    }

    [Property]
    public bool Any_numbers_give_a_picture_with_ticks_whatever_the_locale(
        (double, double)[] points,
        bool logX,
        bool logY
    )
    {
        var chart = new Chart("", "", "") { LogX = logX, LogY = logY }.With("", points, ChartStroke.Marked);
        var ticks = Texts(chart).Where(text => text != "").ToList();
        return ticks.Count >= 4
            && ticks.All(tick => double.TryParse(tick, CultureInfo.InvariantCulture, out _))
            && Locale.WithDecimalComma(chart.ToSvg) == chart.ToSvg();
    }

    private static IEnumerable<string> Texts(Chart chart) =>
        XElement.Parse(chart.ToSvg()).Descendants(Svg + "text").Select(text => text.Value);

    /// <summary>The data's lines, in the picture's coordinates: those of the series' width.</summary>
    private static List<Point[]> Lines(Chart chart) =>
        [
            .. from line in XElement.Parse(chart.ToSvg()).Descendants(Svg + "polyline")
            where line.Attribute("style")!.Value.Contains("stroke-width:1.75")
            let numbers = line.Attribute("points")!
                .Value.Split(' ', ',')
                .Select(n => double.Parse(n, CultureInfo.InvariantCulture))
            select numbers.Chunk(2).Select(pair => new Point(pair[0], pair[1])).ToArray(),
        ];
}
