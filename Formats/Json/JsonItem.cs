using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A JSON value that knows where it stands in its file. Keys given twice are both kept.</summary>
internal sealed class JsonItem(JsonValueKind kind, int line, string? key, JsonItem? parent)
{
    private static readonly List<JsonItem> None = [];

    public JsonValueKind Kind => kind;

    /// <summary>The line, from 1, on which it or its key starts.</summary>
    public int Line => line;

    /// <summary>Its key as written, if its parent is an object.</summary>
    public string? Key => key;

    public JsonItem? Parent => parent;

    public double Number { get; init; }

    public string Text { get; init; } = "";

    /// <summary>The members of an object or the entries of a list.</summary>
    public List<JsonItem> Children { get; } = kind is JsonValueKind.Object or JsonValueKind.Array ? [] : None;

    /// <summary>What a message calls it.</summary>
    public string Subject =>
        parent is null ? "the problem"
        : key is not null ? Spelling.Excerpt(key)
        : Noun is { } noun ? $"the {noun}"
        : Invariant($"entry {Ordinal} of {parent.Subject}");

    private int Ordinal => parent!.Children.IndexOf(this) + 1;

    /// <summary>What it is, if it is an entry of one of the lists of objects.</summary>
    private string? Noun =>
        parent is not { Kind: JsonValueKind.Array } ? null
        : parent.HasKey("boundaries") ? "boundary"
        : parent.HasKey("solids") ? "solid"
        : parent.HasKey("regions") ? "region"
        : parent.HasKey("patches") ? "patch"
        : null;

    public bool HasKey(string name) => string.Equals(key, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The first member with this key in any letter case. A null counts as left out.</summary>
    public JsonItem? Member(string name)
    {
        foreach (var child in Children)
            if (child.HasKey(name) && child.Kind != JsonValueKind.Null)
                return child;
        return null;
    }

    /// <summary>A fault in or at this item, placed as in <c>Line 7, boundary 3 ("rim"): ...</c></summary>
    public Fault Fault(FaultKind cause, string message, int? onLine = null) =>
        new(cause, Invariant($"Line {onLine ?? line}{Owner()}: {message}"));

    private string Owner() =>
        Noun is not { } noun ? parent?.Owner() ?? ""
        : Member("name") is { Kind: JsonValueKind.String } name
            ? Invariant($", {noun} {Ordinal} ({Spelling.Excerpt(name.Text)})")
        : Invariant($", {noun} {Ordinal}");
}
