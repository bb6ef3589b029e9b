using System.Numerics;
using static System.Math;

namespace HybridBem.Tests;

/// <summary>Holes, arcs, slits, materials and open space, against their classical solutions.</summary>
public class ClosedFormTests
{
    private static readonly Point[] Probes = [(0.3, 0.4), (-0.7, 1e-9), (1.001, 0), (-1.2, -0.9)];

    [Theory, InlineData(0.3, 0), InlineData(0.3, 0.5), InlineData(0.3, 0.699), InlineData(1e-6, 0.2)]
    public void An_eccentric_coaxial_line(double radius, double offset) =>
        Problem
            .Of(Shape.Circle((0, 0), 1).Value(0), Shape.Circle((offset, 0), radius).Value(1).Named("core"))
            .Holds(report =>
                [
                    Truth.Of(
                        "C",
                        report.Flux["core"],
                        Tau / Acosh((1 + radius * radius - offset * offset) / (2 * radius))
                    ) with
                    {
                        Floor = 1e-12,
                    },
                ]
            );

    [Theory, InlineData(10), InlineData(90), InlineData(200), InlineData(355)]
    public void An_annular_sector_conducts_round_its_centre(double degrees)
    {
        var end = Point.Polar(1, degrees * Polygon.Degree);
        Problem
            .Of(
                Shape.Polyline((1, 0), (2, 0)).Value(0),
                Shape.Arc((2, 0), 2 * end, degrees).Flux(0),
                Shape.Polyline(2 * end, end).Value(1).Named("end"),
                Shape.Arc(end, (1, 0), -degrees).Flux(0)
            )
            .Holds(report => [Truth.Of("G", report.Flux["end"], Log(2) / (degrees * Polygon.Degree))]);
    }

    /// <summary>Between two arcs through ±1, u is linear in the angle under which those two points are seen.</summary>
    [Theory, InlineData(60, 60), InlineData(300, 200), InlineData(200, -120)]
    public void A_lens_with_a_jump_at_each_corner(double upper, double lower)
    {
        var problem = Problem.Of(
            Shape.Arc((1, 0), (-1, 0), upper).Value(1),
            Shape.Arc((-1, 0), (1, 0), lower).Value(0)
        ) with
        {
            Probes =
            [
                .. Probes.Select(
                    (_, k) => new Point(0, Tan((upper - (k + 0.5) / 4 * (upper + lower)) * Polygon.Degree / 4))
                ),
            ],
        };
        problem.Holds(report => report.Values(p => (4 * Atan(p.Y) / Polygon.Degree + lower) / (upper + lower), 1));
    }

    /// <summary>Round the slit from -1 to 1, √(z² - 1) has no real part on it, and no normal derivative of its imaginary part.</summary>
    [Theory, InlineData(true), InlineData(false)]
    public void A_straight_slit_in_a_uniform_field(bool isCrack)
    {
        var slit = Shape.Strip((0, 0), 2);
        var problem = Problem.Of(
            Shape.Rectangle((-2, -2), (2, 2)).Value((x, y) => Exact((x, y))),
            isCrack ? slit.Flux(0) : slit.Value(0)
        ) with
        {
            Probes = [.. Probes, (1 + 1e-8, 1e-8)],
        };
        problem.Holds(report =>
        {
            var tip = report.Corners.Single(corner => corner.At == (1, 0));
            var l = isCrack ? 1 : 0;
            return
            [
                .. report.Values(Exact, 4),
                Truth.Of("the exponent", tip.Exponents[l], 0.5),
                new("the intensity", Abs(tip.Coefficients!.Value[l]), Sqrt(2), 8),
            ];
        });

        double Exact(Point p) => Root(p) is var root && isCrack ? root.Imaginary : root.Real;
    }

    /// <summary>The arc of the unit circle between the angles ±α is the image of a segment under a Möbius map.</summary>
    [Theory, InlineData(false, 30), InlineData(true, 120)]
    public void A_curved_slit(bool isCrack, double degrees)
    {
        var alpha = degrees * Polygon.Degree;
        var slit = Shape.Arc(Point.Polar(1, -alpha), Point.Polar(1, alpha), 2 * degrees);
        var problem = Problem.Of(
            Shape.Circle((0, 0), 2).Value((x, y) => Exact((x, y))),
            isCrack ? slit.Flux(0) : slit.Value(0)
        ) with
        {
            Probes = [.. Probes, (0.999999, 0), Point.Polar(1, alpha + 1e-6)],
        };
        var rim = Enumerable.Range(0, 99).Select(k => Exact(Point.Polar(2, k * Tau / 99))).ToArray();
        problem.Holds(report =>
            report.Values(Exact, rim.Max() - rim.Min()).Select(truth => truth with { Floor = 1e-12 })
        );

        // ζ maps the outside of the slit into the unit disc. A dipole at the image of infinity, with its reflection, meets the condition.
        double Exact(Point p)
        {
            var z = new Complex(p.X, p.Y);
            var (zeta, far) = (Disc((z - 1) / (z + 1)), Disc(1));
            var f = 1 / (zeta - far) + (isCrack ? 1 : -1) * zeta / (1 - Complex.Conjugate(far) * zeta);
            return f.Real;
        }

        Complex Disc(Complex m) =>
            -Complex.ImaginaryOne * m / Tan(alpha / 2) is var w ? 1 / (w + Root((w.Real, w.Imaginary))) : 0;
    }

    [Theory, InlineData(3), InlineData(1e6), InlineData(1e-6)]
    public void A_round_inclusion_in_a_uniform_field(double contrast)
    {
        var problem = Problem.Of(
            Shape.Rectangle((-2, -2), (2, 2)).Value((x, y) => Exact((x, y))),
            Shape.Circle((0, 0), 1).Interface()
        ) with
        {
            Regions = [new((0, 0), contrast), new((1.5, 0))],
            Probes = [.. Probes],
        };
        problem.Holds(report => report.Values(Exact, 4));

        double Exact(Point p) => p.X * (1 + (1 - contrast) / (1 + contrast) / Max(1, p.Dot(p)));
    }

    [Theory, InlineData(1e6, true), InlineData(1e6, false), InlineData(7, false)]
    [InlineData(1e-6, true)]
    public void Two_layers_conduct_in_series_and_in_parallel(double contrast, bool inSeries)
    {
        var box = Oracles.Quadrilateral(Oracles.Pinwheel((-1, -1)), inSeries ? [0, 1, 2, 3] : [1, 2, 3, 0]);
        var problem = new Problem(box.Boundaries.Add(Shape.Strip((0, 0), 2).Interface()))
        {
            Regions = [new((0, 0.5), contrast), new((0, -0.5))],
        };
        problem.Holds(report =>
            [Truth.Of("G", report.Flux["one"], inSeries ? 2 / (1 + 1 / contrast) : (1 + contrast) / 2)]
        );
    }

    [Theory, InlineData(100), InlineData(1e4), InlineData(1e6)]
    public void A_checkerboard_conducts_as_the_geometric_mean(double contrast)
    {
        var box = Oracles.Quadrilateral(Oracles.Pinwheel((-1, -1)), [0, 1, 2, 3]);
        var arms = Oracles.Pinwheel((1, 0)).Corners.Select(end => Shape.Polyline((0, 0), end).Interface());
        var problem = new Problem([.. box.Boundaries, .. arms])
        {
            Regions =
            [
                .. Oracles.Pinwheel((0.5, 0.5)).Corners.Select((at, k) => new Region(at, k % 2 == 0 ? contrast : 1)),
            ],
        };
        problem.Holds(report =>
            [
                Truth.Of("G", report.Flux["one"], Sqrt(contrast)),
                Truth.Of(
                    "the exponent",
                    report.Corners.Single(corner => corner.At == (0, 0)).Exponents.First(mu => mu > 0),
                    4 / PI * Atan(1 / Sqrt(contrast))
                ),
            ]
        );
    }

    [Fact]
    public void In_open_space_u_stays_bounded()
    {
        var problem = Problem.Of(Shape.Circle((0, 0), 0.4).Value("3 + x/0.16")) with
        {
            Regions = [Region.Unbounded()],
            Probes = [.. Probes, (1e6, 0)],
        };
        problem.Holds(report => report.Values(p => 3 + p.X / p.Dot(p), 5));
    }

    [Theory, InlineData(1e-3), InlineData(1), InlineData(1e4)]
    public void A_pipe_loses_heat_through_a_Robin_side(double h) =>
        (
            Problem.Of(Shape.Circle((0, 0), 1).Value(100).Named("bore"), Shape.Circle((0, 0), 3).Robin(h, 20)) with
            {
                Regions = [new((2, 0), 5)],
            }
        ).Holds(report => [Truth.Of("the loss", report.Flux["bore"], 80 * Tau / (Log(3) / 5 + 1 / (3 * h)))]);

    [Theory, InlineData(60)]
    [InlineData(270)]
    public void Robin_sides_meet_at_a_corner_which_has_exponents_but_no_series(double degrees)
    {
        var polygon = Wedges.Of("NN", degrees);
        var given = Fields.Wave.On(polygon);
        var boundaries = given.Boundaries.Select(
            (side, i) =>
                polygon.HasValue[i]
                    ? side
                    : side
                        .Shape.Robin(2, $"{Fields.Wave.Formula(1)} + ({Fields.Wave.Slope(polygon.Normal(i))})/2")
                        .Named(side.Name!)
        );
        var problem = new Problem([.. boundaries]);
        problem.Holds(report => Oracles.Compare(report, polygon, Fields.Wave));
        var corner = problem.Solved().Corners.Single(corner => corner.At == (0, 0));
        Assert.Null(corner.Coefficients);
        Expect.Near(180 / degrees, corner.Exponents.First(mu => mu > 0), 1e-12);
    }

    [Fact]
    public void A_triangular_bar_in_torsion()
    {
        var problem = Problem.Of(Shape.Polygon((0, 0), (1, 0), (0.5, Sqrt(3) / 2)).Value(0).Named("rim")) with
        {
            Regions = [new((0.5, 0.3), 1, 2, "bar")],
            Probes = [(0.5, Sqrt(3) / 6)],
        };
        problem.Holds(report =>
            [
                Truth.Of("∫ u", report.Integral["bar"], Sqrt(3) / 160),
                Truth.Of("the flux", report.Flux["rim"], -Sqrt(3) / 2),
                .. report.Values(_ => 1.0 / 18, 1.0 / 18),
            ]
        );
    }

    [Fact]
    public void A_heated_core_in_a_sheath()
    {
        var problem = Problem.Of(Shape.Circle((0, 0), 1).Interface(), Shape.Circle((0, 0), 2).Value(0)) with
        {
            Regions = [new((0, 0), 10, 4, "core"), new((1.5, 0), 0.5, 0, "sheath")],
            Probes = [.. Probes],
        };
        problem.Holds(report =>
            [
                new("∫ u in the core", report.Integral["core"], PI * (4 * Log(2) + 0.05), 9),
                new("∫ u in the sheath", report.Integral["sheath"], PI * (6 - 4 * Log(2)), 11),
                .. report.Values(p => p.Length < 1 ? 4 * Log(2) + (1 - p.Dot(p)) / 10 : 4 * Log(2 / p.Length), 2.9),
            ]
        );
    }

    [Fact]
    public void A_filled_coaxial_line_has_its_textbook_constants()
    {
        const double Mu0 = 1.25663706127e-6;
        var line = TransmissionLine.Of(Coax).Ok();
        var (inductance, permittivity) = (Mu0 / Tau * Log(4), 2 / (1 / 2.25 + 1));
        Assert.True(line.Converged);
        Expect.Near([inductance], [line.Inductance[0, 0]], 1e-8);
        Expect.Near([permittivity], line.EffectivePermittivities, 1e-8);
        Expect.Near([Tau * 8.8541878188e-12 * permittivity / Log(4)], [line.Capacitance[0, 0]], 1e-8);
        Expect.Near([299_792_458 * inductance / Sqrt(permittivity)], [line.Impedance[0, 0]], 1e-8);
    }

    [Fact]
    public void A_coupled_line_has_its_even_and_odd_impedances()
    {
        var z = TransmissionLine
            .Of(ProblemJson.Parse(ProblemFiles.Example("coupled-stripline.json")).Ok())
            .Ok()
            .Impedance;
        var (own, mutual) = (3.8965159548467305, 0.6139829889466625);
        Expect.Near(
            [376.730313412 / (own - mutual), 376.730313412 / (own + mutual)],
            [z[0, 0] + z[0, 1], z[0, 0] - z[0, 1]],
            1e-7
        );
    }

    [Fact]
    public void A_line_needs_a_terminal_and_a_ground()
    {
        var twoLive = Coax.Boundaries.SetItem(2, Shape.Circle((0, 0), 4e-3).Value(-1).Named("shield"));
        Assert.Equal(
            [FaultKind.UnknownName],
            TransmissionLine.Of(Coax with { Boundaries = twoLive, Terminals = [] }).Kinds()
        );
        Assert.Equal([FaultKind.Singular], TransmissionLine.Of(Coax with { Terminals = ["core", "shield"] }).Kinds());
    }

    private static Problem Coax =>
        Problem.Of(
            Shape.Circle((0, 0), 1e-3).Value(1).Named("core"),
            Shape.Circle((0, 0), 2e-3).Interface(),
            Shape.Circle((0, 0), 4e-3).Value(0).Named("shield")
        ) with
        {
            Regions = [new((1.5e-3, 0), 2.25), new((3e-3, 0))],
            Terminals = ["core"],
        };

    /// <summary>√(z² - 1), with its cut from -1 to 1.</summary>
    private static Complex Root(Point p) => Complex.Sqrt(new(p.X - 1, p.Y)) * Complex.Sqrt(new(p.X + 1, p.Y));
}
