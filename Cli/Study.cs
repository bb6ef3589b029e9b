namespace HybridBem;

/// <summary>Takes one file through a sweep's points, on all cores.</summary>
internal sealed class Study(Job job, Request request)
{
    /// <summary>Every point's result is held until the end, and a small one's is a few kilobytes.</summary>
    public const int MostPoints = 100_000;

    /// <summary>Tells each point's outcome in order, and gives that of the whole: the table, and the worst status.</summary>
    public Outcome Run(ProgressLine progress, Action<Outcome> tell)
    {
        var points = Sweep.Grid(
            request.Axes.Select(axis =>
                Sweep.Steps(axis.From, axis.To, axis.Count).Select(value => new Parameter(axis.Name, value))
            )
        );
        string[] varied =
        [
            .. request.Axes.Select(axis => axis.Name),
            .. request.Goal is { } goal ? [goal.Name] : (string[])[],
        ];
        if (job.Input.Lacks(varied) is { } fault)
            return job.Failed([], fault);

        var (rows, said, worst) = (new List<Entries>(), new HashSet<string>(), ExitStatus.Solved);
        progress.Counting(0, points.Length);
        _ = Sweep.Over(
            points.Index(),
            point => new Slot(point.Item, job.Run([.. point.Item], point.Index, null)),
            slot =>
            {
                var (outcome, place) = (slot.Take(), string.Join(", ", slot.Point.Select(ReportText.Of)));
                // A warning is told once, and a failure at each of its points.
                string[] notes =
                [
                    .. outcome
                        .Notes.Where(note => said.Add(note) || outcome.Status != ExitStatus.Solved)
                        .Select(note => $"At {place}: {note}"),
                ];
                tell(outcome with { Notes = notes });
                rows.Add(request.IsJson && request.SweepCsv is null ? Entries.None : SweepTables.RowOf(outcome.Json!));
                worst = worst.Or(outcome.Status);
                progress.Counting(rows.Count, points.Length);
            }
        );

        var notes = new List<string>();
        if (
            Outputs.OfSweep(request, job.Input.Path) is { } path
            && !job.Save(Outputs.SweepCsv, "csv", path, SweepTables.All(rows).ToCsv(), notes)
        )
            worst = worst.Or(ExitStatus.BadInput);
        return new(
            worst,
            [.. notes],
            Text: request.IsJson ? null : SweepTables.Text(rows, varied, request.Goal?.Entry)
        );
    }

    /// <summary>Holds an outcome only until it is told, since one with many corners is large.</summary>
    private sealed class Slot(ImmutableArray<Parameter> point, Outcome? held)
    {
        public ImmutableArray<Parameter> Point => point;

        public Outcome Take() => Interlocked.Exchange(ref held, null)!;
    }
}
