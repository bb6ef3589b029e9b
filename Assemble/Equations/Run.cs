namespace HybridBem;

/// <summary>A sparse vector whose entries are consecutive: a linear form in some nodes or unknowns. The default is 0.</summary>
internal readonly struct Run
{
    private readonly Matrix? source;
    private readonly int offset;
    private readonly double single;

    /// <summary>One entry.</summary>
    public Run(int index, double weight) => (First, Count, single) = (index, 1, weight);

    /// <summary>Entries that a matrix holds, from this offset into its storage.</summary>
    public Run(int first, int count, Matrix source, int offset) =>
        (First, Count, this.source, this.offset) = (first, count, source, offset);

    public int First { get; }

    public int Count { get; }

    /// <summary>The weight of the index First + k.</summary>
    public double this[int k] => source is null ? single : source.Entries[offset + k];

    /// <summary>The entries of one column of a matrix.</summary>
    public static Run Column(int first, Matrix source, int column) =>
        new(first, source.Rows, source, column * source.Rows);

    /// <summary>The form's value at a vector that holds index i at i + shift.</summary>
    public double Dot(ReadOnlySpan<double> vector, int shift = 0) =>
        source is not null ? Vectors.Dot(source.Entries.Slice(offset, Count), vector[(First + shift)..])
        : Count == 1 ? single * vector[First + shift]
        : 0;
}
