using System.Text;
using System.Text.Unicode;

namespace HybridBem;

/// <summary>Turns text, however an editor saved it, into UTF-8 with no byte-order mark.</summary>
internal static class SavedText
{
    /// <summary>Ends a complaint about text whose encoding was a guess: in Shift JIS a character can end in a backslash.</summary>
    public const string GuessNote =
        " The file isn't Unicode, and was read as Windows-1252. If it isn't that, save it as UTF-8.";

    public static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> bytes, out bool isGuess)
    {
        if (WideEncoding(bytes) is { } wide)
            bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes));
        while (bytes is [0xEF, 0xBB, 0xBF, ..])
            bytes = bytes[3..];
        isGuess = !Utf8.IsValid(bytes);
        if (isGuess)
            bytes = FromWindows1252(bytes);
        return bytes.Contains((byte)'\r') ? WithLineFeeds(bytes) : bytes;
    }

    /// <summary>JSON starts with an ASCII character, so without a mark its zero bytes tell the encoding.</summary>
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
        Encoding.UTF8.GetBytes(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes));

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
