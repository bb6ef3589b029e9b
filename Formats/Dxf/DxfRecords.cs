using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace HybridBem.Imports;

/// <summary>A group code with its value: a number, or the bytes of a name.</summary>
internal readonly record struct DxfPair(int Code, double Number, byte[]? Text = null);

/// <summary>What runs from one code 0 to the next.</summary>
internal sealed record DxfRecord(string Type, Where Where)
{
    public List<DxfPair> Pairs { get; } = [];

    /// <summary>The first value that should be a number and isn't. It matters only if the record is drawn.</summary>
    public (string Text, Where Where)? Misprint { get; set; }

    /// <summary>The vertices that follow a POLYLINE.</summary>
    public List<DxfRecord>? Vertices { get; set; }

    public double Number(int code, double otherwise = 0)
    {
        foreach (var pair in Pairs)
            if (pair.Code == code)
                return pair.Number;
        return otherwise;
    }

    public bool Has(int code) => !double.IsNaN(Number(code, double.NaN));

    public bool HasFlag(int bits) => ((int)Number(70) & bits) != 0;

    public Point Point(int code) => new(Number(code), Number(code + 10));

    public ImmutableArray<double> Numbers(int code) =>
        [.. from pair in Pairs where pair.Code == code select pair.Number];

    public byte[]? Text(int code) => Pairs.Find(pair => pair.Code == code).Text;
}

/// <summary>Cuts a text or binary DXF file into records. Only the codes that outlines need are kept.</summary>
internal ref struct DxfRecords
{
    private readonly ReadOnlySpan<byte> bytes;
    private readonly bool isBinary;
    private readonly bool hasShortCodes;
    private int position;
    private int line;

    private DxfRecords(ReadOnlySpan<byte> file)
    {
        isBinary = file.StartsWith(Sentinel);
        bytes = isBinary ? file : SavedText.WithoutMarks(file);
        position = isBinary ? Sentinel.Length : 0;
        hasShortCodes = isBinary && file[position..] is [0, not 0, ..] or [255, ..];
    }

    private static ReadOnlySpan<byte> Sentinel => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    private readonly Where Here => isBinary ? new(position, IsByte: true) : new(line);

    /// <summary>The records up to EOF or the end of the bytes; null, with a fault, if they aren't DXF.</summary>
    public static List<DxfRecord>? Of(ReadOnlySpan<byte> file, Notes notes)
    {
        if (!file.StartsWith("AC10"u8))
            return new DxfRecords(file).All(notes);
        notes.Refuse(FaultKind.Unsupported, default, $"this is a DWG drawing", "save it as DXF");
        return null;
    }

    private static bool IsName(int code) => code is 2 or 3 or 8 or 9;

    private static bool IsNumber(int code) => code is (>= 10 and <= 74) or (>= 210 and <= 230);

    /// <summary>The length of a binary value; 0 for a string, and -1 for data that state their own.</summary>
    private static int WidthOf(int code) =>
        code switch
        {
            (>= 10 and <= 59) or (>= 110 and <= 149) or (>= 160 and <= 169) or (>= 210 and <= 239) => 8,
            (>= 460 and <= 469) or (>= 1010 and <= 1059) => 8,
            (>= 60 and <= 79) or (>= 170 and <= 179) or (>= 270 and <= 289) or (>= 370 and <= 389) => 2,
            (>= 400 and <= 409) or (>= 1060 and <= 1070) => 2,
            (>= 90 and <= 99) or (>= 420 and <= 429) or (>= 440 and <= 459) or 1071 => 4,
            >= 290 and <= 299 => 1,
            (>= 310 and <= 319) or 1004 => -1,
            _ => 0,
        };

    private static string Shown(ReadOnlySpan<byte> text) =>
        (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);

    private List<DxfRecord>? All(Notes notes)
    {
        var (records, isInGroup) = (new List<DxfRecord>(), false);
        while (isBinary ? NextBinary(out var code, out var value) : NextText(out code, out value, notes))
        {
            if (code == 0)
            {
                records.Add(new(Shown(value[..Math.Min(value.Length, 32)]).ToUpperInvariant(), Here));
                isInGroup = false;
                if (records[^1].Type == "EOF")
                    break;
            }
            else if (code == 102)
                isInGroup = value.StartsWith("{"u8);
            else if (!isInGroup && records.Count > 0)
                Keep(records[^1], code, value);
        }
        return notes.HasFaults ? null : records;
    }

    private readonly void Keep(DxfRecord record, int code, ReadOnlySpan<byte> value)
    {
        if (IsName(code))
            record.Pairs.Add(new(code, 0, value.ToArray()));
        if (!IsNumber(code) && code != 90)
            return;
        var number =
            !isBinary
                ? (double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var n) ? n : double.NaN)
            : value.Length == 8 ? BinaryPrimitives.ReadDoubleLittleEndian(value)
            : value.Length == 4 ? BinaryPrimitives.ReadInt32LittleEndian(value)
            : BinaryPrimitives.ReadInt16LittleEndian(value);
        if (Math.Abs(number) <= Rounding.LargestLength)
            record.Pairs.Add(new(code, number + 0.0));
        else
            record.Misprint ??= (isBinary ? number.ToString(CultureInfo.InvariantCulture) : Shown(value), Here);
    }

    private bool NextText(out int code, out ReadOnlySpan<byte> value, Notes notes)
    {
        code = 0;
        do
        {
            if (!NextLine(out value))
                return false;
        } while (value.IsEmpty);
        if (int.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out code))
            return NextLine(out value);
        notes.Refuse(
            FaultKind.Syntax,
            Here,
            $"{Spelling.Excerpt(Shown(value))} is not a group code",
            "in a DXF file, lines with a whole number and lines with its value take turns"
        );
        return false;
    }

    private bool NextLine(out ReadOnlySpan<byte> text)
    {
        text = bytes[position..];
        if (text.IsEmpty)
            return false;
        if (text.IndexOf((byte)'\n') is >= 0 and var length)
            text = text[..(length + 1)];
        (position, line) = (position + text.Length, line + 1);
        text = text[Ascii.Trim(text)];
        return true;
    }

    private bool NextBinary(out int code, out ReadOnlySpan<byte> value)
    {
        code = 0;
        if (hasShortCodes && Take(1, out value) && value[0] != 255)
            code = value[0];
        else if (Take(2, out value))
            code = BinaryPrimitives.ReadInt16LittleEndian(value);
        else
            return false;
        return WidthOf(code) switch
        {
            0 => Take(bytes[position..].IndexOf((byte)0), out value) && Take(1, out _),
            -1 => Take(1, out value) && Take(value[0], out value),
            var width => Take(width, out value),
        };
    }

    private bool Take(int count, out ReadOnlySpan<byte> taken)
    {
        var fits = count >= 0 && count <= bytes.Length - position;
        taken = fits ? bytes.Slice(position, count) : default;
        position += taken.Length;
        return fits;
    }
}
