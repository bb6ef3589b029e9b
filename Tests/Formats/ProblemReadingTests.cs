using System.Text;
using LanguageExt;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class ProblemReadingTests
{
    private const string Wire = """
        {"parameters": {"r": 2, "Twice": "2*r", "t": -3},
         "boundaries": [
           {"circle": {"center": [0, "twice"], "radius": "R"}, "value": "t^2*x"},
           {"curve": {"x": "r*t", "y": "t", "from": "t", "to": 0}, "flux": "r + 1"}]}
        """;

    [Fact]
    public void A_replaced_parameter_changes_all_that_uses_it()
    {
        var problem = Success(ProblemTemplate.Parse(Wire).Bind(template => template.With(new Parameter("R", 5))));
        Assert.Equal<Parameter>([new("r", 5), new("Twice", 10), new("t", -3)], problem.Parameters);
        Assert.Equal(Shape.Circle((0, 10), 5), problem.Boundaries[0].Shape);
        Assert.Equal(18, problem.Boundaries[0].Condition.Data.At((2, 0)));
        Assert.Equal(Shape.Curve("5*t", "t", -3, 0).Flux(6), problem.Boundaries[1]);
    }

    [Theory]
    [InlineData("\"r\": 2", "\"r\": \"twice/2\"", "\"twice\".*circular")]
    [InlineData("\"r\": 2", "\"r\": \"r\"", "\"r\".*circular")]
    [InlineData("\"twice\"]", "\"twcie\"]", "\"twcie\".*nearest parameter is \"twice\"")]
    [InlineData("\"t\": -3", "\"t\": -3, \"Pi\": 3", "\"Pi\" is reserved")]
    [InlineData("\"t\": -3", "\"t\": -3, \"R\": 3", "\"R\" is given twice")]
    [InlineData("\"t\": -3", "\"t\": -3, \"2a\": 3", "can't name a parameter")]
    [InlineData("\"2*r\"", "\"1/(r - 2)\"", "finite")]
    [InlineData("\"R\"}", "\"inf\"}", "only points, rectangle and layer")]
    [InlineData("\"R\"}", "\"x\"}", "Only boundary data")]
    public void A_mistake_is_named(string part, string mistake, string message) =>
        Assert.Matches(
            message,
            Assert.Single(FaultsOf(ProblemJson.Parse(Wire.Replace(part, mistake, StringComparison.Ordinal)))).Message
        );

    [Fact]
    public void Setting_an_unknown_parameter_names_the_nearest()
    {
        var fault = Assert.Single(
            FaultsOf(ProblemTemplate.Parse(Wire).Bind(template => template.With(new Parameter("twise", 1))))
        );
        Assert.Equal(FaultKind.UnknownName, fault.Kind);
        Assert.Matches("\"twise\".*\"Twice\"", fault.Message);
    }

    [Theory]
    [InlineData(" /* a: \"b\" */ :")]
    [InlineData("// why:\n /**/\n:")]
    public void A_comment_may_stand_before_a_colon(string colon)
    {
        var file = Wire.Replace(
            "{\"parameters\"",
            "/* \" */{\"title\": \"a\\\"//:\", \"parameters\"",
            StringComparison.Ordinal
        );
        Assert.Equal(
            Success(ProblemJson.Parse(Wire)) with
            {
                Title = "a\"//:",
            },
            Success(ProblemJson.Parse(file.Replace("\":", "\"" + colon, StringComparison.Ordinal)))
        );
    }

    [Fact]
    public void Only_a_section_may_leave_its_conditions_out()
    {
        var file = """{"boundaries": [{"rectangle": [[0, 0], [2, 1]]}]}"""u8;
        Assert.Contains("no condition", Assert.Single(FaultsOf(ProblemTemplate.Read(file))).Message);
        Assert.Single(Success(ProblemTemplate.ReadSection(file)).Problem.Boundaries);
    }

    [Fact]
    public void A_drawing_is_included_only_where_the_caller_allows_it_and_is_read_once()
    {
        const string Text =
            """{"parameters": {"v": 1}, "boundaries": [{"dxf": {"file": "parts\\disc.dxf"}, "value": "v"}]}""";
        const string Disc = "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n1\n20\n2\n40\n3\n0\nENDSEC\n0\nEOF\n";
        Assert.Equal([FaultKind.Unsupported], ProblemJson.Parse(Text).Kinds());
        var asked = new List<string>();
        var template = Success(ProblemTemplate.Read(Encoding.UTF8.GetBytes(Text), Open));
        Assert.Equal(
            Shape.Compound(Shape.Circle((1, 2), 3)).Value(7),
            Success(template.With(new Parameter("v", 7))).Boundaries[0]
        );
        Assert.Equal(["parts/disc.dxf"], asked);

        Fin<byte[]> Open(string path)
        {
            asked.Add(path);
            return Encoding.ASCII.GetBytes(Disc);
        }
    }
}
