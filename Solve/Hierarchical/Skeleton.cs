namespace HybridBem;

/// <summary>The few targets, or sources, of a cluster through which the rest of the boundary sees all of them.</summary>
/// <param name="Kept">The skeleton, sorted.</param>
/// <param name="Weights">Outside the cluster, the j-th of all acts as Σ_i Weights[i, j] times the i-th kept.</param>
internal sealed record Skeleton(int[] Kept, Block Weights)
{
    /// <summary>Joins the decompositions of consecutive parts of a list. Parts with none are dropped whole.</summary>
    public static Skeleton Of(Arena arena, int[] all, List<(int Offset, Interpolation Part)> parts)
    {
        int[] kept = [.. parts.SelectMany(part => part.Part.Skeleton.Select(i => all[part.Offset + i])).Order()];
        var weights = arena.Zeros(kept.Length, all.Length);
        foreach (var (offset, (skeleton, redundant, part)) in parts)
        {
            var rows = Array.ConvertAll(skeleton, i => Array.BinarySearch(kept, all[offset + i]));
            for (var i = 0; i < rows.Length; i++)
                weights[rows[i], offset + skeleton[i]] = 1;
            for (var j = 0; j < redundant.Length; j++)
            for (var i = 0; i < rows.Length; i++)
                weights[rows[i], offset + redundant[j]] = part[i, j];
        }
        return new(kept, weights);
    }
}
