using System.Diagnostics;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A solved problem, as the tool prints it.</summary>
/// <param name="Report">The numbers of the solve, under the verdict on the whole answer.</param>
/// <param name="Warnings">What is valid but probably not meant.</param>
/// <param name="Problem">The problem as it was asked.</param>
/// <param name="Seconds">The time from the parsed problem to all of these numbers.</param>
internal sealed record Answer(Report Report, ImmutableArray<string> Warnings, Problem Problem, double Seconds)
{
    /// <summary>The transmission line's figures, if they were asked for.</summary>
    public TransmissionLine? Line { get; private init; }

    /// <summary>The bar's constants, which then take the place of the report's numbers.</summary>
    public Section? Section { get; private init; }

    /// <summary>What was sought, the value found and the solves that it took; or null.</summary>
    public (Goal Goal, double Value, int Solves)? Search { get; init; }

    public Solution Solution => Report.Solution;

    public static Fin<Answer> Of(Problem problem, Request request, SolveOptions options)
    {
        var start = Stopwatch.GetTimestamp();
        return request.Verb == Verb.Section ? Section.Of(problem, options).Map(OfSection)
            : !request.IsLine
                ? Bem.Solve(problem, options).Map(report => Timed(report, report.Solution.Geometry.Warnings))
            : request.Frequency is { } hertz ? TransmissionLine.Of(problem, hertz, options).Map(OfLine)
            : TransmissionLine.Of(problem, options).Map(OfLine);

        Answer Timed(Report report, ImmutableArray<string> warnings) =>
            new(report, warnings, problem, Stopwatch.GetElapsedTime(start).TotalSeconds);

        Answer OfLine(TransmissionLine line) =>
            Timed(
                line.Filled with
                {
                    Converged = line.Converged,
                    EstimatedError = line.EstimatedError,
                    Reason = line.Reason,
                },
                line.Warnings
            ) with
            {
                Line = line,
            };

        Answer OfSection(Section bar) =>
            Timed(
                bar.Report with
                {
                    Converged = bar.Converged,
                    EstimatedError = bar.EstimatedError,
                    Reason = bar.Reason,
                },
                bar.Warnings
            ) with
            {
                Section = bar,
            };
    }

    public string ToJson(string file)
    {
        var json = ReportJson.Start(file, Problem).Verdict(Report, Seconds);
        if (Section is null)
            json.Members(Report);
        else
            SectionResults.Members(json, Section);
        if (Line is not null)
            LineResults.Members(json.Key("line").Open('{'), Line).Close('}');
        if (Search is { Solves: var solves })
            json.Key("solves").Number(solves);
        return json.Warnings(Warnings).Close('}').ToString();
    }

    public string ToText() =>
        string.Concat(
            ReportText.Heading(Problem, Report, Seconds),
            Section is null ? ReportText.Numbers(Report) : SectionResults.Text(Section, Problem),
            Line is null ? "" : LineResults.Text(Line),
            Search is var (goal, value, solves)
                ? Invariant(
                    $"\nFound in {solves} solves: {Columns.Name(goal.Name)} = {Digits.Short(value, DigitsOf(Problem.Tolerance))} gives {Columns.Name(goal.Entry)} = {Digits.Short(goal.Target, 15)}\n"
                )
                : ""
        );

    private static int DigitsOf(double tolerance) => (int)Math.Clamp(Math.Round(-Math.Log10(tolerance)), 3, 15);
}
