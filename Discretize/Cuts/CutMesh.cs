namespace HybridBem;

/// <summary>Adds the elements on both sides of each cut to a mesh, after its own, and sorts all of them into cells.</summary>
internal static class CutMesh
{
    /// <param name="mesh">The mesh of the faces.</param>
    /// <param name="dissection">The cuts.</param>
    /// <param name="stretches">The elements on each course: the edges, and then the cuts.</param>
    public static Mesh Of(Mesh mesh, Dissection dissection, Stretch[][] stretches)
    {
        var (edges, added, addedNodes) = (mesh.Geometry.Edges.Length, 0, 0);
        foreach (var course in stretches.AsSpan(edges))
        foreach (var stretch in course)
            (added, addedNodes) = (added + 2, addedNodes + 2 * stretch.Basis.Order);
        var count = mesh.Elements.Length + added;
        var (elements, nodes) = (
            ImmutableArray.CreateBuilder<Element>(count),
            ImmutableArray.CreateBuilder<Node>(mesh.Nodes.Length + addedNodes)
        );
        elements.AddRange(mesh.Elements);
        nodes.AddRange(mesh.Nodes);
        var (cells, mates, sides) = (new int[count], Padded(mesh.Mates, count), new Side[added]);
        for (var e = 0; e < mesh.Elements.Length; e++)
            cells[e] = dissection.Faces[mesh.Elements[e].Face].CellAt(mesh.Elements[e].Middle.High);

        for (var c = 0; c < dissection.Cuts.Length; c++)
        for (var i = 0; i < stretches[edges + c].Length; i++)
            foreach (var isReversed in (ReadOnlySpan<bool>)[false, true])
            {
                var (cut, (from, to, basis), e) = (dissection.Cuts[c], stretches[edges + c][i], elements.Count);
                var numbering = new Numbering(nodes.Count, nodes.Count + basis.Order - 1, basis.Order);
                var element = Element.On(cut.Left, cut.Curve, from, to, isReversed, basis) with
                {
                    Stretch = i,
                    Values = numbering,
                    Fluxes = numbering,
                    Offset = numbering.First,
                };
                foreach (var t in basis.Nodes)
                    nodes.Add(MeshBuilder.NodeOn(element, e, t));
                elements.Add(element);
                var (maker, middle) = (dissection.Makers[c], element.Middle.High);
                cells[e] = (isReversed ? maker.Outside : maker.Inside)!.CellAt(middle);
                (mates[e], sides[e - mesh.Elements.Length]) = (isReversed ? e - 1 : e + 1, new(edges + c, isReversed));
            }

        var dissected = mesh with
        {
            Elements = elements.MoveToImmutable(),
            FluxNodeCount = nodes.Count,
            Nodes = nodes.MoveToImmutable(),
            Twins = Padded(mesh.Twins, count),
            Mates = mates,
            CutSides = sides,
            Cut = null,
        };
        return dissected with { Cells = new(dissected, cells, dissection.CellFaces, IsOuter) };

        bool IsOuter(int cell) =>
            dissection.CellFaces[cell] is var face
            && mesh.Geometry.Faces[face].IsUnbounded
            && dissection.Faces[face].OuterCell == cell;
    }

    private static int[] Padded(int[] indices, int count)
    {
        var padded = new int[count];
        indices.CopyTo(padded, 0);
        padded.AsSpan(indices.Length).Fill(-1);
        return padded;
    }
}
