namespace HybridBem.Tests;

/// <summary>--set, --sweep and --seek, on a coaxial line whose charge is 2π v / ln(outer / r).</summary>
public sealed class ParameterTests : Desk
{
    private const string Coax = """
        {"title": "Coax", "parameters": {"r": 1, "v": 1, "outer": 4},
         "boundaries": [
          {"name": "core", "circle": {"center": [0, 0], "radius": "r"}, "value": "v"},
          {"circle": {"center": [0, 0], "radius": "outer"}, "value": 0}
        ]}
        """;

    [Fact]
    public void Settings_replace_parameters_in_any_letter_case()
    {
        var result = Solve("--json --set R=2 --set v=-3").Lines[0];
        Assert.Equal(Charge(2, -3), (double)result["flux"]!["core"]!, 1e-6);
        Assert.Equal("""{"r":2,"v":-3,"outer":4}""", result["parameters"]!.ToJsonString());
    }

    [Fact]
    public void Two_sweeps_make_a_grid_in_order()
    {
        var run = Solve("--json --sweep r=1:3:3 --sweep v=1:2:2");
        (double R, double V)[] points = [(1, 1), (1, 2), (2, 1), (2, 2), (3, 1), (3, 2)];

        Assert.Equal((0, "", points.Length), (run.Status, run.Error, run.Lines.Length));
        Assert.All(points.Zip(run.Lines), pair =>
            Assert.Equal(Charge(pair.Item1.R, pair.Item1.V), (double)pair.Item2["flux"]!["core"]!, 1e-6)
        );
    }

    [Fact]
    public void A_sweep_goes_on_past_a_point_that_fails_and_saves_every_row()
    {
        var run = Feed(Coax, "solve", "-", "--sweep", "r=-1:2:2", "--sweep-csv", At("rows.csv"));
        var rows = File.ReadAllLines(At("rows.csv"));

        Assert.Equal(2, run.Status);
        Assert.StartsWith("standard input: At r = -1: ", run.Error);
        Assert.Matches(@"-1 +FAILED\n2 +9\.06472\d* ", run.Output);
        Assert.Equal(3, rows.Length);
        Assert.Contains("radius", rows[1]);
        Assert.StartsWith("9.06472", rows[2].Split(',')[Array.IndexOf(rows[0].Split(','), "flux.core")]);
    }

    [Fact]
    public void Each_point_of_a_sweep_has_its_own_export()
    {
        Assert.Equal(0, Feed(Coax, "solve", "-", "--sweep", "r=1:2:2", "--boundary-csv", At("")).Status);
        Assert.Equal(["stdin-1-boundary.csv", "stdin-2-boundary.csv"], Contents);
    }

    [Fact]
    public void A_search_meets_its_target_in_few_solves_at_each_point_of_a_sweep()
    {
        var run = Solve("--json --sweep v=1:2:2 --seek r=0.1:3.5 --target flux.core=10");
        Assert.All(run.Lines.Index(), point =>
        {
            Assert.Equal(
                4 * Math.Exp(-Math.Tau * (point.Index + 1) / 10),
                (double)point.Item["parameters"]!["r"]!,
                1e-7
            );
            Assert.InRange((int)point.Item["solves"]!, 3, 10);
        });
        Assert.Matches(
            @"Found in \d+ solves: r = 2\.13395\d* gives flux\.core = 10\n",
            Solve("--seek r=0.1:3.5 --target flux.core=10").Output
        );
    }

    [Theory]
    [InlineData("--set radius=2", "no parameter \"radius\"")]
    [InlineData("--sweep outre=5:6:3", "The nearest is \"outer\"")]
    [InlineData("--set r=2 --sweep R=1:2:3", "given twice")]
    [InlineData("--sweep r=1:2", "whole number of points")]
    [InlineData("--sweep r=1:2:1000 --sweep v=1:2:1000", "past the limit of 100000")]
    [InlineData("--sweep r=1:2:1e30", "past the limit of 100000")]
    [InlineData("--seek r=1:2", "without --target")]
    [InlineData("--seek r=1:2 --target flux.core=100", "isn't met in the range")]
    [InlineData("--seek r=1:2 --target flux.cor=5", "The nearest is \"flux.core\"")]
    [InlineData("--seek r=1:2 --target line.impedance.0.0=50", "Add --line")]
    [InlineData("--frequency 1e9", "without --line")]
    public void A_mistake_is_named(string options, string cause)
    {
        var run = Solve(options);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static double Charge(double radius, double voltage) => Math.Tau * voltage / Math.Log(4 / radius);

    private static Outcome Solve(string options) => Feed(Coax, ["solve", "-", .. options.Split(' ')]);
}
