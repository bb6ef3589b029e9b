namespace HybridBem;

/// <summary>What an unknown of the linear system stands for.</summary>
public enum UnknownKind
{
    /// <summary>u at a node, less the middle of the given values.</summary>
    Value,

    /// <summary>q at a node, times minus the length that the node stands for.</summary>
    Flux,

    /// <summary>A coefficient of a patch's series, times R^μ.</summary>
    Coefficient,

    /// <summary>A floating conductor's u, or the copy of it that one of its elements or patches holds.</summary>
    Potential,

    /// <summary>The constant in a face's integral equation: u at infinity if it is unbounded, else nearly 0.</summary>
    Constant,
}

/// <summary>Consecutive unknowns of one kind and one owner.</summary>
/// <param name="Kind">What they stand for.</param>
/// <param name="Owner">The boundary, patch, conductor or face that they belong to, in words.</param>
/// <param name="First">The index of the first.</param>
/// <param name="Count">How many there are.</param>
public sealed record UnknownBlock(UnknownKind Kind, string Owner, int First, int Count);

/// <summary>One unknown's meaning: its kind, and the element that it belongs to, or else its face or boundary.</summary>
/// <remarks>An extra one is found only in the torn system.</remarks>
internal readonly record struct Unknown(UnknownKind Kind, int Element, int Index = -1, bool IsExtra = false)
{
    public static ImmutableArray<UnknownBlock> Blocks(Mesh mesh, Unknown[] unknowns)
    {
        var blocks = new List<UnknownBlock>();
        for (var i = 0; i < unknowns.Length; i++)
        {
            var (kind, owner) = (unknowns[i].Kind, unknowns[i].Owner(mesh));
            if (blocks is [.., var last] && (last.Kind, last.Owner) == (kind, owner))
                blocks[^1] = last with { Count = last.Count + 1 };
            else
                blocks.Add(new(kind, owner, i, 1));
        }
        return [.. blocks];
    }

    private string Owner(Mesh mesh) =>
        Element < 0
            ? (
                Kind == UnknownKind.Constant
                    ? $"face {Index + 1}"
                    : $"conductor \"{mesh.Geometry.Problem.Boundaries[Index].Name}\""
            )
        : mesh.Elements[Element].Side is { } side ? mesh.Geometry.Describe(mesh.Geometry.Edges[side.Edge].Boundary)
        : $"patch at {mesh.Patches[mesh.Elements[Element].Patch.GetValueOrDefault()].Center}";
}
