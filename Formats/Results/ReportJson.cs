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
            .Members(report, seconds)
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

    /// <summary>Adds a report's members to an open object.</summary>
    internal static JsonLine Members(this JsonLine json, Report report, double? seconds)
    {
        json.Key("converged").Truth(report.Converged);
        json.Key("estimatedError").Number(report.EstimatedError ?? double.NaN);
        json.Key("reason").Text(report.Reason);
        json.Key("unknowns").Number(report.Unknowns);
        json.Key("seconds").Number(seconds ?? double.NaN);
        json.Key("flux").Table(report.Flux);
        json.Key("probes").Open('[');
        foreach (var probe in report.Probes)
            json.Probe(probe);
        json.Close(']').Key("corners").Open('[');
        foreach (var corner in report.Corners)
            json.Corner(corner);
        json.Close(']').Key("terminals").Texts(report.Solution.Geometry.Problem.Terminals);
        json.Key("matrix").Rows(report.Matrix);
        json.Key("floating").Table(report.Floating);
        return json.Key("integral").Table(report.Integral);
    }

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
        json.Open('{').Key("at").Numbers(probe.At.X, probe.At.Y).Key("value").Number(probe.Value).Key("gradient");
        return (probe.Gradient is { IsFinite: true } slope ? json.Numbers(slope.X, slope.Y) : json.Null()).Close('}');
    }

    private static JsonLine Corner(this JsonLine json, Corner corner)
    {
        json.Open('{').Key("at").Numbers(corner.At.X, corner.At.Y);
        json.Key("angle").Number(corner.Angle);
        json.Key("direction").Number(corner.Direction);
        json.Key("clockwise").Truth(corner.IsClockwise).Key("singular").Truth(corner.IsSingular);
        json.Key("exponents").Numbers(corner.Exponents.AsSpan()).Key("coefficients");
        return (corner.Coefficients is { } coefficients ? json.Numbers(coefficients.AsSpan()) : json.Null()).Close('}');
    }
}
