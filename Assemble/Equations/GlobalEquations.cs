namespace HybridBem;

/// <summary>The unknowns and equations that belong to a whole face or conductor. They come last.</summary>
internal static class GlobalEquations
{
    /// <summary>
    /// Gives each face a free constant in its integral equation, and requires its fluxes to balance. That lets u tend to
    /// a limit at infinity and conserves flux to rounding. Where nothing fixes u, one balance follows from the others,
    /// and a mean of zero takes its place. The paper's system has neither, so its meshes get them only where needed.
    /// </summary>
    public static int[] AddFaces(Equations equations)
    {
        var (mesh, faces, locals) = (equations.Mesh, equations.Mesh.Geometry.Faces, equations.Unknowns.Count);
        var (constants, sums, known) = (new int[faces.Length], new double[equations.Loads], equations.KnownHarmonic());

        for (var f = 0; f < faces.Length; f++)
        {
            constants[f] =
                mesh.IsLowOrder && faces[f] is { IsFixed: true, IsUnbounded: false }
                    ? -1
                    : equations.Add(new(UnknownKind.Constant, -1, f));
            if (constants[f] < 0)
                continue;
            var pins = !faces[f].IsFixed && faces[f].Component == f;
            for (var e = mesh.FaceElements[f]; e < mesh.FaceElements[f + 1]; e++)
            for (var (element, j) = (mesh.Elements[e], 0); j < element.Basis.Order; j++)
            {
                var ds = element.Basis.Weights[j] * element.HalfLength;
                if (pins)
                {
                    equations.Collect(ds / mesh.Geometry.Size, equations.Values, element.Values[j], sums);
                    continue;
                }
                equations.Collect(ds, equations.Fluxes, element.Fluxes[j], []);
                for (var load = 0; load < sums.Length; load++)
                    sums[load] -= ds * known[load].Q[element.Fluxes[j]];
            }
            equations.Close(constants[f], sums);
        }

        for (var row = 0; row < locals; row++)
            foreach (var test in equations.Tests[row])
                AddConstant(equations, constants, row, test);
        return constants;
    }

    /// <summary>
    /// Gives each floating conductor its potential and its total flux. Its elements and patches hold copies of the
    /// potential, tied to it here, so that no column of the integral equations reaches all along the conductor.
    /// </summary>
    public static void AddConductors(Equations equations)
    {
        var (mesh, geometry) = (equations.Mesh, equations.Mesh.Geometry);
        var copies = new Dictionary<string, List<int>>(StringComparer.Ordinal);
        for (var x = 0; x < equations.Unknowns.Count; x++)
        {
            if (equations.Unknowns[x] is not { Kind: UnknownKind.Potential, Element: var e })
                continue;
            var element = mesh.Elements[e];
            var boundary = element.Patch is { } p
                ? PatchEquations.Conductor(geometry, mesh.Patches[p])
                : geometry.BoundaryOf(element.Side.GetValueOrDefault());
            copies.TryAdd(boundary!.Name!, []);
            copies[boundary.Name!].Add(x);
        }

        var sums = new double[equations.Loads];
        for (var b = 0; b < geometry.Problem.Boundaries.Length && copies.Count > 0; b++)
        {
            if (geometry.Problem.Boundaries[b].Name is not { } name || !copies.Remove(name, out var owned))
                continue;
            var potential = equations.Add(new(UnknownKind.Potential, -1, b));
            var scale =
                1 / owned.Max(x => geometry.Faces[mesh.Elements[equations.Unknowns[x].Element].Face].Conductivity);
            foreach (var copy in owned)
            {
                equations.Entries.AddRange(new(copy, copy, 1), new(copy, potential, -1));
                CollectFlux(equations, mesh.Elements[equations.Unknowns[copy].Element], scale, sums);
            }
            for (var load = 0; load < sums.Length; load++)
                sums[load] += scale * ((FloatingCondition)geometry.Loads[load].Conditions[b]).TotalFlux;
            equations.Close(potential, sums);
        }
    }

    /// <summary>A test's nodes lie in one face, and are either all hypersingular or none.</summary>
    private static void AddConstant(Equations equations, int[] constants, int row, Run test)
    {
        var node = equations.Mesh.Nodes[test.First];
        var (constant, sum) = (constants[equations.Mesh.Elements[node.Element].Face], 0.0);
        for (var k = 0; k < test.Count; k++)
            sum += test[k];
        if (constant >= 0 && !node.IsHypersingular)
            equations.Entries.Add(new(row, constant, -sum));
    }

    /// <summary>The flux through an element of a conductor; for an element of an arc, through its patch's floating sides.</summary>
    private static void CollectFlux(Equations equations, Element element, double scale, Span<double> sums)
    {
        var (mesh, geometry) = (equations.Mesh, equations.Mesh.Geometry);
        if (element.Patch is not { } p)
        {
            var length = geometry.Faces[element.Face].Conductivity * element.HalfLength;
            for (var j = 0; j < element.Basis.Order; j++)
                equations.Collect(scale * length * element.Basis.Weights[j], equations.Fluxes, element.Fluxes[j], sums);
            return;
        }
        var patch = mesh.Patches[p];
        foreach (var isLast in (ReadOnlySpan<bool>)[false, true])
        {
            if ((isLast ? patch.Fan.Last : patch.Fan.First) != Ray.Value)
                continue;
            for (var l = 0; l < patch.Terms; l++)
                equations.Collect(scale * patch.Outflow(l, isLast), equations.FirstTerms[p] + l);
            for (var load = 0; load < sums.Length; load++)
                sums[load] -= scale * patch.Outflow(patch.Particulars[load], isLast);
        }
    }
}
