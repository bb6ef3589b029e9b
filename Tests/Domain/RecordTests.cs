using LanguageExt;

namespace HybridBem.Tests;

public class RecordTests
{
    private static Problem Board(double width) =>
        Problem.Of(
            Outside.Material(),
            Shape.Below(0).Value(0).Named("ground"),
            Shape.Layer(0, 0.2).Material(4.3, lossTangent: 0.02),
            Shape.Rounded((0, 0.2), (width, 0.2), (0, 0.3, 0.01)).Value("x").Named("trace")
        ) with
        {
            Terminals = ["trace"],
        };

    [Fact]
    public void A_board_in_C_sharp_is_the_one_in_a_file()
    {
        const string Text = """
            {"parameters": {"w": 0.25, "h": 0.2},
             "solids": [
               {"name": "ground", "layer": ["-inf", 0], "value": 0},
               {"layer": [0, "h"], "conductivity": 4.3, "lossTangent": 0.02},
               {"name": "trace", "polygon": [[0, "h"], ["2*W", "h"], [0, 0.3, 0.01]], "value": "x"}],
             "outside": {"conductivity": 1}, "terminals": ["trace"]}
            """;
        var read = ProblemJson.Parse(Text).Ok() with { Parameters = [] };
        Assert.Equal(Board(0.5), read);
        Assert.Equal(Board(0.5).GetHashCode(), read.GetHashCode());
        Assert.NotEqual(Board(0.4), read);
    }

    [Fact]
    public void A_problem_prints_what_it_states_and_no_more()
    {
        var text = Board(0.5).ToString();
        Assert.StartsWith("Problem { Solids = [Solid { Name = ground, Shape = RectangleShape", text);
        Assert.Contains("Corners = [(0, 0.2), (0.5, 0.2), (0, 0.3, 0.01)]", text);
        Assert.EndsWith("Terminals = [trace] }", text);
        Assert.DoesNotContain("System.", text);
    }

    [Fact]
    public void A_large_problem_prints_briefly()
    {
        var outline = Shape.Polygon(Enumerable.Range(0, 1000).Select(i => new Point(i, i % 7)));
        var problem = Problem.Of(Enumerable.Repeat(outline.Value("x" + new string(' ', 5000)), 1000));
        Assert.InRange(problem.ToString().Length, 100, 2500);
    }

    [Theory]
    [InlineData("1", FaultKind.OpenOutline)]
    [InlineData("2x", FaultKind.Formula, FaultKind.OpenOutline)]
    public void Faults_keep_their_kind_and_place_through_an_exception(string value, params FaultKind[] kinds)
    {
        var result = Geometry.Of(Problem.Of(Shape.Polyline((0, 0), (1, 0), (1, 1), (0, 0.1)).Value(value)));
        var faults = Fault.In(Assert.ThrowsAny<Exception>(() => result.ThrowIfFail()));
        Assert.Equal(kinds, faults.Select(fault => fault.Kind));
        Assert.Equal(ProblemFiles.FaultsOf(result).Select(fault => fault.At), faults.Select(fault => fault.At));
    }
}
