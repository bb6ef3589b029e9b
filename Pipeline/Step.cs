namespace HybridBem;

/// <summary>What the refinement loop makes of a step.</summary>
public enum Verdict
{
    /// <summary>The estimate is above the tolerance, and a finer plan should lower it.</summary>
    Continue,

    /// <summary>The estimate is within the tolerance.</summary>
    Converged,

    /// <summary>Refining no longer lowers the estimate.</summary>
    Stalled,

    /// <summary>A finer mesh was past a limit, or could not be solved.</summary>
    Blocked,
}

/// <summary>One round of the refinement loop: a plan, the solution on its enriched mesh, and how good that is.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Solution">The finer of its two solutions.</param>
/// <param name="Estimate">That solution's error.</param>
/// <param name="Verdict">Whether the loop goes on.</param>
/// <param name="Cause">Why it stops short of the tolerance, if it does.</param>
public sealed record Step(Plan Plan, Solution Solution, Estimate Estimate, Verdict Verdict, string? Cause = null)
{
    /// <summary>Its numbers, with the estimate and whether that is within the problem's tolerance.</summary>
    public Report ToReport() => ToReport(0, Plan.Geometry.Problem.Tolerance);

    /// <summary>Its verdict, size and error.</summary>
    public override string ToString() => $"{Verdict} at {Solution.System.Unknowns} unknowns. {Estimate}.";

    /// <summary>The report for the problem's own data, or for one of its variants.</summary>
    internal Report ToReport(int variant, double tolerance)
    {
        var (error, gradients, _, _) = Estimate.Evidence;
        error = gradients <= tolerance ? Math.Max(error, gradients) : error;
        return Estimate.Reports[variant].WithCorners() with
        {
            Converged = error <= tolerance,
            EstimatedError = error,
            Reason =
                error <= tolerance
                    ? null
                    : FormattableString
                        .Invariant($"{Estimate}, above the tolerance {tolerance:0.#e0}. {Cause}")
                        .TrimEnd(),
        };
    }
}
