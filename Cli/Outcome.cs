using LanguageExt.Common;

namespace HybridBem;

/// <summary>All that is left of a solve once its solution is let go.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Notes">Its lines for standard error.</param>
/// <param name="Json">Its line of JSON, if that is wanted.</param>
/// <param name="Text">What it prints without --json, if anything.</param>
internal sealed record Outcome(ExitStatus Status, string[] Notes, string? Json = null, string? Text = null)
{
    public static Outcome Failed(string path, Problem? problem, Error error, ExitStatus status = ExitStatus.BadInput)
    {
        var warnings = problem?.Warnings ?? [];
        var json = ReportJson.Start(path, problem).Failure(error).Warnings(warnings).Close('}');
        return new(status, [.. Warned(warnings), .. Fault.In(error).Select(fault => fault.Message)], json.ToString());
    }

    /// <summary>The outcome of some work, even if it throws. A failure to write standard output is let through.</summary>
    public static Outcome Guarded(string path, Func<Problem?> known, Func<Outcome> work)
    {
        try
        {
            return work();
        }
        catch (OutOfMemoryException)
        {
            return Failed(path, known(), Solvers.OutOfMemory());
        }
        catch (Exception bug) when (bug is not OutputRefusedException)
        {
            var error = Error.New(
                $"This is a bug in hybridbem, not a fault in the file. {bug.GetType().Name}: {bug.Message}"
            );
            return Failed(path, known(), error, ExitStatus.Bug);
        }
    }

    public static string[] Warned(ImmutableArray<string> warnings) =>
        warnings.IsEmpty ? [] : [.. warnings.Select(warning => $"Warning: {warning}")];
}
