using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace HybridBem;

/// <summary>An axis of a chart: where values fall on it, from 0 to 1, and its ticks at round numbers.</summary>
internal sealed record ChartScale(double Low, double High, bool IsLog, bool IsWhole)
{
    /// <summary>Data that vary less than this, beside their size, are drawn as the constant they are but for rounding.</summary>
    private const double Flat = 1e-9;

    /// <summary>The ticks' places and labels.</summary>
    public ImmutableArray<(double Place, string Label)> Ticks =>
        [
            .. (IsLog && High - Low > 0.7 ? Decades() : Steps())
                .Select(v => (Place(v), Label(v)))
                .Where(t => t.Item1 is >= 0 and <= 1),
        ];

    public static bool Shows(double value, bool isLog) => Math.Abs(value) < 1e290 && (!isLog || value > 1e-290);

    /// <summary>The scale that holds these values, with a fraction of their range to spare at each end.</summary>
    public static ChartScale Of(IEnumerable<double> values, bool isLog, double margin)
    {
        var drawn = values.Select(value => isLog ? Math.Log10(value) : value).DefaultIfEmpty().ToList();
        var (low, high) = (drawn.Min(), drawn.Max());
        var size = isLog ? 5 : Math.Max(Math.Abs(low), Math.Abs(high));
        var spare =
            size < 1e-290 ? 1
            : high - low > Flat * size ? margin * (high - low)
            : size / 10;
        return new(low - spare, high + spare, isLog, !isLog && high - low > 1 && drawn.All(double.IsInteger));
    }

    public double Place(double value) => ((IsLog ? Math.Log10(value) : value) - Low) / (High - Low);

    public Axis ToAxis(bool vertical) =>
        new TickedAxis(Ticks) { Position = vertical ? AxisPosition.Left : AxisPosition.Bottom };

    /// <summary>Powers of ten, with 2 and 5 times each where there are few, and some left out where there are many.</summary>
    private IEnumerable<double> Decades()
    {
        var (first, stride) = ((int)Math.Floor(Low), (int)Math.Ceiling((High - Low) / 9));
        int[] multiples = High - Low < 2.7 ? [1, 2, 5] : [1];
        return from power in Enumerable.Range(first, (int)Math.Floor(High) - first + 1)
            where power % stride == 0
            from multiple in multiples
            select multiple * Math.Pow(10, power);
    }

    /// <summary>The multiples of 1, 2 or 5 times a power of ten; fewer where their labels are long, and whole where the data are.</summary>
    private IEnumerable<double> Steps()
    {
        var (low, high) = IsLog ? (Math.Pow(10, Low), Math.Pow(10, High)) : (Low, High);
        var least = Math.Max((high - low) / (high - low < 1e-3 * Math.Abs(high) ? 5 : 10), IsWhole ? 1 : 0);
        var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step =
            unit
            * (
                (least / unit) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
            );
        return Enumerable.Range(0, 13).Select(k => (Math.Floor(low / step) + k) * step);
    }

    private static string Label(double value) =>
        value.ToString(
            Math.Abs(value) is 0 or (> 0.99e-4 and < 0.99e6) ? "g13" : "0.###########e0",
            CultureInfo.InvariantCulture
        );

    private sealed class TickedAxis : LinearAxis
    {
        private readonly double[] places;

        public TickedAxis(ImmutableArray<(double Place, string Label)> ticks)
        {
            places = [.. ticks.Select(tick => tick.Place)];
            (Minimum, Maximum) = (0, 1);
            (MajorGridlineStyle, MajorGridlineColor, MajorTickSize) = (LineStyle.Solid, OxyColor.Parse("#E4E4E4"), 4);
            LabelFormatter = place => ticks.MinBy(tick => Math.Abs(tick.Place - place)).Label;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (places, places, []);
    }
}
