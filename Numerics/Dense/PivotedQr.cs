using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>
/// Householder QR with column pivoting, in place and a step at a time. The first <see cref="Rank"/> rows hold R on and
/// above the diagonal; Q isn't kept. A reflection is applied late, in the pass that takes the products with the next
/// one, so a step goes over the matrix once instead of twice.
/// </summary>
internal sealed class PivotedQr
{
    /// <summary>The number of rows must be a multiple of this, so that every column is whole registers.</summary>
    public const int RowMultiple = 8;

    /// <summary>How far squared norms may fall by subtraction, and still have some five digits.</summary>
    private const double Trusted = 1e-10;

    private readonly Block a;

    /// <summary>The squared norm of each column below the rows of R.</summary>
    private readonly double[] remainders;

    /// <summary>Column j still has to lose <c>owed[j]</c> times <see cref="pending"/>.</summary>
    private readonly double[] owed;
    private double[] pending;
    private double[] reflector;
    private double lastMeasured;
    private int pivot;

    public PivotedQr(Block a)
    {
        this.a = a;
        (remainders, owed, Order) = (new double[a.Columns], new double[a.Columns], new int[a.Columns]);
        (pending, reflector) = (new double[a.Rows], new double[a.Rows]);
        for (var j = 0; j < a.Columns; j++)
            Order[j] = j;
        Measure();
    }

    /// <summary>The steps taken.</summary>
    public int Rank { get; private set; }

    /// <summary>Where each column was at first.</summary>
    public int[] Order { get; }

    /// <summary>The largest distance of a column from the span of the first <see cref="Rank"/>.</summary>
    public double LargestRemainder => pivot < a.Columns ? Math.Sqrt(remainders[pivot]) : 0;

    /// <summary>Brings the column with the largest remainder forward, which mustn't be zero, and adds a row to R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        var k = Rank++;
        Swap(k, pivot);
        var column = Settled(k, k);
        var diagonal = -Math.CopySign(Math.Sqrt(Vectors.Dot(column, column)), column[0]);
        var head = column[0] - diagonal;
        column.CopyTo(reflector.AsSpan(k));
        reflector.AsSpan(0, k).Clear();
        reflector[k] = head;
        column[0] = diagonal;

        Sweep(k);
        var scale = -1 / (head * diagonal);
        for (var j = Rank; j < a.Columns; j++)
        {
            var entry = a[k, j] -= head * (owed[j] *= scale);
            remainders[j] = double.MaxNative(0, remainders[j] - entry * entry);
        }
        reflector[k] = 0;
        (pending, reflector) = (reflector, pending);

        pivot = Rank + Vectors.IndexOfLargest(remainders.AsSpan(Rank));
        if (pivot < a.Columns && remainders[pivot] < Trusted * lastMeasured)
            Measure();
    }

    /// <summary>Takes the remainders from the columns themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure()
    {
        for (var j = Rank; j < a.Columns; j++)
        {
            var column = Settled(j, Rank);
            remainders[j] = Vectors.Dot(column, column);
        }
        pivot = Rank + Vectors.IndexOfLargest(remainders.AsSpan(Rank));
        lastMeasured = LargestRemainder * LargestRemainder;
    }

    /// <summary>A column from this row down, with the pending reflection applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Settled(int j, int row)
    {
        var column = a.Column(j)[row..];
        if (owed[j] != 0)
            Vectors.SubtractMultiple(column, owed[j], pending.AsSpan(row));
        owed[j] = 0;
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Swap(int j, int k)
    {
        (Order[j], Order[k]) = (Order[k], Order[j]);
        (owed[j], owed[k]) = (owed[k], owed[j]);
        (remainders[j], remainders[k]) = (remainders[k], remainders[j]);
        Span<double> left = a.Column(j),
            right = a.Column(k);
        for (var i = 0; i < left.Length; i += Vector<double>.Count)
        {
            var held = Vectors.Load(left, i);
            Vectors.Store(Vectors.Load(right, i), left, i);
            Vectors.Store(held, right, i);
        }
    }

    /// <summary>Settles the columns after k, and leaves their products with the reflector in <see cref="owed"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Sweep(int k)
    {
        nint lanes = Vector<double>.Count,
            rows = a.Rows,
            stride = a.Stride;
        var groups = (a.Columns - Rank) / 4;
        fixed (
            double* first = &a[0, 0],
                u = pending,
                v = reflector,
                w = owed
        )
            for (var group = 0; group < groups; group++)
            {
                // Going to and fro starts each pass on the columns that are still in the cache.
                var j = Rank + 4 * (k % 2 == 0 ? group : groups - 1 - group);
                // csharpier-ignore-start
                double* c0 = first + j * stride, c1 = c0 + stride, c2 = c1 + stride, c3 = c2 + stride;
                Vector<double> w0 = new(-w[j]), w1 = new(-w[j + 1]), w2 = new(-w[j + 2]), w3 = new(-w[j + 3]);
                Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
                // csharpier-ignore-end
                for (var i = k & -lanes; i < rows; i += lanes)
                {
                    Vector<double> ui = Vector.Load(u + i),
                        vi = Vector.Load(v + i);
                    s0 = Vector.MultiplyAddEstimate(Add(c0 + i, w0, ui), vi, s0);
                    s1 = Vector.MultiplyAddEstimate(Add(c1 + i, w1, ui), vi, s1);
                    s2 = Vector.MultiplyAddEstimate(Add(c2 + i, w2, ui), vi, s2);
                    s3 = Vector.MultiplyAddEstimate(Add(c3 + i, w3, ui), vi, s3);
                }
                w[j] = Vector.Sum(s0);
                w[j + 1] = Vector.Sum(s1);
                w[j + 2] = Vector.Sum(s2);
                w[j + 3] = Vector.Sum(s3);
            }
        for (var j = Rank + 4 * groups; j < a.Columns; j++)
            owed[j] = Vectors.Dot(Settled(j, k), reflector.AsSpan(k));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<double> Add(double* target, Vector<double> factor, Vector<double> x)
    {
        var sum = Vector.MultiplyAddEstimate(factor, x, Vector.Load(target));
        sum.Store(target);
        return sum;
    }
}
