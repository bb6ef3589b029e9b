using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>
/// Gaussian elimination with partial pivoting, in place: P A = L U. Step k swaps rows k and <c>pivots[k]</c>.
/// </summary>
internal sealed class Elimination(Block a, int[] pivots, Microkernel kernel, CancellationToken cancellation)
{
    /// <summary>The columns in a panel, and in each task that applies one.</summary>
    private const int Panel = 192;

    /// <summary>
    /// Factors panel after panel. The task that updates the next panel goes on to factor it while the other threads
    /// update the rest, so none waits for that narrow, serial work.
    /// </summary>
    public void Run()
    {
        var panels = Gemm.Pieces(a.Rows, Panel);
        Factor(0, End(0));
        for (var done = 0; done < panels - 1; done++)
            Advance(done, panels);
        Threads.For(panels - 1, 0.5 * a.Rows * a.Rows, panel =>
            Swap(a.Slice(0, panel * Panel, a.Rows, Panel), pivots, End(panel), a.Rows)
        );
    }

    /// <summary>Makes the swaps of steps <paramref name="from"/> up to <paramref name="to"/> in every column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Swap(in Block block, int[] pivots, int from, int to)
    {
        const int Band = 16;
        if (block.Columns == 0 || from == to)
            return;
        nint stride = block.Stride;
        fixed (double* entries = &block[0, 0])
            for (var j = 0; j < block.Columns; j += Band)
            for (var k = from; k < to; k++)
            {
                nint offset = pivots[k] - k;
                var entry = entries + j * stride + k;
                for (var left = offset == 0 ? 0 : Math.Min(Band, block.Columns - j); left > 0; left--, entry += stride)
                    (*entry, entry[offset]) = (entry[offset], *entry);
            }
    }

    private int End(int panel) => Math.Min((panel + 1) * Panel, a.Rows);

    private void Advance(int done, int panels)
    {
        var left = a.Rows - End(done);
        Threads.For(panels - done - 1, Gemm.Cost * Panel * left * left, task =>
        {
            var panel = done + 1 + task;
            Update(done * Panel, End(done), panel * Panel, End(panel));
            if (task == 0)
                Factor(panel * Panel, End(panel));
        });
    }

    /// <summary>Factors these columns, to which all earlier steps have been applied, by halves.</summary>
    private void Factor(int from, int to)
    {
        cancellation.ThrowIfCancellationRequested();
        if (to - from <= Triangular.Leaf)
        {
            FactorLeaf(from, to);
            return;
        }
        var middle = from + Triangular.Half(to - from);
        Factor(from, middle);
        Update(from, middle, middle, to);
        Factor(middle, to);
        Swap(a.Slice(0, from, a.Rows, middle - from), pivots, middle, to);
    }

    /// <summary>Applies a range of steps to a range of later columns.</summary>
    private void Update(int from, int to, int firstColumn, int endColumn)
    {
        cancellation.ThrowIfCancellationRequested();
        var (steps, below, columns) = (to - from, a.Rows - to, endColumn - firstColumn);
        var u = a.Slice(from, firstColumn, steps, columns);
        Swap(a.Slice(0, firstColumn, a.Rows, columns), pivots, from, to);
        Triangular.SolveUnitLower(a.Slice(from, from, steps, steps), u, kernel);
        Gemm.Subtract(a.Slice(to, firstColumn, below, columns), a.Slice(to, from, below, steps), u, kernel);
    }

    /// <summary>Left-looking: each column takes all of the leaf's earlier steps at once, then finds its pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorLeaf(int from, int to)
    {
        var leaf = a.Slice(from, from, a.Rows - from, to - from);
        for (var j = 0; j < leaf.Columns; j++)
        {
            var column = leaf.Column(j);
            for (var k = 0; k < j; k++)
            for (var i = k + 1; i < j; i++)
                column[i] = double.MultiplyAddEstimate(leaf[i, k], -column[k], column[i]);
            Vectors.SubtractProduct(column[j..], leaf.Slice(j, 0, leaf.Rows - j, j), column[..j]);
            var pivot = j + Vectors.IndexOfLargest(column[j..]);
            pivots[from + j] = from + pivot;
            for (var k = 0; k < leaf.Columns; k++)
                (leaf[j, k], leaf[pivot, k]) = (leaf[pivot, k], leaf[j, k]);
            if (column[j] != 0)
                Vectors.Divide(column[(j + 1)..], column[j]);
        }
    }
}
