using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static System.Math;

namespace HybridBem.Tests;

public class LineTests
{
    private const double Mu0 = 1.25663706127e-6;
    private const double Copper = 1.7e-8;
    private const double Gigahertz = 1e9;

    private static readonly double SurfaceResistance = Sqrt(PI * Gigahertz * Mu0 * Copper);

    private static readonly Problem Coax = InCopper(
        Problem.Of(
            Outside.Value(0),
            new Solid(Shape.Circle((0, 0), 3), new Material(2.25) { LossTangent = 0.002 }),
            Shape.Circle((0, 0), 1).Value(1).Named("core")
        )
    );

    [Fact]
    public void A_coaxial_line_has_its_textbook_losses()
    {
        var line = TransmissionLine.Of(Coax, Gigahertz).Ok();
        var (resistance, impedance) = (
            SurfaceResistance / Tau * (1e3 + 1e3 / 3),
            299_792_458 * Mu0 / Tau * Log(3) / 1.5
        );
        var conductance = Tau * Gigahertz * 0.002 * line.Capacitance[0, 0];
        Assert.True(line.Converged);
        Assert.Empty(line.Warnings);
        Assert.Equal("core", Assert.Single(line.Terminals));
        Expect.Near([resistance], [line.Resistance![0, 0]], 1e-8);
        Expect.Near([conductance], [line.Conductance![0, 0]], 1e-8);
        Expect.Near([10 / Log(10) * (resistance / impedance + conductance * impedance)], line.Losses, 1e-8);
        Expect.Near([1.5 / 299_792_458], line.Delays, 1e-8);
    }

    [Fact]
    public void An_endless_ground_plane_takes_its_share_of_the_loss()
    {
        var wire = Problem.Of(Outside.Material(), Shape.Below(0).Value(0), Shape.Circle((0, 2), 1).Value(1));
        var line = TransmissionLine.Of(InCopper(wire), Gigahertz).Ok();
        Assert.Equal("signal", Assert.Single(line.Terminals));
        Expect.Near([SurfaceResistance * 1e3 / Tau * (2 + 1) / Sqrt(3)], [line.Resistance![0, 0]], 1e-7);
    }

    [Fact]
    public void A_pair_has_the_impedances_and_losses_of_its_odd_and_even_modes()
    {
        var line = TransmissionLine.Of(Pair(0, 0.6), Gigahertz).Ok();
        var (z, r) = (line.Impedance, line.Resistance!);
        var (odd, even) = (z[0, 0] - z[0, 1], z[0, 0] + z[0, 1]);
        Expect.Near([2 * odd, even / 2], [line.Differential!.Value, line.Common!.Value], 1e-9);
        double[] losses = [10 / Log(10) * (r[0, 0] - r[0, 1]) / odd, 10 / Log(10) * (r[0, 0] + r[0, 1]) / even];
        Expect.Near(losses.Order(), line.Losses.Order(), 1e-7);
    }

    /// <summary>R = R_s / μ_0 × dL/dn, as every metal surface recedes by n.</summary>
    [Property(MaxTest = 3)]
    public Property Resistance_follows_Wheelers_incremental_inductance() => Prop.ForAll(Any.Between(0.3, 1), width =>
        {
            const double Step = 1e-3;
            var slope = (8 * (Inductance(1) - Inductance(-1)) - (Inductance(2) - Inductance(-2))) / (12 * Step * 1e-3);
            var resistance = TransmissionLine.Of(Pair(0, width), Gigahertz).Ok().Resistance!;
            Expect.Near((SurfaceResistance / Mu0 * slope).Enumerate(), resistance.Entries.ToArray(), 1e-6);

            MathNet.Numerics.LinearAlgebra.Matrix<double> Inductance(int steps) =>
                TransmissionLine.Of(Pair(steps * Step, width)).Ok().Inductance.ToMathNet();
        });

    [Fact]
    public void A_strip_of_no_thickness_has_no_finite_resistance()
    {
        var stripline = Problem.Of(Shape.Rectangle((-3, -1), (3, 1)).Value(0), Shape.Strip((0, 0), 1).Value(1));
        var line = TransmissionLine.Of(InCopper(stripline), Gigahertz).Ok();
        Assert.True(line.Converged);
        Assert.Equal(double.PositiveInfinity, line.Resistance![0, 0]);
        Assert.Contains("no thickness", Assert.Single(line.Warnings));
    }

    [Theory]
    [InlineData(5e4, 1)]
    [InlineData(2e5, 0)]
    public void A_skin_deeper_than_a_fifth_of_the_metal_is_warned_of(double frequency, int warnings) =>
        Assert.Equal(
            warnings,
            TransmissionLine.Of(Coax, frequency).Ok().Warnings.Count(text => text.Contains("skin depth"))
        );

    [Fact]
    public void Absolute_permittivities_need_the_vacuums()
    {
        const double Vacuum = 8.854e-12;
        var filling = new Material(2.25 * Vacuum) { LossTangent = 0.002 };
        var absolute = Coax with { Solids = Coax.Solids.SetItem(0, Coax.Solids[0] with { Fill = filling }) };
        var (line, relative) = (
            TransmissionLine.Of(absolute with { Vacuum = Vacuum }, Gigahertz).Ok(),
            TransmissionLine.Of(Coax, Gigahertz).Ok()
        );

        Assert.Empty(line.Warnings);
        Expect.Near([relative.Impedance[0, 0], relative.Losses[0]], [line.Impedance[0, 0], line.Losses[0]], 1e-9);
        Assert.Contains("\"vacuum\"", Assert.Single(TransmissionLine.Of(absolute).Ok().Warnings));
    }

    [Fact]
    public void What_a_line_lacks_is_named()
    {
        Assert.Contains("\"unit\"", Refusal(Coax with { Unit = null }));
        Assert.Contains("\"resistivity\"", Refusal(Pair(0, 1) with { Resistivity = null }));
        Assert.Contains("revolution", Refusal(Coax with { IsAxisymmetric = true }));
        Assert.Contains("\"terminals\": [\"p\", \"n\"]", Refusal(Pair(0, 1) with { Terminals = [] }));
        Assert.Equal([FaultKind.InvalidValue], TransmissionLine.Of(Coax, -1).Kinds());

        static string Refusal(Problem problem) =>
            Assert.Single(ProblemFiles.FaultsOf(TransmissionLine.Of(problem, Gigahertz))).Message;
    }

    /// <summary>Two bars in a shield, with every surface of metal moved back by n. They are alike at a width of 0.6.</summary>
    private static Problem Pair(double n, double width) =>
        InCopper(
            Problem.Of(
                Shape.Rectangle((-2 - n, -1 - n), (2 + n, 1 + n)).Value(0),
                Shape.Rectangle((-0.9 + n, -0.2 + n), (-0.3 - n, 0.2 - n)).Value(1).Named("p"),
                Shape.Rectangle((0.3 + n, -0.2 + n), (0.3 + width - n, 0.2 - n)).Value(-1).Named("n")
            )
        ) with
        {
            Terminals = ["p", "n"],
        };

    private static Problem InCopper(Problem problem) =>
        problem with
        {
            Unit = LengthUnit.Millimetre,
            Resistivity = Copper,
        };
}
