namespace HybridBem;

/// <summary>Checks one set of data on a geometry: it is finite, and it balances where nothing fixes u.</summary>
internal static class LoadChecks
{
    private const double Imbalance = 1e-9;

    /// <summary>Refuses formulas and functions that aren't finite inside an edge. At its ends they need not be.</summary>
    public static void Finite(Geometry geometry, Load load, Faults faults)
    {
        var blamed = -1;
        foreach (var edge in geometry.Edges)
        {
            var data = load.Conditions[edge.Boundary].Data;
            if (edge.Boundary == blamed || data is ConstantData || data.Defect is not null)
                continue;
            if (LineIntegral.Undefined(data, new(edge.Curve)) is not { } at)
                continue;
            ReportUndefined(geometry, edge.Boundary, at, faults);
            blamed = edge.Boundary;
        }
    }

    /// <summary>Refuses data for which Σ flux + Σ source × area isn't 0 on a component where nothing fixes u.</summary>
    public static void Balanced(Geometry geometry, Load load, Faults faults)
    {
        foreach (var face in geometry.Faces)
        {
            if (face.IsFixed)
                continue;
            ReportImbalances(geometry, Totals(geometry, load), faults);
            return;
        }
    }

    private static LineIntegral[] Totals(Geometry geometry, Load load)
    {
        var totals = new LineIntegral[geometry.Faces.Length];
        var conductors = new HashSet<string?>();
        var splits = Math.Clamp(200_000 / geometry.Edges.Length, 8, 2000);
        for (var f = 0; f < totals.Length; f++)
        {
            var face = geometry.Faces[f];
            if (face.IsFixed)
                continue;
            ref var total = ref totals[face.Component];
            if (load.Sources[f] != 0)
                total += LineIntegral.Exactly(load.Sources[f] * geometry.AreaOf(f));
            foreach (var side in face.Sides)
            {
                var edge = geometry.Edges[side.Edge];
                total += load.Conditions[edge.Boundary] switch
                {
                    FluxCondition given => LineIntegral.Of(given.Flux, new(edge.Curve), splits),
                    FloatingCondition given when conductors.Add(geometry.BoundaryOf(side).Name) => LineIntegral.Exactly(
                        given.TotalFlux
                    ),
                    _ => default,
                };
            }
        }
        return totals;
    }

    private static void ReportImbalances(Geometry geometry, LineIntegral[] totals, Faults faults)
    {
        for (var face = 0; face < totals.Length; face++)
        {
            var (net, gross, error) = totals[face];
            if (double.IsFinite(net) && Math.Abs(net) <= Imbalance * gross + error)
                continue;
            var region = Faults.DescribeRegion(geometry.Problem, face);
            var at = geometry.Problem.Regions.IsEmpty ? null : geometry.Problem.Regions[face].At;
            if (double.IsFinite(net))
                faults.Add(
                    FaultKind.Unbalanced,
                    $"only fluxes are given round {region}, and with the sources they leave a net flux of {net:G6}",
                    "make them sum to 0, or give a value somewhere",
                    at
                );
            else
                faults.Add(FaultKind.NotFinite, $"the net flux into {region} is not finite", "give finite data", at);
        }
    }

    private static void ReportUndefined(Geometry geometry, int boundary, Point at, Faults faults) =>
        faults.Add(
            FaultKind.NotFinite,
            $"the data of {geometry.Describe(boundary)} are not finite at {at}",
            "give data that are defined all along it",
            at
        );
}
