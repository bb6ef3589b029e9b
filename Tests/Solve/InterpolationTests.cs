using MathNet.Numerics.LinearAlgebra;

namespace HybridBem.Tests;

public class InterpolationTests
{
    private static readonly double[] Tolerances = [1e-6, 1e-9, 1e-12, 1e-14, 1e-15];

    [Theory, InlineData(300, 80), InlineData(601, 163), InlineData(1000, 250), InlineData(150, 201)]
    public void A_log_kernel_is_compressed_to_the_tolerance(int rows, int columns)
    {
        var samples = LogKernel(rows, columns);
        foreach (var tolerance in Tolerances)
        {
            var interpolation = Interpolation.Of(InBands(samples.ToBlock()), tolerance);
            Assert.InRange(Remainder(samples, interpolation).Largest(), 0, 2 * tolerance + 1e-14);
            Assert.InRange(interpolation.Weights.ToMathNet().Largest(), 0, 4);
        }
    }

    [Theory, InlineData(400, 100), InlineData(110, 100), InlineData(90, 130)]
    public void The_rank_of_a_graded_matrix_is_near_the_least_possible(int rows, int columns)
    {
        // The singular values fall by a decade every four.
        var values = Matrix<double>.Build.DenseDiagonal(90, 90, k => Math.Pow(10, -k / 4.0));
        var samples = Orthonormal(rows, 90, 1) * values * Orthonormal(columns, 90, 2).Transpose();
        foreach (var tolerance in Tolerances)
        {
            var interpolation = Interpolation.Of(InBands(samples.ToBlock()), tolerance);
            Assert.InRange(Remainder(samples, interpolation).ColumnNorms(2).Maximum(), 0, 2 * tolerance);
            Assert.InRange(interpolation.Skeleton.Length + 4 * Math.Log10(tolerance), -4, 4);
        }
    }

    [Fact]
    public void A_sketch_misses_no_column_that_lives_in_a_single_row()
    {
        for (var columns = 1; columns < 200; columns += 3)
        {
            var samples = new Block(700, columns);
            for (var j = 0; j < columns; j++)
                samples[(37 * j + columns) % 700, j] = j % 2 == 0 ? 1 : 3e-10;
            Assert.Empty(Interpolation.Of(InBands(samples), 1e-10).Redundant);
        }
    }

    [Fact]
    public void An_exact_rank_is_found_at_every_small_size()
    {
        foreach (var rows in Enumerable.Range(1, 20).Append(100))
            for (var columns = 1; columns <= 20; columns++)
            {
                var samples =
                    DenseSamples.Random(rows, 5, 1).ToMathNet() * DenseSamples.Random(5, columns, 2).ToMathNet();
                var interpolation = Interpolation.Of(InBands(samples.ToBlock()), 1e-13);
                Assert.Equal(Math.Min(5, Math.Min(rows, columns)), interpolation.Skeleton.Length);
                Assert.InRange(Remainder(samples, interpolation).Largest(), 0, 1e-13);
            }
    }

    [Theory, InlineData(1000), InlineData(200)]
    public void Samples_of_low_rank_are_still_compressed_at_a_tolerance_below_rounding(int rows)
    {
        var samples =
            Orthonormal(rows, 60, 1)
            * Matrix<double>.Build.DenseDiagonal(60, 60, k => Math.Pow(0.6, k))
            * Orthonormal(250, 60, 2).Transpose();
        Assert.InRange(Interpolation.Of(InBands(samples.ToBlock()), 0).Skeleton.Length, 60, samples.ColumnCount / 2);
    }

    [Theory, InlineData(0, 0), InlineData(0, 5), InlineData(500, 0), InlineData(500, 5), InlineData(5, 5)]
    public void Nothing_needs_no_skeleton(int rows, int columns)
    {
        var interpolation = Interpolation.Of(InBands(new(rows, columns)), 0);
        Assert.Empty(interpolation.Skeleton);
        Assert.Equal(Enumerable.Range(0, columns), interpolation.Redundant);
        Assert.Equal((0, columns), (interpolation.Weights.Rows, interpolation.Weights.Columns));
    }

    [Theory, InlineData(0), InlineData(511), InlineData(512), InlineData(1024), InlineData(1300)]
    public void Wide_samples_come_in_short_bands_that_hold_every_row_once(int neighbours)
    {
        var samples = Samples.Of(
            [.. Enumerable.Range(0, 4000)],
            [.. Enumerable.Range(1, neighbours)],
            (some, band) =>
            {
                for (var i = 0; i < some.Length; i++)
                    band[i, 7] += some[i];
            },
            1,
            (index, terms) => terms[0] += new Point(-1, -index)
        );
        var bands = samples.Bands.Select(band => band.Column(7).ToArray()).ToArray();
        Assert.All(bands, band => Assert.InRange(band.Length, 1, 514));
        Assert.Equal([.. Enumerable.Range(1, neighbours), -1, -7], bands.SelectMany(band => band));
        Assert.Equal(neighbours + 2, samples.Rows);
    }

    private static Samples InBands(Block block) =>
        new(
            block.Rows,
            block.Columns,
            Enumerable
                .Range(0, block.Rows)
                .Chunk(70)
                .Select(rows => block.Slice(rows[0], 0, rows.Length, block.Columns))
        );

    /// <summary>Sources on a wavy ring, seen from a spiral of targets that starts close by.</summary>
    private static Matrix<double> LogKernel(int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, (i, j) =>
        {
            var (target, angle) = (1.6 + 2.0 * i / rows, Math.Tau * j / columns);
            var source = 1 + 0.2 * Math.Cos(3 * angle);
            return Math.Log(target * target + source * source - 2 * target * source * Math.Cos(2.4 * i - angle)) / 2;
        });

    private static Matrix<double> Orthonormal(int rows, int columns, int seed) =>
        DenseSamples.Random(rows, columns, seed).ToMathNet().QR().Q;

    private static Matrix<double> Remainder(Matrix<double> samples, Interpolation interpolation)
    {
        var (skeleton, redundant, weights) = interpolation;
        Assert.Equal(Enumerable.Range(0, samples.ColumnCount), skeleton.Concat(redundant).Order());
        return Matrix<double>.Build.Dense(samples.RowCount, redundant.Length, (i, j) =>
            samples[i, redundant[j]] - skeleton.Select((column, k) => samples[i, column] * weights[k, j]).Sum()
        );
    }
}
