namespace HybridBem;

/// <summary>The parts of a face where Green's formula isn't used: inside its patches, and on its sides.</summary>
internal sealed class Rim
{
    private readonly Solution solution;

    /// <summary>For each side its first element, and for each element the next on its side; or -1.</summary>
    private readonly int[] firstElements,
        nextElements;

    private readonly int[] firstPatches;
    private readonly int[] firstWedges;
    private readonly double noise;

    public Rim(Solution solution)
    {
        var mesh = solution.Mesh;
        (this.solution, noise) = (solution, Scales.Noise(solution));
        (firstElements, nextElements) = (new int[2 * Geometry.Edges.Length], new int[mesh.Elements.Length]);
        (firstPatches, firstWedges) = (new int[Geometry.Vertices.Length], new int[Geometry.Vertices.Length]);
        Array.Fill(firstElements, -1);
        Array.Fill(firstPatches, -1);
        for (var w = Geometry.Wedges.Length - 1; w >= 0; w--)
            firstWedges[Geometry.Wedges[w].Vertex] = w;
        for (var e = mesh.Elements.Length - 1; e >= 0; e--)
            if (mesh.Elements[e].Side is { } side)
                (nextElements[e], firstElements[side.Index]) = (firstElements[side.Index], e);
        for (var p = mesh.Patches.Length - 1; p >= 0; p--)
            firstPatches[Geometry.Wedges[mesh.Patches[p].Wedge].Vertex] = p;
    }

    private Geometry Geometry => solution.Geometry;

    /// <summary>The field at a point of a face, if the point is in a patch or on a side; else null.</summary>
    public FieldValue? At(Point point, Location location)
    {
        // An automatic patch is small enough that the nearest edge ends at its corner. One of the paper's needn't be.
        var (edge, face) = (Geometry.Edges[location.Edge], location.Face);
        var value = InPatch(point, face, firstPatches[edge.From]) ?? InPatch(point, face, firstPatches[edge.To]);
        for (var p = 0; value is null && solution.Mesh.IsLowOrder && p < solution.Locals.Length; p++)
            value = InPatch(point, face, p);
        if (value is not null || location.Distance > Rounding(point))
            return value;

        var vertex = (point - edge.Curve.From).Length < (point - edge.Curve.To).Length ? edge.From : edge.To;
        var isRight = edge.Left != face || (edge.Right == edge.Left && IsRightOf(edge.Curve, point));
        var side = edge.IsMeshed ? new(location.Edge, isRight) : MeetingAxis(point, face, vertex);
        value = side is null ? null : OnSide(point, side.Value);
        var isAtCorner = !solution.Mesh.IsLowOrder && Geometry.CornerAt(point, vertex) is not null;
        return value is { } limit && isAtCorner ? AtCorner(limit, vertex, face) : value;
    }

    private double Rounding(Point point) => 4e-12 * (Geometry.Size + point.Length);

    private ReadOnlySpan<Wedge> WedgesAt(int vertex)
    {
        var end = firstWedges[vertex];
        while (end < Geometry.Wedges.Length && Geometry.Wedges[end].Vertex == vertex)
            end++;
        return Geometry.Wedges.AsSpan()[firstWedges[vertex]..end];
    }

    /// <summary>The axis has no elements, but a point at its end is also on the side that meets it there.</summary>
    private Side? MeetingAxis(Point point, int face, int vertex)
    {
        foreach (var wedge in (point - Geometry.Vertices[vertex].At).Length > Rounding(point) ? [] : WedgesAt(vertex))
        foreach (var (own, leaving, arriving, _) in wedge.Sectors)
            if (own == face && (firstElements[leaving.Index] >= 0 || firstElements[arriving.Index] >= 0))
                return firstElements[leaving.Index] >= 0 ? leaving : arriving;
        return null;
    }

    /// <summary>
    /// The field at a corner with no patch, from that on an element there. An exponent below 1 leaves u no gradient, and
    /// where all are above 1 the elements near it too slowly.
    /// </summary>
    private FieldValue AtCorner(FieldValue limit, int vertex, int face)
    {
        foreach (var wedge in WedgesAt(vertex))
        foreach (var (s, sector) in wedge.Sectors.Index())
        {
            if (sector.Face != face || Traits.Of(Geometry, wedge) is not { IsPeriodic: false } traits)
                continue;
            var leading = Exponents.Leading(traits);
            if (leading < 1 - 1e-6)
                return limit with { Gradient = null };
            if (leading > LinearPart.LeastExponent && !wedge.HasCusp)
                return limit with { Gradient = LinearPart.Of(traits, s, side => Slopes(side, traits.Center), noise) };
        }
        return limit;
    }

    /// <summary>du/ds and q at one end of a side; null on the axis.</summary>
    private (double Along, double Across)? Slopes(Side side, Point end)
    {
        for (var e = firstElements[side.Index]; e >= 0; e = nextElements[e])
            if (solution.Mesh.Elements[e] is var element && (element.Start.High == end || element.End.High == end))
                return Slopes(e, element.Start.High == end ? -1 : 1);
        return null;
    }

    private (double Along, double Across) Slopes(int e, double t) =>
        solution.Mesh.Elements[e] is var element
            ? (
                element.Basis.Interpolate(Layers.Slopes(solution.Mesh, e, solution.U), t) / element.HalfLength,
                element.Basis.Interpolate(solution.NormalDerivativesOn(element), t)
            )
            : default;

    /// <summary>Tries the patches at one vertex, from the first on.</summary>
    private FieldValue? InPatch(Point point, int face, int first)
    {
        if (first < 0)
            return null;
        var (locals, center) = (solution.Locals, solution.Locals[first].Patch.Center);
        var offset = point - center;
        if (offset.Length > locals[first].Patch.Radius * (1 + 1e-9))
            return null;

        var (best, sector, least) = (locals[first], 0, double.PositiveInfinity);
        for (var p = first; p < locals.Length && locals[p].Patch.Center == center; p++)
        for (var (s, sectors) = (0, locals[p].Patch.Traits.Wedge.Sectors); s < sectors.Length; s++)
            if (sectors[s].Face == face && locals[p].Patch.Outline.Overshoot(offset, s) is var beyond && beyond < least)
                (best, sector, least) = (locals[p], s, beyond);
        if (offset == default)
            return new(
                point,
                best.At(new Polar(sector, -1e100, best.Patch.Fan.Angles[sector] / 2)).Value,
                best.Patch.IsApproximate ? null : Corners.GradientAt(best, noise, sector)
            );
        var (value, gradient) = best.At(offset, sector);
        return new(point, value, gradient);
    }

    /// <summary>
    /// One step of Taylor's series from the nearest element, where that is exact to rounding, or where the point isn't
    /// clearly on the face's side of it.
    /// </summary>
    private FieldValue? OnSide(Point point, Side side)
    {
        var (elements, place) = (solution.Mesh.Elements, new Place(point));
        var (best, t, gap) = (-1, 0.0, new Point(double.PositiveInfinity, 0));
        for (var e = firstElements[side.Index]; e >= 0; e = nextElements[e])
        {
            var nearest = elements[e].Nearest(place);
            if ((place - elements[e].PlaceAt(nearest)).Length < gap.Length)
                (best, t, gap) = (e, nearest, place - elements[e].PlaceAt(nearest));
        }
        if (best < 0)
            return null;

        var (element, basis) = (elements[best], elements[best].Basis);
        var tangent = element.Velocity(t) / element.HalfLength;
        if (!basis.IsLowOrder && -gap.Dot(tangent.Right) > 1e-9 * element.HalfLength)
            return null;
        var (slope, across) = Slopes(best, t);
        if (Geometry.Faces[element.Face].Anisotropy is { } tensor && tensor * tangent.Right is var conormal)
            across = (across - slope * conormal.Dot(tangent)) / conormal.Dot(tangent.Right);
        var gradient = slope * tangent + across * tangent.Right;
        return new(point, basis.Interpolate(solution.ValuesOn(element), t) + gradient.Dot(gap), gradient);
    }

    private static bool IsRightOf(Curve curve, Point point)
    {
        var along = curve.Nearest(point);
        return curve.Tangent(along).Cross(point - curve.From - curve.Offset(along)) < 0;
    }
}
