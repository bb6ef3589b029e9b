using System.Text;
using System.Text.Unicode;

namespace HybridBem;

/// <summary>Turns text, however an editor saved it, into UTF-8 with no byte-order mark.</summary>
internal static class SavedText
{
    /// <summary>Ends a complaint about text whose encoding was a guess: in Shift JIS a character can end in a backslash.</summary>
    public const string GuessNote =
        " The file isn't Unicode, and was read as Windows-1252. If it isn't that, save it as UTF-8.";

    /// <summary>What bytes that aren't Unicode are taken to be.</summary>
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> bytes, out bool isGuess)
    {
        bytes = WithoutMarks(bytes);
        isGuess = !Utf8.IsValid(bytes);
        return isGuess ? FromWindows1252(bytes) : bytes;
    }

    /// <summary>The same, but text in a code page stays in it, for a file that names its own.</summary>
    public static ReadOnlySpan<byte> WithoutMarks(ReadOnlySpan<byte> bytes)
    {
        if (WideEncoding(bytes) is { } wide)
            bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes));
        while (bytes is [0xEF, 0xBB, 0xBF, ..])
            bytes = bytes[3..];
        return bytes.Contains((byte)'\r') ? WithLineFeeds(bytes) : bytes;
    }

    /// <summary>The lines, without their ends or the mark that DOS put after the last.</summary>
    public static string[] Lines(ReadOnlySpan<byte> bytes) =>
        Encoding
            .UTF8.GetString(ToUtf8(bytes, out _))
            .TrimEnd('\u001A', '\0')
            .Replace("\r", "", StringComparison.Ordinal)
            .Split('\n');

    /// <summary>Every format starts with an ASCII character, so without a mark its zero bytes tell the encoding.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, _, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static byte[] FromWindows1252(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetBytes(Windows1252.GetString(bytes));

    /// <summary>Ends every line with a line feed, so that counting those counts the lines.</summary>
    private static byte[] WithLineFeeds(ReadOnlySpan<byte> bytes)
    {
        var copy = bytes.ToArray();
        for (var i = 0; i < copy.Length; i++)
            if (copy[i] == '\r' && (i + 1 == copy.Length || copy[i + 1] != '\n'))
                copy[i] = (byte)'\n';
        return copy;
    }
}
