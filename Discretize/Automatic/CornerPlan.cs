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

    /// <summary>A core's radius as a share of the clearance. A patch whose series is not exact lies well inside it.</summary>
    public const double CoreShare = 0.01;

    private const double MaxCutoff = 44;

    /// <summary>A series converges out to about this many radii of curvature of its sides.</summary>
    private const double BendReach = 0.8;

    /// <summary>The powers that h drags fall as an exponential's do, so they stay small out to about this many times k/h.</summary>
    private const double TransferReach = 4;

    /// <summary>Where several curved sides meet, a series is good to about exp(-this / (curvature × R)).</summary>
    private const double JunctionBend = 2;

    private const int MostCuts = 8;

    /// <summary>What a real series leaves out falls at least as fast as this power of its radius.</summary>
    private const double DefectPower = 5;

    private static CornerPlan Smooth => new(0, 0, 1, 0) { Roughness = double.PositiveInfinity };

    /// <summary>The lowest power of r in u that may not be analytic: 2 for r² log r. Infinite if there is none.</summary>
    public double Roughness { get; init; } = Leading;

    /// <summary>The ratio by which its terms should fall for each power of r.</summary>
    public double Fall { get; init; } = Ratio;

    /// <summary>True where the data or a side go as a power of r, so that the patch is too small to show an intensity.</summary>
    public bool IsRough { get; init; }

    /// <summary>True when u is analytic here in each sector, whatever the rest of the problem, so that it needs no patch.</summary>
    public bool IsRegular => double.IsPositiveInfinity(Roughness);

    /// <summary>The arc length at which a side that leaves the corner meets the patches' arc.</summary>
    public double Along(Curve side) => SingularPatch.Along(side, Radius);

    /// <summary>
    /// A corner whose series is exact gets a patch of full size. Where a singular one has only the series of its limit,
    /// the patch is made small enough for the difference not to matter. Other corners, and cusps, get none: the
    /// elements are graded into them as far as the solution asks.
    /// </summary>
    /// <param name="scale">The problem.</param>
    /// <param name="wedges">The wedges at one vertex.</param>
    /// <param name="accuracy">The error allowed to u, which sets the number of terms.</param>
    /// <param name="target">The error allowed to each term's side conditions, which reaches the totals unsquared.</param>
    public static CornerPlan For(DataScale scale, ReadOnlySpan<Wedge> wedges, double accuracy, double target)
    {
        var geometry = scale.Geometry;
        var (_, clearance, isCorner) = geometry.Vertices[wedges[0].Vertex];
        if (!isCorner)
            return Smooth;

        var (radius, ratio, leading, isTreated, isExact, isSmooth) = (clearance, Ratio, 1.0, true, true, true);
        foreach (var wedge in wedges)
        {
            var traits = Traits.Of(geometry, wedge);
            var (reach, own) = (Reach(traits, clearance), Ratio);
            if (traits.Fan.Count > 1 && traits.Curvature > 0)
                own = Math.Min(own, JunctionBend * traits.Narrowest / (-Math.Log(target) * traits.Curvature * reach));
            (radius, ratio) = (Math.Min(radius, own * reach), Math.Min(ratio, own));
            leading = Math.Min(leading, Jumps(scale, traits) ? 0 : Exponents.Leading(traits));
            (isTreated, isExact) = (isTreated && traits.Kind != SeriesKind.None, isExact && !traits.IsApproximate);
            isSmooth &= CrossesAxisSquarely(traits);
        }
        if (isSmooth)
            return Smooth;
        if (!isTreated || (!isExact && leading > 1 - 1e-6))
            return new(0, 0, leading, 0);
        if (!isExact)
            return Tiny(scale, wedges, accuracy, leading);

        var full = new CornerPlan(radius, 0, leading, 0).Falling(ratio, accuracy).FittedTo(scale, wedges);
        foreach (var wedge in wedges)
            full = full.Converging(scale, Traits.Of(geometry, wedge), accuracy, target);
        var roughness = full.Leading < Exponents.One ? full.Leading : double.PositiveInfinity;
        foreach (var wedge in roughness < 1 ? [] : wedges)
            roughness = Math.Min(roughness, Patches.Roughness(scale, Traits.Of(geometry, wedge), full, accuracy));
        return full with { Roughness = full.Core > 0 ? full.Leading : roughness };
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
        return new(
            radius,
            3,
            Math.Min(1, Math.Log(scale.Accuracy) / Math.Log(radius / clearance)),
            CoreShare * clearance
        )
        {
            IsRough = true,
        };
    }

    /// <summary>The plan for a series whose error, and whose defect on its sides, are these multiples of the target.</summary>
    public CornerPlan Refined(SingularPatch patch, double seriesExcess, double wedgeExcess)
    {
        var nextTerm = patch.Modes[^1].Exponent + 1.01 * Math.PI / patch.Fan.TotalAngle;
        var cutoff = seriesExcess > 1 ? Math.Max(nextTerm, Cutoff + 1 + Math.Log(seriesExcess)) : Cutoff;
        var power = patch.IsApproximate ? 1 + Leading / 2 : DefectPower;
        var radius = wedgeExcess > 1 ? Radius / Math.Pow(2 * wedgeExcess, 1 / power) : Radius;
        var isSpent = cutoff > MaxCutoff || seriesExcess > 1e4;
        return this with { Radius = isSpent ? radius / 2 : radius, Cutoff = isSpent ? Cutoff : cutoff };
    }

    /// <summary>How much of u's range the corner's singularity spans, this far from it.</summary>
    public double Amplitude(double distance) => distance < Core ? Math.Pow(distance / Core, Leading) : 1;

    /// <summary>This plan, with the terms that reach an accuracy if they fall by this ratio.</summary>
    private CornerPlan Falling(double ratio, double accuracy) =>
        this with
        {
            Fall = ratio,
            Cutoff = Math.Log(accuracy) / Math.Log(ratio),
        };

    /// <summary>This plan, with the radius cut until a wedge's series converges in it.</summary>
    private CornerPlan Converging(DataScale scale, Traits traits, double accuracy, double target)
    {
        var plan = this;
        for (
            var i = 0;
            i < MostCuts && Patches.Excess(scale, traits, plan, target) is > Patches.TolerableExcess and var excess;
            i++
        )
        {
            // What is left is of about the degree that is kept, and the terms don't gain all that the radius does.
            var share = Math.Clamp(Math.Pow(excess, -1 / (plan.Cutoff + 1)), 0.35, 0.75);
            plan = plan.Falling(plan.Fall * Math.Sqrt(share), accuracy) with { Radius = share * plan.Radius };
        }
        return plan;
    }

    /// <summary>How far out a wedge's series can be expected to converge.</summary>
    private static double Reach(Traits traits, double clearance)
    {
        var isRing = traits.Geometry.Problem.IsAxisymmetric && traits.Cone is null;
        var forSides = traits.Narrowest / Math.Max(traits.Curvature / BendReach, traits.Transfer / TransferReach);
        return Math.Min(forSides, isRing ? Math.Min(clearance, traits.Center.X) : clearance) / traits.Aspect;
    }

    /// <summary>The patch so small that what its series leaves out is below the accuracy, at the probes too.</summary>
    private static CornerPlan Tiny(DataScale scale, ReadOnlySpan<Wedge> wedges, double accuracy, double leading)
    {
        var (at, clearance, _) = scale.Geometry.Vertices[wedges[0].Vertex];
        var core = CoreShare * clearance;
        foreach (var probe in scale.Geometry.Problem.Probes)
            if ((probe - at).Length is > 0 and var distance)
                core = Math.Min(core, distance);
        var radius = core;
        foreach (var wedge in wedges)
        {
            var traits = Traits.Of(scale.Geometry, wedge);
            var (allowed, bend) = (
                accuracy * traits.Narrowest,
                traits.Kind == SeriesKind.Dragged ? 0 : traits.Curvature
            );
            if (traits.Spiral is not null && scale.Geometry.Problem.IsAxisymmetric)
                bend += 1 / at.X;
            if (traits is { Cone: not null, HasSource: true })
                radius = Math.Min(radius, Math.Sqrt(allowed) * clearance);
            var drive = Math.Max(traits.Transfer, traits.IsUniform ? 0 : 1 / clearance);
            radius = Math.Min(radius, Math.Pow(allowed / (bend * core), 1 / (1 + leading)) * core);
            radius = Math.Min(radius, Math.Min(allowed / (8 * drive), Reach(traits, clearance)));
        }
        return new CornerPlan(radius / 4, 3, leading, core).FittedTo(scale, wedges);
    }

    /// <summary>True on the axis where no side makes a cone: the body is then smooth there.</summary>
    private static bool CrossesAxisSquarely(Traits traits) =>
        traits.Cone is { Cone.Rays: var rays }
        && traits.Narrowest >= Cusps.Angle
        && Array.TrueForAll(rays, ray => Math.Abs(Math.Sin(2 * ray)) < 1e-12);

    private static bool Jumps(DataScale scale, Traits traits)
    {
        var distance = 1e-12 * scale.Geometry.Vertices[traits.Wedge.Vertex].Clearance;
        foreach (var load in traits.Fan.HasContacts ? [] : traits.Loaded)
            if (
                traits.ConditionOn(0, load) is ValueCondition a
                && traits.ConditionOn(traits.Fan.Count, load) is ValueCondition b
                && Math.Abs(a.Value.At(traits.Sides[0].At(distance)) - b.Value.At(traits.Sides[^1].At(distance)))
                    > 1e-10 * scale.Surveys[load].Range + scale.Rounding(load)
            )
                return true;
        return false;
    }
}
