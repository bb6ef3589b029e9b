namespace HybridBem;

/// <summary>One set of data on a geometry: one right-hand side of its linear system.</summary>
/// <param name="Conditions">The condition on each of the problem's boundaries. Only the data differ between loads.</param>
/// <param name="Sources">The source in each face.</param>
public sealed record Load(ImmutableArray<Condition> Conditions, ImmutableArray<double> Sources)
{
    /// <summary>The remote field in each face, 0 in bounded ones; empty where there is none.</summary>
    internal ImmutableArray<Point> Gradients { get; init; } = [];
}
