using System.Diagnostics;
using static System.FormattableString;

namespace HybridBem.Benchmarks;

/// <summary>Whole solves against the clock: the figures of docs/performance.md.</summary>
internal static class Timings
{
    private const double LShapeValue = 1.026791926107358;

    private static readonly Problem LShape = Problem.Of(
        Shape.Polygon((0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)).Value("x^2")
    ) with
    {
        Probes = [(0.99, 0.99)],
    };

    /// <summary>Error against time, warm, for the Motz flux and for u(0.99, 0.99) on the L-shape.</summary>
    public static void Ladder()
    {
        foreach (var (name, problem) in new[] { ("Motz", Motz.Problem), ("L-shape", LShape) })
        foreach (var tolerance in new[] { 1e-3, 1e-6, 1e-9, 1e-12 })
        {
            var asked = problem with { Tolerance = tolerance };
            var (report, time) = (Solve(asked), Median(1000, () => Solve(asked)));
            var ratio = report.Probes.IsEmpty ? report.Flux["drive"] / Motz.Flux : report.Probes[0].Value / LShapeValue;
            Console.WriteLine(
                Invariant(
                    $"{name} at {tolerance:0e0}: error {Math.Abs(ratio - 1):0e0}, {report.Unknowns} unknowns, {time:F2} ms"
                )
            );
        }
    }

    /// <summary>The time and memory of one solve at 1e-6, in this new process.</summary>
    public static void Once(Problem problem)
    {
        var start = Stopwatch.GetTimestamp();
        var report = Solve(problem with { Tolerance = 1e-6 });
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var memory = Process.GetCurrentProcess().PeakWorkingSet64 / Math.Pow(2, 30);
        Console.WriteLine(
            Invariant(
                $"flux {report.Flux["one"]:F11}, estimate {report.EstimatedError:0e0}, {report.Unknowns} unknowns, {seconds:F1} s, {memory:F2} GiB"
            )
        );
    }

    /// <summary>500 Motz problems with different drives, on one thread and on all.</summary>
    public static void Sweeps()
    {
        double[] Run() => [.. Sweep.Over(Enumerable.Range(1, 500), k => Solve(Driven(k)).Flux["drive"])];
        var (serial, threaded) = (new List<double>(), new List<double>());
        for (var round = 0; round < 9; round++)
        {
            serial.Add(Median(1, () => Threads.Serially(Run)));
            threaded.Add(Median(1, Run));
        }
        var (one, all) = (serial.Order().ElementAt(4), threaded.Order().ElementAt(4));
        Console.WriteLine(
            Invariant($"one thread {one:F0} ms, {Environment.ProcessorCount} threads {all:F0} ms: {one / all:F2} times")
        );

        static Problem Driven(int value) =>
            Motz.Problem with
            {
                Boundaries =
                [
                    .. Motz.Problem.Boundaries.Select(b => b.Name == "drive" ? b.Shape.Value(value).Named("drive") : b),
                ],
            };
    }

    /// <summary>u and its gradient on a 500 × 500 grid over the L-shape at 1e-6, the solve included.</summary>
    public static void Grid()
    {
        Point[] points =
        [
            .. Enumerable.Range(0, 500 * 500).Select(k => new Point(k % 500 * 2 / 499.0, k / 500 * 2 / 499.0)),
        ];
        object Run() => Field.Of(Solve(LShape with { Tolerance = 1e-6 }).Solution).Sample(points);
        Console.WriteLine(Invariant($"first {Median(1, Run):F0} ms, warm {Median(20, Run):F0} ms"));
    }

    public static Report Solve(Problem problem) => Bem.Solve(problem).ThrowIfFail();

    /// <summary>The median of the later half of some runs, in milliseconds.</summary>
    public static double Median(int runs, Func<object> run)
    {
        var times = new double[runs];
        for (var i = 0; i < runs; i++)
        {
            var start = Stopwatch.GetTimestamp();
            GC.KeepAlive(run());
            times[i] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
        return times.Skip(runs / 2).Order().ElementAt((runs - runs / 2) / 2);
    }
}
