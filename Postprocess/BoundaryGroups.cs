namespace HybridBem;

/// <summary>The boundaries as results see them: those that share a name are one group, and each unnamed one is its own.</summary>
internal sealed class BoundaryGroups
{
    public BoundaryGroups(Problem problem)
    {
        Of = new int[problem.Boundaries.Length];
        for (var b = 0; b < Of.Length; b++)
            Of[b] = problem.Boundaries[b].Name is { } name && !Names.TryAdd(name, Count) ? Names[name] : Count++;
    }

    public int Count { get; }

    /// <summary>The group of each boundary.</summary>
    public int[] Of { get; }

    /// <summary>The group of each name, in the problem's order.</summary>
    public Dictionary<string, int> Names { get; } = new(StringComparer.Ordinal);

    public Fault Unknown(string name) =>
        new(
            FaultKind.UnknownName,
            $"No boundary is named {Spelling.Excerpt(name)}. "
                + (
                    Names.Count == 0
                        ? "Give one a name."
                        : $"The names are {string.Join(", ", Names.Keys.Take(10).Select(known => Spelling.Excerpt(known)))}."
                )
        );
}
