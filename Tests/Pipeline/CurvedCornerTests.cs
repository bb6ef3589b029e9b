using System.Numerics;
using static System.Math;

namespace HybridBem.Tests;

/// <summary>Corners whose terms are not pure powers: curved ones, Robin ones and cusps.</summary>
public class CurvedCornerTests
{
    private static readonly Harmonic Wave = Harmonic.Wave(new(0.6, 0.3), new(0.5, 0.9));
    private static readonly Point[] Joins = [(1, 1), (-1, 1), (-1, -1), (1, -1)];

    [Theory, InlineData("value"), InlineData("flux"), InlineData("robin")]
    public void The_gradient_where_a_line_joins_an_arc(string condition)
    {
        static double U(Point p) => Wave.Value(p) - p.X * p.X / 2;
        static Point Slope(Point p) => Wave.Gradient(p) - new Point(p.X, 0);
        static double Q(Point p) => Slope(p).Dot(p - new Point(Clamp(p.X, -1, 1), 0));
        Boundary With(Shape shape) =>
            condition switch
            {
                "flux" => shape.Flux((x, y) => Q((x, y))),
                "robin" => shape.Robin(2, (x, y) => U((x, y)) + Q((x, y)) / 2),
                _ => shape.Value((x, y) => U((x, y))),
            };
        var stadium = Problem.Of(
            Shape.Polyline((-1, -1), (1, -1)).Value((x, y) => U((x, y))),
            Shape.Arc((1, -1), (2, 0), 90).Value((x, y) => U((x, y))),
            With(Shape.Arc((2, 0), (1, 1), 90)),
            With(Shape.Polyline((1, 1), (-1, 1))),
            With(Shape.Arc((-1, 1), (-2, 0), 90)),
            Shape.Arc((-2, 0), (-1, -1), 90).Value((x, y) => U((x, y)))
        ) with
        {
            Regions = [new((0, 0), Source: 1)],
            Probes = [.. Joins],
        };
        stadium.Holds(report => Gradients(report, Slope));
    }

    [Fact]
    public void The_stress_at_the_end_of_a_fillet_is_the_limit_of_that_inside()
    {
        var stadium = Twisted(
            Shape.Polyline((-1, -1), (1, -1)),
            Shape.Arc((1, -1), (1, 1), 180),
            Shape.Polyline((1, 1), (-1, 1)),
            Shape.Arc((-1, 1), (-1, -1), 180)
        );
        var field = Field.Of((stadium with { Tolerance = 1e-12 }).Solved().Solution);
        // u / r = g + r (a log r + b) + r² (c log² r + d log r + e) + ..., which Richardson's rule takes to r = 0.
        double[] slopes =
        [
            .. Enumerable.Range(0, 10).Select(k => 0.1 / (1 << k)).Select(r => field.At((1, 1 - r)).Ok().Value / r),
        ];
        foreach (var ratio in (double[])[2, 2, 4, 4, 4, 8, 8, 8, 8])
            slopes = [.. slopes.Zip(slopes[1..], (wide, narrow) => (ratio * narrow - wide) / (ratio - 1))];
        (stadium with { Probes = [.. Joins] }).Holds(report => Gradients(report, p => new(0, -p.Y * slopes[0])));
    }

    [Theory, InlineData(60), InlineData(90), InlineData(160), InlineData(179)]
    public void A_convex_corner_of_a_twisted_bar_has_no_stress(double degrees) =>
        (
            Twisted(Shape.Arc((-1, 0), (1, 0), degrees), Shape.Arc((1, 0), (-1, 0), degrees)) with
            {
                Probes = [(1, 0)],
            }
        ).Holds(report => Gradients(report, _ => default));

    [Fact]
    public void The_gradient_on_a_curved_interface_at_a_vertex()
    {
        // A disc of conductivity 3 in the uniform field of x has the field x / 2 inside.
        var disc = Problem.Of(
            Shape.Circle((0, 0), 2).Value("x * (1 - 1 / 8)"),
            Shape.Arc((0.6, 0.8), (-0.6, -0.8), 180).Interface(),
            Shape.Arc((-0.6, -0.8), (0.6, 0.8), 180).Interface()
        ) with
        {
            Regions = [new((0, 0), 3), new((1.5, 0))],
            Probes = [(0.6, 0.8)],
        };
        Point inside = (0.5, 0),
            outside = (1 + (0.36 - 0.64) / 2, 0.48);
        disc.Holds(report => Gradients(report, _ => Abs(report.Probes[0].Gradient?.Y ?? 0) < 0.2 ? inside : outside));
    }

    [Fact]
    public void At_a_corner_of_two_Robin_sides_both_conditions_hold()
    {
        Point[] corners = [.. Enumerable.Range(0, 6).Select(k => Point.Polar(1, k * Tau / 6))];
        (
            Problem.Of(Shape.Polygon(corners).Robin(2, 0)) with
            {
                Regions = [new((0, 0), Source: 1)],
                Probes = [(1, 0)],
            }
        ).Holds(report => Gradients(report, _ => new(-2 * report.Probes[0].Value / Cos(Tau / 12), 0)));
    }

    [Theory, InlineData(0, true), InlineData(1, false)]
    public void A_fins_root_has_a_logarithm_unless_it_is_at_the_ambient_value(double ambient, bool isSingular)
    {
        var fin = Problem.Of(
            Shape.Polyline((0, 0), (1, 0)).Robin(3, ambient),
            Shape.Polyline((1, 0), (1, 1), (0, 1), (0, 0)).Value("1 + x * y")
        );
        var report = (fin with { Probes = [(0, 0)] }).Solved();
        Assert.Equal(isSingular, report.Probes[0].Gradient is null);
        Assert.Equal(isSingular, report.Corners.Single(corner => corner.At == (0, 0)).IsSingular);
    }

    /// <summary>The patches here are 1e-10 across, and the elements that lead to them defeat partial pivoting alone.</summary>
    [Theory, InlineData(false), InlineData(true)]
    public void A_long_chain_of_graded_elements_keeps_its_digits(bool isHierarchical)
    {
        Point[] corners = [(0.871, -0.151), (0.151, 0.792), (-1.259, -0.038), (-0.098, -0.997)];
        var problem = Problem.Of(
            Shape.Arc(corners[0], corners[1], 38.6).Value(Wave.Formula(1)),
            Side(1).Robin(3, $"{Wave.Formula(1)} + ({Slope(1)}) / 3"),
            Side(2).Flux(Slope(2)),
            Side(3).Robin(3, $"{Wave.Formula(1)} + ({Slope(3)}) / 3")
        ) with
        {
            Probes = [.. corners],
        };
        var options = new SolveOptions { Solver = isHierarchical ? Solvers.Hierarchical : Solvers.Dense };
        foreach (var tolerance in (double[])[1e-7, 1e-8, 1e-9, 1e-10])
        {
            var verdict = Trial.Of(problem, report => report.Values(Wave.Value, 1)).Run(tolerance, options);
            Assert.True(verdict.Holds, verdict.ToString());
        }

        Shape Side(int i) => Shape.Polyline(corners[i], corners[(i + 1) % 4]);
        string Slope(int i) => corners[(i + 1) % 4] - corners[i] is var d ? Wave.Slope(d.Right / d.Length) : "";
    }

    [Fact]
    public void Two_wires_that_touch()
    {
        // 1/z takes the outside of the two wires to a strip.
        static double U(Point p) => -Log(Complex.Tan(PI / (2 * new Complex(p.X, p.Y))).Magnitude);
        var wires = Problem.Of(
            Shape.Circle((0, 0), 5).Value((x, y) => U((x, y))),
            Shape.Circle((-1, 0), 1).Value(0).Named("wires"),
            Shape.Arc((2, 0), (0, 0), 180).Value(0).Named("wires"),
            Shape.Arc((0, 0), (2, 0), 180).Value(0).Named("wires")
        ) with
        {
            Regions = [new((0, 3))],
            Probes = [(0, 2), (0.2, -0.7), (0, 0.5), (0.04, 0.3), (0, 0.2), (-0.003, 0.1), (0, 0.02)],
        };
        wires.Holds(report => [Truth.Of("the charge", report.Flux["wires"], -Tau), .. report.Values(U, 1)]);
    }

    [Theory, InlineData(true, 1e-10), InlineData(false, 1e-6)]
    public void A_field_is_recovered_in_a_cusp_and_round_one(bool isInside, double tolerance)
    {
        var data = Wave.Formula(1);
        var spike = Problem.Of(
            Shape.Polyline((0, 0), (1, 0), (1, 1)).Value(data),
            Shape.Arc((0, 0), (1, 1), 90).Value(data).Named("arc"),
            Shape.Circle((0, 0), 2).Value(data)
        ) with
        {
            Regions = [new(isInside ? (0.9, 0.1) : (-1, 0))],
            Probes = [.. ((double[])[0.5, 0.1, 1e-2, 1e-4]).Select(x => new Point(x, (isInside ? 1 : -1) * x * x / 4))],
        };
        var flux = (isInside ? -1 : 1) * Wave.Flux((0, 0), (1, 1));
        spike.Holds(
            report => [Truth.Of("the flux", report.Flux["arc"], flux), .. report.Values(Wave.Value, 1)],
            1e-4,
            tolerance
        );
    }

    [Fact]
    public void Spikes_of_a_far_better_conductor_leave_the_flux_its_six_digits()
    {
        var report = ProblemJson
            .Read(File.ReadAllBytes(Repository.PathOf("Tests", "Cases", "cusps.json")))
            .Ok()
            .Solved();
        Expect.Near(1, report.Flux["a"] / 1.2638117e-10, 1e-6);
        Assert.Contains("cusp", report.Reason);
    }

    private static Problem Twisted(params Shape[] outline) =>
        Problem.Of([.. outline.Select(shape => shape.Value(0))]) with
        {
            Regions = [new((0, 0), Source: 1)],
        };

    /// <summary>These gradients are near 1 in size, and are promised a digit fewer.</summary>
    private static IEnumerable<Truth> Gradients(Report report, Func<Point, Point> exact) =>
        report.Probes.Select(probe => new Truth(
            $"the gradient at {probe.At}",
            (probe.Gradient - exact(probe.At))?.Length ?? double.NaN,
            0,
            10,
            1e-11
        ));
}
