using System.Xml.Linq;
using OxyPlot;

namespace HybridBem;

/// <summary>Bands of colour between round levels, and their colour bar.</summary>
/// <param name="Levels">The bands' ends, rising. Two equal ones make the one band of a uniform field.</param>
/// <param name="Step">The levels' even spacing; null on a logarithmic scale.</param>
/// <param name="Palette">The colours, from the lowest up.</param>
internal sealed record Bands(double[] Levels, double? Step, OxyPalette Palette)
{
    private const double BarWidth = 16;

    /// <summary>The least room between two numbers on the bar, in pixels.</summary>
    private const double LabelRoom = 24;

    /// <summary>Round numbers that part a decade about evenly.</summary>
    private static readonly ImmutableArray<double> Decade = [1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.3, 8];

    /// <summary>True when the top band also holds all that is above it.</summary>
    public bool IsCutOff { get; init; }

    public int Count => Levels.Length - 1;

    /// <summary>At most so many even bands, from below the least value to above the greatest.</summary>
    public static Bands Even(double low, double high, int most, OxyPalette palette)
    {
        var step = Sheet.RoundStep((high - low) / most);
        var (first, last) = (Math.Floor(low / step + 0.1), Math.Ceiling(high / step - 0.1));
        return new([.. Enumerable.Range(0, (int)(last - first) + 1).Select(k => (first + k) * step)], step, palette);
    }

    public static Bands Uniform(double value, OxyPalette palette) => new([value, value], 0, palette);

    /// <summary>Ten bands to a decade, between two values above 0.</summary>
    public static Bands Logarithmic(double low, double high, OxyPalette palette)
    {
        var (first, last) = ((int)Math.Floor(10 * Math.Log10(low)), (int)Math.Ceiling(10 * Math.Log10(high)));
        return new(
            [
                .. Enumerable
                    .Range(first, last - first + 1)
                    .Select(k => Decade[(k % 10 + 10) % 10] * Math.Pow(10, Math.Floor(k / 10.0))),
            ],
            null,
            palette
        );
    }

    /// <summary>
    /// For each band, its lower contour and all that is above it. Painted in order, these leave no seam. A level is
    /// raised a little, since u often equals it to rounding on a whole side, or all along a dead end.
    /// </summary>
    public List<(List<List<Point>> Lines, List<List<Point>> Above)> Contours(Relief relief) =>
        [
            .. Levels[..^1]
                .Select(
                    (level, k) => relief.At(k == 0 ? double.NegativeInfinity : level + 1e-5 * (Levels[k + 1] - level))
                ),
        ];

    public IEnumerable<XElement> Areas(List<(List<List<Point>> Lines, List<List<Point>> Above)> contours) =>
        contours.Select((contour, k) => Svg.Area(Svg.Path(contour.Above), Colour(k)));

    /// <summary>The colour bar under a heading. An arrow tops one that is cut off.</summary>
    public Key Bar(string heading, View view)
    {
        var (height, tip) = (Math.Clamp(view.Size.Y - 120, 200, 400), IsCutOff ? 12.0 : 0);
        var marks = Marks(height).ConvertAll(mark => (Y: tip + mark.Y, mark.Text));
        XElement[] parts =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(k => Svg.Rectangle((0, tip), (BarWidth, height * (Count - k) / Count), Colour(k))),
            Svg.Rectangle((0, tip), (BarWidth, height), "none", "#777"),
            .. IsCutOff
                ?
                [
                    Svg.Area(
                            Svg.Path([
                                [(0, tip), (BarWidth / 2, 0), (BarWidth, tip)],
                            ]),
                            Colour(Count - 1)
                        )
                        .Holding(new XAttribute("stroke", "#777")),
                ]
                : (XElement[])[],
            Svg.Line(
                Svg.Path(marks.Select(mark => new List<Point> { (BarWidth, mark.Y), (BarWidth + 4, mark.Y) })),
                "#777",
                1
            ),
            .. marks.Select(mark => Svg.Text(mark.Text, (BarWidth + 8, mark.Y))),
            Svg.Text(heading, (Math.Max(0, (BarWidth - Sheet.Width(heading)) / 2), -14)),
        ];
        return new(
            parts,
            (
                marks.Select(mark => BarWidth + 8 + Sheet.Width(mark.Text)).Append(Sheet.Width(heading)).Max(),
                tip + height
            )
        );
    }

    private string Colour(int band) =>
        Palette.Colors[(Palette.Colors.Count - 1) * (Count == 1 ? 1 : band) / (Count == 1 ? 2 : Count - 1)]
            is var colour
            ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}"
            : "";

    /// <summary>The roundest levels that have room on the bar.</summary>
    private List<(double Y, string Text)> Marks(double height)
    {
        var places = Enumerable.Range(0, Count + 1).Select(k => (K: k, Y: height * (Count - k) / Count));
        if (Step is not { } step)
            return
            [
                .. places
                    .Where(place =>
                        Digits.Short(Levels[place.K] / Math.Pow(10, Math.Floor(Math.Log10(Levels[place.K]) + 1e-9)))
                            is "1"
                                or "2"
                                or "5"
                    )
                    .Select(place => (place.Y, Digits.Short(Levels[place.K]))),
            ];
        if (step == 0)
            return [(height / 2, Digits.Short(Levels[0]))];
        var stride = Sheet.RoundStep(Math.Max(1, LabelRoom * Count / height) * step) / step;
        stride = Math.Abs(stride - Math.Round(stride)) < 0.1 ? Math.Round(stride) : Math.Round(2 * stride);
        return
        [
            .. places
                .Where(place => (Math.Round(Levels[0] / step) + place.K) % stride == 0)
                .Select(place => (place.Y, Sheet.Label(Levels[place.K], step))),
        ];
    }
}
