using System.Globalization;
using System.Text.RegularExpressions;

namespace HybridBem.Tests;

/// <summary>
/// A console block in the manual is a command with what it prints. The verdict's line and the last digits depend on the
/// mesh, so words must be equal, and numbers agree as far as both are printed.
/// </summary>
public sealed partial class DocsCommandTests : Desk
{
    public static TheoryData<string> Pages => ["command-line.md", "imports.md"];

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_command_prints_what_the_page_says(string page)
    {
        var blocks = Block().Matches(File.ReadAllText(Repository.PathOf("docs", page)).ReplaceLineEndings("\n"));
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block =>
        {
            var run = Run([.. block.Groups["arguments"].Value.Split(' ').Select(Located)]);
            Assert.Equal(0, run.Status);
            Assert.Equal(Words(block.Groups["printed"].Value), Words(run.Output), Agree);
        });
    }

    [Fact]
    public void Every_picture_and_file_that_the_manual_links_to_is_there() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md"), page =>
            Assert.All(Link().Matches(File.ReadAllText(page)), link =>
                Assert.True(Path.Exists(Repository.PathOf("docs", link.Groups[1].Value)), link.Value)
            )
        );

    private static string Located(string word) =>
        word.StartsWith("Examples/", StringComparison.Ordinal) ? Repository.PathOf(word) : word;

    private static string[] Words(string text) =>
        [
            .. text.Split('\n')
                .Where(line => !line.StartsWith("Converged", StringComparison.Ordinal))
                .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];

    private static bool Agree(string one, string other) =>
        one == other || Math.Abs(Number(one) - Number(other)) <= 2 * Math.Max(LastPlace(one), LastPlace(other));

    private static double Number(string word) =>
        double.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static double LastPlace(string word) =>
        word.Split('e') is [var digits, .. var exponent] && digits.Split('.') is [_, var decimals]
            ? Math.Pow(10, exponent.Sum(Number) - decimals.Length)
            : 0;

    [GeneratedRegex(@"```console\n\$ hybridbem (?<arguments>[^\n]*)\n(?<printed>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\(([^)#:]+)[)#]")]
    private static partial Regex Link();
}
