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
    [InlineData("horns", 523627, "a cut crosses a bent strip that is thinner than its chords' sag")]
    [InlineData("fillets", 2014, "two fluxes meet where a line joins an arc")]
    [InlineData("bends", 3048, "a curved corner's series must converge further than u is needed")]
    [InlineData("polygons", 4029, "the data's misfit drives a flux across a narrow wedge")]
    [InlineData("curves", 4052, "a gradient beside elements far shorter than their edge")]
    [InlineData("remote", 4160, "a probe in a patch feels an element that seemed not to matter")]
    [InlineData("fins", 439, "the two orders' fluxes agree by chance")]
    [InlineData("open", 726, "low orders agree by chance across a gap between circles")]
    [InlineData("revolved", 464, "a flux ends in a curved cone's small patch")]
    [InlineData("bends", 2390, "a long flow between insulated walls")]
    [InlineData("horns", 2223, "both orders drop the same powers from a series")]
    [InlineData("rings", 6403, "a loose tolerance, across a gap between circles")]
    [InlineData("revolved", 6488, "only a tiny Robin side holds the level")]
    public void A_hard_trial_keeps_the_promise(string family, int seed, string where) => Holds(family, seed, where);

    private static void Holds(string family, int seed, string note = "")
    {
        var draw = new Draw(family, seed);
        var judgement = draw.ToTrial().Run(draw.Tolerance);
        Assert.True(judgement.Holds, $"{draw} {note}: {judgement}");
    }
}
