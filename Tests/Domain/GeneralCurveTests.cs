using FsCheck;
using FsCheck.Xunit;
using static HybridBem.Shape;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class GeneralCurveTests
{
    private static readonly Shape Lobed = Shape.Curve("cos(t) + 0.2*cos(4*t)", "sin(t) + 0.2*sin(4*t)", 0, Math.Tau);

    [Fact]
    public void An_ellipse_has_its_perimeter_and_area_and_no_corner()
    {
        var geometry = Built(Ellipse((1, 2), 2, 1, 30).Value(0));
        Assert.Equal(9.688448220547675, geometry.Edges.Sum(edge => edge.Curve.Length), 1e-14); // 8 E(3/4)
        Assert.Equal(Math.Tau, geometry.AreaOf(0), 1e-13);
        Assert.DoesNotContain(geometry.Vertices, vertex => vertex.IsCorner);
        Assert.DoesNotContain(Built(Ellipse((0, 0), 1, 1e-4).Value(0)).Vertices, vertex => vertex.IsCorner);
    }

    [Fact]
    public void A_catenary_is_followed_by_arc_length()
    {
        var curve = Assert.Single(Pieces(Shape.Curve("t", "cosh(t)", 0, 2)));
        Assert.Equal(Math.Sinh(2), curve.Length, 1e-14);
        for (var s = 0.0; s < curve.Length; s += 0.173)
        {
            var height = Math.Sqrt(1 + s * s);
            Expect.Near(0, (curve.At(s) - (Math.Asinh(s), height)).Length, 1e-14, "The point");
            Expect.Near(0, (curve.Tangent(s) - new Point(1, s) / height).Length, 1e-12, "The tangent");
            Expect.Near(1 / (1 + s * s), curve.CurvatureAt(s), 1e-9, "The curvature");
            Expect.Near(0, (curve.Reversed.At(curve.Length - s) - curve.At(s)).Length, 1e-14, "The reverse");
            Expect.Near(-curve.CurvatureAt(s), curve.Reversed.CurvatureAt(curve.Length - s), 1e-9);
        }
    }

    [Fact]
    public void A_short_part_keeps_its_digits()
    {
        var curve = Assert.Single(Pieces(Shape.Curve("t", "cosh(t)", 0, 2)));
        Expect.Near(0, (curve.Reversed.Offset(1e-40) / 1e-40 + curve.Tangent(curve.Length)).Length, 1e-13);
        var part = curve.Between(1, 1 + Math.ScaleB(1, -40));
        Assert.Equal(Math.ScaleB(1, -40), part.Length);
        Assert.Equal(0.5, part.Curvature, 1e-9);
        Expect.Near(0, (part.Offset(part.Length) / part.Length - Point.Polar(1, Math.PI / 4)).Length, 1e-11);
    }

    [Fact]
    public void Equal_shapes_give_equal_curves()
    {
        Assert.Equal(Pieces(Lobed), Pieces(Lobed));
        Assert.Equal(Built(Lobed.Value(0)), Built(Lobed.Value(0)));
        var curve = Pieces(Lobed)[0];
        Assert.Equal(curve, curve.Reversed.Reversed);
        Assert.NotEqual(curve, new(curve.From, curve.To, curve.Sweep));
    }

    [Property(MaxTest = 50)]
    public void No_sample_is_nearer_than_the_nearest_point_or_outside_the_box(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var point = Point.Polar(2 * random.NextDouble(), 7 * random.NextDouble());
        foreach (var curve in Pieces(Lobed))
        {
            var samples = Enumerable.Range(0, 301).Select(i => curve.At(curve.Length * i / 300)).ToList();
            Assert.InRange(samples.Min(sample => (sample - point).Length) - curve.DistanceTo(point), -1e-14, 3e-3);
            var box = new Course(curve).Bounds;
            Assert.InRange(samples.Max(sample => box.SquaredGap(sample)), 0, 1e-28);
        }
    }

    [Property(MaxTest = 20)]
    public void Points_are_located_by_the_equation_of_an_ellipse(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var (b, turn) = (Math.Pow(10, -2 * random.NextDouble()), random.Next(4) * 30);
        var geometry = Built(Ellipse((0, 0), 1, b, turn).Value(0));
        for (var i = 0; i < 100; i++)
        {
            var scale = 1 + (i % 2 == 0 ? 1 : -1) * Math.Pow(10, -8 * random.NextDouble());
            var (x, y) = Point.Polar(scale, i % 5 == 0 ? Math.PI / 2 * i : 7 * random.NextDouble());
            Assert.Equal(
                scale < 1 ? 0 : Edge.NoFace,
                geometry.Locate(new Point(x, b * y).Turned(turn * Math.PI / 180)).Face
            );
        }
    }

    [Property(MaxTest = 30)]
    public void A_circle_meets_an_ellipse_where_their_equations_say(DoNotSize<int> seed)
    {
        var radius = 1 + 1e-6 + 0.99 * Math.Pow(new Random(seed.Item).NextDouble(), 6);
        var points = new List<Point>();
        foreach (var piece in Pieces(Ellipse((0, 0), 2, 1)))
            Meeting.All(new(piece), new((0, 0), radius), 1e-12, points);
        Assert.Equal(4, points.Count);
        Assert.All(points, point => Assert.Equal(4 * (radius * radius - 1) / 3, point.X * point.X, 1e-12));
    }

    [Fact]
    public void Curves_may_touch_and_run_along_each_other_but_not_cross()
    {
        var oval = Shape.Curve("2*cos(t)", "sin(t)", 0.4, 0.4 + Math.Tau).Value(0);
        var boxed = Built(Problem.Of(oval, Rectangle((-3, -1), (3, 2)).Flux(0)).Filled(((0, 1.5), 1)));
        Assert.Equal([0, 0], AnglesAt(boxed, (0, -1)));
        Assert.Equal(
            9.688448220547675,
            Built(oval, Ellipse((0, 0), 2, 1).Value(0)).Edges.Sum(edge => edge.Curve.Length),
            1e-12
        );
        Refused(
            InOpenSpace(oval, Polyline((1, 0), (1, 2)).Flux(0)),
            FaultKind.Crossing,
            "crosses",
            (1, Math.Sqrt(0.75))
        );
        Refused(
            InOpenSpace(Shape.Curve("sin(2*t)", "sin(t)", 0.1, 6.3).Value(0)),
            FaultKind.Crossing,
            "itself",
            (0, 0)
        );
    }

    [Fact]
    public void A_curve_is_split_at_its_kinks_and_cusps()
    {
        var kinked = Built(InOpenSpace(Shape.Curve("t", "abs(t - 0.3) + t^2", -1, 1).Value(0)));
        Assert.Equal(Math.PI - Math.Atan(0.4) - Math.Atan(1.6), AnglesAt(kinked, (0.3, 0.09))[0], 1e-8);
        var astroid = Built(Shape.Curve("cos(t)^3", "sin(t)^3", 0.3, 0.3 + Math.Tau).Value(0));
        Assert.Equal(4, astroid.Vertices.Count(vertex => vertex.IsCorner));
        Assert.Equal(3 * Math.PI / 8, astroid.AreaOf(0), 1e-12);
    }

    [Theory]
    [InlineData("t", "atan2(t - 0.3, -1)", FaultKind.InvalidValue, "jumps, or runs infinitely fast, at t = 0.3")]
    [InlineData("t", "log(t)", FaultKind.InvalidValue, "is not finite at t = 0")]
    [InlineData("1", "2", FaultKind.InvalidValue, "stands still")]
    [InlineData("t", "x", FaultKind.Formula, "boundary 1")]
    public void A_curve_that_cannot_be_followed_is_refused(string x, string y, FaultKind kind, string words) =>
        Refused(InOpenSpace(Shape.Curve(x, y, 0, 1).Value(0)), kind, words);

    [Fact]
    public void A_spline_has_corners_only_where_its_knots_repeat()
    {
        var smooth = new SplineShape(3, [(0, 0), (1, 2), (2, -1), (3, 3), (4, 0)], [0, 0, 0, 0, 1, 2, 2, 2, 2], []);
        Assert.Equal(2, Built(InOpenSpace(smooth.Value(0))).Vertices.Count(vertex => vertex.IsCorner));

        // Two parabolas, each holding two thirds of its triangle.
        var lens = new SplineShape(2, [(0, 0), (1, -1), (2, 0), (1, 2), (0, 0)], [0, 0, 0, 1, 1, 2, 2, 2], []);
        var geometry = Built(lens.Value(0));
        Assert.Equal(2, geometry.AreaOf(0), 1e-14);
        Assert.Equal(Math.Atan(1) + Math.Atan(2), AnglesAt(geometry, (2, 0))[0], 1e-12);
        Refused(InOpenSpace((lens with { Knots = [0, 1] }).Value(0)), FaultKind.InvalidValue, "2 knots, but needs 8");
    }

    [Fact]
    public void A_curve_that_is_an_arc_or_a_segment_is_taken_as_one()
    {
        var quarter = new SplineShape(2, [(1, 0), (1, 1), (0, 1)], [0, 0, 0, 1, 1, 1], [1, Math.Sqrt(0.5), 1]);
        var arc = Assert.Single(Pieces(quarter));
        Assert.False(arc.IsGeneral);
        Assert.Equal(Math.PI / 2, arc.Sweep, 1e-14);
        Assert.True(Assert.Single(Pieces(Shape.Curve("t^2", "2*t^2", 1, 2))).IsStraight);
    }

    private static Curve[] Pieces(Shape shape) => Tracing.Of(shape, "the curve", new())!;
}
