using System.Collections.Concurrent;
using System.Globalization;

namespace HybridBem.Tests;

/// <summary>
/// One run of a script in Examples, which all tests share. It runs with --small; or, where the environment has
/// HYBRIDBEM_FULL=1, at full size and into artifacts/examples.
/// </summary>
internal sealed record Example(string Printed, string Folder)
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<Example>>> Runs = new();

    private static readonly bool IsFullSize = Environment.GetEnvironmentVariable("HYBRIDBEM_FULL") == "1";

    private static readonly Lazy<string> Output = new(() =>
    {
        if (IsFullSize)
            return Directory.CreateDirectory(Repository.PathOf("artifacts", "examples")).FullName;
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "examples"));
        Array.ForEach(folder.GetFiles(), stale => stale.Delete());
        return folder.FullName;
    });

    /// <summary>The scripts in one folder of Examples, by their paths from there without the extension.</summary>
    public static TheoryData<string> In(string folder) =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("Examples", folder), "*.csx")
                .Select(path => $"{folder}/{Path.GetFileNameWithoutExtension(path)}".TrimStart('/')),
        ];

    public static Task<Example> Run(string script) =>
        Runs.GetOrAdd(script, _ => new(() => Task.Run(() => Start(script)))).Value;

    /// <summary>The rows of a CSV file that the script wrote, each by its columns' names. What is no number reads as NaN.</summary>
    public List<Dictionary<string, double>> Rows(string name)
    {
        using var csv = new Microsoft.VisualBasic.FileIO.TextFieldParser(Path.Combine(Folder, name + ".csv"))
        {
            Delimiters = [","],
        };
        var (columns, rows) = (csv.ReadFields()!, new List<Dictionary<string, double>>());
        while (csv.ReadFields() is { } fields)
            rows.Add(columns.Zip(fields.Select(Number)).ToDictionary());
        Assert.NotEmpty(rows);
        return rows;
    }

    /// <summary>The number that was printed after these words.</summary>
    public double After(string words)
    {
        Assert.Contains(words, Printed);
        return Number(Printed.Split(words)[1].Split([' ', '\n', ','], StringSplitOptions.RemoveEmptyEntries)[0]);
    }

    private static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static async Task<Example> Start(string script)
    {
        var path = Repository.PathOf("Examples", script + ".csx");
        var session = new ScriptSession(IsFullSize ? ["--out", Output.Value] : ["--out", Output.Value, "--small"]);
        var printed = await session.Run(await File.ReadAllTextAsync(path), path);
        await File.WriteAllTextAsync(Path.Combine(Output.Value, Path.GetFileName(script) + ".txt"), printed);
        return new(printed, Output.Value);
    }
}
