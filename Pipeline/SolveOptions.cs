namespace HybridBem;

/// <summary>How a solve is run. Nothing here changes what is asked for; the problem states that.</summary>
public sealed record SolveOptions
{
    /// <summary>The solver for each linear system. The default picks one by size.</summary>
    public Solver Solver { get; init; } = Solvers.Automatic;

    /// <summary>Further numbers that the tolerance is to cover, beside those that the problem asks for.</summary>
    public Quantity? Quantity { get; init; }

    /// <summary>Is told before each linear system is solved, on the thread that called.</summary>
    public Action<SolveProgress>? Progress { get; init; }

    /// <summary>Stops the solve, which then gives <see cref="FaultKind.Cancelled"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The options that are set, with each function by its name.</summary>
    public override string ToString() =>
        new RecordText(nameof(SolveOptions))
            .With(nameof(Solver), Solver?.Method.Name, unless: nameof(Solvers.Automatic))
            .With(nameof(Quantity), Quantity?.Method.Name)
            .With(nameof(Progress), Progress?.Method.Name)
            .With(nameof(Cancellation.CanBeCanceled), Cancellation.CanBeCanceled, unless: false)
            .ToString();
}

/// <summary>How far a solve has come.</summary>
/// <param name="Step">The number of the linear system about to be solved, counted from 1.</param>
/// <param name="Unknowns">Its size.</param>
/// <param name="EstimatedError">The best estimate so far; null before the first.</param>
public sealed record SolveProgress(int Step, int Unknowns, double? EstimatedError);
