using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class GeometryLayoutTests
{
    private const double Pi = Math.PI;

    [Theory]
    [InlineData("arc-quadrilateral", 4, 4, 4, null)]
    [InlineData("awkward-angles", 11, 11, 11, null)]
    [InlineData("checkerboard", 9, 12, 9, 1.0)]
    [InlineData("convection-plate", 4, 4, 4, 0.6)]
    [InlineData("coplanar-strips", 4, 2, 4, double.PositiveInfinity)]
    [InlineData("coupled-stripline", 8, 6, 8, 16.0)]
    [InlineData("electrowetting-drop", 8, 9, 8, 4 - Pi / 6 + 0.8660254037844386 / 4)]
    [InlineData("floating-tube", 8, 8, 8, 1.25 * Pi)]
    [InlineData("kellogg", 9, 12, 9, 1.0)]
    [InlineData("l-bend", 6, 6, 6, 3.0)]
    [InlineData("l-electrode", 6, 6, 6, 3.0)]
    [InlineData("l-shape", 6, 6, 6, 3.0)]
    [InlineData("log-corner", 4, 4, 4, 1.0)]
    [InlineData("long-rectangle", 4, 4, 4, 10.0)]
    [InlineData("microstrip", 8, 9, 8, 40000.0)]
    [InlineData("motz", 5, 5, 5, 2.0)]
    [InlineData("pinwheel", 24, 24, 24, null)]
    [InlineData("sheet-pile", 7, 7, 8, 24.0)]
    [InlineData("square-coax", 8, 8, 8, 3.0)]
    [InlineData("stripline", 6, 5, 6, 16.0)]
    [InlineData("torsion-square", 4, 4, 4, 1.0)]
    [InlineData("trapezoid", 4, 4, 4, 1.0)]
    [InlineData("two-layer-coax", 6, 6, 6, 3 * Pi)]
    [InlineData("two-wires", 4, 4, 4, double.PositiveInfinity)]
    public void An_example_has_the_parts_of_its_drawing(string name, int vertices, int edges, int wedges, double? area)
    {
        var geometry = Example(name);
        Assert.Equal(
            (vertices, edges, wedges),
            (geometry.Vertices.Length, geometry.Edges.Length, geometry.Wedges.Length)
        );
        Assert.All(geometry.Faces, face => Assert.True(face.IsFixed));
        if (area is { } first)
            Assert.Equal(first, geometry.AreaOf(0), 1e-14);
    }

    [Fact]
    public void Edges_keep_the_order_and_direction_of_the_problem()
    {
        var geometry = Built(Polyline((0, 0), (0, 0), (0, 1), (1, 1)).Value(0), Polyline((0, 0), (1, 1)).Flux(0));
        Assert.Equal<Edge>(
            [
                new(0, 0, 1, new((0, 0), (0, 1)), Edge.NoFace, 0),
                new(0, 1, 2, new((0, 1), (1, 1)), Edge.NoFace, 0),
                new(1, 0, 2, new((0, 0), (1, 1)), 0, Edge.NoFace),
            ],
            geometry.Edges
        );
    }

    [Fact]
    public void An_edge_can_be_printed() =>
        Assert.Contains("From = (0, 0), To = (1, 0), Sweep = 0", Built(Square.Value(0)).Edges[0].ToString());

    [Fact]
    public void Interfaces_join_sectors_counter_clockwise()
    {
        var (board, drop) = (Example("checkerboard"), Example("electrowetting-drop"));
        var center = Assert.Single(board.Wedges, wedge => wedge.IsClosed);
        Assert.Equal(new Point(0, 0), board.Vertices[center.Vertex].At);
        Assert.Equal([0, 1, 2, 3], center.Sectors.Select(s => (s.Face - center.Sectors[0].Face + 4) % 4));
        var contact = Assert.Single(drop.Wedges, wedge => wedge.Vertex == drop.NearestVertex((0.87, 0)));
        Assert.Equal([(1, 180), (0, 120)], contact.Sectors.Select(s => (s.Face, Math.Round(s.Angle * 180 / Pi, 10))));
    }

    [Fact]
    public void A_charged_interface_may_end_inside_a_face()
    {
        var geometry = Built(Square.Value(0), Polyline((0.5, 0), (0.5, 0.5)).Interface(1));
        Assert.Equal(Math.Tau, Assert.Single(Assert.Single(geometry.Wedges, w => w.IsClosed).Sectors).Angle);
    }

    [Fact]
    public void A_slight_kink_keeps_its_digits() =>
        Assert.Equal(Pi + 2e-7, AnglesAt(Example("awkward-angles"), (1, 1e-7))[0], 1e-15);

    [Fact]
    public void Tangent_edges_make_cusps_and_smooth_joins()
    {
        var crescent = Built(
            Circle((0, 2), 2).Value(0),
            Arc((0, 0), (0, 2), 180).Value(1),
            Arc((0, 2), (0, 0), 180).Value(1)
        );
        Assert.Equal([0, 0], AnglesAt(crescent, (0, 0)));
        Assert.Equal([Pi], AnglesAt(crescent, (0, 2)));
        Assert.Equal(3 * Pi, crescent.AreaOf(0), 1e-14);
        Assert.Equal(0, crescent.Locate((1e-4, 3.7e-9)).Face);
        Assert.Equal(Edge.NoFace, crescent.Locate((1e-4, 5.1e-9)).Face);
        Assert.Equal(Edge.NoFace, crescent.Locate((0, -0.5)).Face);
    }

    [Fact]
    public void A_circle_is_cut_far_from_the_ends_that_land_on_it()
    {
        var geometry = Built(Circle((0, 0), 1).Value(0), Polyline(Point.Polar(1, 1e-6), (0, 0)).Flux(0));
        var cut = Assert.Single(geometry.Vertices, vertex => !vertex.IsCorner);
        Assert.Equal(0, (cut.At + Point.Polar(1, 1e-6)).Length, 1e-15);
        Assert.All(geometry.Vertices, vertex => Assert.Equal(1, vertex.Clearance, 1e-15));
    }

    [Fact]
    public void Rounding_closes_an_outline_but_small_features_stay()
    {
        var geometry = Built(
            Polyline((0.1 + 0.2, 0), (1, 0), (1, 1e-9), (1, 1), (0, 1), (0.3, 1e-14)).Value(0),
            Polyline((0.5, 1e-9), (0.5, 0.5)).Value(1)
        );
        Assert.Equal(7, geometry.Vertices.Length);
        Assert.Equal([Math.Tau], AnglesAt(geometry, (0.5, 1e-9)));
        Assert.Equal(1e-9, geometry.Vertices[geometry.NearestVertex((0.5, 0))].Clearance, 1e-20);
    }

    [Fact]
    public void Overhangs_and_what_lies_in_holes_are_dropped()
    {
        var geometry = Built(
            Polyline((-1, 0), (5, 0)).Value(0),
            Polyline((0, 0), (0, 4), (4, 4), (4, 0)).Flux(0),
            Circle((2, 2), 1).Value(1),
            Strip((2, 2), 1.9).Value(2)
        );
        Assert.Equal([0, 1, 1, 1, 2, 2], geometry.Edges.Select(edge => edge.Boundary));
        Assert.Equal(1, geometry.Vertices[geometry.NearestVertex((3, 2))].Clearance, 1e-15);
    }

    [Fact]
    public void Points_are_told_apart_just_beside_a_strip_and_its_tips()
    {
        var geometry = Example("microstrip");
        foreach (var x in new[] { -0.5, -0.5 - 1e-12, 0, 0.5 - 1e-12, 0.5, 7 })
            Assert.Equal((0, 1), (geometry.Locate((x, 1 - 1e-10)).Face, geometry.Locate((x, 1 + 1e-10)).Face));
        var board = Example("checkerboard");
        for (var quadrant = 0; quadrant < 4; quadrant++)
            Assert.Equal(quadrant, board.Locate(Point.Polar(1e-14, 0.3 + quadrant * Pi / 2)).Face);
        Assert.Equal((0, Edge.NoFace), (board.Locate((1 + 1e-12, 0.5)).Face, board.Locate((1 + 1e-11, 0.5)).Face));
    }

    [Fact]
    public void Locating_allocates_nothing()
    {
        var geometry = Example("pinwheel");
        geometry.Locate((0, 0));
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 1000; i++)
            geometry.Locate(Point.Polar(i / 500.0, i));
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Thousands_of_holes_fall_in_the_face_round_them()
    {
        var holes = Enumerable.Range(0, 4900).Select(i => Circle((i % 70, i / 70), 0.25).Value(1));
        var geometry = Built([Rectangle((-1, -1), (70, 70)).Value(0), .. holes]);
        Assert.Equal(71 * 71 - 4900 * Pi / 16, geometry.AreaOf(0), 1e-8);
    }

    [Fact]
    public void Floating_conductors_and_interfaces_join_faces_but_other_boundaries_do_not()
    {
        Boundary[] rings =
        [
            Circle((0, 0), 1).Floating("tube"),
            Circle((0, 0), 2).Floating("tube"),
            Circle((0, 0), 3).Interface(),
            Circle((0, 0), 4).Robin(0, 5),
            Circle((0, 0), 5).Robin(1, 5),
        ];
        var geometry = Built(
            Problem.Of(rings) with
            {
                Regions = [new((4.5, 0)), new((0, 0)), new((2.5, 0)), new((3.5, 0))],
            }
        );
        Assert.Equal(
            [(0, true), (1, false), (1, false), (1, false)],
            geometry.Faces.Select(f => (f.Component, f.IsFixed))
        );
    }

    [Fact]
    public void Loads_are_the_problem_then_terminals_then_variants()
    {
        var geometry = ProblemFiles.Success(Geometry.Of(Device(2), [Device(3)]));
        Assert.Equal([2, 0, 0, 3], geometry.Loads.Select(load => load.Sources[0]));
        Assert.Equal(Device(3).Boundaries.Select(boundary => boundary.Condition), geometry.Loads[3].Conditions);
        Assert.Equal<Condition>(
            [
                new RobinCondition(7, 0),
                new ValueCondition(0),
                new ValueCondition(1),
                new FluxCondition(0),
                new FloatingCondition(0),
            ],
            geometry.Loads[1].Conditions
        );

        static Problem Device(double level) =>
            Problem.Of(
                Square.Robin(7, level),
                Strip((0.5, 0.2), 0.5).Value(level).Named("a"),
                Strip((0.5, 0.4), 0.5).Value("x").Named("b"),
                Strip((0.5, 0.6), 0.5).Flux(level),
                Strip((0.5, 0.8), 0.5).Floating("c", level)
            ) with
            {
                Regions = [new((0.1, 0.1), Source: level)],
                Terminals = ["b", "a"],
            };
    }

    private static Geometry Example(string name) =>
        Built(ProblemFiles.Success(ProblemJson.Parse(ProblemFiles.Example(name + ".json"))));
}
