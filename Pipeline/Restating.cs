namespace HybridBem;

/// <summary>What lines and sections share in turning a user's problem into their own.</summary>
internal static class Restating
{
    /// <summary>These options, with further figures under the estimate.</summary>
    public static SolveOptions Covering(this SolveOptions options, Quantity more) =>
        options with
        {
            Quantity = options.Quantity is { } own ? solution => own(solution).Concat(more(solution)) : more,
        };

    /// <summary>False when a list or an entry is missing altogether, which is for the geometry to report.</summary>
    public static bool IsWhole(this Problem problem) =>
        problem is { Boundaries.IsDefault: false, Regions.IsDefault: false, Solids.IsDefault: false }
        && problem is { Terminals.IsDefault: false, Warnings.IsDefault: false }
        && problem.Boundaries.All(boundary => boundary?.Shape is not null)
        && problem.Regions.All(region => region is not null)
        && problem.Solids.All(solid => solid is { Shape: not null, Fill: not null });

    /// <summary>The problem's regions, and the materials of its solids and its outside as regions with no point.</summary>
    public static IEnumerable<Region> Materials(this Problem problem) =>
        problem.Regions.Concat(
            problem
                .Solids.Select(solid => solid.Fill)
                .Append(problem.Outside?.Fill)
                .OfType<Material>()
                .Select(material => material.ToRegion(null, null))
        );
}
