using LanguageExt;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>Does what is asked with one file: solves or seeks, and saves the exports. A sweep's points share one.</summary>
internal sealed class Job(Input input, Request request, Terminal terminal)
{
    public Input Input => input;

    /// <summary>The result at one point of a sweep, or of a file as it is.</summary>
    public Outcome Run(Parameter[] point, int index, ProgressLine? progress) =>
        Outcome.Guarded(
            input.Path,
            () => input.AsFarAsKnown(point),
            () =>
            {
                var options = progress?.Options ?? new();
                var result = request.Goal is { } goal ? Sought(goal, point, options) : Solved(point, options);
                return result.IsSucc ? Finished((Answer)result, index, progress) : Failed(point, (Error)result);
            }
        );

    /// <summary>The file in our format, or its picture.</summary>
    public Outcome Document() =>
        Outcome.Guarded(
            input.Path,
            () => null,
            () =>
                input
                    .With([])
                    .Bind(problem =>
                        request.Verb == Verb.Convert
                            ? ProblemJson.Write(problem).Map(text => Printed(text, problem.Warnings))
                            : Sketch
                                .GeometryOf(problem)
                                .Map(geometry => Printed(Pictures.Drawing(geometry, request.Window), geometry.Warnings))
                    )
                    .IfFail(error => Failed([], error))
        );

    public Outcome Failed(Parameter[] point, Error error) =>
        Outcome.Failed(input.Path, input.AsFarAsKnown(point), error);

    /// <summary>Saves a text, and notes what went wrong or looks wrong. False if it isn't saved.</summary>
    public bool Save(string option, string format, string path, Fin<string> text, List<string> notes)
    {
        var failure = text.IsSucc ? Files.Write(path, (string)text, terminal) : ((Error)text).Message;
        if (failure is not null)
            notes.Add($"{option} {path}: {failure}");
        else if (Outputs.Misnamed(path, format) is { } warning)
            notes.AddRange(Outcome.Warned([warning]));
        return failure is null;
    }

    private static Outcome Printed(string text, ImmutableArray<string> warnings) =>
        new(ExitStatus.Solved, Outcome.Warned(warnings), Text: text.EndsWith('\n') ? text : text + "\n");

    private Fin<Answer> Solved(Parameter[] point, SolveOptions options) =>
        input.With(point).Bind(problem => Answer.Of(problem, request, options));

    private Fin<Answer> Sought(Goal goal, Parameter[] point, SolveOptions options) =>
        from first in input.With([.. point, new(goal.Name, goal.From)])
        from found in Seek.Over(
            (goal.From, goal.To),
            value =>
                from answer in Solved([.. point, new(goal.Name, value)], options)
                from entry in Entries.Of(answer.ToJson(input.Path)).Number(goal.Entry)
                select (Answer: answer, Entry: entry),
            trial => trial.Entry,
            goal.Target,
            first.Tolerance
        )
        select found.Result.Answer with
        {
            Search = (goal, found.Parameter, found.Solves),
        };

    private Outcome Finished(Answer answer, int index, ProgressLine? progress)
    {
        var (isSwept, status) = (
            request.Axes.Length > 0,
            answer.Report.Converged == false ? ExitStatus.NotConverged : ExitStatus.Solved
        );
        List<string> notes = [.. Outcome.Warned(answer.Warnings)];
        if ((request.IsJson || isSwept) && answer.Report.Reason is { } reason)
            notes.Add($"Not converged. {reason}");
        foreach (var (export, path) in Outputs.Of(request, input.Path, index))
        {
            progress?.Doing($"{export.Subject} {export.Format}");
            if (!Save(export.Option, export.Format, path, export.Text(answer, request), notes))
                status = ExitStatus.BadInput;
        }
        return request.IsJson || isSwept
            ? new(status, [.. notes], answer.ToJson(input.Path))
            : new(status, [.. notes], Text: answer.ToText());
    }
}
