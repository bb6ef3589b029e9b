using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using HybridBem.Tests.Trials;

namespace HybridBem.Tests;

/// <summary>The loop as a sequence of steps, and the public parts that it is made of.</summary>
public class RefinementTests
{
    /// <summary>A bump in the data that the first plan follows, but whose field on the far side it doesn't foresee.</summary>
    private static readonly Problem Bump = Problem.Of(
        Shape.Polyline((-1, 0), (1, 0)).Value("1 / (1 + 1e4 * (x - 0.3)^2)").Named("hot"),
        Shape.Polyline((1, 0), (1, 0.02), (-1, 0.02), (-1, 0)).Robin(3, 0).Named("cool")
    );

    [Fact]
    public void A_step_is_worked_out_only_when_it_is_asked_for()
    {
        var solves = 0;
        var steps = Refinement.Steps(Geometry.Of(Bump).Ok(), new() { Progress = _ => solves++ });
        Assert.Equal(0, solves);
        Assert.Equal((Verdict.Continue, 2), (steps.First().Ok().Verdict, solves));
    }

    [Fact]
    public void The_steps_go_on_until_one_converges_and_that_one_is_the_report()
    {
        Step[] steps = [.. Steps(Bump)];
        Assert.Equal(
            [.. steps[1..].Select(_ => Verdict.Continue), Verdict.Converged],
            steps.Select(step => step.Verdict)
        );
        Assert.True(steps[0].Estimate.Error > 10 * steps[^1].Estimate.Error);
        Assert.Equal(Bump.Solved(), steps[^1].ToReport());
        Assert.Equal(steps, Steps(Bump));
    }

    [Fact]
    public void A_loop_that_can_do_no_better_ends_soon_with_its_best_step()
    {
        Step[] steps = [.. Steps(Motz.Problem with { Tolerance = 1e-18 })];
        Assert.InRange(steps.Length, 2, 4);
        Assert.Equal((Verdict.Stalled, "That is the level of rounding."), (steps[^1].Verdict, steps[^1].Cause));
        Assert.Equal(steps.Min(step => step.Estimate.Error), steps[^1].Estimate.Error);
    }

    [Fact]
    public void A_finer_mesh_past_a_limit_leaves_the_best_step_standing()
    {
        var solves = 0;
        var report = Bump.Solved(
            new()
            {
                Solver = (system, token) =>
                    ++solves > 2 ? new Fault(FaultKind.Limit, "Full.") : Solvers.Dense(system, token),
            }
        );
        Assert.False(report.Converged);
        Assert.EndsWith("A finer mesh could not be solved. Full.", report.Reason);
        Expect.Near(Bump.Solved().Flux.Values, report.Flux.Values, report.EstimatedError!.Value);
    }

    [Fact]
    public void Refining_a_plan_leaves_it_as_it_was_and_changes_only_what_is_marked()
    {
        var step = Steps(Bump).First();
        var (before, worst) = (step.Plan.ToMesh().Ok(), step.Estimate.Indicators.MaxBy(indicator => indicator.Size)!);
        var after = step.Plan.Refined([worst], worst.Size / 100).ToMesh().Ok();

        Assert.Equal(before, step.Plan.ToMesh().Ok());
        Assert.InRange(after.Nodes.Length - before.Nodes.Length, 1, before.Nodes.Length / 4);
    }

    [Fact]
    public void The_parts_of_two_plans_do_not_mix()
    {
        var (one, other) = (Steps(Bump).First(), Steps(Motz.Problem).First());
        Assert.Throws<ArgumentException>(() => one.Plan.Refined(other.Estimate.Indicators, 1e-9));
        Assert.Equal([FaultKind.InvalidValue], Estimate.Between(one.Solution, other.Solution).Kinds());
        Assert.Equal([FaultKind.InvalidValue], Estimate.Between(one.Solution, one.Solution).Kinds());
        Assert.Equal([FaultKind.InvalidValue], Plan.For(one.Plan.Geometry, 0).Kinds());
        Assert.Equal([FaultKind.InvalidValue], one.Plan.ToMesh(5).Kinds());
    }

    [Property(MaxTest = 30)]
    public Property Asking_for_more_never_gives_a_worse_answer() =>
        Prop.ForAll(
            Gen.Elements<string>(Draw.Families.Select(family => family.Name)).ToArbitrary(),
            Gen.Choose(1, 1_000_000).ToArbitrary(),
            Gen.Elements(3.0, 100, 1e4).ToArbitrary(),
            (family, seed, factor) =>
            {
                var draw = new Draw(family, seed);
                var (less, more) = (
                    draw.ToTrial().Run(Math.Min(0.1, factor * draw.Tolerance)),
                    draw.ToTrial().Run(draw.Tolerance)
                );
                Assert.True(more.Error <= less.Error + more.Estimate, $"{draw}\n{less}\n{more}");
                Assert.True(more.Estimate <= Math.Max(less.Estimate, more.Tolerance), $"{draw}\n{less}\n{more}");
            }
        );

    [Fact]
    public async Task The_users_own_loop_reaches_ten_digits()
    {
        var run = await Example.Run("OwnRefinement");

        Assert.InRange(run.After("Estimate:"), 0, 1e-10);
        Assert.Equal(Motz.Flux, run.After("Flux:"), 1e-10 * Motz.Flux);
    }

    private static IEnumerable<Step> Steps(Problem problem) =>
        Refinement.Steps(Geometry.Of(problem).Ok()).Select(step => step.Ok());
}
