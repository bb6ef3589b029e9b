using System.Text.RegularExpressions;
using Xunit.Sdk;

namespace HybridBem.Tests;

/// <summary>
/// A page's csharp blocks run in order as one script, with the library referenced. A text block that directly follows
/// one is what it prints.
/// </summary>
public partial class DocsCodeTests
{
    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.PathOf(), "README.md")
                .Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md"))
                .Where(path => Block().IsMatch(Read(path)))
                .Select(path => Path.GetRelativePath(Repository.PathOf(), path)),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public Task The_code_of_a_page_runs_and_prints_what_the_page_says(string page) =>
        Check(Read(Repository.PathOf(page)), Repository.PathOf(page));

    [Fact]
    public Task Blocks_continue_from_each_other() =>
        Check(
            "```csharp\nusing HybridBem;\nvar p = new Point(3, 4);\n```\nThen:\n```text\nno output\n```\n"
                + "```csharp\nConsole.WriteLine((p + new Point(0, 0)).Length);\n```\n\n```text\n5\n```\n",
            "page.md"
        );

    [Theory]
    [InlineData("```csharp\nConsole.WriteLine(1);\n```\n\n```text\n2\n```\n", "Strings differ")]
    [InlineData("# Title\n\n```csharp\n_ = new HybridBem.Point(1, 0).Angle;\n```\n", "page.md(4,")]
    [InlineData("```csharp\n#r \"nuget: HybridBem.Functional, 0.0.1\"\n```\n", "CS0006")]
    public async Task A_wrong_page_fails(string page, string message) =>
        Assert.Contains(message, (await Assert.ThrowsAnyAsync<XunitException>(() => Check(page, "page.md"))).Message);

    private static async Task Check(string page, string path)
    {
        var (session, opening) = (new ScriptSession(), ScriptPackages.Library);
        foreach (Match block in Block().Matches(page))
        {
            // Blank lines in place of what comes before make the compiler's line numbers the page's.
            var code =
                opening
                + new string('\n', page.AsSpan(0, block.Groups["code"].Index).Count('\n'))
                + block.Groups["code"].Value;
            var printed = await session.Run(code, path);
            if (block.Groups["printed"].Success)
                Assert.Equal(block.Groups["printed"].Value.TrimEnd(), printed.TrimEnd());
            opening = "";
        }
    }

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    [GeneratedRegex(
        @"^ *```csharp *\n(?<code>.*?)^ *```(\s*```text *\n(?<printed>.*?)^ *```)?",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();
}
