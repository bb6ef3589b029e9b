using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

/// <summary>The files in Version1 are frozen: every later release must read them as these problems.</summary>
public class Version1Tests
{
    private static readonly Problem Motz = Problem.Of(
        Shape.Polyline((0, 0), (1, 0)).Flux(0),
        Shape.Polyline((1, 0), (1, 1)).Value(500).Named("drive"),
        Shape.Polyline((1, 1), (-1, 1), (-1, 0)).Flux(0),
        Shape.Polyline((-1, 0), (0, 0)).Value(0).Named("ground")
    );

    private static readonly Dictionary<string, Problem> Meanings = new()
    {
        ["polylines.json"] = Motz with { Title = "Motz problem", Probes = [(0.5, 0.5), (0, 1)], Tolerance = 1e-6 },
        ["formulas.json"] = Problem.Of(
            Shape.Polyline((1, 1), (2, 1)).Value("-x^2 + y**2"),
            Shape.Polyline((2, 1), (2, 2)).Flux("sin(pi*y) * cos(x) + tan(y/4) - exp(-y)"),
            Shape.Polyline((2, 2), (1, 2)).Flux("log(hypot(x, y)) + atan2(y, x) / sqrt(abs(-x))"),
            Shape.Polyline((1, 2), (1, 1)).Robin(2, "sinh(y) - cosh(x) + tanh(.5e0*y)")
        ),
        ["arcs.json"] = Problem.Of(
            Shape.Arc((0, 1), (1, 0), -90).Value(0).Named("inner"),
            Shape.Arc((2, 0), (0, 2), 90).Value(1).Named("outer"),
            Shape.Polyline((1, 0), (2, 0)).Flux(0),
            Shape.Polyline((0, 1), (0, 2)).Flux(0)
        ),
        ["floating.json"] = Problem.Of(
            Shape.Circle((0, 0), 4).Value(0).Named("shield"),
            Shape.Circle((-2, 0), 0.5).Floating("pair", 3),
            Shape.Circle((1, 0.5), 1).Floating("pair", 3)
        ),
        ["materials.json"] = Problem.Of(
            Shape.Circle((0, 0), 2).Robin(7.5, 20).Named("skin"),
            Shape.Circle((0, 0), 1).Interface()
        ) with
        {
            Regions = [new((0, 0), Conductivity: 5, Source: 3, "core"), new((1.5, 0), Conductivity: 1, Source: 0)],
        },
        ["unbounded.json"] = Problem.Of(
            Shape.Strip((-1.5, 0), 1).Value(0).Named("left"),
            Shape.Strip((1.5, 0), 1).Value(1).Named("right")
        ) with
        {
            Regions = [Region.Unbounded(2, "air")],
            Terminals = ["right", "left"],
        },
        ["mesh-patches.json"] = Motz with
        {
            Mesh = new(ElementKind.Constant, 0.1) { Patches = [new((0, 0), 0.25, Terms: 3, Elements: 20)] },
        },
        ["mesh-counts.json"] = Problem.Of(Shape.Rectangle((0, 0), (2, 1)).Value("x*y")) with
        {
            Mesh = new(ElementKind.Linear) { Counts = [8, 4, 6, 5], CornerFlux = CornerFlux.Shared },
        },
        ["forgiven.json"] = Problem.Of(Shape.Rectangle((0, 0), (1, 1)).Value(-0.5)) with
        {
            Regions = [new((0.5, 0.5))],
            Mesh = new(ElementKind.Linear, 0.25) { Counts = [4, 4, 4, 4], CornerFlux = CornerFlux.Shared },
        },
    };

    public static TheoryData<string> Files => NamesIn("Tests", "Formats", "Version1");

    [Theory]
    [MemberData(nameof(Files))]
    public void A_version_1_file_keeps_its_meaning(string name)
    {
        var bytes = File.ReadAllBytes(Repository.PathOf("Tests", "Formats", "Version1", name));
        Assert.Equal(Meanings[name], Success(ProblemJson.Read(bytes)));
        Assert.Equal(Meanings[name], Abroad(() => Success(ProblemJson.Read(bytes))));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_version_1_file_stays_valid(string name) =>
        Assert.NotEmpty(Success(Geometry.Of(Meanings[name])).Edges);

    [Fact]
    public void No_version_1_file_is_gone() =>
        Assert.All(Meanings.Keys, name =>
            Assert.True(File.Exists(Repository.PathOf("Tests", "Formats", "Version1", name)))
        );
}
