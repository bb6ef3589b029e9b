using static HybridBem.Tests.FemmTests;
using static HybridBem.Tests.Imported;

namespace HybridBem.Tests;

public class KelvinTests
{
    /// <summary>A wire at the height 2 over a ground plane, with a half disc for all beyond the radius 5.</summary>
    internal static FemmSample WireOverGround(double imageRadius = 1, string image = "ex=1 ey=1") =>
        new FemmSample("fee")
            .Material("air", "")
            .Material("far", image)
            .Boundary("ground", 0)
            .Boundary("seam", 3)
            .Conductor("wire", 1, "Vc=1")
            .Circle((0, 2), 1, conductor: 1)
            .Line((-5, 0), (5, 0), 1)
            .Arc((5, 0), (-5, 0), 180, 2)
            .Line((20 - imageRadius, 7), (20 + imageRadius, 7), 1)
            .Arc((20 - imageRadius, 7), (20 + imageRadius, 7), 180, 2)
            .Hole((0, 2))
            .Label((3, 1))
            .Label((20, 6.5), 2);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(9)]
    public void A_ground_plane_that_crosses_the_seam_is_endless(double imageRadius)
    {
        var read = WireOverGround(imageRadius).Read();
        Agrees(Math.Tau * Epsilon / Math.Acosh(2), read.SolvedAt().Flux["wire"]);
        Assert.Single(read.Ok().Regions);
        read.Warns("Kelvin image", "(20, 7)");
    }

    [Fact]
    public void The_centre_of_the_image_gives_the_potential_at_infinity()
    {
        var report = new FemmSample("fem")
            .Material("air", "")
            .Circuit("loop", 1, "TotalAmps_re=1e6")
            .Boundary("upper", 4)
            .Boundary("lower", 4)
            .PointProperty("far", "A_re=0.25")
            .Circle((-2, 0), 0.5)
            .Circle((2, 0), 1)
            .Circle((0, 0), 5, 1, lower: 2)
            .Circle((9, 0), 1, 1, lower: 2)
            .Mark((9, 0), 1)
            .Label((-2, 0), circuit: 1)
            .Label((2, 0), circuit: 1, turns: -1)
            .Label((0, 0))
            .Label((9, 0))
            .Read()
            .SolvedAt((8, 0));
        Agrees(0.25 + 0.2 * Math.Log(6.0 / 10), report.Probes[0].Value);
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(3, 1, -2)]
    [InlineData(0, 2, 1 / (0.8 + 0.2 / 2))]
    public void A_sphere_has_its_capacitance_to_the_centre_of_the_image(double remote, double far, double exact) =>
        Agrees(
            4 * Math.PI * Epsilon * exact,
            Sphere(far).PointProperty("far", $"Vp={remote}").Mark((0, 9), 1).Read().SolvedAt().Flux["ball"]
        );

    [Fact]
    public void With_a_free_centre_no_flux_leaves() => Agrees(1, Sphere(1).Read().SolvedAt((3, 0)).Probes[0].Value);

    [Fact]
    public void An_image_may_share_its_ground_plane_with_the_model()
    {
        var read = new FemmSample("fee", "ProblemType=axisymmetric extZo=0 extRo=5 extRi=5")
            .Material("air", "")
            .Boundary("ground", 0)
            .Boundary("seam", 3)
            .Conductor("ball", 1, "Vc=1")
            .Arc((0, 1), (0, 3), 180, conductor: 1)
            .Line((0, 3), (0, 5))
            .Line((0, 1), (0, -5))
            .Line((0, 0), (5, 0), 1)
            .Arc((0, -5), (5, 0), 90, 2)
            .Arc((5, 0), (0, 5), 90, 2)
            .Label((2, -2), flags: 1)
            .Label((2, 2))
            .Read();
        var angle = Math.Acosh(2);
        var images = Enumerable.Range(1, 30).Sum(n => Math.Sinh(angle) / Math.Sinh(n * angle));
        Agrees(4 * Math.PI * Epsilon * images, read.SolvedAt().Flux["ball"]);
    }

    [Fact]
    public void An_image_that_holds_anything_is_refused()
    {
        WireOverGround()
            .Circle((20.5, 6.7), 0.1, conductor: 1)
            .Hole((20.5, 6.7))
            .Read()
            .IsRefused("Kelvin image holds a side");
        WireOverGround(image: "qv=1").Read().IsRefused("Kelvin image holds a source");
        Sphere(1, flags: 0).Read().IsRefused("Kelvin image", "external");
    }

    internal static FemmSample Sphere(double far, int flags = 1) =>
        new FemmSample("fee", "ProblemType=axisymmetric extZo=9 extRo=2 extRi=5")
            .Material("air", "")
            .Material("far", $"ex={far} ey={far}")
            .Boundary("seam", 3)
            .Conductor("ball", 1, "Vc=1")
            .Arc((0, -1), (0, 1), 180, conductor: 1)
            .Line((0, 1), (0, 5))
            .Line((0, -1), (0, -5))
            .Arc((0, -5), (0, 5), 180, 1)
            .Arc((0, 7), (0, 11), 180, 1)
            .Line((0, 7), (0, 11))
            .Label((3, 0))
            .Label((1, 9), 2, flags);
}
