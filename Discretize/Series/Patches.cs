namespace HybridBem;

/// <summary>Builds the patch on a wedge: its terms, and the particular solution for each load.</summary>
internal static class Patches
{
    /// <summary>What is negligible is far below the accuracy, and is judged from sums of sizes that mostly cancel.</summary>
    public const double TolerableExcess = 100;

    /// <summary>A plan tries the terms up to this exponent. Elements don't notice logarithms in higher ones.</summary>
    private const double SmoothEnough = 4.5;

    /// <summary>A quarter turn of the rim holds half a term for each power of r. This leaves it two nodes a term when enriched.</summary>
    private const int SpareNodes = 6;

    /// <summary>The patch with exactly this many terms, on a wedge that has a plain series.</summary>
    public static SingularPatch On(DataScale scale, int index, double radius, int terms)
    {
        var traits = Traits.Of(scale.Geometry, scale.Geometry.Wedges[index]);
        return new(
            traits,
            index,
            radius,
            traits.Spectrum.Modes(terms)[..terms],
            null,
            Loading.Of(scale, traits, radius, null)
        );
    }

    /// <summary>The patch that a plan asks for, with at least this many terms, and all those up to a cut-off.</summary>
    public static SingularPatch On(
        DataScale scale,
        int index,
        CornerPlan plan,
        double accuracy,
        int terms,
        double cutoff
    )
    {
        var traits = Traits.Of(scale.Geometry, scale.Geometry.Wedges[index]);
        var problem = ProblemOf(traits, plan, accuracy);
        var (modes, functions) = Terms(traits, problem, terms, cutoff);
        var loading = Loading.Of(scale, traits, plan.Radius, problem);
        var rimRule = traits.Aspect > 1 ? Basis.Gauss(Math.Min((int)plan.Cutoff + SpareNodes, Basis.MaxOrder)) : null;
        return new(traits, index, plan.Radius, modes, functions, loading, rimRule);
    }

    /// <summary>The lowest power of r that isn't analytic in some load's solution; else infinity.</summary>
    public static double Roughness(DataScale scale, Traits traits, CornerPlan plan, double accuracy)
    {
        var roughness = Exponents.FirstFractional(traits);
        if (roughness < 1)
            return roughness;
        var problem = ProblemOf(traits, plan, accuracy);
        for (var l = 0; problem is not null && l < problem.Modes.Length; l++)
            if (problem.Modes[l].Exponent < Math.Min(roughness - 1, SmoothEnough))
                roughness = Math.Min(roughness, problem.Term(l, problem.Modes[l]).Roughness);
        foreach (var particular in Loading.Of(scale, traits, plan.Radius, problem).Particulars)
        {
            if (particular.Linear(0) is null)
                return 0;
            if (particular.Function is Chain chain)
                roughness = Math.Min(roughness, chain.Roughness);
            foreach (var resonance in particular.Resonances)
                if (Math.Abs(resonance.Amplitude) > scale.Rounding(particular.Load))
                    roughness = Math.Min(roughness, resonance.Power);
        }
        return roughness;
    }

    /// <summary>
    /// How far the particular solutions and the first terms are from converging in a plan's patch, as a multiple of
    /// what is negligible. Beside curved sides they are only asymptotic, and need a smaller patch for more digits.
    /// </summary>
    public static double Excess(DataScale scale, Traits traits, CornerPlan plan, double accuracy)
    {
        if (traits is { Curvature: 0, Transfer: 0 } || ProblemOf(traits, plan, accuracy) is not { } problem)
            return 0;
        var excess = 0.0;
        for (
            var l = 0;
            l < problem.Modes.Length && problem.Modes[l].Exponent <= Math.Min(plan.Cutoff, SmoothEnough);
            l++
        )
            if ((excess = Math.Max(excess, problem.Term(l, problem.Modes[l]).Excess)) > TolerableExcess)
                return excess;
        foreach (var particular in Loading.Of(scale, traits, plan.Radius, problem).Particulars)
            excess = Math.Max(excess, particular.Function is Chain chain ? chain.Excess : 0);
        return excess;
    }

    /// <summary>True when, within this radius, polynomials fit the sides' shapes and every load's data well enough.</summary>
    public static bool FitsData(DataScale scale, Wedge wedge, double radius)
    {
        var traits = Traits.Of(scale.Geometry, wedge);
        foreach (var side in traits.Sides)
            if (
                side.IsGeneral
                && RayData.Shape(side, radius, scale.Accuracy).Misfit > Math.Max(scale.Accuracy / 8, 1e-14)
            )
                return false;
        foreach (var load in traits.Loaded)
        foreach (var fit in Loading.DataOn(scale, traits, radius, load))
            if (fit.Misfit > scale.Allowed(load, traits.Conductance))
                return false;
        return true;
    }

    /// <summary>True where the series is of pure powers: between straight sides in the plane, none of them Robin.</summary>
    public static bool HasSeries(Geometry geometry, Wedge wedge) => Traits.Of(geometry, wedge).Kind == SeriesKind.Plain;

    /// <summary>The leading powers, and the terms where they are more than those.</summary>
    private static (Mode[], LocalFunction[]?) Terms(Traits traits, LocalProblem? problem, int count, double cutoff)
    {
        if (traits.Cone?.Terms(count, cutoff) is { } conical)
            return (Array.ConvertAll(conical, term => term.Mode), conical);
        if (traits.Spiral?.Terms(count, cutoff) is { } spiral)
            return (Array.ConvertAll(spiral, term => term.Mode), spiral);
        if (problem is null)
            return (traits.Spectrum.Modes(count, cutoff), null);
        var modes = problem.Leading(count, cutoff);
        var chains = new LocalFunction[modes.Length];
        for (var l = 0; l < modes.Length; l++)
            chains[l] = problem.Term(l, modes[l]);
        return (modes, chains);
    }

    private static LocalProblem? ProblemOf(Traits traits, CornerPlan plan, double accuracy) =>
        traits.Kind == SeriesKind.Dragged ? LocalProblem.Of(traits, plan, accuracy) : null;
}
