using LanguageExt;

namespace HybridBem;

/// <summary>The integral of k ∂u/∂n over some sides, with n out of the region: a charge, a current or a heat flow.</summary>
/// <param name="Patches">The part inside patches, from their series. Infinite where the value jumps at an end.</param>
/// <param name="Elements">The part on the elements.</param>
public readonly record struct Flux(double Patches, double Elements)
{
    /// <summary>The whole flux.</summary>
    public double Total => Patches + Elements;
}

/// <summary>Fluxes through boundaries, and the matrix of terminals.</summary>
public static class Fluxes
{
    /// <summary>The flux through all solved sides of the boundaries of this name.</summary>
    public static Fin<Flux> Through(Solution solution, string name)
    {
        var groups = new BoundaryGroups(solution.Geometry.Problem);
        return groups.Names.TryGetValue(name, out var group) ? ByGroup(solution, groups)[group] : groups.Unknown(name);
    }

    /// <summary>
    /// The paper's K_l: the flux of each term W_l into the patch through its side at θ = Θ, so that the outward flux
    /// there is -Σ a_l K_l. Where just one side has a given value, it is that side.
    /// </summary>
    public static ImmutableArray<double> TermWeights(SingularPatch patch)
    {
        var isLast = (patch.Fan.First, patch.Fan.Last) is not (Ray.Value, Ray.Flux);
        return [.. patch.Modes.Select((mode, l) => -patch.Outflow(l, isLast) * Math.Pow(patch.Radius, mode.Exponent))];
    }

    /// <summary>
    /// The capacitance or conductance matrix: entry (i, j) is the flux on terminal i when terminal j is at 1 and all other
    /// data are 0. It is empty for a problem with no terminals.
    /// </summary>
    public static Matrix TerminalMatrix(Solution solution)
    {
        var problem = solution.Geometry.Problem;
        var (n, groups) = (problem.Terminals.Length, new BoundaryGroups(problem));
        var entries = new double[n * n];
        for (var j = 0; j < n; j++)
        {
            var fluxes = ByGroup(solution.For(1 + j), groups);
            for (var i = 0; i < n; i++)
                entries[j * n + i] = fluxes[groups.Names[problem.Terminals[i]]].Total;
        }
        return new(n, n, entries);
    }

    /// <summary>The flux through each group. That through an interface is 0, as its two sides cancel.</summary>
    internal static Flux[] ByGroup(Solution solution, BoundaryGroups groups)
    {
        var (geometry, fluxes) = (solution.Geometry, new Flux[groups.Count]);
        foreach (var element in solution.Mesh.Elements)
        {
            if (element.Side is not { } side || geometry.BoundaryOf(side).Condition is InterfaceCondition)
                continue;
            var (group, sum) = (GroupOf(side), 0.0);
            for (var j = 0; j < element.Basis.Order; j++)
                sum += element.Basis.Weights[j] * solution.Q[element.Fluxes[j]];
            fluxes[group] = fluxes[group] with
            {
                Elements =
                    fluxes[group].Elements + geometry.Faces[element.Face].Conductivity * element.HalfLength * sum,
            };
        }
        foreach (var local in solution.Locals)
        {
            if (geometry.Wedges[local.Patch.Wedge] is not { IsClosed: false, Sectors: var sectors })
                continue;
            // The flux c dr/r of a jump is infinite, and cancels only between two sides of one group.
            var (first, last) = (GroupOf(sectors[0].Leaving), GroupOf(sectors[^1].Arriving));
            var jump =
                local.Particular.HasJump && first != last ? local.Particular.Slopes[0] * double.PositiveInfinity : 0;
            fluxes[first] = fluxes[first] with
            {
                Patches = fluxes[first].Patches + local.Outflow(isLast: false) - jump,
            };
            fluxes[last] = fluxes[last] with { Patches = fluxes[last].Patches + local.Outflow(isLast: true) + jump };
        }
        return fluxes;

        int GroupOf(Side side) => groups.Of[geometry.Edges[side.Edge].Boundary];
    }
}
