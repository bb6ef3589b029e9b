using LanguageExt;

namespace HybridBem;

/// <summary>u and the flux at one point of a side.</summary>
/// <param name="Side">The side. A slit or an interface has two, with samples for each.</param>
/// <param name="Distance">The arc length along the boundaries of its name, or along its own unnamed one, in their direction.</param>
/// <param name="At">The point.</param>
/// <param name="Value">u.</param>
/// <param name="Flux">k ∂u/∂n, with n out of the side's region.</param>
/// <param name="IsInPatch">True where the series gave it, and false at an element's node.</param>
public readonly record struct BoundarySample(
    Side Side,
    double Distance,
    Point At,
    double Value,
    double Flux,
    bool IsInPatch
);

/// <summary>u and the flux along boundaries: at every node, and at points that close in on each patch's corner.</summary>
public static class BoundaryTrace
{
    private const int SamplesInPatch = 12;

    /// <summary>Along every side, edge after edge, each in its boundary's direction.</summary>
    public static ImmutableArray<BoundarySample> Of(Solution solution)
    {
        var (geometry, groups) = (solution.Geometry, new BoundaryGroups(solution.Geometry.Problem));
        var (starts, lengths) = (new double[geometry.Edges.Length], new double[groups.Count]);
        foreach (var (e, edge) in geometry.Edges.Index())
            (starts[e], lengths[groups.Of[edge.Boundary]]) = (
                lengths[groups.Of[edge.Boundary]],
                lengths[groups.Of[edge.Boundary]] + edge.Curve.Length
            );
        return
        [
            .. solution
                .Mesh.Elements.SelectMany(element => AtNodes(solution, element))
                .Concat(solution.Locals.SelectMany(local => InPatch(geometry, local)))
                .Select(sample =>
                    sample with
                    {
                        Distance = starts[sample.Side.Edge] + geometry.Edges[sample.Side.Edge].Curve.Nearest(sample.At),
                    }
                )
                .Distinct()
                .OrderBy(sample => sample.Side.Index)
                .ThenBy(sample => sample.Distance),
        ];
    }

    /// <summary>Along the boundaries of this name.</summary>
    public static Fin<ImmutableArray<BoundarySample>> Of(Solution solution, string name) =>
        new BoundaryGroups(solution.Geometry.Problem) is var groups && groups.Names.ContainsKey(name)
            ? Of(solution).RemoveAll(sample => solution.Geometry.BoundaryOf(sample.Side).Name != name)
            : groups.Unknown(name);

    private static IEnumerable<BoundarySample> AtNodes(Solution solution, Element element)
    {
        var k = solution.Geometry.Faces[element.Face].Conductivity;
        for (var j = 0; element.Side is { } side && j < element.Basis.Order; j++)
            yield return new(
                side,
                0,
                solution.Mesh.Nodes[element.Values[j]].At,
                solution.U[element.Values[j]],
                k * solution.Q[element.Fluxes[j]],
                false
            );
    }

    private static IEnumerable<BoundarySample> InPatch(Geometry geometry, LocalSolution local)
    {
        var patch = local.Patch;
        foreach (var (s, sector) in geometry.Wedges[patch.Wedge].Sectors.Index())
            for (var i = 1; i <= SamplesInPatch; i++)
            {
                var share = Math.Pow(i / (SamplesInPatch + 0.5), 2);
                var (r, k) = (share * patch.Radius, patch.Fan.Conductivities[s]);
                var (first, last) = (
                    local.At(new(s, Math.Log(share), 0)),
                    local.At(new(s, Math.Log(share), sector.Angle))
                );
                yield return new(
                    sector.Leaving,
                    0,
                    geometry.CurveOf(sector.Leaving).At(r),
                    first.Value,
                    -k * first.Angular / r,
                    true
                );
                yield return new(
                    sector.Arriving,
                    0,
                    geometry.CurveOf(sector.Arriving).Reversed.At(r),
                    last.Value,
                    k * last.Angular / r,
                    true
                );
            }
    }
}
