using System.Runtime.InteropServices;
using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// Takes typed values out of <see cref="JsonItem"/>s. A bad one is noted as a fault and gives a stand-in,
/// so that reading goes on and independent faults come together. A missing item gives the stand-in alone.
/// </summary>
internal sealed class JsonValues
{
    private const int MostFaults = 20;

    /// <summary>About as many keys as a message holds in two lines. The commonest come first.</summary>
    private const int MostKeysListed = 16;

    private readonly List<(int Line, Fault Fault)> faults = [];

    /// <summary>The parameters so far, by their names in lower case; null in a file that has none.</summary>
    public Dictionary<string, double>? Parameters { get; set; }

    /// <summary>While parameters are read: all that the file declares, to tell a circle from a slip.</summary>
    public JsonItem? Declared { get; set; }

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

    /// <summary>A finite number, or a formula in the parameters.</summary>
    public double Number(JsonItem? item, double missing = 0) => Number(item, missing, mayBeEndless: false);

    /// <summary>The same, or "inf" or "-inf".</summary>
    public double Coordinate(JsonItem? item) => Number(item, 0, mayBeEndless: true);

    public int WholeNumber(JsonItem? item)
    {
        var number = Number(item);
        if (!double.IsInteger(number))
            Expected(item, "a whole number");
        else if (Math.Abs(number) > int.MaxValue)
            Refuse(item!, $"{item!.Subject} is far past any limit. Give a smaller number.", FaultKind.Limit);
        return (int)number;
    }

    public Point Point(JsonItem? item) => Point(item, mayBeEndless: false);

    public Point Point(JsonItem? item, bool mayBeEndless)
    {
        if (item is { Kind: JsonValueKind.Array, Children: [var x, var y] })
            return new(Number(x, 0, mayBeEndless), Number(y, 0, mayBeEndless));
        if (item is { Kind: JsonValueKind.Array, Children.Count: 3 or 4 })
            Refuse(
                item,
                $"{item.Subject} has more than two numbers. Give a point as [x, y], and for a decimal comma write a decimal point, as in [0.5, 1]."
            );
        else
            Expected(item, "a point as [x, y]");
        return default;
    }

    public BoundaryData Data(JsonItem? item)
    {
        if (item is { Kind: JsonValueKind.Number })
            return Number(item);
        if (item is not { Kind: JsonValueKind.String })
        {
            Expected(item, "a number, or a formula in double quotes");
            return 0;
        }
        if (Parameters is null)
            return Checked(item, item.Text);
        var data = Checked(item, Formula(item, FormulaVariables.XY));
        return
            data is FormulaData { Program.Constant: { } number } formula
            && formula.Text != item.Text
            && double.IsFinite(number)
            ? number
            : data;
    }

    /// <summary>The text of a formula in these variables, with the parameters' values in place of their names.</summary>
    public string Formula(JsonItem? item, FormulaVariables variables)
    {
        if (item is not { Kind: JsonValueKind.String })
            return Invariant($"{Number(item)}");
        var (text, fault) = FormulaParser.WithoutParameters(item.Text, new(variables, Parameters));
        if (fault is not null)
            Unreadable(item, fault.Message, fault.Kind);
        return fault is null ? text : "0";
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

    /// <summary>Which of the words it is, in any letter case. The first is the stand-in.</summary>
    public int Word(JsonItem? item, string[] words)
    {
        var index = item is null ? 0 : IndexOf(item.Text.Trim(), words);
        if (index < 0)
            Expected(item, string.Join(" or ", words));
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

    private double Number(JsonItem? item, double missing, bool mayBeEndless)
    {
        if (item is { Kind: JsonValueKind.Number } && double.IsFinite(item.Number))
            return item.Number;
        if (item is null)
            return missing;
        if (FormulaParser.PlainNumber(item.Text) is { } quoted)
            return quoted;
        if (item.Kind != JsonValueKind.String || HasComma(item))
        {
            NotANumber(item);
            return missing;
        }
        var scope = new FormulaScope(FormulaVariables.None, Parameters, Declared is null ? null : IsDeclared);
        var (program, fault) = FormulaParser.Parse(item.Text, scope);
        var number = program.Constant ?? double.NaN;
        // 1/0 is a slip, where inf is meant.
        var isEndless = double.IsInfinity(number) && item.Text.Contains("inf", StringComparison.OrdinalIgnoreCase);
        if (double.IsFinite(number) || (isEndless && mayBeEndless))
            return number;
        if (fault is not null)
            Refuse(
                item,
                $"{item.Subject} is no finite number. {fault.Message}",
                fault.Kind == FaultKind.Limit ? fault.Kind : FaultKind.Syntax
            );
        else
            Refuse(
                item,
                Invariant(
                    $"{item.Subject} is {Spelling.Excerpt(item.Text)}, which comes to {number}. Give a finite number"
                ) + (isEndless ? ": only points, rectangle and layer take inf." : "."),
                FaultKind.InvalidValue
            );
        return missing;
    }

    private bool IsDeclared(string name) => Declared?.Member(name) is not null;

    private BoundaryData Checked(JsonItem item, BoundaryData data)
    {
        if (data.Defect is { } defect)
            Unreadable(item, defect, data.DefectKind);
        return data;
    }

    private void Unreadable(JsonItem item, string cause, FaultKind kind) =>
        Refuse(item, $"{item.Subject} can't be read. {cause}", kind);

    private static bool HasComma(JsonItem item) =>
        FormulaParser.PlainNumber(item.Text.Replace(",", "", StringComparison.Ordinal)) is not null;

    private void Unknown(JsonItem member, string[] keys) =>
        Refuse(
            member,
            $"the key {member.Subject} is unknown here. The nearest is \"{Spelling.Nearest(member.Key!, keys)}\". Use one of: {Listed(keys)}."
        );

    public void Repeated(JsonItem member, JsonItem first) =>
        Refuse(member, Invariant($"the key {member.Subject} is given twice, first on line {first.Line}. Keep one."));

    private void NotANumber(JsonItem item)
    {
        if (item.Kind == JsonValueKind.Number)
            Refuse(
                item,
                $"{item.Subject} is too large to be finite. Keep numbers below 1e308.",
                FaultKind.InvalidValue
            );
        else if (HasComma(item))
            Refuse(
                item,
                $"{item.Subject} is {Spelling.Excerpt(item.Text)}, with a decimal comma or a thousands separator. Write it as in 1500.5."
            );
        else
            Expected(item, "a finite number");
    }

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
