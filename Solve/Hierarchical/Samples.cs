using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>
/// How a cluster's targets or sources, a column each, meet the rest of the boundary. The rows come in bands, each valid
/// until the next is asked for: in a crowded shape a cluster has too many neighbours to hold them all.
/// </summary>
internal sealed record Samples(int Rows, int Columns, IEnumerable<Block> Bands)
{
    private const int BandEntries = 1 << 20;

    /// <summary>Adds a row for each of some neighbours to the top of a band.</summary>
    public delegate void NearField(ReadOnlySpan<int> neighbours, Block band);

    /// <summary>Adds the far field of one target or source to its column.</summary>
    public delegate void FarField(int index, Span<Point> terms);

    /// <summary>A row for each neighbour, and then two for each term of the far field.</summary>
    public static Samples Of(int[] own, int[] neighbours, NearField nearField, int terms, FarField farField)
    {
        return new(neighbours.Length + 2 * terms, own.Length, Bands());

        IEnumerable<Block> Bands()
        {
            var most = Math.Max(512, BandEntries / Math.Max(1, own.Length));
            for (var first = 0; first <= neighbours.Length; first += most)
            {
                var count = Math.Min(most, neighbours.Length - first);
                var isLast = count < most;
                using var room = new Scratch(count + (isLast ? 2 * terms : 0), own.Length);
                room.Block.Clear();
                nearField(neighbours.AsSpan(first, count), room.Block);
                for (var c = 0; isLast && c < own.Length; c++)
                    farField(own[c], MemoryMarshal.Cast<double, Point>(room.Block.Column(c)[count..]));
                yield return room.Block;
            }
        }
    }
}
