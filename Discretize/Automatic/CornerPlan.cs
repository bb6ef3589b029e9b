namespace HybridBem;

/// <summary>What the automatic mesh does at one vertex.</summary>
/// <param name="Radius">The radius of its patches; 0 for none.</param>
/// <param name="Cutoff">The patches keep the terms with exponents up to this.</param>
/// <param name="Leading">u varies as r to this power; 0 where it jumps.</param>
/// <param name="Core">
/// Where no series holds, the distance within which elements need only keep u's error small, and not its gradient's.
/// Else 0.
/// </param>
internal readonly record struct CornerPlan(double Radius, double Cutoff, double Leading, double Core)
{
    /// <summary>A patch's radius as a share of its corner's clearance. Its terms fall by this ratio for each power of r.</summary>
    public const double Ratio = 0.3;

    private const double MaxCutoff = 44;

    /// <summary>The lowest power of r in u that may not be analytic: 2 for r² log r. Infinite if there is none.</summary>
    public double Roughness { get; init; } = Leading;

    /// <summary>True when u is analytic here in each sector, whatever the rest of the problem, so that it needs no patch.</summary>
    public bool IsRegular => double.IsPositiveInfinity(Roughness);

    /// <summary>The arc length at which a side that leaves the corner meets the patches' arc.</summary>
    public double Along(Curve side) => SingularPatch.Along(side, Radius);

    /// <summary>
    /// Straight sides get a full-sized patch. At a singular corner with a curved or Robin side, the series of its
    /// tangent wedge holds in the limit, so the patch is made small enough for the difference not to matter. Other
    /// corners, and cusps, get none: the elements are graded into them as far as the solution asks.
    /// </summary>
    public static CornerPlan For(DataScale scale, ReadOnlySpan<Wedge> wedges, double accuracy)
    {
        var geometry = scale.Geometry;
        var (at, clearance, isCorner) = geometry.Vertices[wedges[0].Vertex];
        if (!isCorner)
            return new(0, 0, 1, 0) { Roughness = double.PositiveInfinity };

        var (curvature, transfer, narrowest, leading, isTreated) = (0.0, 0.0, 1.0, 1.0, true);
        foreach (var wedge in wedges)
        {
            curvature = Math.Max(curvature, Patches.Curvature(geometry, wedge));
            transfer = Math.Max(transfer, Patches.Transfer(geometry, wedge));
            leading = Math.Min(leading, Jumps(scale, wedge) ? 0 : LeadingExponent(scale, wedge));
            isTreated &= Patches.IsTreated(geometry, wedge);
            foreach (var sector in wedge.Sectors)
                narrowest = Math.Min(narrowest, sector.Angle);
        }
        if (isTreated && curvature == 0 && transfer == 0)
        {
            var full = new CornerPlan(Ratio * clearance, Math.Log(accuracy) / Math.Log(Ratio), leading, 0).FittedTo(
                scale,
                wedges
            );
            var roughness = full.Core > 0 ? full.Leading : double.PositiveInfinity;
            foreach (var wedge in wedges)
                roughness = Math.Min(roughness, Patches.Roughness(scale, wedge, full.Radius));
            return full with { Roughness = roughness };
        }
        if (!isTreated || leading > 1 - 1e-6)
            return new(0, 0, leading, 0);

        var core = clearance / 100;
        foreach (var probe in geometry.Problem.Probes)
            if ((probe - at).Length is > 0 and var distance)
                core = Math.Min(core, distance);
        var forCurvature = Math.Pow(accuracy * narrowest / (curvature * core), 1 / (1 + leading)) * core;
        var radius = Math.Min(Math.Min(forCurvature, accuracy * narrowest / (8 * transfer)), core);
        return new CornerPlan(radius / 4, 3, leading, core).FittedTo(scale, wedges);
    }

    /// <summary>
    /// A radius within which a wedge is close to its tangent one, and polynomials fit its data. It is 0 at a cusp, and
    /// where an exponent below 1 or rough data leave u no gradient at the corner.
    /// </summary>
    public static double TangentRadius(DataScale scale, Wedge wedge)
    {
        var geometry = scale.Geometry;
        if (!Patches.IsTreated(geometry, wedge) || LeadingExponent(scale, wedge) <= 1 - 1e-6)
            return 0;
        var bend = Patches.Curvature(geometry, wedge) / Math.Min(1, wedge.Sectors.Min(sector => sector.Angle));
        var full =
            Ratio
            * Math.Min(
                geometry.Vertices[wedge.Vertex].Clearance,
                1 / Math.Max(bend, Patches.Transfer(geometry, wedge))
            );
        for (var radius = full; radius > 1e-4 * full; radius /= 2)
            if (Patches.FitsData(scale, wedge, radius))
                return radius;
        return 0;
    }

    /// <summary>This plan, with the radius cut until polynomials fit the data inside it, or until that can't help.</summary>
    public CornerPlan FittedTo(DataScale scale, ReadOnlySpan<Wedge> wedges)
    {
        var (at, clearance, _) = scale.Geometry.Vertices[wedges[0].Vertex];
        var (radius, smallest) = (Radius, Math.Max(4e-16 * at.Length, Math.Max(1e-100 * clearance, 1e-135)));
        foreach (var wedge in wedges)
            while (radius > smallest && !Patches.FitsData(scale, wedge, radius))
                radius /= radius > clearance / 1000 ? 2 : 8;
        if (Core > 0 || radius == 0 || radius > 1e-6 * clearance)
            return this with { Radius = radius };

        // Only data that go as a power of r need so small a patch, and its size tells the power.
        return new(radius, 3, Math.Min(1, Math.Log(scale.Accuracy) / Math.Log(radius / clearance)), clearance / 100);
    }

    /// <summary>The plan for a series whose error, and a wedge whose departure from it, are these multiples of the target.</summary>
    public CornerPlan Refined(SingularPatch patch, double seriesExcess, double wedgeExcess)
    {
        var nextTerm = patch.Modes[^1].Exponent + 1.01 * Math.PI / patch.Fan.TotalAngle;
        var cutoff = seriesExcess > 1 ? Math.Max(nextTerm, Cutoff + 1 + Math.Log(seriesExcess)) : Cutoff;
        var radius = wedgeExcess > 1 ? Radius / Math.Pow(2 * wedgeExcess, 1 / (1 + Leading / 2)) : Radius;
        var isSpent = cutoff > MaxCutoff || seriesExcess > 1e4;
        return this with { Radius = isSpent ? radius / 2 : radius, Cutoff = isSpent ? Cutoff : cutoff };
    }

    /// <summary>How much of u's range the corner's singularity spans, this far from it.</summary>
    public double Amplitude(double distance) => distance < Core ? Math.Pow(distance / Core, Leading) : 1;

    private static double LeadingExponent(DataScale scale, Wedge wedge) =>
        Exponents.Of(scale, wedge, 2) is [var first, var second] ? (first > 0 ? first : second) : 1;

    private static bool Jumps(DataScale scale, Wedge wedge)
    {
        var geometry = scale.Geometry;
        var (first, last) = (wedge.Sectors[0].Leaving, wedge.Sectors[^1].Arriving);
        var distance = 1e-12 * geometry.Vertices[wedge.Vertex].Clearance;
        for (var load = 0; load < geometry.Loads.Length; load++)
        {
            var conditions = geometry.Loads[load].Conditions;
            if (
                conditions[geometry.Edges[first.Edge].Boundary] is ValueCondition a
                && conditions[geometry.Edges[last.Edge].Boundary] is ValueCondition b
                && Math.Abs(
                    a.Value.At(geometry.CurveOf(first).At(distance))
                        - b.Value.At(geometry.CurveOf(last).Reversed.At(distance))
                )
                    > 1e-10 * scale.Surveys[load].Range + scale.Rounding(load)
            )
                return true;
        }
        return false;
    }
}
