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

    /// <summary>The flux through each group. That through a plain interface is 0, as its two sides cancel, and a horizon has none.</summary>
    internal static Flux[] ByGroup(Solution solution, BoundaryGroups groups)
    {
        var (mesh, geometry, fluxes) = (solution.Mesh, solution.Geometry, new Flux[groups.Count]);
        foreach (var element in mesh.Elements)
        {
            if (element.Side is not { } side || !Counts(side))
                continue;
            var sum = 0.0;
            for (var j = 0; j < element.Basis.Order; j++)
                sum += mesh.Measure(element, j) * solution.Q[element.Fluxes[j]];
            if (mesh.KindOf(element) == EdgeKind.Endless && geometry.HasEndlessFlux(side.Edge, solution.Load))
                sum = double.CopySign(double.PositiveInfinity, sum);
            Add(side, new(0, geometry.Faces[element.Face].Conductivity * sum));
        }
        foreach (var local in solution.Locals)
        {
            var (_, sectors, isClosed) = geometry.Wedges[local.Patch.Wedge];
            for (var s = 0; s < sectors.Length; s++)
                foreach (var isLast in (ReadOnlySpan<bool>)[false, true])
                    if ((isLast ? sectors[s].Arriving : sectors[s].Leaving) is var side && Counts(side))
                        Add(side, new(local.Outflow(s, isLast), 0));
            // The flux c dr/r of a jump is infinite, and cancels only between two sides of one group.
            if (isClosed || !local.Particular.HasJump || GroupOf(sectors[0].Leaving) == GroupOf(sectors[^1].Arriving))
                continue;
            Add(sectors[0].Leaving, new(-local.Particular.Slopes[0] * double.PositiveInfinity, 0));
            Add(sectors[^1].Arriving, new(local.Particular.Slopes[0] * double.PositiveInfinity, 0));
        }
        return fluxes;

        int GroupOf(Side side) => groups.Of[geometry.Edges[side.Edge].Boundary];

        bool Counts(Side side) =>
            geometry.Edges[side.Edge] is { Kind: EdgeKind.Drawn or EdgeKind.Endless, Boundary: var boundary }
            && geometry.Loads[solution.Load].Conditions[boundary]
                is not (ContactCondition or InterfaceCondition { Charge: ConstantData { Value: 0 } });

        void Add(Side side, Flux part)
        {
            ref var flux = ref fluxes[GroupOf(side)];
            flux = new(flux.Patches + part.Patches, flux.Elements + part.Elements);
        }
    }
}
