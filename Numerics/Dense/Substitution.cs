using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace HybridBem;

/// <summary>Forward and back substitution with a small triangle. Each column of twelve rows stays in three registers.</summary>
internal static unsafe class Substitution
{
    /// <summary>The largest triangle.</summary>
    public const int Order = 12;

    /// <summary>B ← L⁻¹ B for a triangle with ones on its diagonal, or B ← U⁻¹ B.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(in Block triangle, in Block b, bool upper)
    {
        if (b.Rows == 0 || b.Columns == 0)
            return;
        // Column k holds minus what x_k takes from the later rows, over its pivot, and zeros elsewhere.
        var steps = stackalloc double[Order * Order];
        var reciprocals = stackalloc double[Order];
        new Span<double>(steps, Order * Order).Clear();
        for (var k = 0; k < b.Rows; k++)
        {
            var column = triangle.Column(k);
            var reciprocal = reciprocals[k] = upper ? 1 / column[k] : 1;
            for (int i = upper ? 0 : k + 1, end = upper ? k : b.Rows; i < end; i++)
                steps[k * Order + i] = -column[i] * reciprocal;
        }
        fixed (double* entries = &b[0, 0])
        {
            var (j, stride) = (0, (nint)b.Stride);
            for (; Vector256.IsHardwareAccelerated && b.Rows == Order && j + 2 <= b.Columns; j += 2)
                if (upper)
                    Back(steps, reciprocals, entries + j * stride, entries + (j + 1) * stride);
                else
                    Forward(steps, entries + j * stride, entries + (j + 1) * stride);
            OneByOne(steps, reciprocals, entries + j * stride, stride, b.Rows, b.Columns - j, upper);
        }
    }

    /// <summary>Each row in turn, across all the columns, so that no step waits for the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OneByOne(
        double* steps,
        double* reciprocals,
        double* b,
        nint stride,
        int rows,
        int columns,
        bool upper
    )
    {
        for (var step = 0; step < rows; step++)
        {
            nint k = upper ? rows - 1 - step : step;
            for (nint i = upper ? 0 : k + 1, end = upper ? k : rows; i < end; i++)
            {
                var factor = steps[k * Order + i];
                for (var x = b; x < b + columns * stride; x += stride)
                    x[i] = double.MultiplyAddEstimate(factor, x[k], x[i]);
            }
            for (var x = b; upper && x < b + columns * stride; x += stride)
                x[k] *= reciprocals[k];
        }
    }

    // csharpier-ignore-start
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(double* steps, double* one, double* other)
    {
        Pair top = new(one, other, 0), middle = new(one, other, 4), bottom = new(one, other, 8), x;
        x = top.Lane(0); top.Add(steps, x); middle.Add(steps + 4, x); bottom.Add(steps + 8, x);
        x = top.Lane(1); top.Add(steps + 12, x); middle.Add(steps + 16, x); bottom.Add(steps + 20, x);
        x = top.Lane(2); top.Add(steps + 24, x); middle.Add(steps + 28, x); bottom.Add(steps + 32, x);
        x = top.Lane(3); middle.Add(steps + 40, x); bottom.Add(steps + 44, x);
        x = middle.Lane(0); middle.Add(steps + 52, x); bottom.Add(steps + 56, x);
        x = middle.Lane(1); middle.Add(steps + 64, x); bottom.Add(steps + 68, x);
        x = middle.Lane(2); middle.Add(steps + 76, x); bottom.Add(steps + 80, x);
        bottom.Add(steps + 92, middle.Lane(3));
        bottom.Add(steps + 104, bottom.Lane(0));
        bottom.Add(steps + 116, bottom.Lane(1));
        bottom.Add(steps + 128, bottom.Lane(2));
        top.Store(one, other, 0, Four.One); middle.Store(one, other, 4, Four.One); bottom.Store(one, other, 8, Four.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Back(double* steps, double* reciprocals, double* one, double* other)
    {
        Pair top = new(one, other, 0), middle = new(one, other, 4), bottom = new(one, other, 8), x;
        x = bottom.Lane(3); bottom.Add(steps + 140, x); middle.Add(steps + 136, x); top.Add(steps + 132, x);
        x = bottom.Lane(2); bottom.Add(steps + 128, x); middle.Add(steps + 124, x); top.Add(steps + 120, x);
        x = bottom.Lane(1); bottom.Add(steps + 116, x); middle.Add(steps + 112, x); top.Add(steps + 108, x);
        x = bottom.Lane(0); middle.Add(steps + 100, x); top.Add(steps + 96, x);
        x = middle.Lane(3); middle.Add(steps + 88, x); top.Add(steps + 84, x);
        x = middle.Lane(2); middle.Add(steps + 76, x); top.Add(steps + 72, x);
        x = middle.Lane(1); middle.Add(steps + 64, x); top.Add(steps + 60, x);
        top.Add(steps + 48, middle.Lane(0));
        top.Add(steps + 36, top.Lane(3));
        top.Add(steps + 24, top.Lane(2));
        top.Add(steps + 12, top.Lane(1));
        top.Store(one, other, 0, Vector256.Load(reciprocals));
        middle.Store(one, other, 4, Vector256.Load(reciprocals + 4));
        bottom.Store(one, other, 8, Vector256.Load(reciprocals + 8));
    }
    // csharpier-ignore-end

    /// <summary>Four rows of two columns.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Pair(Four left, Four right)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair(double* one, double* other, int row)
            : this(Vector256.Load(one + row), Vector256.Load(other + row)) { }

        /// <summary>One row, in all four lanes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Pair Lane(long row) =>
            new(Vector256.Shuffle(left, Vector256.Create(row)), Vector256.Shuffle(right, Vector256.Create(row)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double* factors, in Pair x)
        {
            var column = Vector256.Load(factors);
            left = Vector256.MultiplyAddEstimate(column, x.Left, left);
            right = Vector256.MultiplyAddEstimate(column, x.Right, right);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double* one, double* other, int row, Four scales)
        {
            (scales * left).Store(one + row);
            (scales * right).Store(other + row);
        }

        private readonly Four Left => left;

        private readonly Four Right => right;
    }
}
