using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics.LinearAlgebra;

namespace HybridBem.Tests;

public class SolversTests
{
    private static readonly Solver[] All = [Solvers.Dense, Solvers.Hierarchical, Solvers.MathNet, Solvers.Automatic];

    [Property(MaxTest = 30)]
    public Property The_dense_solver_agrees_with_MathNet() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, Any.OneOf(false, true), (polygon, mesh, isHighOrder) =>
        {
            var system = (
                isHighOrder ? Fields.Wave.On(polygon) with { Tolerance = 1e-4 } : mesh.For(polygon, Fields.Wave)
            ).Assembled();
            Expect.Near(
                Solvers.MathNet(system).Ok().X.Entries.ToArray(),
                Solvers.Dense(system).Ok().X.Entries.ToArray(),
                1e-10
            );
        });

    [Property(MaxTest = 20)]
    public Property The_condition_estimate_is_a_close_lower_bound() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var system = mesh.For(polygon, Fields.Wave, elements: 5).Assembled();
            var matrix = system.Matrix.ToMathNet();
            Assert.InRange(
                Solvers.ConditionNumber(system).Ok() / (matrix.L1Norm() * matrix.Inverse().L1Norm()),
                0.3,
                1 + 1e-9
            );
        });

    [Property(MaxTest = 10)]
    public Property The_hierarchical_solver_agrees_with_the_dense_one_on_polygons() =>
        Prop.ForAll(Any.Specimen(Oracle.Manufactured), Any.Tolerance, (specimen, tolerance) =>
            Agree(specimen.ToTrial().Problems[0] with { Tolerance = tolerance })
        );

    [Property(MaxTest = 6)]
    public Property The_hierarchical_solver_agrees_with_materials_slits_and_terminals() =>
        Prop.ForAll(CrossSection.All, CrossSection.Contrasts, (section, demand) =>
            Agree(section.Layered(demand.Contrast) with { Tolerance = demand.Tolerance })
        );

    [Fact]
    public void It_agrees_to_ten_digits_at_a_contrast_of_a_million() =>
        Agree(CrossSection.WireAndBow.Layered(1e6) with { Tolerance = 1e-10 });

    [Property(MaxTest = 6)]
    public Property The_hierarchical_solver_agrees_with_floating_conductors_cracks_and_open_space() =>
        Prop.ForAll(CrossSection.All, Any.OneOf(false, true), Any.Tolerance, (section, isOpen, tolerance) =>
        {
            var problem = section.Conductors(isOpen);
            var boundaries = problem.Boundaries.Select(
                (boundary, i) =>
                    i == 1 ? boundary.Shape.Floating("island", 0.3)
                    : i == 2 && i < section.Pieces.Length ? boundary.Shape.Flux(0)
                    : boundary
            );
            Agree(problem with { Boundaries = [.. boundaries], Terminals = ["piece 0"], Tolerance = tolerance });
        });

    [Theory, InlineData(1e-4), InlineData(1e-7)]
    public void The_hierarchical_solver_keeps_the_promise_on_two_hundred_corners(double tolerance)
    {
        var path = Enumerable
            .Range(0, 50)
            .Select(k => Point.Polar(1 + 0.04 * (k % 2) + 0.1 * Math.Sin(0.4 * k), k * Math.PI / 100));
        var verdict = Oracles
            .QuarterTurn(Oracles.Pinwheel([.. path]))
            .Run(tolerance, new() { Solver = Solvers.Hierarchical });
        Assert.True(verdict.Holds, verdict.ToString());
    }

    [Fact]
    public void A_singular_system_is_a_fault()
    {
        var mesh = (Motz.Problem with { Mesh = new(ElementKind.Constant, 0.25) }).Meshed();
        var blocks = Blocks.Of(mesh);
        foreach (var noise in (double[])[0, 1e-16])
        {
            var system = LinearSystem.Of(Blocks.Of(mesh, Repeated(blocks.H), Repeated(blocks.G)).Ok());
            var fault = Assert.Single(ProblemFiles.FaultsOf(Solvers.Dense(system)));
            Assert.Equal(FaultKind.Singular, fault.Kind);
            Assert.Contains($"{system.Unknowns} unknowns is singular", fault.Message);
            Assert.True(Solvers.ConditionNumber(system).Ok() > 1e15);
            Assert.Equal([FaultKind.Singular], Solvers.MathNet(system).Kinds());

            Matrix Repeated(Matrix matrix) =>
                Matrix.Of(matrix.Rows, matrix.Columns, (i, j) =>
                    i == 1 ? matrix[0, j] * (1 + noise * (j % 3)) : matrix[i, j]
                );
        }
    }

    [Fact]
    public void Unknowns_of_the_wrong_shape_or_not_finite_are_refused()
    {
        var system = Motz.Problem.Assembled();
        Assert.Equal(
            [FaultKind.InvalidValue],
            Solution.Of(system, Matrix.Of(system.Unknowns - 1, 1, (_, _) => 0)).Kinds()
        );
        Assert.Equal(
            [FaultKind.Singular],
            Solution.Of(system, Matrix.Of(system.Unknowns, 1, (_, _) => double.NaN)).Kinds()
        );
    }

    [Fact]
    public void The_hierarchical_solver_refuses_the_papers_meshes() =>
        Assert.Equal(
            [FaultKind.Unsupported],
            Solvers.Hierarchical((Motz.Problem with { Mesh = new(ElementKind.Linear, 0.5) }).Assembled()).Kinds()
        );

    [Fact]
    public void Every_solver_can_be_cancelled() =>
        Assert.All(All, solver =>
            Assert.Equal([FaultKind.Cancelled], solver(Motz.Problem.Assembled(), new(canceled: true)).Kinds())
        );

    /// <summary>
    /// The blocks' H and G, the dense matrix and the hierarchical solver are one system: whichever solver made u and q,
    /// H u - G q is constant in each face, and A x = b. The faces here are too small to be cut.
    /// </summary>
    [Property(MaxTest = 20)]
    public Property Blocks_the_dense_system_and_the_hierarchical_solver_have_the_same_entries() =>
        Prop.ForAll(Gen.Choose(2, 8).ToArbitrary(), Any.OneOf(1e-3, 7, 1e3), Any.OneOf(All), (tilt, contrast, solver) =>
        {
            var problem = Problem.Of(
                Shape.Circle((0, 0), 1).Value("x + y^2"),
                Shape.Ellipse((0.1, 0), 0.5, 0.4, 10 * tilt).Interface()
            ) with
            {
                Regions = [new((0.9, 0)), new((0, 0), contrast)],
                Tolerance = 1e-3,
            };
            var system = problem.Assembled();
            var (mesh, solution) = (system.Blocks.Mesh, solver(system).Ok());
            Assert.True(system.HasCells && mesh.Cut is null);

            var residuals =
                system.Blocks.H.ToMathNet() * CreateVector.DenseOfEnumerable(solution.Values)
                - system.Blocks.G.ToMathNet() * CreateVector.DenseOfEnumerable(solution.NormalDerivatives);
            foreach (var face in residuals.Index().GroupBy(node => mesh.Elements[mesh.Nodes[node.Index].Element].Face))
                Expect.Near(face.Min(node => node.Item), face.Max(node => node.Item), 1e-12);
            Expect.Near(
                system.RightHandSides.Entries.ToArray(),
                (system.Matrix.ToMathNet() * solution.X.ToMathNet()).Column(0),
                1e-12
            );
        });

    [Fact]
    public void Factors_past_the_limit_on_memory_are_refused_before_any_is_made()
    {
        var equations = CrossSection.WireAndBow.Layered(3).Assembled().Torn;
        Assert.Null(Multifrontal.Solve(equations, mostEntries: 1000, new(canceled: true)));
        Assert.NotNull(Multifrontal.Solve(equations, Limits.StoredEntries, default));
    }

    /// <summary>On the mesh that meets the tolerance. Cuts have elements of their own, so the two agree no better than that.</summary>
    private static void Agree(Problem problem)
    {
        var system = problem.Solved().Solution.System;
        var (dense, fast) = (Report.Of(Solvers.Dense(system).Ok()), Report.Of(Solvers.Hierarchical(system).Ok()));
        Expect.Near(dense.Flux.Values, fast.Flux.Values, problem.Tolerance);
        Expect.Near(dense.Solution.Values, fast.Solution.Values, problem.Tolerance);
        Expect.Near([0, .. dense.Matrix.Entries], [0, .. fast.Matrix.Entries], problem.Tolerance);
    }
}
