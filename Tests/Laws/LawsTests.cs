using FsCheck;
using FsCheck.Fluent;
using LanguageExt;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace HybridBem.Tests;

/// <summary>The library's stages obey the laws, and broken ones are caught, with small counterexamples that can be run.</summary>
public class LawsTests
{
    private static readonly Dictionary<string, Func<Arbitrary<Sample>, Property>> Sound = new()
    {
        ["row sums"] = samples => Laws.RowSums(Blocks.Of, samples),
        ["diagonal"] = samples => Laws.Diagonal(Blocks.Of, samples),
        ["Green"] = samples => Laws.GreensIdentity(Blocks.Of, samples),
        ["weights"] = samples => Laws.TermWeights(Fluxes.TermWeights, samples),
        ["balance"] = samples => Laws.FluxBalance(Solve, samples),
        ["reciprocity"] = samples => Laws.Reciprocity(Solve, samples),
    };

    private static readonly Dictionary<string, Func<Arbitrary<Sample>, Property>> Mistaken = new()
    {
        ["row sums, half at corners"] = samples => Laws.RowSums(Broken.HalfAtCorners, samples),
        ["row sums, missing entry"] = samples => Laws.RowSums(Broken.MissingEntry, samples),
        ["diagonal, half at corners"] = samples => Laws.Diagonal(Broken.HalfAtCorners, samples),
        ["diagonal, scaled H"] = samples => Laws.Diagonal(Broken.ScaledH, samples),
        ["Green, scaled G"] = samples => Laws.GreensIdentity(Broken.ScaledG, samples),
        ["Green, mirrored G"] = samples => Laws.GreensIdentity(Broken.MirroredG, samples),
        ["weights, scaled"] = samples => Laws.TermWeights(Broken.ScaledWeights, samples),
        ["balance, unconverged"] = samples => Laws.FluxBalance(Broken.Unconverged, samples),
        ["reciprocity, unconverged"] = samples => Laws.Reciprocity(Broken.Unconverged, samples),
    };

    public static TheoryData<string> Names => [.. Sound.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_librarys_stages_obey_each_law(string law) =>
        Assert.True(Outcome(Sound[law](Any.Sample()), tests: 20) is var result && result.IsPassed, $"{result}");

    [Theory]
    [InlineData("row sums, half at corners", Having.FixedMesh, "sum of H's row")]
    [InlineData("row sums, missing entry", Having.Nothing, "sum of H's row 0,")]
    [InlineData("diagonal, half at corners", Having.FixedMesh, "is 0.5, not")]
    [InlineData("diagonal, scaled H", Having.Anisotropy, "diagonal in row")]
    [InlineData("diagonal, scaled H", Having.Revolution, "diagonal in row")]
    [InlineData("Green, scaled G", Having.FixedMesh, "H u - G q")]
    [InlineData("Green, mirrored G", Having.Curves, "H u - G q")]
    [InlineData("weights, scaled", Having.FixedMesh, "K_")]
    [InlineData("weights, scaled", Having.Arcs, "K_")]
    [InlineData("balance, unconverged", Having.FixedMesh, "sum of the fluxes")]
    [InlineData("balance, unconverged", Having.Nothing, "sum of the fluxes")]
    [InlineData("reciprocity, unconverged", Having.FixedMesh, "the converse")]
    [InlineData("reciprocity, unconverged", Having.Nothing, "the converse")]
    public void A_broken_stage_is_caught_on_a_small_problem_that_can_be_pasted(
        string mistake,
        Having having,
        string words
    )
    {
        var failure = Assert.IsType<TestResult.Failed>(Outcome(Mistaken[mistake](Any.Sample(having))));
        var smallest = Assert.IsType<Sample>(Assert.Single(failure.Item3));
        var (text, problem) = (Runner.onFinishedToString("", failure), smallest.Problem);
        Assert.Contains(words, text);
        Assert.Contains(smallest.ToString(), text);
        Assert.InRange(problem.Boundaries.Length, 2, 5);
        Assert.Equal(having, smallest.Sketch!.Features);

        var pasted = Any.OneOf(Sample.Parse(smallest.ToString()));
        Assert.True(Outcome(Mistaken[mistake](pasted), tests: 1).IsFailed);
        Assert.True(Outcome(Sound[mistake.Split(',')[0]](pasted), tests: 1).IsPassed);
    }

    [Theory]
    [InlineData("two-wires.json")]
    [InlineData("coplanar-strips.json")]
    [InlineData("floating-tube.json")]
    [InlineData("checkerboard.json")]
    [InlineData("dam.json")]
    public void No_law_fails_on_what_is_not_generated(string file)
    {
        var sample = Any.OneOf(new Sample(Sample.Parse(ProblemFiles.Example(file)).Problem with { Tolerance = 1e-5 }));
        var results = Sound.Values.Select(law => Outcome(law(sample), tests: 1, rejected: 1)).ToList();
        Assert.All(results, result => Assert.False(result.IsFailed, Runner.onFinishedToString(file, result)));
        Assert.Contains(results, result => result.IsPassed);
    }

    [Fact]
    public void A_law_that_says_nothing_does_not_pass()
    {
        var disc = Any.OneOf(new Sample(Problem.Of(Shape.Circle((0, 0), 1).Value("x"))));
        Assert.True(Outcome(Laws.Reciprocity(Solve, disc), rejected: 1).IsExhausted);
    }

    [Fact]
    public void An_entry_that_is_not_a_number_fails() =>
        Assert.True(
            Outcome(
                Laws.TermWeights(
                    patch => Fluxes.TermWeights(patch).SetItem(0, double.NaN),
                    Any.OneOf(new Sample(Motz.Problem))
                )
            ).IsFailed
        );

    private static Fin<Solution> Solve(Mesh mesh) => Solvers.Automatic(LinearSystem.Of(Blocks.Of(mesh)));

    private static TestResult Outcome(Property property, int tests = 100, int rejected = 1000)
    {
        var runner = new Recorder();
        property.Check(
            Config.Default.WithReplay(12345UL, 67891UL).WithMaxTest(tests).WithMaxRejected(rejected).WithRunner(runner)
        );
        return runner.Result!;
    }

    private sealed class Recorder : IRunner
    {
        public TestResult? Result { get; private set; }

        public void OnStartFixture(Type value) { }

        public void OnArguments(
            int count,
            FSharpList<object> values,
            FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> text
        ) { }

        public void OnShrink(FSharpList<object> values, FSharpFunc<FSharpList<object>, string> text) { }

        public void OnFinished(string name, TestResult result) => Result = result;
    }
}
