using System.Text;
using LanguageExt;

namespace HybridBem.Tests;

/// <summary>What the tests of other programs' files share.</summary>
internal static class Imported
{
    public static string Example(string name) => File.ReadAllText(Repository.PathOf("Examples", "Imports", name));

    /// <summary>Reads a text, which may include the files that follow it.</summary>
    public static Fin<Problem> Read(string name, string text, params (string Path, string Text)[] files) =>
        ProblemFile.Read(name, Encoding.UTF8.GetBytes(text), path =>
            Array.Find(files, file => file.Path == path).Text is { } found
                ? Encoding.UTF8.GetBytes(found)
                : Fin<byte[]>.Fail(new Fault(FaultKind.InvalidValue, "There is no such file."))
        );

    /// <summary>Solves a problem, which must converge, and which a problem file must hold exactly.</summary>
    public static Report SolvedAt(this Fin<Problem> read, params Point[] probes)
    {
        var problem = read.Ok();
        Assert.Equal(problem, ProblemJson.Parse(ProblemJson.Write(problem).Ok()).Ok());
        var report = (problem with { Probes = [.. probes], Tolerance = 1e-7, Promise = Promise.Totals }).Solved();
        Assert.True(report.Converged, report.Reason);
        return report;
    }

    public static void Agrees(double exact, double found) => Expect.Near(exact, found, 2e-7 * Math.Abs(exact));

    /// <summary>Holds that one of the faults has all of these words.</summary>
    public static void IsRefused<T>(this Fin<T> result, params string[] words) =>
        Assert.Contains(ProblemFiles.FaultsOf(result), fault => words.All(fault.Message.Contains));

    public static void Warns(this Fin<Problem> result, params string[] words) =>
        Assert.Contains(result.Ok().Warnings, warning => words.All(warning.Contains));
}
