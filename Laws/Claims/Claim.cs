namespace HybridBem;

/// <summary>A number that a stage gave, beside what a law says it must be.</summary>
/// <param name="Subject">What the number is.</param>
/// <param name="Found">What the stage gave.</param>
/// <param name="Expected">What the law says.</param>
/// <param name="Allowed">How far apart the two may be.</param>
internal sealed record Claim(FormattableString Subject, double Found, double Expected, double Allowed)
{
    /// <summary>The error over what is allowed. What is not a number is infinitely wrong.</summary>
    public double Excess =>
        Found == Expected ? 0
        : Math.Abs(Found - Expected) / Allowed is var excess and not double.NaN ? excess
        : double.PositiveInfinity;

    public override string ToString() =>
        FormattableString.Invariant(
            $"{FormattableString.Invariant(Subject)} is {Found:G12}, not {Expected:G12} ± {Allowed:0.0e0}"
        );
}
