using MathNet.Numerics.Integration;

namespace HybridBem;

/// <summary>What the fluxes of any solution obey, as far as its mesh resolves it.</summary>
internal static class FluxClaims
{
    /// <summary>A first plan only aims at its tolerance. On generated samples it missed by up to a tenth of this factor.</summary>
    private const double FirstPlanMargin = 100;

    /// <summary>Enough for rounding, along an edge that turns by half a turn or is a quarter of an ellipse.</summary>
    private const int RuleOrder = 64;

    public static IEnumerable<Claim> Balance(Solution solution)
    {
        var (geometry, fluxes) = (solution.Geometry, Report.Of(solution).Flux.Values);
        if (!IsAccountedFor(geometry) || !IsContinuous(solution))
            return [];
        var sources = geometry.Faces.Select(
            (face, f) => geometry.Loads[solution.Load].Sources[f] * Volume(geometry, face)
        );
        return
        [
            new($"The sum of the fluxes", fluxes.Sum(), 0 - sources.Sum(), Accuracy(solution.Mesh) * Gross(solution)),
        ];
    }

    public static IEnumerable<Claim> Reciprocity(Solution solution)
    {
        // A shared flux spills from a terminal onto the side next to it, just where it is singular.
        if (solution.Geometry.Problem.Mesh is { Basis: ElementKind.Linear, CornerFlux: CornerFlux.Shared })
            return [];
        var (matrix, names) = (Fluxes.TerminalMatrix(solution), solution.Geometry.Problem.Terminals);
        var gross = solution.ForEachLoad().Skip(1).Select(Gross).ToList();
        return from i in Enumerable.Range(0, names.Length)
            from j in Enumerable.Range(0, i)
            select new Claim(
                $"The flux on \"{names[i]}\" from \"{names[j]}\", beside the converse,",
                matrix[i, j],
                matrix[j, i],
                Accuracy(solution.Mesh) * Math.Max(gross[i], gross[j])
            );
    }

    /// <summary>The error allowed in a flux, as a share of all that there is. The paper's elements are of first order at a corner.</summary>
    private static double Accuracy(Mesh mesh) =>
        mesh.IsLowOrder
            ? mesh.Elements.Max(element => element.Curve.Length) / mesh.Geometry.Size
            : FirstPlanMargin * mesh.Geometry.Problem.Tolerance;

    /// <summary>∮ k |q| ds over the elements.</summary>
    private static double Gross(Solution solution) =>
        solution.Mesh.Elements.Sum(element =>
            solution.Geometry.Faces[element.Face].Conductivity
            * solution.Geometry.GirthAt(element.At(0))
            * element
                .Weights.Zip(element.FluxNodes, (length, j) => length * Math.Abs(solution.NormalDerivatives[j]))
                .Sum()
        );

    /// <summary>The area of a face or the volume of its body, by the divergence theorem.</summary>
    private static double Volume(Geometry geometry, Face face) =>
        face
            .Sides.Select(geometry.CurveOf)
            .Sum(curve =>
                GaussLegendreRule.Integrate(
                    s => -geometry.GirthAt(curve.At(s)) * curve.At(s).Y * curve.Tangent(s).X,
                    0,
                    curve.Length,
                    RuleOrder
                )
            );

    /// <summary>True when all flux leaves through boundaries that a report names.</summary>
    private static bool IsAccountedFor(Geometry geometry) =>
        geometry.Faces.All(face => !face.IsUnbounded && !face.IsEndless)
        && geometry
            .Edges.Where(edge => edge.Kind == EdgeKind.Drawn)
            .Select(edge => geometry.Problem.Boundaries[edge.Boundary])
            .All(boundary => boundary.Name is not null || boundary.Condition == new InterfaceCondition());

    /// <summary>True unless two given values differ where they meet.</summary>
    private static bool IsContinuous(Solution solution)
    {
        var geometry = solution.Geometry;
        return geometry.Wedges.All(wedge =>
            (Given(wedge.Sectors[0].Leaving), Given(wedge.Sectors[^1].Arriving))
                is not
                (ValueCondition first, ValueCondition last)
            || first.Value.At(geometry.Vertices[wedge.Vertex].At) == last.Value.At(geometry.Vertices[wedge.Vertex].At)
        );

        Condition Given(Side side) => geometry.Loads[solution.Load].Conditions[geometry.Edges[side.Edge].Boundary];
    }
}
