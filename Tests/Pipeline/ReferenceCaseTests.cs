using System.Text.Json.Nodes;

namespace HybridBem.Tests;

public class ReferenceCaseTests
{
    public static TheoryData<string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach (var group in (string[])["polygons", "devices", "found", "everyday"])
            foreach (var (name, _) in Expected(group))
                cases.Add(group, name);
            return cases;
        }
    }

    public static TheoryData<string> Version1Files => ProblemFiles.NamesIn("Tests", "Formats", "Version1");

    [Theory, MemberData(nameof(Cases))]
    public void A_reference_case_is_as_accurate_as_promised(string group, string name) =>
        TrialOf(group, name).Holds(group is "found" or "everyday" ? [1e-2, 1e-4, 1e-8] : []);

    [Theory, MemberData(nameof(Cases))]
    public void Its_totals_are_as_accurate_when_only_they_are_promised(string group, string name) =>
        TrialOf(group, name).Under(Promise.Totals).Holds(1e-3, 1e-6, 1e-9);

    [Fact]
    public void Motz_gives_five_coefficients_to_eight_digits_with_400_unknowns()
    {
        var report = (Motz.Problem with { Tolerance = 1e-12 }).Solved();
        Assert.True(report.Converged, report.Reason);
        Assert.InRange(report.Unknowns, 1, 400);
        var tip = report.Corners.Single(corner => corner.At == (0, 0));
        for (var l = 0; l < 5; l++)
            Expect.Near(Motz.Coefficients[l], tip.Coefficients!.Value[l], 1e-8 * Math.Abs(Motz.Coefficients[l]));
    }

    [Theory, MemberData(nameof(Version1Files))]
    public void Every_version_1_file_solves(string name)
    {
        var problem = ProblemJson.Read(File.ReadAllBytes(Repository.PathOf("Tests", "Formats", "Version1", name))).Ok();
        var report = problem.Solved();
        Assert.True(report.Converged == (problem.Mesh is null ? true : null), report.Reason);
        Assert.All(report.Probes, probe => Assert.True(double.IsFinite(probe.Value)));
    }

    private static Trial TrialOf(string group, string name)
    {
        var items = Expected(group)[name]!.AsArray();
        var folder = group switch
        {
            "found" => "Tests/Cases/found",
            "everyday" => "Benchmarks/Sections",
            _ => "Examples/Problems",
        };
        return Trial.Of(ProblemJson.Parse(File.ReadAllText(Repository.PathOf(folder, $"{name}.json"))).Ok(), report =>
            from item in items
            let what = (string)item["what"]!
            where
                report.Solution.Geometry.Problem.Promise == Promise.Field
                || what is "flux" or "floating" or "integral" or "matrix" or "value"
            select new Truth(
                $"{what} {item["key"]!.ToJsonString()}",
                Pick(report, what, item["key"]!),
                (double)item["value"]!,
                (double)item["scale"]!,
                (double)item["floor"]!
            )
        );
    }

    private static JsonObject Expected(string group) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("Tests", "Cases", $"{group}.expected.json")))!.AsObject();

    private static double Pick(Report report, string what, JsonNode key) =>
        what switch
        {
            "flux" => report.Flux[(string)key!],
            "floating" => report.Floating[(string)key!],
            "integral" => report.Integral[(string)key!],
            "value" => report.Probes[(int)key].Value,
            "gradient" => report.Probes[(int)key[0]!].Gradient is { } slope
                ? ((int)key[1]! == 0 ? slope.X : slope.Y)
                : double.NaN,
            "matrix" => report.Matrix[(int)key[0]!, (int)key[1]!],
            "exponent" => CornersAt(report, key).SelectMany(corner => corner.Exponents).Where(mu => mu > 1e-9).Min(),
            _ => Coefficient(CornersAt(report, key[0]!).First(), (double)key[1]!),
        };

    private static IEnumerable<Corner> CornersAt(Report report, JsonNode at) =>
        report.Corners.Where(corner => (corner.At - ((double)at[0]!, (double)at[1]!)).Length < 1e-9);

    /// <summary>A term too small to be listed counts as 0.</summary>
    private static double Coefficient(Corner corner, double exponent) =>
        corner.Coefficients!.Value.Where((_, l) => Math.Abs(corner.Exponents[l] - exponent) < 1e-9).Sum();
}
