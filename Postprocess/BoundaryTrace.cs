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

    /// <summary>An endless side is followed to this many times the drawing's size from its first vertex.</summary>
    private const double InSight = 2;

    /// <summary>Along every side, edge after edge, each in its boundary's direction; along an endless one, only near the rest.</summary>
    public static ImmutableArray<BoundarySample> Of(Solution solution)
    {
        var (geometry, groups, sides) = (
            solution.Geometry,
            new BoundaryGroups(solution.Geometry.Problem),
            new SolvedSides(solution)
        );
        var (samples, lengths) = (ImmutableArray.CreateBuilder<BoundarySample>(), new double[groups.Count]);
        var center = geometry.Edges.FirstOrDefault(edge => edge.Kind == EdgeKind.Drawn)?.Curve.From ?? default;
        foreach (var (e, edge) in geometry.Edges.Index())
        {
            var (from, to) = Shown(edge, center, InSight * geometry.Size);
            if (from >= to)
                continue;
            var start = lengths[groups.Of[edge.Boundary]];
            lengths[groups.Of[edge.Boundary]] += to - from;
            foreach (var side in (Side[])[new(e, false), new(e, true)])
                samples.AddRange(
                    sides[side]
                        .SelectMany(part =>
                            part is ElementPart own ? AtNodes(solution, own.Element) : InPatch(side, part)
                        )
                        .Select(sample => sample with { Distance = edge.Curve.Nearest(sample.At) })
                        .Where(sample =>
                            edge.Kind == EdgeKind.Drawn || (sample.Distance >= from && sample.Distance <= to)
                        )
                        .Select(sample => sample with { Distance = start + (sample.Distance - from) })
                        .Distinct()
                        .OrderBy(sample => sample.Distance)
                );
        }
        return samples.ToImmutable();
    }

    /// <summary>Along the boundaries of this name.</summary>
    public static Fin<ImmutableArray<BoundarySample>> Of(Solution solution, string name) =>
        new BoundaryGroups(solution.Geometry.Problem) is var groups && groups.Names.ContainsKey(name)
            ? Of(solution).RemoveAll(sample => solution.Geometry.BoundaryOf(sample.Side).Name != name)
            : groups.Unknown(name);

    /// <summary>The arc lengths between which an edge is traced: none, on the axis or a horizon.</summary>
    private static (double From, double To) Shown(Edge edge, Point center, double reach)
    {
        if (edge.Kind != EdgeKind.Endless)
            return (0, edge.Kind == EdgeKind.Drawn ? edge.Curve.Length : 0);
        var abreast = (center - edge.Curve.From).Dot(edge.Curve.Tangent(0));
        return (Math.Max(0, abreast - reach), Math.Min(edge.Curve.Length, abreast + reach));
    }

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

    private static IEnumerable<BoundarySample> InPatch(Side side, SidePart part) =>
        Enumerable
            .Range(1, SamplesInPatch)
            .Select(i => part.At(Math.Pow(i / (SamplesInPatch + 0.5), 2) * part.Length))
            .Select(point => new BoundarySample(side, 0, point.At, point.Value, point.Flux, true));
}
