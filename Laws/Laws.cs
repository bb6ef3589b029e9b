using FsCheck;
using FsCheck.Fluent;
using LanguageExt;

namespace HybridBem;

/// <summary>
/// The method's invariants, as FsCheck properties of a stage that you supply. Each holds on the paper's meshes and on
/// high-order ones, and a failure names the entry that is furthest out.
/// </summary>
/// <remarks>
/// Each law draws from <see cref="Any.Sample()"/>, unless it is given other samples. It judges a result on that result's own
/// mesh, so a stage may mesh the geometry anew. A sample that the law says nothing about is discarded.
/// </remarks>
public static class Laws
{
    /// <summary>A uniform u has no flux: each row of H sums to 0, or to 1 in the unbounded face.</summary>
    /// <param name="integrate">The stage, such as <see cref="Blocks.Of(Mesh)"/>.</param>
    /// <param name="samples">What to try it on.</param>
    public static Property RowSums(Func<Mesh, Blocks> integrate, Arbitrary<Sample>? samples = null) =>
        ForAll(samples, mesh => GreenClaims.RowSums(integrate(mesh)));

    /// <summary>
    /// H's diagonal is the interior angle at its node, as a share of the full one. On a high-order element, the entries in
    /// the element's own columns add up to the angle between the chords to its two ends.
    /// </summary>
    /// <remarks>The angle is taken where the material is isotropic. About the axis it is the solid angle.</remarks>
    /// <inheritdoc cref="RowSums" path="/param"/>
    public static Property Diagonal(Func<Mesh, Blocks> integrate, Arbitrary<Sample>? samples = null) =>
        ForAll(samples, mesh => AngleClaims.Of(integrate(mesh)));

    /// <summary>H u = G q for a harmonic quadratic, but for what the elements' polynomials leave out of u and q.</summary>
    /// <inheritdoc cref="RowSums" path="/param"/>
    public static Property GreensIdentity(Func<Mesh, Blocks> integrate, Arbitrary<Sample>? samples = null) =>
        ForAll(samples, mesh => GreenClaims.Identity(integrate(mesh)));

    /// <summary>Each of the paper's K_l is the flux of its term into the patch, found by differences and quadrature.</summary>
    /// <remarks>Beside curved or Robin sides and on rings it holds the terms up to μ = 4; at such a corner on the axis, none.</remarks>
    /// <param name="weigh">The stage, such as <see cref="Fluxes.TermWeights"/>.</param>
    /// <param name="samples">What to try it on.</param>
    public static Property TermWeights(
        Func<SingularPatch, ImmutableArray<double>> weigh,
        Arbitrary<Sample>? samples = null
    ) => ForAll(samples, mesh => mesh.Patches.SelectMany(patch => TermClaims.Of(mesh.Geometry, patch, weigh(patch))));

    /// <summary>The fluxes through all boundaries add up to minus the sources, to the accuracy of the mesh.</summary>
    /// <remarks>It says nothing where a face has no end, a boundary has no name, or a value jumps.</remarks>
    /// <param name="solve">The stages from a mesh to its solution, any of which may be yours.</param>
    /// <param name="samples">What to try them on.</param>
    public static Property FluxBalance(Func<Mesh, Fin<Solution>> solve, Arbitrary<Sample>? samples = null) =>
        ForAll(samples, mesh => FluxClaims.Balance(solve(mesh).ThrowIfFail()));

    /// <summary>The matrix of the terminals is symmetric, to the accuracy of the mesh.</summary>
    /// <remarks>It says nothing where there are fewer than two terminals, or under <see cref="CornerFlux.Shared"/>, which breaks it.</remarks>
    /// <inheritdoc cref="FluxBalance" path="/param"/>
    public static Property Reciprocity(Func<Mesh, Fin<Solution>> solve, Arbitrary<Sample>? samples = null) =>
        ForAll(samples, mesh => FluxClaims.Reciprocity(solve(mesh).ThrowIfFail()));

    private static Property ForAll(Arbitrary<Sample>? samples, Func<Mesh, IEnumerable<Claim>> claims) =>
        Prop.ForAll(samples ?? Any.Sample(), sample =>
            claims(sample.ToMesh()).MaxBy(claim => claim.Excess) is { } worst
                ? (worst.Excess <= 1).Label(worst.ToString())
                : false.When(false)
        );
}
