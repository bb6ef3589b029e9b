namespace HybridBem;

/// <summary>
/// What joins a patch's series to the elements on its arc. W_l is the l-th term scaled by R^-μ, and n is the elements'
/// normal, which points at the corner. In an anisotropic material each W_l is first made orthogonal to those before it.
/// </summary>
public abstract record Coupling
{
    private protected Coupling() { }

    /// <summary>The M nodes on the arc, as indices into the mesh's nodes.</summary>
    public ImmutableArray<int> Nodes { get; private protected init; }

    /// <summary>The flux node that goes with each.</summary>
    internal int[] FluxNodes { get; private protected init; } = [];

    /// <summary>True for the same kind and nodes. Each kind also compares its matrices.</summary>
    public virtual bool Equals(Coupling? other) => GetType() == other?.GetType() && Nodes.SameAs(other.Nodes);

    /// <inheritdoc/>
    public override int GetHashCode() => Nodes.Length;

    /// <summary>Prints the first few nodes.</summary>
    protected virtual bool PrintMembers(System.Text.StringBuilder builder)
    {
        builder.Append(nameof(Nodes)).Append(" = ").Append(Nodes.Brief());
        return true;
    }

    internal static Coupling Of(Mesh mesh, SingularPatch patch) =>
        mesh.IsLowOrder ? new WeakCoupling(mesh, patch) : new NodalCoupling(mesh, patch);

    /// <summary>
    /// The terms, followed by each load's particular solution, and their derivatives along a normal, at a point.
    /// </summary>
    internal static void Sample(
        SingularPatch patch,
        int sector,
        Place at,
        Point normal,
        Span<double> values,
        Span<double> slopes
    )
    {
        var (offset, traits) = (at - new Place(patch.Center), patch.Traits);
        var (z, frame) = (patch.PolarOf(offset, sector), traits.Frames[sector]);
        var anisotropy = traits.Geometry.Faces[traits.Wedge.Sectors[sector].Face].Anisotropy;
        var rate = frame.Map(anisotropy is { } tensor ? tensor * normal : normal) / frame.Map(offset); // of log Z
        Span<Jet> jets = stackalloc Jet[patch.Terms + patch.Particulars.Length];
        patch.Evaluate(z, jets);
        for (var load = 0; load < patch.Particulars.Length; load++)
            jets[patch.Terms + load] = patch.Particulars[load].At(z);
        for (var l = 0; l < jets.Length; l++)
            (values[l], slopes[l]) = (jets[l].Value, rate.Real * jets[l].Radial + rate.Imaginary * jets[l].Angular);
        patch.Orthogonal?.Apply(values);
        patch.Orthogonal?.Apply(slopes);
    }
}

/// <summary>
/// The paper's coupling: u and q on the arc are unknowns, tied to the series by equations (15) and (16). Where the arc
/// crosses several materials, each integral is weighted by k over the largest k.
/// </summary>
public sealed record WeakCoupling : Coupling
{
    private const int RuleOrder = 8;

    internal WeakCoupling(Mesh mesh, SingularPatch patch)
    {
        var (terms, loads) = (patch.Terms, patch.Particulars.Length);
        var m = patch.Arc.Length + (mesh.IsContinuous ? 1 : 0);
        var (nodes, fluxNodes) = (new int[m], new int[m]);
        var (mass, mixed, energy) = (
            new double[m * m],
            new double[m * (terms + loads)],
            new double[terms * (terms + loads)]
        );
        var (values, slopes, rule) = (new double[terms + loads], new double[terms + loads], Basis.Gauss(RuleOrder));
        for (var e = 0; e < patch.Arc.Length; e++)
        {
            var element = mesh.Elements[patch.Arc[e]];
            var (basis, share) = (
                element.Basis,
                patch.Fan.Conductivities[element.Sector] / patch.Fan.Conductivities.Max()
            );
            for (var i = 0; i < basis.Order; i++)
                (nodes[e + i], fluxNodes[e + i]) = (element.Values[i], element.Fluxes[i]);
            for (var point = 0; point < RuleOrder; point++)
            {
                var (t, ds) = (rule.Nodes[point], share * rule.Weights[point] * element.HalfLength);
                Sample(
                    patch,
                    element.Sector,
                    element.PlaceAt(t),
                    element.Half.Right / element.HalfLength,
                    values,
                    slopes
                );
                for (var i = 0; i < basis.Order; i++)
                {
                    for (var j = 0; j < basis.Order; j++)
                        mass[(e + j) * m + e + i] += ds * basis.Lagrange(i, t) * basis.Lagrange(j, t);
                    for (var l = 0; l < terms + loads; l++)
                        mixed[l * m + e + i] += ds * basis.Lagrange(i, t) * values[l];
                }
                for (var l = 0; l < terms + loads; l++)
                for (var k = 0; k < terms; k++)
                    energy[l * terms + k] += ds * (l < terms ? values[l] * slopes[k] : slopes[l] * values[k]);
            }
        }
        (Nodes, FluxNodes, BasisBasis) = ([.. nodes], fluxNodes, new(m, m, mass));
        (BasisTerm, BasisParticular) = (new(m, terms, mixed[..(m * terms)]), new(m, loads, mixed[(m * terms)..]));
        (SlopeTerm, TermParticularSlope) = (
            new(terms, terms, energy[..(terms * terms)]),
            new(terms, loads, energy[(terms * terms)..])
        );
    }

    /// <summary>∫ Φ_i Φ_j ds, M × M, of equation (16).</summary>
    public Matrix BasisBasis { get; }

    /// <summary>∫ Φ_i W_l ds, M × N_α, of equations (15) and (16).</summary>
    public Matrix BasisTerm { get; }

    /// <summary>∫ ∂W_k/∂n W_l ds, N_α × N_α, of equation (15).</summary>
    public Matrix SlopeTerm { get; }

    /// <summary>∫ Φ_i u_0 ds for each load's particular solution u_0.</summary>
    internal Matrix BasisParticular { get; }

    /// <summary>∫ W_k ∂u_0/∂n ds for each load.</summary>
    internal Matrix TermParticularSlope { get; }
}

/// <summary>
/// The high-order coupling: the series itself gives u and q at the arc's nodes, and their equations are weighted by its
/// terms. So a patch adds only its coefficients to the system.
/// </summary>
public sealed record NodalCoupling : Coupling
{
    internal NodalCoupling(Mesh mesh, SingularPatch patch)
    {
        var nodes = new List<int>();
        foreach (var e in patch.Arc)
            for (var j = 0; j < mesh.Elements[e].Basis.Order; j++)
                nodes.Add(mesh.Elements[e].Values[j]);
        var (m, terms, loads) = (nodes.Count, patch.Terms, patch.Particulars.Length);
        var (values, slopes, weights, norms) = (
            new double[terms * m],
            new double[terms * m],
            new double[m * terms],
            new double[terms]
        );
        var (knownValues, knownSlopes) = (new double[loads * m], new double[loads * m]);
        var (value, slope) = (new double[terms + loads], new double[terms + loads]);
        for (var i = 0; i < m; i++)
        {
            var node = mesh.Nodes[nodes[i]];
            var element = mesh.Elements[node.Element];
            Sample(patch, element.Sector, node.Place, node.Velocity.Right / element.HalfLength, value, slope);
            Array.Copy(value, 0, values, i * terms, terms);
            Array.Copy(slope, 0, slopes, i * terms, terms);
            Array.Copy(value, terms, knownValues, i * loads, loads);
            Array.Copy(slope, terms, knownSlopes, i * loads, loads);
            var weight =
                patch.Fan.Conductivities[element.Sector]
                * (patch.Traits.Cone is null ? 1 : node.At.X)
                * element.HalfLength
                * element.Basis.Weights[nodes[i] - element.Values.First];
            for (var l = 0; l < terms; l++)
                norms[l] += value[l] * (weights[l * m + i] = weight * value[l]);
        }
        for (var l = 0; l < terms; l++)
        for (var i = 0; i < m; i++)
            weights[l * m + i] /= norms[l];
        (Nodes, FluxNodes) = ([.. nodes], [.. nodes]);
        (Terms, Slopes, Weights) = (new(terms, m, values), new(terms, m, slopes), new(m, terms, weights));
        (Particulars, ParticularSlopes) = (new(loads, m, knownValues), new(loads, m, knownSlopes));
    }

    /// <summary>W_l at the nodes, N_α × M.</summary>
    public Matrix Terms { get; }

    /// <summary>∂W_l/∂n at the nodes, N_α × M.</summary>
    public Matrix Slopes { get; }

    /// <summary>The weights, M × N_α, that take values at the nodes to their coefficients: ∫ k W_l · ds / ∫ k W_l² ds.</summary>
    public Matrix Weights { get; }

    /// <summary>Each load's particular solution at the nodes.</summary>
    internal Matrix Particulars { get; }

    /// <summary>Its normal derivative there.</summary>
    internal Matrix ParticularSlopes { get; }
}
