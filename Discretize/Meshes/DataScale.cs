namespace HybridBem;

/// <summary>How large each load's solution is likely to be, judged from its data, and how well to resolve those data.</summary>
/// <param name="Geometry">The geometry and its loads.</param>
/// <param name="Surveys">What each load's data come to.</param>
/// <param name="Accuracy">The error allowed in the data, as a share of the range.</param>
internal sealed record DataScale(Geometry Geometry, Survey[] Surveys, double Accuracy)
{
    /// <summary>Data are sampled at least this closely. A feature that fits between two samples can go unseen.</summary>
    public double Spacing => Geometry.Size / 1000;

    public static DataScale Of(Geometry geometry, double accuracy)
    {
        var surveys = new Survey[geometry.Loads.Length];
        for (var load = 0; load < surveys.Length; load++)
            surveys[load] = Survey.Of(geometry, geometry.Loads[load]);
        return new(geometry, surveys, accuracy);
    }

    /// <summary>The error allowed in a load's data, in units of u.</summary>
    public double Allowed(int load) => Math.Max(Accuracy * Surveys[load].Range, Rounding(load));

    /// <summary>The error that rounding leaves in a load's data.</summary>
    public double Rounding(int load) => 4e-15 * (Math.Abs(Surveys[load].Level) + Surveys[load].Range);
}
