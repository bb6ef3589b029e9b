namespace HybridBem;

/// <summary>
/// Room for the blocks that live only while one cluster is reduced. Left to the garbage collector, they cost a third of
/// the solver's time.
/// </summary>
internal sealed class Arena
{
    private double[] room = [];
    private int used;

    /// <summary>A block of zeros, valid until the next <see cref="Reset"/>.</summary>
    public Block Zeros(int rows, int columns)
    {
        const int Largest = 1 << 24;
        var size = checked(rows * columns);
        if (size > Largest / 4)
            return new(rows, columns);
        if (used + size > room.Length)
            (room, used) = (new double[Math.Min(Largest, 2 * (room.Length + size))], 0);
        Array.Clear(room, used, size);
        used += size;
        return Block.At(room, used - size, rows, columns);
    }

    public void Reset() => used = 0;
}
