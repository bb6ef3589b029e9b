using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Says in a user's terms why text isn't JSON.</summary>
internal static class JsonMistake
{
    /// <summary>The fault in what follows the last good token.</summary>
    /// <param name="utf8">The whole text.</param>
    /// <param name="read">Where that token ends.</param>
    /// <param name="open">The innermost list or object not yet closed.</param>
    /// <param name="key">The key that awaits its value, if any.</param>
    public static Fault After(ReadOnlySpan<byte> utf8, int read, JsonItem? open, string? key)
    {
        var rest = SkipBlanks(utf8[read..]);
        var afterValue = open is { Children.Count: > 0 } && key is null;
        var comma = afterValue && rest.StartsWith(","u8);
        rest = comma ? SkipBlanks(rest[1..]) : rest;
        var before = utf8[..^rest.Length];
        var line = 1 + (rest.IsEmpty ? before.TrimEnd() : before).Count((byte)'\n');
        var found = Found(rest);
        if (open is null)
            return new(FaultKind.Syntax, Invariant($"Line {line}: {Outside(rest, read > 0)}"));

        var inObject = open.Kind == JsonValueKind.Object;
        var (opener, closer) = inObject ? ('{', '}') : ('[', ']');
        var wantsKey = inObject && key is null;
        var commaInNumber =
            before is [.., >= (byte)'0' and <= (byte)'9', (byte)','] && rest is [>= (byte)'0' and <= (byte)'9', ..];
        var message = rest switch
        {
            [] => Invariant(
                $"the file ends before the {opener} of line {open.Line} is closed. Add the rest, or the {closer}."
            ),
            [(byte)'/', (byte)'*', ..] => "a comment is never closed. End it with */.",
            [(byte)'/' or (byte)'#', ..] =>
                $"can't read {found}. Write a comment as // ... or /* ... */, in plain text.",
            _ when commaInNumber && (inObject || rest is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..]) =>
                "a number has a decimal comma. Write a decimal point, as in 1.5.",
            [(byte)',' or (byte)'}' or (byte)']', ..] when key is not null =>
                $"{Spelling.Excerpt(key)} has no value. Give it one, or remove it.",
            [(byte)'}' or (byte)']', ..] => Invariant(
                $"found {(char)rest[0]} while the {opener} of line {open.Line} is open. Close that with {closer}."
            ),
            [(byte)',', ..] => "there is a comma too many. Remove it.",
            [0xC2, 0xA0, ..] => "found a non-breaking space. Replace it with a plain one.",
            _ when afterValue && !comma => Invariant(
                $"a comma is missing before {found}. Add it, or close the {opener} of line {open.Line}."
            ),
            [(byte)'\'', ..] or [0xE2, 0x80, >= 0x98 and <= 0x9F, ..] =>
                $"{found} has the wrong quotes. Use straight double quotes (\").",
            [(byte)'"', ..] =>
                $"can't read {found}. Close each text with \" on its own line, write \\\\ for a backslash"
                    + (wantsKey ? ", and put a colon after each key." : " and \\t for a tab.")
                    + (Ascii.IsValid(found) ? "" : " If its letters look wrong here, save the file as UTF-8."),
            _ when wantsKey => $"found {found} where a key belongs. Put each key in double quotes.",
            _ =>
                $"can't read {found} as a value. Write numbers as in -0.5 or 1e-3, true and false in lower case, and put texts and formulas in double quotes.",
        };
        return open.Fault(FaultKind.Syntax, message, line);
    }

    private static string Outside(ReadOnlySpan<byte> rest, bool afterProblem) =>
        afterProblem
            ? $"found {Found(rest)} after the end of the problem. Remove it, or check that the braces before it pair up."
        : rest.IsEmpty ? "the file is empty. Write a problem in it: {\"boundaries\": [...]}."
        : $"found {Found(rest)} where a problem should start. Give a JSON file: {{\"boundaries\": [...]}}.";

    /// <summary>The start of what is left of the line.</summary>
    private static string Found(ReadOnlySpan<byte> rest)
    {
        var start = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 200)]);
        return Spelling.Excerpt(start.Split('\n')[0].TrimEnd(' ', '\t', '\r'));
    }

    /// <summary>Skips white space and whole comments.</summary>
    public static ReadOnlySpan<byte> SkipBlanks(ReadOnlySpan<byte> text)
    {
        while (true)
        {
            text = text.TrimStart(" \t\r\n"u8);
            if (text.StartsWith("/*"u8) && text[2..].IndexOf("*/"u8) is >= 0 and var inside)
                text = text[(inside + 4)..];
            else if (text.StartsWith("//"u8))
            {
                var length = text.IndexOf((byte)'\n') is >= 0 and var end ? end : text.Length;
                if (text[..length].IndexOf("\u2028"u8) >= 0 || text[..length].IndexOf("\u2029"u8) >= 0)
                    return text; // Utf8JsonReader refuses these two separators in a comment.
                text = text[length..];
            }
            else
                return text;
        }
    }

    private static ReadOnlySpan<byte> TrimEnd(this ReadOnlySpan<byte> text) => text.TrimEnd(" \t\r\n"u8);
}
