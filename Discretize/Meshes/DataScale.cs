namespace HybridBem;

/// <summary>How large each load's solution is likely to be, judged from its data, and how well to resolve those data.</summary>
/// <param name="Geometry">The geometry and its loads.</param>
/// <param name="Surveys">What each load's data come to.</param>
/// <param name="Accuracy">The error allowed in the data, as a share of the range.</param>
internal sealed record DataScale(Geometry Geometry, Survey[] Surveys, double Accuracy)
{
    /// <summary>Past this the data would be asked for to rounding at everyday tolerances.</summary>
    private const double MostLooseness = 1e4;

    /// <summary>Data are sampled at least this closely. A feature that fits between two samples can go unseen.</summary>
    public double Spacing => Geometry.Size / 1000;

    /// <summary>The middle of the box round the ends of the drawn edges.</summary>
    public Point Middle { get; private init; }

    public static DataScale Of(Geometry geometry, double accuracy)
    {
        var surveys = new Survey[geometry.Loads.Length];
        for (var load = 0; load < surveys.Length; load++)
            surveys[load] = Survey.Of(geometry, geometry.Loads[load]);
        var (low, high) = (new Point(double.MaxValue, double.MaxValue), new Point(double.MinValue, double.MinValue));
        foreach (var edge in geometry.Edges)
        foreach (var (x, y) in edge.Kind == EdgeKind.Drawn ? (ReadOnlySpan<Point>)[edge.Curve.From, edge.Curve.To] : [])
            (low, high) = (new(Math.Min(low.X, x), Math.Min(low.Y, y)), new(Math.Max(high.X, x), Math.Max(high.Y, y)));
        return new(geometry, surveys, accuracy) { Middle = 0.5 * low + 0.5 * high };
    }

    /// <summary>
    /// True where u may be far less accurate than the totals: only they are promised, and every side is straight. Across a
    /// gap beside a curve the nodes don't lie opposite, so low orders converge erratically and can agree by chance.
    /// </summary>
    public bool IsForTotals { get; } = Geometry.Problem.Promise == Promise.Totals && IsStraight(Geometry);

    /// <summary>True when no drawn side is curved.</summary>
    public static bool IsStraight(Geometry geometry) =>
        geometry.Edges.All(edge => edge.Curve.IsStraight || edge.Kind != EdgeKind.Drawn);

    /// <summary>Where only Robin sides hold u's level, an error in a flux moves it by k / Σ h L times as much as nearby. At least 1.</summary>
    public double Looseness { get; } = LoosenessOf(Geometry);

    /// <summary>The error allowed in a load's data, in units of u, where it is magnified by some factor.</summary>
    public double Allowed(int load, double magnified = 1) =>
        Math.Max(Accuracy * Surveys[load].Range / (magnified * Looseness), Rounding(load));

    /// <summary>The error that rounding leaves in a load's data.</summary>
    public double Rounding(int load) => 4e-15 * (Math.Abs(Surveys[load].Level) + Surveys[load].Range);

    private static double LoosenessOf(Geometry geometry)
    {
        var (transfer, conductivity) = (0.0, 0.0);
        foreach (var edge in geometry.Edges)
            switch (edge.Kind == EdgeKind.Drawn ? geometry.Loads[0].Conditions[edge.Boundary] : null)
            {
                case ValueCondition:
                    return 1;
                case RobinCondition robin:
                    transfer += robin.H * edge.Curve.Length;
                    conductivity = Math.Max(conductivity, geometry.Faces[Math.Max(edge.Left, edge.Right)].Conductivity);
                    break;
            }
        return transfer > 0 ? Math.Clamp(conductivity / transfer, 1, MostLooseness) : 1;
    }
}
