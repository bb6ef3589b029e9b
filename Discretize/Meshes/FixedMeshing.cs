using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Makes the paper's meshes, from options that the user chose.</summary>
internal static class FixedMeshing
{
    /// <summary>Data inside a patch are fitted to this share of their range, far past the elements' own accuracy.</summary>
    private const double DataAccuracy = 1e-7;

    public static Fin<Mesh> Build(Geometry geometry, MeshOptions options, Func<Edge, double, double> spacing)
    {
        var scale = DataScale.Of(geometry, DataAccuracy);
        var (faults, chosen, canCount) = MeshOptionsCheck.Run(scale, options);
        if (!canCount)
            return Fault.All(faults);

        var basis = options.Basis == ElementKind.Linear ? Basis.Linear : Basis.Constant;
        var (ends, counts) = (new (Station From, Station To)[geometry.Edges.Length], new double[geometry.Edges.Length]);
        var unknowns = 0.0;
        for (var e = 0; e < counts.Length; e++)
        {
            var edge = geometry.Edges[e];
            ends[e] = (
                Station.After(edge.Curve, SingularPatch.Along(edge.Curve, chosen[edge.From]?.Radius ?? 0)),
                Station.Before(edge.Curve, SingularPatch.Along(edge.Curve.Reversed, chosen[edge.To]?.Radius ?? 0))
            );
            var bySize = Math.Ceiling(ends[e].From.DistanceTo(ends[e].To) / options.Size * (1 - 1e-9));
            var fewest = edge.Curve.IsStraight ? 1 : 2;
            counts[e] = Math.Max(fewest, options.Counts.IsDefaultOrEmpty ? bySize : options.Counts[e]);
            unknowns += counts[e] * edge.SolvedSides;
        }
        foreach (var wedge in geometry.Wedges)
            if (chosen[wedge.Vertex] is { } patch)
                unknowns += 2.0 * patch.Elements + patch.Terms;
        if (unknowns > Limits.DenseUnknowns)
            faults.Add(
                new(
                    FaultKind.Limit,
                    Invariant($"The mesh would have {unknowns:G6} unknowns, past the limit of {Limits.DenseUnknowns}. ")
                        + "Use longer elements, or state a tolerance in place of the mesh."
                )
            );
        if (faults.Count > 0)
            return Fault.All(faults);

        var stretches = new Stretch[counts.Length][];
        for (var e = 0; e < counts.Length; e++)
        {
            var edge = geometry.Edges[e];
            stretches[e] = Cut(ends[e].From, ends[e].To, (int)counts[e], basis, share => spacing(edge, share));
            if (!Array.TrueForAll(stretches[e], stretch => stretch.Length > 0))
                return new Fault(
                    FaultKind.InvalidValue,
                    $"The spacing on {geometry.Describe(edge.Boundary)} does not rise from 0 to 1.",
                    edge.Curve.From
                );
        }

        var patches = new List<PatchLayout>();
        for (var w = 0; w < geometry.Wedges.Length; w++)
            if (chosen[geometry.Wedges[w].Vertex] is { } patch)
                patches.Add(
                    PatchLayout.Uniform(Patches.On(scale, w, patch.Radius, patch.Terms), patch.Elements, basis)
                );
        return MeshBuilder.Build(scale, stretches, [.. patches], 1e-14, options.CornerFlux);
    }

    private static Stretch[] Cut(Station from, Station to, int count, Basis basis, Func<double, double> spacing)
    {
        var (cuts, start) = (new Stretch[count], from);
        for (var i = 0; i < count; start = cuts[i++].To)
            cuts[i] = new(start, i == count - 1 ? to : from.Towards(to, spacing((i + 1.0) / count)), basis);
        return cuts;
    }
}
