using System.Globalization;

namespace HybridBem.Imports;

/// <summary>The fields and numbers of a line of text.</summary>
internal static class Words
{
    public static string[] Of(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What follows a message about the first of some places.</summary>
    public static string AndMore(int places) =>
        places > 1
            ? FormattableString.Invariant($", here and in {places - 1} more {(places == 2 ? "place" : "places")}")
            : "";

    /// <summary>A number, the same in every locale; null unless its square is finite.</summary>
    public static double? Number(ReadOnlySpan<char> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) <= Rounding.LargestLength
            ? number + 0.0
            : null;

    /// <summary>The same, with a fault and 0 in place of null.</summary>
    public static double Number(string word, Where where, Notes notes)
    {
        if (Number(word) is { } number)
            return number;
        notes.Refuse(
            FaultKind.Syntax,
            where,
            $"{Spelling.Excerpt(word)} is not a number between -1e100 and 1e100",
            word.Contains(',', StringComparison.Ordinal) ? "write a decimal point, and part numbers by spaces" : ""
        );
        return 0;
    }

    /// <summary>The number with the fewest digits that is within a distance of this one.</summary>
    public static double Rounded(double number, double within)
    {
        if (Math.Abs(number) <= within)
            return 0;
        for (var digits = 1; digits <= 15; digits++)
        {
            var text = number.ToString(FormattableString.Invariant($"G{digits}"), CultureInfo.InvariantCulture);
            if (Number(text) is { } rounded && Math.Abs(rounded - number) <= within)
                return rounded;
        }
        return number;
    }

    /// <summary>The number without the last bits that arithmetic leaves on a decimal.</summary>
    public static double Tidy(double number) => Rounded(number, 4 * Rounding.Ulp * Math.Abs(number));
}
