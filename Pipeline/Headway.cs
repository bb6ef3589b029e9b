namespace HybridBem;

/// <summary>What the loop remembers of its steps, in order to tell when it can do no better.</summary>
/// <param name="Best">The step with the least error.</param>
/// <param name="Rounds">How many steps there have been.</param>
/// <param name="Error">The error when it last halved.</param>
/// <param name="Indicator">The largest indicator that isn't rounding, when it last halved.</param>
/// <param name="Idle">For how long neither has halved. A step in which only the indicator does counts for half.</param>
internal sealed record Headway(Step? Best, int Rounds, double Error, double Indicator, double Idle)
{
    /// <summary>A guard only: an error that halves every other step has gained six digits by then.</summary>
    private const int MostRounds = 40;

    /// <summary>Below this an error may be magnified rounding, and one that has stopped falling seldom starts again.</summary>
    private const double NearRounding = 1e-9;

    public static Headway None { get; } = new(null, 0, double.PositiveInfinity, double.PositiveInfinity, 0);

    public bool IsSpent => Rounds >= MostRounds || Idle >= (Error < NearRounding ? 2 : 4);

    public Headway After(Step step, double error, double indicator)
    {
        var tolerance = step.Plan.Geometry.Problem.Tolerance;
        var best = Best is null || step.Estimate.Error < Math.Max(tolerance, Best.Estimate.Error) ? step : Best;
        var (hasFallen, isSmoother) = (error < Error / 2, indicator < Indicator / 2);
        return new(
            best,
            Rounds + 1,
            hasFallen ? error : Error,
            isSmoother ? indicator : Indicator,
            hasFallen ? 0 : Idle + (isSmoother ? 0.5 : 1)
        );
    }
}
