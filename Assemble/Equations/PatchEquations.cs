namespace HybridBem;

/// <summary>The unknowns and equations that a patch adds.</summary>
internal static class PatchEquations
{
    public static void Add(Equations equations, int index, Coupling coupling)
    {
        if (coupling is WeakCoupling weak)
            AddWeak(equations, index, weak);
        else
            AddNodal(equations, index, (NodalCoupling)coupling);
    }

    /// <summary>The floating boundary that ends a patch's wedge, if one does.</summary>
    public static Boundary? Conductor(Geometry geometry, SingularPatch patch)
    {
        var sectors = geometry.Wedges[patch.Wedge].Sectors;
        return geometry.BoundaryOf(sectors[0].Leaving) is { Condition: FloatingCondition } first ? first
            : geometry.BoundaryOf(sectors[^1].Arriving) is { Condition: FloatingCondition } last ? last
            : null;
    }

    /// <summary>
    /// What the unknowns leave out of u in a patch: the background's level, unless a given value brings its own through
    /// the particular solution.
    /// </summary>
    public static double Level(Equations equations, SingularPatch patch, int load)
    {
        var (geometry, best) = (equations.Mesh.Geometry, 0);
        for (var s = 1; s < patch.Fan.Count; s++)
            best = patch.Fan.Conductivities[s] > patch.Fan.Conductivities[best] ? s : best;
        var floats = Conductor(geometry, patch) is not null;
        return floats || patch.Modes[0].Exponent == 0
            ? equations.Level(load, geometry.Wedges[patch.Wedge].Sectors[best].Face, floats)
            : 0;
    }

    private static void AddNodal(Equations equations, int index, NodalCoupling coupling)
    {
        var (patch, nodes) = (equations.Mesh.Patches[index], coupling.Nodes);
        var starts = new List<int> { 0 }; // of the arc's runs of consecutive nodes
        for (var i = 1; i <= nodes.Length; i++)
            if (i == nodes.Length || nodes[i] != nodes[i - 1] + 1)
                starts.Add(i);

        var first = equations.FirstTerms[index] = equations.Unknowns.Count;
        for (var l = 0; l < patch.Terms; l++)
        {
            var tests = new Run[starts.Count - 1];
            for (var r = 0; r < tests.Length; r++)
                tests[r] = new(
                    nodes[starts[r]],
                    starts[r + 1] - starts[r],
                    coupling.Weights,
                    l * nodes.Length + starts[r]
                );
            equations.Add(new(UnknownKind.Coefficient, patch.Arc[0]), tests);
        }
        var terms = AddPotential(equations, patch)
            ? Matrix.Of(patch.Terms + 1, nodes.Length, (l, i) => l < patch.Terms ? coupling.Terms[l, i] : 1)
            : coupling.Terms;

        for (var i = 0; i < nodes.Length; i++)
            (equations.Values.Forms[nodes[i]], equations.Fluxes.Forms[nodes[i]]) = (
                Run.Column(first, terms, i),
                Run.Column(first, coupling.Slopes, i)
            );
        for (var load = 0; load < equations.Loads; load++)
        {
            var level = Level(equations, patch, load);
            for (var i = 0; i < nodes.Length; i++)
            {
                equations.Values.Known[load][nodes[i]] = level + coupling.Particulars[load, i];
                equations.Fluxes.Known[load][nodes[i]] = coupling.ParticularSlopes[load, i];
            }
        }
    }

    private static void AddWeak(Equations equations, int index, WeakCoupling coupling)
    {
        var (mesh, patch, nodes) = (equations.Mesh, equations.Mesh.Patches[index], coupling.Nodes);
        var (arc, sums) = (mesh.Elements[patch.Arc[0]], new double[equations.Loads]);
        foreach (var node in nodes)
            equations.SetValue(
                node,
                mesh.Elements[mesh.Nodes[node].Element].Face,
                equations.Add(new(UnknownKind.Value, patch.Arc[0]), new Run(node, 1))
            );
        var firstFlux = equations.Unknowns.Count;
        foreach (var flux in coupling.FluxNodes)
            equations.Fluxes.Forms[flux] = new(
                equations.Add(new(UnknownKind.Flux, patch.Arc[0])),
                -0.5 / arc.HalfLength
            );
        var first = equations.FirstTerms[index] = equations.Unknowns.Count;
        for (var l = 0; l < patch.Terms; l++)
            equations.Add(new(UnknownKind.Coefficient, patch.Arc[0]));
        var floats = AddPotential(equations, patch);

        // (16): the elements' u equals the series', weighted by each Φ_i.
        for (var i = 0; i < nodes.Length; i++)
        {
            var (scale, area) = (1 / coupling.BasisBasis[i, i], 0.0);
            for (var j = Math.Max(0, i - 1); j <= Math.Min(i + 1, nodes.Length - 1); j++)
            {
                equations.Collect(scale * coupling.BasisBasis[i, j], equations.Values, nodes[j], sums);
                area += coupling.BasisBasis[i, j];
            }
            for (var l = 0; l < patch.Terms; l++)
                equations.Collect(-scale * coupling.BasisTerm[i, l], first + l);
            if (floats)
                equations.Collect(-scale * area, first + patch.Terms);
            for (var load = 0; load < sums.Length; load++)
                sums[load] += scale * (coupling.BasisParticular[i, load] + area * Level(equations, patch, load));
            equations.Close(firstFlux + i, sums);
        }

        // (15): Green's identity in the patch for each W_k, with the elements' q and the series' u.
        for (var k = 0; k < patch.Terms; k++)
        {
            for (var j = 0; j < nodes.Length; j++)
                equations.Collect(coupling.BasisTerm[j, k], equations.Fluxes, coupling.FluxNodes[j], sums);
            for (var l = 0; l < patch.Terms; l++)
                equations.Collect(-coupling.SlopeTerm[k, l], first + l);
            for (var load = 0; load < sums.Length; load++)
                sums[load] += coupling.TermParticularSlope[k, load];
            equations.Close(first + k, sums);
        }

        if (!mesh.IsContinuous)
            return;
        SetSideFlux(equations, index, mesh.Elements[mesh.Previous[patch.Arc[0]]], 1);
        SetSideFlux(equations, index, mesh.Elements[mesh.Nodes[nodes[^1]].Element], 0);
    }

    /// <summary>Where a linear element of a side meets the arc with a q of its own, the data give that q, or the series does.</summary>
    private static void SetSideFlux(Equations equations, int index, Element side, int j)
    {
        var (patch, flux) = (equations.Mesh.Patches[index], side.Fluxes[j]);
        if (equations.Fluxes.Forms[flux].Count > 0)
            return;
        if (equations.Mesh.ConditionOn(side) is not ValueCondition)
        {
            ElementEquations.SetGivenFlux(equations, side, j);
            return;
        }
        var (values, slopes) = (new double[patch.Terms + equations.Loads], new double[patch.Terms + equations.Loads]);
        Coupling.Sample(patch, 0, j == 0 ? side.Start : side.End, side.Half.Right / side.HalfLength, values, slopes);
        equations.Fluxes.Forms[flux] = Run.Column(
            equations.FirstTerms[index],
            new(patch.Terms, 1, slopes[..patch.Terms]),
            0
        );
        for (var load = 0; load < equations.Loads; load++)
            equations.Fluxes.Known[load][flux] = slopes[patch.Terms + load];
    }

    /// <summary>On a floating conductor, its potential follows the coefficients as one more unknown.</summary>
    private static bool AddPotential(Equations equations, SingularPatch patch) =>
        Conductor(equations.Mesh.Geometry, patch) is not null
        && equations.Add(new(UnknownKind.Potential, patch.Arc[0])) >= 0;
}
