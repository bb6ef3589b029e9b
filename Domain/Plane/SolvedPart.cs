namespace HybridBem;

/// <summary>What is left of an arrangement once its regions are picked: the edges that border them, and the gauges.</summary>
/// <param name="Drawing">The edges, with their faces and partners.</param>
/// <param name="Gauges">The pieces of plain interfaces that part nothing.</param>
/// <param name="Outside">The unbounded face, or <see cref="Edge.NoFace"/>.</param>
/// <param name="Areas">The area of each face; infinite for the unbounded one.</param>
internal sealed record SolvedPart(Drawing Drawing, ImmutableArray<Gauge> Gauges, int Outside, double[] Areas)
{
    /// <summary>The solved part of an arrangement; null after a fault.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="variants">Its variants, not yet checked. An interface is plain when it has no charge in any.</param>
    /// <param name="arrangement">The arrangement.</param>
    /// <param name="regionOf">The region of each of its faces.</param>
    /// <param name="faults">Where the faults go.</param>
    public static SolvedPart? Of(
        Problem problem,
        ReadOnlySpan<Problem> variants,
        Arrangement arrangement,
        int[] regionOf,
        Faults faults
    )
    {
        var drawing = arrangement.Drawing;
        var (edges, gauges, hasSeams) = (new List<Edge>(drawing.Edges.Count), ImmutableArray<Gauge>.Empty, false);
        List<int>? idle = null;
        for (var e = 0; e < drawing.Edges.Count; e++)
        {
            var (left, right) = (regionOf[arrangement.FaceOf(2 * e)], regionOf[arrangement.FaceOf(2 * e + 1)]);
            var edge = drawing.Edges[e] with { Left = left, Right = right };
            hasSeams |= problem.Boundaries[edge.Boundary].Condition is PeriodicCondition;
            if (left != right || (left != Edge.NoFace && !IsPlain(problem, variants, edge.Boundary)))
                edges.Add(edge);
            else if (left != Edge.NoFace)
                (idle ??= []).Add(e);
        }
        if (idle is not null)
        {
            gauges = GaugesOf(arrangement, regionOf, idle);
            IdleChecks.Gauges(problem, arrangement, idle, faults);
        }
        if (!edges.Exists(edge => edge.Kind == EdgeKind.Drawn))
        {
            faults.Add(FaultKind.Region, $"no boundary with a condition borders the region", "give it one");
            return null;
        }
        if (hasSeams)
        {
            if (PeriodicPairs.Partners(problem, edges, drawing.Snap, faults) is not { } partners)
                return null;
            for (var e = 0; e < edges.Count; e++)
                edges[e] = edges[e] with { Partner = partners[e] };
        }
        return new(drawing.With(edges), gauges, regionOf[arrangement.Open], AreasOf(problem, arrangement, regionOf));
    }

    private static ImmutableArray<Gauge> GaugesOf(Arrangement arrangement, int[] regionOf, List<int> idle) =>
        [
            .. from e in idle
            let edge = arrangement.Drawing.Edges[e]
            select new Gauge(edge.Boundary, edge.Curve, regionOf[arrangement.FaceOf(2 * e)]),
        ];

    private static bool IsPlain(Problem problem, ReadOnlySpan<Problem> variants, int boundary)
    {
        var condition = problem.Boundaries[boundary].Condition;
        foreach (var variant in variants)
            if (boundary < variant?.Boundaries.AsSpan().Length && variant.Boundaries[boundary]?.Condition != condition)
                return false;
        return condition is InterfaceCondition { Charge: ConstantData { Value: 0 } };
    }

    private static double[] AreasOf(Problem problem, Arrangement arrangement, int[] regionOf)
    {
        var areas = new double[Math.Max(1, problem.Regions.Length)];
        for (var loop = 1; loop < arrangement.Loops; loop++)
            if (regionOf[arrangement.FaceOf(arrangement.StartOf(loop))] is var face and not Edge.NoFace)
                areas[face] += arrangement.AreaOf(loop);
        if (regionOf[arrangement.Open] != Edge.NoFace)
            areas[regionOf[arrangement.Open]] = double.PositiveInfinity;
        return areas;
    }
}
