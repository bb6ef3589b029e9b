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

    private readonly double[] room;

    public Scratch(int rows, int columns)
    {
        var size = checked(rows * columns);
        room =
            size <= LargestPooled ? ArrayPool<double>.Shared.Rent(size) : GC.AllocateUninitializedArray<double>(size);
        Block = new(room, rows, columns);
    }

    public Block Block { get; }

    public void Dispose()
    {
        if (room.Length <= LargestPooled)
            ArrayPool<double>.Shared.Return(room);
    }
}
