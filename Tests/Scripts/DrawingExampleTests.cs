using MathNet.Numerics;

namespace HybridBem.Tests;

/// <summary>The scripts that draw with solids, against independent values.</summary>
public class DrawingExampleTests
{
    [Fact]
    public async Task The_board_has_its_reference_capacitance_and_a_width_for_100_ohms()
    {
        var run = await Example.Run("Board");
        var (rows, width) = (run.Rows("Board"), run.After("100 Ω:"));

        Assert.Equal(12.99901980504077 * 8.8541878188, rows.Single(row => row["width"] == 0.15)["C11, pF/m"], 2e-3);
        Assert.All(rows, row => Assert.Equal(row["width"] < width, row["Z differential"] > 100));
        Assert.InRange(run.After("mm, in"), 3, 10);
    }

    /// <summary>The standard asks for 9.5 W/m and for 16.8 and 18.3 °C at the ceiling's ends, each to 0.1.</summary>
    [Fact]
    public async Task The_thermal_bridge_meets_its_standard()
    {
        var run = await Example.Run("ThermalBridge");
        var ceiling = run.Rows("ThermalBridge");

        Assert.Equal(9.491447753, run.After("Heat loss:"), 2e-5);
        Assert.Equal(16.8, ceiling[0]["temperature"], 0.1);
        Assert.Equal(18.3, ceiling[^1]["temperature"], 0.1);
    }

    /// <summary>Without a pile, Q = k H K(m′) / 2K(m), with the modulus m = tanh(π width / 4 depth).</summary>
    [Fact]
    public async Task The_dam_leaks_as_the_conformal_map_says_and_less_with_a_pile()
    {
        static double K(double m) =>
            Integrate.GaussLegendre(t => 1 / Math.Sqrt(1 - Math.Pow(m * Math.Sin(t), 2)), 0, Math.PI / 2, 64);
        var (rows, m) = ((await Example.Run("Dam")).Rows("Dam"), Math.Tanh(Math.PI * 12 / 40));

        Assert.Equal(86_400 * 2e-5 * 6 * K(Math.Sqrt(1 - m * m)) / (2 * K(m)), rows[0]["seepage"], 1e-7);
        Assert.Equal(3, rows[0]["head under the middle"], 1e-7);
        Assert.All(rows.Zip(rows.Skip(1)), pair => Assert.True(pair.Item2["seepage"] < pair.Item1["seepage"]));
    }
}
