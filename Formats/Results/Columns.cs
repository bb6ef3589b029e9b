using System.Globalization;
using System.Text;

namespace HybridBem;

/// <summary>A section of a printed result: a row of headings, and rows of text aligned under them.</summary>
internal static class Columns
{
    private const int LongestName = 60;

    /// <summary>The section after an empty line, or nothing if it has no rows. Rows past the most are only counted.</summary>
    public static string Of(string[] headings, int count, Func<int, string[]> row, int most = 50)
    {
        if (count == 0)
            return "";
        var lines = new string[Math.Min(count, most) + 1][];
        var (widths, isSigned) = (new int[headings.Length], new bool[headings.Length]);
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = i == 0 ? headings : row(i - 1);
            for (var j = 1; j < headings.Length; j++)
                isSigned[j] |= lines[i][j].StartsWith('-');
        }
        foreach (var line in lines)
            for (var j = 0; j < headings.Length; j++)
            {
                line[j] = isSigned[j] && !line[j].StartsWith('-') ? " " + line[j] : line[j];
                widths[j] = Math.Max(widths[j], line[j].Length);
            }

        var text = new StringBuilder("\n");
        foreach (var line in lines)
        {
            for (var j = 0; j < headings.Length - 1; j++)
                text.Append(line[j].PadRight(widths[j] + 2));
            text.Append(line[^1]).Append('\n');
        }
        if (count > most)
            text.Append(CultureInfo.InvariantCulture, $"and {count - most} more\n");
        return text.ToString();
    }

    /// <summary>A square matrix times a factor, with a name for each row and column, or its top left part if it is large.</summary>
    public static string Of(
        string heading,
        ImmutableArray<string> names,
        Matrix matrix,
        Digits digits,
        double factor = 1
    )
    {
        const int Most = 8;
        var (shown, scale) = (Math.Min(matrix.Columns, Most), factor * Largest(matrix.Entries));
        return Of(
            Row(heading, j => Name(names[j])),
            matrix.Rows,
            i => Row(Name(names[i]), j => digits.Of(factor * matrix[i, j], scale)),
            Most
        );

        string[] Row(string first, Func<int, string> cell) => [first, .. Enumerable.Range(0, shown).Select(cell)];
    }

    /// <summary>A user's text on one line of bounded length, with nothing in it that acts on a terminal.</summary>
    public static string Name(string name, int longest = LongestName) =>
        PlainText.Of(name.Length <= longest ? name : name[..(longest - 3)] + "...");

    /// <summary>The largest size among the finite numbers.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = double.IsFinite(value) ? Math.Max(largest, Math.Abs(value)) : largest;
        return largest;
    }
}
