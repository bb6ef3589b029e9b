namespace HybridBem;

/// <summary>The unknowns and equations that a patch adds.</summary>
internal static class PatchEquations
{
    public static void Add(Draft draft, int index, Coupling coupling)
    {
        if (coupling is WeakCoupling weak)
            AddWeak(draft, index, weak);
        else
            AddNodal(draft, index, (NodalCoupling)coupling);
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
    public static double Level(Mesh mesh, SingularPatch patch, int load)
    {
        var (geometry, best) = (mesh.Geometry, 0);
        for (var s = 1; s < patch.Fan.Count; s++)
            best = patch.Fan.Conductivities[s] > patch.Fan.Conductivities[best] ? s : best;
        var floats = Conductor(geometry, patch) is not null;
        return floats || patch.TakesLevel
            ? Draft.Level(mesh, load, geometry.Wedges[patch.Wedge].Sectors[best].Face, floats)
            : 0;
    }

    private static void AddNodal(Draft draft, int index, NodalCoupling coupling)
    {
        var (patch, nodes) = (draft.Mesh.Patches[index], coupling.Nodes);
        var first = draft.FirstTerms[index] = draft.Unknowns.Count;
        for (var l = 0; l < patch.Terms; l++)
            draft.Add(new(UnknownKind.Coefficient, patch.Arc[0]));
        for (var (start, end) = (0, 1); end <= nodes.Length; end++)
            if (end == nodes.Length || nodes[end] != nodes[end - 1] + 1 || CellOf(nodes[end]) != CellOf(nodes[start]))
            {
                draft.Project(new(first, nodes[start], end - start, coupling.Weights, start));
                start = end;
            }
        var terms = AddPotential(draft, patch)
            ? Matrix.Of(patch.Terms + 1, nodes.Length, (l, i) => l < patch.Terms ? coupling.Terms[l, i] : 1)
            : coupling.Terms;

        for (var i = 0; i < nodes.Length; i++)
            (draft.Values.Forms[nodes[i]], draft.Fluxes.Forms[nodes[i]]) = (
                Run.Column(first, terms, i),
                Run.Column(first, coupling.Slopes, i)
            );
        for (var load = 0; load < draft.Loads; load++)
        {
            var level = Level(draft.Mesh, patch, load);
            for (var i = 0; i < nodes.Length; i++)
            {
                draft.Values.Known[load][nodes[i]] = level + coupling.Particulars[load, i];
                draft.Fluxes.Known[load][nodes[i]] = coupling.ParticularSlopes[load, i];
            }
        }

        int CellOf(int node) => draft.CellOf(draft.Mesh.Nodes[node].Element);
    }

    private static void AddWeak(Draft draft, int index, WeakCoupling coupling)
    {
        var (mesh, patch, nodes) = (draft.Mesh, draft.Mesh.Patches[index], coupling.Nodes);
        var (arc, cell) = (mesh.Elements[patch.Arc[0]], draft.CellOf(patch.Arc[0]));
        foreach (var node in nodes)
            draft.SetValue(
                node,
                mesh.Elements[mesh.Nodes[node].Element].Face,
                draft.Add(new(UnknownKind.Value, patch.Arc[0]), node)
            );
        var firstFlux = draft.Unknowns.Count;
        foreach (var flux in coupling.FluxNodes)
            draft.Fluxes.Forms[flux] = new(draft.Add(new(UnknownKind.Flux, patch.Arc[0])), -0.5 / arc.HalfLength);
        var first = draft.FirstTerms[index] = draft.Unknowns.Count;
        for (var l = 0; l < patch.Terms; l++)
            draft.Add(new(UnknownKind.Coefficient, patch.Arc[0]));
        var floats = AddPotential(draft, patch);

        // (16): the elements' u equals the series', weighted by each Φ_i.
        for (var i = 0; i < nodes.Length; i++)
        {
            var (row, scale, area) = (draft.Write(firstFlux + i, cell), 1 / coupling.BasisBasis[i, i], 0.0);
            for (var j = Math.Max(0, i - 1); j <= Math.Min(i + 1, nodes.Length - 1); j++)
            {
                row.Add(scale * coupling.BasisBasis[i, j], draft.Values, nodes[j]);
                area += coupling.BasisBasis[i, j];
            }
            for (var l = 0; l < patch.Terms; l++)
                row.Add(-scale * coupling.BasisTerm[i, l], first + l);
            if (floats)
                row.Add(-scale * area, first + patch.Terms);
            for (var load = 0; load < draft.Loads; load++)
                row.AddSum(load, scale * (coupling.BasisParticular[i, load] + area * Level(mesh, patch, load)));
        }

        // (15): Green's identity in the patch for each W_k, with the elements' q and the series' u.
        for (var k = 0; k < patch.Terms; k++)
        {
            var row = draft.Write(first + k, cell);
            for (var j = 0; j < nodes.Length; j++)
                row.Add(coupling.BasisTerm[j, k], draft.Fluxes, coupling.FluxNodes[j]);
            for (var l = 0; l < patch.Terms; l++)
                row.Add(-coupling.SlopeTerm[k, l], first + l);
            for (var load = 0; load < draft.Loads; load++)
                row.AddSum(load, coupling.TermParticularSlope[k, load]);
        }

        if (!mesh.IsContinuous)
            return;
        SetSideFlux(draft, index, mesh.Elements[mesh.Previous[patch.Arc[0]]], 1);
        SetSideFlux(draft, index, mesh.Elements[mesh.Nodes[nodes[^1]].Element], 0);
    }

    /// <summary>Where a linear element of a side meets the arc with a q of its own, the data give that q, or the series does.</summary>
    private static void SetSideFlux(Draft draft, int index, Element side, int j)
    {
        var (patch, flux) = (draft.Mesh.Patches[index], side.Fluxes[j]);
        if (draft.Fluxes.Forms[flux].Count > 0)
            return;
        if (draft.Mesh.ConditionOn(side) is not ValueCondition)
        {
            ElementEquations.SetGivenFlux(draft, side, j);
            return;
        }
        var (values, slopes) = (new double[patch.Terms + draft.Loads], new double[patch.Terms + draft.Loads]);
        Coupling.Sample(patch, 0, j == 0 ? side.Start : side.End, side.Half.Right / side.HalfLength, values, slopes);
        draft.Fluxes.Forms[flux] = Run.Column(draft.FirstTerms[index], new(patch.Terms, 1, slopes[..patch.Terms]), 0);
        for (var load = 0; load < draft.Loads; load++)
            draft.Fluxes.Known[load][flux] = slopes[patch.Terms + load];
    }

    /// <summary>On a floating conductor, its potential follows the coefficients as one more unknown.</summary>
    private static bool AddPotential(Draft draft, SingularPatch patch) =>
        Conductor(draft.Mesh.Geometry, patch) is not null && draft.Add(new(UnknownKind.Potential, patch.Arc[0])) >= 0;
}
