using System.Globalization;
using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Reads JSON, with comments and trailing commas, into <see cref="JsonItem"/>s.</summary>
internal static class JsonTree
{
    /// <summary>The outermost value. With a fault, as much of it as came before.</summary>
    public static (JsonItem? Root, Fault? Fault) Read(ReadOnlySpan<byte> utf8)
    {
        utf8 = WithColonsFirst(utf8);
        if (utf8.Length > Limits.FileValues && TooManyValues(utf8) is { } excess)
            return (null, excess);
        var reader = Reader(utf8);
        JsonItem? root = null;
        JsonItem? open = null;
        string? key = null;
        var (line, counted, read) = (1, 0, 0);
        try
        {
            for (; reader.Read(); read = (int)reader.BytesConsumed)
            {
                if (key is null)
                {
                    var start = (int)reader.TokenStartIndex;
                    line += utf8[counted..start].Count((byte)'\n');
                    counted = start;
                }
                if (reader.TokenType == JsonTokenType.PropertyName)
                    key = reader.GetString();
                else if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
                    open = open!.Parent;
                else
                {
                    var item = Item(ref reader, line, key, open);
                    open?.Children.Add(item);
                    (root, key) = (root ?? item, null);
                    var opens = item.Kind is JsonValueKind.Object or JsonValueKind.Array;
                    open = opens ? item : open;
                    if (opens && reader.CurrentDepth >= Limits.FileDepth)
                        return (root, TooDeep(item));
                }
            }
            return (root, null);
        }
        // GetString throws the second for an escape that is half of a surrogate pair.
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return (root, JsonMistake.After(utf8, read, open, key));
        }
    }

    /// <summary><see cref="Utf8JsonReader"/> takes no comment between a key and its colon, so the colon is moved before it.</summary>
    private static ReadOnlySpan<byte> WithColonsFirst(ReadOnlySpan<byte> utf8)
    {
        if (!utf8.Contains((byte)'/'))
            return utf8;
        byte[]? moved = null;
        for (var rest = JsonMistake.SkipBlanks(utf8); !rest.IsEmpty && rest[0] != '/'; )
        {
            var length = 1;
            if (rest[0] == '"')
            {
                while (length < rest.Length && rest[length] != '"')
                    length += rest[length] == '\\' ? 2 : 1;
                length = Math.Min(length + 1, rest.Length);
            }
            var after = JsonMistake.SkipBlanks(rest[length..]);
            var blanks = rest[length..^after.Length];
            if (rest[0] == '"' && after.StartsWith(":"u8) && blanks.Contains((byte)'/'))
            {
                var place = (moved ??= utf8.ToArray()).AsSpan(utf8.Length - rest.Length + length);
                place[0] = (byte)':';
                blanks.CopyTo(place[1..]);
            }
            rest = after;
        }
        return moved is null ? utf8 : moved;
    }

    private static Utf8JsonReader Reader(ReadOnlySpan<byte> utf8) =>
        new(
            utf8,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Limits.FileDepth + 1,
            }
        );

    private static JsonItem Item(ref Utf8JsonReader reader, int line, string? key, JsonItem? parent) =>
        reader.TokenType switch
        {
            JsonTokenType.StartObject => new(JsonValueKind.Object, line, key, parent),
            JsonTokenType.StartArray => new(JsonValueKind.Array, line, key, parent),
            JsonTokenType.String => new(JsonValueKind.String, line, key, parent) { Text = reader.GetString()! },
            JsonTokenType.Number => new(JsonValueKind.Number, line, key, parent)
            {
                Number = double.Parse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture),
            },
            JsonTokenType.True => new(JsonValueKind.True, line, key, parent),
            JsonTokenType.False => new(JsonValueKind.False, line, key, parent),
            _ => new(JsonValueKind.Null, line, key, parent),
        };

    private static Fault TooDeep(JsonItem item) =>
        item.Fault(
            FaultKind.Limit,
            Invariant($"brackets nest deeper than the limit of {Limits.FileDepth} levels. Remove the extra ones.")
        );

    /// <summary>Counts the values without keeping them, so that too many are refused before they fill memory.</summary>
    private static Fault? TooManyValues(ReadOnlySpan<byte> utf8)
    {
        var reader = Reader(utf8);
        var values = 0;
        try
        {
            while (values <= Limits.FileValues && reader.Read())
                if (
                    reader.TokenType
                    is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray)
                )
                    values++;
        }
        catch (JsonException)
        {
            return null; // The reading proper stops at the same place, and says why.
        }
        var line = 1 + utf8[..(int)reader.TokenStartIndex].Count((byte)'\n');
        return values > Limits.FileValues
            ? new(
                FaultKind.Limit,
                Invariant($"Line {line}: the file passes the limit of {Limits.FileValues} values. Use fewer points.")
            )
            : null;
    }
}
