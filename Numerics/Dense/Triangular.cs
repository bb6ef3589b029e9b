using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>Triangular solves in place, halved again and again so that nearly all the work is <see cref="Gemm"/>.</summary>
internal static class Triangular
{
    /// <summary>The order at which halving stops.</summary>
    public const int Leaf = 12;

    /// <summary>About half of an order above <see cref="Leaf"/>, in whole leaves, which are whole tiles too.</summary>
    public static int Half(int order) => Gemm.Pieces(order, Leaf) / 2 * Leaf;

    /// <summary>B ← L⁻¹ B, where L has ones on its diagonal and the entries of <paramref name="l"/> below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveUnitLower(in Block l, in Block b, Microkernel kernel)
    {
        if (l.Rows <= Leaf)
        {
            Substitute(l, b, upper: false);
            return;
        }
        int half = Half(l.Rows),
            rest = l.Rows - half;
        Block top = b.Slice(0, 0, half, b.Columns),
            bottom = b.Slice(half, 0, rest, b.Columns);
        SolveUnitLower(l.Slice(0, 0, half, half), top, kernel);
        Gemm.Subtract(bottom, l.Slice(half, 0, rest, half), top, kernel);
        SolveUnitLower(l.Slice(half, half, rest, rest), bottom, kernel);
    }

    /// <summary>B ← U⁻¹ B, where U has the entries of <paramref name="u"/> on and above its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveUpper(in Block u, in Block b, Microkernel kernel)
    {
        if (u.Rows <= Leaf)
        {
            Substitute(u, b, upper: true);
            return;
        }
        int half = Half(u.Rows),
            rest = u.Rows - half;
        Block top = b.Slice(0, 0, half, b.Columns),
            bottom = b.Slice(half, 0, rest, b.Columns);
        SolveUpper(u.Slice(half, half, rest, rest), bottom, kernel);
        Gemm.Subtract(top, u.Slice(0, half, half, rest), bottom, kernel);
        SolveUpper(u.Slice(0, 0, half, half), top, kernel);
    }

    /// <summary>Substitution on a few columns at once, transposed so that each of their rows fills two registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Substitute(in Block triangle, in Block b, bool upper)
    {
        int order = b.Rows,
            lanes = Vector<double>.Count,
            width = 2 * lanes;
        if (order == 0 || b.Columns == 0)
            return;
        var rows = stackalloc double[Leaf * width];
        nint stride = triangle.Stride;
        fixed (
            double* t = &triangle[0, 0],
                entries = &b[0, 0]
        )
            for (var first = 0; first < b.Columns; first += width)
            {
                var count = Math.Min(width, b.Columns - first);
                var columns = entries + (nint)first * b.Stride;
                Copy(columns, b.Stride, 1, rows, 1, width, count, order);
                for (var step = 0; step < order; step++)
                {
                    var k = upper ? order - 1 - step : step;
                    var column = t + k * stride;
                    Vector<double> left = Vector.Load(rows + k * width),
                        right = Vector.Load(rows + k * width + lanes);
                    if (upper)
                    {
                        (left /= column[k]).Store(rows + k * width);
                        (right /= column[k]).Store(rows + k * width + lanes);
                    }
                    left = -left;
                    right = -right;
                    for (nint i = upper ? 0 : k + 1, end = upper ? k : order; i < end; i++)
                    {
                        var factor = new Vector<double>(column[i]);
                        var row = rows + i * width;
                        Vector.MultiplyAddEstimate(factor, left, Vector.Load(row)).Store(row);
                        Vector.MultiplyAddEstimate(factor, right, Vector.Load(row + lanes)).Store(row + lanes);
                    }
                }
                Copy(rows, 1, width, columns, b.Stride, 1, count, order);
            }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Copy(
        double* from,
        nint fromColumn,
        nint fromRow,
        double* to,
        nint toColumn,
        nint toRow,
        int columns,
        nint rows
    )
    {
        for (var j = 0; j < columns; j++, from += fromColumn, to += toColumn)
        for (nint i = 0; i < rows; i++)
            to[i * toRow] = from[i * fromRow];
    }
}
