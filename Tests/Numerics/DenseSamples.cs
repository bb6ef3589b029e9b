using MathNet.Numerics.LinearAlgebra;

namespace HybridBem.Tests;

/// <summary>Blocks to test with, and the way over to MathNet, the oracle.</summary>
internal static class DenseSamples
{
    /// <summary>Entries in ±1, as a view inside a frame of NaNs that spoils any result that reads past it.</summary>
    public static Block Random(int rows, int columns, int seed)
    {
        var (random, entries) = (new Random(seed), new double[(rows + 3) * (columns + 2)]);
        Array.Fill(entries, double.NaN);
        var block = new Block(entries, rows + 3, columns + 2).Slice(1, 1, rows, columns);
        for (var j = 0; j < columns; j++)
        for (var i = 0; i < rows; i++)
            block[i, j] = 2 * random.NextDouble() - 1;
        return block;
    }

    public static Block ToBlock(this Matrix<double> matrix) =>
        new(matrix.ToColumnMajorArray(), matrix.RowCount, matrix.ColumnCount);

    public static Matrix<double> ToMathNet(this Block block) =>
        Matrix<double>.Build.Dense(block.Rows, block.Columns, (i, j) => block[i, j]);

    /// <summary>The largest magnitude of an entry, or NaN if there is one.</summary>
    public static double Largest(this Matrix<double> matrix) =>
        matrix.Enumerate().Aggregate(0.0, (largest, entry) => Math.Max(largest, Math.Abs(entry)));
}
