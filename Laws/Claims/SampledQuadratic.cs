namespace HybridBem;

/// <summary>A quadratic in each face of a mesh that is harmonic for its material, and its values at the nodes.</summary>
internal sealed class SampledQuadratic
{
    private readonly Mesh mesh;

    public SampledQuadratic(Mesh mesh)
    {
        (this.mesh, U, Q) = (mesh, new double[mesh.Nodes.Length], new double[mesh.FluxNodeCount]);
        var lengths = new double[Q.Length];
        foreach (var element in mesh.Elements)
        foreach (var (j, t) in element.Basis.Nodes.Index())
        {
            // Where two sides share one q, this mean keeps their total flux.
            var ((u, q), column, length) = (At(element, t), element.FluxNodes[j], element.Weights[j]);
            lengths[column] += length;
            Q[column] += (q - Q[column]) * length / lengths[column];
            U[element.Nodes[j]] = u;
        }
    }

    /// <summary>u at the nodes.</summary>
    public double[] U { get; }

    /// <summary>q at the flux nodes.</summary>
    public double[] Q { get; }

    /// <summary>The largest size of u.</summary>
    public double Range => U.Max(Math.Abs);

    /// <summary>A bound on the layers of what the polynomials leave out. At Gauss nodes that is largest at the elements' ends.</summary>
    public double Misfit
    {
        get
        {
            var ends = (
                from element in mesh.Elements
                from t in (int[])[-1, 1]
                select (Misfit: MisfitAt(element, t), element.Curve.Length)
            ).ToList();
            return ends.Max(end => Math.Abs(end.Misfit.U)) + ends.Sum(end => end.Length * Math.Abs(end.Misfit.Q));
        }
    }

    /// <summary>An element's polynomials for u and q, less the true ones.</summary>
    public (double U, double Q) MisfitAt(Element element, double t)
    {
        var (u, q) = At(element, t);
        foreach (var (j, (value, flux)) in element.Nodes.Zip(element.FluxNodes).Index())
            (u, q) = (u - element.Basis.At(j, t) * U[value], q - element.Basis.At(j, t) * Q[flux]);
        return (-u, -q);
    }

    /// <summary>u = k_yy x² - k_xx y² + x + y in the plane, and k_yy x² - 2 k_xx y² + y about the axis, in units of the size.</summary>
    private (double U, double Q) At(Element element, double t)
    {
        var (geometry, first) = (mesh.Geometry, mesh.Nodes[0].At);
        var (k, isRevolved) = (geometry.AnisotropyOf(element.Face), geometry.Problem.IsAxisymmetric);
        var (x, y) = (element.At(t) - (isRevolved ? new(0, first.Y) : first)) / geometry.Size;
        var (a, b, c) = isRevolved ? (k.Yy, -2 * k.Xx, 0) : (k.Yy, -k.Xx, 1);
        var gradient = new Point(2 * a * x + c, 2 * b * y + 1) / geometry.Size;
        return (a * x * x + b * y * y + c * x + y, element.Normal(t).Dot(k * gradient));
    }
}
