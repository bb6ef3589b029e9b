namespace HybridBem;

/// <summary>
/// The unknowns grouped by where they act: a cell is an element of a side, the two faces of one on an interface, or a
/// patch. Equation i is collocated in the cell of unknown i. The unknowns of whole faces and conductors are in no cell.
/// </summary>
internal sealed class Cells
{
    public Cells(Equations equations, Panel[] panels)
    {
        var (mesh, unknowns) = (equations.Mesh, equations.Unknowns);
        var (members, elements, owners) = (new List<int[]>(), new List<int[]>(), new List<int>());
        for (var first = 0; first < unknowns.Count && unknowns[first].Element is >= 0 and var e; first = owners.Count)
        {
            while (owners.Count < unknowns.Count && unknowns[owners.Count].Element == e)
                owners.Add(members.Count);
            members.Add([.. Enumerable.Range(first, owners.Count - first)]);
            elements.Add(
                mesh.Elements[e].Patch is { } patch ? [.. mesh.Patches[patch].Arc]
                : mesh.ConditionOn(mesh.Elements[e]) is InterfaceCondition ? [e, mesh.Twins[e]]
                : [e]
            );
        }
        (Unknowns, Elements, Owners) = ([.. members], [.. elements], [.. owners]);
        var extents = Array.ConvertAll(panels, panel => panel.Extent);
        Extents = Array.ConvertAll(Elements, own => Extent.Of(extents, own));

        var links = new List<Entry>?[Owners.Length];
        foreach (var entry in equations.Entries)
            (links[Math.Min(entry.Row, entry.Column)] ??= []).Add(entry);
        Links = Array.ConvertAll(links, own => own?.ToArray() ?? []);
    }

    /// <summary>Each cell's unknowns.</summary>
    public int[][] Unknowns { get; }

    /// <summary>Each cell's elements.</summary>
    public int[][] Elements { get; }

    public Extent[] Extents { get; }

    /// <summary>The cell of each unknown that has one. Those that have none come after these.</summary>
    public int[] Owners { get; }

    /// <summary>For each unknown in a cell, the sparse entries that tie it to itself and to the unknowns in none.</summary>
    public Entry[][] Links { get; }
}
