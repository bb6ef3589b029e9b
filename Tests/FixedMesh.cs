using FsCheck;

namespace HybridBem.Tests;

/// <summary>One of the paper's kinds of mesh, for any polygon.</summary>
/// <param name="Basis">The elements.</param>
/// <param name="CornerFlux">How linear ones treat corners.</param>
/// <param name="PatchEvery">Every so many corners have a patch; 0 for none.</param>
internal sealed record FixedMesh(ElementKind Basis, CornerFlux CornerFlux = CornerFlux.Split, int PatchEvery = 0)
{
    public static Arbitrary<FixedMesh> Plain { get; } = With(0);

    public static Arbitrary<FixedMesh> Patched { get; } = With(2, 1);

    public static Arbitrary<FixedMesh> All { get; } = With(0, 2, 1);

    /// <summary>The options with so many elements on each side and each arc.</summary>
    public MeshOptions On(Polygon polygon, int elements = 8, int terms = 4) =>
        new(Basis)
        {
            CornerFlux = CornerFlux,
            Counts = [.. polygon.Indices.Select(_ => elements)],
            Patches =
            [
                .. polygon
                    .Indices.Where(i => PatchEvery > 0 && i % PatchEvery == 0)
                    .Select(i => new PatchOptions(polygon[i], 0.3 * polygon.Clearance(i), terms, elements)),
            ],
        };

    /// <summary>The problem that a field solves on a polygon, on this mesh.</summary>
    public Problem For(Polygon polygon, Harmonic field, int elements = 8, int terms = 4) =>
        field.On(polygon) with
        {
            Mesh = On(polygon, elements, terms),
        };

    private static Arbitrary<FixedMesh> With(params int[] spacings) =>
        Any.OneOf([
            .. spacings.SelectMany(every =>
                new FixedMesh[]
                {
                    new(ElementKind.Constant, PatchEvery: every),
                    new(ElementKind.Linear, CornerFlux.Split, every),
                    new(ElementKind.Linear, CornerFlux.Shared, every),
                }
            ),
        ]);
}

/// <summary>Fields that are smooth everywhere.</summary>
internal static class Fields
{
    public static Harmonic Wave { get; } = Harmonic.Wave(new(0.8, 0.6), new(0.9, -0.7));

    public static Harmonic Linear { get; } = Harmonic.Power(new(2, -3), 1, (-3, 1), (1, 0));
}
