using LanguageExt;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>
/// The loop that meets a tolerance. It solves on a plan's mesh and again at a higher order, estimates the error, and until
/// that is small enough refines the plan where the error is made.
/// </summary>
public static class Refinement
{
    /// <summary>How many more nodes each element has in the second solution.</summary>
    private const int Enrichment = 2;

    /// <summary>An estimate is the sum of several indicators' effects, so each is brought this far below its share.</summary>
    private const double Margin = 4;

    /// <summary>The target falls by no more than this in one step, since indicators that far down may be rounding.</summary>
    private const double LongestStep = 1000;

    /// <summary>A target this much looser takes about a fifth fewer unknowns at 1e-6.</summary>
    private const double Loosening = 30;

    /// <summary>Below this many unknowns both orders are solved at once. Past it, the memory for both matters more.</summary>
    private const int SideBySide = 20_000;

    /// <summary>The loop's steps, each worked out only when asked for.</summary>
    /// <returns>
    /// Steps whose verdict is <see cref="Verdict.Continue"/>, and then a last one: the step that met the tolerance; or the
    /// best one once more, with the cause of stopping; or a fault.
    /// </returns>
    public static IEnumerable<Fin<Step>> Steps(Geometry geometry, SolveOptions? options = null)
    {
        options ??= new();
        var state = First(geometry).Bind(plan => Take(plan, Headway.None, options));
        yield return state.Map(taken => taken.Step);
        while (state.IsSucc && (Taken)state is { Next: { } next, Headway: var headway })
        {
            state = Take(next, headway, options);
            yield return state.Map(taken => taken.Step);
        }
    }

    /// <summary>Tells the caller, and solves unless cancelled.</summary>
    internal static Fin<Solution> Solve(Mesh mesh, SolveOptions options, int number, double? error)
    {
        var system = LinearSystem.Of(Blocks.Of(mesh));
        options.Progress?.Invoke(new(number, system.Unknowns, error));
        return options.Cancellation.IsCancellationRequested
            ? Solvers.Cancelled()
            : options.Solver(system, options.Cancellation);
    }

    /// <summary>
    /// A first plan is cautious, the more so the more corners it has. So one that is just too large is made again for a
    /// looser target, and the estimate judges that.
    /// </summary>
    private static Fin<Plan> First(Geometry geometry) =>
        Plan.For(geometry, geometry.Problem.Tolerance)
            .Bind(plan =>
                (double)plan.Unknowns(Enrichment) / Limits.Unknowns is > 1 and < 1.25
                    ? Plan.For(geometry, Loosening * plan.Target)
                    : plan
            );

    private static Fin<Taken> Take(Plan plan, Headway headway, SolveOptions options)
    {
        var step =
            from pair in SolveBoth(plan, headway, options)
            from estimate in Estimate.Between(pair[0], pair[1], options.Quantity)
            select new Step(plan, estimate.Reports[0].Solution, estimate, Verdict.Continue);
        return step.IsSucc ? Judged((Step)step, headway) : Blocked((Error)step, headway);
    }

    private static Fin<Solution[]> SolveBoth(Plan plan, Headway headway, SolveOptions options)
    {
        if (plan.SizeFault(Enrichment) is { } fault)
            return fault;
        var solutions = new Fin<Solution>[2];
        // Both are solved at once only where that can't be seen: with our own solver, and no one watching.
        if (options.Progress is null && options.Solver == Solvers.Automatic && plan.Unknowns(Enrichment) < SideBySide)
            Threads.Both(() => Run(1), () => Run(0));
        else if (Run(0).IsSucc)
            Run(1);
        return from coarse in solutions[0] from fine in solutions[1] select new[] { coarse, fine };

        Fin<Solution> Run(int i) =>
            solutions[i] = plan.ToMesh(i * Enrichment)
                .Bind(mesh => Solve(mesh, options, 2 * headway.Rounds + i + 1, headway.Best?.Estimate.Error));
    }

    private static Taken Judged(Step step, Headway before)
    {
        var (plan, evidence, tolerance) = (step.Plan, step.Estimate.Evidence, step.Plan.Geometry.Problem.Tolerance);
        var error = Math.Max(evidence.Error, evidence.Gradients);
        if (error <= tolerance)
            return new(step with { Verdict = Verdict.Converged }, before, null);

        var (largest, noise) = (0.0, 0.0);
        foreach (var indicator in step.Estimate.Indicators)
            (largest, noise) = indicator.Tail.IsNoise
                ? (largest, Math.Max(noise, indicator.Size))
                : (Math.Max(largest, indicator.Size), noise);
        var headway = before.After(step, error, largest);
        // Where the result is worse than its indicators suggest, it is sensitive to them, and they must be that much smaller.
        var target = Math.Max(largest * tolerance / (Margin * error), Math.Min(plan.Target, largest) / LongestStep);
        // Under the totals promise an indicator's weight is a guess. Where no headway is made, some are too light.
        if (headway.Idle > 0 && plan.Grading.Scale.IsForTotals)
            target = Math.Min(target, plan.Target / (Margin * Margin));
        // Far below what can't be refined, nothing is gained.
        target = Math.Max(target, noise > LongestStep * tolerance ? noise / LongestStep : 0);
        // Nor is it where the data's rounding or a cusp's tip makes the error. The rest is then brought to the tolerance.
        if (
            (evidence.Subject == Evidence.OfData && headway.Idle > 0)
            || (plan.Geometry.Cusps.Any && Margin * noise > error)
        )
            target = Math.Max(target, Math.Min(plan.Target, tolerance / Margin));
        var next = headway.IsSpent
            ? plan
            : plan.Refined(step.Estimate.Indicators, target).Leveled(Scales.Means(step.Solution));
        var best = headway.Best!;
        return !headway.IsSpent && (headway.Rounds == 1 || !next.HasLayoutOf(plan)) ? new(step, headway, next)
            : best.Estimate.Error <= tolerance ? new(best with { Verdict = Verdict.Converged }, headway, null)
            : new(best with { Verdict = Verdict.Stalled, Cause = Stalls.Cause(best) }, headway, null);
    }

    /// <summary>A finer mesh that is too large, or singular, leaves the best step so far standing.</summary>
    private static Fin<Taken> Blocked(Error error, Headway headway) =>
        headway.Best is { } best
        && error is Fault { Kind: FaultKind.Limit or FaultKind.Singular or FaultKind.NotFinite }
            ? new Taken(
                best with
                {
                    Verdict = Verdict.Blocked,
                    Cause = $"A finer mesh could not be solved. {error.Message}",
                },
                headway,
                null
            )
            : error;

    /// <summary>A step, with all that the next one needs; its plan is null after the last.</summary>
    private sealed record Taken(Step Step, Headway Headway, Plan? Next);
}
