using LanguageExt;
using LanguageExt.Common;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// The loop that meets a tolerance. It solves on a mesh and again at a higher order, and the distance between the two is
/// the estimate. Until that is small enough it refines where the solution's tails are large.
/// </summary>
internal sealed class Refinement(Geometry geometry, SolveOptions options)
{
    /// <summary>How many more nodes each element has in the second solution.</summary>
    private const int Enrichment = 2;

    private const int MaxRounds = 60;

    /// <summary>Up to this many unknowns, a system is too small to share between cores, and each core takes one.</summary>
    private const int FewUnknowns = 400;

    private const string Stalled =
        "Refining further no longer lowers it. That happens at the level of rounding, in a cusp, and where the data are infinite or jump within a side.";

    private readonly double tolerance = geometry.Problem.Tolerance;
    private (Report[] Reports, ErrorEstimate Estimate)? best;
    private int steps;

    public Fin<Report[]> Run()
    {
        var plan = MeshPlan.For(geometry, tolerance);
        // Near rounding, an error that has stopped falling seldom starts again.
        var (shaping, checking) = (new Headway(patience: 8), new Headway(patience: tolerance > 1e-9 ? 5 : 2));
        for (var round = 1; ; round++)
        {
            if (plan.SizeFault(Enrichment) is { } fault)
                return Stopped(fault);
            // Most problems are done in one round, so the first always makes an estimate.
            var (first, second) = round == 1 && FitsSideBySide(plan) ? SolveBoth(plan) : (Solve(plan, 0), null);
            if (first.IsFail)
                return Stopped((Error)first);
            var coarse = (Solution)first;
            var tails = Tails.Of(coarse);
            plan = plan.Leveled(Scales.Means(coarse));
            var isRough =
                tails.Largest > 5 * Math.Max(tolerance, plan.Accuracy)
                && shaping.Continues(tails.Largest, coarse.System.Unknowns);
            if (isRough && round is > 1 and < MaxRounds)
            {
                plan = plan.Refined(coarse.Mesh, tails, plan.Accuracy);
                continue;
            }

            second ??= Solve(plan, Enrichment);
            if (second.Value.IsFail)
                return Stopped((Error)second.Value);
            var fine = (Solution)second.Value;
            var estimate = Check(coarse, fine);
            var error = Math.Max(estimate.Error, estimate.Gradients);
            if (
                error <= tolerance
                || round >= MaxRounds
                || !(checking.Continues(error, coarse.System.Unknowns) || isRough)
            )
                return Finish(Stalled);

            // Where the result is worse than its tails suggest, it is sensitive to them, and they must be that much smaller.
            tails = Tails.WithOmittedTerms(tails, coarse, fine);
            var accuracy = Math.Clamp(tails.Largest * tolerance / (3 * error), plan.Accuracy / 1000, plan.Accuracy);
            plan = plan.Refined(coarse.Mesh, tails, Math.Max(accuracy, MeshPlan.FinestAccuracy));
        }
    }

    /// <summary>Both orders are solved at once only where that can't be seen: with our own solver, and no one watching.</summary>
    private bool FitsSideBySide(MeshPlan plan) =>
        options.Progress is null && options.Solver == Solvers.Automatic && plan.Unknowns(Enrichment) <= FewUnknowns;

    private (Fin<Solution> Coarse, Fin<Solution>? Fine) SolveBoth(MeshPlan plan)
    {
        var solutions = new Fin<Solution>[2];
        Threads.For(2, 1e6, i => solutions[i] = Solve(plan, i * Enrichment));
        return (solutions[0], solutions[1]);
    }

    private Fin<Solution> Solve(MeshPlan plan, int enrichment) =>
        from mesh in plan.ToMesh(enrichment)
        let system = LinearSystem.Of(Blocks.Of(mesh))
        from solution in Bem.Run(
            system,
            options,
            new(Interlocked.Increment(ref steps), system.Unknowns, best?.Estimate.Error)
        )
        select solution;

    /// <summary>Estimates the finer solution's error, and keeps it if it is the best so far.</summary>
    private ErrorEstimate Check(Solution coarse, Solution fine)
    {
        var (rough, reports) = (Bem.Totals(coarse), Bem.Totals(fine));
        var estimate = ErrorEstimate.Between(rough[0], reports[0]).WithTails(fine.Mesh, Tails.Of(fine));
        for (var i = 1; i < reports.Length; i++)
            estimate = estimate.Or(ErrorEstimate.Between(rough[i], reports[i]));
        if (best is not { Estimate.Error: var least } || estimate.Error < least || estimate.Error <= tolerance)
            best = (reports, estimate);
        return estimate;
    }

    /// <summary>A finer mesh that is too large, or singular, leaves the best result so far standing.</summary>
    private Fin<Report[]> Stopped(Error error) =>
        best is not null && error is Fault { Kind: FaultKind.Limit or FaultKind.Singular or FaultKind.NotFinite }
            ? Finish($"A finer mesh could not be solved. {error.Message}")
            : error;

    private Report[] Finish(string cause)
    {
        var (reports, estimate) = best.GetValueOrDefault();
        var error = estimate.Gradients <= tolerance ? Math.Max(estimate.Error, estimate.Gradients) : estimate.Error;
        var place = estimate.At is { } at ? Invariant($" near ({at.X:G6}, {at.Y:G6})") : "";
        var reason =
            error <= tolerance
                ? null
                : Invariant(
                    $"The error in {estimate.Subject}{place} is about {error:0.0e0}, above the tolerance {tolerance:0.#e0}. {cause}"
                );
        return Array.ConvertAll(reports, report =>
            report.WithCorners() with
            {
                Converged = reason is null,
                EstimatedError = error,
                Reason = reason,
            }
        );
    }

    /// <summary>Tells when an error has stopped halving, for some rounds or while the mesh has tripled.</summary>
    private sealed class Headway(int patience)
    {
        private double error = double.PositiveInfinity;
        private int unknowns;
        private int idle;

        public bool Continues(double nextError, int nextUnknowns)
        {
            if (nextError < error / 2)
                (error, unknowns, idle) = (nextError, nextUnknowns, -1);
            return ++idle < patience && nextUnknowns <= 3 * unknowns + 1000;
        }
    }
}
