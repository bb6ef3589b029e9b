namespace HybridBem;

/// <summary>A face, or a part of one between cuts. Green's formula holds in it, so its nodes meet no others.</summary>
/// <param name="Face">The index of its face.</param>
/// <param name="IsUnbounded">True when it reaches infinity.</param>
/// <param name="Elements">The elements that bound it, in rising order.</param>
/// <param name="Nodes">Their nodes, in rising order.</param>
internal sealed record MeshCell(int Face, bool IsUnbounded, int[] Elements, int[] Nodes);

/// <summary>The cells of a mesh, and where each element and node is among them.</summary>
internal sealed class MeshCells
{
    /// <param name="mesh">The mesh.</param>
    /// <param name="ofElement">The cell of each element.</param>
    /// <param name="faces">The face of each cell.</param>
    /// <param name="isUnbounded">Whether a cell reaches infinity.</param>
    public MeshCells(Mesh mesh, int[] ofElement, int[] faces, Func<int, bool> isUnbounded)
    {
        var (elements, nodes) = (new int[faces.Length], new int[faces.Length]);
        var places = new int[ofElement.Length];
        (OfElement, Rows, All) = (ofElement, new int[mesh.Nodes.Length], new MeshCell[faces.Length]);
        for (var e = 0; e < ofElement.Length; e++)
            places[e] = elements[ofElement[e]]++;
        for (var i = 0; i < Rows.Length; i++)
            Rows[i] = nodes[ofElement[mesh.Nodes[i].Element]]++;
        for (var c = 0; c < All.Length; c++)
            All[c] = new(faces[c], isUnbounded(c), new int[elements[c]], new int[nodes[c]]);
        for (var e = 0; e < ofElement.Length; e++)
            All[ofElement[e]].Elements[places[e]] = e;
        for (var i = 0; i < Rows.Length; i++)
            All[ofElement[mesh.Nodes[i].Element]].Nodes[Rows[i]] = i;
    }

    /// <summary>The cells, face after face.</summary>
    public MeshCell[] All { get; }

    /// <summary>The cell of each element.</summary>
    public int[] OfElement { get; }

    /// <summary>Each node's place among those of its cell.</summary>
    public int[] Rows { get; }

    /// <summary>One cell for each face.</summary>
    public static MeshCells OfFaces(Mesh mesh)
    {
        var (ofElement, faces) = (new int[mesh.Elements.Length], new int[mesh.Geometry.Faces.Length]);
        for (var e = 0; e < ofElement.Length; e++)
            ofElement[e] = mesh.Elements[e].Face;
        for (var f = 0; f < faces.Length; f++)
            faces[f] = f;
        return new(mesh, ofElement, faces, f => mesh.Geometry.Faces[f].IsUnbounded);
    }
}
