using System.Xml.Linq;

namespace HybridBem;

/// <summary>What the pictures of the plane share: the title, the axes, and room for a key on the right.</summary>
internal static class Sheet
{
    private const double Top = 56;

    /// <summary>The axes stand off by this much, so that they aren't taken for boundaries.</summary>
    private const double Offset = 8;

    /// <summary>The drawing may pass the window by this much, so that a stroke along its side shows whole.</summary>
    private const double Bleed = 4;

    /// <summary>The document.</summary>
    /// <param name="scene">What is shown.</param>
    /// <param name="subject">The title, if the problem has none.</param>
    /// <param name="drawing">The picture, in the view's pixels.</param>
    /// <param name="key">What explains it.</param>
    /// <param name="marks">Signs in those pixels too, which may overhang the window.</param>
    public static string Of(
        Scene scene,
        string subject,
        IEnumerable<XElement> drawing,
        Key key,
        IEnumerable<XElement>? marks = null
    )
    {
        var (view, title, keySize) = (scene.View, Title(scene.Geometry, subject), key.Size);
        var (low, high, size) = (view.Window.Low, view.Window.High, view.Size);
        var (xs, ys) = (Ticks(low.X, high.X, size.X, Width), Ticks(low.Y, high.Y, size.Y, _ => Svg.TextSize));
        var origin = new Point(Offset + 24 + ys.Select(tick => Width(tick.Label)).Append(8).Max(), Top);
        var (left, bottom, keyAt) = (origin.X - Offset, Top + size.Y + Offset, origin + (size.X + 28, 0));
        List<List<Point>> axes =
        [
            [(left, Top), (left, Top + size.Y)],
            [(origin.X, bottom), (origin.X + size.X, bottom)],
            .. xs.Select(x => new List<Point> { (origin.X + x.At, bottom), (origin.X + x.At, bottom + 4) }),
            .. ys.Select(y => new List<Point> { (left, Top + size.Y - y.At), (left - 4, Top + size.Y - y.At) }),
        ];

        var heading = Svg.Text(title, (origin.X, 22));
        heading.SetAttributeValue("font-size", 16);
        // A nested document clips what it holds, and needs no id that could clash in a page of several pictures.
        var frame = Svg.Element(
            "svg",
            ("x", origin.X - Bleed),
            ("y", Top - Bleed),
            ("width", size.X + 2 * Bleed),
            ("height", size.Y + 2 * Bleed)
        );
        return Svg.Document(
            title,
            (
                Math.Max(keyAt.X + keySize.X, origin.X + ChartSvg.WidthOf(title, 16)) + 12,
                Math.Max(bottom + 32, Top + keySize.Y + 16)
            ),
            heading,
            frame.Holding(Svg.Moved((Bleed, Bleed), "drawing").Holding(drawing)),
            Svg.Line(Svg.Path(axes), "#777", 1),
            xs.Select(x => Svg.Text(x.Label, (origin.X + x.At, bottom + 15), "middle")),
            ys.Select(y => Svg.Text(y.Label, (left - 8, Top + size.Y - y.At), "end")),
            marks is null ? null : Svg.Moved(origin, "marks").Holding(marks),
            Svg.Moved(keyAt, "key").Holding(key.Parts)
        );
    }

    /// <summary>The problem's title, cut to fit a picture; or another text if it has none.</summary>
    public static string Title(Geometry geometry, string otherwise) =>
        geometry.Problem.Title is { Length: > 0 } title ? Columns.Name(title, 100) : otherwise;

    public static double Width(string text) => ChartSvg.WidthOf(text, Svg.TextSize);

    /// <summary>The least of 1, 2 or 5 times a power of ten that is no less than this.</summary>
    public static double RoundStep(double least)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return unit
            * (least / unit) switch
            {
                <= 1.001 => 1,
                <= 2.002 => 2,
                <= 5.005 => 5,
                _ => 10,
            };
    }

    /// <summary>A multiple of a round step, without the digits that rounding added.</summary>
    public static string Label(double value, double step) =>
        Digits.Short(value, (int)Math.Clamp(Math.Log10(Math.Abs(value) / step) + 3, 6, 15));

    /// <summary>A quantity's name with its unit, if that is known.</summary>
    public static string Heading(string quantity, string? unit) =>
        unit is null ? quantity : $"{quantity} ({Columns.Name(unit, 20)})";

    /// <summary>A number with its unit, if that is known.</summary>
    public static string Measure(string number, string? unit) =>
        unit is null ? number : $"{number} {Columns.Name(unit, 20)}";

    /// <summary>Round numbers along an axis, as far apart as their labels need.</summary>
    private static List<(double At, string Label)> Ticks(
        double low,
        double high,
        double pixels,
        Func<string, double> room
    )
    {
        for (
            var step = RoundStep((high - low) * Math.Clamp(pixels / 4, 18, 50) / pixels);
            ;
            step = RoundStep(1.5 * step)
        )
        {
            var (first, last) = (Math.Ceiling(low / step - 1e-6), Math.Floor(high / step + 1e-6));
            var ticks = Enumerable
                .Range(0, (int)Math.Clamp(last - first + 1, 0, 50))
                .Select(k =>
                    (At: ((first + k) * step - low) / (high - low) * pixels, Label: Label((first + k) * step, step))
                )
                .ToList();
            if (ticks.Count < 2 || ticks.TrueForAll(tick => room(tick.Label) + 4 <= step / (high - low) * pixels))
                return ticks;
        }
    }
}
