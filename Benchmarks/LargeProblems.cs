using HybridBem.Tests;

namespace HybridBem.Benchmarks;

/// <summary>Problems of any size, each between the electrodes "zero" and "one".</summary>
internal static class LargeProblems
{
    /// <summary>A square with teeth. A quarter turn swaps its conditions, so its conductance is 1.</summary>
    public static Problem ToothedSquare(int corners)
    {
        var (teeth, side) = (corners / 16, new List<Point> { (-1, -1) });
        for (var (tooth, step) = (0, 2.0 / (2 * teeth + 1)); tooth < teeth; tooth++)
        {
            var (x, y) = (-1 + (2 * tooth + 1) * step, -1 - step * (1 + Math.Sin(tooth) / 2));
            side.AddRange((x, -1), (x, y), (x + step, y), (x + step, -1));
        }
        return Oracles.QuarterTurn(Oracles.Pinwheel([.. side])).Problems[0];
    }

    /// <summary>A square with n × n discs that conduct ten times as well.</summary>
    public static Problem Inclusions(int n)
    {
        Point[] centers = [.. Enumerable.Range(0, n * n).Select(k => new Point(k % n + 0.5, k / n + 0.5))];
        return Problem.Of([
            Shape.Polyline((0, n), (0, 0)).Value(0).Named("zero"),
            Shape.Polyline((0, 0), (n, 0)).Flux(0),
            Shape.Polyline((n, 0), (n, n)).Value(1).Named("one"),
            Shape.Polyline((n, n), (0, n)).Flux(0),
            .. centers.Select(center => Shape.Circle(center, 0.3).Interface()),
        ]) with
        {
            Regions = [new((0.1, 0.1)), .. centers.Select(center => new Region(center, 10))],
        };
    }

    /// <summary>A comb whose n teeth are 1 wide, 1 apart and n long, in a box: its sides crowd a whole area.</summary>
    public static Problem Comb(int n)
    {
        var teeth = Enumerable
            .Range(0, n)
            .SelectMany(k => new Point[] { (2 * k, 0), (2 * k, n), (2 * k + 1, n), (2 * k + 1, 0) });
        return Problem.Of(
            Shape.Polygon([.. teeth, (2 * n - 1, -1), (0, -1)]).Value(1).Named("one"),
            Shape.Rectangle((-1, -2), (2 * n, n + 1)).Value(0).Named("zero")
        );
    }
}
