using System.Globalization;
using System.Text.RegularExpressions;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class FileFormatPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs", "file-format.md"));

    private static readonly string[] Files = [.. Page.Split("```json\n").Skip(1).Select(rest => rest.Split("```")[0])];

    [Fact]
    public void Its_files_are_valid() =>
        Assert.Equal([1, 2, 1], Files.Select(file => Success(ProblemJson.Parse(file).Bind(Geometry.Of)).Faces.Length));

    [Fact]
    public void It_has_every_key() =>
        Assert.All(
            [.. ProblemKeys.Problem, .. ProblemKeys.Boundary, .. ProblemKeys.Solid, .. ProblemKeys.Region],
            (string key) => Assert.Matches($"`\"?{Regex.Escape(key)}[`\"]", Page)
        );

    [Fact]
    public void Its_message_is_the_real_one()
    {
        var misspelt = Files[0].Replace("\"value\": 500", "\"vlaue\": 500", StringComparison.Ordinal);
        Assert.Contains(Assert.Single(FaultsOf(ProblemJson.Parse(misspelt))).Message, Page);
    }

    [Fact]
    public void It_states_every_limit() =>
        Assert.All(typeof(Limits).GetProperties(), limit =>
            Assert.Contains(
                string.Create(CultureInfo.InvariantCulture, $"| `{limit.Name}` | {limit.GetValue(null):N0} |"),
                Page
            )
        );
}
