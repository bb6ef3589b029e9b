using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>The matrix product. How it is cut up depends on the sizes alone, so threads never change its bits.</summary>
internal static class Gemm
{
    /// <summary>A rough cost of one multiply-add, in nanoseconds.</summary>
    public const double Cost = 0.05;

    /// <summary>The most columns of C in one task. Each task packs its own copy of A.</summary>
    private const int TaskColumns = 1024;

    /// <summary>C -= A B. C may share no entry with A or B.</summary>
    public static void Subtract(Block c, Block a, Block b) => Subtract(c, a, b, Microkernel.Best);

    /// <summary>C -= A B, by the given kernel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Block c, Block a, Block b, Microkernel kernel)
    {
        if (a.Rows != c.Rows || b.Columns != c.Columns || a.Columns != b.Rows)
            throw new ArgumentException("The blocks' sizes don't match.");
        if (c.Rows == 0 || c.Columns == 0 || a.Columns == 0)
            return;
        if (c.Columns <= 2)
            for (var j = 0; j < c.Columns; j++)
                Vectors.SubtractProduct(c.Column(j), a, b.Column(j));
        else if (c.Rows <= Microkernel.MaxRows && c.Columns <= TaskColumns && a.Columns <= Microkernel.MaxDepth)
            kernel.Subtract(c, a, b);
        else
            InTasks(c, a, b, kernel);
    }

    private static void InTasks(Block c, Block a, Block b, Microkernel kernel)
    {
        var height = EvenShare(c.Rows, Microkernel.MaxRows, multiple: 24);
        var width = EvenShare(c.Columns, TaskColumns, Microkernel.TileColumns);
        var depth = EvenShare(a.Columns, Microkernel.MaxDepth, multiple: 1);
        var down = Pieces(c.Rows, height);
        Threads.For(down * Pieces(c.Columns, width), Cost * c.Rows * c.Columns * a.Columns, task =>
        {
            var (i, j) = (task % down * height, task / down * width);
            var (rows, columns) = (Math.Min(height, c.Rows - i), Math.Min(width, c.Columns - j));
            for (var k = 0; k < a.Columns; k += depth)
            {
                var inner = Math.Min(depth, a.Columns - k);
                kernel.Subtract(
                    c.Slice(i, j, rows, columns),
                    a.Slice(i, k, rows, inner),
                    b.Slice(k, j, inner, columns)
                );
            }
        });
    }

    /// <summary>How many pieces of this size cover a length.</summary>
    public static int Pieces(int length, int size) => (length + size - 1) / size;

    /// <summary>The size that cuts a length into the fewest pieces of at most <paramref name="most"/>, nearly equal.</summary>
    private static int EvenShare(int length, int most, int multiple) =>
        Pieces(Pieces(length, Pieces(length, most)), multiple) * multiple;
}
