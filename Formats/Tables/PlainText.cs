using System.Text;

namespace HybridBem;

/// <summary>Keeps a user's text from acting on a terminal or breaking an XML file.</summary>
internal static class PlainText
{
    /// <summary>
    /// The text with U+FFFD for each control character, change of writing direction and character that XML forbids.
    /// Tabs and line breaks become spaces, unless the layout is kept.
    /// </summary>
    public static string Of(string text, bool keepLayout = false)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
            plain.Append(
                rune.Value switch
                {
                    '\t' or '\r' or '\n' => keepLayout ? rune.ToString() : " ",
                    (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF => "\uFFFD",
                    _ => Rune.IsControl(rune) ? "\uFFFD" : rune.ToString(),
                }
            );
        return plain.ToString();
    }
}
