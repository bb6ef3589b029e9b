using System.Buffers;

namespace HybridBem;

/// <summary>
/// A block with arbitrary entries, borrowed for a while. A new array of a small system's size would cost a full garbage
/// collection, and so more than the work done in it.
/// </summary>
internal readonly struct Scratch : IDisposable
{
    /// <summary>Larger arrays are not worth a pool's keeping.</summary>
    private const int LargestPooled = 1 << 22;

    public Scratch(int rows, int columns)
    {
        var size = checked(rows * columns);
        Room =
            size <= LargestPooled ? ArrayPool<double>.Shared.Rent(size) : GC.AllocateUninitializedArray<double>(size);
        Block = new(Room, rows, columns);
    }

    public Block Block { get; }

    /// <summary>The array that holds the block, for those who must align it.</summary>
    public double[] Room { get; }

    public void Dispose()
    {
        if (Room.Length <= LargestPooled)
            ArrayPool<double>.Shared.Return(Room);
    }
}
