using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class BlocksTests
{
    [Property(MaxTest = 40)]
    public Property The_rows_of_H_sum_to_zero() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
            Assert.All(Blocks.Of(mesh.For(polygon, Fields.Wave).Meshed()).H.ToMathNet().RowSums(), sum =>
                Expect.Near(0, sum, 1e-14)
            )
        );

    [Property(MaxTest = 60)]
    public Property The_diagonal_of_H_is_the_interior_angle_over_two_pi() =>
        Prop.ForAll(Any.Specimen(Oracle.Reciprocal), FixedMesh.All, (specimen, fixedMesh) =>
        {
            var mesh = fixedMesh.For(specimen.Polygon, Fields.Wave).Meshed();
            var h = Blocks.Of(mesh).H;
            foreach (var (i, node) in mesh.Nodes.Index())
            {
                var arriving = mesh.Elements[(node.Element + mesh.Elements.Length - 1) % mesh.Elements.Length]
                    .Curve.Tangent(0);
                var leaving = mesh.Elements[node.Element].Curve.Tangent(0);
                var turn =
                    fixedMesh.Basis == ElementKind.Constant
                        ? 0
                        : Math.Atan2(arriving.Cross(leaving), arriving.Dot(leaving));
                Expect.Near((Math.PI - turn) / Math.Tau, h[i, i], 1e-10);
                Expect.Near(Math.PI - turn, node.InteriorAngle, 1e-10);
            }
        });

    [Property(MaxTest = 8)]
    public Property H_and_G_agree_with_quadrature() => Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, fixedMesh) =>
        {
            var mesh = fixedMesh.For(polygon, Fields.Wave, elements: 3, terms: 2).Meshed();
            var blocks = Blocks.Of(mesh);
            foreach (var (i, node) in mesh.Nodes.Index())
            {
                var (h, g) = (new double[blocks.H.Columns], new double[blocks.G.Columns]);
                h[i] = node.InteriorAngle / Math.Tau;
                foreach (var element in mesh.Elements)
                    for (var j = 0; j < element.Basis.Order; j++)
                    {
                        var (log, cauchy) = Quadrature.Layers(
                            element.Curve,
                            t => Quadrature.Lagrange(element.Basis.Nodes, j, t),
                            node.At
                        );
                        h[element.Values[j]] -= cauchy.Imaginary / Math.Tau;
                        g[element.Fluxes[j]] -=
                            (log - element.Curve.Length / element.Basis.Order * Math.Log(mesh.Geometry.Size))
                            / Math.Tau;
                    }
                Expect.Near(h, h.Select((_, j) => blocks.H[i, j]), 1e-10);
                Expect.Near(g, g.Select((_, j) => blocks.G[i, j]), 1e-10);
            }
        });

    [Property(MaxTest = 15)]
    public Property High_order_elements_meet_Greens_identity_on_sides_and_arcs() => Prop.ForAll(Any.Polygon, polygon =>
        {
            var mesh = (Fields.Wave.On(polygon) with { Tolerance = 1e-12 }).Meshed();
            var (blocks, vectors) = (Blocks.Of(mesh), MathNet.Numerics.LinearAlgebra.Vector<double>.Build);
            var u = mesh.Nodes.Select(node => Fields.Wave.Value(node.At));
            var q = mesh.Elements.SelectMany(element =>
                element
                    .Basis.Nodes.Select(t => (t + 1) / 2 * element.Curve.Length)
                    .Select(s => Fields.Wave.Gradient(element.Curve.At(s)).Dot(element.Curve.Tangent(s).Right))
            );
            Expect.Near(
                blocks.H.ToMathNet() * vectors.DenseOfEnumerable(u),
                blocks.G.ToMathNet() * vectors.DenseOfEnumerable(q),
                1e-11
            );
        });

    [Property(MaxTest = 20)]
    public Property The_weak_coupling_tends_to_its_integrals_on_the_true_arc() =>
        Prop.ForAll(
            Wedges.Conditions,
            Wedges.Degrees,
            Any.OneOf(ElementKind.Constant, ElementKind.Linear),
            (conditions, degrees, basis) =>
            {
                var options = new MeshOptions(basis, 1) { Patches = [new((0, 0), 0.05, 3, 200)] };
                var mesh = (Fields.Wave.On(Wedges.Of(conditions, degrees)) with { Mesh = options }).Meshed();
                var (coupling, mu, angle) = (
                    (WeakCoupling)Blocks.Of(mesh).Couplings[0],
                    mesh.Patches[0].Exponents,
                    degrees * Polygon.Degree
                );
                Assert.Equal(basis == ElementKind.Linear ? 201 : 200, coupling.Nodes.Length);
                Expect.Near([0.05 * angle], [coupling.BasisBasis.Entries.ToArray().Sum()], 1e-4);

                // The normal points at the corner, so ∂W/∂n = -μ W / R; and W is nearly its own interpolant.
                Expect.Near(
                    Matrix.Of(3, 3, (k, l) => k == l ? -mu[l] * angle / 2 : 0).Entries.ToArray(),
                    coupling.SlopeTerm.Entries.ToArray(),
                    1e-3
                );
                var terms = Matrix.Of(coupling.Nodes.Length, 3, (i, l) =>
                    mesh.Patches[0].Term(l, mesh.Nodes[coupling.Nodes[i]].At) / Math.Pow(0.05, mu[l])
                );
                Expect.Near(
                    (coupling.BasisBasis.ToMathNet() * terms.ToMathNet()).ToColumnMajorArray(),
                    coupling.BasisTerm.Entries.ToArray(),
                    1e-3
                );
            }
        );

    /// <summary>With no flux given, doubling G halves q.</summary>
    [Fact]
    public void Your_own_H_and_G_are_the_ones_solved_with()
    {
        var mesh = (Motz.Problem with { Mesh = new(ElementKind.Constant, 0.1) }).Meshed();
        var ours = Blocks.Of(mesh);
        Expect.Near([FluxWith(ours)], [FluxWith(Blocks.Of(mesh, ours.H, ours.G).Ok())], 1e-13);
        Expect.Near(
            [FluxWith(ours) / 2],
            [FluxWith(Blocks.Of(mesh, ours.H, Matrix.Of(2 * ours.G.ToMathNet())).Ok())],
            1e-12
        );
        Assert.Equal([FaultKind.InvalidValue], Blocks.Of(mesh, ours.H, Matrix.Of(2, 2, (_, _) => 1)).Kinds());

        static double FluxWith(Blocks blocks) =>
            Fluxes.Through(Solvers.Automatic(LinearSystem.Of(blocks)).Ok(), "drive").Ok().Total;
    }
}
