using System.Globalization;
using System.Text;

namespace HybridBem;

/// <summary>Helps a message speak of the user's own words.</summary>
internal static class Spelling
{
    private const int LongestExcerpt = 40;

    /// <summary>The start of a text in quotes, with control and invisible characters shown by their codes.</summary>
    public static string Excerpt(ReadOnlySpan<char> text)
    {
        var excerpt = new StringBuilder("\"");
        var count = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if (++count > LongestExcerpt)
                return excerpt.Append("...\"").ToString();
            var unseen = Rune.IsControl(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format;
            if (unseen || (Rune.IsWhiteSpace(rune) && rune.Value != ' '))
                excerpt.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:X4}");
            else
                excerpt.Append(rune.ToString());
        }
        return excerpt.Append('"').ToString();
    }

    /// <summary>The first of the known words that are fewest edits from this one, whatever the letter case.</summary>
    public static string Nearest(string word, IEnumerable<string> known)
    {
        var start = word[..Math.Min(word.Length, LongestExcerpt)].ToUpperInvariant();
        return known.MinBy(candidate => Edits(start, candidate.ToUpperInvariant())) ?? "";
    }

    /// <summary>The fewest insertions, deletions, substitutions and swaps of neighbours that turn a into b.</summary>
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        for (var j = 0; j <= b.Length; j++)
        {
            if (i == 0 || j == 0)
            {
                edits[i, j] = i + j;
                continue;
            }
            var substituted = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            edits[i, j] = Math.Min(substituted, 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
        }
        return edits[a.Length, b.Length];
    }
}
