using LanguageExt;

namespace HybridBem.Tests;

/// <summary>Assertions on results and on accuracy. Not-a-number fails them all.</summary>
internal static class Expect
{
    public static T Ok<T>(this Fin<T> result) => ProblemFiles.Success(result);

    public static FaultKind[] Kinds<T>(this Fin<T> result) =>
        [.. ProblemFiles.FaultsOf(result).Select(fault => fault.Kind)];

    public static Report Solved(this Problem problem, SolveOptions? options = null) => Bem.Solve(problem, options).Ok();

    /// <summary>The problem's fixed mesh, or else the first one for its tolerance.</summary>
    public static Mesh Meshed(this Problem problem) =>
        Geometry
            .Of(problem)
            .Bind(geometry =>
                problem.Mesh is { } options
                    ? Meshing.Uniform(geometry, options)
                    : Meshing.HighOrder(geometry, problem.Tolerance)
            )
            .Ok();

    public static LinearSystem Assembled(this Problem problem) => LinearSystem.Of(Blocks.Of(problem.Meshed()));

    public static void Near(double expected, double found, double within, string what = "The number") =>
        Assert.True(Math.Abs(found - expected) <= within, $"{what} is {found}, not {expected} ± {within:0.0e0}.");

    /// <summary>Each number is within a share of the largest expected one.</summary>
    public static void Near(IEnumerable<double> expected, IEnumerable<double> found, double share)
    {
        double[] first = [.. expected],
            second = [.. found];
        Assert.Equal(first.Length, second.Length);
        var within = share * first.Max(Math.Abs);
        for (var i = 0; i < first.Length; i++)
            if (!(Math.Abs(first[i] - second[i]) <= within))
                Near(first[i], second[i], within, $"Entry {i}");
    }

    /// <summary>The trial converges, and is as right as promised, at each tolerance: by default, at three.</summary>
    public static void Holds(this Trial trial, params double[] tolerances)
    {
        foreach (var tolerance in tolerances is [] ? [1e-4, 1e-7, 1e-10] : tolerances)
            if (trial.Run(tolerance) is { Holds: false } verdict)
                Assert.Fail($"{verdict}\n{trial.Files(tolerance)}");
    }

    public static void Holds(
        this Problem problem,
        Func<Report, IEnumerable<Truth>> truths,
        params double[] tolerances
    ) => Trial.Of(problem, truths).Holds(tolerances);

    /// <summary>The report's probes beside the true u, which has this range.</summary>
    public static IEnumerable<Truth> Values(this Report report, Func<Point, double> exact, double range) =>
        report.Probes.Select(probe => new Truth($"u at {probe.At}", probe.Value, exact(probe.At), range));
}
