using static HybridBem.Tests.Imported;

namespace HybridBem.Tests;

public class FemmTests
{
    internal const double Epsilon = 8.85418781762e-12,
        Mu = 4e-7 * Math.PI;

    [Fact]
    public void A_coated_coax_has_the_charge_of_two_capacitors_in_series()
    {
        var read = Read("COAX.FEE", Example("coax.fee"));
        var flux = read.SolvedAt().Flux;
        Agrees(Math.Tau * Epsilon / (Math.Log(2) / 2.1 + Math.Log(2)), flux["core"]);
        Agrees(-flux["core"], flux["shield"]);
        Assert.Equal(new Units("V", "C", "F", "mm"), read.Ok().Units);
        Assert.Empty(read.Ok().Warnings);
        Assert.Equal(read.Ok(), Read("coax.res", Example("coax.fee") + "[Solution]\n1\n0 0 0 0\n").Ok());
    }

    [Theory]
    [InlineData("inches", 0.0254)]
    [InlineData("millimeters", 1e-3)]
    [InlineData("centimeters", 1e-2)]
    [InlineData("meters", 1)]
    [InlineData("mils", 25.4e-6)]
    [InlineData("microns", 1e-6)]
    public void Properties_are_SI_whatever_the_unit(string unit, double metres)
    {
        // A slab 2 thick, heated inside and through its left face, and cooled on its right.
        var report = new FemmSample("feh", $"LengthUnits={unit} Depth=7")
            .Material("slab", "Kx=3 Ky=3 qv=5000")
            .Boundary("heater", 1, "qs=-40")
            .Boundary("air", 2, "h=8 Tinf=0")
            .Box(2, 1, left: 1, right: 2)
            .Label((1, 0.5))
            .Read()
            .SolvedAt((0, 0.5));
        var (thickness, area) = (2 * metres, 7 * metres * metres);
        var leaving = 40 + 5000 * thickness;
        Agrees(-leaving * area, report.Flux["air"]);
        Agrees(40 * area, report.Flux["heater"]);
        Agrees(leaving / 8 + (40 * thickness + 2500 * thickness * thickness) / 3, report.Probes[0].Value);
    }

    [Fact]
    public void A_floating_conductor_takes_its_total_for_the_whole_depth()
    {
        var report = new FemmSample("fec", "LengthUnits=millimeters Depth=4")
            .Material("bar", "ox=50 oy=2")
            .Conductor("feed", 0, "vcr=99 qcr=3")
            .Conductor("ground", 1, "vcr=1 qcr=99")
            .Conductor("unused", 0, "qcr=1")
            .Line((0, 0), (10, 0))
            .Line((10, 0), (10, 2), conductor: 1)
            .Line((10, 2), (0, 2))
            .Line((0, 2), (0, 0), conductor: 2)
            .Mark((10, 0), 0, conductor: 1)
            .Label((5, 1))
            .Read()
            .SolvedAt();
        Agrees(1 + 3 * 10e-3 / (50 * 2e-3 * 4e-3), Assert.Single(report.Floating).Value);
        Agrees(-3, report.Flux["ground"]);
    }

    [Theory]
    [InlineData("fee", "ex=1 ey=1", 1, "c0=8.85418781762e-12 c1=-5.312512690572e-11", 3)]
    [InlineData("fee", "ex=1 ey=1", 2, "qs=8.85418781762e-12 Vs=7", 1)]
    [InlineData("fec", "ox=2 oy=2", 1, "c0r=2 c1r=-12", 3)]
    [InlineData("fec", "ox=2 oy=2", 2, "qsr=8", 4)]
    [InlineData("feh", "Kx=9 Ky=9 TKPoints=1", 1, "qs=8", -4)]
    [InlineData("fem", "Mu_x=5 Mu_y=2", 2, "c0=0 c1=-1e6", 2e6 * Mu)]
    [InlineData("fem", "Mu_x=9 Mu_y=9 LamFill=0.5", 2, "c1=-1e6", 5e6 * Mu)]
    [InlineData("fem", "Mu_x=9 LamType=1 LamFill=0.5", 2, "c1=-1e6", 1.8e6 * Mu)]
    [InlineData("fem", "Mu_y=9 LamType=2 LamFill=0.5", 2, "c1=-1e6", 5e6 * Mu)]
    [InlineData("fem", "Mu_x=9 Mu_y=9 LamType=3", 2, "c1=-1e6", 1e6 * Mu)]
    public void Each_condition_has_its_sign(string physics, string material, int type, string keys, double exact) =>
        Agrees(
            exact,
            new FemmSample(physics)
                .Material("slab", material, physics == "feh" ? ["300 2"] : [])
                .Boundary("zero", 0)
                .Boundary("end", type, keys)
                .Box(1, 1, left: 1, right: 2)
                .Label((0.5, 0.5))
                .Read()
                .SolvedAt((1, 0.5))
                .Probes[0]
                .Value
        );

    [Theory]
    [InlineData("fec", "ox=1 oy=1", 2, "qsr=4", 2)]
    [InlineData("fec", "ox=1 oy=1", 1, "c1r=-4", 4)]
    [InlineData("feh", "Kx=1 Ky=1", 1, "qs=-4", 4)]
    public void Between_two_faces_type_2_acts_once_and_the_others_twice(
        string physics,
        string material,
        int type,
        string keys,
        double exact
    ) => Agrees(exact, Divided(physics, material, type, keys).Read().SolvedAt((1, 0.5)).Probes[0].Value);

    [Theory]
    [InlineData("cartesian", "A_0=2 A_1=4 A_2=-6 Phi=60", 1 + 2 * 1.2 - 3 * 1.6)]
    [InlineData("polar", "A_0=1 A_1=3", 7)]
    public void A_given_potential_may_vary(string coordinates, string keys, double exact) =>
        Agrees(
            exact,
            new FemmSample("fem", $"LengthUnits=inches Coordinates={coordinates}")
                .Material("air", "")
                .Boundary("rim", 0, keys)
                .Circle((0, 0), 2, 1)
                .Label((0, 0))
                .Read()
                .SolvedAt((1.2, 1.6))
                .Probes[0]
                .Value
        );

    [Theory]
    [InlineData(1, "Sigma=1 J_re=5", "Sigma=9", 60, -20)]
    [InlineData(0, "Sigma=6", "Sigma=2", 10, 10)]
    [InlineData(0, "", "", 5, 15)]
    [InlineData(0, "J_re=4", "", 5 + 3 * Math.PI, 15 - 3 * Math.PI)]
    public void A_circuit_spreads_its_current(int type, string core, string sleeve, double inCore, double inSleeve)
    {
        var report = new FemmSample("fem", "LengthUnits=millimeters")
            .Material("core", core)
            .Material("sleeve", sleeve)
            .Circuit("coil", type, "TotalAmps_re=20")
            .Boundary("rim", 0)
            .Circle((0, 0), 1)
            .Circle((0, 0), 2, 1)
            .Label((0, 0), 1, circuit: 1, turns: 3)
            .Label((0, 1.5), 2, circuit: 1, turns: -1)
            .Read()
            .SolvedAt((0, 0));

        // Ampère's law, integrated from the rim to the centre.
        var exact = inCore * (0.5 + Math.Log(2)) + inSleeve * (1.5 - Math.Log(2)) / 3;
        Agrees(Mu / Math.Tau * exact, report.Probes[0].Value);
    }

    [Fact]
    public void About_the_axis_totals_are_for_the_whole_turn()
    {
        var report = new FemmSample("feh", "ProblemType=axisymmetric LengthUnits=centimeters Depth=77")
            .Material("ball", "Kx=2 Ky=2 qv=3e4")
            .Boundary("air", 2, "h=10 Tinf=300")
            .Arc((-9e-15, -5), (0, 5), 180.00000000000003, 1)
            .Line((0, 5), (-9e-15, -5))
            .Label((1, 0))
            .Read()
            .SolvedAt((0, 0));
        Agrees(-3e4 * 4 * Math.PI / 3 * Math.Pow(0.05, 3), report.Flux["air"]);
        Agrees(300 + 3e4 * 0.05 / 30 + 3e4 * 0.05 * 0.05 / 12, report.Probes[0].Value);
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(4, true)]
    [InlineData(5, true)]
    public void Periodic_sides_are_glued_whichever_way_they_run(int type, bool isReversed)
    {
        // A quarter disc on whose rim u is sin 2θ, which a quarter turn negates; or half of one, where it comes back.
        var (degrees, end) = type == 4 ? (180, new Point(-1, 0)) : (90, new Point(0, 1));
        var sample = new FemmSample("fem")
            .Material("air", "")
            .Boundary("rim", 0, "A_1=1")
            .Boundary("seam", type)
            .Arc((1, 0), end, degrees, 1)
            .Line((0, 0), (1, 0), 2)
            .Line(isReversed ? end : (0, 0), isReversed ? (0, 0) : end, 2)
            .Label((0.3, 0.3));
        var problem = sample.Read().Ok();
        problem = problem with
        {
            Boundaries = [.. problem.Boundaries.Select(b => b.Name == "rim" ? b.Shape.Value("2 * x * y") : b)],
        };
        Agrees(0.3, LanguageExt.Fin<Problem>.Succ(problem).SolvedAt((0.3, 0.5)).Probes[0].Value);
    }

    [Fact]
    public void A_fixed_point_is_a_datum_only_where_nothing_else_fixes_u()
    {
        FemmSample Plate(int right) =>
            new FemmSample("feh")
                .Material("plate", "Kx=2 Ky=2")
                .Boundary("in", 1, "qs=-6")
                .Boundary("out", 1, "qs=6")
                .Boundary("cold", 0, "Tset=10")
                .PointProperty("pin", "Tp=300")
                .Box(1, 1, left: 1, right: right)
                .Mark((0, 0), 1)
                .Label((0.5, 0.5));
        Agrees(297, Plate(2).Read().SolvedAt((1, 0.5)).Probes[0].Value);
        Plate(3).Read().Warns("skipped the fixed value", "(0, 0)");
        Assert.Null(Plate(3).Read().Ok().Datum);
        Plate(2).PointProperty("other", "Tp=5").Mark((1, 1), 2).Read().IsRefused("only fixed points");
    }

    [Fact]
    public void Labels_pick_faces_as_in_FEMM()
    {
        var read = new FemmSample("feh")
            .Material("first", "Kx=1 Ky=1")
            .Material("later", "Kx=2 Ky=2")
            .Material("default", "Kx=3 Ky=3")
            .Material("unused", "TKPoints=2", "0 1", "100 2")
            .Boundary("rim", 0)
            .Circle((0, 0), 1)
            .Circle((0, 0), 2)
            .Circle((0, 0), 3, 1)
            .Line((0, 1.2), (0, 1.8))
            .Hole((0, 0))
            .Label((2.5, 0), 1)
            .Label((0, 2.5), 2)
            .Label((9, 9), 3, flags: 2)
            .Label((8, 8), 4)
            .Read();
        Assert.Equal(["default", "later"], Geometry.Of(read.Ok()).Ok().Faces.Select(face => face.Name).Order());
        read.Warns("(2.5, 0)", "same face");
        read.Warns("(8, 8)", "outside");
        read.Warns("parts nothing");
    }

    [Fact]
    public void Properties_of_one_name_stay_apart()
    {
        var read = new FemmSample("fee")
            .Material("air", "")
            .Boundary("1", 0, "Vs=5")
            .Conductor("1", 0, "qc=0")
            .Circle((0, 0), 2, boundary: 1)
            .Circle((0, 0), 1, conductor: 1)
            .Label((0, 0), flags: 2)
            .Read();
        Agrees(5, read.SolvedAt().Floating["1"]);
        read.Warns("\"1 (2)\"");
    }

    [Theory]
    [InlineData("fem", "Frequency=50", "", 0, "line 5", "frequency")]
    [InlineData("feh", "dT=1", "Kx=1 Ky=1", 0, "line 5", "time")]
    [InlineData("fem", "PrevSoln=\"a.ans\"", "", 0, "line 5", "previous")]
    [InlineData("fem", "ProblemType=axisymmetric", "", 0, "line 5", "axisymmetric")]
    [InlineData("fem", "", "BHPoints=9", 0, "line 7", "nonlinear")]
    [InlineData("feh", "", "TKPoints=2", 0, "line 7", "nonlinear")]
    [InlineData("fem", "", "H_c=9e5", 0, "line 7", "magnet")]
    [InlineData("fec", "", "ox=0", 0, "line 5", "conductivity")]
    [InlineData("feh", "", "Kx=1 Ky=1", 3, "line 12", "radiation")]
    [InlineData("fem", "", "", 1, "line 10", "skin depth")]
    [InlineData("fem", "", "", 3, "line 10", "dual image")]
    [InlineData("fem", "", "", 7, "line 10", "air gap")]
    [InlineData("fee", "", "", 9, "line 10", "unknown type")]
    [InlineData("fee", "", "", 3, "line 21", "more than two")]
    [InlineData("fee", "", "ex=2,5", 0, "line 7", "decimal point")]
    [InlineData("fee", "LengthUnits=cubits", "", 0, "line 5", "cubits")]
    [InlineData("fee", "Depth=0", "", 0, "line 5", "depth")]
    public void What_is_not_solved_is_refused_by_name_and_line(
        string physics,
        string settings,
        string material,
        int type,
        string line,
        string word
    ) =>
        new FemmSample(physics, settings)
            .Material("m", material)
            .Boundary("b", type)
            .Box(1, 1, 1, 1, 1, 1)
            .Label((0.5, 0.5))
            .Read()
            .IsRefused(line + ":", word);

    [Fact]
    public void A_faulty_model_is_refused()
    {
        FemmSample Box(string settings = "") =>
            new FemmSample("fee", settings).Material("air", "").Boundary("b", 0).Box(1, 1, left: 1);
        Box().Read().IsRefused("no block labels");
        Box().Label((0.5, 0.5), 0).Read().IsRefused("no material");
        Box().Label((0.5, 0.5), 2).Read().IsRefused("material 2", "out of range");
        Box().Label((0.5, 0.5)).Circle((5, 5), 1).Read().IsRefused("face round", "no material");
        Box().Label((0.5, 0.1)).Line((-1, 0.5), (2, 0.5)).Read().IsRefused("the side on line", "crosses");
        Box().Label((0.5, 0.5)).PointProperty("p", "qp=1").Mark((1, 1), 1).Read().IsRefused("point source");
        Box("ProblemType=axisymmetric").Label((0.5, 0.5)).Mark((-1, 0), 0).Read().IsRefused("left of the axis");
        Divided("feh", "Kx=1 Ky=1", 2, "h=1").Read().IsRefused("convection", "both sides");
        Read("empty.fem", "").IsRefused("empty");
    }

    private static FemmSample Divided(string physics, string material, int type, string keys) =>
        new FemmSample(physics)
            .Material("slab", material)
            .Boundary("zero", 0)
            .Boundary("foil", type, keys)
            .Box(2, 1, left: 1, right: 1)
            .Line((1, 0), (1, 1), 2)
            .Label((0.5, 0.5), flags: 2);
}
