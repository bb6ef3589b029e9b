using System.Globalization;

namespace HybridBem.Tests;

/// <summary>The numbers that the scripts in Examples/Paper write, against the published ones and the exact solution.</summary>
[Trait("Category", "Paper")]
public class PaperTests
{
    private static readonly string[] Hybrids = ["hybrid R = 0.1", "hybrid R = 0.2", "hybrid R = 0.3"];

    public static TheoryData<string> Scripts => Example.In("Paper");

    [Theory]
    [MemberData(nameof(Scripts))]
    public async Task Every_script_prints_a_table_and_writes_it_with_a_chart(string script)
    {
        var run = await Example.Run(script);
        var names = run
            .Printed.Split('\n')
            .Where(line => line.StartsWith("Wrote ", StringComparison.Ordinal))
            .Select(line => line.Split(' ', '.')[1])
            .ToList();

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.All(run.Rows(name)[0].Keys, column => Assert.Contains(column, run.Printed)));
        Assert.All(names, name =>
            Assert.Contains("stroke-width:1.75", File.ReadAllText(Path.Combine(run.Folder, name + ".svg")))
        );
    }

    [Fact]
    public async Task Table_1_is_at_least_as_near_to_exact_as_published()
    {
        var rows = (await Example.Run("Paper/Table1")).Rows("Table1");
        (double Exact, double Published)[] leading = [(401.162, 401.067), (87.6559, 84.7409), (17.2379, 32.5103)];

        Assert.All(leading, (a, l) => Assert.Equal(a.Exact, rows[l]["split"], Math.Abs(a.Published - a.Exact)));
        Assert.All(rows, row => Assert.Equal(1, row["SFBIM"] / row["exact"], 1e-10));
    }

    [Fact]
    public async Task Table_2_shows_that_more_terms_hardly_move_the_leading_ones()
    {
        var rows = (await Example.Run("Paper/Table2")).Rows("Table2");

        Assert.All([1, 2, 5], terms => Assert.Equal(rows[0]["Nα = 10"], rows[0][$"Nα = {terms}"], 0.1));
        Assert.All([2, 5], terms => Assert.Equal(rows[1]["Nα = 10"], rows[1][$"Nα = {terms}"], 0.1));
        Assert.Equal(401.162, rows[0]["Nα = 10"], 0.5);
        Assert.Equal(87.6559, rows[1]["Nα = 10"], 87.6559 - 83.0262);
        Assert.True(Math.Abs(rows[9]["Nα = 10"]) > 1e6);
    }

    [Fact]
    public async Task Table_3_agrees_to_its_printed_digits()
    {
        // The published figures are cut, not rounded.
        const string Published = """
            0.9 0.9486 -0.8538 0.7684 -0.6915 0.6224
            0.8 0.8944 -0.7155 0.5724 -0.4579 0.3663
            0.7 0.8366 -0.5856 0.4099 -0.2869 0.2008
            0.6 0.7745 -0.4647 0.2788 -0.1673 0.1003
            0.5 0.7071 -0.3535 0.1767 -0.08838 0.04419
            0.4 0.6324 -0.2529 0.1011 -0.04047 0.01619
            0.3 0.5477 -0.1643 0.04929 -0.01478 0.004436
            0.2 0.4472 -0.08944 0.01788 -0.003577 0.0007155
            0.1 0.3162 -0.03162 0.003162 -0.0003162 0.00003162
            """;
        var printed = Published
            .Split(' ', '\n')
            .Select(text => decimal.Parse(text, CultureInfo.InvariantCulture))
            .ToList();
        var ours = (await Example.Run("Paper/Table3")).Rows("Table3").SelectMany(row => row.Values);

        Assert.Equal(printed, ours.Select((k, i) => Math.Round((decimal)k, printed[i].Scale, MidpointRounding.ToZero)));
    }

    [Theory]
    [InlineData("Fig5Split")]
    [InlineData("Fig5Shared")]
    [InlineData("Fig5Constant")]
    public async Task Figure_5_has_errors_that_fall_and_rise_and_wants_more_terms_in_larger_patches(string name)
    {
        var run = await Example.Run("Paper/Fig5");
        var rows = run.Rows(name).ToDictionary(row => row["R"], row => row.Values.Skip(1).ToList());
        int Best(double radius) => rows[radius].IndexOf(rows[radius].Min()) + 1;

        Assert.All([1, 2], i => Assert.True(rows[0.1][i] < rows[0.01][i] && rows[0.1][i] < rows[0.9][i]));
        Assert.True(rows[0.9][0] > 10 && rows[0.9][4] < 0.02);
        Assert.InRange(Best(0.01), 1, 2);
        Assert.InRange(Best(0.3), 4, 5);
        Assert.Equal((5, 5), (Best(0.6), Best(0.9)));
        Assert.Matches(@"best Nα\n(.+\n)*.* 0\.9 +5\n", run.Printed);
    }

    [Fact]
    public async Task Figure_6_has_the_published_errors_and_the_hybrid_ten_times_better()
    {
        var rows = (await Example.Run("Paper/Fig6")).Rows("Fig6").ToDictionary(row => row["n"]);

        Assert.Equal(3.2, rows[300]["FEM"], 0.1);
        Assert.Equal(1, rows[100]["BEM"] / rows[100]["FEM"], 0.1);
        Assert.All(Hybrids, hybrid => Assert.InRange(rows[20][hybrid], 1, 2));
        Assert.All(Hybrids, hybrid =>
            Assert.InRange(10 * rows[100][hybrid], 0, Math.Min(rows[100]["FEM"], rows[100]["BEM"]))
        );
    }

    [Fact]
    public async Task Figure_6_done_well_has_first_order_baselines_and_the_hybrid_still_ahead()
    {
        var rows = (await Example.Run("Paper/Fig6DoneWell")).Rows("Fig6DoneWell").ToDictionary(row => row["n"]);

        Assert.All(["FEM", "BEM"], method => Assert.Equal(5, rows[20][method] / rows[100][method], 0.1));
        Assert.All(["FEM", "BEM"], method => Assert.InRange(rows[100][method], 0.1, 0.16));
        Assert.All(Hybrids, hybrid => Assert.InRange(rows[20][hybrid], 0, rows[20]["FEM"] / 10));
    }

    [Fact]
    public async Task Figure_7_oscillates_at_both_ends_and_the_fit_does_not()
    {
        var rows = (await Example.Run("Paper/Fig7")).Rows("Fig7");
        double Miss(int node, string column) => rows[node][column] / rows[node]["exact"] - 1;

        Assert.Equal(101, rows.Count);
        Assert.All([0, 100], end => Assert.True(Miss(end, "shared") < -0.4));
        Assert.All([1, 99], next => Assert.True(Miss(next, "shared") > 0.05));
        Assert.All(rows, (_, node) => Assert.Equal(0, Miss(node, "fitted"), 0.01));
        Assert.All(rows, (_, node) => Assert.Equal(0, Miss(node, "split"), 0.001));
    }

    [Fact]
    public async Task Figure_8_has_the_correction_lower_the_error_at_the_largest_radius()
    {
        var rows = (await Example.Run("Paper/Fig8")).Rows("Fig8");

        Assert.All(rows, row =>
            Assert.InRange(row["R = 0.3 corrected"], 0, row["R = 0.3"] * (row["n"] <= 100 ? 0.5 : 0.9))
        );
    }

    [Fact]
    public async Task Figure_10_has_a_second_patch_change_little()
    {
        var rows = (await Example.Run("Paper/Fig10")).Rows("Fig10");

        Assert.Equal([2, 3, 5], rows.Select(row => row["Nα"]).Distinct());
        Assert.All(rows, row =>
            Assert.All(row.Values.Skip(3), two => Assert.InRange(Math.Abs(two - row["one patch"]), 1e-9, 0.01))
        );
        Assert.All(rows.Where(row => row["Nα"] == 5), row => Assert.InRange(row["one patch"], 0, 0.3));
    }
}
