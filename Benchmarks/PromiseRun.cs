using System.Diagnostics;
using System.Globalization;
using HybridBem.Tests;
using static System.FormattableString;

namespace HybridBem.Benchmarks;

/// <summary>Holds the tolerance's promise against many generated polygons whose answers are known.</summary>
internal static class PromiseRun
{
    private static readonly double[] Tolerances = [1e-4, 1e-7, 1e-10];

    /// <summary>Runs <c>promise [COUNT]</c>, or <c>promise shrink SEED TOLERANCE</c> for one failure.</summary>
    /// <returns>0 when no wrong answer was called converged and at least 99% converged.</returns>
    public static int Run(string[] words) =>
        words switch
        {
            [] => Survey(1000),
            [var word] when int.TryParse(word, out var count) && count > 0 => Survey(count),
            ["shrink", var first, var second]
                when int.TryParse(first, out var seed)
                    && double.TryParse(second, CultureInfo.InvariantCulture, out var tolerance) => Shrink(
                Specimen.Of(seed),
                tolerance
            ),
            _ => Usage(),
        };

    private static int Usage()
    {
        Console.Error.WriteLine("Give: promise [COUNT], or promise shrink SEED TOLERANCE.");
        return 2;
    }

    private static int Survey(int count)
    {
        var holds = true;
        foreach (var tolerance in Tolerances)
        {
            var runs = Enumerable.Range(1, count).Select(seed => Timed(seed, tolerance)).ToArray();
            var converged = runs.Select(run => run.Verdict).Where(verdict => verdict.Converged).ToArray();
            var wrong = converged.Count(verdict => verdict.Error > tolerance);
            var (unknowns, times) = (
                runs.Select(run => (double)run.Verdict.Unknowns),
                runs.Select(run => run.Milliseconds)
            );
            Console.WriteLine(
                Invariant(
                    $"""
                    Tolerance {tolerance:0e0}, {count} polygons
                      converged                      {100.0 * converged.Length / count:F1}%
                      wrong but called converged     {wrong}
                      worst error / tolerance        {converged.SelectMany(v => v.Truths).Select(t =>
                        t.Error / tolerance
                    ).Append(0).Max():G2}
                      worst error / estimate         {converged.Select(v => v.Error / v.Estimate).Append(0).Max():G2}
                      unknowns, median and largest   {Median(unknowns)}, {unknowns.Max()}
                      ms a solve, median and largest {Median(times):F1}, {times.Max():F1}
                    """
                )
            );
            foreach (var (seed, verdict, _) in runs.Where(run => !run.Verdict.Holds))
                Console.WriteLine($"Seed {seed} fails. {verdict}");
            holds &= converged.All(verdict => verdict.Holds) && converged.Length >= 0.99 * count;
        }
        return holds ? 0 : 1;
    }

    /// <summary>The time is that of the solves alone, without the comparison with the truth.</summary>
    private static (int Seed, Verdict Verdict, double Milliseconds) Timed(int seed, double tolerance)
    {
        var trial = Specimen.Of(seed).ToTrial();
        var clock = Stopwatch.StartNew();
        var verdict = new Trial(trial.Problems, reports =>
        {
            clock.Stop();
            return trial.Truths(reports);
        }).Run(tolerance);
        return (seed, verdict, clock.Elapsed.TotalMilliseconds / trial.Problems.Length);
    }

    private static int Shrink(Specimen specimen, double tolerance)
    {
        while (specimen.Simpler().FirstOrDefault(simpler => !simpler.ToTrial().Run(tolerance).Holds) is { } failing)
            specimen = failing;
        var verdict = specimen.ToTrial().Run(tolerance);
        Console.Error.WriteLine($"{specimen}\n{verdict}");
        Console.WriteLine(specimen.ToTrial().Files(tolerance));
        return verdict.Holds ? 0 : 1;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
