using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Writes values as JSON. One that a file can't hold is noted as a fault, and null means that a key is left out.</summary>
internal sealed class JsonText
{
    public List<Fault> Faults { get; } = [];

    /// <summary>What is being written, for messages.</summary>
    public string Place { get; set; } = "";

    public static string? Key(string key, string? value) => value is null ? null : $"\"{key}\": {value}";

    public static string Braces(params string?[] members) => $"{{{string.Join(", ", members.OfType<string>())}}}";

    public static string? List<T>(ImmutableArray<T> entries, Func<T, string> write) =>
        entries.IsDefaultOrEmpty ? null : $"[{string.Join(", ", entries.Select(write))}]";

    /// <summary>A list with a line for each entry, indented from the line that it starts on.</summary>
    public static string? Lines<T>(ImmutableArray<T> entries, Func<T, int, string> write) =>
        entries.IsDefaultOrEmpty ? null : $"[\n  {Indented(string.Join(",\n", entries.Select(write)))}\n]";

    public static string Indented(string lines) => lines.Replace("\n", "\n  ", StringComparison.Ordinal);

    public void Enter(string noun, int index, string? name) =>
        Place = Invariant($"{noun} {index + 1}") + (name is null ? "" : $" ({Spelling.Excerpt(name)})");

    public string Point(Point point) => $"[{Number(point.X)}, {Number(point.Y)}]";

    /// <summary>A point that may lie at infinity.</summary>
    public string EndlessPoint(Point point) => $"[{Coordinate(point.X)}, {Coordinate(point.Y)}]";

    public string Coordinate(double number) =>
        double.IsFinite(number) || double.IsNaN(number) ? Number(number)
        : number > 0 ? "\"inf\""
        : "\"-inf\"";

    public string? Number(double number, double unless) => number == unless ? null : Number(number);

    /// <summary>The shortest digits that read back as the same double.</summary>
    public string Number(double number) =>
        double.IsFinite(number)
            ? number
                .ToString(CultureInfo.InvariantCulture)
                .Replace("E-0", "E-", StringComparison.Ordinal)
                .Replace('E', 'e')
            : Refuse(Invariant($"it holds {number}. Give a finite number."));

    /// <summary>The word for a member of an enumeration.</summary>
    public string Word(int member, string[] words) =>
        (uint)member < words.Length
            ? $"\"{words[member]}\""
            : Refuse($"it holds an unknown choice. Give one of: {string.Join(", ", words)}.");

    public string? Text(string? text) =>
        text is null ? null
        : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text
            ? Refuse("a text has half of a surrogate pair. Remove it.")
        // The default encoder is for JSON inside HTML, and would escape the + of a formula.
        : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>Notes a fault, once for each place, and gives a stand-in.</summary>
    public string Refuse(string message, FaultKind kind = FaultKind.InvalidValue)
    {
        message = $"Can't write {Place}: {message}";
        if (Faults.Count == 0 || Faults[^1].Message != message)
            Faults.Add(new(kind, message));
        return "";
    }
}
