using System.Numerics;

namespace HybridBem.Tests;

internal enum Oracle
{
    Manufactured,
    Reciprocal,
    QuarterTurn,
}

/// <summary>A generated polygon with angles from 5° to 355°, an oracle, and the seed that picks its data.</summary>
internal sealed record Specimen(Oracle Oracle, Polygon Polygon, int Seed)
{
    /// <summary>Half of all seeds give a manufactured field, and a quarter each of the others.</summary>
    public static Specimen Of(int seed) => Of((Oracle)Math.Max(0, seed % 4 - 1), seed);

    public static Specimen Of(Oracle oracle, int seed)
    {
        var random = new Random(seed);
        return new(oracle, oracle == Oracle.QuarterTurn ? Pinwheel(random) : Polygon.Random(random, 4, 9), seed);
    }

    /// <summary>The same with a corner fewer, or with rounder coordinates.</summary>
    public IEnumerable<Specimen> Simpler()
    {
        var period = Oracle == Oracle.QuarterTurn ? Polygon.Count / 4 : Polygon.Count;
        return Enumerable
            .Range(0, Polygon.Count > 4 ? period : 0)
            .Select(dropped => Polygon.Without(i => i % period == dropped))
            .Concat(
                Enumerable
                    .Range(1, 3)
                    .Select(n => Polygon.Map(p => (Math.Round(p.X, n), Math.Round(p.Y, n))))
                    .TakeWhile(p => !p.Corners.SequenceEqual(Polygon.Corners))
            )
            .Where(polygon => polygon.IsSound())
            .Select(polygon => this with { Polygon = polygon });
    }

    public Trial ToTrial()
    {
        var random = new Random(Seed);
        return Oracle switch
        {
            Oracle.Manufactured => Oracles.Manufactured(Polygon, SmoothField(random), WidestOpenCorner()),
            Oracle.Reciprocal => Oracles.Reciprocal(
                Polygon,
                [.. Polygon.Indices.OrderBy(_ => random.Next()).Take(4).Order()]
            ),
            _ => Oracles.QuarterTurn(Polygon),
        };
    }

    private static Polygon Pinwheel(Random random)
    {
        while (true)
        {
            var count = random.Next(1, 6);
            var polygon = Oracles.Pinwheel([
                .. Enumerable
                    .Range(0, count)
                    .Select(k =>
                        Point.Polar(
                            0.15 + 0.85 * random.NextDouble(),
                            (k + 2 * random.NextDouble()) * Math.PI / 2 / count
                        )
                    ),
            ]);
            if (polygon.IsSound())
                return polygon;
        }
    }

    /// <summary>A wave, and a pole outside the polygon.</summary>
    private Harmonic SmoothField(Random random)
    {
        var wave = Harmonic.Wave(Phase(), (0.5 + 2 * random.NextDouble()) * Phase(), Polygon[0]);
        while (true)
        {
            var pole = Point.Polar(2 * random.NextDouble(), Math.Tau * random.NextDouble());
            var distance = Polygon.Indices.Min(side => Polygon.Distance(side, pole));
            if (distance > 0.05 && !Polygon.Contains(pole))
                return wave + Harmonic.Power(Phase(), -1, pole, (distance, 0));
        }

        Complex Phase() => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble());
    }

    /// <summary>The widest corner from which a branch cut can run straight out.</summary>
    private int WidestOpenCorner() =>
        Polygon
            .Indices.Where(i =>
                !Polygon.IsCrossedBy(Polygon[i] - 1e-6 * Polygon.Bisector(i), Polygon[i] - 9 * Polygon.Bisector(i))
            )
            .MaxBy(Polygon.Angle);
}
