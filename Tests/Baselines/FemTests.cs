using LanguageExt;

namespace HybridBem.Tests;

public class FemTests
{
    [Fact, Trait("Category", "Paper")]
    public void The_papers_finest_grid_misses_the_Motz_flux_by_its_three_per_cent_unless_reactions_are_summed()
    {
        var solution = Fem.Solve(Motz.Problem, 600, 600).ThrowIfFail();
        static double PerCent(Fin<double> flux) => 100 * Math.Abs(-flux.ThrowIfFail() / Motz.Flux - 1);
        Assert.Equal(361_201, solution.Nodes);
        Assert.Equal(3.19, PerCent(solution.TrapezoidFlux("ground")), 0.005);
        Assert.Equal(0.040, PerCent(solution.ReactionFlux("ground")), 0.0005);
        Assert.Equal(
            0,
            solution.ReactionFlux("ground").ThrowIfFail() + solution.ReactionFlux("drive").ThrowIfFail(),
            1e-7
        );
    }

    [Theory, InlineData(1, 1), InlineData(1, 40), InlineData(33, 2), InlineData(17, 23)]
    public void A_bilinear_solution_is_exact_with_any_mix_of_conditions(int columns, int rows)
    {
        // u = 1 + 2x - y + 3xy on [1, 3] × [-1, 0.5], with k = 2.
        const string U = "1 + 2*x - y + 3*x*y";
        (Shape Shape, string Flux, double Total)[] sides =
        [
            (Shape.Polyline((1, -1), (1.37, -1), (3, -1)), "-2*(3*x - 1)", -20),
            (Shape.Polyline((3, 0.5), (3, -1)), "2*(2 + 3*y)", 3.75),
            (Shape.Polyline((3, 0.5), (1, 0.5)), "2*(3*x - 1)", 20),
            (Shape.Polyline((1, -1), (1, 0.5)), "-2*(2 + 3*y)", -3.75),
        ];
        for (var held = 0; held < 16; held++)
        {
            var boundaries = sides.Select(
                (side, k) => ((held >> k) % 2 == 1 ? side.Shape.Value(U) : side.Shape.Flux(side.Flux)).Named($"{k}")
            );
            var problem = new Problem([.. boundaries]) { Regions = [new((2, 0), Conductivity: 2)] };
            var solution = Fem.Solve(problem, columns, rows).ThrowIfFail();
            var mean = held == 0 ? 3.75 : 0;
            Assert.InRange(LargestError(solution, (x, y) => 1 + 2 * x - y + 3 * x * y - mean), 0, 1e-10);
            for (var k = 0; k < 4; k++)
                Assert.Equal(sides[k].Total, solution.TrapezoidFlux($"{k}").ThrowIfFail(), 1e-9);
            Assert.Equal(0, Enumerable.Range(0, 4).Sum(k => solution.ReactionFlux($"{k}").ThrowIfFail()), 1e-9);
        }
    }

    [Fact]
    public void Sides_that_share_a_held_node_each_get_their_own_reaction()
    {
        var problem = Problem.Of(
            Shape.Polyline((0, 0), (2, 0)).Value("x + 3*y").Named("bottom"),
            Shape.Polyline((2, 0), (2, 1), (0, 1), (0, 0)).Value("x + 3*y")
        );
        Assert.Equal(
            -6,
            Fem.Solve(problem, 3, 5).Bind(solution => solution.ReactionFlux("bottom")).ThrowIfFail(),
            1e-12
        );
    }

    [Fact]
    public void A_smooth_solution_with_a_source_converges_at_second_order()
    {
        static double U(double x, double y) => Math.Exp(x) * Math.Sin(y) - x * x;
        var problem = Problem.Of(
            Shape.Polyline((0, 1), (0, 0), (1, 0), (1, 1)).Value(U),
            Shape.Polyline((1, 1), (0, 1)).Flux("exp(x) * cos(y)")
        ) with
        {
            Regions = [new((0.5, 0.5), Source: 2)],
        };
        double Error(int count) => LargestError(Fem.Solve(problem, count, 2 * count).ThrowIfFail(), U);
        Assert.InRange(Error(20) / Error(40), 3.9, 4.1);
    }

    [Fact]
    public void The_bits_are_the_same_on_one_thread()
    {
        static double[] Values() => Fem.Solve(Motz.Problem, 90, 70).ThrowIfFail().Values.Entries.ToArray();
        Assert.Equal(Threads.Serially(Values), Values());
    }

    [Fact]
    public void What_the_grid_cannot_hold_is_refused()
    {
        var square = Shape.Rectangle((0, 0), (1, 1));
        Problem[] problems =
        [
            Problem.Of(Shape.Polygon((0, 0), (1, 0), (0, 1)).Value(0)),
            Problem.Of(Shape.Circle((0, 0), 1).Value(0)),
            Problem.Of(square.Robin(1, 0)),
            Problem.Of(square.Value(0), Shape.Strip((0.5, 0.5), 0.5).Value(1)),
            Problem.Of(square.Value(0)) with
            {
                Regions = [Region.Unbounded()],
            },
        ];
        Assert.All(problems, problem => Assert.Equal(FaultKind.Unsupported, FaultOf(Fem.Solve(problem, 4, 4)).Kind));
        Assert.Equal(new Point(0, 0), FaultOf(Fem.Solve(Motz.Problem, 5, 4)).At);
        Assert.Equal(FaultKind.InvalidValue, FaultOf(Fem.Solve(Motz.Problem, 0, 4)).Kind);
        Assert.Equal(FaultKind.Limit, FaultOf(Fem.Solve(Motz.Problem, int.MaxValue, int.MaxValue)).Kind);
        Assert.Equal(FaultKind.NotFinite, FaultOf(Fem.Solve(Problem.Of(square.Value("1 / (x - 0.25)")), 4, 4)).Kind);
        Assert.Contains(
            "\"ground\"",
            FaultOf(Fem.Solve(Motz.Problem, 2, 2).Bind(fem => fem.ReactionFlux("grund"))).Message
        );
    }

    private static Fault FaultOf<T>(Fin<T> result) => Assert.Single(result.Match(_ => [], Fault.In));

    private static double LargestError(FemSolution solution, Func<double, double, double> exact) =>
        Matrix
            .Of(solution.Values.Rows, solution.Values.Columns, (i, j) =>
                solution.Values[i, j] - exact(solution.Node(i, j).X, solution.Node(i, j).Y)
            )
            .ToMathNet()
            .Largest();
}
