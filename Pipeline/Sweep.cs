using System.Runtime.InteropServices;
using LanguageExt;

namespace HybridBem;

/// <summary>Runs one experiment for many parameters, on all cores.</summary>
public static class Sweep
{
    /// <summary>
    /// The function's result for each parameter, in the parameters' order. The calls run side by side, so the function
    /// must be pure; a solve inside one keeps to its thread. If calls throw, the first parameter's exception comes out.
    /// </summary>
    public static ImmutableArray<TResult> Over<TParameter, TResult>(
        IEnumerable<TParameter> parameters,
        Func<TParameter, TResult> function
    ) => Over(parameters, function, _ => { });

    /// <summary>The same, for a long sweep whose results are wanted as they come.</summary>
    /// <param name="parameters">The parameters.</param>
    /// <param name="function">A pure function.</param>
    /// <param name="progress">Is given each result as soon as it and all before it are ready: in order, and one at a time.</param>
    public static ImmutableArray<TResult> Over<TParameter, TResult>(
        IEnumerable<TParameter> parameters,
        Func<TParameter, TResult> function,
        Action<TResult> progress
    )
    {
        var inputs = parameters.ToArray();
        var (results, isReady, told) = (new TResult[inputs.Length], new bool[inputs.Length], 0);
        Threads.For(inputs.Length, work: double.PositiveInfinity, index =>
        {
            results[index] = function(inputs[index]);
            lock (isReady)
                for (isReady[index] = true; told < inputs.Length && isReady[told]; told++)
                {
                    isReady[told] = false; // If this call throws, no later one is made.
                    progress(results[told]);
                }
        });
        return ImmutableCollectionsMarshal.AsImmutableArray(results);
    }

    /// <summary>The report or the faults of each parameter's problem, in order. One that fails doesn't stop the rest.</summary>
    public static ImmutableArray<Fin<Report>> Solve<TParameter>(
        IEnumerable<TParameter> parameters,
        Func<TParameter, Problem> problem,
        SolveOptions? options = null
    ) => Over(parameters, parameter => Bem.Solve(problem(parameter), options));

    /// <summary>This many numbers at even steps, ends included. Round ends give round numbers: 0.1 to 0.3 passes 0.15 itself.</summary>
    public static ImmutableArray<double> Steps(double from, double to, int count) => Spacing.Steps(from, to, count);

    /// <summary>Every choice of one value from each axis, with the last axis running fastest.</summary>
    public static ImmutableArray<ImmutableArray<T>> Grid<T>(params IEnumerable<IEnumerable<T>> axes) =>
        axes.Aggregate(ImmutableArray.Create(ImmutableArray<T>.Empty), (points, axis) =>
            [.. points.SelectMany(point => axis.Select(point.Add))]
        );
}
