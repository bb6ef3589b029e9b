using System.Diagnostics;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Shows what is being done to a file, once it has taken long enough for a person to wonder.</summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Terminal terminal;
    private readonly Timer? timer;
    private volatile string doing = "meshing and assembling";

    public ProgressLine(Terminal terminal, string file)
    {
        var name = Columns.Name(Path.GetFileName(file), 20);
        this.terminal = terminal;
        timer = terminal.ShowsProgress
            ? new(
                _ =>
                    terminal.ShowStatus(
                        Invariant($"{name}: {doing}, {Stopwatch.GetElapsedTime(start).TotalSeconds:0} s")
                    ),
                null,
                1000,
                500
            )
            : null;
    }

    /// <summary>Options under which a solve reports here.</summary>
    public SolveOptions Options => new() { Progress = timer is null ? null : Solving };

    public void Doing(string work) => doing = work;

    /// <summary>Shows how far a sweep has come, and how long the rest will take at that rate.</summary>
    public void Counting(int done, int all) =>
        doing =
            Invariant($"{done} of {all} points")
            + (
                done == 0
                    ? ""
                    : Invariant($" ({Stopwatch.GetElapsedTime(start).TotalSeconds * (all - done) / done:0} s to go)")
            );

    public void Dispose()
    {
        timer?.DisposeAsync().AsTask().Wait();
        terminal.Whole(() => { });
    }

    private void Solving(SolveProgress progress) =>
        doing =
            Invariant($"solve {progress.Step}, {progress.Unknowns} unknowns")
            + (progress.EstimatedError is { } error ? Invariant($", error {error:0e0}") : "");
}
