using System.Text.Json;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The numbers, truths and texts of a JSON result, each under its path, such as <c>line.impedance.0.0</c>.</summary>
/// <param name="Cells">The entries in the result's order. A null is an empty cell, and a truth is its word.</param>
internal sealed record Entries(OrderedDictionary<string, Cell> Cells)
{
    /// <summary>Enough paths to show what a result has.</summary>
    private const int MostSuggested = 8;

    public static Entries None { get; } = new([]);

    public Cell this[string path] => Cells.GetValueOrDefault(path);

    /// <summary>The entries of a result, but for those under some of its keys.</summary>
    public static Entries Of(string json, params string[] without)
    {
        using var document = JsonDocument.Parse(json);
        var cells = new OrderedDictionary<string, Cell>(StringComparer.Ordinal);
        foreach (var member in document.RootElement.EnumerateObject().Where(member => !without.Contains(member.Name)))
            Add(member.Name, member.Value);
        return new(cells);

        void Add(string path, JsonElement element)
        {
            if (element.ValueKind == JsonValueKind.Object)
                foreach (var member in element.EnumerateObject())
                    Add($"{path}.{member.Name}", member.Value);
            else if (element.ValueKind == JsonValueKind.Array)
                foreach (var (index, item) in element.EnumerateArray().Index())
                    Add(Invariant($"{path}.{index}"), item);
            else
                cells[string.Intern(path)] = element.ValueKind switch
                {
                    JsonValueKind.Number => element.GetDouble(),
                    JsonValueKind.String => element.GetString()!,
                    JsonValueKind.Null => default(Cell),
                    _ => element.GetRawText(),
                };
        }
    }

    /// <summary>The number at a path, which is NaN for a null; or a fault that names paths like it.</summary>
    public Fin<double> Number(string path)
    {
        if (Cells.TryGetValue(path, out var cell) && cell.Text is null)
            return cell.Number ?? double.NaN;
        var key = path.Split('.')[0];
        var numbers = Cells.Where(entry => entry.Value.Number is not null).Select(entry => entry.Key).ToList();
        var kin = numbers.FindAll(other => other.StartsWith(path + ".", StringComparison.Ordinal));
        var hint =
            kin.Count > 0
                ? $"It has {string.Join(", ", kin.Take(MostSuggested).Select(other => Spelling.Excerpt(other)))}."
            : key is "line" or "energy" or "force" or "peak"
            && !numbers.Exists(other => other.StartsWith(key, StringComparison.Ordinal))
                ? $"Add {(key == "line" ? "--line" : $"--report {key}")}."
            : $"The nearest is {Spelling.Excerpt(Spelling.Nearest(path, numbers))}.";
        return new Fault(FaultKind.UnknownName, $"The result has no number at {Spelling.Excerpt(path)}. {hint}");
    }
}
