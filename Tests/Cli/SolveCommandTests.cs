using System.Globalization;
using System.Text.Json.Nodes;

namespace HybridBem.Tests;

public sealed class SolveCommandTests : Desk
{
    [Fact]
    public void Each_file_gives_a_line_in_order_and_a_failure_stops_nothing()
    {
        var run = Run("solve", MotzFile, At("missing.json"), Example("l-electrode"), "--json");

        Assert.Equal((2, 3), (run.Status, run.Lines.Length));
        Assert.Equal(MotzFlux, (double)run.Lines[0]["flux"]!["drive"]!, 1e-8 * MotzFlux);
        Assert.InRange((double)run.Lines[0]["seconds"]!, double.Epsilon, double.MaxValue);
        Assert.Equal($"{At("missing.json")}: {(string)run.Lines[1]["error"]!}\n", run.Error);
        Assert.Equal(Math.Sqrt(3), (double)run.Lines[2]["flux"]!["one"]!, 1e-7);
    }

    [Fact]
    public void A_tolerance_not_met_is_status_3_and_bad_input_wins_over_it()
    {
        var alone = Run("solve", MotzFile, "--json", "--tolerance", "1e-18");
        Assert.Equal((3, false), (alone.Status, (bool)alone.Lines[0]["converged"]!));
        Assert.Contains((string)alone.Lines[0]["reason"]!, alone.Error);

        Assert.Equal(2, Run("solve", MotzFile, At("missing.json"), "--tolerance", "1e-18").Status);
        Assert.Equal(2, Run("solve", At("missing.json"), MotzFile, "--tolerance", "1e-18").Status);
    }

    [Fact]
    public void A_tolerance_replaces_a_fixed_mesh_and_says_so()
    {
        var run = ProblemFiles.Abroad(() => Run("solve", "--json", Example("motz-paper"), "--tolerance=0.0000001"));
        Assert.Equal(MotzFlux, (double)run.Lines[0]["flux"]!["drive"]!, 1e-7 * MotzFlux);
        Assert.True((bool)run.Lines[0]["converged"]!);
        Assert.Contains("fixed mesh is not used", run.Error);
    }

    [Fact]
    public void A_dash_reads_standard_input()
    {
        Assert.Contains("340.317", Feed(File.ReadAllText(MotzFile), "solve", "-").Output);
        Assert.StartsWith("standard input: Line 1", Feed("{", "solve", "-").Error);
    }

    [Fact]
    public void Several_tables_are_headed_by_their_files() =>
        Assert.Contains($"\n\n==> {Example("l-bend")} <==\n", Run("solve", MotzFile, Example("l-bend")).Output);

    [Fact]
    public void A_line_has_the_impedance_of_its_closed_form()
    {
        const string Coax = """
            {"boundaries": [
              {"name": "core", "circle": {"center": [0, 0], "radius": 1}, "value": 1},
              {"circle": {"center": [0, 0], "radius": 3}, "value": 0}
            ], "regions": [{"at": [2, 0], "conductivity": 2.25}], "terminals": ["core"]}
            """;
        var line = Feed(Coax, "solve", "-", "--line", "--json").Lines[0]["line"]!;
        Assert.Equal(376.730313412 * Math.Log(3) / (Math.Tau * 1.5), (double)line["impedance"]![0]![0]!, 1e-6);
        Assert.Equal(2.25, (double)line["effectivePermittivities"]![0]!, 1e-7);
        Assert.Matches(@"Z \(ohm\) +core\ncore +43\.914", Feed(Coax, "solve", "-", "--line").Output);
    }

    [Theory]
    [InlineData("motz.json", "no command")]
    [InlineData("solve", "Name a problem file")]
    [InlineData("solve - -", "only once")]
    [InlineData("solve - --jsno", "The nearest is --json")]
    [InlineData("solve - --tolerance", "--tolerance")]
    [InlineData("solve - --tolerance 0,001", "above 0 and below 1")]
    [InlineData("solve - --tolerance -1", "above 0 and below 1")]
    [InlineData("solve - --tolerance NaN", "above 0 and below 1")]
    [InlineData("solve - --window 0,0,1,1", "does nothing without --field-svg")]
    [InlineData("solve - --field-svg f.svg --window 0,0,1", "four numbers")]
    [InlineData("solve - --field-svg f.svg --window 0,0,1,0", "no usable size")]
    [InlineData("solve - --grid-csv g.csv --grid 1.5", "whole numbers")]
    [InlineData("solve - --grid-csv g.csv --grid 1e12", "limit")]
    [InlineData("solve - --grid-csv -", "a file's path")]
    [InlineData("solve - --grid-csv --json", "--grid-csv")]
    public void A_usage_error_is_status_2_with_its_cause(string arguments, string cause)
    {
        var run = Run(arguments.Split(' '));
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void An_odd_name_is_still_a_file_and_stays_text()
    {
        Assert.Equal("@list: There is no such file. Check the path.\n", Run("solve", "@list").Error);
        Assert.StartsWith("--odd: There is no such file", Run("solve", "--", "--odd").Error);
        Assert.DoesNotContain('\e', Run("solve", "\e[2J.json").Error);
        Assert.Contains("name is empty", Run("solve", "").Error);
        Assert.Contains("is a folder", Run("solve", At("")).Error);
    }

    [Fact]
    public void An_oversize_file_is_refused_unread()
    {
        var file = File.Create(At("huge.json"));
        file.SetLength(Limits.FileSize + 1);
        using var watched = new Unreadable(file);
        Assert.Contains("limit of 64 MiB", Feed(watched, "solve", "-").Error);
    }

    [Fact]
    public void The_help_s_problem_solves_and_its_examples_parse()
    {
        var help = Run("--help");
        Assert.Equal((0, help.Output), (help.Status, Run("solve", "-h").Output));
        Assert.Equal(0, Feed(help.Output.Split("A problem file:")[1].Split("Exit status")[0], "solve", "-").Status);
        var options = help
            .Output.Split("Examples:")[1]
            .Split(' ', '\n')
            .Where(word => word.StartsWith("--", StringComparison.Ordinal));
        Assert.All(options, option => Assert.Contains($"\n  {option} ", help.Output));
    }

    [Fact]
    public void The_manual_has_every_option_and_result_key()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "command-line.md"));
        var result = Run("solve", Example("coupled-stripline"), "--line", "--json", "--tolerance", "1e-3").Lines[0];
        JsonNode[] objects = [result, result["corners"]![0]!, result["line"]!];

        Assert.All(new Arguments().Commands.SelectMany(command => command.Options), option =>
            Assert.Contains($"| `{option.Name}", page)
        );
        Assert.All(objects.SelectMany(node => node.AsObject()), member => Assert.Contains($"`{member.Key}`", page));
    }

    [Fact]
    public void Progress_shows_the_solve_and_is_wiped()
    {
        var error = new Watched();
        using (
            var progress = new ProgressLine(
                new(() => Stream.Null, TextWriter.Null, error, ShowsProgress: true),
                "a.json"
            )
        )
        {
            progress.Options.Progress!(new(3, 1200, 2e-5));
            Assert.True(error.HasText.Wait(TimeSpan.FromMinutes(1)));
        }
        Assert.Matches(@"a\.json: solve 3, 1200 unknowns, error 2e-5, \d+ s\r +\r$", error.ToString());
    }

    private sealed class Watched() : StringWriter(CultureInfo.InvariantCulture)
    {
        public ManualResetEventSlim HasText { get; } = new();

        public override void Write(string? value)
        {
            base.Write(value);
            HasText.Set();
        }
    }

    private sealed class Unreadable(FileStream file) : FileStream(file.SafeFileHandle, FileAccess.Read)
    {
        public override int Read(Span<byte> buffer) => throw new InvalidOperationException("It was read.");
    }
}
