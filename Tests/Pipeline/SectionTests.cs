using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static System.Math;

namespace HybridBem.Tests;

public class SectionTests
{
    [Fact]
    public void A_hollow_ellipse_has_its_closed_forms()
    {
        var section = Solved(Shape.Ellipse((3, 1), 2, 1, 30).Material(), Shape.Ellipse((3, 1), 1, 0.5, 30).Hole());
        Expect.Near(
            [1.5 * PI, 3, 1, 3, 1],
            [section.Area, .. Parts(section.Centroid), .. Parts(section.ShearCenter)],
            1e-9
        );
        Expect.Near([8 * PI / 5 * 15 / 16], [section.TorsionConstant], 1e-9);
        Expect.Near([0.36 * PI / 3 * 63 / 64], [section.WarpingConstant], 1e-9);
        Expect.Near(1.6, section.PeakShear.Gradient!.Value, 1e-8);
        var (along, across, moments) = (2 * PI * 15 / 16, PI / 2 * 15 / 16, section.SecondMoments);
        Expect.Near(
            [(along + 3 * across) / 4, (3 * along + across) / 4, Sqrt(3) / 4 * (along - across)],
            [moments.Xx, moments.Yy, moments.Xy],
            1e-12
        );
    }

    [Fact]
    public void A_half_disc_twists_about_a_point_beyond_its_centroid()
    {
        var section = Solved(Shape.Circle((0, 0), 1).Material(), Shape.Rectangle((-2, -2), (2, 0)).Hole());
        Expect.Near([PI / 2 - 4 / PI, 0, 8 / (5 * PI)], [section.TorsionConstant, .. Parts(section.ShearCenter)], 1e-9);
    }

    [Fact]
    public void A_triangle_is_integrated_right_into_its_corners()
    {
        var section = Solved(Shape.Polygon((0, 0), (1, 0), (0.5, Sqrt(3) / 2)).Material());
        Expect.Near(1, section.Area / (Sqrt(3) / 4), 5e-15);
        Expect.Near(1, section.WarpingConstant / (Sqrt(3) / 40320), 1e-9);
    }

    [Fact]
    public void A_crack_weakens_a_shaft_and_has_no_finite_stress()
    {
        var section = Section
            .Of(Problem.Of(Shape.Circle((0, 0), 1).Value(0), Shape.Polyline((0, 0), (1, 0)).Value(0)))
            .Ok();
        Expect.Near([PI - 64 / (9 * PI)], [section.TorsionConstant], 1e-8);
        Assert.Equal(new Peak((0, 0), null), section.PeakShear);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(300)]
    public void A_thin_plate_loses_no_digits(double width)
    {
        var (along, across) = (Point.Polar(width, 0.4), Point.Polar(1, 0.4 + PI / 2));
        var section = Solved(Shape.Polygon((0, 0), along, along + across, across).Material());
        var (torsion, warping) = Rectangle(width);
        Expect.Near([torsion], [section.TorsionConstant], 1e-9);
        Expect.Near([warping], [section.WarpingConstant], 1e-9);
        Expect.Near(Parts((along + across) / 2), Parts(section.ShearCenter), 1e-9);
    }

    [Fact]
    public void Nested_outlines_are_holes_and_islands()
    {
        var rings = Problem.Of(Enumerable.Range(1, 3).Select(radius => Shape.Circle((5, 5), radius).Flux(1)));
        var section = Section.Of(rings).Ok();
        Assert.True(section.Converged, section.Reason);
        Expect.Near(
            [6 * PI, PI / 2 * (81 - 16 + 1), 0],
            [section.Area, section.TorsionConstant, section.WarpingConstant],
            1e-8
        );
    }

    [Fact]
    public void Separate_parts_twist_about_the_centre_of_their_stiffness()
    {
        var section = Solved(Shape.Circle((0, 0), 2).Material(), Shape.Circle((17, 0), 1).Material());
        Expect.Near([17 * PI / 2, 1, 0], [section.TorsionConstant, .. Parts(section.ShearCenter)], 1e-9);
        Expect.Near([PI / 4 * (16 + 256)], [section.WarpingConstant], 1e-9);
    }

    [Fact]
    public void A_channel_of_five_blocks_is_one_part()
    {
        var section = Solved(
            Shape.Rectangle((0, 0), (8, 100)).Material().Named("web"),
            Shape.Rectangle((8, 0), (30, 8)).Material(),
            Shape.Rectangle((20, 0), (50, 8)).Material(),
            Shape.Rectangle((8, 92), (30, 100)).Material(),
            Shape.Rectangle((30, 92), (50, 100)).Material(2)
        );
        Expect.Near([31136.01007042149], [section.TorsionConstant], 1e-7);
        Expect.Near([497572357.92213076], [section.WarpingConstant], 1e-7);
        Expect.Near([-12.730432546549464, 50], Parts(section.ShearCenter), 1e-7);
        Assert.Contains("several materials", Assert.Single(section.Warnings));
    }

    /// <summary>The warping function solved for directly: ∂ω/∂n = y n_x - x n_y, and J = ∫ r² - ∮ ω ∂ω/∂n.</summary>
    [Property(MaxTest = 5)]
    public Property The_warping_function_gives_Prandtls_torsion_constant() =>
        Prop.ForAll(Any.Between(0.1, 1), Any.Between(0.05, 0.4), (slant, wall) =>
        {
            Point[] outer = [(0, 0), (4, 0), (3 + slant, 2), (2, 1.5), (0, 2)];
            Point[] hole = [(wall, wall), (wall, 1), (2, 1 - wall), (3, wall)];
            var section = Solved(Shape.Polygon(outer).Material(), Shape.Polygon(hole).Hole());
            var (center, moments) = (section.Centroid, section.SecondMoments);
            var warping = (
                Problem.Of([.. Twisted(outer, center), .. Twisted(hole, center)]) with
                {
                    Tolerance = 1e-10,
                }
            ).Solved();
            var work = BoundaryIntegral.Of(warping.Solution, "rim", p => p.Value * p.Flux).Ok().Value;
            Expect.Near([moments.Xx + moments.Yy - work], [section.TorsionConstant], 1e-8);

            // By Green's identity ∫ ω x = ∮ (ω x² n_x / 2 - x³ ∂ω/∂n / 6), and warping about the shear centre cancels that.
            var pole = section.ShearCenter - center;
            Expect.Near(Moment((1, 0)), pole.Y * moments.Yy - pole.X * moments.Xy, 1e-7);
            Expect.Near(Moment((0, 1)), pole.Y * moments.Xy - pole.X * moments.Xx, 1e-7);

            double Moment(Point axis) =>
                BoundaryIntegral
                    .Of(warping.Solution, "rim", p =>
                        axis.Dot(p.At - center) is var x
                            ? x * x * (p.Value * axis.Dot(p.Normal) / 2 - x * p.Flux / 6)
                            : 0
                    )
                    .Ok()
                    .Value;
        });

    [Fact]
    public void What_is_no_bar_is_refused()
    {
        var square = Problem.Of(Shape.Rectangle((1, 0), (2, 1)).Value(0));
        Assert.Equal([FaultKind.Unsupported], Section.Of(square with { IsAxisymmetric = true }).Kinds());
        Assert.Equal([FaultKind.Unsupported], Section.Of(square with { Regions = [Region.Unbounded()] }).Kinds());
        Assert.Equal([FaultKind.Unsupported], Section.Of(Shape.Layer(0, 1).Material()).Kinds());
        Assert.Equal(
            [FaultKind.OpenOutline],
            Section.Of(Problem.Of(Shape.Polyline((0, 0), (1, 0), (1, 1)).Value(0))).Kinds()
        );
        Assert.True(Section.Of(Shape.Circle((0, 0), 1).Hole()).IsFail);
        Assert.True(Section.Of(Problem.Of()).IsFail);
    }

    /// <summary>
    /// A rectangle of unit thickness, by Fourier series: ω = x y - Σ c sinh(k x) / cosh(k w/2) sin(k y), with k an odd
    /// multiple of π and c = ±8/k³.
    /// </summary>
    private static (double Torsion, double Warping) Rectangle(double width)
    {
        var (torsion, warping, half) = (width / 3, Pow(width, 3) / 144, width / 2);
        for (var k = 2001 * PI; k > 0; k -= Tau)
        {
            var tanh = Tanh(k * half);
            torsion -= 64 * tanh / Pow(k, 5);
            warping += (32 * (tanh / k - half * (1 - tanh * tanh)) - 64 * (half - tanh / k)) / Pow(k, 6);
        }
        return (torsion, warping);
    }

    /// <summary>The sides of a polygon with the material on its left, under the warping function's flux about a pole.</summary>
    private static IEnumerable<Boundary> Twisted(Point[] corners, Point pole) =>
        corners.Select(
            (from, i) =>
            {
                var to = corners[(i + 1) % corners.Length];
                var tangent = (to - from) / (to - from).Length;
                return Shape.Polyline(from, to).Flux((x, y) => tangent.Dot(new Point(x, y) - pole)).Named("rim");
            }
        );

    private static Section Solved(params Solid[] solids)
    {
        var section = Section.Of(Problem.Of() with { Solids = [.. solids], Tolerance = 1e-9 }).Ok();
        Assert.True(section.Converged, section.Reason);
        return section;
    }

    private static double[] Parts(Point vector) => [vector.X, vector.Y];
}
