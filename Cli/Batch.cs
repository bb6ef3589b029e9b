using LanguageExt;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>Solves the files one after another. One that fails doesn't stop the rest.</summary>
internal sealed class Batch(Request request, Terminal terminal)
{
    private bool hasPrinted;

    /// <summary>The worst status of any file: a bug, then bad input, then a tolerance not met.</summary>
    public ExitStatus Run(Destination[][] outputs)
    {
        var worst = ExitStatus.Solved;
        for (var i = 0; i < request.Files.Length; i++)
            if (Run(request.Files[i], outputs[i]) is not ExitStatus.Solved and var status)
                worst = worst == ExitStatus.Solved || status < worst ? status : worst;
        return worst;
    }

    private ExitStatus Run(string path, Destination[] outputs)
    {
        var file = path == "-" ? "standard input" : path;
        Problem? read = null;
        var (result, status) = Solve(path, file, outputs, problem => read = problem);
        if (result.IsFail)
        {
            foreach (var fault in Fault.In((Error)result))
                terminal.Warn($"{file}: {fault}");
            if (request.IsJson)
                terminal.Print(
                    ReportJson.Start(path, read).Failure((Error)result).Warnings(read?.Warnings ?? []).Close('}') + "\n"
                );
            return status;
        }

        var answer = (Answer)result;
        foreach (var warning in answer.Warnings)
            terminal.Warn($"{file}: Warning: {warning}");
        var heading = request.Files.Length > 1 ? $"{(hasPrinted ? "\n" : "")}==> {PlainText.Of(file)} <==\n" : "";
        terminal.Print(request.IsJson ? answer.ToJson(path) + "\n" : heading + answer.ToText());
        hasPrinted = true;
        if (request.IsJson && answer.Report.Reason is { } reason)
            terminal.Warn($"{file}: Not converged. {reason}");
        return status;
    }

    private (Fin<Answer> Result, ExitStatus Status) Solve(
        string path,
        string file,
        Destination[] outputs,
        Func<Problem, Problem> note
    )
    {
        try
        {
            var problem = Files.Read(path, terminal).Map(note).Bind(read => AsAsked(read, file));
            using var progress = new ProgressLine(terminal, file);
            var result = problem.Bind(asked => Answer.Of(asked, request.IsLine, progress.Options));
            if (result.IsFail)
                return (result, ExitStatus.BadInput);
            var (report, isSaved) = (((Answer)result).Report, true);
            foreach (var output in outputs)
            {
                progress.Doing($"{output.Export.Subject} {output.Export.Format}");
                isSaved &= Save(report.Solution, output, file);
            }
            return (
                result,
                !isSaved ? ExitStatus.BadInput
                : report.Converged == false ? ExitStatus.NotConverged
                : ExitStatus.Solved
            );
        }
        catch (OutOfMemoryException)
        {
            return (Solvers.OutOfMemory(), ExitStatus.BadInput);
        }
        catch (Exception bug)
        {
            return (
                Error.New($"This is a bug in hybridbem, not a fault in the file. {bug.GetType().Name}: {bug.Message}"),
                ExitStatus.Bug
            );
        }
    }

    /// <summary>The problem with what the command line changes in it, unless it lacks the boundary to trace.</summary>
    private Fin<Problem> AsAsked(Problem problem, string file)
    {
        if (
            request.Along is { } name
            && problem.Solids.IsEmpty
            && new BoundaryGroups(problem) is var groups
            && !groups.Names.ContainsKey(name)
        )
            return groups.Unknown(name);
        problem = problem with
        {
            Promise = request.Promise ?? problem.Promise,
            Answers = problem.Answers | request.Answers,
            Probes = [.. problem.Probes, .. request.Probes],
        };
        if (request.Tolerance is not { } tolerance)
            return problem;
        if (problem.Mesh is not null)
            terminal.Warn($"{file}: Its fixed mesh is not used, because --tolerance is given.");
        return problem with { Tolerance = tolerance, Mesh = null };
    }

    private bool Save(Solution solution, Destination output, string file)
    {
        if (Outputs.Misnamed(output) is { } warning)
            terminal.Warn($"{file}: Warning: {warning}");
        var text = output.Export.Render(solution, request);
        var failure = text.IsSucc ? Files.Write(output.Path, (string)text, terminal) : ((Error)text).Message;
        if (failure is not null)
            terminal.Warn($"{file}: {output.Export.Option} {output.Path}: {failure}");
        return failure is null;
    }
}
