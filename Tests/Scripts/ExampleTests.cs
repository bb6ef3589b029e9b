namespace HybridBem.Tests;

/// <summary>The numbers that the scripts in Examples print and write, against independent values.</summary>
public class ExampleTests
{
    public static TheoryData<string> Scripts => Example.In("");

    [Theory]
    [MemberData(nameof(Scripts))]
    public async Task Every_script_runs_and_converges(string script) =>
        Assert.DoesNotContain("Not converged", (await Example.Run(script)).Printed);

    [Fact]
    public async Task The_first_solve_has_ten_digits()
    {
        var run = await Example.Run("FirstSolve");

        Assert.Contains("Converged: True", run.Printed);
        Assert.Equal(-Motz.Flux, run.After("ground:"), 1e-7);
        Assert.Equal(330.75528395, run.After("(0.5, 0.5):"), 1e-7);
        Assert.Equal(Motz.Coefficients[0], run.After("(0, 0):"), 1e-7);
    }

    [Fact]
    public async Task A_graded_mesh_gains_two_digits_with_either_solver()
    {
        var run = await Example.Run("CustomPipeline");

        Assert.Equal(-Motz.Flux, run.After("graded, QR:"), Math.Abs(run.After("uniform, LU:") + Motz.Flux) / 100);
        Assert.Equal(run.After("graded, LU:"), run.After("graded, QR:"), 1e-7);
    }

    [Fact]
    public async Task The_convergence_study_shows_first_order_second_order_and_twelve_digits()
    {
        var rows = (await Example.Run("Convergence")).Rows("Convergence");
        var errors = rows.Where(row => double.IsNaN(row["estimate"])).Select(row => row["error"]).ToList();

        Assert.Equal(2, errors[2] / errors[3], 0.1);
        Assert.InRange(errors[^2] / errors[^1], 4, 6);
        Assert.InRange(rows[^1]["error"], 0, 1e-12);
    }

    [Fact]
    public async Task The_users_stage_obeys_three_laws_and_a_property_of_their_own() =>
        Assert.Equal(4, (await Example.Run("OwnProperty")).Printed.AsSpan().Count("Ok, passed 25 tests"));

    [Fact]
    public async Task Coupled_strips_part_into_two_single_microstrips()
    {
        // Hammerstad and Jensen's formulas for one strip, at w/h = 1 and ε = 9.6. They are good to 0.2%.
        var inAir =
            376.7303 / Math.Tau * Math.Log(6 + (Math.Tau - 6) * Math.Exp(-Math.Pow(30.666, 0.7528)) + Math.Sqrt(5));
        var effective =
            5.3 + 4.3 * Math.Pow(11, -0.564 * Math.Pow(8.7 / 12.6, 0.053) * (1 + Math.Log(1.00037 / 1.432) / 49));
        var rows = (await Example.Run("CoupledMicrostrip")).Rows("CoupledMicrostrip");

        Assert.All(["Z even", "Z odd"], mode => Assert.Equal(1, rows[^1][mode] * Math.Sqrt(effective) / inAir, 0.003));
        Assert.All(rows.Zip(rows.Skip(1)), pair =>
            Assert.True(pair.Item1["Z even"] > pair.Item2["Z even"] && pair.Item1["Z odd"] < pair.Item2["Z odd"])
        );
        Assert.All(rows, row => Assert.InRange(row["ε odd"], 5.3, effective));
    }

    /// <summary>At 60°, FreeFEM's P2 energies fall to 79.7925 and 79.7895 ε_0 mm on 56,000 and 219,000 unknowns.</summary>
    [Fact]
    public async Task The_drop_has_its_capacitance_and_a_field_that_grows_by_the_power_of_its_wedge()
    {
        var rows = (await Example.Run("ElectrowettingDrop")).Rows("ElectrowettingDrop");

        Assert.InRange(rows.Single(row => row["angle"] == 60)["capacitance, pF"] / 8.8541878188e-3, 79.7865, 79.7895);
        Assert.All(rows, row =>
        {
            // Air over π - θ and film over π, between two faces of one conductor. In each, f is a sine.
            var (mu, air) = (row["μ"], double.DegreesToRadians(180 - row["angle"]));
            var inAir = Math.Sin(mu * Math.PI) / Math.Sin(mu * air) * Math.Sin(Math.Min(mu * air, Math.PI / 2));
            var field = -row["intensity"] / Math.Max(1, inAir) * mu * Math.Pow(1e-6, mu - 1);
            Assert.Equal(0, 1 / Math.Tan(mu * air) + 2 / Math.Tan(mu * Math.PI), 1e-9);
            Assert.Equal(1, row["V/mm at 1 nm"] / field, 1e-3);
        });
    }
}
