namespace HybridBem.Tests;

/// <summary>Between long parallel walls the field is uniform, so more length adds just its own flux, and few unknowns.</summary>
public class CorridorTests
{
    [Theory, InlineData(false), InlineData(true)]
    public void Length_adds_its_own_flux_and_hardly_any_unknowns(bool hasWire)
    {
        var (brief, longer, longest) = (Plates(20, hasWire), Plates(500, hasWire), Plates(50_000, hasWire));

        Assert.True(longer.Converged is true && longest.Converged is true, longer.Reason + longest.Reason);
        Expect.Near(brief.Flux["top"] + 2 * 480, longer.Flux["top"], 1e-8 * 1000);
        Expect.Near(brief.Probes[0].Value, longer.Probes[0].Value, 2e-8);
        Assert.InRange(longest.Unknowns, 1, 1.5 * longer.Unknowns);
    }

    /// <summary>The upper plate stops short at both ends, and a floating wire may lie between the two.</summary>
    private static Report Plates(double half, bool hasWire) =>
        (
            Problem.Of([
                Shape.Polyline((-half, 0), (half, 0)).Value(0),
                Shape.Polyline((half, 0), (half, 1), (half - 1, 1)).Flux(0),
                Shape.Polyline((half - 1, 1), (1 - half, 1)).Value(1).Named("top"),
                Shape.Polyline((1 - half, 1), (-half, 1), (-half, 0)).Flux(0),
                .. hasWire ? [Shape.Circle((3, 0.4), 0.3).Floating("wire")] : (Boundary[])[],
            ]) with
            {
                Probes = [(3.5, 0.8)],
            }
        ).Solved();
}
