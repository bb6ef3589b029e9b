namespace HybridBem;

/// <summary>Checks that a variant differs from its problem in nothing but data.</summary>
internal static class VariantChecks
{
    private const string OnlyData = "a variant may change only values, fluxes, ambients, floating totals and sources";

    /// <summary>True when the variant has the same linear system as the problem.</summary>
    public static bool Run(Problem problem, Problem variant, Faults faults)
    {
        var before = faults.Count;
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

    private static string? Difference(Boundary own, Boundary other) =>
        own.Shape != other.Shape ? "shape"
        : own.Name != other.Name ? "name"
        : own.Condition.GetType() != other.Condition.GetType() ? "kind of condition"
        : (own.Condition as RobinCondition)?.H != (other.Condition as RobinCondition)?.H ? "transfer coefficient h"
        : null;

    private static string? Difference(Region own, Region other) =>
        own.At != other.At ? "point"
        : own.Name != other.Name ? "name"
        : own.Conductivity != other.Conductivity ? "conductivity"
        : null;
}
