namespace HybridBem;

/// <summary>The sets of faces that interfaces, contacts, seams and floating conductors join, and whether anything fixes u in each.</summary>
internal sealed class Components
{
    private readonly DisjointSets joined;

    // Member 2f stands for a constant in face f, and 2f + 1 for its negative. One that equals its negative is 0.
    private readonly DisjointSets signed;

    /// <summary>The components of a problem's faces, of which <paramref name="decaying"/> is one where u tends to 0, or none.</summary>
    public Components(Problem problem, ImmutableArray<Edge> edges, int decaying)
    {
        var count = Math.Max(1, problem.Regions.Length);
        (joined, signed) = (new(count), new(2 * count));
        Dictionary<string, int>? conductors = null;
        foreach (var edge in edges)
        {
            var (face, other) = (Math.Max(edge.Left, edge.Right), Math.Min(edge.Left, edge.Right));
            other = other == Edge.NoFace ? face : other;
            switch (problem.Boundaries[edge.Boundary])
            {
                case { Condition: ValueCondition or RobinCondition { H: > 0 } }:
                    Join(face, face, -1);
                    Join(other, other, -1);
                    break;
                case { Condition: InterfaceCondition or ContactCondition }:
                    Join(face, other, 1);
                    break;
                case { Condition: PeriodicCondition seam } when edge.Partner >= 0:
                    Join(face, Math.Max(edges[edge.Partner].Left, edges[edge.Partner].Right), seam.Sign);
                    break;
                case { Condition: FloatingCondition, Name: { } name } when count > 1:
                    Join(face, other, 1);
                    if (!(conductors ??= []).TryAdd(name, face))
                        Join(conductors[name], face, 1);
                    break;
            }
        }
        if (decaying != Edge.NoFace)
            Join(decaying, decaying, -1);
    }

    /// <summary>The lowest face joined to this one.</summary>
    public int Of(int face) => joined.Find(face);

    public bool IsFixed(int face) => signed.Find(2 * face) == signed.Find(2 * face + 1);

    /// <summary>True when u is free by a constant here, and by its negative in the component's lowest face.</summary>
    public bool IsOpposed(int face) => signed.Find(2 * face) != signed.Find(2 * Of(face));

    private void Join(int one, int other, int sign)
    {
        var flip = sign < 0 ? 1 : 0;
        joined.Join(one, other);
        signed.Join(2 * one, 2 * other + flip);
        signed.Join(2 * one + 1, 2 * other + 1 - flip);
    }
}
