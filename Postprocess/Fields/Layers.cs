using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>
/// The harmonic part of u in one face, outside its patches, from its traces on the boundary. The value comes from Green's
/// formula. The gradient, as u_x - i u_y, is analytic, and comes from Cauchy's; unlike the derivative of Green's formula,
/// that doesn't magnify the small jumps between elements as a point nears them.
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
        panels = new Panel[mesh.FaceElements[face + 1] - first];
        densities = new Density[panels.Length][];
        for (var i = 0; i < panels.Length; i++)
        {
            var element = mesh.Elements[first + i];
            var basis = mesh.IsLowOrder ? Basis.Gauss(8) : element.Basis;
            panels[i] = new(
                element,
                basis,
                precision,
                mesh.Geometry.Size,
                mesh.IsLowOrder ? default : mesh.Nodes.AsSpan().Slice(element.Values.First, basis.Order)
            );
            var (values, fluxes) = (Solution.Gather(u, element.Values), Solution.Gather(q, element.Fluxes));
            var slopes = Slopes(mesh, first + i, u);
            densities[i] = new Density[basis.Order];
            for (var j = 0; j < basis.Order; j++)
            {
                var (value, flux, slope) = (At(values, j), At(fluxes, j), At(slopes, j));
                var velocity = panels[i].Steps[j] / basis.Weights[j];
                densities[i][j] = new(
                    value,
                    flux,
                    new Point(slope, flux * element.HalfLength).Times(new(velocity.X, -velocity.Y))
                        / velocity.Dot(velocity)
                );
            }

            double At(double[] own, int j) =>
                basis == element.Basis ? own[j] : element.Basis.Interpolate(own, basis.Nodes[j]);
        }
        tree = new(() => new(panels, 2, SourceOf, precision));
    }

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

    /// <summary>The value, and u_x - i u_y, at the vector of targets that starts at <paramref name="i"/>.</summary>
    /// <param name="targets">All targets.</param>
    /// <param name="i">The first of this vector.</param>
    /// <param name="integrals">This thread's workspace.</param>
    /// <param name="near">More workspace; or null to sum every panel, which for a few points is quicker than building the tree.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector<double> Value, Lanes Derivative) At(
        Targets targets,
        int i,
        PanelIntegrals integrals,
        List<int>? near
    )
    {
        var far = new Pair();
        if (near is not null)
            tree.Value.Add(targets, i, far, near);
        var (value, derivative) = (Vector<double>.Zero, default(Lanes));
        for (var n = 0; n < (near?.Count ?? panels.Length); n++)
        {
            var index = near is null ? n : near[n];
            var (own, halfLength) = (densities[index], panels[index].Element.HalfLength);
            integrals.Integrate(panels[index], targets, i);
            for (var j = 0; j < own.Length; j++)
            {
                value += own[j].U * integrals.Cauchy[j].Y - own[j].Q * halfLength * integrals.Logs[j];
                derivative += Lanes.Of(own[j].Derivative) * integrals.Cauchy[j];
            }
        }
        return (far[0].X + value / Math.Tau, far[1] + 1 / Math.Tau * new Lanes(derivative.Y, -derivative.X));
    }

    private Source SourceOf(int set, int panel, int j) =>
        set == 0
            ? Source.Green(panels[panel], j, densities[panel][j].U, densities[panel][j].Q)
            : new(0, densities[panel][j].Derivative.Times(panels[panel].Steps[j]).Right / Math.Tau);

    private readonly record struct Density(double U, double Q, Point Derivative);

    [InlineArray(2)]
    private struct Pair
    {
        private Lanes first;
    }
}
