using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class BoundaryMeetingTests
{
    private static readonly Boundary Box = Square.Value(0);

    [Fact]
    public void Boundaries_that_touch_get_a_vertex_with_cusps()
    {
        Assert.Equal([0, 0], AnglesAt(Built(Box, Circle((0.5, 0.25), 0.25).Value(1)), (0.5, 0)));
        Assert.Equal([0, 0], AnglesAt(Built(Box, Circle((0.25, 0.5), 0.25).Value(1)), (0, 0.5)));
        Assert.Equal([0, 0], AnglesAt(Built(Circle((0, 0), 2).Value(0), Circle((1, 0), 1).Value(1)), (2, 0)));
        Assert.Equal(6, Built(Box, Circle((0.5, 0.25 + 1e-9), 0.25).Value(1)).Edges.Length);
    }

    [Fact]
    public void An_interface_gives_way_to_a_condition_along_it()
    {
        var (across, strip) = (Strip((0.5, 0.5), 1).Interface(), Strip((0.5, 0.5), 0.2).Value(1));
        var geometry = Built(Problem.Of(Box, across, strip).Filled(((0.5, 0.2), 1), ((0.5, 0.8), 2)));
        Assert.Equal(0.8, LengthOf(geometry, 1), 1e-15);
        Assert.Equal(0.2, LengthOf(geometry, 2), 1e-15);
        Assert.Empty(geometry.Warnings);
    }

    [Fact]
    public void Of_boundaries_that_say_the_same_a_named_one_holds()
    {
        var rim = Circle((0, 0), 1).Value(0);
        Assert.Equal(Math.Tau, LengthOf(Built(rim, rim.Named("rim")), 1), 1e-14);
        var both = Problem.Of(rim.Named("a"), Arc((1, 0), (0, -1), 270).Value(0).Named("b"));
        Assert.Contains("counts only for the latter", Assert.Single(Built(both).Warnings), StringComparison.Ordinal);
        Assert.Contains(FaultsOf(both with { Terminals = ["b"] }), fault => fault.Kind == FaultKind.Overlap);
    }

    [Fact]
    public void An_interface_that_parts_nothing_is_a_gauge()
    {
        var bridge = Polyline((0.5, 0), (0.5, 0.25)).Interface().Named("cut");
        var geometry = Built(Box, Circle((0.5, 0.5), 0.25).Value(1), bridge);
        Assert.Equal(new Gauge(2, new((0.5, 0), (0.5, 0.25)), 0), Assert.Single(geometry.Gauges));
        Assert.Equal(0, LengthOf(geometry, 2));
        Assert.Equal(1 - Math.PI / 16, geometry.AreaOf(0), 1e-15);
        Assert.Empty(geometry.Warnings);
    }

    [Fact]
    public void What_has_no_effect_is_warned_of()
    {
        var stray = Problem.Of(Box, Circle((5, 5), 1).Value(1).Named("stray")).Filled(((0.5, 0.5), 1));
        Warned(stray, "boundary 2 (\"stray\") borders no solved face");
        Warned(stray with { Terminals = ["stray"] }, "the terminal \"stray\" borders no solved face");
        Warned(Problem.Of(Box, Polyline((0.5, 0), (0.5, 0.999)).Interface()), "0.001 short of boundary 1 at (0.5, 1)");
        Warned(Problem.Of(Box) with { Datum = new((0.5, 0.5)) }, "fixed there already");
        Warned(Problem.Of(Box) with { Warnings = ["from a reader"] }, "from a reader");
    }

    [Fact]
    public void A_closing_point_may_be_off_by_rounding_in_any_direction()
    {
        for (var offset = 1e-16; offset < 2e-9; offset *= 1.7)
        for (var turn = 0; turn < 12; turn++)
        {
            var last = Point.Polar(offset, turn * Math.Tau / 12);
            Assert.Equal(4, Built(Polyline((0, 0), (1, 0), (1, 1), (0, 1), last).Value(0)).Edges.Length);
            if (offset < 3e-12)
                Assert.Equal(
                    4,
                    Built(
                        Polyline((0, 0), (1, 0), (1, 1)).Value(0),
                        Polyline((1, 1), (0, 1), last).Flux(0)
                    ).Edges.Length
                );
        }
    }

    [Theory]
    [InlineData(-1e-4, 2e-4)]
    [InlineData(1e-4, -2e-4)]
    [InlineData(0, -2e-4)]
    [InlineData(2e-4, 0)]
    public void Snap_joins_ends_that_miss_or_overshoot(double x, double y)
    {
        var open = Problem.Of(Polyline((0, 0), (1, 0), (1, 1)).Value(0), Polyline((1, 1), (0, 1), (x, y)).Flux(0));
        var geometry = Built(open with { Snap = 1e-3 });
        Assert.Equal(4, geometry.Edges.Length);
        Assert.Contains("was moved by 0.0002", Assert.Single(geometry.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Snap_takes_an_end_onto_a_side_and_bends_a_curve_to_fit()
    {
        var arch = Shape.Curve("0.5 + 0.3*cos(t)", "0.6*sin(t)", 1e-4, Math.PI + 1e-4).Interface();
        var problem = Problem.Of(Box, arch).Filled(((0.5, 0.2), 2), ((0.5, 0.8), 1));
        Assert.NotEmpty(FaultsOf(problem));
        var geometry = Built(problem with { Snap = 1e-3 });
        Assert.Equal(2, geometry.Warnings.Length);
        Assert.Equal(0.09 * Math.PI, geometry.AreaOf(0), 1e-4);
        Assert.All(geometry.Edges, edge =>
            Expect.Near(0, (edge.Curve.At(edge.Curve.Length) - edge.Curve.To).Length, 1e-14)
        );
    }

    [Fact]
    public void Nested_circles_are_told_apart_and_a_crossing_among_them_is_found()
    {
        var radii = Enumerable.Range(1, 300).ToList();
        var rings = Problem
            .Of(radii.Select(radius => Circle((0, 0), radius).Value(0)))
            .Filled([.. radii.Select(radius => (Point.Polar(radius - 0.5, radius), 1.0))]);
        var geometry = Built(rings);
        Assert.All(radii, radius => Assert.Equal(Math.PI * (2 * radius - 1), geometry.AreaOf(radius - 1), 1e-9));
        Assert.All(geometry.Vertices, vertex => Assert.Equal(1, vertex.Clearance, 1e-12));
        var crossed = rings with { Boundaries = rings.Boundaries.Add(Circle((0.3, 0.4), 150.6).Value(0)) };
        Assert.Equal([FaultKind.Crossing, FaultKind.Crossing], Geometry.Of(crossed).Kinds());
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.9)]
    public void A_crossing_is_found_among_many_edges_at_one_vertex(double distance)
    {
        var spokes = Enumerable
            .Range(0, 100)
            .Select(i => Polyline((0, 0), Point.Polar(1, Math.Tau * i / 100)).Value(0));
        var bar = Polyline((distance, -distance / 50), (distance, distance / 50)).Value(0);
        Refused(InOpenSpace([.. spokes, bar]), FaultKind.Crossing, "crosses", (distance, 0));
        Refused(InOpenSpace([bar, .. spokes]), FaultKind.Crossing, "crosses", (distance, 0));
    }

    private static double LengthOf(Geometry geometry, int boundary) =>
        geometry.Edges.Where(edge => edge.Boundary == boundary).Sum(edge => edge.Curve.Length);

    private static void Warned(Problem problem, string words) =>
        Assert.Contains(Built(problem).Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
}
