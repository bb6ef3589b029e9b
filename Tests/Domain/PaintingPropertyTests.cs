using FsCheck;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class PaintingPropertyTests
{
    [Property(MaxTest = 1500)]
    public void Each_point_shows_the_last_solid_that_holds_it(DoNotSize<int> seed) => AssertPainted(new(seed.Item));

    [Property(MaxTest = 60)]
    public void So_it_does_among_ellipses(DoNotSize<int> seed) =>
        AssertPainted(new(seed.Item, hasEllipses: true, most: 5));

    [Property(MaxTest = 300)]
    public void So_it_does_among_endless_solids(DoNotSize<int> seed) => AssertPainted(new(seed.Item, isEndless: true));

    [Property(MaxTest = 300)]
    public void So_it_does_about_the_axis(DoNotSize<int> seed) => AssertPainted(new(seed.Item, isAxisymmetric: true));

    [Property(MaxTest = 10)]
    public void So_it_does_in_a_pile_that_is_painted_by_halves(DoNotSize<int> seed) =>
        AssertPainted(new(seed.Item, most: 400));

    private static void AssertPainted(SolidScene scene)
    {
        var result = Geometry.Of(scene.Problem);
        var samples = Enumerable.Range(0, 100).Select(_ => scene.Sample()).ToList();
        if (
            ProblemFiles.FaultsOf(result) is [var only]
            && only.Message.Contains("nothing to solve", StringComparison.Ordinal)
        )
        {
            Assert.True(
                samples.TrueForAll(sample => sample.Name[0] != 'k')
                    || samples.DistinctBy(sample => sample.Name).Count() == 1
            );
            return;
        }
        var geometry = result.Ok();
        foreach (var (at, name) in samples)
            Assert.Equal(name[0] == 'k' ? name : null, NameOf(geometry, geometry.Locate(at).Face));
        foreach (var edge in geometry.Edges.Where(edge => edge.Kind == EdgeKind.Drawn))
        {
            Assert.NotEqual(NameOf(geometry, edge.Left), NameOf(geometry, edge.Right));
            Assert.Equal(
                edge.SolvedSides == 2,
                geometry.Problem.Boundaries[edge.Boundary].Condition is InterfaceCondition
            );
        }
        AssertNoNeedlessCorner(geometry);
    }

    private static string? NameOf(Geometry geometry, int face) =>
        face == Edge.NoFace ? null : geometry.Problem.Regions[face].Name;

    private static void AssertNoNeedlessCorner(Geometry geometry)
    {
        var leaving = geometry
            .Edges.SelectMany(edge => new[] { (edge.From, edge, edge.Curve), (edge.To, edge, edge.Curve.Reversed) })
            .ToLookup(end => end.Item1, end => (Edge: end.edge, Curve: end.Item3));
        foreach (var ends in leaving.Where(ends => geometry.Vertices[ends.Key] is { IsCorner: true, At.X: not 0 }))
            if (ends.ToArray() is [var one, var other] && !one.Curve.IsGeneral && !other.Curve.IsGeneral)
                Assert.False(
                    geometry.Problem.Boundaries[one.Edge.Boundary].Name
                        == geometry.Problem.Boundaries[other.Edge.Boundary].Name
                        && one.Curve.Reversed.RunsOn(other.Curve),
                    $"{one.Curve.From} is no corner"
                );
    }
}
