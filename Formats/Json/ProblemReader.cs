using System.Text.Json;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The keys of a problem file. Ranges and geometry are checked by the next stage.</summary>
internal sealed class ProblemReader
{
    private static readonly string[] Shapes = ["points", "arc", "circle"];
    private static readonly string[] Conditions = ["value", "flux", "robin", "floating", "interface"];
    private static readonly string[] BoundaryKeys = ["name", .. Shapes, .. Conditions];

    private readonly JsonValues values = new();

    private ProblemReader() { }

    public static Fin<Problem> Read(ReadOnlySpan<byte> saved)
    {
        var (root, mistake) = JsonTree.Read(SavedText.ToUtf8(saved, out var isGuess));
        if (mistake is { Kind: FaultKind.Syntax } && isGuess)
            mistake = new(mistake.Kind, mistake.Message + SavedText.GuessNote);
        if ((WrongVersion(root?.Member("version")) ?? mistake) is { } fault)
            return fault;
        var reader = new ProblemReader();
        var problem = reader.Problem(root!);
        return reader.values.HasFaults ? Fault.All(reader.values.Faults()) : problem;
    }

    /// <summary>Comes before any other complaint, since another version has other rules.</summary>
    private static Fault? WrongVersion(JsonItem? item) =>
        (item is { Kind: JsonValueKind.Number } ? item.Number : FormulaParser.PlainNumber(item?.Text)) switch
        {
            _ when item is null => null,
            ProblemJson.Version => null,
            > ProblemJson.Version and var later => item.Fault(
                FaultKind.Syntax,
                Invariant(
                    $"the file is of version {later}, and this release reads version {ProblemJson.Version}. Update HybridBem."
                )
            ),
            _ => item.Fault(
                FaultKind.Syntax,
                Invariant($"there is no such version. Write \"version\": {ProblemJson.Version}.")
            ),
        };

    private Problem Problem(JsonItem item)
    {
        values.HasKeys(
            item,
            ["boundaries", "version", "title", "regions", "probes", "terminals", "tolerance", "mesh", "$schema"],
            required: 1
        );
        return new(values.List(item.Member("boundaries"), Boundary))
        {
            Title = values.Text(item.Member("title")),
            Regions = values.List(item.Member("regions"), Region),
            Probes = values.List(item.Member("probes"), values.Point),
            Terminals = values.List(item.Member("terminals"), name => values.Text(name)!),
            Tolerance = values.Number(item.Member("tolerance"), HybridBem.Problem.DefaultTolerance),
            Mesh = item.Member("mesh") is { } mesh ? Mesh(mesh) : null,
        };
    }

    private Boundary Boundary(JsonItem item)
    {
        var spelt = values.HasKeys(item, BoundaryKeys);
        var name = values.Text(item.Member("name"));
        return new(
            OneOf(item, "shape", Shapes, Shape, spelt),
            OneOf(item, "condition", Conditions, Condition, spelt),
            name
        );
    }

    /// <summary>Reads the one of these keys that the boundary has. Null stands in where it has none.</summary>
    private T OneOf<T>(JsonItem boundary, string what, string[] keys, Func<string, JsonItem, T?> read, bool spelt)
        where T : class
    {
        T? chosen = null;
        string? chosenKey = null;
        foreach (var key in keys)
        {
            if (boundary.Member(key) is not { } member || read(key, member) is not { } value)
                continue;
            if (chosen is not null)
                values.Refuse(member, $"the boundary has two {what}s, \"{chosenKey}\" and \"{key}\". Keep one.");
            (chosen, chosenKey) = (value, key);
        }
        if (chosen is null && spelt)
            values.Refuse(boundary, $"the boundary has no {what}. Give it one of: {string.Join(", ", keys)}.");
        return chosen!;
    }

    private Shape Shape(string key, JsonItem item) =>
        key switch
        {
            "points" => new PolylineShape(values.List(item, values.Point)),
            "arc" => Arc(item),
            _ => Circle(item),
        };

    private ArcShape Arc(JsonItem item)
    {
        values.HasKeys(item, ["from", "to", "degrees"], required: 3);
        return new(
            values.Point(item.Member("from")),
            values.Point(item.Member("to")),
            values.Number(item.Member("degrees"))
        );
    }

    private CircleShape Circle(JsonItem item)
    {
        values.HasKeys(item, ["center", "radius"], required: 2);
        return new(values.Point(item.Member("center")), values.Number(item.Member("radius")));
    }

    private Condition? Condition(string key, JsonItem item) =>
        key switch
        {
            "value" => new ValueCondition(values.Data(item)),
            "flux" => new FluxCondition(values.Data(item)),
            "robin" => Robin(item),
            "floating" => new FloatingCondition(values.Number(item)),
            _ => values.Flag(item) ? new InterfaceCondition() : null,
        };

    private RobinCondition Robin(JsonItem item)
    {
        values.HasKeys(item, ["h", "ambient"], required: 2);
        return new(values.Number(item.Member("h")), values.Data(item.Member("ambient")));
    }

    private Region Region(JsonItem item)
    {
        var spelt = values.HasKeys(item, ["name", "at", "unbounded", "conductivity", "source"]);
        var (at, unbounded) = (item.Member("at"), values.Flag(item.Member("unbounded")));
        if (at is not null && unbounded)
            values.Refuse(item, "the region has both \"at\" and \"unbounded\". Keep one.");
        else if (at is null && !unbounded && spelt)
            values.Refuse(item, "the region picks no face. Give \"at\", a point inside it, or \"unbounded\": true.");
        return new(
            at is null ? null : values.Point(at),
            values.Number(item.Member("conductivity"), 1),
            values.Number(item.Member("source")),
            values.Text(item.Member("name"))
        );
    }

    private MeshOptions Mesh(JsonItem item)
    {
        var spelt = values.HasKeys(item, ["basis", "size", "counts", "cornerFlux", "patches"], required: 1);
        var (size, counts) = (item.Member("size"), item.Member("counts"));
        if (size is null && counts is null && spelt)
            values.Refuse(item, "the mesh has no \"size\". Give the length of the longest element, or \"counts\".");
        var linear = values.Word(item.Member("basis"), ["constant", "linear"]) == 1;
        var shared = values.Word(item.Member("cornerFlux"), ["split", "shared"]) == 1;
        return new(linear ? ElementKind.Linear : ElementKind.Constant, values.Number(size, double.PositiveInfinity))
        {
            Counts = values.List(counts, values.WholeNumber),
            CornerFlux = shared ? CornerFlux.Shared : CornerFlux.Split,
            Patches = values.List(item.Member("patches"), Patch),
        };
    }

    private PatchOptions Patch(JsonItem item)
    {
        values.HasKeys(item, ["at", "radius", "terms", "elements"], required: 4);
        return new(
            values.Point(item.Member("at")),
            values.Number(item.Member("radius")),
            values.WholeNumber(item.Member("terms")),
            values.WholeNumber(item.Member("elements"))
        );
    }
}
