using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>A mutable view of a rectangle in a column-major array. Copies of the view share the entries.</summary>
internal readonly struct Block
{
    private readonly double[] data;
    private readonly int offset;

    /// <summary>A new block of zeros.</summary>
    public Block(int rows, int columns)
        : this(new double[checked(rows * columns)], rows, columns) { }

    /// <summary>A view of the start of an array, column after column.</summary>
    public Block(double[] data, int rows, int columns) => this = At(data, 0, rows, columns);

    private Block(double[] data, int offset, int rows, int columns, int stride) =>
        (this.data, this.offset, Rows, Columns, Stride) = (data, offset, rows, columns, stride);

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance in the array from one column to the next.</summary>
    public int Stride { get; }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref data[offset + row + column * Stride];
    }

    /// <summary>A view of an array from an offset on, column after column.</summary>
    public static Block At(double[] data, int offset, int rows, int columns) =>
        (offset | rows | columns) >= 0 && offset + (long)rows * columns <= data.Length
            ? new(data, offset, rows, columns, rows)
            : throw new ArgumentException("The block doesn't fit in the array.", nameof(data));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => new(data, offset + column * Stride, Rows);

    /// <summary>A view of part of this block. The kernels rely on its check, and make none of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block Slice(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || rows > Rows - row || columns > Columns - column)
            throw new ArgumentException("The slice doesn't fit in the block.");
        return rows == 0 || columns == 0
            ? new(data, 0, rows, columns, 0)
            : new(data, offset + row + column * Stride, rows, columns, Stride);
    }

    public void Clear()
    {
        if (Rows == Stride)
            data.AsSpan(offset, Rows * Columns).Clear();
        else
            for (var j = 0; j < Columns; j++)
                Column(j).Clear();
    }

    public void CopyTo(Block other)
    {
        for (var j = 0; j < Columns; j++)
            Column(j).CopyTo(other.Column(j));
    }

    /// <summary>A copy that nothing can change.</summary>
    public Matrix ToMatrix() => new(Rows, Columns, Copy().data);

    /// <summary>A copy with entries of its own.</summary>
    public Block Copy()
    {
        var copy = new Block(GC.AllocateUninitializedArray<double>(Rows * Columns), Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    /// <summary>The transpose, with entries of its own.</summary>
    public Block Transposed()
    {
        var transpose = new Block(Columns, Rows);
        TransposeInto(transpose);
        return transpose;
    }

    /// <summary>Writes the transpose into the top left of another block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TransposeInto(Block other)
    {
        const int Band = 32;
        for (var first = 0; first < Columns; first += Band)
        for (var i = 0; i < Rows; i++)
        {
            var row = other.Column(i)[first..Math.Min(first + Band, Columns)];
            for (var (j, from) = (0, offset + i + first * Stride); j < row.Length; j++, from += Stride)
                row[j] = data[from];
        }
    }
}
