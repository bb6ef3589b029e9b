using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Json.Schema;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("docs", "problem.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Theory]
    [MemberData(nameof(Examples), MemberType = typeof(ProblemFiles))]
    public void It_accepts_every_example(string name) => Assert.True(Accepts(Example(name)));

    [Property]
    public Property It_accepts_what_is_written() =>
        Prop.ForAll(AnyProblem.Arbitrary, problem => Accepts(WithoutExponents(Success(ProblemJson.Write(problem)))));

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2")]
    [InlineData("\"title\"", "\"titel\"")]
    [InlineData("\"name\"", "\"label\"")]
    [InlineData(", \"value\": 500", "")]
    [InlineData("\"value\": 500", "\"value\": 500, \"flux\": 0")]
    [InlineData("\"value\": 500", "\"value\": [500]")]
    [InlineData("\"value\": 500", "\"robin\": {\"h\": 1}")]
    [InlineData("\"points\": [[0, 0], [1, 0]], ", "")]
    [InlineData("\"points\": [[0, 0], [1, 0]]", "\"circle\": {\"center\": [0, 0], \"radius\": -1}")]
    [InlineData("[1, 1]", "[0,5, 1]")]
    [InlineData("\"linear\"", "\"cubic\"")]
    [InlineData("\"size\": 0.01, ", "")]
    [InlineData("\"terms\": 5", "\"terms\": 5.5")]
    [InlineData("\"version\": 1", "\"regions\": [{\"conductivity\": 2}]")]
    [InlineData("\"version\": 1", "\"regions\": [{\"at\": [0, 0.5], \"conductivity\": -1}]")]
    public void It_rejects_typical_mistakes(string part, string mistake) =>
        Assert.False(Accepts(Example("motz-paper.json").Replace(part, mistake, StringComparison.Ordinal)));

    [Fact]
    public void It_is_a_valid_schema() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Text)).IsValid);

    /// <summary>The validator holds numbers as decimals, whose range is less than that of doubles.</summary>
    private static string WithoutExponents(string file) => Regex.Replace(file, @"e[+-]\d\d+", "");

    private static bool Accepts(string file) => Schema.Evaluate(JsonNode.Parse(file)).IsValid;
}
