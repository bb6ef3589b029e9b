using System.Runtime.InteropServices;
using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// Takes objects, lists, texts and words out of <see cref="JsonItem"/>s. A bad one is noted as a fault and gives a stand-in,
/// so that reading goes on and independent faults come together. A missing item gives the stand-in alone.
/// </summary>
internal sealed class JsonValues
{
    private const int MostFaults = 20;

    /// <summary>About as many keys as a message holds in two lines. The commonest come first.</summary>
    private const int MostKeysListed = 16;

    private readonly List<(int Line, Fault Fault)> faults = [];

    public bool HasFaults => faults.Count > 0;

    /// <summary>True once there are more faults than are listed, and reading on is of no use.</summary>
    public bool IsFull => faults.Count > MostFaults;

    /// <summary>The faults, by line.</summary>
    public List<Fault> Faults()
    {
        List<Fault> listed = [.. faults.Take(MostFaults).OrderBy(found => found.Line).Select(found => found.Fault)];
        if (IsFull)
            listed.Add(
                new(
                    FaultKind.Syntax,
                    Invariant($"Line {faults[^1].Line}: more faults follow. Mend these {MostFaults} first.")
                )
            );
        return listed;
    }

    public void Refuse(JsonItem item, string message, FaultKind kind = FaultKind.Syntax)
    {
        if (!IsFull)
            faults.Add((item.Line, item.Fault(kind, message)));
    }

    /// <summary>Checks that this is an object with each of the required keys, no unknown one, and none twice.</summary>
    /// <param name="item">The object.</param>
    /// <param name="keys">All the keys it may have.</param>
    /// <param name="required">How many of the first keys it must have.</param>
    /// <returns>False if it is no object or has an unknown key, which may well stand for one that seems missing.</returns>
    public bool HasKeys(JsonItem item, string[] keys, int required = 0)
    {
        if (item.Kind != JsonValueKind.Object)
        {
            Expected(item, $"an object in braces, with keys from: {Listed(keys)}");
            return false;
        }
        var (seen, allKnown) = (new JsonItem?[keys.Length], true);
        foreach (var member in item.Children)
        {
            if (IsFull)
                return false;
            var index = IndexOf(member.Key!, keys);
            if (index < 0)
            {
                allKnown = false;
                Unknown(member, keys);
            }
            else if (seen[index] is { } first)
                Repeated(member, first);
            else
                seen[index] = member;
        }
        for (var i = 0; allKnown && i < required; i++)
            if (item.Member(keys[i]) is null)
                Refuse(item, $"{item.Subject} has no \"{keys[i]}\". Add it.");
        return allKnown;
    }

    public ImmutableArray<T> List<T>(JsonItem? item, Func<JsonItem, T> read)
    {
        if (item is not { Kind: JsonValueKind.Array })
        {
            Expected(item, "a list in square brackets");
            return ImmutableArray<T>.Empty;
        }
        var entries = new T[item.Children.Count];
        for (var i = 0; i < entries.Length && !IsFull; i++)
            entries[i] = read(item.Children[i]);
        return ImmutableCollectionsMarshal.AsImmutableArray(entries);
    }

    /// <summary>The two entries of a list.</summary>
    public (JsonItem? First, JsonItem? Second) Pair(JsonItem? item, string wanted)
    {
        if (item is { Kind: JsonValueKind.Array, Children: [var first, var second] })
            return (first, second);
        Expected(item, wanted);
        return default;
    }

    /// <summary>Reads the one of these keys that an object has. Null stands in where it has none.</summary>
    /// <param name="item">The object.</param>
    /// <param name="what">What each of the keys gives, such as "shape".</param>
    /// <param name="keys">The keys.</param>
    /// <param name="read">Reads a member. Null means that it counts as left out.</param>
    /// <param name="required">True if it is a fault to have none.</param>
    public T OneOf<T>(JsonItem item, string what, string[] keys, Func<string, JsonItem, T?> read, bool required)
        where T : class
    {
        T? chosen = null;
        string? chosenKey = null;
        foreach (var key in keys)
        {
            if (item.Member(key) is not { } member || read(key, member) is not { } value)
                continue;
            if (chosen is not null)
                Refuse(member, $"{item.Subject} has two {what}s, \"{chosenKey}\" and \"{key}\". Keep one.");
            (chosen, chosenKey) = (value, key);
        }
        if (chosen is null && required)
            Refuse(item, $"{item.Subject} has no {what}. Give it one of: {string.Join(", ", keys)}.");
        return chosen!;
    }

    public string? Text(JsonItem? item)
    {
        if (item is not { Kind: JsonValueKind.String })
            Expected(item, "a text in double quotes");
        return item?.Text;
    }

    public bool Flag(JsonItem? item) =>
        item is { Kind: JsonValueKind.True or JsonValueKind.False }
            ? item.Kind == JsonValueKind.True
            : item is not null && Word(item, ["true", "false"]) == 0;

    /// <summary>Which of the words it is, in any letter case and with µ for u. The first is the stand-in.</summary>
    public int Word(JsonItem? item, string[] words)
    {
        var index = item is null ? 0 : IndexOf(item.Text.Trim().Replace('µ', 'u').Replace('μ', 'u'), words);
        if (index < 0)
            Expected(item, $"{string.Join(", ", words[..^1])} or {words[^1]}");
        return Math.Max(index, 0);
    }

    private static string Listed(string[] keys) =>
        string.Join(", ", keys.Take(MostKeysListed)) + (keys.Length > MostKeysListed ? " and others" : "");

    private static int IndexOf(string word, string[] words)
    {
        for (var i = 0; i < words.Length; i++)
            if (word.Equals(words[i], StringComparison.OrdinalIgnoreCase))
                return i;
        return -1;
    }

    private void Unknown(JsonItem member, string[] keys) =>
        Refuse(
            member,
            $"the key {member.Subject} is unknown here. The nearest is \"{Spelling.Nearest(member.Key!, keys)}\". Use one of: {Listed(keys)}."
        );

    public void Repeated(JsonItem member, JsonItem first) =>
        Refuse(member, Invariant($"the key {member.Subject} is given twice, first on line {first.Line}. Keep one."));

    public void Expected(JsonItem? item, string wanted)
    {
        if (item is null)
            return;
        var found = item.Kind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => Invariant($"a list of {item.Children.Count}"),
            JsonValueKind.String => Spelling.Excerpt(item.Text),
            JsonValueKind.Number => Invariant($"{item.Number}"),
            _ => item.Kind.ToString().ToLowerInvariant(),
        };
        Refuse(item, $"{item.Subject} is {found}. Give {wanted}.");
    }
}
