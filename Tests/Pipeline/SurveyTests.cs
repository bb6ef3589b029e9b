using HybridBem.Tests.Trials;

namespace HybridBem.Tests;

/// <summary>A sample of the promise run. Each seed fixes a shape, a tolerance and a promise.</summary>
public class SurveyTests
{
    public static TheoryData<string> Families => [.. Draw.Families.Select(family => family.Name)];

    [Theory, MemberData(nameof(Families))]
    public void The_first_trials_of_each_family_keep_the_promise(string family) =>
        Assert.All(Enumerable.Range(1, 10), seed => Holds(family, seed));

    [Theory]
    [InlineData("fillets", 4, "two fluxes meet, and only totals are promised")]
    [InlineData("rings", 15, "an integral's error is not the square of u's")]
    [InlineData("endless", 13, "a remote field runs into an endless conductor")]
    public void A_hard_trial_keeps_the_promise(string family, int seed, string where) => Holds(family, seed, where);

    private static void Holds(string family, int seed, string note = "")
    {
        var draw = new Draw(family, seed);
        var judgement = draw.ToTrial().Run(draw.Tolerance);
        Assert.True(judgement.Holds, $"{draw} {note}: {judgement}");
    }
}
