using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class LinearSystemTests
{
    [Property(MaxTest = 40)]
    public Property The_system_is_square_with_N_plus_M_plus_N_alpha_unknowns() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var problem = mesh.For(polygon, Fields.Wave, elements: 6, terms: 3);
            var (system, patches) = (problem.Assembled(), problem.Mesh!.Patches.Length);
            var (n, m) = (6 * (polygon.Count + patches), (mesh.Basis == ElementKind.Linear ? 7 : 6) * patches);
            var size = n + m + 3 * patches;
            Assert.Equal(
                (size, size, size, size),
                (system.Unknowns, system.Matrix.Rows, system.Matrix.Columns, system.RightHandSides.Rows)
            );
        });

    [Property(MaxTest = 30)]
    public Property The_blocks_of_unknowns_tile_the_system_and_name_their_owners() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, Any.OneOf(false, true), (polygon, mesh, isHighOrder) =>
        {
            var system = (isHighOrder ? Fields.Wave.On(polygon) : mesh.For(polygon, Fields.Wave)).Assembled();
            var blocks = system.Layout;
            Assert.Equal(
                Enumerable.Range(0, system.Unknowns),
                blocks.SelectMany(block => Enumerable.Range(block.First, block.Count))
            );
            Assert.Equal(
                system.Blocks.Mesh.Patches.Select(patch => ($"patch at {patch.Center}", patch.Terms)).Order(),
                blocks
                    .Where(block => block.Kind == UnknownKind.Coefficient)
                    .Select(block => (block.Owner, block.Count))
                    .Order()
            );
            foreach (var i in polygon.Indices)
                Assert.Equal(
                    [polygon.HasValue[i] ? UnknownKind.Flux : UnknownKind.Value],
                    blocks.Where(block => block.Owner.Contains($"\"side {i}\"")).Select(block => block.Kind).Distinct()
                );
        });

    [Fact]
    public void A_patchs_unknowns_are_its_coefficients_scaled_by_its_radius()
    {
        var solution = (Motz.Problem with { Tolerance = 1e-10 }).Solved().Solution;
        var block = solution.System.Layout.Single(block =>
            block is { Kind: UnknownKind.Coefficient, Owner: "patch at (0, 0)" }
        );
        var radius = solution.Mesh.Patches.Single(patch => patch.Center == (0, 0)).Radius;
        Expect.Near(
            Motz.Coefficients[..5].Select((a, l) => a * Math.Pow(radius, l + 0.5)),
            solution.X.Column(0).Slice(block.First, 5).ToArray(),
            1e-9
        );
    }

    [Fact]
    public void A_system_of_your_own_A_and_b_is_solved_as_given()
    {
        var system = Motz.Problem.Assembled();
        var (a, b) = (system.Matrix.ToMathNet(), system.RightHandSides.ToMathNet());
        var doubled = LinearSystem.Of(system.Blocks, Matrix.Of(3 * a), Matrix.Of(6 * b)).Ok();

        Expect.Near(
            (2 * Solvers.Dense(system).Ok().X.ToMathNet()).Column(0),
            Solvers.Automatic(doubled).Ok().X.Entries.ToArray(),
            1e-12
        );
        Assert.Equal([FaultKind.InvalidValue], LinearSystem.Of(system.Blocks, Matrix.Of(a), Matrix.Of(a)).Kinds());
        Assert.Equal([FaultKind.Unsupported], Solvers.Hierarchical(doubled).Kinds());
    }

    [Property(MaxTest = 15)]
    public Property The_nodes_forms_give_u_and_q_from_the_unknowns() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, Any.OneOf(false, true), (polygon, mesh, isHighOrder) =>
        {
            var system = (isHighOrder ? Fields.Wave.On(polygon) : mesh.For(polygon, Fields.Wave)).Assembled();
            var solution = Solvers.Dense(system).Ok();
            Expect.Near(solution.Values, solution.Values.Select((_, i) => Value(system.ValueAt(i))), 1e-13);
            Expect.Near(
                solution.NormalDerivatives,
                solution.NormalDerivatives.Select((_, i) => Value(system.NormalDerivativeAt(i))),
                1e-13
            );

            double Value(LinearForm form) =>
                form.Known[0] + form.Weights.Select((weight, k) => weight * solution.X[form.First + k, 0]).Sum();
        });
}
