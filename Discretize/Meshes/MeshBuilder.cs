using LanguageExt;

namespace HybridBem;

/// <summary>Walks round each face, lays the elements on its sides and arcs, and numbers their nodes.</summary>
internal sealed class MeshBuilder
{
    private readonly Geometry geometry;
    private readonly Stretch[][] stretches;
    private readonly PatchLayout[] patches;
    private readonly CornerFlux cornerFlux;
    private readonly List<Element> elements = [];
    private readonly ImmutableArray<Node>.Builder nodes;
    private readonly List<int> previous = [];
    private int fluxNodes;
    private int offset;

    private MeshBuilder(Geometry geometry, Stretch[][] stretches, PatchLayout[] patches, CornerFlux cornerFlux)
    {
        (this.geometry, this.stretches, this.patches, this.cornerFlux) = (geometry, stretches, patches, cornerFlux);
        // Counting the nodes first spares a small solve a seventh of its garbage.
        var count = 0;
        for (var e = 0; e < geometry.Edges.Length; e++)
            foreach (var cut in stretches[e])
                count += NodesOf(cut.Basis) * geometry.Edges[e].SolvedSides;
        foreach (var (_, counts, bases) in patches)
            for (var s = 0; s < counts.Length; s++)
                count += NodesOf(bases[s]) * counts[s];
        nodes = ImmutableArray.CreateBuilder<Node>(count);

        static int NodesOf(Basis basis) => basis == Basis.Linear ? 1 : basis.Order;
    }

    /// <summary>The mesh with these stretches on each edge, and these patches.</summary>
    public static Fin<Mesh> Build(
        DataScale scale,
        Stretch[][] stretches,
        PatchLayout[] patches,
        double precision,
        CornerFlux cornerFlux = CornerFlux.Split
    )
    {
        var builder = new MeshBuilder(scale.Geometry, stretches, patches, cornerFlux);
        var faceElements = builder.LayFaces();
        var data = new double[scale.Geometry.Loads.Length][];
        for (var load = 0; load < data.Length; load++)
            if (builder.Sample(scale.Geometry.Loads[load], data[load] = new double[builder.offset]) is { } fault)
                return fault;
        var (twins, mates) = builder.Pairs();
        var mesh = new Mesh(scale)
        {
            Elements = [.. builder.elements],
            Nodes = builder.nodes.DrainToImmutable(),
            FluxNodeCount = builder.fluxNodes,
            Patches = builder.PatchesWithArcs(),
            Precision = precision,
            FaceElements = faceElements,
            Twins = twins,
            Mates = mates,
            Previous = [.. builder.previous],
            Data = data,
        };
        return mesh with { Cells = MeshCells.OfFaces(mesh) };
    }

    /// <summary>The node at t on the element of this index.</summary>
    public static Node NodeOn(Element element, int index, double t, double interiorAngle = Math.PI) =>
        new()
        {
            Element = index,
            InteriorAngle = interiorAngle,
            Place = element.PlaceAt(t),
            Velocity = element.Velocity(t),
        };

    private int[] LayFaces()
    {
        // What follows each side: a sector, maybe with a patch, and then the next side.
        var (patchAt, sectorAt, next) = (
            new int[2 * geometry.Edges.Length],
            new int[2 * geometry.Edges.Length],
            new Side[2 * geometry.Edges.Length]
        );
        Array.Fill(patchAt, -1);
        foreach (var wedge in geometry.Wedges)
            for (var s = 0; s < wedge.Sectors.Length; s++)
                (sectorAt[wedge.Sectors[s].Arriving.Index], next[wedge.Sectors[s].Arriving.Index]) = (
                    s,
                    wedge.Sectors[s].Leaving
                );
        for (var p = 0; p < patches.Length; p++)
            foreach (var sector in geometry.Wedges[patches[p].Patch.Wedge].Sectors)
                patchAt[sector.Arriving.Index] = p;

        var (starts, loop) = (new int[geometry.Faces.Length + 1], new List<Element>());
        for (var face = 0; face < geometry.Faces.Length; face++)
        {
            Side? first = null;
            foreach (var side in geometry.Faces[face].Sides)
            {
                first ??= side;
                LaySide(face, side, loop);
                if (patchAt[side.Index] >= 0)
                    LayArc(patchAt[side.Index], sectorAt[side.Index], loop);
                if (next[side.Index] == first)
                {
                    Number(loop);
                    loop.Clear();
                    first = null;
                }
            }
            starts[face + 1] = elements.Count;
        }
        return starts;
    }

    private void LaySide(int face, Side side, List<Element> loop)
    {
        var (edge, cuts) = (geometry.Edges[side.Edge].Curve, stretches[side.Edge]);
        for (var i = 0; i < cuts.Length; i++)
        {
            var index = side.Reversed ? cuts.Length - 1 - i : i;
            var (from, to, basis) = cuts[index];
            loop.Add(Element.On(face, edge, from, to, side.Reversed, basis) with { Side = side, Stretch = index });
        }
    }

    /// <summary>The arc runs clockwise, from the side that arrives at the corner to the one that leaves it.</summary>
    private void LayArc(int index, int s, List<Element> loop)
    {
        var (layout, center) = (patches[index], new Place(patches[index].Patch.Center));
        var (face, leaving, arriving, _) = geometry.Wedges[layout.Patch.Wedge].Sectors[s];
        var (count, basis) = (layout.Counts[s], layout.Bases[s]);
        var start = RimOn(arriving.Edge, arriving.Reversed) ?? center + layout.Joint(s, count);
        for (var i = count - 1; i >= 0; i--)
        {
            var end = (i == 0 ? RimOn(leaving.Edge, !leaving.Reversed) : null) ?? center + layout.Joint(s, i);
            var sweep = basis.IsLowOrder ? 0 : -layout.Sweep(s, i);
            loop.Add(new Element(face, start, end, sweep, basis) { Patch = index, Sector = s });
            start = end;
        }
    }

    /// <summary>Where an edge's elements start or end; null on the axis, which has none.</summary>
    private Place? RimOn(int edge, bool isStart) =>
        stretches[edge] is { Length: > 0 } cuts
            ? (isStart ? cuts[0].From : cuts[^1].To).On(geometry.Edges[edge].Curve)
            : null;

    private void Number(List<Element> loop)
    {
        var (firstElement, firstNode, firstFlux) = (elements.Count, nodes.Count, fluxNodes);
        for (var i = 0; i < loop.Count; i++)
        {
            var (element, before, isLast) = (loop[i], (i + loop.Count - 1) % loop.Count, i == loop.Count - 1);
            var order = element.Basis.Order;
            Numbering values,
                fluxes;
            if (element.Basis == Basis.Linear)
            {
                var sharesEnd = SharesFlux(element, loop[(i + 1) % loop.Count]);
                values = new(nodes.Count, isLast ? firstNode : nodes.Count + 1, 2);
                fluxes = new(fluxNodes, isLast && sharesEnd ? firstFlux : fluxNodes + 1, 2);
                fluxNodes += sharesEnd ? 1 : 2;
                var turn = Math.Atan2(loop[before].Half.Cross(element.Half), loop[before].Half.Dot(element.Half));
                nodes.Add(NodeOn(element, elements.Count, -1, Math.PI - turn));
            }
            else
            {
                values = fluxes = new(nodes.Count, nodes.Count + order - 1, order);
                fluxNodes += order;
                var isSecondFace =
                    element.Side is { Reversed: true } side && geometry.Edges[side.Edge].Left == element.Face;
                foreach (var t in element.Basis.Nodes)
                    nodes.Add(NodeOn(element, elements.Count, t) with { IsHypersingular = isSecondFace });
            }
            elements.Add(element with { Values = values, Fluxes = fluxes, Offset = offset });
            previous.Add(firstElement + before);
            offset += order;
        }
    }

    private bool SharesFlux(Element element, Element next) =>
        cornerFlux == CornerFlux.Shared
        || (element.Side is { } side ? next.Side == side && geometry.CurveOf(side).IsStraight : next.Patch is not null);

    private (int[] Twins, int[] Mates) Pairs()
    {
        var (firsts, twins, mates) = (
            new int[2 * geometry.Edges.Length],
            new int[elements.Count],
            new int[elements.Count]
        );
        Array.Fill(firsts, -1);
        Array.Fill(twins, -1);
        Array.Fill(mates, -1);
        for (var e = 0; e < elements.Count; e++)
            if (elements[e] is { Side: { } side, Stretch: 0 })
                firsts[side.Index] = e;
        for (var e = 0; e < elements.Count; e++)
        {
            if (elements[e] is not { Side: { } side, Stretch: var i })
                continue;
            twins[e] = On(side with { Reversed = !side.Reversed }, i);
            mates[e] =
                geometry.Edges[side.Edge].Partner is >= 0 and var partner
                    ? On(new(partner, geometry.Edges[partner].Left == Edge.NoFace), i)
                : geometry.BoundaryOf(side).Condition is InterfaceCondition or ContactCondition ? twins[e]
                : -1;
        }
        return (twins, mates);

        int On(Side side, int i) => firsts[side.Index] is >= 0 and var first ? first + (side.Reversed ? -i : i) : -1;
    }

    private ImmutableArray<SingularPatch> PatchesWithArcs()
    {
        var arcs = Array.ConvertAll(patches, _ => new List<int>());
        for (var e = 0; e < elements.Count; e++)
            if (elements[e].Patch is { } p)
                arcs[p].Add(e);
        var result = new SingularPatch[patches.Length];
        for (var p = 0; p < result.Length; p++)
            result[p] = patches[p].Patch with { Arc = [.. arcs[p]] };
        return [.. result];
    }

    private Fault? Sample(Load load, double[] values)
    {
        foreach (var element in elements)
        {
            if (element.Side is not { } side)
                continue;
            var boundary = geometry.Edges[side.Edge].Boundary;
            var data = load.Conditions[boundary].Data;
            var isHorizon = !load.Gradients.IsEmpty && geometry.Edges[side.Edge].Kind == EdgeKind.Horizon;
            for (var j = 0; j < element.Basis.Order; j++)
            {
                var at = nodes[element.Values[j]].At;
                var remote = isHorizon ? Remote(load, load.Conditions[boundary], element, j) : 0;
                if (!double.IsFinite(values[element.Offset + j] = data.At(at) + remote))
                    return new(
                        FaultKind.NotFinite,
                        $"The data on {geometry.Describe(boundary)} are not finite at {at}. Give data that are defined all along it.",
                        at
                    );
            }
        }
        return null;
    }

    /// <summary>A horizon's condition holds for u less the remote field. This is what that field adds to its data.</summary>
    private double Remote(Load load, Condition condition, Element element, int j)
    {
        var (face, gradient, node) = (
            geometry.Faces[element.Face],
            load.Gradients[element.Face],
            nodes[element.Values[j]]
        );
        var flow = face.Conductivity * (face.Anisotropy is { } tensor ? tensor * gradient : gradient);
        var (value, flux) = (gradient.Dot(node.At), flow.Dot(node.Velocity.Right) / element.HalfLength);
        return condition switch
        {
            FluxCondition => flux,
            RobinCondition robin => value + flux / robin.H,
            _ => value,
        };
    }
}
