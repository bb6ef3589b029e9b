namespace HybridBem;

/// <summary>Takes the files one after another, and prints what each gives. One that fails doesn't stop the rest.</summary>
internal sealed class Batch(Request request, Terminal terminal)
{
    private bool hasPrinted;

    /// <summary>The worst status of any file.</summary>
    public ExitStatus Run()
    {
        var worst = ExitStatus.Solved;
        foreach (var path in request.Files)
            worst = worst.Or(Tell(path, Outcome.Guarded(path, () => null, () => Run(path))));
        return worst;
    }

    private Outcome Run(string path)
    {
        var job = new Job(new Input(path, request, terminal), request, terminal);
        if (request.Verb is Verb.Convert or Verb.Draw)
            return job.Document();
        using var progress = new ProgressLine(terminal, job.Input.Name);
        return request.Axes.Length == 0
            ? job.Run([], 0, progress)
            : new Study(job, request).Run(progress, point => Tell(path, point));
    }

    private ExitStatus Tell(string path, Outcome outcome)
    {
        foreach (var note in outcome.Notes)
            terminal.Warn($"{Input.NameOf(path)}: {note}");
        if (request.IsJson && outcome.Json is { } line)
            terminal.Print(line + "\n");
        else if (!request.IsJson && outcome.Text is { } text)
        {
            terminal.Print(
                request.Files.Length > 1
                    ? $"{(hasPrinted ? "\n" : "")}==> {PlainText.Of(Input.NameOf(path))} <==\n{text}"
                    : text
            );
            hasPrinted = true;
        }
        return outcome.Status;
    }
}
