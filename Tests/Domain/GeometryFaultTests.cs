using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class GeometryFaultTests
{
    private static readonly Boundary Box = Square.Value(0);
    private static readonly Problem Plain = Problem.Of(Box);

    [Fact]
    public void Crossings_are_refused_with_their_place()
    {
        Refused(
            Problem.Of(Polygon((0, 0), (1, 1), (1, 0), (0, 1)).Value(0)),
            FaultKind.Crossing,
            "crosses itself",
            (0.5, 0.5)
        );
        Refused(
            With(Strip((1, 0.5), 1).Value(1).Named("rim")),
            FaultKind.Crossing,
            "boundary 1 crosses boundary 2 (\"rim\")",
            (1, 0.5)
        );
        Refused(With(Arc((0.75, 0.5), (1.25, 0.5), -180).Value(1)), FaultKind.Crossing, "cross", (1, 0.75));
        Refused(
            Problem.Of(Polyline((0, 0), (3, 0)).Value(0), Arc((0, 0), (1, -1), -270).Value(1)),
            FaultKind.Crossing,
            "cross",
            (2, 0)
        );
    }

    [Fact]
    public void Overlaps_that_disagree_are_refused()
    {
        Refused(With(Strip((0.5, 0), 0.5).Flux(0)), FaultKind.Overlap, "boundary 1 overlaps boundary 2", (0.5, 0));
        Refused(
            Problem.Of(Circle((0, 0), 1).Value(0), Arc((1, 0), (0, 1), 90).Value(1)),
            FaultKind.Overlap,
            "overlaps",
            Point.Polar(1, Math.PI / 4)
        );
        Assert.Contains(FaultsOf(Problem.Of(Circle((0, 0), 1).Value(0), Circle((0, 0), 1).Value(1))), f =>
            f.Kind == FaultKind.Overlap
        );
    }

    [Fact]
    public void A_crossing_is_found_where_a_circle_happens_to_be_cut() =>
        Refused(With(Circle((1, 0.75), 0.25).Value(1)), FaultKind.Crossing, "cross", (1, 0.5));

    [Fact]
    public void An_open_outline_is_refused_naming_its_gap()
    {
        var open = Polyline((0, 0), (1, 0), (1, 1), (0, 1)).Value(0);
        const string Words = "open between (0, 0) on boundary 1 and (0, 1) on boundary 1";
        Refused(Problem.Of(open), FaultKind.OpenOutline, Words, (0, 0));
        Refused(Problem.Of(open, Circle((0.5, 0.5), 0.2).Value(1)), FaultKind.OpenOutline, Words);
        Refused(Problem.Of(open, Strip((0.5, 0.5), 0.2).Value(1)), FaultKind.OpenOutline, Words);
        Refused(Problem.Of(open) with { Regions = [new((0.5, 0.5))] }, FaultKind.OpenOutline, Words);
        Refused(With(Strip((3, 0), 1).Value(1)), FaultKind.OpenOutline, "unbounded");
    }

    [Fact]
    public void A_gap_that_merges_two_regions_is_named() =>
        Refused(
            With(Polyline((0.5, 0), (0.5, 0.999)).Interface()) with
            {
                Regions = [new((0.2, 0.5)), new((0.8, 0.5))],
            },
            FaultKind.OpenOutline,
            "open between (0.5, 0.999) on boundary 2 and (0.5, 1) on boundary 1",
            (0.5, 0.999)
        );

    [Fact]
    public void Each_region_needs_a_face_of_its_own()
    {
        Refused(With(Polyline((0, 0), (1, 1)).Flux(0)), FaultKind.Region, "list the regions");
        Refused(With(Circle((3, 0), 1).Value(1)), FaultKind.Region, "list the regions");
        Refused(In(new((0.2, 0.2)), new((0.7, 0.7))), FaultKind.Region, "one face", (0.7, 0.7));
        Refused(In(new Region((1, 0.5))), FaultKind.Region, "lies on boundary 1", (1, 0.5));
        Refused(In(new Region((2, 0.5))), FaultKind.Region, "unbounded", (2, 0.5));
        Refused(In(Region.Unbounded(), Region.Unbounded()), FaultKind.Region, "second unbounded");
        Refused(In(new Region(null, Source: 1)), FaultKind.Region, "source");
    }

    [Fact]
    public void An_interface_needs_a_region_on_each_side()
    {
        Refused(With(Circle((0.5, 0.5), 0.25).Interface()), FaultKind.Interface, "one side", (0.5, 0.75));
        Refused(With(Circle((0.5, 0.5), 0.25).Contact(1)), FaultKind.Interface, "one side", (0.5, 0.75));
    }

    [Fact]
    public void Numbers_out_of_range_are_refused()
    {
        Refused(With(Polyline((0.5, 0.5), (0.5, 0.5)).Value(1)), FaultKind.InvalidValue, "distinct", (0.5, 0.5));
        Refused(With(Strip((0.5, 0.5), 1e-14).Value(1)), FaultKind.InvalidValue, "distinct", (0.5, 0.5));
        Refused(With(Polyline((0, 0), (double.NaN, 0)).Value(1)), FaultKind.InvalidValue, "finite");
        Refused(With(Polyline((0, 0), (1e200, 0)).Value(1)), FaultKind.InvalidValue, "1e100");
        Refused(Problem.Of(Rectangle((0, 0), (1e-120, 1e-120)).Value(1)), FaultKind.InvalidValue, "1e-100");
        Refused(With(Circle((0.5, 0.5), -1).Value(1)), FaultKind.InvalidValue, "radius");
        Refused(With(Arc((0, 0), (1, 0), 360).Value(1)), FaultKind.InvalidValue, "degrees");
        Refused(Problem.Of(Square.Robin(-1, 0)), FaultKind.InvalidValue, "h = -1");
        Refused(In(new Region((0.5, 0.5), 0)), FaultKind.InvalidValue, "conductivity");
        Refused(Plain with { Tolerance = double.NaN }, FaultKind.InvalidValue, "tolerance");
        Assert.True(Geometry.Of(Plain with { Tolerance = 1e-18 }).IsSucc);
    }

    [Fact]
    public void Missing_parts_are_refused()
    {
        Refused(Problem.Of(), FaultKind.InvalidValue, "no boundaries");
        Refused(With(null!), FaultKind.InvalidValue, "boundary 2 is missing");
        Refused(With(new(new PolylineShape(default), Box.Condition)), FaultKind.InvalidValue, "shape of boundary 2");
        Refused(With(new(Square, new ValueCondition(null!))), FaultKind.InvalidValue, "data of boundary 2");
        Refused(Plain with { Probes = default }, FaultKind.InvalidValue, "probes");
        Refused(In([null!]), FaultKind.InvalidValue, "region 1");
    }

    [Fact]
    public void The_limit_on_corners_is_exact()
    {
        Assert.Equal(Limits.Corners, Built(Round(Limits.Corners)).Vertices.Length);
        Refused(Round(Limits.Corners + 1), FaultKind.Limit, "limit");

        static Problem Round(int n) =>
            Problem.Of(Polygon([.. Enumerable.Range(0, n).Select(i => Point.Polar(1, Math.Tau * i / n))]).Value(0));
    }

    [Fact]
    public void Data_must_be_finite_inside_edges_only()
    {
        Refused(Problem.Of(Square.Value("log(x-2)")), FaultKind.NotFinite, "finite");
        Refused(Problem.Of(Square.Value(double.NaN)), FaultKind.NotFinite, "finite");
        Refused(Problem.Of(Square.Value("frob(x)")), FaultKind.Formula, "frob");
        Assert.True(Geometry.Of(Problem.Of(Square.Value("x*log(hypot(x,y))"))).IsSucc);
    }

    [Fact]
    public void Floating_conductors_are_named_alike_and_touch_no_other()
    {
        var (upper, lower) = (Strip((0.5, 0.7), 0.5), Strip((0.5, 0.3), 0.5));
        Refused(With(upper.Floating("")), FaultKind.InvalidValue, "no name");
        Refused(Problem.Of(Box, upper.Floating("a", 1), lower.Floating("a", 2)), FaultKind.InvalidValue, "total");
        Refused(Problem.Of(Box.Named("a"), upper.Floating("a")), FaultKind.InvalidValue, "shares its name");
        Refused(With(Strip((0.25, 0.5), 0.5).Floating("a")), FaultKind.ShortCircuit, "touches boundary 1", (0, 0.5));
        Refused(
            Problem.Of(Box, upper.Floating("a"), Polyline((0.5, 0.7), (0.5, 0.5)).Floating("b")),
            FaultKind.ShortCircuit,
            "touches",
            (0.5, 0.7)
        );
    }

    [Fact]
    public void Terminals_are_value_boundaries_listed_once()
    {
        var named = Problem.Of(Box.Named("ground"), Strip((0.5, 0.5), 0.5).Flux(0).Named("crack"));
        Refused(named with { Terminals = ["gruond"] }, FaultKind.UnknownName, "\"ground\"");
        Refused(named with { Terminals = ["crack"] }, FaultKind.UnknownName, "no given value");
        Refused(named with { Terminals = ["ground", "ground"] }, FaultKind.InvalidValue, "twice");
    }

    [Fact]
    public void Probes_lie_in_a_region_or_on_its_boundary() =>
        Refused(
            Plain with
            {
                Probes = [(1, 1), (1 + 1e-15, 0.5), (1 + 1e-9, 0.5)],
            },
            FaultKind.Outside,
            "outside",
            (1 + 1e-9, 0.5)
        );

    [Fact]
    public void Fluxes_alone_must_balance()
    {
        Refused(Problem.Of(Square.Flux(1)), FaultKind.Unbalanced, "net flux of 4");
        Refused(Problem.Of(Square.Flux(-1), Strip((0.5, 0.5), 0.5).Flux(3)), FaultKind.Unbalanced, "net flux of -1");
        var charged = Problem.Of(
            Strip((0, 0), 1).Floating("a", 2),
            Strip((0, 1), 1).Floating("a", 2),
            Strip((0, 2), 1).Flux(-1)
        );
        Assert.False(Built(charged with { Regions = [Region.Unbounded()] }).Faces[0].IsFixed);
    }

    [Theory]
    [InlineData("exp(x)", Math.E - 1, 1e-7)]
    [InlineData("abs(x-0.3)", 0.29, 1e-7)]
    [InlineData("1/sqrt(x)", 2, 1e-4)]
    [InlineData("log(1-x)", -1, 1e-7)]
    [InlineData("sin(100*pi*x)^2", 0.5, 1e-7)]
    public void A_formula_is_balanced_by_its_integral(string flux, double integral, double excess)
    {
        Assert.False(Built(Drained(integral)).Faces[0].IsFixed);
        Refused(Drained(integral + excess), FaultKind.Unbalanced, "flux");

        Problem Drained(double sink) =>
            Problem.Of(Polyline((0, 0), (1, 0)).Flux(flux), Polyline((1, 0), (1, 1), (0, 1), (0, 0)).Flux(0)) with
            {
                Regions = [new((0.5, 0.5), Source: -sink)],
            };
    }

    [Fact]
    public void A_variant_differs_only_in_sound_data()
    {
        var own = Problem.Of(Square.Flux(0));
        Problem[] variants =
        [
            own,
            Problem.Of(Square.Flux(1)),
            Plain,
            Problem.Of(Circle((0, 0), 1).Flux(0)),
            Problem.Of(Square.Flux("log(-1)")),
        ];
        Assert.Collection(
            ProblemFiles.FaultsOf(Geometry.Of(own, variants)).Select(fault => fault.Message),
            message => Assert.Matches("^variant 2: .*net flux", message),
            message => Assert.StartsWith("variant 3: the kind of condition of boundary 1 differs", message),
            message => Assert.StartsWith("variant 4: the shape of boundary 1 differs", message),
            message => Assert.Matches("^variant 5: .*not finite", message)
        );
    }

    [Fact]
    public void Independent_faults_come_together_and_read_the_same_abroad()
    {
        var problem = In(new Region((0.5, 0.5), -1.5)) with
        {
            Tolerance = -0.5,
            Probes = [(-2.5, 0)],
            Terminals = ["a"],
        };
        Assert.Equal(4, FaultsOf(problem).Length);
        Assert.Equal(
            FaultsOf(problem).Select(f => f.Message),
            ProblemFiles.Abroad(() => FaultsOf(problem)).Select(f => f.Message)
        );
    }

    [Fact]
    public void Faults_past_twenty_are_only_counted()
    {
        var faults = FaultsOf(Plain with { Probes = [.. Enumerable.Repeat(new Point(2, 2), 25)] });
        Assert.Equal((21, "and 5 more."), (faults.Length, faults[^1].Message));
    }

    private static Problem With(Boundary boundary) => Problem.Of(Box, boundary);

    private static Problem In(params Region[] regions) => Plain with { Regions = [.. regions] };
}
