namespace HybridBem.Imports;

/// <summary>Keys with their values: one property, or the file's settings. A number is judged only when it is used.</summary>
internal sealed class FemmProperty(string kind, Where where, Notes notes)
{
    private readonly Dictionary<string, (string Text, Where Where)> values = new(StringComparer.OrdinalIgnoreCase);

    public Where Where => where;

    /// <summary>The first row of a B-H or T-K curve.</summary>
    public FemmRow? Curve { get; set; }

    public string Name => Text(kind + "Name");

    /// <summary>The name as a message shows it.</summary>
    public string Shown => Spelling.Excerpt(Name);

    public void Set(string key, string text, Where at) => values[key] = (text, at);

    public Where WhereIs(string key) => values.TryGetValue(key, out var value) ? value.Where : where;

    public string Text(string key) =>
        values.GetValueOrDefault(key).Text switch
        {
            ['"', .. var quoted, '"'] => quoted,
            var text => text ?? "",
        };

    public double Number(string key, double otherwise = 0) =>
        values.ContainsKey(key) ? Words.Number(Text(key), WhereIs(key), notes) : otherwise;
}

/// <summary>A row of a table.</summary>
/// <param name="Cells">Its words.</param>
/// <param name="Where">Its line.</param>
/// <param name="IsUnended">True when the file stops in this line.</param>
internal sealed record FemmRow(string[] Cells, Where Where, bool IsUnended);

/// <summary>Cuts a FEMM file into settings, properties and tables, up to any solution that follows.</summary>
internal sealed class FemmText
{
    private readonly Dictionary<string, List<FemmProperty>> properties = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<FemmRow>> tables = new(StringComparer.OrdinalIgnoreCase);
    private readonly Notes notes;
    private FemmProperty? open;
    private (string Key, List<FemmRow> Rows, double Count)? table;

    private FemmText(Notes notes) => (this.notes, Settings) = (notes, new("", default, notes));

    public FemmProperty Settings { get; }

    /// <summary>The parts of a file; null, with a fault, if it is cut off or isn't FEMM's.</summary>
    public static FemmText? Of(ReadOnlySpan<byte> bytes, Notes notes)
    {
        var (text, lines) = (new FemmText(notes), SavedText.Lines(bytes));
        var last = 0;
        for (var i = 0; i < lines.Length && !notes.HasFaults; i++)
        {
            var line = lines[i].Trim();
            if (line.StartsWith("[Solution]", StringComparison.OrdinalIgnoreCase))
                break;
            if (line.Length > 0)
                text.Take(line, new(last = i + 1), isUnended: i == lines.Length - 1);
        }
        text.EndTable();
        if (!notes.HasFaults && !text.tables.ContainsKey("NumBlockLabels"))
            notes.Refuse(
                FaultKind.Syntax,
                new(last),
                $"the file {(last == 0 ? "is empty" : "ends before its [NumBlockLabels]")}",
                "check that it is a FEMM model, and isn't cut off"
            );
        return notes.HasFaults ? null : text;
    }

    /// <summary>The properties that open with <c>&lt;BeginKind&gt;</c>, in order.</summary>
    public List<FemmProperty> Properties(string kind) => properties.GetValueOrDefault(kind) ?? [];

    public List<FemmRow> Table(string key) => tables.GetValueOrDefault(key) ?? [];

    private void Take(string line, Where where, bool isUnended)
    {
        var close = line[0] switch
        {
            '[' => line.IndexOf(']', StringComparison.Ordinal),
            '<' => line.IndexOf('>', StringComparison.Ordinal),
            _ => -1,
        };
        if (close < 0)
        {
            TakeRow(line, where, isUnended);
            return;
        }
        EndTable();
        var (key, value) = (line[1..close].Trim(), line[(close + 1)..].TrimStart().TrimStart('=').Trim());
        if (line[0] == '[')
            TakeSetting(key, value, where);
        else if (key.StartsWith("Begin", StringComparison.OrdinalIgnoreCase))
        {
            properties.TryAdd(key[5..], []);
            properties[key[5..]].Add(open = new(key[5..], where, notes));
        }
        else if (key.StartsWith("End", StringComparison.OrdinalIgnoreCase))
            open = null;
        else
            open?.Set(key, value, where);
    }

    private void TakeSetting(string key, string value, Where where)
    {
        open = null;
        Settings.Set(key, value, where);
        if (
            key.ToUpperInvariant()
            is not ("NUMPOINTS" or "NUMSEGMENTS" or "NUMARCSEGMENTS" or "NUMHOLES" or "NUMBLOCKLABELS")
        )
            return;
        table = (key, [], Settings.Number(key));
        if (!tables.TryAdd(key, table.Value.Rows))
            notes.Refuse(FaultKind.Syntax, where, $"[{key}] comes twice", "keep one model in a file");
        if (table.Value.Count > Limits.Corners)
            notes.Refuse(
                FaultKind.Limit,
                where,
                $"[{key}] is past the limit of {Limits.Corners}",
                "simplify the model"
            );
    }

    private void TakeRow(string line, Where where, bool isUnended)
    {
        if (table is var (_, rows, count) && rows.Count < count)
            rows.Add(new(Words.Of(line), where, isUnended));
        else if (open is not null)
            open.Curve ??= new(Words.Of(line), where, isUnended);
        else
            notes.Warn(where, $"skipped {Spelling.Excerpt(line)}, which no key or count announces");
    }

    private void EndTable()
    {
        if (table is var (key, rows, count) && rows.Count < count && !notes.HasFaults)
            notes.Refuse(
                FaultKind.Syntax,
                Settings.WhereIs(key),
                $"[{key}] announces {count} rows, and {rows.Count} follow",
                "check that the file isn't cut off"
            );
        table = null;
    }
}
