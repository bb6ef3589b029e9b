using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>What flows across interfaces: the current through a cut, or the heat through a joint.</summary>
public static class Crossings
{
    /// <summary>
    /// For each named interface, ∫ k ∂u/∂n on its left side, with n pointing to the left of the direction drawn. It isn't
    /// finite where the interface ends on a jump in value, or runs for ever through a field.
    /// </summary>
    public static ReadOnlyDictionary<string, double> Of(Solution solution) => Of(new SolvedSides(solution)).Across;

    internal static bool IsMeasured(Boundary boundary) =>
        boundary is { Name: not null, Condition: InterfaceCondition or ContactCondition };

    /// <summary>The fluxes, and the largest integral of the flux's size among those that make them.</summary>
    internal static (ReadOnlyDictionary<string, double> Across, double Gross) Of(SolvedSides sides)
    {
        var (across, gross) = (new Dictionary<string, double>(StringComparer.Ordinal), 0.0);
        foreach (var name in sides.Geometry.Problem.Boundaries.Where(IsMeasured).Select(b => b.Name!).Distinct())
        {
            Side[] left =
            [
                .. sides.Named[name].Where(side => !side.Reversed && IsMeasured(sides.Geometry.BoundaryOf(side))),
            ];
            if (left.Any(side => sides.Geometry.HasEndlessFlux(side.Edge, sides.Solution.Load)))
            {
                across[name] = double.NaN;
                continue;
            }
            // The left side's own normal points out of its face, which is to the right.
            var sum = sides.Integral(sides.PartsOf(left).Concat(sides.Gauges(name)), point => -point.Flux);
            (across[name], gross) = (sum.Net[0], Math.Max(gross, sum.Gross));
        }
        return (new(across), gross);
    }
}
