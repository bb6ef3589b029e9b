using LanguageExt;
using static System.FormattableString;

namespace HybridBem.Tests;

/// <summary>Writes a FEMM file. Properties count from 1 in the order given, and take keys as <c>"Vs=1 qs=0"</c>.</summary>
internal sealed class FemmSample(string extension, string settings = "")
{
    private readonly List<Point> points = [];
    private readonly Dictionary<Point, (int Property, int Conductor)> marks = [];
    private readonly List<string> properties = [],
        segments = [],
        arcs = [],
        holes = [],
        labels = [];

    public string Name => $"sample.{extension}";

    public string Text =>
        string.Join(
            "\r\n",
            [
                .. Keys($"Format=1 LengthUnits=meters Depth=1 ProblemType=planar {settings}", '[', ']'),
                .. properties,
                .. Table("NumPoints", points.ConvertAll(PointRow)),
                .. Table("NumSegments", segments),
                .. Table("NumArcSegments", arcs),
                .. Table("NumHoles", holes),
                .. Table("NumBlockLabels", labels),
                "",
            ]
        );

    public Fin<Problem> Read() => Imported.Read(Name, Text);

    public FemmSample Material(string name, string keys, params string[] curve) => Property("Block", name, keys, curve);

    public FemmSample Boundary(string name, int type, string keys = "") =>
        Property("Bdry", name, $"BdryType={type} {keys}");

    public FemmSample Conductor(string name, int type, string keys) =>
        Property("Conductor", name, $"ConductorType={type} {keys}");

    public FemmSample Circuit(string name, int type, string keys) =>
        Property("Circuit", name, $"CircuitType={type} {keys}");

    public FemmSample PointProperty(string name, string keys) => Property("Point", name, keys);

    public FemmSample Mark(Point at, int property, int conductor = 0)
    {
        marks[points[IndexOf(at)]] = (property, conductor);
        return this;
    }

    public FemmSample Line(Point from, Point to, int boundary = 0, int conductor = 0) =>
        Add(segments, $"{IndexOf(from)}\t{IndexOf(to)}\t-1\t{boundary}\t0\t0\t{conductor}");

    public FemmSample Arc(Point from, Point to, double degrees, int boundary = 0, int conductor = 0) =>
        Add(arcs, $"{IndexOf(from)}\t{IndexOf(to)}\t{degrees}\t5\t{boundary}\t0\t0\t{conductor}");

    public FemmSample Circle(Point center, double radius, int boundary = 0, int conductor = 0, int? lower = null)
    {
        var (right, left) = (center + (radius, 0), center - (radius, 0));
        return Arc(right, left, 180, boundary, conductor).Arc(left, right, 180, lower ?? boundary, conductor);
    }

    /// <summary>A rectangle from the origin, with a boundary for each side.</summary>
    public FemmSample Box(double width, double height, int left = 0, int right = 0, int bottom = 0, int top = 0) =>
        Line((0, 0), (width, 0), bottom)
            .Line((width, 0), (width, height), right)
            .Line((width, height), (0, height), top)
            .Line((0, height), (0, 0), left);

    public FemmSample Hole(Point at) => Add(holes, $"{at.X}\t{at.Y}\t0");

    public FemmSample Label(Point at, int material = 1, int flags = 0, int circuit = 0, int turns = 1) =>
        extension == "fem"
            ? Add(labels, $"{at.X}\t{at.Y}\t{material}\t-1\t{circuit}\t0\t0\t{turns}\t{flags}")
            : Add(labels, $"{at.X}\t{at.Y}\t{material}\t-1\t0\t{flags}");

    private static IEnumerable<string> Keys(string keys, char open, char close) =>
        keys.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => open + pair.Replace("=", $"{close} = "));

    private static string[] Table(string key, List<string> rows) => [$"[{key}] = {rows.Count}", .. rows];

    private string PointRow(Point at) =>
        Invariant(
            $"{at.X}\t{at.Y}\t{marks.GetValueOrDefault(at).Property}\t0\t{marks.GetValueOrDefault(at).Conductor}"
        );

    private FemmSample Property(string kind, string name, string keys, params string[] curve)
    {
        properties.AddRange([
            $"<Begin{kind}>",
            $"<{kind}Name> = \"{name}\"",
            .. Keys(keys, '<', '>'),
            .. curve,
            $"<End{kind}>",
        ]);
        return this;
    }

    private FemmSample Add(List<string> table, FormattableString row)
    {
        table.Add(Invariant(row));
        return this;
    }

    private int IndexOf(Point point)
    {
        if (!points.Contains(point))
            points.Add(point);
        return points.IndexOf(point);
    }
}
