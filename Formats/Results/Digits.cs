using System.Globalization;

namespace HybridBem;

/// <summary>Prints a number with only the digits that its error leaves.</summary>
/// <param name="Estimate">The error as a share of the largest number of a kind; null where none is known.</param>
internal readonly record struct Digits(double? Estimate)
{
    private const int WithoutEstimate = 6;

    /// <summary>The number, rounded to the first decimal place that is worth at least twice its error.</summary>
    /// <param name="value">The number.</param>
    /// <param name="scale">The size that the estimate is a share of.</param>
    public string Of(double value, double scale)
    {
        if (!double.IsFinite(value))
            return "infinite";
        // However poor the estimate, the largest number keeps a digit; however good, rounding takes the last ones.
        var error = scale * (Estimate is { } estimate ? Math.Clamp(estimate, 2e-15, 0.04) : 1e-11);
        var place = Math.Ceiling(Math.Log10(2 * error));
        if (!(Math.Abs(value) > Math.Pow(10, place) / 2))
            return "0";
        // Half a unit more, since rounding may carry into a new leading digit.
        var digits = Math.Floor(Math.Log10(Math.Abs(value) + Math.Pow(10, place) / 2)) - place + 1;
        if (Math.Abs(value) < Math.Pow(10, place + digits - 1))
            value = Math.CopySign(Math.Pow(10, place + digits - 1), value);
        return Significant(value, (int)Math.Clamp(digits, 1, Estimate is null ? WithoutEstimate : 15));
    }

    /// <summary>A point whose coordinates are good to the estimate's share of a size.</summary>
    public string Of(Point point, double size) => $"({Of(point.X, size)}, {Of(point.Y, size)})";

    /// <summary>At most this many digits, without zeros at the end.</summary>
    public static string Short(double value, int digits = 6) =>
        Tidy((value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture));

    /// <summary>A point, with as many digits as people type.</summary>
    public static string Short(Point point) => $"({Short(point.X, 10)}, {Short(point.Y, 10)})";

    /// <summary>Exactly this many digits, with an exponent where zeros would have to stand in for unknown ones.</summary>
    private static string Significant(double value, int digits)
    {
        var scientific = value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture);
        var exponent = ExponentOf(scientific);
        return exponent >= -4 && exponent < digits
            ? value.ToString($"f{digits - 1 - exponent}", CultureInfo.InvariantCulture)
            : Tidy(scientific);
    }

    private static string Tidy(string number) =>
        number.IndexOf('e') is >= 0 and var e
            ? string.Create(CultureInfo.InvariantCulture, $"{number[..e]}e{ExponentOf(number)}")
            : number;

    private static int ExponentOf(string number) =>
        int.Parse(number.AsSpan(number.IndexOf('e') + 1), CultureInfo.InvariantCulture);
}
