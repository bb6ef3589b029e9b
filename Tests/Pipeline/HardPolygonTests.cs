using System.Numerics;
using static System.Math;

namespace HybridBem.Tests;

/// <summary>The promise on the shapes and data that are hardest to resolve.</summary>
public class HardPolygonTests
{
    private static readonly Point[] Square = [(0, 0), (1, 0), (1, 1), (0, 1)];
    private static readonly double[] Radii = [1e-8, 1e-3, 0.1, 0.3];

    [Theory]
    [InlineData("DD", 90.00001), InlineData("DD", 89.9), InlineData("DD", 179.99999), InlineData("DD", 180.01)]
    [
        InlineData("NN", 90.00001),
        InlineData("NN", 180.00001),
        InlineData("NN", 269.9999999),
        InlineData("DD", 60.000000001)
    ]
    [InlineData("DN", 90.00001), InlineData("ND", 89.99999), InlineData("ND", 45.0001), InlineData("DN", 270.00001)]
    public void An_angle_a_hair_from_resonance_keeps_its_digits(string conditions, double degrees) =>
        Oracles.Manufactured(Wedges.Of(conditions, degrees), Fields.Wave, corner: 0).Holds();

    /// <summary>(z^m - z^μ) / (m - μ) has plain powers for data, and tends to z^m log z.</summary>
    [Theory]
    [InlineData(2, 90.00001)]
    [InlineData(2, 90), InlineData(2, 89.99), InlineData(2, 91), InlineData(1, 180)]
    [InlineData(1, 180.00001), InlineData(2, 270), InlineData(3, 60), InlineData(2, 269.999)]
    public void Resonant_data_give_a_logarithm(int power, double degrees)
    {
        var (polygon, angle) = (Wedges.Of("DD", degrees), degrees * Polygon.Degree);
        var gap = Round(power * angle / PI) * PI / angle - power;
        var problem = polygon.ToProblem(_ => new FunctionData((x, y) => Exact((x, y))), _ => 0) with
        {
            Probes = [.. Radii.Select(r => Point.Polar(r, angle / 3))],
        };
        // At 90° every side's net flux vanishes. A hair away they are too small for ten digits of their own, so none is asked for.
        if (degrees == 90.00001)
            problem = problem with { Boundaries = [.. problem.Boundaries.Select(side => side with { Name = null })] };
        problem.Holds(report => report.Values(Exact, polygon.Corners.Max(Exact) - polygon.Corners.Min(Exact)));

        double Exact(Point p)
        {
            var log = new Complex(Log(p.Length), angle / 2 + p.Turned(-angle / 2).Angle);
            var difference = Enumerable
                .Range(1, 20)
                .Reverse()
                .Aggregate(Complex.Zero, (sum, n) => log / n * (1 + gap * sum));
            return p.Length == 0 ? 0 : (Complex.Exp(power * log) * difference).Imaginary;
        }
    }

    [Theory, InlineData(10), InlineData(90), InlineData(180), InlineData(270), InlineData(350)]
    public void A_jump_in_value_gives_a_term_in_the_angle_and_an_infinite_flux(double degrees)
    {
        var (polygon, angle) = (Wedges.Of("DD", degrees), degrees * Polygon.Degree);
        var last = polygon.Count - 1;
        var problem = polygon.ToProblem(
            i =>
                i == 0 ? 0
                : i == last ? 1
                : new FunctionData((x, y) => Exact((x, y))),
            _ => 0
        ) with
        {
            Probes = [.. Radii.Select(r => Point.Polar(r, angle / 3))],
        };
        problem.Holds(report => report.Values(Exact, 1));
        var flux = problem.Solved().Flux;
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), (flux["side 0"], flux[Polygon.NameOf(last)]));

        double Exact(Point p) => 0.5 + p.Turned(-angle / 2).Angle / angle;
    }

    /// <summary>With w = z - a, Im(w log w) is π min(x - a, 0) on the bottom side.</summary>
    [Theory, InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(0.7071)]
    public void A_kink_in_the_data_is_refined_for(double at)
    {
        var w = FormattableString.Invariant($"(x-{at})");
        var exact = new FormulaData($"{w}*atan2(y,{w}) + y*log(hypot({w},y))");
        var problem = Problem.Of(
            Shape.Polyline((0, 0), (1, 0)).Value($"pi*({w}-abs{w})/2"),
            Shape.Polyline((1, 0), (1, 1), (0, 1), (0, 0)).Value(exact)
        ) with
        {
            Probes = [(at, 1e-6), (at + 1e-3, 1e-3), (at, 0.1), (0.9, 0.6)],
        };
        problem.Holds(report => report.Values(exact.At, exact.At((1, 1)) - exact.At((0, 0))));
    }

    [Theory, InlineData("D", 60), InlineData("DN", 60), InlineData("ND", 200)]
    public void Data_that_oscillate_are_refined_for(string conditions, double wavenumber) =>
        Oracles
            .Manufactured(Polygon.Of(conditions, Square), Harmonic.Wave(1, new(0, wavenumber)) + Fields.Wave)
            .Holds();

    [
        Theory,
        InlineData("D", 0.4, 1e-3),
        InlineData("ND", 0.4, 1e-3),
        InlineData("D", 0.01, 1e-3),
        InlineData("DN", -1e-3, 1e-3)
    ]
    public void Data_with_a_narrow_peak_are_refined_for(string conditions, double x, double width) =>
        Oracles
            .Manufactured(
                Polygon.Of(conditions, Square),
                Harmonic.Power(1, -1, (x, -width), (0, width)) + Fields.Linear
            )
            .Holds();

    [
        Theory,
        InlineData("D", 1),
        InlineData("DN", 1),
        InlineData("ND", 1),
        InlineData("D", -0.8),
        InlineData("DNN", -0.8),
        InlineData("NDN", -0.8)
    ]
    public void A_spike_or_notch_of_half_a_degree_is_resolved(string conditions, double height) =>
        Oracles
            .Manufactured(
                Polygon.Of(conditions, (0, 0), (1, 0), (1, 1), (0.504, 1), (0.5, 1 + height), (0.496, 1), (0, 1)),
                Fields.Wave,
                corner: 4
            )
            .Holds();

    [Theory, InlineData(1e-3)]
    public void A_narrow_slot_is_resolved(double width) =>
        Oracles.QuarterTurn(Oracles.Pinwheel((-1, -1), (0, -1), (0, -0.5), (width, -0.5), (width, -1))).Holds();

    [Theory, InlineData("D"), InlineData("DN"), InlineData("ND"), InlineData("NNDNN")]
    public void A_side_a_million_times_shorter_than_its_neighbours_is_resolved(string conditions) =>
        Oracles
            .Manufactured(
                Polygon.Of(conditions, (1, 1), (0, 1), (0, 1e-6), (1e-6, 0), (1, 0)),
                Fields.Linear + Fields.Wave
            )
            .Holds();

    [Fact]
    public void An_electrode_a_million_times_shorter_than_the_shape_has_the_right_conductance() =>
        Oracles
            .Reciprocal(Polygon.Of("D", (0, 0), (0.5, 0), (0.500001, 0), (1, 0), (1, 1), (0, 1)), [1, 2, 4, 5])
            .Holds();

    [Theory, InlineData(100), InlineData(1e4)]
    public void A_long_strip_conducts_in_proportion(double length)
    {
        var strip = Polygon.Of("D", (0, 0), (length, 0), (length, 1), (0, 1));
        Oracles.Quadrilateral(strip, [0, 1, 2, 3]).Holds(report => [Truth.Of("across", report.Flux["one"], length)]);
        Oracles.Quadrilateral(strip, [1, 2, 3, 0]).Holds(report => [Truth.Of("along", report.Flux["one"], 1 / length)]);
    }

    [Theory, InlineData(1e-30, 0), InlineData(1e30, 0), InlineData(1, 1000)]
    public void The_unit_and_the_zero_of_u_do_not_matter(double unit, double level) =>
        Problem
            .Of(
                Shape.Polyline((0, 0), (1, 0)).Flux(0),
                Shape.Polyline((1, 0), (1, 1)).Value(level + 500 * unit).Named("drive"),
                Shape.Polyline((1, 1), (-1, 1), (-1, 0)).Flux(0),
                Shape.Polyline((-1, 0), (0, 0)).Value(level)
            )
            .Holds(report => [Truth.Of("the flux", report.Flux["drive"], unit * Motz.Flux)]);
}
