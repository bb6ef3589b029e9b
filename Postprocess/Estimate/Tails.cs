namespace HybridBem;

/// <summary>Finds where a solution's error is made, from the last coefficients of its polynomials and series.</summary>
internal static class Tails
{
    public static Indicators Of(Solution solution)
    {
        var mesh = solution.Mesh;
        var (elements, patches) = (mesh.Elements.Length, mesh.Patches.Length);
        var indicators = new Indicators(new Tail[elements], new double[patches], new double[patches]);
        for (var load = 0; load < solution.X.Columns; load++)
            Add(solution.For(load), indicators);
        return indicators;
    }

    /// <summary>The same, knowing from a finer solution how large the terms are that each series left out.</summary>
    public static Indicators WithOmittedTerms(Indicators indicators, Solution coarse, Solution fine)
    {
        var series = (double[])indicators.Series.Clone();
        for (var load = 0; load < fine.X.Columns; load++)
        {
            var solution = fine.For(load);
            var range = Scales.Range(solution);
            for (var p = 0; p < series.Length; p++)
                foreach (var omitted in solution.Locals[p].Coefficients.AsSpan(coarse.Mesh.Patches[p].Terms))
                    series[p] = Math.Max(series[p], Math.Abs(omitted) / range);
        }
        return indicators with { Series = series };
    }

    private static void Add(Solution solution, Indicators indicators)
    {
        var (mesh, range) = (solution.Mesh, Scales.Range(solution));
        for (var e = 0; e < mesh.Elements.Length; e++)
            if (OfElement(solution, mesh.Elements[e], range) is var tail && tail.Size > indicators.Elements[e].Size)
                indicators.Elements[e] = tail;
        for (var p = 0; p < mesh.Patches.Length; p++)
        {
            indicators.Series[p] = Math.Max(indicators.Series[p], OfSeries(solution.Locals[p], range) / range);
            indicators.Wedges[p] = Math.Max(indicators.Wedges[p], OfWedge(solution, solution.Locals[p]) / range);
        }
    }

    private static Tail OfElement(Solution solution, Element element, double range)
    {
        var p = element.Basis.Order;
        Span<double> u = stackalloc double[p];
        Span<double> q = stackalloc double[p];
        Expansion.Of(solution, element, Expansion.Depth(solution, element, range), u, q);
        var rounding = 1e-15 * (Math.Abs(u[0]) + range);
        var leader = Math.Abs(u[p - 1]) > Math.Abs(q[p - 1]) ? u : q;
        var signs =
            Math.Sign(leader[p - 1] * leader[p - 2])
            + Math.Sign(leader[p - 2] * leader[p - 3])
            + Math.Sign(leader[p - 3] * leader[p - 4]);
        for (var k = 0; k < p; k++)
            u[k] = Math.Abs(u[k]) + Math.Abs(q[k]);

        // Coefficients are taken in pairs, since symmetry can make every other one vanish.
        var (last, middle) = (u[p - 1] + u[p - 2], p / 2);
        if (last <= p * rounding)
            return default;
        var decay = Math.Clamp(Math.Pow((u[middle] + u[middle - 1]) / last, 1.0 / (p - 1 - middle)), 1, 8);
        var next = Math.Max(u[p - 1], u[p - 2] / decay) / (decay * range);
        // Into a corner with no patch the coefficients fall only as a power of k, and their sum is far above the next one.
        var corner = CornerEnd(solution.Geometry, element);
        // A cusp is approached warily: u may die out in it at once, and each halving there doubles the rounding.
        if (corner != 0)
            return new(next * p / 4, decay, (IsInCusp(solution.Geometry, element) ? 3 : 40) * corner);
        // A singularity at an end also gives the coefficients one sign, or alternating ones.
        var isSlow = p >= 8 && Math.Pow(decay, p - 1 - middle) is > 1.5 and < 64;
        return new(next, decay, isSlow ? 5 * (signs / 3) : 0);
    }

    private static bool IsInCusp(Geometry geometry, Element element) =>
        element.Side is { } side && geometry.Cusps.Gap(side, element.Middle.High, 0) < element.HalfLength;

    /// <summary>-1 or 1 where just that end of an element is a corner; else 0.</summary>
    private static int CornerEnd(Geometry geometry, Element element)
    {
        if (element.Side is not { } side)
            return 0;
        var (from, to) = (
            geometry.Vertices[geometry.Edges[side.Edge].From],
            geometry.Vertices[geometry.Edges[side.Edge].To]
        );
        return (IsCorner(element.End) ? 1 : 0) - (IsCorner(element.Start) ? 1 : 0);

        bool IsCorner(Place end) =>
            (from.IsCorner && end == new Place(from.At)) || (to.IsCorner && end == new Place(to.At));
    }

    /// <summary>The first term left out, as the last few foretell it.</summary>
    private static double OfSeries(LocalSolution local, double range)
    {
        var (patch, tail) = (local.Patch, 0.0);
        var next = patch.Modes[^1].Exponent + Math.PI / patch.Fan.TotalAngle;
        for (var l = Math.Max(0, patch.Terms - 2 - patch.Fan.Count); l < patch.Terms; l++)
            if (patch.Modes[l].Exponent > 0 && Math.Abs(local.Coefficients[l]) > 4e-15 * range)
                tail = Math.Max(
                    tail,
                    Math.Abs(local.Coefficients[l]) * Math.Pow(Ratio(local), next - patch.Modes[l].Exponent)
                );
        return tail;
    }

    /// <summary>A patch made tiny for a curved or Robin side has terms that fall much faster than a full-sized one's.</summary>
    private static double Ratio(LocalSolution local) => local.Patch.IsApproximate ? 0.01 : CornerPlan.Ratio;

    /// <summary>What is lost by leaving out the curvature of a patch's sides, and the flux through its Robin ones.</summary>
    private static double OfWedge(Solution solution, LocalSolution local)
    {
        var (geometry, patch) = (solution.Geometry, local.Patch);
        if (!patch.IsApproximate)
            return 0;
        var (wedge, low, high, drive) = (
            geometry.Wedges[patch.Wedge],
            double.PositiveInfinity,
            double.NegativeInfinity,
            0.0
        );
        foreach (var e in patch.Arc)
        foreach (
            var u in solution.U.AsSpan(solution.Mesh.Elements[e].Values.First, solution.Mesh.Elements[e].Basis.Order)
        )
            (low, high) = (Math.Min(low, u), Math.Max(high, u));
        foreach (var side in (ReadOnlySpan<Side>)[wedge.Sectors[0].Leaving, wedge.Sectors[^1].Arriving])
            if (geometry.Loads[solution.Load].Conditions[geometry.Edges[side.Edge].Boundary] is RobinCondition robin)
                drive = Math.Max(drive, Math.Abs(robin.Ambient.At(patch.Center) - low) + high - low);
        // Where no value is held, the flux left out spreads as from a point, and its potential grows as ln r.
        if (patch.Modes[0].Exponent == 0)
            drive *= 1 + 2 * Math.Log(geometry.Size / patch.Radius) / patch.Fan.TotalAngle;
        return patch.Radius
            * (Patches.Curvature(geometry, wedge) * (high - low) + Patches.Transfer(geometry, wedge) * drive)
            / Math.Min(1, patch.Fan.Angles.Min());
    }
}
