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
    public void The_functions_own_exception_comes_out() =>
        Assert.Throws<DivideByZeroException>(() => Sweep.Over([2, 1, 0], k => 2 / k));
}
