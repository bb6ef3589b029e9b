namespace HybridBem;

/// <summary>The parts of a face where Green's formula isn't used: inside its patches, and on its sides.</summary>
internal sealed class Rim
{
    private readonly Solution solution;
    private readonly Field field;
    private readonly int[] firstElements;
    private readonly int[] firstPatches;
    private readonly int[] firstWedges;
    private readonly double noise;

    public Rim(Solution solution, Field field)
    {
        var mesh = solution.Mesh;
        (this.solution, this.field, noise) = (solution, field, Scales.Noise(solution));
        (firstElements, firstPatches) = (
            new int[2 * mesh.Geometry.Edges.Length],
            new int[mesh.Geometry.Vertices.Length]
        );
        Array.Fill(firstPatches, -1);
        firstWedges = new int[firstPatches.Length];
        for (var w = mesh.Geometry.Wedges.Length - 1; w >= 0; w--)
            firstWedges[mesh.Geometry.Wedges[w].Vertex] = w;
        for (var e = mesh.Elements.Length - 1; e >= 0; e--)
            if (mesh.Elements[e].Side is { } side)
                firstElements[side.Index] = e;
        for (var p = mesh.Patches.Length - 1; p >= 0; p--)
            firstPatches[mesh.Geometry.Wedges[mesh.Patches[p].Wedge].Vertex] = p;
    }

    private Geometry Geometry => solution.Geometry;

    /// <summary>The field at a point of a face, if the point is in a patch or on a side; else null.</summary>
    public FieldValue? At(Point point, Location location)
    {
        // An automatic patch is small enough that the nearest edge ends at its corner. One of the paper's needn't be.
        var edge = Geometry.Edges[location.Edge];
        var value = InPatch(point, location.Face, firstPatches[edge.From])
            ?? InPatch(point, location.Face, firstPatches[edge.To]);
        for (var p = 0; value is null && solution.Mesh.IsLowOrder && p < solution.Locals.Length; p++)
            value = InPatch(point, location.Face, p);
        if (value is not null || location.Distance > 4e-12 * (Geometry.Size + point.Length))
            return value;
        var corner = Geometry.CornerAt(point, edge.From) ?? Geometry.CornerAt(point, edge.To);
        return corner is { } vertex && !solution.Mesh.IsLowOrder && AtCorner(point, location.Face, vertex) is { } limit
            ? limit
            : OnSide(point, location);
    }

    /// <summary>The elements of a side, in its direction.</summary>
    public IEnumerable<Element> ElementsOn(Side side)
    {
        var elements = solution.Mesh.Elements;
        for (var e = firstElements[side.Index]; e < elements.Length && elements[e].Side == side; e++)
            yield return elements[e];
    }

    /// <summary>u at the corner of a wedge that has no patch. A given value is the best known.</summary>
    public double LevelIn(Wedge wedge)
    {
        var last = wedge.Sectors[^1].Arriving;
        var (element, end) = Geometry.BoundaryOf(last).Condition.HoldsValue
            ? (ElementsOn(last).Last(), 1)
            : (ElementsOn(wedge.Sectors[0].Leaving).First(), -1);
        return element.Basis.Interpolate(solution.ValuesOn(element), end);
    }

    /// <summary>The field at a corner that has no patch; null in a cusp, which has no tangent wedge.</summary>
    private FieldValue? AtCorner(Point point, int face, int vertex)
    {
        for (var w = firstWedges[vertex]; w < Geometry.Wedges.Length && Geometry.Wedges[w].Vertex == vertex; w++)
            foreach (var (s, sector) in Geometry.Wedges[w].Sectors.Index())
                if (sector.Face == face && !Geometry.Wedges[w].HasCusp && LevelIn(Geometry.Wedges[w]) is var level)
                    return new(point, level, TangentWedge.Of(solution, w, level)?.Gradient(s, field));
        return null;
    }

    /// <summary>Tries the patches at one vertex, from the first on.</summary>
    private FieldValue? InPatch(Point point, int face, int first)
    {
        if (first < 0)
            return null;
        var (locals, center) = (solution.Locals, solution.Locals[first].Patch.Center);
        var offset = point - center;
        if (offset.Length > locals[first].Patch.Radius * (1 + 1e-9))
            return null;

        var (best, polar, least) = (locals[first], default(Polar), double.PositiveInfinity);
        for (var p = first; p < locals.Length && locals[p].Patch.Center == center; p++)
        for (var s = 0; s < locals[p].Patch.Fan.Count; s++)
        {
            var z = locals[p].Patch.PolarOf(offset, s);
            if (Geometry.Wedges[locals[p].Patch.Wedge].Sectors[s].Face == face && locals[p].Patch.Overshoot(z) < least)
                (best, polar, least) = (locals[p], z, locals[p].Patch.Overshoot(z));
        }
        if (offset == default)
        {
            var isSmooth = !best.Patch.IsApproximate;
            return new(
                point,
                best.At(polar with { LogRadius = -1e100 }).Value,
                isSmooth ? Corners.GradientAt(best, noise, polar.Sector) : null
            );
        }
        var jet = best.At(polar);
        return new(point, jet.Value, jet.Gradient(offset));
    }

    /// <summary>
    /// One step of Taylor's series from the nearest element, where that is exact to rounding, or where the point isn't
    /// clearly on the face's side of it.
    /// </summary>
    private FieldValue? OnSide(Point point, Location location)
    {
        var (elements, edge, place) = (solution.Mesh.Elements, Geometry.Edges[location.Edge], new Place(point));
        var isRight = edge.Left != location.Face || (edge.Right == edge.Left && IsRightOf(edge.Curve, point));
        var side = new Side(location.Edge, isRight);
        var (best, t, gap) = (-1, 0.0, new Point(double.PositiveInfinity, 0));
        for (var e = firstElements[side.Index]; e < elements.Length && elements[e].Side == side; e++)
        {
            var nearest = elements[e].Nearest(place);
            if ((place - elements[e].PlaceAt(nearest)).Length < gap.Length)
                (best, t, gap) = (e, nearest, place - elements[e].PlaceAt(nearest));
        }

        var (element, basis) = (elements[best], elements[best].Basis);
        var tangent = element.Velocity(t) / element.HalfLength;
        if (!basis.IsLowOrder && -gap.Dot(tangent.Right) > 1e-9 * element.HalfLength)
            return null;
        var slope = basis.Interpolate(Layers.Slopes(solution.Mesh, best, solution.U), t) / element.HalfLength;
        var gradient = slope * tangent + basis.Interpolate(solution.NormalDerivativesOn(element), t) * tangent.Right;
        return new(point, basis.Interpolate(solution.ValuesOn(element), t) + gradient.Dot(gap), gradient);
    }

    private static bool IsRightOf(Curve curve, Point point)
    {
        var along = curve.Nearest(point);
        return curve.Tangent(along).Cross(point - curve.From - curve.Offset(along)) < 0;
    }
}
