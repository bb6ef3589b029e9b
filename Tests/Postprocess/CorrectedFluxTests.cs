using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class CorrectedFluxTests
{
    [Property]
    public Property The_fit_finds_a_curve_of_its_own_family() =>
        Prop.ForAll(
            Gen.Choose(-90, 390).Where(k => k is not (0 or 100)).ToArbitrary(),
            Gen.Choose(-12, 12).ToArbitrary(),
            (hundredths, decades) =>
            {
                var truth = new PowerFit(
                    3 * Math.Pow(10, decades),
                    hundredths / 100.0,
                    -Math.Pow(10, decades),
                    Math.Pow(10, decades)
                );
                var r = Enumerable.Range(4, 33).Select(i => i / 40.0).ToArray();
                var fit = PowerFit.Of(r, [.. r.Select(truth.At)]);
                return (Math.Abs(fit.B - truth.B) < 1e-5).Label($"b is {fit.B}");
            }
        );

    [Theory]
    [InlineData(1e-6, ElementKind.Linear)]
    [InlineData(1, ElementKind.Constant)]
    [InlineData(1e6, ElementKind.Linear)]
    public void A_given_power_law_is_integrated_up_to_its_corner(double size, ElementKind basis)
    {
        var problem = Problem.Of(
            Shape.Polyline((2 * size, 0), (size, 0)).Flux((x, _) => Math.Sqrt(x / size - 1) / size).Named("side"),
            Shape.Polyline((2 * size, 0), (2 * size, size), (size, size), (size, 0)).Value(0)
        ) with
        {
            Mesh = new(basis, size / 20),
        };

        var fit = CorrectedFlux.Through(Bem.Solve(problem).ThrowIfFail().Solution, "side", (size, 0)).ThrowIfFail();

        Assert.Equal(0.5, fit.Exponent, 1e-6);
        Assert.Equal(0.5, size * fit.At(size / 4), 1e-7);
        Assert.Equal(2 / 3.0, fit.Flux.Total, 1e-7);
    }

    [Fact]
    public void No_flux_is_corrected_to_none()
    {
        var problem = Motz.Problem with
        {
            Boundaries = [Motz.Problem.Boundaries[0].Named("floor"), .. Motz.Problem.Boundaries[1..]],
        };

        Assert.Equal(0, CorrectedFlux.Through(Solved(problem), "floor", (0, 0)).ThrowIfFail().Flux.Total, 1e-12);
    }

    [Theory]
    [InlineData("grund", 0, 0.1, FaultKind.UnknownName)]
    [InlineData("lid", 0, 0.1, FaultKind.Unsupported)]
    [InlineData("ground", 0, 0.45, FaultKind.InvalidValue)]
    [InlineData("ground", double.NaN, 0.1, FaultKind.NoCorner)]
    [InlineData("ground", -0.5, double.NaN, FaultKind.NoCorner, FaultKind.InvalidValue)]
    public void Bad_input_is_a_typed_fault(string name, double x, double dropped, params FaultKind[] kinds)
    {
        var problem = Motz.Problem with
        {
            Boundaries = Motz.Problem.Boundaries.SetItem(2, Motz.Problem.Boundaries[2].Named("lid")),
        };

        var faults = CorrectedFlux.Through(Solved(problem), name, (x, 0), dropped).Match(_ => [], Fault.In);

        Assert.Equal(kinds, faults.Select(fault => fault.Kind));
    }

    private static Solution Solved(Problem problem) =>
        Bem.Solve(problem with { Mesh = new(ElementKind.Linear, 0.1) }).ThrowIfFail().Solution;
}
