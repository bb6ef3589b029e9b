using LanguageExt;

namespace HybridBem;

/// <summary>Where a search ended.</summary>
/// <typeparam name="TResult">What was solved for: a report, a transmission line, or anything else.</typeparam>
/// <param name="Parameter">The value that meets the target.</param>
/// <param name="Result">The result there.</param>
/// <param name="Solves">How many values were tried.</param>
public sealed record Found<TResult>(double Parameter, TResult Result, int Solves);

/// <summary>Finds the value of a parameter at which a result meets a target, in about ten solves.</summary>
public static class Seek
{
    /// <summary>The parameter in a range whose problem has a report that meets the target, to that problem's tolerance.</summary>
    /// <param name="range">The range's two ends.</param>
    /// <param name="problem">A pure function from the parameter to its problem.</param>
    /// <param name="measure">The number in a report that is to meet the target.</param>
    /// <param name="target">The value wanted.</param>
    /// <param name="options">How to run each solve.</param>
    /// <returns>As for <see cref="Over"/>.</returns>
    public static Fin<Found<Report>> Solve(
        (double From, double To) range,
        Func<double, Problem> problem,
        Func<Report, double> measure,
        double target,
        SolveOptions? options = null
    ) =>
        Over(
            range,
            parameter => Bem.Solve(problem(parameter), options),
            measure,
            target,
            problem(range.From).Tolerance
        );

    /// <summary>The parameter in a range at which a function's result meets the target. Where several do, it is one of them.</summary>
    /// <param name="range">The range's two ends.</param>
    /// <param name="function">A pure function, such as <c>w => TransmissionLine.Of(Microstrip(w))</c>. Calls may run side by side.</param>
    /// <param name="measure">The number in a result that is to meet the target.</param>
    /// <param name="target">The value wanted.</param>
    /// <param name="tolerance">The miss allowed, as a share of the target; for a target of 0, of the smaller end's value.</param>
    /// <returns>
    /// What was found; or a fault if the function fails at a value tried, if the number jumps over the target, or if
    /// neither the ends nor a scan between them show it on both sides of the target.
    /// </returns>
    public static Fin<Found<TResult>> Over<TResult>(
        (double From, double To) range,
        Func<double, Fin<TResult>> function,
        Func<TResult, double> measure,
        double target,
        double tolerance = Problem.DefaultTolerance
    )
    {
        return Search.Start(range.From, range.To, target, tolerance).Bind(search => Run(search, []));

        // Only the nearest result is kept, since each holds a whole solution.
        Fin<Found<TResult>> Run(Search search, (Search.Trial Trial, TResult Result)[] nearest) =>
            search
                .Next()
                .Bind(parameters =>
                    parameters.IsEmpty
                        ? new Found<TResult>(nearest[0].Trial.Parameter, nearest[0].Result, search.Trials.Length)
                        : All(Sweep.Over(parameters, Try))
                            .Bind(tried =>
                                Run(
                                    search.With(tried.Select(one => one.Trial)),
                                    [nearest.Concat(tried).MinBy(one => Math.Abs(one.Trial.Value - target))]
                                )
                            )
                );

        Fin<(Search.Trial Trial, TResult Result)> Try(double parameter) =>
            function(parameter)
                .Match<Fin<(Search.Trial, TResult)>>(
                    result =>
                        measure(result) is var value && double.IsFinite(value)
                            ? (new Search.Trial(parameter, value), result)
                            : At(parameter, new(FaultKind.NotFinite, "The number sought is infinite or undefined.")),
                    error => Fault.All([.. Fault.In(error).Select(fault => At(parameter, fault))])
                );
    }

    /// <summary>All the results, or the first failure.</summary>
    private static Fin<T[]> All<T>(ImmutableArray<Fin<T>> results) =>
        results.Aggregate(Fin<T[]>.Succ([]), (all, result) =>
            all.Bind(before => result.Map<T[]>(one => [.. before, one]))
        );

    private static Fault At(double parameter, Fault fault) =>
        new(fault.Kind, $"With the parameter at {Digits.Short(parameter, 10)}: {fault.Message}", fault.At);
}
