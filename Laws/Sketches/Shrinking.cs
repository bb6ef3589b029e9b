namespace HybridBem;

/// <summary>The steps by which a sketch that breaks a law is made smaller. Each takes something away, so they end.</summary>
internal static class Shrinking
{
    /// <summary>The sound sketches that are one step simpler and keep some features, the boldest step first.</summary>
    public static IEnumerable<Sketch> Simpler(Sketch sketch, Having kept) =>
        WithoutFeature(sketch)
            .Concat(WithCoarserMesh(sketch))
            .Concat(WithOtherSides(sketch).Select(sides => sketch with { Sides = sides }))
            .Where(simpler => simpler.Features.HasFlag(kept) && Sketching.IsSound(simpler));

    private static IEnumerable<Sketch> WithoutFeature(Sketch sketch) =>
        new[]
        {
            sketch with
            {
                IsRevolved = false,
            },
            sketch with
            {
                Anisotropy = null,
            },
            sketch with
            {
                Contrast = null,
            },
            sketch with
            {
                ConductorAspect = null,
            },
        }.Where(simpler => simpler != sketch);

    private static IEnumerable<Sketch> WithCoarserMesh(Sketch sketch) =>
        sketch.Mesh is { } mesh
            ? new[]
            {
                mesh with
                {
                    Size = Sketching.ElementSizes[0],
                },
                mesh with
                {
                    CornerFlux = CornerFlux.Split,
                },
                new(ElementKind.Constant, mesh.Size),
            }
                .Where(coarser => coarser != mesh)
                .Select(coarser => sketch with { Mesh = coarser })
            : Sketching
                .Tolerances.Where(looser => looser > sketch.Tolerance)
                .Select(looser => sketch with { Tolerance = looser });

    private static IEnumerable<ImmutableArray<SketchSide>> WithOtherSides(Sketch sketch)
    {
        var sides = sketch.Sides;
        for (var i = 0; i < sides.Length; i++)
            yield return sides.RemoveAt(i);

        // Beside a spike, no corner can go alone.
        for (var i = 1; i < sides.Length; i++)
            yield return sides.RemoveRange(i - 1, 2);
        foreach (var (i, side) in sides.Index())
        foreach (var plainer in Plainer(side).Where(plainer => plainer != side))
            yield return sides.SetItem(i, plainer);
    }

    private static SketchSide[] Plainer(SketchSide side) =>
        [
            side with
            {
                Degrees = 0,
            },
            side with
            {
                IsGeneral = false,
            },
            side with
            {
                HasPatch = false,
            },
            side with
            {
                Given = SideData.Value,
            },
            side with
            {
                Given = side.Given == SideData.Robin ? SideData.Flux : side.Given,
            },
            side with
            {
                From = Sketch.Rounded(side.From, 0),
            },
            side with
            {
                From = Sketch.Rounded(side.From, 1),
            },
        ];
}
