using System.Collections.ObjectModel;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>Results as JSON: one line of ASCII, with every digit, and null for a number that isn't finite.</summary>
public static class ReportJson
{
    private const int Version = 1;

    /// <summary>A report, as <c>hybridbem solve --json</c> prints it.</summary>
    /// <param name="report">The report.</param>
    /// <param name="seconds">How long the solve took, if it was timed.</param>
    public static string Write(Report report, double? seconds = null) =>
        Start(null, report.Solution.Geometry.Stated)
            .Verdict(report, seconds)
            .Members(report)
            .Warnings(report.Solution.Geometry.Warnings)
            .Close('}')
            .ToString();

    /// <summary>A failure, as an object whose <c>error</c> has a line for each fault.</summary>
    public static string Write(Error error) => new JsonLine().Open('{').Failure(error).Close('}').ToString();

    /// <summary>An open object that says what a result or a failure is of.</summary>
    internal static JsonLine Start(string? file, Problem? problem)
    {
        var json = new JsonLine().Open('{').Key("version").Number(Version);
        (file is null ? json : json.Key("file").Text(file)).Key("title").Text(problem?.Title);
        json.Key("parameters").Open('{');
        foreach (var (name, value) in problem?.Parameters ?? [])
            json.Key(name).Number(value);
        return json.Close('}');
    }

    internal static JsonLine Failure(this JsonLine json, Error error) =>
        json.Key("error").Text(string.Join('\n', Fault.In(error)));

    internal static JsonLine Warnings(this JsonLine json, ImmutableArray<string> warnings) =>
        json.Key("warnings").Texts(warnings);

    /// <summary>Adds how far a report can be trusted, and what it cost.</summary>
    internal static JsonLine Verdict(this JsonLine json, Report report, double? seconds)
    {
        json.Key("converged").Truth(report.Converged);
        json.Key("estimatedError").Number(report.EstimatedError ?? double.NaN);
        json.Key("reason").Text(report.Reason);
        json.Key("unknowns").Number(report.Unknowns);
        return json.Key("seconds").Number(seconds ?? double.NaN);
    }

    /// <summary>Adds a report's numbers to an open object.</summary>
    internal static JsonLine Members(this JsonLine json, Report report)
    {
        json.Key("flux").Table(report.Flux).Key("across").Table(report.Across);
        json.Key("probes").Open('[');
        foreach (var probe in report.Probes)
            json.Probe(probe);
        json.Close(']').Key("corners").Open('[');
        foreach (var corner in report.Corners)
            json.Corner(corner);
        json.Close(']').Key("terminals").Texts(report.Solution.Geometry.Problem.Terminals);
        json.Key("matrix").Rows(report.Matrix);
        json.Key("floating").Table(report.Floating);
        json.Key("integral").Table(report.Integral);
        var problem = report.Solution.Geometry.Problem;
        return problem is { Answers: Answers.None, Units: null } ? json : json.Extras(report, problem);
    }

    /// <summary>A point or a vector; null unless it is finite.</summary>
    internal static JsonLine Pair(this JsonLine json, Point? point) =>
        point is { IsFinite: true } pair ? json.Numbers(pair.X, pair.Y) : json.Null();

    internal static JsonLine Peak(this JsonLine json, Peak peak) =>
        json.Open('{').Key("at").Pair(peak.At).Key("gradient").Number(peak.Gradient ?? double.NaN).Close('}');

    internal static JsonLine Rows(this JsonLine json, Matrix matrix)
    {
        json.Open('[');
        for (var i = 0; i < matrix.Rows; i++)
        {
            json.Open('[');
            for (var j = 0; j < matrix.Columns; j++)
                json.Number(matrix[i, j]);
            json.Close(']');
        }
        return json.Close(']');
    }

    /// <summary>What only some problems ask for or state.</summary>
    private static JsonLine Extras(this JsonLine json, Report report, Problem problem)
    {
        if (problem.Answers.HasFlag(Answers.Energy))
            json.Key("energy").Table(report.Energy);
        if (problem.Answers.HasFlag(Answers.Force))
            report
                .Force.Aggregate(json.Key("force").Open('{'), (line, force) =>
                    line.Key(force.Key).Numbers(force.Value.X, force.Value.Y)
                )
                .Close('}');
        if (problem.Answers.HasFlag(Answers.Peak))
            report
                .Peak.Aggregate(json.Key("peak").Open('{'), (line, peak) => line.Key(peak.Key).Peak(peak.Value))
                .Close('}');
        if (problem.Units is not var (value, flux, matrix, length))
            return json;
        return json.Key("units")
            .Open('{')
            .Key("value")
            .Text(value)
            .Key("flux")
            .Text(flux)
            .Key("matrix")
            .Text(matrix)
            .Key("length")
            .Text(length)
            .Close('}');
    }

    private static JsonLine Texts(this JsonLine json, ImmutableArray<string> texts)
    {
        json.Open('[');
        foreach (var text in texts)
            json.Text(text);
        return json.Close(']');
    }

    private static JsonLine Table(this JsonLine json, ReadOnlyDictionary<string, double> table)
    {
        json.Open('{');
        foreach (var (name, value) in table)
            json.Key(name).Number(value);
        return json.Close('}');
    }

    private static JsonLine Probe(this JsonLine json, FieldValue probe)
    {
        json.Open('{').Key("at").Pair(probe.At).Key("value").Number(probe.Value);
        return json.Key("gradient").Pair(probe.Gradient).Close('}');
    }

    private static JsonLine Corner(this JsonLine json, Corner corner)
    {
        json.Open('{').Key("at").Numbers(corner.At.X, corner.At.Y);
        json.Key("angle").Number(corner.Angle);
        json.Key("direction").Number(corner.Direction);
        json.Key("clockwise").Truth(corner.IsClockwise).Key("singular").Truth(corner.IsSingular);
        json.Key("intensity").Number(corner.Intensity ?? double.NaN);
        json.Key("exponents").Numbers(corner.Exponents.AsSpan()).Key("coefficients");
        return (corner.Coefficients is { } coefficients ? json.Numbers(coefficients.AsSpan()) : json.Null()).Close('}');
    }
}
