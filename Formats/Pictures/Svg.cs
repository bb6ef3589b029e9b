using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace HybridBem;

/// <summary>SVG's elements and path data. Text goes through <see cref="XElement"/>, which keeps it text.</summary>
internal static class Svg
{
    public const double TextSize = 13;

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(
            Space + name,
            from attribute in attributes
            where attribute.Value is not null
            select new XAttribute(attribute.Name, attribute.Value is double number ? Number(number) : attribute.Value!)
        );

    /// <summary>The element, once these children are added.</summary>
    public static XElement Holding(this XElement element, params object?[] children)
    {
        element.Add(children);
        return element;
    }

    /// <summary>A group with its origin here.</summary>
    public static XElement Moved(Point to, string? role = null) =>
        Element("g", ("class", role), ("transform", $"translate({Pair(to)})"));

    /// <summary>A whole document on a white ground.</summary>
    public static string Document(string title, Point size, params object?[] content)
    {
        var (width, height) = (Math.Ceiling(size.X), Math.Ceiling(size.Y));
        var svg = Element(
                "svg",
                ("width", width),
                ("height", height),
                ("viewBox", $"0 0 {Number(width)} {Number(height)}"),
                ("font-family", "Helvetica, Arial, sans-serif"),
                ("font-size", TextSize),
                ("stroke-linejoin", "round")
            )
            .Holding(
                Element("title").Holding(PlainText.Of(title)),
                Rectangle(default, new(width, height), "#fff"),
                content
            );
        return svg.ToString().ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>A text whose middle is at this height.</summary>
    public static XElement Text(string text, Point at, string? anchor = null) =>
        Element("text", ("x", at.X), ("y", at.Y + 0.35 * TextSize), ("text-anchor", anchor))
            .Holding(PlainText.Of(text));

    public static XElement Rectangle(Point at, Point size, string fill, string? stroke = null) =>
        Element(
            "rect",
            ("x", at.X),
            ("y", at.Y),
            ("width", size.X),
            ("height", size.Y),
            ("fill", fill),
            ("stroke", stroke)
        );

    public static XElement Area(string path, string fill) => Element("path", ("d", path), ("fill", fill));

    public static XElement Line(string path, string stroke, double width, string? dashes = null) =>
        Element(
            "path",
            ("d", path),
            ("fill", "none"),
            ("stroke", stroke),
            ("stroke-width", width),
            ("stroke-dasharray", dashes),
            ("stroke-linecap", dashes is null ? "round" : null)
        );

    public static string Path(IEnumerable<List<Point>> lines) =>
        string.Concat(lines.Select(line => "M" + string.Join(' ', line.Select(Pair))));

    /// <summary>Segments and true arcs, of less than a whole turn.</summary>
    public static string Path(IEnumerable<Curve> curves)
    {
        var (path, pen) = (new StringBuilder(), "");
        foreach (var curve in curves)
        {
            if (Pair(curve.From) != pen)
                path.Append('M').Append(Pair(curve.From));
            // A radius rounded for print moves a half circle's middle far more than a quarter's.
            if (Math.Abs(curve.Sweep) > 2 && curve.From != curve.To && curve.At(curve.Length / 2) is var middle)
                path.Append(Step(new(curve.From, middle, curve.Sweep / 2)))
                    .Append(Step(new(middle, curve.To, curve.Sweep / 2)));
            else
                path.Append(Step(curve));
            pen = Pair(curve.To);
        }
        return path.ToString();
    }

    public static string Pair(Point point) => $"{Number(point.X)},{Number(point.Y)}";

    private static string Step(Curve curve) =>
        curve.Length * Math.Abs(curve.Sweep) > 0.01 && 1 / Math.Abs(curve.Curvature) is var radius
            ? $"A{Pair(new(radius, radius))} 0 0 {(curve.Sweep > 0 ? '1' : '0')} {Pair(curve.To)}"
            : $"L{Pair(curve.To)}";

    private static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);
}
