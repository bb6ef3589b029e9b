namespace HybridBem;

/// <summary>The Lagrange polynomials Φ_j of an element, on nodes in [-1, 1].</summary>
public sealed class Basis
{
    /// <summary>The most nodes on one element.</summary>
    internal const int MaxOrder = 28;

    private static readonly Basis?[] GaussTable = new Basis?[MaxOrder + 1];

    private readonly double[] barycentric;

    private Basis(double[] nodes, double[] weights, double[] toLegendre)
    {
        (Nodes, Weights, ToLegendre) = ([.. nodes], weights, toLegendre);
        barycentric = BarycentricWeights(nodes);
        (Slopes, Ends) = (DifferentiationMatrix(nodes, barycentric), new double[Order]);
        for (var j = 0; j < Order; j++)
            Ends[j] = At(j, 1);
    }

    /// <summary>The number of nodes: one more than the degree.</summary>
    public int Order => Nodes.Length;

    /// <summary>The nodes t_j, in rising order.</summary>
    public ImmutableArray<double> Nodes { get; }

    /// <summary>The paper's constant element.</summary>
    internal static Basis Constant { get; } = Gauss(1);

    /// <summary>The paper's linear element, which shares its two nodes with its neighbours.</summary>
    internal static Basis Linear { get; } = new([-1, 1], [1, 1], [0.5, -0.5, 0.5, 0.5]);

    /// <summary>The integrals of the Φ_j over [-1, 1].</summary>
    internal double[] Weights { get; }

    /// <summary>Φ_j = Σ_k ToLegendre[j × Order + k] P_k.</summary>
    internal double[] ToLegendre { get; }

    /// <summary>Slopes[j × Order + i] = Φ_j'(t_i).</summary>
    internal double[] Slopes { get; }

    /// <summary>Φ_j(1). By symmetry, read backwards they are Φ_j(-1).</summary>
    internal double[] Ends { get; }

    /// <summary>True for the paper's elements, whose integrals are in closed form at every distance.</summary>
    internal bool IsLowOrder => Order <= 2;

    /// <summary>Φ_j(t), which is 1 at the j-th node and 0 at the others.</summary>
    public double At(int j, double t) => Legendre.Sum(ToLegendre.AsSpan(j * Order, Order), t);

    /// <summary>Its kind and order.</summary>
    public override string ToString() =>
        this == Linear ? "Linear basis"
        : Order == 1 ? "Constant basis"
        : $"Basis of {Order} Gauss nodes";

    /// <summary>The discontinuous element on Gauss-Legendre nodes.</summary>
    internal static Basis Gauss(int order) => GaussTable[order] ??= NewGauss(order);

    /// <summary>The Legendre coefficients of the polynomial with these values at the nodes.</summary>
    internal void Expand(ReadOnlySpan<double> values, Span<double> coefficients) =>
        Apply(ToLegendre, values, coefficients);

    /// <summary>The derivative in t, at the nodes, of the polynomial with these values there.</summary>
    internal void Differentiate(ReadOnlySpan<double> values, Span<double> slopes) => Apply(Slopes, values, slopes);

    /// <summary>The polynomial with these values at the nodes, at t.</summary>
    internal double Interpolate(ReadOnlySpan<double> values, double t)
    {
        Span<double> coefficients = stackalloc double[Order];
        Expand(values, coefficients);
        return Legendre.Sum(coefficients, t);
    }

    /// <inheritdoc cref="At"/>
    internal double Lagrange(int j, double t) => At(j, t);

    /// <summary>Every Φ_j(t), by the barycentric formula.</summary>
    internal void Lagrange(double t, Span<double> values)
    {
        var sum = 0.0;
        for (var j = 0; j < Order; j++)
            sum += values[j] = barycentric[j] / (t == Nodes[j] ? 1e-100 : t - Nodes[j]);
        for (var j = 0; j < Order; j++)
            values[j] /= sum;
    }

    private void Apply(double[] table, ReadOnlySpan<double> values, Span<double> result)
    {
        result = result[..Order];
        result.Clear();
        for (var j = 0; j < Order; j++)
            Vectors.AddMultiple(result, values[j], table.AsSpan(j * Order, Order));
    }

    private static Basis NewGauss(int order)
    {
        var (nodes, weights, toLegendre) = (new double[order], new double[order], new double[order * order]);
        for (var j = 0; j < order; j++)
        {
            (nodes[j], weights[j]) = Legendre.Gauss(order, j);
            var row = toLegendre.AsSpan(j * order, order);
            Legendre.Values(nodes[j], row);
            for (var k = 0; k < order; k++)
                row[k] *= (k + 0.5) * weights[j];
        }
        return new(nodes, weights, toLegendre);
    }

    private static double[] BarycentricWeights(double[] nodes)
    {
        var weights = new double[nodes.Length];
        for (var j = 0; j < nodes.Length; j++)
        {
            var product = 1.0;
            for (var i = 0; i < nodes.Length; i++)
                product *= i == j ? 1 : nodes[j] - nodes[i];
            weights[j] = 1 / product;
        }
        return weights;
    }

    private static double[] DifferentiationMatrix(double[] nodes, double[] barycentric)
    {
        var n = nodes.Length;
        var slopes = new double[n * n];
        for (var i = 0; i < n; i++)
        for (var j = 0; j < n; j++)
        {
            if (i == j)
                continue;
            slopes[j * n + i] = barycentric[j] / barycentric[i] / (nodes[i] - nodes[j]);
            slopes[i * n + i] -= slopes[j * n + i];
        }
        return slopes;
    }
}
