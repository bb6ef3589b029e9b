using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace HybridBem.Imports;

/// <summary>An entity with its names decoded: its layer's, and for an insert its block's.</summary>
internal sealed record DxfEntity(DxfRecord Record, string Layer, string Block);

/// <summary>A block's definition.</summary>
internal sealed record DxfBlock(DxfRecord Record, List<DxfEntity> Entities);

/// <summary>The sections of a DXF file that outlines need.</summary>
internal sealed class DxfDocument
{
    private Encoding? codePage;

    public List<DxfEntity> Entities { get; } = [];

    public Dictionary<string, DxfBlock> Blocks { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, DxfRecord> Layers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The document; null, with a fault, if the file is cut off or has no entities.</summary>
    public static DxfDocument? Of(List<DxfRecord> records, Notes notes)
    {
        var (document, hasEntities) = (new DxfDocument(), false);
        for (var start = 0; start < records.Count; start++)
        {
            if (records[start].Type != "SECTION")
                continue;
            var name = document.Name(records[start], 2).ToUpperInvariant();
            var end = records.FindIndex(start + 1, record => record.Type is "ENDSEC" or "SECTION" or "EOF");
            if (end < 0)
            {
                notes.Refuse(
                    FaultKind.Syntax,
                    records[^1].Where,
                    $"the file is cut off, inside its section {Spelling.Excerpt(name)}",
                    "save or copy it again"
                );
                return null;
            }
            hasEntities |= name == "ENTITIES";
            document.Take(name, records[start], records.GetRange(start + 1, end - start - 1));
        }
        if (hasEntities)
            return document;
        notes.Refuse(
            FaultKind.Syntax,
            default,
            $"the file has no ENTITIES section",
            "check that it is a DXF drawing, and isn't cut off"
        );
        return null;
    }

    /// <summary>Replaces each <c>\U+00E9</c> by its character.</summary>
    private static string Unescaped(string name)
    {
        var parts = name.Split(@"\U+");
        return parts[0]
            + string.Concat(
                from part in parts.Skip(1)
                select part.Length >= 4
                && ushort.TryParse(
                    part.AsSpan(0, 4),
                    NumberStyles.HexNumber,
                    CultureInfo.InvariantCulture,
                    out var code
                )
                    ? (char)code + part[4..]
                    : @"\U+" + part
            );
    }

    private void Take(string section, DxfRecord head, List<DxfRecord> records)
    {
        switch (section)
        {
            case "HEADER":
                var page = head.Pairs.SkipWhile(pair => !pair.Text.AsSpan().SequenceEqual("$DWGCODEPAGE"u8));
                var digits = page.ElementAtOrDefault(1).Text?.Where(letter => char.IsAsciiDigit((char)letter));
                if (ushort.TryParse(digits?.ToArray(), CultureInfo.InvariantCulture, out var number) && number > 0)
                    codePage = CodePagesEncodingProvider.Instance.GetEncoding(number);
                break;
            case "TABLES":
                foreach (var layer in records.Where(record => record.Type == "LAYER"))
                    Layers.TryAdd(Name(layer, 2), layer);
                break;
            case "BLOCKS":
                Gather(records, null);
                break;
            case "ENTITIES":
                Gather(records, Entities);
                break;
        }
    }

    private void Gather(List<DxfRecord> records, List<DxfEntity>? entities)
    {
        DxfRecord? polyline = null;
        foreach (var record in records)
        {
            if (record.Type == "VERTEX" && polyline is not null)
            {
                polyline.Vertices!.Add(record);
                polyline.Misprint ??= record.Misprint;
                continue;
            }
            polyline = record.Type == "POLYLINE" ? record : null;
            polyline?.Vertices = [];
            if (record.Type == "BLOCK")
                Blocks.TryAdd(Name(record, 2), new(record, entities = []));
            else if (record.Type == "ENDBLK")
                entities = null;
            else if (record.Type != "SEQEND")
                entities?.Add(new(record, Name(record, 8) is [_, ..] layer ? layer : "0", Name(record, 2)));
        }
    }

    /// <summary>Text in a code page is hardly ever valid UTF-8, so the bytes tell more surely than the version does.</summary>
    private string Name(DxfRecord record, int code)
    {
        var bytes = record.Text(code) ?? [];
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : codePage ?? SavedText.Windows1252;
        return Unescaped(encoding.GetString(bytes).Trim());
    }
}
