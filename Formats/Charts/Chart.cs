namespace HybridBem;

/// <summary>How a series of a <see cref="Chart"/> is drawn.</summary>
public enum ChartStroke
{
    /// <summary>A solid line.</summary>
    Solid,

    /// <summary>A dashed line.</summary>
    Dashed,

    /// <summary>A dotted line.</summary>
    Dotted,

    /// <summary>A marker at each point, and no line.</summary>
    Markers,

    /// <summary>A solid line with a marker at each point.</summary>
    Marked,
}

/// <summary>A line chart, drawn as SVG on a white ground, with the legend beside the plot.</summary>
/// <param name="Title">The text above the plot.</param>
/// <param name="XLabel">The text under the horizontal axis.</param>
/// <param name="YLabel">The text beside the vertical axis.</param>
public sealed record Chart(string Title, string XLabel, string YLabel)
{
    /// <summary>Whether the horizontal axis is logarithmic.</summary>
    public bool LogX { get; init; }

    /// <summary>Whether the vertical axis is logarithmic.</summary>
    public bool LogY { get; init; }

    internal ImmutableArray<ChartSeries> Series { get; private init; } = [];

    /// <summary>This chart with one more series.</summary>
    /// <param name="name">Its entry in the legend. Series that look alike and share a name share an entry; "" has none.</param>
    /// <param name="points">Its points, in order. One that isn't finite, or isn't above 0 on a logarithmic axis, leaves a gap.</param>
    /// <param name="stroke">How it is drawn.</param>
    /// <param name="colour">Its place in a palette of eight that suits colour-blind readers. Left out: the next one.</param>
    public Chart With(
        string name,
        IEnumerable<(double X, double Y)> points,
        ChartStroke stroke = ChartStroke.Solid,
        int? colour = null
    )
    {
        var next = Series.IsEmpty ? 0 : Series.Max(series => series.Colour) + 1;
        return this with { Series = Series.Add(new(name, [.. points], stroke, colour ?? next)) };
    }

    /// <summary>This chart with a series for each column of the table after the first, which holds x.</summary>
    /// <param name="table">The data. Rows without a number in both columns are left out of a series.</param>
    /// <param name="stroke">How the series are drawn. Their colours start at the palette's first, so two tables pair up.</param>
    public Chart WithColumns(Table table, ChartStroke stroke = ChartStroke.Solid)
    {
        var chart = this;
        for (var j = 1; j < table.Columns.Length; j++)
        {
            var rows = table.Rows.Where(row => j < row.Length && row[0].Number.HasValue && row[j].Number.HasValue);
            chart = chart.With(
                table.Columns[j],
                rows.Select(row => (row[0].Number!.Value, row[j].Number!.Value)),
                stroke,
                j - 1
            );
        }
        return chart;
    }

    /// <summary>The chart as an SVG document.</summary>
    public string ToSvg() => ChartSvg.Of(this);

    /// <summary>True for the same labels, axes and series.</summary>
    public bool Equals(Chart? other) =>
        other is not null
        && (Title, XLabel, YLabel, LogX, LogY) == (other.Title, other.XLabel, other.YLabel, other.LogX, other.LogY)
        && Series.SameAs(other.Series);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Title, Series.Length);
}

internal sealed record ChartSeries(
    string Name,
    ImmutableArray<(double X, double Y)> Points,
    ChartStroke Stroke,
    int Colour
)
{
    public bool Equals(ChartSeries? other) =>
        other is not null
        && (Name, Stroke, Colour) == (other.Name, other.Stroke, other.Colour)
        && Points.SameAs(other.Points);

    public override int GetHashCode() => HashCode.Combine(Name, Points.Length);
}
