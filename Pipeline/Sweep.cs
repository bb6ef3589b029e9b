using System.Runtime.InteropServices;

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
    )
    {
        var inputs = parameters.ToArray();
        var results = new TResult[inputs.Length];
        Threads.For(inputs.Length, work: double.PositiveInfinity, index => results[index] = function(inputs[index]));
        return ImmutableCollectionsMarshal.AsImmutableArray(results);
    }
}
