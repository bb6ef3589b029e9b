using System.Globalization;
using LanguageExt;

namespace HybridBem.Tests;

/// <summary>What the tests of problem files share.</summary>
internal static class ProblemFiles
{
    public static TheoryData<string> Examples => NamesIn("Examples", "Problems");

    public static TheoryData<string> NamesIn(params string[] folder) =>
        [.. Directory.GetFiles(Repository.PathOf(folder), "*.json").Select(path => Path.GetFileName(path)).Order()];

    public static string Example(string name) => File.ReadAllText(Repository.PathOf("Examples", "Problems", name));

    public static T Success<T>(Fin<T> result) =>
        result.Match(value => value, error => throw new Xunit.Sdk.XunitException(string.Join('\n', Fault.In(error))));

    public static ImmutableArray<Fault> FaultsOf<T>(Fin<T> result) => result.Match(_ => [], Fault.In);

    /// <summary>Runs under a culture with a decimal comma, its own minus sign and a dotless i.</summary>
    public static T Abroad<T>(Func<T> run)
    {
        var (home, abroad) = (CultureInfo.CurrentCulture, new CultureInfo("tr-TR"));
        abroad.NumberFormat.NegativeSign = "\u2212";
        CultureInfo.CurrentCulture = abroad;
        try
        {
            return run();
        }
        finally
        {
            CultureInfo.CurrentCulture = home;
        }
    }
}
