using System.Globalization;

namespace HybridBem;

/// <summary>Even steps that come out as a person would write them.</summary>
internal static class Spacing
{
    /// <summary>This many numbers from one end to the other.</summary>
    public static ImmutableArray<double> Steps(double from, double to, int count) =>
        [.. Enumerable.Range(0, Math.Max(count, 0)).Select(step => Between(from, to, step, count - 1))];

    /// <summary>The number after some of the steps from one end to the other. It is worked out in decimals, as the ends were typed.</summary>
    private static double Between(double from, double to, int step, int steps)
    {
        const double Least = 1e-12,
            Most = 1e15; // Between these, a decimal holds all the digits of a double.
        return step == 0 ? from
            : step == steps ? to
            : Math.Max(Math.Abs(from), Math.Abs(to)) is > Least and < Most
                ? double.Parse(
                    ((Typed(from) * (steps - step) + Typed(to) * step) / steps).ToString(CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                )
            : from / steps * (steps - step) + to / steps * step;
    }

    private static decimal Typed(double number) =>
        decimal.Parse(number.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);
}
