namespace HybridBem.Tests;

public class SweepTests
{
    [Fact]
    public void Results_keep_their_order_though_the_first_ends_last()
    {
        var squares = Sweep.Over(Enumerable.Range(0, 50), k =>
        {
            Thread.Sleep(k == 0 ? 30 : 0);
            return k * k;
        });
        Assert.Equal(Enumerable.Range(0, 50).Select(k => k * k), squares);
    }

    [Fact]
    public void A_collection_expression_is_swept_whole_and_nothing_gives_nothing()
    {
        Assert.Equal<double>([2, 3], Sweep.Over([4.0, 9.0], Math.Sqrt));
        Assert.Empty(Sweep.Over(Array.Empty<double>(), Math.Sqrt));
    }

    [Fact]
    public void Progress_comes_in_order()
    {
        var told = new List<int>();
        Sweep.Over(
            Enumerable.Range(0, 50),
            k =>
            {
                Thread.Sleep(k == 0 ? 30 : 0);
                return k;
            },
            told.Add
        );
        Assert.Equal(Enumerable.Range(0, 50), told);
    }

    [Fact]
    public void Steps_are_round_and_a_grid_s_last_axis_runs_fastest()
    {
        Assert.Equal<double>([0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0, -0.05], Sweep.Steps(0.3, -0.05, 8));
        Assert.Equal<double>([2], Sweep.Steps(2, 3, 1));
        Assert.Equal(["ax", "ay", "bx", "by"], Sweep.Grid("ab", "xy").Select(point => string.Concat(point)));
    }

    [Fact]
    public void A_problem_that_fails_stops_no_other()
    {
        var reports = Sweep.Solve([-1.0, 2], radius => Problem.Of(Shape.Circle((0, 0), radius).Value(1)));
        Assert.Equal([false, true], reports.Select(report => report.IsSucc));
    }

    [Fact]
    public void The_functions_own_exception_comes_out() =>
        Assert.Throws<DivideByZeroException>(() => Sweep.Over([2, 1, 0], k => 2 / k));
}
