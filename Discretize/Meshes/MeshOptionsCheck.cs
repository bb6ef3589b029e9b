using static System.FormattableString;

namespace HybridBem;

/// <summary>Finds every fault in the options of a fixed mesh.</summary>
internal static class MeshOptionsCheck
{
    /// <summary>The faults, the patch chosen at each vertex, and whether the sides' elements can be counted.</summary>
    public static (List<Fault> Faults, PatchOptions?[] Chosen, bool CanCount) Run(DataScale scale, MeshOptions options)
    {
        var geometry = scale.Geometry;
        var (faults, chosen) = (new List<Fault>(), new PatchOptions?[geometry.Vertices.Length]);
        CheckElements(geometry, options, faults);
        var canCount = !faults.Exists(fault => fault.Kind == FaultKind.InvalidValue);
        if (BeyondThePaper(geometry) is { } feature)
        {
            faults.Add(
                new(FaultKind.Unsupported, $"A fixed mesh can't treat {feature}. State a tolerance in its place.")
            );
            return (faults, chosen, false);
        }
        var (patches, placed) = (options.Patches.IsDefault ? [] : options.Patches, new List<int>());
        for (var p = 0; p < patches.Length && faults.Count < 20; p++)
        {
            var (patch, name) = (patches[p], $"Patch {p + 1} at {patches[p].At}");
            var isSized = CheckSizes(patch, name, options.Basis, faults);
            if (Corner(geometry, patch, name, faults) is not { } vertex || !isSized)
                continue;
            CheckWedges(scale, patch, vertex, name, faults);
            foreach (var other in placed)
                if ((patches[other].At - patch.At).Length <= (patches[other].Radius + patch.Radius) * (1 + 1e-9))
                    faults.Add(
                        new(
                            FaultKind.PatchReach,
                            $"{name} reaches patch {other + 1} at {patches[other].At}. Make their radii smaller.",
                            patch.At
                        )
                    );
            placed.Add(p);
            chosen[vertex] = patch;
        }
        return (faults, chosen, canCount);
    }

    private static string? BeyondThePaper(Geometry geometry) =>
        geometry.Problem.IsAxisymmetric ? "a body of revolution"
        : geometry.Faces.Any(face => face.IsEndless) ? "endless sides"
        : geometry.Faces.Any(face => face.Anisotropy is not null) ? "anisotropic material"
        : geometry.Edges.Any(edge => edge.Partner >= 0) ? "periodic sides"
        : null;

    private static void CheckElements(Geometry geometry, MeshOptions options, List<Fault> faults)
    {
        if (options.Counts.IsDefaultOrEmpty)
        {
            if (!(options.Size > 0 && double.IsFinite(options.Size)))
                faults.Add(
                    new(
                        FaultKind.InvalidValue,
                        Invariant($"The mesh's size is {options.Size}. Give a finite length above 0, or counts.")
                    )
                );
        }
        else if (options.Counts.Length != geometry.Edges.Length || options.Counts.Any(count => count < 1))
            faults.Add(
                new(
                    FaultKind.InvalidValue,
                    $"The mesh needs {geometry.Edges.Length} counts, one for each edge in order, each 1 or more."
                )
            );

        if (options.Basis == ElementKind.Linear && geometry.Edges.FirstOrDefault(NeedsOwnNodes) is { } edge)
            faults.Add(
                new(
                    FaultKind.Unsupported,
                    $"Linear elements can't treat {geometry.Describe(edge.Boundary)}, which floats or has a region on each side. "
                        + "Use constant elements, or state a tolerance in place of the mesh.",
                    edge.Curve.From
                )
            );

        bool NeedsOwnNodes(Edge edge) =>
            edge.SolvedSides == 2 || geometry.Problem.Boundaries[edge.Boundary].Condition is FloatingCondition;
    }

    private static bool CheckSizes(PatchOptions patch, string name, ElementKind basis, List<Fault> faults)
    {
        var before = faults.Count;
        if (!(patch.Radius > 0 && double.IsFinite(patch.Radius)))
            faults.Add(
                new(
                    FaultKind.InvalidValue,
                    Invariant($"{name} has radius {patch.Radius}. Give a finite length above 0."),
                    patch.At
                )
            );
        if (patch.Terms < 1)
            faults.Add(
                new(FaultKind.InvalidValue, Invariant($"{name} has {patch.Terms} terms. Give 1 or more."), patch.At)
            );
        if (patch.Terms > Limits.Terms)
            faults.Add(
                new(FaultKind.Limit, $"{name} has {patch.Terms} terms, past the limit of {Limits.Terms}.", patch.At)
            );
        else if (patch.Elements < 1 || patch.Elements < patch.Terms - (basis == ElementKind.Linear ? 1 : 0))
            faults.Add(
                new(
                    FaultKind.InvalidValue,
                    Invariant(
                        $"{name} has {patch.Elements} elements for {patch.Terms} terms. Its arc needs at least a node for each term."
                    ),
                    patch.At
                )
            );
        return faults.Count == before;
    }

    private static int? Corner(Geometry geometry, PatchOptions patch, string name, List<Fault> faults)
    {
        var nearest = patch.At.IsFinite ? geometry.NearestVertex(patch.At) : 0;
        var vertex = geometry.Vertices[Math.Max(0, nearest)];
        if (vertex.IsCorner && (vertex.At - patch.At).Length <= 1e-6 * vertex.Clearance)
            return nearest;
        faults.Add(
            new(FaultKind.NoCorner, $"{name} has no corner at its place. The nearest vertex is {vertex.At}.", patch.At)
        );
        return null;
    }

    private static void CheckWedges(DataScale scale, PatchOptions patch, int vertex, string name, List<Fault> faults)
    {
        var geometry = scale.Geometry;
        var clearance = geometry.Vertices[vertex].Clearance;
        var fits = patch.Radius < clearance * (1 - 1e-9);
        if (!fits)
            faults.Add(
                new(
                    FaultKind.PatchReach,
                    Invariant($"{name} reaches another side. Give it a radius below {clearance:G6}."),
                    patch.At
                )
            );
        foreach (var wedge in geometry.Wedges.Where(wedge => wedge.Vertex == vertex))
        {
            if (!Patches.HasSeries(geometry, wedge))
                faults.Add(
                    new(
                        FaultKind.Unsupported,
                        $"{name} has a curved or Robin side, where no series holds. Leave it out, or state a tolerance.",
                        patch.At
                    )
                );
            else if (fits && !Patches.FitsData(scale, wedge, patch.Radius))
                faults.Add(
                    new(
                        FaultKind.Unsupported,
                        $"{name} has data that no power series fits over its sides. Make its radius smaller, or state a tolerance.",
                        patch.At
                    )
                );
            var fewest = (int)(wedge.Sectors.Sum(sector => sector.Angle) / Math.PI + 1e-9) + 1;
            if (patch.Elements < fewest)
                faults.Add(
                    new(
                        FaultKind.InvalidValue,
                        $"{name} needs at least {fewest} elements to go round its corner.",
                        patch.At
                    )
                );
        }
    }
}
