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
        for (var e = 0; e < stretches.Length; e++)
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
        return new Mesh(scale)
        {
            Elements = [.. builder.elements],
            Nodes = builder.nodes.DrainToImmutable(),
            FluxNodeCount = builder.fluxNodes,
            Patches = builder.PatchesWithArcs(),
            Precision = precision,
            FaceElements = faceElements,
            Twins = builder.Twins(),
            Previous = [.. builder.previous],
            Data = data,
        };
    }

    private int[] LayFaces()
    {
        // What follows each side: a sector, maybe with a patch, and then the next side.
        var (patchAt, sectorAt, next) = (
            new int[2 * stretches.Length],
            new int[2 * stretches.Length],
            new Side[2 * stretches.Length]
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
            foreach (var side in geometry.Faces[face].Sides)
            {
                LaySide(face, side, loop);
                if (patchAt[side.Index] >= 0)
                    LayArc(patchAt[side.Index], sectorAt[side.Index], loop);
                if (next[side.Index] == loop[0].Side)
                {
                    Number(loop);
                    loop.Clear();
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
            var (from, to, basis) = (cuts[index].From.On(edge), cuts[index].To.On(edge), cuts[index].Basis);
            var sweep = basis.IsLowOrder ? 0 : edge.Curvature * cuts[index].Length;
            var element = side.Reversed
                ? new Element(face, to, from, -sweep, basis)
                : new Element(face, from, to, sweep, basis);
            loop.Add(element with { Side = side, Stretch = index });
        }
    }

    /// <summary>The arc runs clockwise, from the side that arrives at the corner to the one that leaves it.</summary>
    private void LayArc(int index, int s, List<Element> loop)
    {
        var (patch, count, basis) = (patches[index].Patch, patches[index].Counts[s], patches[index].Bases[s]);
        var (face, leaving, _, angle) = geometry.Wedges[patch.Wedge].Sectors[s];
        var last = leaving.Reversed ? stretches[leaving.Edge][^1].To : stretches[leaving.Edge][0].From;
        for (var i = count - 1; i >= 0; i--)
        {
            var end =
                i == 0
                    ? last.On(geometry.Edges[leaving.Edge].Curve)
                    : new Place(patch.Center) + patch.Radius * patch.FirstRay(s).Turned(angle * i / count);
            loop.Add(
                new Element(face, loop[^1].End, end, basis.IsLowOrder ? 0 : -angle / count, basis)
                {
                    Patch = index,
                    Sector = s,
                }
            );
        }
    }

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
                nodes.Add(NodeOn(element, -1, Math.PI - turn));
            }
            else
            {
                values = fluxes = new(nodes.Count, nodes.Count + order - 1, order);
                fluxNodes += order;
                foreach (var t in element.Basis.Nodes)
                    nodes.Add(NodeOn(element, t, Math.PI));
            }
            elements.Add(element with { Values = values, Fluxes = fluxes, Offset = offset });
            previous.Add(firstElement + before);
            offset += order;
        }
    }

    private bool SharesFlux(Element element, Element next) =>
        cornerFlux == CornerFlux.Shared
        || (element.Side is { } side ? next.Side == side && geometry.CurveOf(side).Sweep == 0 : next.Patch is not null);

    private Node NodeOn(Element element, double t, double interiorAngle) =>
        new()
        {
            Element = elements.Count,
            InteriorAngle = interiorAngle,
            Place = element.PlaceAt(t),
            Velocity = element.Velocity(t),
            IsHypersingular = element.Side is { Reversed: true } side && geometry.Edges[side.Edge].Left == element.Face,
        };

    private int[] Twins()
    {
        var (firsts, twins) = (new int[2 * stretches.Length], new int[elements.Count]);
        Array.Fill(firsts, -1);
        for (var e = 0; e < elements.Count; e++)
            if (elements[e] is { Side: { } side, Stretch: 0 })
                firsts[side.Index] = e;
        for (var e = 0; e < elements.Count; e++)
            twins[e] =
                elements[e].Side is { } side && firsts[side.Index ^ 1] is >= 0 and var first
                    ? first + (side.Reversed ? elements[e].Stretch : -elements[e].Stretch)
                    : -1;
        return twins;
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
            for (var j = 0; j < element.Basis.Order; j++)
            {
                var at = nodes[element.Values[j]].At;
                if (!double.IsFinite(values[element.Offset + j] = data.At(at)))
                    return new(
                        FaultKind.NotFinite,
                        $"The data on {geometry.Describe(boundary)} are not finite at {at}. Give data that are defined all along it.",
                        at
                    );
            }
        }
        return null;
    }
}
