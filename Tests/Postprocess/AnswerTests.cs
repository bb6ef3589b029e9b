using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static System.Math;

namespace HybridBem.Tests;

/// <summary>Energies, forces, peaks and crossings, against closed forms and against each other.</summary>
public class AnswerTests
{
    private const Answers All = Answers.Energy | Answers.Force | Answers.Peak;

    private static readonly Outside Air = Outside.Material().Named("air");

    private static readonly Arbitrary<double> Shift = Any.Between(-0.4, 0.4);

    private static readonly Arbitrary<string> Kind = Any.OneOf("wire", "block", "strip", "bent strip");

    [Fact]
    public void Two_wires_have_the_energy_force_and_peak_of_their_images()
    {
        var found = Found(
            Problem.Of(Air, Shape.Circle((-2, 0), 1).Value(0), Shape.Circle((2, 0), 1).Value(1).Named("hot"))
        );
        var charge = PI / Acosh(2);
        Expect.Near(charge / 2, found.Energy["air"], 1e-9);
        Expect.Near([-charge * charge / (Tau * 2 * Sqrt(3)), 0], Parts(found.Force["hot"]), 1e-8);
        Expect.Near(charge / Tau * Sqrt(3), found.Peak["hot"].Gradient!.Value, 1e-8);
        Expect.Near([1, 0], Parts(found.Peak["hot"].At), 1e-7);
    }

    [Fact]
    public void The_pull_on_coplanar_strips_is_all_at_their_tips()
    {
        var strips = Problem.Of(Shape.Strip((-1, 0), 1).Value(0), Shape.Strip((1, 0), 1).Value(1).Named("hot"));
        var found = Found(strips with { Regions = [Region.Unbounded()] });
        Expect.Near([-0.2251766690921028, 0], Parts(found.Force["hot"]), 1e-8);
        Assert.Equal(new Peak((0.5, 0), null), found.Peak["hot"]);
    }

    [Fact]
    public void A_wire_and_an_endless_plane_pull_each_other()
    {
        var found = Found(
            Problem.Of(Air, Shape.Below(0).Value(0).Named("plane"), Shape.Circle((0, 2), 1).Value(1).Named("wire"))
        );
        var charge = Tau / Acosh(2);
        var pull = charge * charge / (Tau * 2 * Sqrt(3));
        Expect.Near(charge / 2, found.Energy["air"], 1e-8);
        Expect.Near([0, -pull, 0, pull], [.. Parts(found.Force["wire"]), .. Parts(found.Force["plane"])], 1e-8);
        Expect.Near(charge / (PI * Sqrt(3)), found.Peak["plane"].Gradient!.Value, 1e-8);
    }

    [Fact]
    public void An_ellipse_in_a_remote_field_has_a_peak_but_no_finite_energy()
    {
        var field = Outside.Material(gradient: (1, 0)).Named("air");
        var found = Found(Problem.Of(field, Shape.Ellipse((0, 0), 3, 1).Floating("rod")));
        Expect.Near(4, found.Peak["rod"].Gradient!.Value, 1e-7);
        Expect.Near(0, found.Force["rod"].Length, 1e-7);
        Assert.Equal(double.PositiveInfinity, found.Energy["air"]);
    }

    [Fact]
    public void The_halves_of_a_charged_sphere_repel()
    {
        var sphere = Problem.Of(
            Shape.Arc((0, -2), (2, 0), 90).Value(1),
            Shape.Arc((2, 0), (0, 2), 90).Value(1).Named("cap")
        );
        var found = Found(sphere with { IsAxisymmetric = true, Regions = [Region.Unbounded(3, "oil")] });
        Expect.Near([3 * Tau * 2, 0, 3 * PI / 2], [found.Energy["oil"], .. Parts(found.Force["cap"])], 1e-8);
        Expect.Near(0.5, found.Peak["cap"].Gradient!.Value, 1e-8);
    }

    [Fact]
    public void A_uniform_field_in_anisotropic_material_has_its_energy_and_current()
    {
        var square = Problem.Of(
            Shape.Rectangle((0, 0), (1, 1)).Value("x + 2*y").Named("rim"),
            Shape.Polyline((0.2, 0.5), (0.7, 0.5)).Interface().Named("gauge")
        );
        var found = Found(square with { Regions = [new((0.5, 0.2), Name: "slab") { Anisotropy = new(3, 1, 2) }] });
        Expect.Near(
            [7.5, 2.5, Sqrt(5)],
            [found.Energy["slab"], found.Across["gauge"], found.Peak["rim"].Gradient!.Value],
            1e-8
        );
    }

    [Fact]
    public void Regions_of_one_name_add_their_energies_with_the_sources_part()
    {
        var disc = Problem.Of(Shape.Circle((0, 0), 1).Value(300), Shape.Circle((0, 0), 0.5).Interface().Named("ring"));
        var found = Found(disc with { Regions = [new((0, 0), 2, 4, "disc"), new((0.7, 0), 2, 4, "disc")] });
        Expect.Near([PI / 2, PI], [found.Energy["disc"], found.Across["ring"]], 1e-8);
    }

    [Fact]
    public void A_jump_in_value_makes_all_three_infinite()
    {
        var box = Problem.Of(
            Shape.Polyline((0, 1), (0, 0), (1, 0), (1, 1)).Value(0),
            Shape.Polyline((0, 1), (1, 1)).Value(1).Named("lid")
        );
        var found = Found(box with { Regions = [new((0.5, 0.5), Name: "box")] });
        Assert.Equal(double.PositiveInfinity, found.Energy["box"]);
        Assert.False(double.IsFinite(found.Force["lid"].Y));
        Assert.Null(found.Peak["lid"].Gradient);
    }

    [Fact]
    public void A_cut_from_the_singular_point_takes_all_of_Motzs_current()
    {
        var cut = Motz.Problem.Boundaries.Add(Shape.Polyline((0, 0), (1, 1)).Interface().Named("cut"));
        var found = Found(Motz.Problem with { Boundaries = cut, Regions = [new((0.9, 0.1)), new((-0.5, 0.5))] });
        Expect.Near([-Motz.Flux], [found.Across["cut"]], 1e-9);
    }

    /// <summary>For u = √r cos(θ/2), what crosses a path is the fall of √r sin(θ/2) along it.</summary>
    [Theory]
    [InlineData(0, 0.3, 0.6, 0)]
    [InlineData(0, -0.3, 0.7, 40)]
    [InlineData(0, -0.001, 0.002, 0)]
    [InlineData(1e-4, -0.8, 0.01, 0)]
    public void A_gauge_measures_from_a_singular_corner_and_through_its_patch(
        double start,
        double x,
        double y,
        double degrees
    )
    {
        var (from, to) = (new Point(3000 * start, start), new Point(x, y));
        var root = Problem.Of(
            Shape.Polyline((0, 0), (1, 0)).Flux(0),
            Shape.Polyline((1, 0), (1, 1), (-1, 1), (-1, 0)).Value("sqrt(hypot(x, y)) * cos(atan2(y, x) / 2)"),
            Shape.Polyline((-1, 0), (0, 0)).Value(0),
            (degrees == 0 ? Shape.Polyline(from, to) : Shape.Arc(from, to, degrees)).Interface().Named("gauge")
        );
        var found = Found(root);
        Expect.Near(Stream(from) - Stream(to), found.Across["gauge"], 1e-9);
        Assert.Equal(start == 0, found.Peak["gauge"].Gradient is null);

        static double Stream(Point p) => Sqrt(p.Length) * Sin(Atan2(p.Y, p.X) / 2);
    }

    [Fact]
    public void A_users_integral_runs_into_the_singular_corner()
    {
        var solution = (Motz.Problem with { Tolerance = 1e-10 }).Solved().Solution;
        Expect.Near([-Motz.Flux], [BoundaryIntegral.Of(solution, "ground", p => p.Flux).Ok().Value], 1e-10);
        Expect.Near(0.5, BoundaryIntegral.Of(solution, "ground", p => p.At.X * p.Normal.Y).Ok().Value, 1e-13);
        Assert.Equal(double.PositiveInfinity, BoundaryIntegral.Of(solution, "ground", p => p.Flux * p.Flux).Ok().Value);
        Assert.Equal([FaultKind.UnknownName], BoundaryIntegral.Of(solution, "earth", p => p.Flux).Kinds());
    }

    [Fact]
    public void A_problem_that_asks_for_nothing_has_no_figures() =>
        Assert.Empty(Findings.Of(Motz.Problem.Solved().Solution).Figures);

    [Property(MaxTest = 6)]
    public Property Force_is_the_derivative_of_energy_as_a_conductor_moves() =>
        Prop.ForAll(Kind, Shift, Any.Between(0, Tau), (kind, shift, angle) =>
        {
            var (at, step) = (new Point(shift, 0.2), Point.Polar(0.004, angle));
            var slope = (8 * (Energy(1) - Energy(-1)) - (Energy(2) - Energy(-2))) / 12;
            Expect.Near(slope, Found(Boxed(kind, at)).Force["moving"].Dot(step), 1e-9);

            double Energy(int steps) => Energies.Of(Boxed(kind, at + steps * step).Solved().Solution)["gap"];
        });

    [Property(MaxTest = 6)]
    public Property Forces_balance() => Prop.ForAll(Kind, Shift, Shift, (kind, x, y) =>
        {
            var forces = Found(Boxed(kind, (x, y))).Force;
            Expect.Near(0, (forces["moving"] + forces["box"]).Length, 1e-8);
        });

    [Property(MaxTest = 6)]
    public Property Energies_add_up_to_half_the_sum_of_flux_times_value() =>
        Prop.ForAll(Shift, Any.Between(1, 20), Any.Between(-3, 3), (shift, permittivity, voltage) =>
        {
            var report = Problem
                .Of(
                    Outside.Value(0),
                    Shape.Rectangle((-3, 0), (3, 3)).Material().Named("air"),
                    Shape.Rectangle((-3, 0), (3, 1)).Material(permittivity).Named("board"),
                    Shape.Rectangle((-1.5 + shift, 1), (-0.5, 1.3)).Value(1).Named("one"),
                    Shape.Circle((1, 2 + shift), 0.3).Value(voltage).Named("two")
                )
                .Solved();
            var expected = (report.Flux["one"] + voltage * report.Flux["two"]) / 2;
            Expect.Near([expected], [Energies.Of(report.Solution).Values.Sum()], 1e-8);
        });

    private static Problem Boxed(string kind, Point at)
    {
        var shape = kind switch
        {
            "wire" => Shape.Circle(at, 0.3),
            "block" => Shape.Polygon(at + (-0.3, -0.2), at + (0.3, -0.1), at + (0, 0.3)),
            "strip" => Shape.Polyline(at + (-0.3, -0.1), at + (0.3, 0.1)),
            _ => Shape.Arc(at + (-0.3, 0), at + (0.3, 0), 100),
        };
        return Problem.Of(
            Shape.Rectangle((-1.2, -1), (1.2, 1)).Value(0).Named("box"),
            shape.Value(1).Named("moving")
        ) with
        {
            Regions = [new((1.1, 0.9), 2, Name: "gap")],
            Tolerance = 1e-9,
        };
    }

    private static Findings Found(Problem problem)
    {
        var report = (problem with { Answers = All, Tolerance = 1e-9 }).Solved();
        Assert.True(report.Converged, report.Reason);
        return Findings.Of(report.Solution);
    }

    private static double[] Parts(Point vector) => [vector.X, vector.Y];
}
