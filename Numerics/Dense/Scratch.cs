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

    /// <summary>A solve of higher order usually follows, and needs about this much more. Pages that aren't touched cost nothing.</summary>
    private const double Headroom = 1.6;

    /// <summary>The largest array given back, until it is collected. Its pages are in place, and new ones are slow to come.</summary>
    private static WeakReference<double[]>? spare;

    public Scratch(int rows, int columns)
    {
        var size = checked(rows * columns);
        Room = size <= LargestPooled ? ArrayPool<double>.Shared.Rent(size) : Large(size);
        Block = new(Room, rows, columns);
    }

    public Block Block { get; }

    /// <summary>The array that holds the block, for those who must align it.</summary>
    public double[] Room { get; }

    /// <summary>A copy of a block.</summary>
    public static Scratch Of(Block block)
    {
        var copy = new Scratch(block.Rows, block.Columns);
        block.CopyTo(copy.Block);
        return copy;
    }

    public void Dispose()
    {
        if (Room.Length <= LargestPooled)
            ArrayPool<double>.Shared.Return(Room);
        else if (spare?.TryGetTarget(out var kept) is not true || kept.Length < Room.Length)
            spare = new(Room);
    }

    private static double[] Large(int size)
    {
        if (Interlocked.Exchange(ref spare, null)?.TryGetTarget(out var array) is true && array.Length >= size)
            return array;
        // A limit on memory counts untouched pages too, so only an array far below it gets more than it needs.
        var isRoomy = Headroom * size < Math.Min(Array.MaxLength, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 64);
        return GC.AllocateUninitializedArray<double>(isRoomy ? (int)(Headroom * size) : size);
    }
}
