using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class SolveControlTests
{
    [Property(MaxTest = 10)]
    public Property Many_sets_of_data_share_each_factorisation() =>
        Prop.ForAll(Any.Polygon, Any.Tolerance, (polygon, tolerance) =>
        {
            Harmonic[] fields = [Fields.Linear, Harmonic.Wave(1e-6, new(0, 6)), Harmonic.Wave(1e6, 2)];
            var loads = new List<int>();
            var reports = Bem.SolveAll(
                    fields.Select(field => field.On(polygon) with { Tolerance = tolerance }),
                    new()
                    {
                        Solver = (system, cancellation) =>
                        {
                            loads.Add(system.RightHandSides.Columns);
                            return Solvers.Dense(system, cancellation);
                        },
                    }
                )
                .Ok();
            Assert.Equal([3], loads.Distinct());
            Assert.Equal(3, reports.Length);
            foreach (var (report, field) in reports.Zip(fields))
            {
                var verdict = new Judgement(
                    tolerance,
                    report.EstimatedError!.Value,
                    report.Unknowns,
                    report.Reason,
                    [.. Oracles.Compare(report, polygon, field)]
                );
                Assert.True(verdict.Holds, verdict.ToString());
            }
        });

    [Fact]
    public void Problems_solved_together_keep_their_own_probes_and_tolerances()
    {
        var wedge = Wedges.Of("DN", 270);
        Point[] probes = [(0.3, 0.2), (-0.2, 0.1), (-0.1, -0.3)];
        var reports = Bem.SolveAll([
                Fields.Linear.On(wedge) with
                {
                    Tolerance = 1e-2,
                    Probes = [probes[0]],
                },
                Fields.Wave.On(wedge) with
                {
                    Tolerance = 1e-11,
                    Probes = [probes[2], probes[1]],
                },
                Fields.Wave.On(wedge) with
                {
                    Tolerance = 1e-18,
                    Probes = [],
                },
            ])
            .Ok();

        Assert.Equal(
            [probes[0], probes[2], probes[1]],
            reports.SelectMany(report => report.Probes).Select(probe => probe.At)
        );
        Assert.Equal([true, true, false], reports.Select(report => report.Converged));
        Expect.Near(
            [Fields.Wave.Value(probes[2]), Fields.Wave.Value(probes[1])],
            reports[1].Probes.Select(probe => probe.Value),
            1e-11
        );
    }

    [Fact]
    public void Problems_of_different_shapes_cannot_be_solved_together()
    {
        Assert.NotEmpty(Bem.SolveAll([Motz.Problem, Fields.Wave.On(Wedges.Of("DD", 90))]).Kinds());
        Assert.Empty(Bem.SolveAll([]).Ok());
    }

    [Fact]
    public void Progress_is_told_of_each_system_in_turn()
    {
        var (steps, sizes) = (new List<SolveProgress>(), new List<int>());
        var report = Motz.Problem.Solved(
            new()
            {
                Progress = steps.Add,
                Solver = (system, cancellation) =>
                {
                    sizes.Add(system.Unknowns);
                    return Solvers.Dense(system, cancellation);
                },
            }
        );
        Assert.Equal(Enumerable.Range(1, sizes.Count), steps.Select(step => step.Step));
        Assert.Equal(sizes, steps.Select(step => step.Unknowns));
        Assert.Null(steps[0].EstimatedError);
        Assert.Contains(report.Unknowns, sizes);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void A_solve_stops_at_the_step_where_it_is_cancelled(int step)
    {
        using var source = new CancellationTokenSource();
        var last = 0;
        var result = Bem.Solve(
            Motz.Problem with
            {
                Tolerance = 1e-18,
            },
            new()
            {
                Cancellation = source.Token,
                Progress = progress =>
                {
                    if ((last = progress.Step) == step)
                        source.Cancel();
                },
            }
        );
        Assert.Equal([FaultKind.Cancelled], result.Kinds());
        Assert.Equal(step, last);
    }

    [Fact]
    public void A_tolerance_below_rounding_gives_the_best_answer_and_says_so()
    {
        var report = (Motz.Problem with { Tolerance = 1e-18 }).Solved();
        Assert.False(report.Converged);
        Assert.Contains("rounding", report.Reason);
        Assert.InRange(report.EstimatedError!.Value, 1e-18, 1e-11);
        Expect.Near(Motz.Flux, report.Flux["drive"], 1e-12 * Motz.Flux);
    }

    [Fact]
    public void A_jump_within_a_side_is_not_called_converged_and_its_place_is_named()
    {
        var report = Problem
            .Of(Shape.Rectangle((0, 0), (1, 1)).Value((x, y) => Math.Atan2(Math.Abs(y), x - 0.3)))
            .Solved();
        Assert.False(report.Converged);
        Assert.Contains("(0.3, ", report.Reason);
        Expect.Near(Math.PI / 4, Field.Of(report.Solution).At((0.8, 0.5)).Ok().Value, 1e-4);
    }

    [Fact]
    public void A_fixed_mesh_makes_no_promise()
    {
        var report = (Motz.Problem with { Mesh = new(ElementKind.Constant, 0.2) }).Solved();
        Assert.Equal((null, null, null), (report.Converged, report.EstimatedError, report.Reason));
    }
}
