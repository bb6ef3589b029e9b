using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The keys of a problem file. Ranges and geometry are checked by the next stage.</summary>
internal sealed class ProblemReader
{
    private readonly JsonValues values = new();
    private readonly JsonNumbers numbers;
    private readonly ShapeReader shapes;
    private readonly FillReader fills;
    private readonly bool needsConditions;

    private ProblemReader(IncludedFiles files, bool needsConditions)
    {
        (numbers, this.needsConditions) = (new(values), needsConditions);
        (shapes, fills) = (new(values, numbers, files), new(values, numbers));
    }

    /// <summary>The JSON in a file of a version that this release reads; or the fault.</summary>
    public static (JsonItem Root, Fault? Fault) Tree(ReadOnlySpan<byte> saved)
    {
        if (saved.Length > Limits.FileSize)
            return (null!, ProblemJson.TooLarge());
        var (root, mistake) = JsonTree.Read(SavedText.ToUtf8(saved, out var isGuess));
        if (mistake is { Kind: FaultKind.Syntax } && isGuess)
            mistake = new(mistake.Kind, mistake.Message + SavedText.GuessNote);
        return (root!, WrongVersion(root?.Member("version")) ?? mistake);
    }

    /// <summary>The problem, with some parameters' values replaced; or the faults.</summary>
    public static (Problem Problem, List<Fault>? Faults) Read(
        JsonItem root,
        IncludedFiles files,
        ReadOnlySpan<Parameter> replaced,
        bool needsConditions = true
    )
    {
        var reader = new ProblemReader(files, needsConditions);
        var problem = reader.Problem(root, replaced);
        return (problem, reader.values.HasFaults ? reader.values.Faults() : null);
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

    private Problem Problem(JsonItem item, ReadOnlySpan<Parameter> replaced)
    {
        if (values.HasKeys(item, ProblemKeys.Problem) && (item.Member("boundaries") ?? item.Member("solids")) is null)
            values.Refuse(item, "the problem has no \"boundaries\" or \"solids\". Add one of them.");
        var parameters = item.Member("parameters") is { } declared
            ? ParameterReader.Read(declared, replaced, values, numbers)
            : [];
        shapes.StatedSnap = item.Member("snap") is { } snap ? numbers.Number(snap) : null;
        return new(values.List(item.Member("boundaries"), Boundary))
        {
            Title = values.Text(item.Member("title")),
            Parameters = parameters,
            Solids = values.List(item.Member("solids"), Solid),
            Outside = item.Member("outside") is { } outside ? Outside(outside) : null,
            Regions = values.List(item.Member("regions"), Region),
            Probes = values.List(item.Member("probes"), numbers.Point),
            Terminals = values.List(item.Member("terminals"), name => values.Text(name)!),
            Tolerance = numbers.Number(item.Member("tolerance"), HybridBem.Problem.DefaultTolerance),
            Mesh = item.Member("mesh") is { } mesh ? Mesh(mesh) : null,
            IsAxisymmetric = values.Flag(item.Member("axisymmetric")),
            Promise = (Promise)values.Word(item.Member("promise"), ProblemKeys.Promises),
            Answers = item.Member("report") is { } report ? Answers(report) : default,
            Unit = item.Member("unit") is { } unit ? (LengthUnit)values.Word(unit, ProblemKeys.LengthUnits) : null,
            Resistivity = item.Member("resistivity") is { } resistivity ? numbers.Number(resistivity) : null,
            Vacuum = numbers.Number(item.Member("vacuum"), 1),
            Snap = shapes.StatedSnap ?? shapes.Snap,
            Datum = item.Member("datum") is { } datum ? Datum(datum) : null,
            Units = item.Member("units") is { } units ? Units(units) : null,
            Warnings = [.. values.List(item.Member("warnings"), text => values.Text(text)!), .. shapes.Warnings],
        };
    }

    private Boundary Boundary(JsonItem item)
    {
        var spelt = values.HasKeys(item, ProblemKeys.Boundary);
        var name = values.Text(item.Member("name"));
        return new(shapes.Shape(item, spelt), fills.Condition(item, spelt && needsConditions) ?? Sketch.Unstated, name);
    }

    private Solid Solid(JsonItem item)
    {
        var spelt = values.HasKeys(item, ProblemKeys.Solid);
        return new(shapes.Shape(item, spelt), fills.Fill(item), values.Text(item.Member("name")));
    }

    private Outside Outside(JsonItem item)
    {
        values.HasKeys(item, ProblemKeys.Outside);
        return new(fills.Fill(item), values.Text(item.Member("name")));
    }

    private Region Region(JsonItem item)
    {
        var spelt = values.HasKeys(item, ProblemKeys.Region);
        var (at, unbounded) = (item.Member("at"), values.Flag(item.Member("unbounded")));
        if (at is not null && unbounded)
            values.Refuse(item, "the region has both \"at\" and \"unbounded\". Keep one.");
        else if (at is null && !unbounded && spelt)
            values.Refuse(item, "the region picks no face. Give \"at\", a point inside it, or \"unbounded\": true.");
        return fills.Material(item).ToRegion(at is null ? null : numbers.Point(at), values.Text(item.Member("name")));
    }

    private Answers Answers(JsonItem item)
    {
        var answers = default(Answers);
        foreach (var word in values.List(item, entry => values.Word(entry, ProblemKeys.Answers)))
            answers |= (Answers)(1 << word);
        return answers;
    }

    private Datum Datum(JsonItem item)
    {
        values.HasKeys(item, ["at", "value"], required: 1);
        return new(numbers.Point(item.Member("at")), numbers.Number(item.Member("value")));
    }

    private Units Units(JsonItem item)
    {
        values.HasKeys(item, ["value", "flux", "matrix", "length"]);
        return new(Text("value"), Text("flux"), Text("matrix"), Text("length"));

        string? Text(string key) => values.Text(item.Member(key));
    }

    private MeshOptions Mesh(JsonItem item)
    {
        var spelt = values.HasKeys(item, ["basis", "size", "counts", "cornerFlux", "patches"], required: 1);
        var (size, counts) = (item.Member("size"), item.Member("counts"));
        if (size is null && counts is null && spelt)
            values.Refuse(item, "the mesh has no \"size\". Give the length of the longest element, or \"counts\".");
        var basis = (ElementKind)values.Word(item.Member("basis"), ProblemKeys.Bases);
        return new(basis, numbers.Number(size, double.PositiveInfinity))
        {
            Counts = values.List(counts, numbers.WholeNumber),
            CornerFlux = (CornerFlux)values.Word(item.Member("cornerFlux"), ProblemKeys.CornerFluxes),
            Patches = values.List(item.Member("patches"), Patch),
        };
    }

    private PatchOptions Patch(JsonItem item)
    {
        values.HasKeys(item, ["at", "radius", "terms", "elements"], required: 4);
        return new(
            numbers.Point(item.Member("at")),
            numbers.Number(item.Member("radius")),
            numbers.WholeNumber(item.Member("terms")),
            numbers.WholeNumber(item.Member("elements"))
        );
    }
}
