using LanguageExt;
using static HybridBem.JsonText;

namespace HybridBem;

/// <summary>Lays a problem out as people do: a line for each solid, boundary and region, and no key at its default.</summary>
internal sealed class ProblemWriter
{
    private const string IsNull = "it is null. Remove it.";

    private readonly JsonText json = new();
    private readonly ShapeWriter shapes;
    private readonly FillWriter fills;

    private ProblemWriter() => (shapes, fills) = (new(json), new(json));

    public static Fin<string> Write(Problem problem)
    {
        var writer = new ProblemWriter();
        var text = writer.Problem(problem);
        return writer.json.Faults.Count > 0 ? Fin<string>.Fail(Fault.All(writer.json.Faults)) : Fin<string>.Succ(text);
    }

    private string Problem(Problem problem)
    {
        string?[] members =
        [
            Key("version", json.Number(ProblemJson.Version)),
            Section("title", () => json.Text(problem.Title)),
            Section("warnings", () => Lines(problem.Warnings, (text, _) => Text(text))),
            Section("parameters", () => Parameters(problem.Parameters)),
            Section("units", () => problem.Units is { } units ? Units(units) : null),
            Section("unit", () => problem.Unit is { } unit ? json.Word((int)unit, ProblemKeys.LengthUnits) : null),
            Key("axisymmetric", problem.IsAxisymmetric ? "true" : null),
            Section("snap", () => json.Number(problem.Snap, unless: 0)),
            Key("solids", Lines(problem.Solids, Solid)),
            Section("outside", () => problem.Outside is { } outside ? Outside(outside) : null),
            Key("boundaries", Lines(problem.Boundaries, Boundary) ?? (problem.Solids.IsDefaultOrEmpty ? "[]" : null)),
            Key("regions", Lines(problem.Regions, Region)),
            Section("datum", () => problem.Datum is { } datum ? Datum(datum) : null),
            Section("probes", () => List(problem.Probes, json.Point)),
            Section("terminals", () => List(problem.Terminals, Text)),
            Section("resistivity", () => problem.Resistivity is { } resistivity ? json.Number(resistivity) : null),
            Section("vacuum", () => json.Number(problem.Vacuum, unless: 1)),
            Section("report", () => Answers(problem.Answers)),
            Section("promise", () =>
                problem.Promise == default ? null : json.Word((int)problem.Promise, ProblemKeys.Promises)
            ),
            Section("tolerance", () => json.Number(problem.Tolerance, HybridBem.Problem.DefaultTolerance)),
            Section("mesh", () => problem.Mesh is { } mesh ? Mesh(mesh) : null),
        ];
        return $"{{\n  {Indented(string.Join(",\n", members.OfType<string>()))}\n}}\n";
    }

    private string? Section(string key, Func<string?> write)
    {
        json.Place = $"the {key}";
        return Key(key, write());
    }

    private string Text(string? text) => json.Text(text) ?? json.Refuse("an entry is null. Remove it.");

    private string? Parameters(ImmutableArray<Parameter> parameters)
    {
        var names = new System.Collections.Generic.HashSet<string>();
        return parameters.IsDefaultOrEmpty ? null : Braces([.. parameters.Select(Parameter)]);

        string Parameter(Parameter? parameter) =>
            parameter?.Name?.ToLowerInvariant() is { } name
            && FormulaScope.IsName(name)
            && !FormulaScope.IsReserved(name)
            && names.Add(name)
                ? $"{json.Text(parameter.Name)}: {json.Number(parameter.Value)}"
                : json.Refuse(
                    $"the name {Spelling.Excerpt(parameter?.Name)} is reserved, repeated or no word. Give another."
                );
    }

    private string Units(Units units) =>
        Braces(
            Key("value", json.Text(units.Value)),
            Key("flux", json.Text(units.Flux)),
            Key("matrix", json.Text(units.Matrix)),
            Key("length", json.Text(units.Length))
        );

    private string Solid(Solid? solid, int index)
    {
        json.Enter("solid", index, solid?.Name);
        return Braces([
            Key("name", json.Text(solid?.Name)),
            shapes.Shape(solid?.Shape),
            .. fills.Fill(solid?.Fill, isOutside: false),
        ]);
    }

    private string Outside(Outside outside) =>
        Braces([Key("name", json.Text(outside.Name)), .. fills.Fill(outside.Fill, isOutside: true)]);

    private string Boundary(Boundary? boundary, int index)
    {
        json.Enter("boundary", index, boundary?.Name);
        return Braces(
            Key("name", json.Text(boundary?.Name)),
            shapes.Shape(boundary?.Shape),
            fills.Condition(boundary?.Condition)
        );
    }

    private string Region(Region? region, int index)
    {
        json.Enter("region", index, region?.Name);
        if (region is null)
            return json.Refuse(IsNull);
        var face = region.At is { } at ? Key("at", json.Point(at)) : Key("unbounded", "true");
        return Braces([Key("name", json.Text(region.Name)), face, .. fills.Material(region)]);
    }

    private string Datum(Datum datum) =>
        Braces(Key("at", json.Point(datum.At)), Key("value", json.Number(datum.Value)));

    private string? Answers(Answers answers) =>
        List([.. Enumerable.Range(0, 8 * sizeof(int)).Where(bit => ((int)answers >> bit & 1) == 1)], bit =>
            json.Word(bit, ProblemKeys.Answers)
        );

    private string Mesh(MeshOptions mesh)
    {
        var size = json.Number(mesh.Size, double.PositiveInfinity);
        return Braces(
            Key("basis", json.Word((int)mesh.Basis, ProblemKeys.Bases)),
            Key("size", size),
            Key("counts", List(mesh.Counts, count => json.Number(count)) ?? (size is null ? "[]" : null)),
            Key(
                "cornerFlux",
                mesh.CornerFlux == default ? null : json.Word((int)mesh.CornerFlux, ProblemKeys.CornerFluxes)
            ),
            Key("patches", Lines(mesh.Patches, Patch))
        );
    }

    private string Patch(PatchOptions? patch, int index)
    {
        json.Enter("patch", index, null);
        return patch is null
            ? json.Refuse(IsNull)
            : Braces(
                Key("at", json.Point(patch.At)),
                Key("radius", json.Number(patch.Radius)),
                Key("terms", json.Number(patch.Terms)),
                Key("elements", json.Number(patch.Elements))
            );
    }
}
