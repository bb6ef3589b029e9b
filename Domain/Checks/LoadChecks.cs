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

    /// <summary>Refuses a remote field in a face that doesn't reach infinity.</summary>
    public static void Remote(Geometry geometry, Load load, Faults faults)
    {
        for (var f = 0; f < load.Gradients.Length; f++)
            if (load.Gradients[f] != default && geometry.Faces[f] is { IsUnbounded: false, IsEndless: false })
                faults.Add(
                    FaultKind.Region,
                    $"{Faults.DescribeRegion(geometry.Problem, f)} has a remote gradient, but doesn't reach infinity",
                    "give it to the unbounded region",
                    geometry.Problem.Regions[f].At
                );
    }

    /// <summary>Refuses data for which Σ flux + Σ source × volume isn't 0 on a component where nothing fixes u.</summary>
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
                total += LineIntegral.Exactly(load.Sources[f] * geometry.VolumeOf(f));
            foreach (var side in face.Sides)
            {
                var edge = geometry.Edges[side.Edge];
                total += load.Conditions[edge.Boundary] switch
                {
                    _ when edge.Kind == EdgeKind.Horizon => Along(
                        geometry,
                        edge,
                        RemoteFlux(geometry, load, side),
                        splits
                    ),
                    FluxCondition given => Along(geometry, edge, given.Flux, splits),
                    InterfaceCondition given when !side.Reversed => Along(geometry, edge, given.Charge, splits),
                    FloatingCondition given when conductors.Add(geometry.BoundaryOf(side).Name) => LineIntegral.Exactly(
                        given.TotalFlux
                    ),
                    _ => default,
                };
            }
        }
        return totals;
    }

    /// <summary>The integral of data over an edge, or over the surface that it sweeps.</summary>
    private static LineIntegral Along(Geometry geometry, Edge edge, BoundaryData data, int splits)
    {
        if (!geometry.Problem.IsAxisymmetric || data is ConstantData { Value: 0 })
            return LineIntegral.Of(data, new(edge.Curve), splits);
        return LineIntegral.Of(new FunctionData((x, y) => Math.Tau * x * data.At(new(x, y))), new(edge.Curve), splits);
    }

    /// <summary>The remote field's flux through a straight side.</summary>
    private static double RemoteFlux(Geometry geometry, Load load, Side side)
    {
        var face = geometry.Edges[side.Edge].Left;
        return load.Gradients.IsEmpty
            ? 0
            : geometry.CurveOf(side).Tangent(0).Right.Dot(geometry.Faces[face].Material * load.Gradients[face]);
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
