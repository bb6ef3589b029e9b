using LanguageExt;

namespace HybridBem.Tests;

public class SfbimTests
{
    [Theory, Trait("Category", "Paper"), InlineData(50), InlineData(60), InlineData(75), InlineData(100)]
    public void The_leading_Motz_coefficients_come_out_to_ten_digits(int terms)
    {
        var solution = Sfbim.Solve(Motz.Problem, (0, 0), terms).ThrowIfFail();
        for (var l = 0; l < 5; l++)
        {
            Assert.Equal(l + 0.5, solution.Exponents[l], 1e-14);
            Assert.Equal(1, solution.Coefficients[l] / Motz.Coefficients[l], 1e-10);
        }
        Assert.InRange(solution.Residual, 0, 1e-5);
    }

    [Theory, InlineData(1, 1e-3), InlineData(-1, 1), InlineData(-1, 1e3)]
    public void Moving_turning_mirroring_and_splitting_sides_change_only_the_units(int mirror, double size)
    {
        Point Moved(double x, double y) => size * (new Point(mirror * x, y).Turned(2) + (3, -1));
        var problem = Problem.Of(
            Shape.Polyline(Moved(0, 0), Moved(0.3, 0), Moved(1, 0)).Flux(0),
            Shape.Polyline(Moved(1, 0), Moved(1, 1)).Value(500),
            Shape.Polyline(Moved(1, 1), Moved(-1, 1), Moved(-1, 0)).Flux(0),
            Shape.Polyline(Moved(-1, 0), Moved(-0.6, 0), Moved(0, 0)).Value(0)
        );
        var solution = Sfbim.Solve(problem, Moved(0, 0), 60).ThrowIfFail();
        for (var l = 0; l < 3; l++)
            Assert.Equal(1, solution.Coefficients[l] * Math.Pow(size, l + 0.5) / Motz.Coefficients[l], 1e-10);
    }

    [Fact]
    public void A_known_series_is_recovered_on_an_L_with_values_all_round()
    {
        static double U(double x, double y)
        {
            var (r, theta) = (double.Hypot(x, y), Math.Atan2(-x - y, y - x) + 0.75 * Math.PI);
            return 3 * Math.Pow(r, 2.0 / 3) * Math.Sin(2 * theta / 3) - r * r * Math.Sin(2 * theta);
        }
        var problem = Problem.Of(
            Shape.Polyline((0, -1), (0, 0), (1, 0)).Value(0),
            Shape.Polyline((1, 0), (1, 1), (-1, 1), (-1, -1), (0, -1)).Value(U)
        );
        AssertStartsWith([3, 0, -1, 0], Sfbim.Solve(problem, (0, 0), 60), 1e-7);
    }

    [Fact]
    public void A_crack_in_a_disc_has_half_integer_exponents()
    {
        var problem = Problem.Of(
            Shape.Polyline((0, 0), (2, 0)).Flux(0),
            Shape.Circle((0, 0), 2).Value((x, y) => 7 - Math.Sqrt(2) * Math.Sin(Math.Atan2(-y, -x) / 2))
        );
        AssertStartsWith([7, 1, 0, 0], Sfbim.Solve(problem, (0, 0), 40), 1e-9);
    }

    [Fact]
    public void With_fluxes_alone_the_mean_on_the_boundary_is_zero()
    {
        // u = x² - y² - mean, with k = 4.
        var problem = Problem.Of(
            Shape.Polyline((0, 1), (0, 0), (2, 0)).Flux(0),
            Shape.Polyline((2, 0), (2, 1)).Flux(16),
            Shape.Polyline((2, 1), (0, 1)).Flux(-8)
        ) with
        {
            Regions = [new((1, 0.5), Conductivity: 4)],
        };
        var mean = (8.0 / 3 + (8.0 / 3 - 2) + (4 - 1.0 / 3) - 1.0 / 3) / 6;
        AssertStartsWith([-mean, 1, 0, 0], Sfbim.Solve(problem, (0, 0), 8), 1e-11);
    }

    [Fact]
    public void The_residual_tells_when_another_singularity_is_in_reach()
    {
        Assert.InRange(Sfbim.Solve(Motz.Problem, (-1, 0), 20).ThrowIfFail().Residual, 0.01, double.MaxValue);
        Assert.InRange(Sfbim.Solve(Motz.Problem, (-1, 0), 60).ThrowIfFail().Residual, 0.01, double.MaxValue);
    }

    [Fact]
    public void What_one_series_cannot_hold_is_refused()
    {
        static FaultKind Kind(Problem problem, Point corner, int terms = 10) =>
            Sfbim
                .Solve(problem, corner, terms)
                .Match(_ => [], Fault.In)
                .Select(fault => fault.Kind)
                .Distinct()
                .Single();
        var square = Shape.Rectangle((0, 0), (1, 1));
        Assert.Equal(FaultKind.NoCorner, Kind(Motz.Problem, (0.1, 0)));
        Assert.Equal(FaultKind.NoCorner, Kind(Motz.Problem, (double.NaN, 0)));
        Assert.Equal(FaultKind.InvalidValue, Kind(Motz.Problem, (0, 0), 0));
        Assert.Equal(FaultKind.Limit, Kind(Motz.Problem, (0, 0), Limits.Terms + 1));
        Assert.Equal(FaultKind.Singular, Kind(Problem.Of(square.Value("x*y")), (0, 0), 1));
        Assert.Equal(FaultKind.Unsupported, Kind(Motz.Problem, (1, 0)));
        Assert.Equal(FaultKind.Unsupported, Kind(Problem.Of(square.Robin(1, 0)), (0, 0)));
        Assert.Equal(
            FaultKind.Unsupported,
            Kind(Problem.Of(square.Value(0), Shape.Circle((0.5, 0.5), 0.1).Value(1)), (0, 0))
        );
        Assert.Equal(
            FaultKind.Unsupported,
            Kind(Problem.Of(square.Value(0)) with { Regions = [new((0.5, 0.5), Source: 1)] }, (0, 0))
        );
    }

    private static void AssertStartsWith(double[] expected, Fin<SfbimSolution> result, double tolerance)
    {
        var solution = result.ThrowIfFail();
        Assert.All(expected, (a, l) => Assert.Equal(a, solution.Coefficients[l], tolerance));
        Assert.InRange(solution.Residual, 0, 1e-3);
    }
}
