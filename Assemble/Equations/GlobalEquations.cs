namespace HybridBem;

/// <summary>The unknowns and equations that belong to a whole cell or conductor. They come last.</summary>
internal static class GlobalEquations
{
    /// <summary>
    /// Gives each cell a free constant in its integral equation, and requires its fluxes to balance. That lets u tend to
    /// a limit at infinity and conserves flux to rounding. The paper's system has neither, so its meshes get them only
    /// where needed; and round a body of revolution the limit is 0, and flux escapes.
    /// </summary>
    /// <returns>The unknown of each cell's constant, or -1.</returns>
    public static int[] AddBalances(Draft draft, (double[] U, double[] Q)[] known)
    {
        var (mesh, cells) = (draft.Mesh, draft.Mesh.Cells.All);
        var constants = new int[cells.Length];
        for (var c = 0; c < cells.Length; c++)
        {
            var (cell, face) = (cells[c], mesh.Geometry.Faces[cells[c].Face]);
            // One cell stands for its face: the one at infinity, or else the first.
            var isChief = face.IsUnbounded ? cell.IsUnbounded : c == 0 || cells[c - 1].Face != cell.Face;
            var isFree = cell.IsUnbounded ? !mesh.Geometry.Problem.IsAxisymmetric : !(mesh.IsLowOrder && face.IsFixed);
            constants[c] = isFree ? draft.Add(new(UnknownKind.Constant, -1, cell.Face, IsExtra: !isChief)) : -1;
            if (isFree)
                Balance(
                    draft,
                    cell,
                    draft.Write(constants[c], c),
                    known,
                    pins: isChief && !face.IsFixed && face.Component == cell.Face
                );
        }
        return constants;
    }

    /// <summary>
    /// Gives each floating conductor its potential and its total flux. Its elements and patches hold copies of the
    /// potential, tied to it here, so that no column of the integral equations reaches all along the conductor.
    /// </summary>
    public static void AddConductors(Draft draft)
    {
        var (mesh, geometry) = (draft.Mesh, draft.Mesh.Geometry);
        var copies = new Dictionary<string, List<int>>(StringComparer.Ordinal);
        for (var x = 0; x < draft.Unknowns.Count; x++)
        {
            if (draft.Unknowns[x] is not { Kind: UnknownKind.Potential, Element: var e })
                continue;
            var element = mesh.Elements[e];
            var boundary = element.Patch is { } p
                ? PatchEquations.Conductor(geometry, mesh.Patches[p])
                : geometry.BoundaryOf(element.Side.GetValueOrDefault());
            copies.TryAdd(boundary!.Name!, []);
            copies[boundary.Name!].Add(x);
        }

        for (var b = 0; b < geometry.Problem.Boundaries.Length && copies.Count > 0; b++)
        {
            if (geometry.Problem.Boundaries[b].Name is not { } name || !copies.Remove(name, out var owned))
                continue;
            var potential = draft.Add(new(UnknownKind.Potential, -1, b));
            var holders = owned.ConvertAll(copy => draft.Unknowns[copy].Element);
            var scale =
                1
                / holders.Max(e =>
                    geometry.Faces[mesh.Elements[e].Face].Conductivity * geometry.Girth(mesh.Elements[e].Middle.High)
                );
            foreach (var (copy, e) in owned.Zip(holders))
            {
                var tie = draft.Write(copy, draft.CellOf(e));
                tie.Add(1, copy);
                tie.Add(-1, potential);
                AddFlux(draft, draft.Write(potential, draft.CellOf(e)), mesh.Elements[e], scale);
            }
            for (var load = 0; load < draft.Loads; load++)
                draft
                    .Write(potential, draft.CellOf(holders[0]))
                    .AddSum(load, scale * ((FloatingCondition)geometry.Loads[load].Conditions[b]).TotalFlux);
        }
    }

    /// <summary>
    /// ∮ q = 0. Where nothing fixes u, one balance follows from the others. That one is made ∮ q = the mean of u, and so
    /// says that the mean is 0.
    /// </summary>
    private static void Balance(Draft draft, MeshCell cell, Draft.Row row, (double[] U, double[] Q)[] known, bool pins)
    {
        var (mesh, girth, length) = (draft.Mesh, 0.0, 0.0);
        foreach (var e in cell.Elements)
            (girth, length) = (
                Math.Max(girth, mesh.Geometry.Girth(mesh.Elements[e].Middle.High)),
                length + 2 * mesh.Elements[e].HalfLength
            );
        var sums = new double[known.Length];
        foreach (var e in cell.Elements)
            for (var (element, j) = (mesh.Elements[e], 0); j < element.Basis.Order; j++)
            {
                var (ds, flux) = (mesh.Measure(element, j) / girth, element.Fluxes[j]);
                row.Add(ds, draft.Fluxes.Forms[flux]);
                for (var load = 0; load < sums.Length; load++)
                    sums[load] -= ds * known[load].Q[flux];
                if (!pins)
                    continue;
                row.Add(-ds / length, draft.Values.Forms[element.Values[j]]);
                for (var load = 0; load < sums.Length; load++)
                    sums[load] += ds / length * known[load].U[element.Values[j]];
            }
        for (var load = 0; load < sums.Length; load++)
            row.AddSum(load, sums[load]);
    }

    /// <summary>The flux through an element of a conductor; for an element of an arc, through its patch's floating sides.</summary>
    private static void AddFlux(Draft draft, Draft.Row row, Element element, double scale)
    {
        var (mesh, geometry) = (draft.Mesh, draft.Mesh.Geometry);
        if (element.Patch is not { } p)
        {
            for (var j = 0; j < element.Basis.Order; j++)
                row.Add(
                    scale * geometry.Faces[element.Face].Conductivity * mesh.Measure(element, j),
                    draft.Fluxes,
                    element.Fluxes[j]
                );
            return;
        }
        var patch = mesh.Patches[p];
        foreach (var isLast in (ReadOnlySpan<bool>)[false, true])
        {
            if ((isLast ? patch.Fan.Last : patch.Fan.First) != Ray.Value)
                continue;
            foreach (var (l, outflow) in patch.Outflows(isLast).Index())
                row.Add(scale * outflow, draft.FirstTerms[p] + l);
            for (var load = 0; load < draft.Loads; load++)
                row.AddSum(load, -scale * patch.Outflow(patch.Particulars[load], isLast));
        }
    }
}
