using static System.FormattableString;

namespace HybridBem.Benchmarks;

/// <summary>What engineers draw, at 1e-6 and warm. Rivals take turns, so that a change in the machine's pace meets both.</summary>
internal static class RealWork
{
    private const int Turns = 5;

    /// <summary>The cross-sections, each with the cheapest grading found at which FreeFEM's fluxes are good to 1e-6.</summary>
    private static readonly Case[] Sections =
    [
        new("board", 0.65, 1e-4),
        new("bridge", 1, 1e-2),
        new("bus", 0.65, 1e-4),
        new("comb", 1, 1e-3),
        new("stack", 0.8, 1e-4),
    ];

    private static readonly Case[] Bodies = [new("pin", 0.5, 1e-2), new("finned-pipe", 1.3, 1e-3)];

    /// <summary>Each cross-section beside FreeFEM, on one thread.</summary>
    public static void CrossSections()
    {
        var ratios = Array.ConvertAll(Sections, BesideFreeFem);
        var (field, totals) = (ratios.Average(r => Math.Log(r.Field)), ratios.Average(r => Math.Log(r.Totals)));
        Console.WriteLine(
            Invariant($"geometric means: field {Math.Exp(field):F1} times, totals {Math.Exp(totals):F1} times")
        );
    }

    /// <summary>Each body of revolution beside FreeFEM, and beside the same drawing in the plane.</summary>
    public static void Revolved()
    {
        foreach (var body in Bodies)
        {
            BesideFreeFem(body);
            var problem = Read(body.Name);
            var (time, ratio) = Beside(
                () => OnOneThread(problem with { IsAxisymmetric = false }),
                () => OnOneThread(problem)
            );
            Console.WriteLine(Invariant($"  in the plane {time:F1} ms: revolved takes {ratio:F2} times as long"));
        }
    }

    /// <summary>All cores beside one.</summary>
    public static void Cores()
    {
        foreach (var name in (string[])["bus", "stack"])
        foreach (var promise in Enum.GetValues<Promise>())
        {
            var problem = Read(name) with { Promise = promise };
            var (time, ratio) = Beside(() => Warm(problem), () => OnOneThread(problem));
            var isSame = Timings.Solve(problem) == Threads.Serially(() => Timings.Solve(problem));
            Console.WriteLine(
                Invariant(
                    $"{name}, {promise}: {time:F1} ms on {Environment.ProcessorCount} cores, {ratio:F2} times one; {(isSame ? "the same" : "OTHER")} bits"
                )
            );
        }
    }

    /// <summary>The board drawn with endless layers, beside the one that is cut off by a box.</summary>
    public static void Endless()
    {
        var (boxed, endless) = (Read("board"), Read("endless-board"));
        var (time, ratio) = Beside(() => OnOneThread(boxed), () => OnOneThread(endless));
        Console.WriteLine(Invariant($"boxed {time:F1} ms: endless takes {ratio:F2} times as long"));
    }

    /// <summary>FreeFEM's time and error at some gradings, from which to choose.</summary>
    public static void Gradings(string name)
    {
        var truth = Truth(name);
        foreach (var slope in (double[])[1.3, 1, 0.8, 0.65, 0.5])
        foreach (var depth in (double[])[1e-1, 1e-2, 1e-3, 1e-4, 1e-5])
        {
            var (time, error) = FreeFem.Run(truth, slope, depth);
            Console.WriteLine(Invariant($"slope {slope}, depth {depth:0e0}: error {error:0.0e0}, {time:F0} ms"));
        }
    }

    private static (double Field, double Totals) BesideFreeFem(Case drawing)
    {
        var (truth, problem, error) = (Truth(drawing.Name), Read(drawing.Name), 0.0);
        return (Under(Promise.Field), Under(Promise.Totals));

        double Under(Promise promise)
        {
            var (time, ratio) = Beside(() => OnOneThread(problem with { Promise = promise }), Theirs);
            Console.WriteLine(
                Invariant(
                    $"{drawing.Name}, {promise}: {time:F1} ms; FreeFEM {time * ratio:F0} ms with error {error:0e0}: {ratio:F1} times"
                )
            );
            return ratio;
        }

        double Theirs()
        {
            (var time, error) = FreeFem.Run(truth, drawing.Slope, drawing.Depth);
            return time;
        }
    }

    /// <summary>The medians of the first one's time, and of the other's over that.</summary>
    private static (double Time, double Ratio) Beside(Func<double> one, Func<double> other)
    {
        _ = one();
        var turns = Enumerable.Range(0, Turns).Select(_ => (One: one(), Other: other())).ToArray();
        return (Middle(turns.Select(turn => turn.One)), Middle(turns.Select(turn => turn.Other / turn.One)));

        static double Middle(IEnumerable<double> values) => values.Order().ElementAt(Turns / 2);
    }

    private static double OnOneThread(Problem problem) => Threads.Serially(() => Warm(problem));

    private static double Warm(Problem problem) => Timings.Median(20, () => Timings.Solve(problem));

    private static Report Truth(string name) => Timings.Solve(Read(name) with { Tolerance = 1e-9 });

    private static Problem Read(string name) =>
        ProblemJson
            .Read(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Sections", $"{name}.json")))
            .ThrowIfFail() with
        {
            Tolerance = 1e-6,
        };

    private sealed record Case(string Name, double Slope, double Depth);
}
