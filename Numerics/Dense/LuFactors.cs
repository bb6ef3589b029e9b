using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>The factors P A = L U of a square matrix. A singular matrix factors too: ask <see cref="IsSingular"/>.</summary>
internal sealed class LuFactors
{
    /// <summary>The right-hand sides in one task.</summary>
    private const int TaskColumns = 128;

    /// <summary>A backward error that the rounding of a stable solve, and of its measuring, accounts for.</summary>
    private const double StableError = 2e-15;

    private readonly Block factors;
    private readonly int[] pivots;
    private readonly int[] sources;
    private readonly Microkernel kernel;
    private readonly double norm;

    /// <summary>Overwrites a block with its factors, by the given kernel.</summary>
    public LuFactors(Block a, Microkernel kernel, CancellationToken cancellation = default)
    {
        if (a.Rows != a.Columns)
            throw new ArgumentException("The matrix isn't square.", nameof(a));
        (factors, pivots, this.kernel) = (a, new int[a.Rows], kernel);
        for (var j = 0; j < Order; j++)
            norm = Math.Max(norm, Vectors.OneNorm(a.Column(j)));
        new Elimination(a, pivots, kernel, cancellation).Run();
        sources = new int[Order];
        for (var k = 0; k < Order; k++)
            sources[k] = k;
        for (var k = 0; k < Order; k++)
        {
            (sources[k], sources[pivots[k]]) = (sources[pivots[k]], sources[k]);
            IsSingular |= a[k, k] == 0 || !double.IsFinite(a[k, k]);
        }
    }

    /// <summary>The number of rows, and of columns.</summary>
    public int Order => factors.Rows;

    /// <summary>Whether a pivot is zero or not finite.</summary>
    public bool IsSingular { get; }

    /// <summary>Factors a private copy.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static LuFactors Of(Matrix a, CancellationToken cancellation = default) =>
        InPlace(new Block(a.Entries.ToArray(), a.Rows, a.Columns), cancellation);

    /// <summary>Overwrites a block with its factors, and keeps it.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static LuFactors InPlace(Block a, CancellationToken cancellation = default) =>
        new(a, Microkernel.Best, cancellation);

    /// <summary>B ← A⁻¹ B. Several threads may solve with the same factors at once.</summary>
    public void Solve(Block rightHandSides)
    {
        using var room = Scratch.Of(rightHandSides);
        Solve(room.Block, rightHandSides);
    }

    /// <summary>X ← A⁻¹ B, where the two share no entry.</summary>
    public void Solve(Block rightHandSides, Block solutions)
    {
        if (rightHandSides.Rows != Order || (solutions.Rows, solutions.Columns) != (Order, rightHandSides.Columns))
            throw new ArgumentException("The right-hand sides don't match the matrix.", nameof(rightHandSides));
        var tasks = Gemm.Pieces(solutions.Columns, TaskColumns);
        Threads.For(tasks, Gemm.Cost * Order * Order * solutions.Columns, task =>
        {
            var (first, count) = (task * TaskColumns, Math.Min(TaskColumns, solutions.Columns - task * TaskColumns));
            var x = solutions.Slice(0, first, Order, count);
            Gather(rightHandSides.Slice(0, first, Order, count), x);
            Triangular.SolveUnitLower(factors, x, kernel);
            Triangular.SolveUpper(factors, x, kernel);
        });
    }

    /// <summary>Up to two steps of iterative refinement of the solution of [A, B], which win back the digits that growth took.</summary>
    public void Improve(Block x, Block augmented)
    {
        for (var step = 0; step < 2 && !(BackwardError(x, augmented) < StableError); step++)
        {
            using var room = Scratch.Of(augmented.Slice(0, Order, Order, x.Columns));
            var residual = room.Block;
            Gemm.Subtract(residual, augmented.Slice(0, 0, Order, Order), x);
            Solve(residual);
            for (var column = 0; column < x.Columns; column++)
                Vectors.AddMultiple(x.Column(column), 1, residual.Column(column));
        }
    }

    /// <summary>
    /// An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁), never too low and seldom more than three times too high; 0 if A is singular.
    /// It takes a handful of solves.
    /// </summary>
    public double ReciprocalCondition()
    {
        if (IsSingular || Order == 0)
            return IsSingular ? 0 : 1;
        var reciprocal = 1 / (norm * InverseNorm());
        return double.IsFinite(reciprocal) ? reciprocal : 0;
    }

    /// <summary>The largest |b - A x| / (|b| + |A| |x|) of any row, for one mixture of all the columns.</summary>
    private double BackwardError(Block solutions, Block augmented)
    {
        var (x, residual) = (new double[Order], new double[Order]);
        for (var column = 0; column < solutions.Columns; column++)
        {
            var weight = Math.Cos(column * (double)column);
            Vectors.AddMultiple(x, weight, solutions.Column(column));
            Vectors.AddMultiple(residual, weight, augmented.Column(Order + column));
        }
        var (sizes, largest) = (Array.ConvertAll(residual, Math.Abs), 0.0);
        for (var j = 0; j < Order; j++)
        {
            var entries = augmented.Column(j);
            for (var i = 0; i < entries.Length; i++)
            {
                var term = entries[i] * x[j];
                (residual[i], sizes[i]) = (residual[i] - term, sizes[i] + Math.Abs(term));
            }
        }
        for (var i = 0; i < Order; i++)
            largest = sizes[i] == 0 ? largest : Math.Max(largest, Math.Abs(residual[i]) / sizes[i]);
        return largest;
    }

    /// <summary>X ← P B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Gather(in Block b, in Block x)
    {
        fixed (int* source = sources)
            for (var j = 0; j < x.Columns; j++)
                fixed (
                    double* from = b.Column(j),
                        to = x.Column(j)
                )
                    for (nint i = 0, order = Order; i < order; i++)
                        to[i] = from[source[i]];
    }

    /// <summary>Hager's ascent of ‖A⁻¹ x‖₁ over ‖x‖₁ = 1, with Higham's alternating vector as a safeguard.</summary>
    private double InverseNorm()
    {
        var x = new double[Order];
        for (var i = 0; i < Order; i++)
            x[i] = (i % 2 == 0 ? 1 : -1) * (1 + i / Math.Max(Order - 1.0, 1));
        var safeguard = Growth(x);
        Array.Fill(x, 1);
        var best = Growth(x);
        for (var (step, last) = (0, -1); step < 4; step++)
        {
            for (var i = 0; i < Order; i++)
                x[i] = x[i] < 0 ? -1 : 1;
            SolveTransposed(x);
            var steepest = Vectors.IndexOfLargest(x);
            if (steepest == last)
                break;
            Array.Clear(x);
            x[last = steepest] = 1;
            var growth = Growth(x);
            if (growth <= best)
                break;
            best = growth;
        }
        return Math.Max(best, safeguard);
    }

    /// <summary>Replaces x by A⁻¹ x, and returns the ratio of their norms.</summary>
    private double Growth(double[] x)
    {
        var before = Vectors.OneNorm(x);
        Solve(new Block(x, Order, 1));
        return Vectors.OneNorm(x) / before;
    }

    private void SolveTransposed(Span<double> x)
    {
        for (var k = 0; k < Order; k++)
            x[k] = (x[k] - Vectors.Dot(x[..k], factors.Column(k))) / factors[k, k];
        for (var k = Order - 1; k >= 0; k--)
            x[k] -= Vectors.Dot(x[(k + 1)..], factors.Column(k)[(k + 1)..]);
        for (var k = Order - 1; k >= 0; k--)
            (x[k], x[pivots[k]]) = (x[pivots[k]], x[k]);
    }
}
