using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>
/// The harmonic part of u in one face, outside its patches, from its traces on the boundary. The value comes from Green's
/// formula. The gradient is ∫ (q ∇G + B du/ds) ds, which in the plane is Cauchy's formula; unlike the derivative of
/// Green's, that doesn't magnify the small jumps between elements as a point nears them.
/// </summary>
internal sealed class Layers
{
    private readonly Panel[] panels;
    private readonly Density[][] densities;
    private readonly Lazy<Treecode> tree;

    public Layers(Solution solution, int face, double[] u, double[] q)
    {
        var (mesh, first) = (solution.Mesh, solution.Mesh.FaceElements[face]);
        var precision = Math.Max(mesh.Precision / 30, 1e-16);
        (Kernel, panels) = (Kernel.Of(mesh.Geometry, face), new Panel[mesh.FaceElements[face + 1] - first]);
        densities = new Density[panels.Length][];
        for (var i = 0; i < panels.Length; i++)
        {
            var element = mesh.Elements[first + i];
            var basis = mesh.IsLowOrder ? Basis.Gauss(8) : element.Basis;
            var (values, fluxes) = (Solution.Gather(u, element.Values), Solution.Gather(q, element.Fluxes));
            var slopes = Slopes(mesh, first + i, u);
            (panels[i], densities[i]) = (new(element, basis, precision, Kernel), new Density[basis.Order]);
            for (var j = 0; j < basis.Order; j++)
                densities[i][j] = new(At(values, j), At(fluxes, j), At(slopes, j) / element.HalfLength);

            double At(double[] own, int j) =>
                basis == element.Basis ? own[j] : element.Basis.Interpolate(own, basis.Nodes[j]);
        }
        tree = new(() => new(panels, 2, SourceOf, precision));
    }

    public Kernel Kernel { get; }

    /// <summary>du/dt at an element's nodes. A constant element has none of its own, and borrows from its neighbours.</summary>
    public static double[] Slopes(Mesh mesh, int e, double[] u)
    {
        var element = mesh.Elements[e];
        var (values, slopes) = (Solution.Gather(u, element.Values), new double[element.Basis.Order]);
        if (element.Basis == Basis.Constant)
        {
            var next =
                e + 1 < mesh.Elements.Length && mesh.Previous[e + 1] == e ? e + 1 : Array.IndexOf(mesh.Previous, e);
            return [(AtJoint(mesh.Elements[next]) - AtJoint(mesh.Elements[mesh.Previous[e]])) / 2];
        }
        for (var j = values.Length - 1; j >= 0; j--)
            values[j] -= values[0];
        element.Basis.Differentiate(values, slopes);
        return slopes;

        double AtJoint(Element other) =>
            (values[0] * other.HalfLength + u[other.Values.First] * element.HalfLength)
            / (other.HalfLength + element.HalfLength);
    }

    /// <summary>The value and the gradient at one vector of targets, all in the face's own coordinates.</summary>
    /// <param name="targets">The targets.</param>
    /// <param name="integrals">This thread's workspace.</param>
    /// <param name="near">More workspace; or null to sum every panel, which for a few points is quicker than building the tree.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector<double> Value, Lanes Gradient) At(Targets targets, LayerIntegrals integrals, List<int>? near)
    {
        var far = new Pair();
        near = Kernel.IsRing ? null : near;
        if (near is not null)
            tree.Value.Add(targets, 0, far, near);
        var (value, gradient) = (far[0].X, far[1].Conjugate);
        for (var n = 0; n < (near?.Count ?? panels.Length); n++)
        {
            var index = near is null ? n : near[n];
            var (own, sums) = (densities[index], integrals.Integrate(panels[index], targets, 0, hasGradients: true));
            for (var j = 0; j < own.Length; j++)
            {
                value += own[j].Q * sums.Single(j) - own[j].U * sums.Double(j);
                gradient += own[j].Q * sums.Pull(j) + own[j].Slope * sums.Swirl(j);
            }
        }
        return (value, gradient);
    }

    /// <summary>The first set of sources gives u, and the second u_x - i u_y.</summary>
    private Source SourceOf(int set, int index, int j)
    {
        var (panel, (u, q, slope)) = (panels[index], densities[index][j]);
        return set == 0
            ? Source.Green(panel, j, u, q)
            : new(0, panel.Basis.Weights[j] * panel.Measure / Math.Tau * new Point(q, -slope));
    }

    private readonly record struct Density(double U, double Q, double Slope);

    [InlineArray(2)]
    private struct Pair
    {
        private Lanes first;
    }
}
