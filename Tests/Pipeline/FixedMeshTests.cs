using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

/// <summary>The paper's method from end to end, on generated polygons.</summary>
public class FixedMeshTests
{
    [Property(MaxTest = 40)]
    public Property Linear_fields_are_exact_with_linear_split_elements() =>
        Prop.ForAll(Any.Polygon, Any.OneOf(1, 2, 7), (polygon, elements) =>
        {
            var report = new FixedMesh(ElementKind.Linear).For(polygon, Fields.Linear, elements).Solved();
            Assert.All(Oracles.Compare(report, polygon, Fields.Linear), truth =>
                Assert.True(truth.Error < 1e-10, $"{truth}")
            );
        });

    [Property(MaxTest = 40)]
    public Property A_uniform_field_is_exact_on_every_mesh() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var report = (polygon.ToProblem(_ => 7, _ => 0) with { Mesh = mesh.On(polygon) }).Solved();
            Assert.All(report.Solution.Values, u => Expect.Near(7, u, 1e-11));
            Assert.All(report.Flux.Values, flux => Expect.Near(0, flux, 1e-10));
        });

    [Property(MaxTest = 20)]
    public Property Fluxes_balance() => Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var fluxes = mesh.For(polygon, Fields.Wave, 32).Solved().Flux.Values;
            var gross = polygon.Indices.Sum(i =>
                (polygon[i + 1] - polygon[i]).Length * Fields.Wave.Gradient(polygon.Along(i, 0.5)).Length
            );
            Expect.Near(0, fluxes.Sum(), (mesh.CornerFlux == CornerFlux.Shared ? 3e-2 : 3e-3) * gross);
        });

    [Property(MaxTest = 40)]
    public Property Solutions_superpose() => Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var other = Harmonic.Wave(-2, new(0.2, 1));
            // Data inside a patch are fitted to seven digits.
            var share = mesh.PatchEvery == 0 ? 1e-11 : 1e-6;
            Expect.Near(Numbers(Fields.Wave).Zip(Numbers(other), (a, b) => a + b), Numbers(Fields.Wave + other), share);

            double[] Numbers(Harmonic field) => NumbersOf(mesh.For(polygon, field), polygon);
        });

    [Property(MaxTest = 40)]
    public Property Results_do_not_change_under_moving_turning_or_scaling() => IsUnchangedBy(FixedMesh.All, mirror: 1);

    [Property(MaxTest = 10)]
    public Property Results_do_not_change_under_mirroring() =>
        IsUnchangedBy(Any.OneOf(new FixedMesh(ElementKind.Constant), new(ElementKind.Linear)), mirror: -1);

    [Property(MaxTest = 60)]
    public Property Nor_do_they_with_patches_or_shared_fluxes() => IsUnchangedBy(FixedMesh.All, mirror: -1);

    [Property(MaxTest = 40)]
    public Property Results_do_not_change_when_the_boundaries_are_reversed() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var problem = mesh.For(polygon, Fields.Wave);
            var reversed = problem.Boundaries.Select(
                (boundary, i) => boundary with { Shape = Shape.Polyline(polygon[i + 1], polygon[i]) }
            );
            Expect.Near(
                NumbersOf(problem, polygon),
                NumbersOf(problem with { Boundaries = [.. reversed.Reverse()] }, polygon),
                1e-9
            );
        });

    /// <summary>A square of side 4π^1.5 / Γ(¼)² has logarithmic capacity 1, as the unit circle has.</summary>
    [Theory, InlineData(ElementKind.Constant), InlineData(ElementKind.Linear)]
    public void No_size_is_degenerate(ElementKind basis)
    {
        foreach (
            var shape in new Func<double, Shape>[]
            {
                s => Shape.Circle((0, 0), s),
                s => Shape.Rectangle((0, 0), (1.6944261695879582 * s, 1.6944261695879582 * s)),
            }
        )
        {
            double[] scales = [0.5, 0.99, 0.999, 1, 1.001, 1.01];
            var conditions = scales.Select(s =>
                Solvers
                    .ConditionNumber((Problem.Of(shape(s).Value("x")) with { Mesh = new(basis, 0.11 * s) }).Assembled())
                    .Ok()
            );
            Assert.InRange(conditions.Max(), 1, 1.001 * conditions.Min());
        }
    }

    /// <summary>
    /// Linear split elements are of second order. Corners cost constant and shared ones an order.
    /// The measure is u, as errors of both signs cancel in a flux.
    /// </summary>
    [Property(MaxTest = 24)]
    public Property Errors_fall_at_the_expected_rate() => Prop.ForAll(Any.Polygon, FixedMesh.All, (polygon, mesh) =>
        {
            var isSecondOrder = mesh is { Basis: ElementKind.Linear, CornerFlux: CornerFlux.Split };
            Assert.InRange(Math.Log2(Error(32) / Error(64)), isSecondOrder ? 1.6 : 0.7, 4);

            double Error(int elements)
            {
                var solution = mesh.For(polygon, Fields.Wave, elements, terms: 10).Solved().Solution;
                var samples = Field.Of(solution).Sample([.. ProbesIn(polygon)]);
                return solution
                        .Mesh.Nodes.Zip(solution.Values, (node, u) => Math.Abs(u - Fields.Wave.Value(node.At)))
                        .Max() + samples.Average(sample => Math.Abs(sample.Value - Fields.Wave.Value(sample.At)));
            }
        });

    [Property(MaxTest = 30)]
    public Property A_patch_finds_the_singular_coefficient_at_any_angle() =>
        Prop.ForAll(
            Wedges.Conditions,
            Any.Between(190, 350),
            Any.OneOf(ElementKind.Linear, ElementKind.Constant),
            (conditions, degrees, basis) =>
            {
                var polygon = Wedges.Of(conditions, degrees);
                var trial = Oracles.Manufactured(polygon, Fields.Wave, corner: 0);
                var mesh = new MeshOptions(basis, 0.02) { Patches = [new((0, 0), 0.3, 8, 60)] };
                var truths = trial.Truths([(trial.Problems[0] with { Mesh = mesh }).Solved()]);
                var coefficient = truths.Single(truth =>
                    truth.What.StartsWith("the coefficient", StringComparison.Ordinal)
                );
                Expect.Near(coefficient.Exact, coefficient.Found, 1e-2);
            }
        );

    [Fact]
    public void The_papers_mesh_beats_the_papers_figures_for_Motz()
    {
        var report = ProblemJson.Parse(ProblemFiles.Example("motz-paper.json")).Ok().Solved();
        var found = report.Corners.Single(corner => corner.At == (0, 0)).Coefficients!.Value;
        foreach (var (l, published) in ((double[])[401.067, 84.7409, 32.5103]).Index())
            Expect.Near(Motz.Coefficients[l], found[l], Math.Abs(published - Motz.Coefficients[l]));
        Expect.Near(-Motz.Flux, report.Flux["ground"], 2e-4 * Motz.Flux);
    }

    private static Property IsUnchangedBy(Arbitrary<FixedMesh> meshes, double mirror) =>
        Prop.ForAll(Any.Polygon, meshes, Motions(mirror), (polygon, mesh, motion) =>
        {
            var moved = polygon.Map(motion.Apply);
            var problem = moved.ToProblem(
                _ => new FunctionData((x, y) => Fields.Wave.Value(motion.Undo((x, y)))),
                i => (i + 1) / motion.Scale
            );
            var original = polygon.ToProblem(_ => Fields.Wave.Formula(1), i => i + 1);
            Expect.Near(
                NumbersOf(original with { Mesh = mesh.On(polygon) }, polygon),
                NumbersOf(problem with { Mesh = mesh.On(moved) }, polygon, motion.Apply),
                mesh.PatchEvery == 0 ? 1e-10 : 1e-6
            );
        });

    private static Arbitrary<Motion> Motions(double mirror) =>
        Any.OneOf<Motion>(
            new((3, -2), 0, mirror, 1),
            new((0, 0), 0.7, mirror, 1),
            new((0, 0), 0, mirror, 1e-6),
            new((0, 0), 0, mirror, 1e6),
            new((40, 10), 2.5, mirror, 17)
        );

    private static IEnumerable<Point> ProbesIn(Polygon polygon) =>
        polygon.Indices.SelectMany(i =>
            ImmutableArray
                .Create(0.1, 0.6)
                .Select(share => polygon[i] + share * polygon.Clearance(i) * polygon.Bisector(i))
        );

    private static double[] NumbersOf(Problem problem, Polygon polygon, Func<Point, Point>? move = null)
    {
        var report = (problem with { Probes = [.. ProbesIn(polygon).Select(move ?? (p => p))] }).Solved();
        return
        [
            .. polygon.Indices.Select(i => report.Flux[Polygon.NameOf(i)]),
            .. report.Probes.Select(probe => probe.Value),
        ];
    }

    private sealed record Motion(Point Shift, double Turn, double Mirror, double Scale)
    {
        public Point Apply(Point p) => Shift + Scale * new Point(p.X, Mirror * p.Y).Turned(Turn);

        public Point Undo(Point p) => ((p - Shift) / Scale).Turned(-Turn) is var q ? (q.X, Mirror * q.Y) : default;
    }
}
