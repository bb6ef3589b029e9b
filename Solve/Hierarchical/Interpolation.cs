namespace HybridBem;

/// <summary>A column interpolative decomposition: samples[:, Redundant] ≈ samples[:, Skeleton] × Weights.</summary>
internal sealed record Interpolation(int[] Skeleton, int[] Redundant, Block Weights)
{
    /// <summary>The rows that a sketch has beyond its columns, which keep it faithful even at full rank.</summary>
    private const int Oversampling = 32;

    /// <summary>The share of the longest column's norm below which a remainder is only rounding.</summary>
    private const double Rounding = 4e-16;

    /// <summary>
    /// Takes skeleton columns until what is left of every other has a 2-norm below the absolute tolerance, or is mere
    /// rounding. Tall samples are sketched first, and then that norm is an estimate, good to a factor of about two.
    /// </summary>
    public static unsafe Interpolation Of(Samples samples, double tolerance)
    {
        var columns = samples.Columns;
        var sketchRows = Padded(columns + Oversampling);
        var sketched = samples.Rows > 1.25 * sketchRows;
        var rows = sketched ? sketchRows : Padded(samples.Rows);
        using var scratch = new Scratch(rows * columns + PivotedQr.RowMultiple, 1);
        fixed (double* start = scratch.Room)
        {
            var work = Block.At(scratch.Room, offset: (int)(-(nint)start & 63) / sizeof(double), rows, columns);
            work.Clear();
            if (sketched)
                Sketch.Rows(samples, work);
            else
                Stack(samples, work);
            var qr = new PivotedQr(work);
            var noise = Rounding * qr.LargestRemainder;
            // A fit of rank k to s sketched rows leaves (s - k) / s of the remainder that it leaves in the samples.
            while (qr.Rank < Math.Min(samples.Rows, columns))
            {
                var visible = sketched ? 1 - (double)qr.Rank / rows : 1;
                if (qr.LargestRemainder <= Math.Max(visible * tolerance, noise))
                    break;
                qr.Step();
            }
            var weights = work.Slice(0, qr.Rank, qr.Rank, columns - qr.Rank).Copy();
            Triangular.SolveUpper(work.Slice(0, 0, qr.Rank, qr.Rank), weights, Microkernel.Best);
            return new(qr.Order[..qr.Rank], qr.Order[qr.Rank..], weights);
        }
    }

    private static int Padded(int rows) => Gemm.Pieces(rows, PivotedQr.RowMultiple) * PivotedQr.RowMultiple;

    private static void Stack(Samples samples, Block work)
    {
        var first = 0;
        foreach (var band in samples.Bands)
        {
            for (var j = 0; j < band.Columns; j++)
                band.Column(j).CopyTo(work.Column(j)[first..]);
            first += band.Rows;
        }
    }
}
