namespace HybridBem.Tests;

public class GemmTests
{
    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Products_agree_with_MathNet_at_every_small_size(int bits)
    {
        for (var rows = 1; rows <= 50; rows++)
        for (var columns = 1; columns <= 9; columns++)
            foreach (var depth in (int[])[1, 2, 4, 7])
                Check(rows, columns, depth, bits);
    }

    [Theory, InlineData(128), InlineData(256), InlineData(512)]
    public void Products_agree_with_MathNet_across_cache_blocks(int bits)
    {
        Check(144, 8, 256, bits);
        Check(145, 7, 257, bits);
        Check(301, 53, 530, bits);
        Check(29, 2051, 11, bits);
        Check(1003, 1, 301, bits);
    }

    [Theory, InlineData(0, 5, 5), InlineData(5, 0, 5), InlineData(5, 5, 0), InlineData(0, 0, 0)]
    public void An_empty_product_changes_nothing(int rows, int columns, int depth)
    {
        var c = DenseSamples.Random(5, 5, 1);
        Gemm.Subtract(c.Slice(5 - rows, 5 - columns, rows, columns), new(rows, depth), new(depth, columns));
        Assert.Equal(DenseSamples.Random(5, 5, 1).ToMathNet(), c.ToMathNet());
    }

    [Fact]
    public void Sizes_that_would_reach_outside_a_block_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Gemm.Subtract(new(4, 4), new(4, 3), new(4, 4)));
        Assert.Throws<ArgumentException>(() => new Block(4, 4).Slice(2, 0, 3, 1));
        Assert.Throws<ArgumentException>(() => new Block(new double[5], 2, 3));
    }

    [Fact]
    public void Copies_and_transposes_have_entries_of_their_own()
    {
        var block = DenseSamples.Random(37, 70, 1);
        var (expected, copy, transpose) = (block.ToMathNet(), block.Copy(), block.Transposed());
        block[3, 4] = 9;
        Assert.Equal(expected, copy.ToMathNet());
        Assert.Equal(expected.Transpose(), transpose.ToMathNet());
    }

    /// <summary>C lies inside a larger block, whose other entries must stay as they are.</summary>
    private static void Check(int rows, int columns, int depth, int bits)
    {
        var (a, b) = (DenseSamples.Random(rows, depth, 1), DenseSamples.Random(depth, columns, 2));
        var frame = DenseSamples.Random(rows + 2, columns + 2, 3);
        var (c, expected) = (frame.Slice(1, 1, rows, columns), frame.ToMathNet());
        expected.SetSubMatrix(1, 1, c.ToMathNet() - a.ToMathNet() * b.ToMathNet());
        Gemm.Subtract(c, a, b, Microkernel.OfWidth(bits));
        var error = (frame.ToMathNet() - expected).Largest();
        Assert.True(error < 1e-15 * depth, $"{rows} × {columns} × {depth}: {error}");
    }
}
