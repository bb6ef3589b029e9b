using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Lays a problem out as people do: a line for each boundary and region, and no key at its default.</summary>
internal sealed class ProblemWriter
{
    private readonly List<Fault> faults = [];

    /// <summary>What is being written, for messages.</summary>
    private string place = "";

    private ProblemWriter() { }

    public static Fin<string> Write(Problem problem)
    {
        var writer = new ProblemWriter();
        var text = writer.Problem(problem);
        return writer.faults.Count > 0 ? Fin<string>.Fail(Fault.All(writer.faults)) : Fin<string>.Succ(text);
    }

    private string Problem(Problem problem)
    {
        string?[] members =
        [
            Key("version", Number(ProblemJson.Version)),
            Section("title", () => Text(problem.Title)),
            Key("boundaries", Lines(problem.Boundaries, Boundary) ?? "[]"),
            Key("regions", Lines(problem.Regions, Region)),
            Section("probes", () => List(problem.Probes, Point)),
            Section("terminals", () =>
                List(problem.Terminals, name => Text(name) ?? Refuse("a name is null. Give one."))
            ),
            Section("tolerance", () => Number(problem.Tolerance, HybridBem.Problem.DefaultTolerance)),
            Section("mesh", () => problem.Mesh is { } mesh ? Mesh(mesh) : null),
        ];
        return $"{{\n  {string.Join(",\n  ", members.OfType<string>())}\n}}\n";
    }

    private string? Section(string key, Func<string?> write)
    {
        place = $"the {key}";
        return Key(key, write());
    }

    private string Boundary(Boundary? boundary, int index)
    {
        Enter("boundary", index, boundary?.Name);
        return Braces(Key("name", Text(boundary?.Name)), Shape(boundary?.Shape), Condition(boundary?.Condition));
    }

    private string? Shape(Shape? shape) =>
        shape switch
        {
            PolylineShape line => Key("points", List(line.Points, Point) ?? "[]"),
            ArcShape arc => Key(
                "arc",
                Braces(Key("from", Point(arc.From)), Key("to", Point(arc.To)), Key("degrees", Number(arc.Degrees)))
            ),
            CircleShape circle => Key(
                "circle",
                Braces(Key("center", Point(circle.Center)), Key("radius", Number(circle.Radius)))
            ),
            _ => Refuse("it has no shape. Give it one."),
        };

    private string? Condition(Condition? condition) =>
        condition switch
        {
            ValueCondition given => Key("value", Data(given.Value)),
            FluxCondition given => Key("flux", Data(given.Flux)),
            RobinCondition given => Key(
                "robin",
                Braces(Key("h", Number(given.H)), Key("ambient", Data(given.Ambient)))
            ),
            FloatingCondition given => Key("floating", Number(given.TotalFlux)),
            InterfaceCondition => Key("interface", "true"),
            _ => Refuse("it has no condition. Give it one."),
        };

    private string? Data(BoundaryData? data) =>
        data switch
        {
            { Defect: { } defect } => Refuse($"its data can't be read. {defect}", data.DefectKind),
            ConstantData constant => Number(constant.Value),
            FormulaData formula => Text(formula.Text),
            FunctionData => Refuse(
                "a file can't hold a C# function. Give a number or a formula.",
                FaultKind.Unsupported
            ),
            _ => Refuse("it has no data. Give a number or a formula."),
        };

    private string Region(Region? region, int index)
    {
        Enter("region", index, region?.Name);
        return region is null
            ? Refuse("it is null. Remove it.")
            : Braces(
                Key("name", Text(region.Name)),
                region.At is { } at ? Key("at", Point(at)) : Key("unbounded", "true"),
                Key("conductivity", Number(region.Conductivity, 1)),
                Key("source", Number(region.Source, 0))
            );
    }

    private string Mesh(MeshOptions mesh)
    {
        var size = Number(mesh.Size, double.PositiveInfinity);
        return Braces(
            Key("basis", Word(mesh.Basis)),
            Key("size", size),
            Key("counts", List(mesh.Counts, count => Number(count)) ?? (size is null ? "[]" : null)),
            Key("cornerFlux", mesh.CornerFlux == CornerFlux.Split ? null : Word(mesh.CornerFlux)),
            Key("patches", Lines(mesh.Patches, Patch))
        );
    }

    private string Patch(PatchOptions? patch, int index)
    {
        Enter("patch", index, null);
        return patch is null
            ? Refuse("it is null. Remove it.")
            : Braces(
                Key("at", Point(patch.At)),
                Key("radius", Number(patch.Radius)),
                Key("terms", Number(patch.Terms)),
                Key("elements", Number(patch.Elements))
            );
    }

    private string Point(Point point) => $"[{Number(point.X)}, {Number(point.Y)}]";

    private string? Number(double number, double unless) => number == unless ? null : Number(number);

    /// <summary>The shortest digits that read back as the same double.</summary>
    private string Number(double number) =>
        double.IsFinite(number)
            ? number
                .ToString(CultureInfo.InvariantCulture)
                .Replace("E-0", "E-", StringComparison.Ordinal)
                .Replace('E', 'e')
            : Refuse(Invariant($"it holds {number}. Give a finite number."));

    private string Word<T>(T word)
        where T : struct, Enum =>
        Enum.GetName(word) is { } name
            ? $"\"{name.ToLowerInvariant()}\""
            : Refuse($"it has no known {typeof(T).Name}. Give one.");

    private string? Text(string? text) =>
        text is null ? null
        : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text
            ? Refuse("a text has half of a surrogate pair. Remove it.")
        // The default encoder is for JSON inside HTML, and would escape the + of a formula.
        : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private void Enter(string noun, int index, string? name) =>
        place = Invariant($"{noun} {index + 1}") + (name is null ? "" : $" ({Spelling.Excerpt(name)})");

    /// <summary>Notes a fault, once for each place, and gives a stand-in.</summary>
    private string Refuse(string message, FaultKind kind = FaultKind.InvalidValue)
    {
        message = $"Can't write {place}: {message}";
        if (faults.Count == 0 || faults[^1].Message != message)
            faults.Add(new(kind, message));
        return "";
    }

    private static string? Key(string key, string? value) => value is null ? null : $"\"{key}\": {value}";

    private static string Braces(params string?[] members) => $"{{{string.Join(", ", members.OfType<string>())}}}";

    private static string? List<T>(ImmutableArray<T> entries, Func<T, string> write) =>
        entries.IsDefaultOrEmpty ? null : $"[{string.Join(", ", entries.Select(write))}]";

    private static string? Lines<T>(ImmutableArray<T> entries, Func<T, int, string> write) =>
        entries.IsDefaultOrEmpty ? null : $"[\n    {string.Join(",\n    ", entries.Select(write))}\n  ]";
}
