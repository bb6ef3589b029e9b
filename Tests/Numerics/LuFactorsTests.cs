using MathNet.Numerics.LinearAlgebra;

namespace HybridBem.Tests;

public class LuFactorsTests
{
    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Factors_and_solutions_agree_with_MathNet(int bits)
    {
        foreach (var order in Enumerable.Range(1, 60).Concat([150, 192, 193, 250, 401]))
        {
            var a = DenseSamples.Random(order, order, order);
            var matrix = a.ToMathNet();
            var (oracle, lu) = (matrix.LU(), new LuFactors(a, Microkernel.OfWidth(bits)));
            Assert.False(lu.IsSingular);
            Assert.InRange((a.ToMathNet().UpperTriangle() - oracle.U).Largest(), 0, 1e-13 * order);
            Assert.InRange((a.ToMathNet() - oracle.L).StrictlyLowerTriangle().Largest(), 0, 1e-13 * order);
            foreach (var columns in (int[])[1, 3, order == 150 ? 300 : 11])
            {
                var x = DenseSamples.Random(order, columns, 7);
                var b = x.ToMathNet();
                lu.Solve(x);
                Assert.InRange((matrix * x.ToMathNet() - b).Largest() / x.ToMathNet().Largest(), 0, 1e-15 * order);
            }
        }
    }

    [Fact]
    public void A_large_solve_is_backward_stable_and_has_the_same_bits_on_one_thread()
    {
        const int Order = 1100;
        static Matrix<double> Solve()
        {
            var x = DenseSamples.Random(Order, 140, 2);
            LuFactors.InPlace(DenseSamples.Random(Order, Order, 1)).Solve(x);
            return x.ToMathNet();
        }
        var x = Solve();
        var residual =
            DenseSamples.Random(Order, Order, 1).ToMathNet() * x.Column(139)
            - DenseSamples.Random(Order, 140, 2).ToMathNet().Column(139);
        Assert.InRange(residual.L2Norm() / x.Column(139).L2Norm(), 0, 1e-15 * Order);
        Assert.Equal(Threads.Serially(Solve), x);
    }

    [Fact]
    public void The_condition_estimate_is_close_above_the_truth()
    {
        var random = Enumerable.Range(1, 60).Select(order => DenseSamples.Random(order, order, order).ToMathNet());
        foreach (var a in random.Append(Matrix<double>.Build.Dense(8, 8, (i, j) => 1.0 / (i + j + 1))))
        {
            var exact = 1 / (a.L1Norm() * a.Inverse().L1Norm());
            Assert.InRange(LuFactors.Of(Matrix.Of(a)).ReciprocalCondition() / exact, 0.9999, 3);
        }
    }

    [Theory, InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void An_entry_that_is_not_finite_makes_the_matrix_singular_wherever_it_is(double entry)
    {
        for (var k = 0; k < 30 * 30; k++)
            Assert.True(
                LuFactors
                    .Of(Matrix.Of(30, 30, (i, j) => i + 30 * j == k ? entry
                            : i == j ? 1
                            : 0))
                    .IsSingular
            );
    }

    [Fact]
    public void A_zero_column_is_singular_and_infinitely_ill_conditioned()
    {
        var a = DenseSamples.Random(40, 40, 1);
        a.Column(17).Clear();
        var lu = LuFactors.InPlace(a);
        Assert.True(lu.IsSingular);
        Assert.Equal(0, lu.ReciprocalCondition());
    }

    [Fact]
    public void An_empty_matrix_is_regular()
    {
        var lu = LuFactors.InPlace(new Block(0, 0));
        lu.Solve(new Block(0, 3));
        Assert.False(lu.IsSingular);
    }

    [Fact]
    public void Factoring_a_matrix_leaves_it_alone()
    {
        var a = Matrix.Of(2, 2, (i, j) => 1 + i + 2 * j);
        LuFactors.Of(a);
        Assert.Equal([1.0, 2, 3, 4], a.Entries.ToArray());
    }

    [Fact]
    public void A_cancelled_token_stops_the_factoring() =>
        Assert.Throws<OperationCanceledException>(() => LuFactors.InPlace(new Block(300, 300), new(canceled: true)));
}
