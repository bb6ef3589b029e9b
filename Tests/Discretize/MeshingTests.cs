using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class MeshingTests
{
    private static readonly Geometry MotzGeometry = Geometry.Of(Motz.Problem).Ok();

    [Property(MaxTest = 30)]
    public Property A_size_gives_the_fewest_equal_elements_that_are_no_longer() =>
        Prop.ForAll(Any.Polygon, Any.Between(0.05, 3), (polygon, size) =>
        {
            var mesh = (Fields.Wave.On(polygon) with { Mesh = new(ElementKind.Constant, size) }).Meshed();
            foreach (var i in polygon.Indices)
            {
                var length = (polygon[i + 1] - polygon[i]).Length;
                var count = (int)Math.Ceiling(length / size);
                Expect.Near(
                    Enumerable.Repeat(length / count, count),
                    mesh.Elements.Where(e => e.Side?.Edge == i).Select(e => e.Curve.Length),
                    1e-12
                );
            }
        });

    [Property(MaxTest = 30)]
    public Property The_elements_form_a_loop_that_goes_round_the_patches() =>
        Prop.ForAll(Any.Polygon, FixedMesh.Patched, Any.OneOf(false, true), (polygon, fixedMesh, isHighOrder) =>
        {
            var mesh = (isHighOrder ? Fields.Wave.On(polygon) : fixedMesh.For(polygon, Fields.Wave)).Meshed();
            Assert.Equal(isHighOrder ? polygon.Count : fixedMesh.On(polygon).Patches.Length, mesh.Patches.Length);
            foreach (var (e, element) in mesh.Elements.Index())
                Expect.Near(
                    0,
                    (element.Curve.To - mesh.Elements[(e + 1) % mesh.Elements.Length].Curve.From).Length,
                    1e-14
                );
            foreach (var patch in mesh.Patches)
            foreach (var curve in patch.Arc.Select(e => mesh.Elements[e].Curve))
            {
                Expect.Near(
                    patch.Radius,
                    (curve.At(isHighOrder ? 0.3 * curve.Length : 0) - patch.Center).Length,
                    1e-14
                );
                Assert.True(
                    curve.Tangent(0).Right.Dot(patch.Center - curve.From) > 0,
                    "The normal points at the corner."
                );
            }
        });

    [Fact]
    public void A_spacing_of_your_own_grades_the_mesh_and_beats_equal_elements()
    {
        var options = new MeshOptions(ElementKind.Linear) { Counts = [20, 20, 20, 20, 20] };
        var graded = Meshing
            .Graded(MotzGeometry, options, (edge, t) => edge.Curve.From == (0, 0) ? t * t * t
                : edge.Curve.To == (0, 0) ? 1 - Math.Pow(1 - t, 3)
                : t)
            .Ok();
        Expect.Near(1 / 8000.0, graded.Elements.Min(element => element.Curve.Length), 1e-15);
        Assert.InRange(Error(graded), 0, Error(Meshing.Uniform(MotzGeometry, options).Ok()) / 3);

        static double Error(Mesh mesh) =>
            Math.Abs(
                Fluxes.Through(Solvers.Dense(LinearSystem.Of(Blocks.Of(mesh))).Ok(), "ground").Ok().Total + Motz.Flux
            );
    }

    [Theory, InlineData(-1), InlineData(0), InlineData(3), InlineData(double.NaN)]
    public void A_spacing_that_does_not_rise_to_1_is_refused(double slope) =>
        Assert.Equal(
            [FaultKind.InvalidValue],
            Meshing.Graded(MotzGeometry, new(ElementKind.Constant, 0.25), (_, t) => slope * t).Kinds()
        );

    [Theory, InlineData(0), InlineData(1), InlineData(double.NaN)]
    public void A_tolerance_out_of_range_is_refused(double tolerance) =>
        Assert.Equal([FaultKind.InvalidValue], Meshing.HighOrder(MotzGeometry, tolerance).Kinds());

    [Theory]
    [InlineData(0, FaultKind.InvalidValue, "size is 0")]
    [InlineData(double.NaN, FaultKind.InvalidValue, "size")]
    [InlineData(double.PositiveInfinity, FaultKind.InvalidValue, "size")]
    [InlineData(1e-4, FaultKind.Limit, "limit of 10000")]
    [InlineData(1e-300, FaultKind.Limit, "limit of 10000")]
    public void A_bad_size_is_refused(double size, FaultKind kind, string words) =>
        Refuses(Motz.Problem, new(ElementKind.Linear, size), kind, words, null);

    [Theory]
    [InlineData(FaultKind.InvalidValue, "5 counts", 1, 2, 3)]
    [InlineData(FaultKind.InvalidValue, "1 or more", 1, 1, 0, 1, 1)]
    [InlineData(FaultKind.Limit, "limit", int.MaxValue, int.MaxValue, 1, 1, 1)]
    public void Bad_counts_are_refused(FaultKind kind, string words, params int[] counts) =>
        Refuses(Motz.Problem, new(ElementKind.Linear) { Counts = [.. counts] }, kind, words, null);

    [Theory]
    [InlineData(0.5, 0.1, 3, 10, FaultKind.NoCorner, "no corner")]
    [InlineData(double.NaN, 0.1, 3, 10, FaultKind.NoCorner, "no corner")]
    [InlineData(0, 0, 3, 10, FaultKind.InvalidValue, "radius 0")]
    [InlineData(0, double.NaN, 3, 10, FaultKind.InvalidValue, "radius")]
    [InlineData(0, 1, 3, 10, FaultKind.PatchReach, "below 1")]
    [InlineData(0, 0.1, 0, 10, FaultKind.InvalidValue, "0 terms")]
    [InlineData(0, 0.1, 201, 300, FaultKind.Limit, "limit of 200")]
    [InlineData(0, 0.1, 5, 4, FaultKind.InvalidValue, "a node for each term")]
    [InlineData(0, 0.1, 1, 1, FaultKind.InvalidValue, "at least 2 elements")]
    public void A_bad_patch_is_refused(
        double x,
        double radius,
        int terms,
        int elements,
        FaultKind kind,
        string words
    ) => Refuses(Motz.Problem, With(new PatchOptions((x, 0), radius, terms, elements)), kind, words, (x, 0));

    [Theory, InlineData(1), InlineData(0)]
    public void Patches_that_meet_are_refused(double x) =>
        Refuses(
            Motz.Problem,
            With(new((0, 0), 0.5, 3, 10), new((x, 0), 0.5, 3, 10)),
            FaultKind.PatchReach,
            "reaches patch 1",
            (x, 0)
        );

    [Fact]
    public void A_patch_where_no_series_holds_is_refused()
    {
        var (options, rest) = (
            With(new PatchOptions((0, 0), 0.3, 3, 10)),
            Shape.Polyline((1, 0), (1, 1), (0, 1), (0, 0)).Value(0)
        );
        Refuses(
            Problem.Of(Shape.Arc((0, 0), (1, 0), 40).Value(0), rest),
            options,
            FaultKind.Unsupported,
            "curved",
            (0, 0)
        );
        Refuses(
            Problem.Of(Shape.Polyline((0, 0), (1, 0)).Robin(1, 0), rest),
            options,
            FaultKind.Unsupported,
            "Robin",
            (0, 0)
        );
        Refuses(
            Problem.Of(Shape.Polyline((0, 0), (1, 0)).Value("sqrt(abs(x))"), rest),
            options,
            FaultKind.Unsupported,
            "power series",
            (0, 0)
        );
    }

    [Fact]
    public void Linear_elements_on_a_slit_or_a_floating_conductor_are_refused()
    {
        var (box, options) = (Shape.Rectangle((-2, -2), (2, 2)).Value(0), new MeshOptions(ElementKind.Linear, 0.5));
        Refuses(
            Problem.Of(box, Shape.Strip((0, 0), 2).Value(1).Named("strip")),
            options,
            FaultKind.Unsupported,
            "strip",
            (-1, 0)
        );
        Refuses(
            Problem.Of(box, Shape.Rectangle((0, 0), (1, 1)).Floating("core")),
            options,
            FaultKind.Unsupported,
            "core",
            (0, 0)
        );
    }

    [Fact]
    public void Independent_faults_come_all_at_once()
    {
        var options = With(new((0.5, 0.5), 0.1, 3, 10), new((1, 1), 2, 3, 10), new((-1, 0), -1, 0, 10)) with
        {
            Size = -1,
        };
        (FaultKind, Point?)[] expected =
        [
            (FaultKind.InvalidValue, null),
            (FaultKind.NoCorner, (0.5, 0.5)),
            (FaultKind.PatchReach, (1, 1)),
            (FaultKind.InvalidValue, (-1, 0)),
            (FaultKind.InvalidValue, (-1, 0)),
        ];
        Assert.Equal(
            expected,
            ProblemFiles
                .FaultsOf(Bem.Solve(Motz.Problem with { Mesh = options }))
                .Select(fault => (fault.Kind, fault.At))
        );
    }

    [Fact]
    public void A_mesh_past_the_limit_is_reported_beside_a_misplaced_patch() =>
        Assert.Equal(
            [FaultKind.Limit, FaultKind.NoCorner],
            Meshing
                .Uniform(MotzGeometry, With(new PatchOptions((0.5, 0.5), 0.1, 3, 10)) with { Size = 1e-9 })
                .Kinds()
                .Order()
        );

    private static MeshOptions With(params PatchOptions[] patches) =>
        new(ElementKind.Constant, 0.25) { Patches = [.. patches] };

    private static void Refuses(Problem problem, MeshOptions options, FaultKind kind, string words, Point? at)
    {
        var fault = Assert.Single(ProblemFiles.FaultsOf(Meshing.Uniform(Geometry.Of(problem).Ok(), options)));
        Assert.Equal((kind, at), (fault.Kind, fault.At));
        Assert.Contains(words, fault.Message);
    }
}
