using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class HorizonTests
{
    private const double Inf = double.PositiveInfinity;
    private static readonly Boundary Wire = Circle((0, 2), 1).Value(1).Named("wire");

    [Fact]
    public void A_horizon_moves_with_the_tolerance_and_the_probes_but_spoils_no_size()
    {
        var wire = Problem.Of(Level(0).Value(0), Wire).Filled(((1e6, 1), 1)) with { Tolerance = 1e-4 };
        var (loose, tight) = (Built(wire), Built(wire with { Tolerance = 1e-10 }));
        Assert.Equal(1e3, tight.Reach / loose.Reach, 10.0);
        Assert.Equal(loose.Size, tight.Size);
        Assert.InRange(tight.Size, 3, 15);
        Assert.InRange(tight.Truncation, 1e-12, 1e-11);
        Assert.True(tight.Faces[0] is { IsEndless: true, IsUnbounded: false });
        Assert.DoesNotContain(tight.Vertices, vertex => vertex.IsCorner);
        Assert.False(loose.IsInSight((1e5, 1)));
        Assert.True(Built(wire with { Probes = [(1e5, 1)] }).IsInSight((1e5, 1)));
    }

    [Fact]
    public void A_channel_ends_early_unless_its_sides_let_u_spread()
    {
        Problem Between(Func<Shape, Boundary> side) =>
            Problem.Of(side(Level(0)), side(Level(4)), Wire).Filled(((3, 1), 1));
        Assert.InRange(Built(Between(side => side.Value(0))).Reach, 2 * 4 / Math.PI * Math.Log(1e8), 400);

        // A fin: u falls by e over √(k t / 2h).
        Assert.InRange(Built(Between(side => side.Robin(1e-4, 0))).Reach / 2 / Math.Sqrt(2e4) / Math.Log(1e8), 1, 3);
    }

    [Fact]
    public void The_slowest_mode_of_a_wide_opening_sets_its_distance()
    {
        Problem Ground(Boundary right) =>
            Problem.Of(Polyline((-Inf, 0), (0, 0)).Value(0), right, Wire).Filled(((3, 1), 1));
        var right = Polyline((0, 0), (Inf, 0));
        Assert.Equal(0.5, Power(Ground(right.Value(0))), 0.01);
        Assert.Equal(1, Power(Ground(right.Flux(0))), 0.01);

        // Kellogg's checkerboard has μ = (4 / π) atan(√(k1 / k2)).
        var cross = Problem
            .Of(
                Polyline((-Inf, 0), (0, 0), (Inf, 0)).Interface(),
                Polyline((0, -Inf), (0, Inf)).Interface(),
                Circle((2, 2), 1).Value(1)
            )
            .Filled(((1, 1), 3), ((-1, 1), 1), ((-1, -1), 3), ((1, -1), 1));
        Assert.Equal(0.75, Power(cross), 0.01);

        static double Power(Problem problem) =>
            Math.Log(
                Built(problem with { Tolerance = 1e-6 }).Reach / Built(problem with { Tolerance = 1e-3 }).Reach,
                1e3
            );
    }

    [Fact]
    public void A_side_between_a_channel_and_a_half_plane_serves_both()
    {
        var geometry = Built(
            Problem.Of(Level(0).Value(0), Level(-1).Value(0), Wire).Filled(((3, 1), 1), ((0, -0.5), 1))
        );
        Assert.Equal(
            [0, 1, Edge.NoFace, 0],
            new Point[] { (9, 1e-3), (9, -1e-3), (1e4, -0.5), (1e4, 0.5) }.Select(point => geometry.Locate(point).Face)
        );
        foreach (var face in geometry.Faces)
            Assert.Equal(
                face.Sides.Select(side => geometry.CurveOf(side).From).ToHashSet(),
                face.Sides.Select(side => geometry.CurveOf(side).To).ToHashSet()
            );
    }

    [Fact]
    public void A_flux_is_infinite_where_the_far_field_carries_one()
    {
        var plates = Problem.Of(Level(0).Value(0).Named("a"), Level(4).Value(0).Named("b"), Wire).Filled(((3, 1), 1));
        Assert.Equal(
            [
                [],
                [],
                [0, 1],
            ],
            Infinite(plates with { Terminals = ["wire", "b"] })
        );
        var split = Problem.Of(
            Polyline((-Inf, 0), (-1, 0)).Value(0),
            Strip((0, 0), 2).Flux(0),
            Polyline((1, 0), (Inf, 0)).Value(1)
        );
        Assert.Equal(
            [
                [0, 2],
            ],
            Infinite(split.Filled(((0, 1), 1)))
        );

        // A heated slab at the level that just sends all of its heat down.
        var slab = Problem.Of(Level(0).Value(0), Level(2).Value(2)) with { Regions = [new((0, 1), 3, 3)] };
        Assert.Equal(
            [
                [0],
            ],
            Infinite(slab)
        );

        static int[][] Infinite(Problem problem)
        {
            var geometry = Built(problem);
            return
            [
                .. geometry.Loads.Select(
                    (_, load) =>
                        geometry
                            .Edges.Where((_, e) => geometry.HasEndlessFlux(e, load))
                            .Select(edge => edge.Boundary)
                            .Distinct()
                            .ToArray()
                ),
            ];
        }
    }

    [Fact]
    public void A_remote_field_is_refracted_by_the_layers_and_fixes_the_constant()
    {
        var layers = Problem.Of(Level(0).Interface(), Level(-1).Interface()) with
        {
            Regions = [new((0, 1)) { Gradient = (2, 8) }, new((0, -0.5), 4), new((0, -2), 2)],
        };
        var geometry = Built(layers);
        Assert.Equal([(2, 8), (2, 2), (2, 4)], geometry.Loads[0].Gradients.AsEnumerable());
        var limits = geometry.Edges.Where(edge => edge is { Kind: EdgeKind.Horizon, Curve.IsStraight: false });
        Assert.Equal(
            [0, 0, 2, 2],
            limits.Select(edge =>
                Assert.IsType<ValueCondition>(geometry.Loads[0].Conditions[edge.Boundary]).Value.At(default)
            )
        );
        Assert.False(Built(layers with { Datum = new((0, 1)) }).Faces[0].IsFixed);
    }

    [Fact]
    public void Endless_periodic_sides_stay_paired()
    {
        var (left, right) = (Polyline((-2, -Inf), (-2, Inf)), Polyline((2, -Inf), (2, Inf)));
        var geometry = Built(Problem.Of(left.Periodic("seam"), right.Periodic("seam"), Wire).Filled(((0, 0), 1)));
        Assert.All(geometry.Edges.Where(edge => edge.Boundary == 0), edge =>
            Assert.Equal(edge.Curve.To + (4, 0), geometry.Edges[edge.Partner].Curve.To)
        );
    }

    [Fact]
    public void What_cannot_stay_bounded_is_refused()
    {
        Problem Over(Boundary ground, Region? air = null) =>
            Problem.Of(ground, Wire) with
            {
                Regions = [air ?? new((3, 1))],
            };
        Refused(Over(Level(0).Flux(1)), FaultKind.Unbalanced, "can't stay bounded");
        Refused(Over(Level(0).Value(0), new((3, 1), Source: 1)), FaultKind.Region, "widens without limit");
        Refused(
            Over(Level(0).Value(0), new((3, 1)) { Gradient = (1, 0) }),
            FaultKind.Unbalanced,
            "along the endless boundary 1"
        );
        Refused(Over(Level(0).Flux(0), new((3, 1)) { Gradient = (0, 1) }), FaultKind.Unbalanced, "can't stay bounded");
        Assert.True(Geometry.Of(Over(Level(0).Flux(-2), new((3, 1), 2) { Gradient = (1, 1) })).IsSucc);
        Refused(Over(Level(0).Value("x")), FaultKind.InvalidValue, "not constant");
        Refused(Over(Level(0).Floating("plane")), FaultKind.Unsupported, "floating and endless");
        Refused(Over(Polyline((0, 0), (Inf, 1)).Value(0)), FaultKind.InvalidValue, "not parallel");
        Refused(Over(Level(0).Value(0), Region.Unbounded()), FaultKind.Region, "2 faces that reach infinity");
        Refused(
            Problem.Of(Level(0).Flux(0), Circle((0, 2), 1).Flux(1)).Filled(((3, 1), 1)),
            FaultKind.Unbalanced,
            "net flux of 6.28319"
        );
    }

    [Fact]
    public void About_the_axis_u_tends_to_0_in_a_half_space_but_not_in_a_slab()
    {
        Boundary[] top = [Strip((0.5, 0), 1).Flux(1), Polyline((1, 0), (Inf, 0)).Flux(0)];
        Problem Below(params Boundary[] more) =>
            Problem.Of([.. top, .. more]).Filled(((0, -0.5), 1)) with
            {
                IsAxisymmetric = true,
            };
        Assert.True(Built(Below()).Faces[0].IsFixed);
        Refused(Below(Polyline((0, -1), (Inf, -1)).Flux(0)), FaultKind.Unbalanced, "net flux of 3.14159");
    }

    [Fact]
    public void A_heated_rod_balances_by_its_girth()
    {
        Problem Rod(double flux) =>
            Problem.Of(Polyline((2, -Inf), (2, Inf)).Flux(flux)) with
            {
                IsAxisymmetric = true,
                Regions = [new((1, 0), Source: 3)],
            };
        Assert.False(Built(Rod(-3)).Faces[0].IsFixed);
        Refused(Rod(-6), FaultKind.Unbalanced, "can't stay bounded");
    }

    private static Shape Level(double y) => Polyline((-Inf, y), (Inf, y));
}
