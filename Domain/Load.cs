using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>One set of data on a geometry: one right-hand side of its linear system.</summary>
/// <param name="Conditions">The condition on each of the problem's boundaries. Only the data differ between loads.</param>
/// <param name="Sources">The source in each face.</param>
public sealed record Load(ImmutableArray<Condition> Conditions, ImmutableArray<double> Sources)
{
    /// <summary>The remote field in each face, 0 in bounded ones; empty where there is none.</summary>
    internal ImmutableArray<Point> Gradients { get; init; } = [];

    /// <summary>The boundaries with an endless side through which the flux is infinite.</summary>
    internal ImmutableArray<int> EndlessFluxes { get; init; } = [];

    /// <summary>True when both have the same data.</summary>
    public bool Equals(Load? other) =>
        other is not null
        && Conditions.SameAs(other.Conditions)
        && Sources.SameAs(other.Sources)
        && Gradients.SameAs(other.Gradients);

    /// <inheritdoc/>
    public override int GetHashCode() => Conditions.AsSpan().Length;

    /// <summary>The first few conditions and sources.</summary>
    public override string ToString() => $"Load {{ Conditions = {Conditions.Brief()}, Sources = {Sources.Brief()} }}";

    /// <summary>The data of a problem or of a variant, with those of the boundaries that were added to close its drawing.</summary>
    internal static Load Of(Problem source, Problem drawn)
    {
        var conditions = new Condition[drawn.Boundaries.Length];
        for (var i = 0; i < conditions.Length; i++)
            conditions[i] = (i < source.Boundaries.Length ? source : drawn).Boundaries[i].Condition;
        var (sources, hasGradient) = (new double[Math.Max(1, source.Regions.Length)], false);
        for (var i = 0; i < source.Regions.Length; i++)
            (sources[i], hasGradient) = (
                source.Regions[i].Source,
                hasGradient || source.Regions[i].Gradient != default
            );
        var load = Of(conditions, sources);
        return hasGradient ? load with { Gradients = [.. source.Regions.Select(region => region.Gradient)] } : load;
    }

    /// <summary>The load with a terminal's value or ambient at 1, and all other data 0.</summary>
    internal static Load OfTerminal(Problem problem, string terminal)
    {
        var conditions = new Condition[problem.Boundaries.Length];
        for (var i = 0; i < conditions.Length; i++)
        {
            var level = problem.Boundaries[i].Name == terminal ? 1 : 0;
            conditions[i] = problem.Boundaries[i].Condition switch
            {
                ValueCondition => new ValueCondition(level),
                RobinCondition robin => new RobinCondition(robin.H, level),
                FluxCondition => new FluxCondition(0),
                FloatingCondition => new FloatingCondition(0),
                InterfaceCondition => new InterfaceCondition(),
                var other => other,
            };
        }
        return Of(conditions, new double[Math.Max(1, problem.Regions.Length)]);
    }

    private static Load Of(Condition[] conditions, double[] sources) =>
        new(
            ImmutableCollectionsMarshal.AsImmutableArray(conditions),
            ImmutableCollectionsMarshal.AsImmutableArray(sources)
        );
}
