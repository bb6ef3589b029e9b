using static System.FormattableString;

namespace HybridBem;

/// <summary>A sweep's results with a row for each point. A figure's column is named by its path in the JSON result.</summary>
internal static class SweepTables
{
    /// <summary>With the parameters and the error, these about fill a terminal's width.</summary>
    private const int MostFigures = 4;

    /// <summary>What a printed table shows first, where the results have it.</summary>
    private static readonly ImmutableArray<string> Headlines =
    [
        "line.differential",
        "line.common",
        "line.impedance",
        "line.effectivePermittivities",
        "line.",
        "torsionConstant",
        "area",
        "warpingConstant",
        "peakShear.gradient",
        "force.",
        "energy.",
        "peak.",
        "matrix.",
        "flux.",
        "across.",
        "floating.",
        "probes.",
        "integral.",
    ];

    /// <summary>A point's row. Corners are left out, since their number and order may change from point to point.</summary>
    public static Entries RowOf(string json) => Entries.Of(json, "version", "file", "corners", "terminals", "warnings");

    /// <summary>Every entry. One that a point lacks is empty, and the last columns say why a point fell short.</summary>
    public static Table All(List<Entries> rows)
    {
        string[] columns = [.. Paths(rows).Except(["title", "reason", "error"]), "reason", "error"];
        return Table.Of(columns.Select(Heading), rows, row => columns.Select(column => row[column]));
    }

    /// <summary>The varied parameters and the main figures, with the digits that each point's estimate supports.</summary>
    public static string Text(List<Entries> rows, string[] varied, string? first)
    {
        var paths = Paths(rows);
        var parameters = Array.ConvertAll(varied, name =>
            paths.Find(path => path.Equals($"parameters.{name}", StringComparison.OrdinalIgnoreCase))
            ?? $"parameters.{name}"
        );
        var figures = Headlines
            .SelectMany(start => paths.Where(path => path.StartsWith(start, StringComparison.Ordinal)))
            .Where(path => !path.Contains(".at.", StringComparison.Ordinal))
            .Prepend(first)
            .OfType<string>()
            .Distinct()
            .ToList();
        var shown = figures.Take(MostFigures).ToList();
        var kin = shown.ConvertAll(figure => paths.FindAll(path => KindOf(path) == KindOf(figure)));
        var table = Columns.Of(
            [.. parameters.Concat(shown).Select(path => Columns.Name(Heading(path))), "Error"],
            rows.Count,
            i =>
                [
                    .. parameters.Select(path => rows[i][path].Number is { } value ? Digits.Short(value, 10) : ""),
                    .. shown.Select((path, j) => Figure(rows[i], path, kin[j])),
                    Verdict(rows[i]),
                ],
            most: rows.Count
        );
        return (rows[0]["title"].Text is { Length: > 0 } title ? Columns.Name(title, 200) + "\n" + table : table[1..])
            + (
                figures.Count > shown.Count
                    ? Invariant($"\n--sweep-csv and --json have {figures.Count - shown.Count} more figures.\n")
                    : ""
            );
    }

    private static List<string> Paths(List<Entries> rows) => [.. rows.SelectMany(row => row.Cells.Keys).Distinct()];

    private static string Heading(string path) =>
        path.StartsWith("parameters.", StringComparison.Ordinal) ? path["parameters.".Length..] : path;

    /// <summary>The tolerance is a share of the largest number of a kind.</summary>
    private static string KindOf(string path) =>
        path.Split('.') switch
        {
            ["line", var figure, ..] => figure,
            ["probes", _, var figure, ..] => figure,
            ["peak" or "peakShear", .., var last] => last == "gradient" ? "peak" : "at",
            ["across", ..] => "flux",
            var parts => parts[0],
        };

    private static string Figure(Entries row, string path, List<string> kin) =>
        row.Cells.ContainsKey(path)
            ? new Digits(
                row["estimatedError"].Number
                    * (KindOf(path) is "gradient" or "peak" or "force" or "resistance" ? 10 : 1)
            ).Of(row[path].Number ?? double.NaN, kin.Max(other => Math.Abs(row[other].Number ?? 0)))
            : "";

    private static string Verdict(Entries row) =>
        row["error"].Text is not null ? "FAILED"
        : row["estimatedError"].Number is not { } error ? "unknown"
        : Invariant($"{error:0.0e0}{(row["converged"].Text == "true" ? "" : " NOT CONVERGED")}");
}
