using MathNet.Numerics.LinearAlgebra;

namespace HybridBem;

/// <summary>An immutable dense matrix of doubles, stored by columns. A vector is a matrix of one column.</summary>
public sealed class Matrix : IEquatable<Matrix>
{
    private readonly double[] entries;

    /// <summary>Takes over an array in column order, which nothing may change afterwards.</summary>
    internal Matrix(int rows, int columns, double[] entries) =>
        (Rows, Columns, this.entries) = (rows, columns, entries);

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>All entries, column after column.</summary>
    public ReadOnlySpan<double> Entries => entries;

    /// <summary>The entry in this row and column, counted from 0.</summary>
    public double this[int row, int column] => Column(column)[row];

    /// <summary>The matrix whose entries are a function of row and column.</summary>
    public static Matrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var entries = new double[checked(rows * columns)];
        for (var k = 0; k < entries.Length; k++)
            entries[k] = entry(k % rows, k / rows);
        return new(rows, columns, entries);
    }

    /// <summary>A copy of a MathNet matrix.</summary>
    public static Matrix Of(Matrix<double> matrix) =>
        new(matrix.RowCount, matrix.ColumnCount, matrix.ToColumnMajorArray());

    /// <summary>One column's entries.</summary>
    public ReadOnlySpan<double> Column(int column) => entries.AsSpan(column * Rows, Rows);

    /// <summary>True for the same shape and entries.</summary>
    public bool Equals(Matrix? other) =>
        other is not null && (Rows, Columns) == (other.Rows, other.Columns) && Entries.SequenceEqual(other.Entries);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Matrix);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rows, Columns, entries.Length == 0 ? 0 : entries[0]);

    /// <summary>Its shape.</summary>
    public override string ToString() => $"Matrix of {Rows} × {Columns}";

    /// <summary>A copy, as a MathNet matrix.</summary>
    public Matrix<double> ToMathNet() => Matrix<double>.Build.Dense(Rows, Columns, Entries.ToArray());
}
