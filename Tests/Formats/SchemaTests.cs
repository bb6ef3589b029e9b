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

    /// <summary>What a schema can't know is left out: the names in formulas, a tensor's symmetry, and other files.</summary>
    [Property(MaxTest = 40)]
    public Property It_accepts_no_changed_file_that_the_reader_refuses() =>
        Prop.ForAll(AnyProblem.Arbitrary, Arb.From(Gen.Choose(0, int.MaxValue - 1)), (problem, seed) =>
        {
            var random = new Random(seed);
            var small = problem with
            {
                Boundaries = problem.Boundaries[..1],
                Solids = [.. problem.Solids.Take(1)],
                Regions = [.. problem.Regions.Take(1)],
            };
            var file = WithoutExponents(Success(ProblemJson.Write(small)));
            foreach (var changed in Enumerable.Range(0, 40).Select(_ => Changed(file, random)))
                if (
                    FaultsOf(ProblemJson.Parse(changed))
                        .FirstOrDefault(fault =>
                            !Regex.IsMatch(fault.Message, "unknown name \"(linear|mm)|symmetric|no other file")
                        ) is
                    { } fault
                )
                    Assert.False(Accepts(changed), $"{fault}\n{changed}");
        });

    [Fact]
    public void It_has_the_keys_that_the_reader_has()
    {
        var root = JsonNode.Parse(Text)!;
        (JsonNode? Object, string[] Keys)[] pairs =
        [
            (root, ProblemKeys.Problem),
            (root["properties"]!["outside"], ProblemKeys.Outside),
            (root["definitions"]!["boundary"], ProblemKeys.Boundary),
            (root["definitions"]!["solid"], ProblemKeys.Solid),
            (root["definitions"]!["region"], ProblemKeys.Region),
            (root["definitions"]!["parts"]!["items"], ProblemKeys.Part),
        ];
        Assert.All(pairs, pair =>
            Assert.Equal(pair.Keys.Order(), pair.Object!["properties"]!.AsObject().Select(member => member.Key).Order())
        );
    }

    [Fact]
    public void It_is_a_valid_schema() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Text)).IsValid);

    /// <summary>The file with one value dropped, replaced or added.</summary>
    private static string Changed(string file, Random random)
    {
        string[] values =
        [
            "0",
            "-1",
            "2.5",
            "3000000000",
            "true",
            "false",
            "null",
            "[]",
            "{}",
            "[1, 2]",
            "[1, 2, 3]",
            "[[1, 0], [0, 1]]",
            "[1, [1, 2]]",
            "\"\"",
            "\"1,5\"",
            "\"2.5\"",
            "\"inf\"",
            "\"2*X\"",
            "\"linear\"",
            "\"mm\"",
        ];
        string[] keys =
        [
            .. ProblemKeys.Problem,
            .. ProblemKeys.Boundary,
            .. ProblemKeys.Solid,
            .. ProblemKeys.Region,
            "Pi",
            "2a",
            "sinh",
        ];
        var root = JsonNode.Parse(file)!;
        var nodes = Within(root).ToArray();
        var (node, value) = (nodes[random.Next(nodes.Length)], JsonNode.Parse(values[random.Next(values.Length)]));
        if (node is JsonObject owner)
            owner[keys[random.Next(keys.Length)]] = value;
        else if (random.Next(4) > 0)
            node.ReplaceWith(value);
        else if (node.Parent is JsonArray list)
            list.Remove(node);
        else
            node.Parent!.AsObject().Remove(node.GetPropertyName());
        return root.ToJsonString();
    }

    private static IEnumerable<JsonNode> Within(JsonNode? node) =>
        node switch
        {
            JsonObject members => [node, .. members.SelectMany(member => Within(member.Value))],
            JsonArray entries => [node, .. entries.SelectMany(Within)],
            _ => [node!],
        };

    /// <summary>The validator holds numbers as decimals, whose range is less than that of doubles.</summary>
    private static string WithoutExponents(string file) => Regex.Replace(file, @"e[+-]\d\d+", "");

    private static bool Accepts(string file) => Schema.Evaluate(JsonNode.Parse(file)).IsValid;
}
