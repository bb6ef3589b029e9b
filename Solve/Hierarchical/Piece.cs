namespace HybridBem;

/// <summary>An element of a side, the two faces of one on an interface, or a patch: what the solver never divides.</summary>
/// <param name="First">Its first unknown. Equation i is collocated in the piece of unknown i.</param>
/// <param name="Count">The number of its unknowns.</param>
/// <param name="Elements">Its elements.</param>
/// <param name="Links">The sparse entries in its rows and columns.</param>
/// <param name="Ports">The unknowns of whole faces and conductors that those entries reach.</param>
internal sealed record Piece(int First, int Count, int[] Elements, List<Entry> Links, List<int> Ports)
{
    /// <summary>All pieces. The unknowns of whole faces and conductors are in none, and come after theirs.</summary>
    public static Piece[] All(Equations equations)
    {
        var (mesh, unknowns, pieces, owners) = (equations.Mesh, equations.Unknowns, new List<Piece>(), new List<int>());
        for (var first = 0; first < unknowns.Count && unknowns[first].Element is >= 0 and var e; first = owners.Count)
        {
            while (owners.Count < unknowns.Count && unknowns[owners.Count].Element == e)
                owners.Add(pieces.Count);
            int[] elements =
                mesh.Elements[e].Patch is { } patch ? [.. mesh.Patches[patch].Arc]
                : mesh.ConditionOn(mesh.Elements[e]) is InterfaceCondition ? [e, mesh.Twins[e]]
                : [e];
            pieces.Add(new(first, owners.Count - first, elements, [], []));
        }
        foreach (var entry in equations.Entries)
        {
            var (piece, other) = (pieces[owners[Math.Min(entry.Row, entry.Column)]], Math.Max(entry.Row, entry.Column));
            piece.Links.Add(entry);
            if (other >= owners.Count && !piece.Ports.Contains(other))
                piece.Ports.Add(other);
        }
        // Every piece of a face counts as a user of its constant, so that a face is complete when that port is.
        foreach (var piece in pieces)
        foreach (var e in piece.Elements)
            if (equations.Constants[mesh.Elements[e].Face] is var constant && !piece.Ports.Contains(constant))
                piece.Ports.Add(constant);
        return [.. pieces];
    }
}
