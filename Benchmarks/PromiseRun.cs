using System.Globalization;
using HybridBem.Tests;
using HybridBem.Tests.Trials;
using static System.FormattableString;

namespace HybridBem.Benchmarks;

/// <summary>Holds the tolerance's promise against many generated problems whose answers are known.</summary>
internal static class PromiseRun
{
    private const double LeastConverged = 0.995;

    /// <summary>Runs the survey, or shows or shrinks one trial.</summary>
    /// <returns>0 when no answer was wrong or underestimated, and enough converged.</returns>
    public static int Run(string[] words) =>
        words switch
        {
            [("show" or "shrink") and var verb, var family, var number, .. var rest]
                when IsFamily(family) && int.TryParse(number, out var seed) && Read(new(), rest) is { } settings =>
                Show(verb == "shrink" ? Shrunk(new(family, seed), settings) : new(family, seed), settings),
            _ when Read(new(), words) is { } settings => Survey(settings),
            _ => Usage(),
        };

    private static Settings? Read(Settings settings, string[] words) =>
        words switch
        {
            [] => settings,
            ["--first", var word, .. var rest] when int.TryParse(word, out var n) => Read(
                settings with
                {
                    First = n,
                },
                rest
            ),
            ["--family", var word, .. var rest] when word.Split(',').All(IsFamily) => Read(
                settings with
                {
                    Families = word.Split(','),
                },
                rest
            ),
            ["--save", var folder, .. var rest] => Read(settings with { Folder = folder }, rest),
            ["--slow", var word, .. var rest] when Positive(word) is { } x => Read(settings with { Slow = x }, rest),
            ["--limit", var word, .. var rest] when Positive(word) is { } x => Read(settings with { Limit = x }, rest),
            ["--tolerance", var word, .. var rest] when Positive(word) is { } x => Read(
                settings with
                {
                    Tolerance = x,
                },
                rest
            ),
            [var word, .. var rest] when int.TryParse(word, out var n) && n > 0 => Read(
                settings with
                {
                    Count = n,
                },
                rest
            ),
            _ => null,
        };

    private static double? Positive(string word) =>
        double.TryParse(word, CultureInfo.InvariantCulture, out var x) && x > 0 ? x : null;

    private static bool IsFamily(string name) => Draw.Families.Any(family => family.Name == name);

    private static int Usage()
    {
        Console.Error.WriteLine(
            $"""
            Give: promise [COUNT] [--first SEED] [--family A,B] [--tolerance T] [--save FOLDER] [--slow SECONDS] [--limit SECONDS]
              or: promise show|shrink FAMILY SEED [--tolerance T] [--save FOLDER]
            The families are {string.Join(", ", new Settings().Families)}.
            """
        );
        return 2;
    }

    private static int Survey(Settings settings)
    {
        var runs = new List<Outcome>();
        for (var i = 0; i < settings.Count; i++)
        {
            var run = Judge(
                new(settings.Families[i % settings.Families.Length], settings.First + i / settings.Families.Length),
                settings
            );
            runs.Add(run);
            if (run.Judgement.Holds && run.Seconds <= settings.Slow)
                continue;
            Console.WriteLine(run);
            Save(run, settings);
        }
        Console.WriteLine(
            "\nfamily      trials converged wrong under  error/tol  error/est  unknowns: median, most  CPU ms: median, most, all"
        );
        foreach (var family in runs.GroupBy(run => run.Draw.Family))
            Console.WriteLine(Row(family.Key, [.. family]));
        foreach (var promise in runs.GroupBy(run => run.Draw.Promise).OrderBy(group => group.Key))
            Console.WriteLine(Row($"({promise.Key})", [.. promise]));
        Console.WriteLine(Row("all", [.. runs]));
        var honest = runs.All(run => run.Judgement is { IsWrong: false, IsUnderestimated: false });
        return honest && runs.Count(run => run.Judgement.Converged) >= LeastConverged * runs.Count ? 0 : 1;
    }

    private static string Row(string name, Outcome[] runs)
    {
        var all = Array.ConvertAll(runs, run => run.Judgement);
        var converged = Array.FindAll(all, one => one.Converged);
        var (unknowns, times) = (
            all.Select(one => one.Unknowns).Order().ToArray(),
            runs.Select(run => 1e3 * run.Seconds).Order().ToArray()
        );
        return Invariant(
                $"{name, -11} {all.Length, 6} {converged.Length, 9} {all.Count(one => one.IsWrong), 5} {all.Count(one => one.IsUnderestimated), 5}"
            )
            + Invariant($" {Worst(one => one.Tolerance), 10:G2} {Worst(one => one.Estimate), 10:G2}")
            + Invariant(
                $" {unknowns[all.Length / 2], 16} {unknowns[^1], 6} {times[all.Length / 2], 15:F0} {times[^1], 5:F0} {times.Sum(), 6:F0}"
            );

        double Worst(Func<Judgement, double> scale) =>
            converged.Select(one => one.Error == 0 ? 0 : one.Error / scale(one)).Append(0).Max();
    }

    /// <summary>The time is the processor's, for the solves alone.</summary>
    private static Outcome Judge(Draw draw, Settings settings)
    {
        var (trial, tolerance) = (draw.ToTrial(), settings.Tolerance ?? draw.Tolerance);
        var (start, end) = (Environment.CpuUsage.TotalTime, (TimeSpan?)null);
        var limit = new CancellationTokenSource();
        using var watch = new Timer(_ => Watch(), null, 100, 100);
        var timed = new Trial(trial.Problems, reports =>
        {
            end = Environment.CpuUsage.TotalTime;
            return trial.Truths(reports);
        });
        Judgement judgement;
        try
        {
            judgement = timed.Run(tolerance, new() { Cancellation = limit.Token });
        }
        catch (Exception bug) when (bug is not OutOfMemoryException)
        {
            judgement = new(
                tolerance,
                double.NaN,
                0,
                $"A bug: {string.Join('\n', bug.ToString().Split('\n').Take(4))}",
                []
            );
        }
        return new(draw, judgement, ((end ?? Environment.CpuUsage.TotalTime) - start).TotalSeconds);

        void Watch()
        {
            if ((Environment.CpuUsage.TotalTime - start).TotalSeconds > settings.Limit)
                limit.Cancel();
        }
    }

    private static Draw Shrunk(Draw draw, Settings settings)
    {
        var fault = Judge(draw, settings).Fault;
        for (var place = 0; draw.Simpler().ElementAtOrDefault(place) is { } simpler; )
            if (Judge(simpler, settings).Fault == fault)
                draw = simpler;
            else
                place++;
        return draw;
    }

    private static int Show(Draw draw, Settings settings)
    {
        var run = Judge(draw, settings);
        Console.Error.WriteLine(run);
        if (settings.Folder is null)
            Console.WriteLine(draw.ToTrial().Files(run.Judgement.Tolerance));
        Save(run, settings);
        return run.Judgement.Holds ? 0 : 1;
    }

    private static void Save(Outcome run, Settings settings)
    {
        if (settings.Folder is not { } folder)
            return;
        Directory.CreateDirectory(folder);
        foreach (var (i, problem) in run.Draw.ToTrial().Problems.Index())
            File.WriteAllText(
                Path.Combine(folder, Invariant($"{run.Draw.Family}-{run.Draw.Seed}{(i == 0 ? "" : "-dual")}.json")),
                string.Concat(run.ToString().Split('\n').Select(line => $"// {line}\n"))
                    + ProblemJson.Write(problem with { Tolerance = run.Judgement.Tolerance }).IfFail("")
            );
    }

    private sealed record Settings
    {
        public int Count { get; init; } = 1000;

        public int First { get; init; } = 1;

        public string[] Families { get; init; } = [.. Draw.Families.Select(family => family.Name)];

        /// <summary>One for all trials, in place of each one's own.</summary>
        public double? Tolerance { get; init; }

        public string? Folder { get; init; }

        /// <summary>A trial that takes more seconds of the processor is listed.</summary>
        public double Slow { get; init; } = 2;

        /// <summary>A trial is cancelled after this many.</summary>
        public double Limit { get; init; } = 10;
    }

    private sealed record Outcome(Draw Draw, Judgement Judgement, double Seconds)
    {
        public string? Fault =>
            Judgement switch
            {
                { IsWrong: true } => "WRONG",
                { IsUnderestimated: true } => "underestimated",
                { Estimate: double.NaN } => "unsolved",
                { Converged: false } => "not converged",
                _ => null,
            };

        public override string ToString() =>
            Invariant($"{Draw.Family} {Draw.Seed}, {Draw.Promise}, {Seconds:F2} s: {Fault ?? "holds"}. {Judgement}");
    }
}
