namespace HybridBem;

/// <summary>Checks that a variant differs from its problem in nothing but data.</summary>
internal static class VariantChecks
{
    private const string OnlyData =
        "a variant may change only values, fluxes, ambients, charges, floating totals, sources and remote fields";

    /// <summary>True when the variant has the same linear system as the problem.</summary>
    public static bool Run(Problem problem, Problem variant, Faults faults)
    {
        var before = faults.Count;
        if (variant.IsAxisymmetric != problem.IsAxisymmetric)
            Differs("symmetry about the axis");
        if (variant.Datum != problem.Datum)
            Differs("datum");
        if (!variant.Snap.Equals(problem.Snap))
            Differs("snapping distance");
        if (variant.Boundaries.Length != problem.Boundaries.Length)
            Differs("number of boundaries");
        else
            for (var i = 0; i < problem.Boundaries.Length; i++)
                if (Difference(problem.Boundaries[i], variant.Boundaries[i]) is { } part)
                    Differs($"{part} of {Faults.Describe(problem, i)}");
        if (variant.Regions.Length != problem.Regions.Length)
            Differs("number of regions");
        else
            for (var i = 0; i < problem.Regions.Length; i++)
                if (Difference(problem.Regions[i], variant.Regions[i]) is { } part)
                    Differs($"{part} of {Faults.DescribeRegion(problem, i)}");
        return faults.Count == before;

        void Differs(string what) => faults.Add(FaultKind.InvalidValue, $"the {what} differs", OnlyData);
    }

    /// <summary>Refuses a variant in which boundaries that run along each other no longer agree.</summary>
    public static void Coincidences(Problem variant, List<Coincidence> coincidences, Faults faults)
    {
        foreach (var (top, covered, at) in coincidences)
            if (Coincidence.Of(variant, top, covered)?.Top != top)
                faults.Add(
                    FaultKind.Overlap,
                    $"{Faults.Describe(variant, top)} overlaps {Faults.Describe(variant, covered)} at {at}",
                    "make both say the same",
                    at
                );
    }

    private static string? Difference(Boundary own, Boundary other) =>
        own.Shape != other.Shape ? "shape"
        : own.Name != other.Name ? "name"
        : own.Condition.GetType() != other.Condition.GetType() ? "kind of condition"
        : (own.Condition as RobinCondition)?.H != (other.Condition as RobinCondition)?.H ? "transfer coefficient h"
        : own.Condition is ContactCondition && own.Condition != other.Condition ? "conductance"
        : own.Condition is PeriodicCondition && own.Condition != other.Condition ? "periodic sign"
        : null;

    private static string? Difference(Region own, Region other) =>
        own.At != other.At ? "point"
        : own.Name != other.Name ? "name"
        : own.Conductivity != other.Conductivity || own.Anisotropy != other.Anisotropy ? "conductivity"
        : null;
}
