using System.Diagnostics;
using LanguageExt;

namespace HybridBem;

/// <summary>A solved problem, as the tool prints it.</summary>
/// <param name="Report">The numbers.</param>
/// <param name="Line">The transmission line's figures, if they were asked for.</param>
/// <param name="Seconds">The time from the parsed problem to all of these numbers.</param>
internal sealed record Answer(Report Report, TransmissionLine? Line, double Seconds)
{
    public static Fin<Answer> Of(Problem problem, bool isLine, SolveOptions options)
    {
        var start = Stopwatch.GetTimestamp();
        return isLine
            ? TransmissionLine.Of(problem, options).Map(line => Timed(Judged(line), line))
            : Bem.Solve(problem, options).Map(report => Timed(report, null));

        Answer Timed(Report report, TransmissionLine? line) =>
            new(report, line, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public ImmutableArray<string> Warnings => Report.Solution.Geometry.Warnings;

    public string ToJson(string file)
    {
        var json = ReportJson.Start(file, Report.Solution.Geometry.Stated).Members(Report, Seconds);
        if (Line is not null)
        {
            json.Key("line").Open('{');
            json.Key("capacitance").Rows(Line.Capacitance);
            json.Key("inductance").Rows(Line.Inductance);
            json.Key("impedance").Rows(Line.Impedance);
            json.Key("effectivePermittivities").Numbers(Line.EffectivePermittivities.AsSpan()).Close('}');
        }
        return json.Warnings(Warnings).Close('}').ToString();
    }

    public string ToText() => ReportText.Write(Report, Seconds) + (Line is null ? "" : TextOf(Line));

    /// <summary>The report with dielectrics, under the worse verdict of the line's two solves.</summary>
    private static Report Judged(TransmissionLine line) =>
        line.Filled with
        {
            Converged = line.Converged,
            EstimatedError =
                line.Empty.EstimatedError > line.Filled.EstimatedError
                    ? line.Empty.EstimatedError
                    : line.Filled.EstimatedError,
            Reason = line.Filled.Reason ?? line.Empty.Reason,
        };

    private string TextOf(TransmissionLine line)
    {
        var (names, modes) = (Report.Solution.Geometry.Problem.Terminals, line.EffectivePermittivities);
        // Inverting the capacitances magnifies their error by up to their condition number. ε_0 and μ_0 have ten digits.
        var condition = line.Empty.Matrix.ToMathNet().ConditionNumber();
        var digits = new Digits(Report.EstimatedError is { } error ? Math.Max(error * condition, 2e-10) : null);
        return string.Concat(
            Columns.Of("C (F/m)", names, line.Capacitance, digits),
            Columns.Of("L (H/m)", names, line.Inductance, digits),
            Columns.Of("Z (ohm)", names, line.Impedance, digits),
            Columns.Of(["Mode", "Effective permittivity"], modes.Length, i =>
                [Digits.Short(i + 1), digits.Of(modes[i], modes[^1])]
            )
        );
    }
}
