using static HybridBem.Tests.WedgeFeatures;

namespace HybridBem.Tests;

/// <summary>A patch's series solves its wedge's problem, whatever the sides, the materials and the angles.</summary>
public class DraggedSeriesTests
{
    private const int Draws = 12;

    public static TheoryData<WedgeFeatures, double> Kinds { get; } =
        new()
        {
            { None, 1e-11 },
            { Arcs, 1e-10 },
            { Arcs, 1e-4 },
            { Curves, 1e-9 },
            { Robin, 1e-11 },
            { Revolved, 1e-11 },
            { Anisotropy, 1e-10 },
            { Contact | Charge, 1e-10 },
            { OnAxis | Anisotropy, 1e-11 },
            { Everything, 1e-8 },
        };

    [Theory, MemberData(nameof(Kinds))]
    public void It_meets_the_conditions_and_conserves_flux(WedgeFeatures features, double accuracy) =>
        Assert.All(Wedges(features, accuracy, Draws), wedge =>
        {
            Expect.Near(0, WedgeErrors.OnSides(wedge), accuracy, "The error on the sides");
            Expect.Near(0, WedgeErrors.InBalance(wedge), accuracy, "The flux lost");
            Expect.Near(0, WedgeErrors.InGradient(wedge), 1e-8, "The error in the gradient");
        });

    [Theory, MemberData(nameof(Kinds))]
    public void Its_integrals_are_those_of_its_values(WedgeFeatures features, double accuracy) =>
        Assert.All(Wedges(features, accuracy, 3), wedge => Expect.Near(0, WedgeErrors.InIntegrals(wedge), accuracy));

    [Theory, InlineData(Arcs), InlineData(Robin), InlineData(Revolved | Contact)]
    public void Its_defect_shows_the_error_of_a_short_series(WedgeFeatures features) =>
        Assert.All(Wedges(features, 1e-2, Draws).Where(wedge => wedge.Patch.Functions is not null), wedge =>
        {
            var error = WedgeErrors.OnSides(wedge);
            Assert.InRange(wedge.Local.Defect, error / 2 - 1e-13, 100 * error + 1e-13);
        });

    private static RandomWedge[] Wedges(WedgeFeatures features, double accuracy, int count)
    {
        RandomWedge[] wedges =
        [
            .. Enumerable
                .Range(0, count)
                .Select(seed => RandomWedge.Of(seed, features, accuracy))
                .OfType<RandomWedge>(),
        ];
        Assert.InRange(wedges.Length, count * 2 / 3, count);
        return wedges;
    }
}
