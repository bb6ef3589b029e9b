using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class ProblemWritingTests
{
    private static readonly Shape Disc = Shape.Circle((0, 0), 1);

    [Property(MaxTest = 500)]
    public Property A_problem_reads_back_equal_in_any_locale() => Prop.ForAll(AnyProblem.Arbitrary, problem =>
        {
            var text = Success(ProblemJson.Write(problem));
            Assert.Equal(text, Abroad(() => Success(ProblemJson.Write(problem))));
            Assert.Equal(problem, Success(ProblemJson.Parse(text)));
            Assert.Equal(problem, Abroad(() => Success(ProblemJson.Parse(text))));
        });

    [Theory]
    [MemberData(nameof(Examples), MemberType = typeof(ProblemFiles))]
    public void An_example_reads_back_equal(string name)
    {
        var problem = Success(ProblemJson.Parse(Example(name)));
        Assert.True(problem.Boundaries.Length + problem.Solids.Length > 0);
        Assert.Equal(problem, Success(ProblemJson.Parse(Success(ProblemJson.Write(problem)))));
    }

    [Theory]
    [InlineData("motz-paper.json")]
    [InlineData("convection-plate.json")]
    public void The_layout_is_that_of_the_examples(string name) =>
        Assert.Equal(
            Example(name).TrimEnd(),
            Success(ProblemJson.Parse(Example(name)).Bind(ProblemJson.Write)).TrimEnd()
        );

    [Fact]
    public void Formulas_and_names_stay_legible() =>
        Assert.Contains(
            """{"name": "90° <é>", "circle": {"center": [0, 0], "radius": 1}, "value": "x + y"}""",
            Success(ProblemJson.Write(Problem.Of(Disc.Value("x + y").Named("90° <é>"))))
        );

    [Fact]
    public void All_that_a_file_cannot_hold_is_reported_together()
    {
        var problem = Problem.Of(
            Disc.Value(1),
            Disc.Value((x, y) => x * y).Named("rim"),
            Disc.Flux("2x"),
            Disc.Value(0).Named("\ud800")
        ) with
        {
            Probes = [(double.NaN, double.NaN)],
        };
        Assert.Collection(
            FaultsOf(ProblemJson.Write(problem)).Select(fault => $"{fault.Kind} {fault.Message}"),
            fault => Assert.Matches("""^Unsupported .*boundary 2 \("rim"\).*C# function""", fault),
            fault => Assert.Matches("^Formula .*boundary 3.*operator", fault),
            fault => Assert.Matches("^InvalidValue .*boundary 4.*surrogate", fault),
            fault => Assert.Matches("^InvalidValue .*probes.*finite", fault)
        );
    }
}
