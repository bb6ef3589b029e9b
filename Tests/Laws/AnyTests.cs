using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class AnyTests
{
    /// <summary>Each feature as the checked geometry shows it.</summary>
    private static readonly Dictionary<Having, Func<Geometry, bool>> Shows = new()
    {
        [Having.FixedMesh] = geometry => geometry.Problem.Mesh is not null,
        [Having.Arcs] = geometry => geometry.Edges.Any(edge => edge.Curve is { Sweep: not 0, IsGeneral: false }),
        [Having.Curves] = geometry => geometry.Edges.Any(edge => edge.Curve.IsGeneral),
        [Having.Materials] = geometry => geometry.Faces.DistinctBy(face => face.Conductivity).Count() > 1,
        [Having.Anisotropy] = geometry => geometry.Faces.Any(face => face.Anisotropy is not null),
        [Having.Revolution] = geometry => geometry.Problem.IsAxisymmetric,
        [Having.Robin] = geometry => geometry.Problem.Boundaries.Any(side => side.Condition is RobinCondition),
    };

    public static TheoryData<Having> Mixes =>
        [Having.Nothing, .. Shows.Keys, Having.Everything & ~Having.FixedMesh, Having.FixedMesh | Having.Materials];

    [Theory, MemberData(nameof(Mixes))]
    public void Samples_and_their_shrinks_have_just_what_was_asked_for(Having always)
    {
        var samples = Any.Sample(always);
        foreach (var sample in Drawn(samples, 3).SelectMany(drawn => samples.Shrinker(drawn).Take(4).Append(drawn)))
        {
            var geometry = Geometry.Of(sample.Problem).Ok();
            Assert.All(Shows, feature => Assert.Equal(always.HasFlag(feature.Key), feature.Value(geometry)));
        }
    }

    [Fact]
    public void The_default_samples_show_every_feature_and_every_kind_of_mesh()
    {
        var geometries = Drawn(Any.Sample(), 80).Select(sample => Geometry.Of(sample.Problem).Ok()).ToList();
        Assert.All(Shows.Values, shows => Assert.InRange(geometries.Count(shows), 8, 45));
        Assert.Contains(geometries, geometry => geometry.Edges.Any(edge => edge.Kind == EdgeKind.Axis));
        Assert.Contains(geometries, geometry => geometry.Problem.Boundaries.Any(side => side.Shape is EllipseShape));
        Assert.Contains(geometries, geometry => geometry.Problem.Mesh is { Patches.Length: > 0 });
        Assert.Equal(
            4,
            geometries.DistinctBy(geometry => (geometry.Problem.Mesh?.Basis, geometry.Problem.Mesh?.CornerFlux)).Count()
        );
    }

    [Property(MaxTest = 40)]
    public Property A_sample_prints_as_a_file_of_the_same_problem() =>
        Prop.ForAll(Any.Sample(), sample => Sample.Parse(sample.ToString()) == sample);

    [Fact]
    public void Shrinking_ends_at_a_plain_outline_of_few_sides()
    {
        var samples = Any.Sample();
        foreach (var drawn in Drawn(samples, 10))
        {
            var sample = drawn;
            for (var steps = 0; samples.Shrinker(sample).FirstOrDefault() is { } simpler; sample = simpler)
                Assert.InRange(++steps, 1, 100);
            Assert.InRange(sample.Problem.Boundaries.Length, 3, 4);
            Assert.All(sample.Problem.Boundaries, side => Assert.True(side is (PolylineShape, ValueCondition, _)));
        }
    }

    [Fact]
    public void A_fixed_mesh_is_refused_where_it_can_never_be_made() =>
        Assert.Throws<ArgumentException>(() => Any.Sample(Having.FixedMesh | Having.Revolution));

    [Fact]
    public async Task A_polygon_prints_as_the_code_that_makes_it()
    {
        var polygon = Drawn(Any.Polygon, 1)[0];
        var code =
            $"{ScriptPackages.Library}\n#r \"nuget: HybridBem.Laws, 1.1.0\"\nusing HybridBem;\nWriteLine({polygon});";
        Assert.Equal($"{polygon}\n", await new ScriptSession().Run(code, "pasted.csx"));
        Assert.Equal(
            "Polygon.Of(\"DND\", (0, 0), (0.1, 0), (0, 2))",
            Polygon.Of("DN", (0, 0), (0.1, 0), (0, 2)).ToString()
        );
    }

    private static T[] Drawn<T>(Arbitrary<T> arbitrary, int count) => arbitrary.Generator.Sample(count, new Rnd(1), 50);
}
