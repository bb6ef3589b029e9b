using System.Globalization;
using System.Xml.Linq;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

/// <summary>Reads pictures back, as a viewer would paint them.</summary>
public class PictureTests
{
    /// <summary>
    /// Each pixel tried has the band of the exact u, but for those within half a pixel of a contour or a boundary.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    public void Bands_follow_a_field_that_jumps_across_a_crack(double degrees)
    {
        // u = sqrt(r) cos(θ/2) round an insulated crack along θ = 0.
        var mouth = Point.Polar(1, double.DegreesToRadians(degrees));
        double Exact(Point p) =>
            Math.Sqrt(p.Length) * Math.Cos((Math.Atan2(-mouth.Cross(p), -mouth.Dot(p)) + Math.PI) / 2);
        Boundary Half(Point from, Point to, int sign) =>
            Shape.Arc(from, to, 180).Value((x, y) => sign * Math.Sqrt(Math.Max(0, 1 + mouth.Dot((x, y))) / 2));
        var solution = Solved(
            Problem.Of(Shape.Polyline((0, 0), mouth).Flux(0), Half(mouth, -mouth, 1), Half(-mouth, mouth, -1))
        );
        var (view, bands) = (new View(Window.Around(solution.Geometry)), Bands(Pictures.Field(solution)));

        var beside =
            from k in Enumerable.Range(3, 96)
            from side in (double[])[-0.3, 0.3]
            select k / 100.0 * mouth + side / view.Scale * mouth.Right;
        var spiral = Enumerable.Range(1, 400).Select(k => Point.Polar(Math.Sqrt(k / 402.0), 2.4 * k));
        var clear = beside
            .Concat(spiral)
            .Where(p => Math.Abs(Math.IEEERemainder(Exact(p), 0.1)) > 0.25 / view.Scale / Math.Sqrt(p.Length))
            .ToList();

        Assert.Equal(20, bands.Count);
        Assert.InRange(clear.Count, 500, 600);
        Assert.All(clear, p => Assert.Equal(Math.Floor(10 * Exact(p)) + 10, BandAt(bands, view.ToPixels(p))));
    }

    [Fact]
    public void Colour_stops_at_a_round_hole_and_fills_an_unbounded_region()
    {
        var solution = Solved(Success(ProblemJson.Parse(Example("two-wires.json"))));
        var (view, svg) = (new View(Window.Around(solution.Geometry)), Pictures.Field(solution));
        var (bands, hot) = (Bands(svg), view.ToPixels((1.5, 0)));

        Assert.All(Enumerable.Range(0, 100), k =>
        {
            Assert.Equal(-1, BandAt(bands, hot + Point.Polar(0.5 * view.Scale - 0.2, k)));
            Assert.Equal(bands.Count - 1, BandAt(bands, hot + Point.Polar(0.5 * view.Scale + 0.2, k)));
        });
        Assert.NotEqual(-1, BandAt(bands, (0.5, 0.5)));
        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"A{view.Scale:0.##},{view.Scale:0.##} "), svg);
    }

    [Theory]
    [InlineData(-1e-9, 1e-9, true)]
    [InlineData(-1e6, 1e6, false)]
    [InlineData(5, 6, false)]
    public void Any_window_gives_a_picture_of_modest_numbers(double low, double high, bool showsRegion)
    {
        var (solution, window) = (Solved(Motz.Problem), Success(Window.Of((high, high), (low, low))));
        var field = Pictures.Field(solution, window);

        Assert.Equal(showsRegion, BandAt(Bands(field), (100, 100)) >= 0);
        Assert.All([field, Pictures.Mesh(solution.Mesh, window)], svg =>
            Assert.DoesNotMatch(@"NaN|Infinity|[ ,MLA]-?\d{5}", svg)
        );
    }

    [Fact]
    public void A_uniform_field_is_one_band() =>
        Assert.Single(Bands(Pictures.Field(Solved(Problem.Of(Shape.Rectangle((0, 0), (2, 1)).Value(7))))));

    [Fact]
    public void Users_text_stays_text_in_every_locale()
    {
        const string Hostile = "</text><script>&^{\0";
        var solution = Solved(
            Motz.Problem with
            {
                Title = Hostile,
                Boundaries = [.. Motz.Problem.Boundaries.Select(b => b.Named(Hostile))],
            }
        );
        string[] All() =>
            [Pictures.Field(solution), Pictures.Mesh(solution.Mesh), Success(Pictures.Boundary(solution, Hostile))];

        var pictures = Abroad(All);
        Assert.Equal(All(), pictures);
        Assert.All(pictures.Select(XDocument.Parse), svg =>
        {
            Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
            Assert.Contains(Hostile[..^1], svg.Root!.Value);
        });
    }

    [Fact]
    public void The_mesh_s_legend_has_what_the_problem_has()
    {
        var mesh = Solved(Success(ProblemJson.Parse(Example("checkerboard.json")))).Mesh;
        Assert.Equal(
            [
                "value given",
                "flux given",
                "interface",
                $"{mesh.Elements.Length} elements",
                $"{mesh.Patches.Length} patches",
                "k = 1",
                "k = 10",
            ],
            Part(Pictures.Mesh(mesh), "key").Elements().Select(entry => entry.Value)
        );
    }

    [Theory]
    [InlineData("microstrip.json", 0.5, 5)]
    [InlineData("board.json", 0.25, 1)]
    [InlineData("dam.json", 6, 30)]
    [InlineData("sessile-drop.json", 1, 4)]
    public void A_picture_frames_the_features_of_a_huge_or_endless_drawing(string file, double least, double most)
    {
        var solution = Solved(Success(ProblemJson.Parse(Example(file))));
        var window = Window.Focus(solution.Geometry);
        var ticks = XDocument
            .Parse(Pictures.Boundary(solution))
            .Descendants()
            .Where(element => !element.HasElements)
            .Select(element => double.TryParse(element.Value, CultureInfo.InvariantCulture, out var tick) ? tick : 0);

        Assert.InRange(window.High.X, least, most);
        Assert.InRange(-window.Low.X, 0, most);
        Assert.InRange(ticks.Max(), least, 1000);
        Assert.Superset(
            solution.Geometry.Faces.Select(face => face.Name).ToHashSet(),
            Part(Pictures.Drawing(solution.Geometry), "names")
                .Elements()
                .Select(text => (string?)text.Value)
                .ToHashSet()
        );
    }

    [Fact]
    public void A_picture_closes_in_on_a_wide_board_and_on_a_pair_far_from_its_box_but_not_on_a_lone_wire()
    {
        var board = Imported.Read("board.lst", Imported.Example("microstrip.lst")).Ok();
        var wire = Problem.Of(Shape.Circle((0, 0), 100).Value(0), Shape.Circle((-2, 0), 1).Value(1));
        var pair = wire with { Boundaries = wire.Boundaries.Add(Shape.Circle((2, 0), 1).Value(-1)) };

        Assert.InRange(Reach(board), 0.15, 1);
        Assert.InRange(Reach(pair), 3, 10);
        Assert.Equal(100, Reach(wire), 1e-9);

        static double Reach(Problem problem) => Window.Focus(Geometry.Of(problem).Ok()).High.X;
    }

    /// <summary>Round a coaxial core, lines at equal steps of flux are rays at equal angles.</summary>
    [Fact]
    public void Field_lines_part_the_flux_evenly()
    {
        var solution = Solved(Problem.Of(Shape.Circle((0, 0), 1).Value(1), Shape.Circle((0, 0), 3).Value(0)));
        var (view, path) = (
            new View(Window.Focus(solution.Geometry)),
            Part(Pictures.Flow(solution), "lines").Elements().Single()
        );
        var lines = Array.ConvertAll(Loops(path), line => Array.ConvertAll(line, view.ToPlane));
        var angles = lines.Select(line => line[0].Angle).Order().ToList();

        Assert.InRange(lines.Length, 8, 120);
        Assert.All(lines, line =>
        {
            Assert.Equal(0, line[0].Cross(line[^1]), 0.02);
            Assert.Equal(2, (line[0] - line[^1]).Length, 0.05);
        });
        Assert.All(angles.Zip(angles.Skip(1)), pair =>
            Assert.Equal(Math.Tau / lines.Length, pair.Item2 - pair.Item1, 0.02)
        );
    }

    /// <summary>The field of an elliptic rod in a unit field peaks at its ends, at 1 + a/b.</summary>
    [Fact]
    public void The_gradient_s_peak_is_marked()
    {
        var rod = Problem.Of(Outside.Material(gradient: (1, 0)), Shape.Ellipse((0, 0), 3, 1).Floating("rod"));
        Assert.Matches(@"peak, 4at \(-?3, 0\)", Part(Pictures.Gradient(Solved(rod)), "key").Value);
    }

    private static Solution Solved(Problem problem) => Success(Bem.Solve(problem with { Tolerance = 1e-5 })).Solution;

    private static XElement Part(string svg, string role) =>
        XDocument.Parse(svg).Descendants().Single(element => (string?)element.Attribute("class") == role);

    /// <summary>The loops of each filled path, from the lowest band up.</summary>
    private static List<Point[][]> Bands(string svg) =>
        [
            .. from path in Part(svg, "drawing").Elements()
            where path.Attribute("fill") is { Value: not "none" }
            select Loops(path),
        ];

    private static Point[][] Loops(XElement path) =>
        [.. path.Attribute("d")!.Value.Split('M')[1..].Select(loop => Array.ConvertAll(loop.Split(' '), Parsed))];

    private static Point Parsed(string pair) =>
        (
            double.Parse(pair.Split(',')[0], CultureInfo.InvariantCulture),
            double.Parse(pair.Split(',')[1], CultureInfo.InvariantCulture)
        );

    /// <summary>The last band painted on a pixel, by the rule of nonzero winding; -1 for none.</summary>
    private static int BandAt(List<Point[][]> bands, Point pixel) =>
        bands.FindLastIndex(loops =>
            Math.Abs(
                loops.Sum(loop =>
                    loop.Zip([.. loop[1..], loop[0]], (a, b) =>
                            Math.Atan2((a - pixel).Cross(b - pixel), (a - pixel).Dot(b - pixel))
                        )
                        .Sum()
                )
            ) > 1
        );
}
