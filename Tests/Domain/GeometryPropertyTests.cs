using FsCheck;
using FsCheck.Xunit;
using LanguageExt.Common;
using static HybridBem.Tests.GeometrySamples;

namespace HybridBem.Tests;

public class GeometryPropertyTests
{
    [Property]
    public void A_wheel_is_a_sound_planar_map(DoNotSize<int> seed) => AssertSound(Built(Wheel(seed.Item)), seed.Item);

    [Property(MaxTest = 3000)]
    public void A_scribble_is_refused_or_is_a_sound_planar_map(DoNotSize<int> seed) =>
        Geometry.Of(Scribble(seed.Item, false)).IfSucc(geometry => AssertSound(geometry, seed.Item));

    [Property(MaxTest = 10000)]
    public void Damaged_input_gives_a_result_or_typed_faults(DoNotSize<int> seed) =>
        Geometry
            .Of(Scribble(seed.Item, true))
            .Match(
                geometry =>
                {
                    Assert.All(geometry.Vertices, vertex => Assert.InRange(vertex.Clearance, 1e-300, geometry.Size));
                    Assert.All(Sectors(geometry), sector => Assert.InRange(sector.Angle, 0, Math.Tau));
                    Assert.Equal(geometry.Faces.Sum(face => face.Sides.Length), Sectors(geometry).Count());
                },
                error => Assert.True(error is Fault or ManyErrors)
            );

    [Property]
    public void A_similar_wheel_has_a_similar_geometry(DoNotSize<int> seed) =>
        AssertInvariant(Wheel(seed.Item), seed.Item);

    [Property(MaxTest = 3000)]
    public void A_similar_scribble_has_the_same_verdict(DoNotSize<int> seed) =>
        AssertInvariant(Scribble(seed.Item, false), seed.Item);

    [Property]
    public void A_wheel_far_from_the_origin_keeps_its_faces(DoNotSize<int> seed)
    {
        var (wheel, random) = (Wheel(seed.Item), new Random(seed.Item));
        var shift = Point.Polar(Math.Pow(10, random.Next(3, 12)), random.Next());
        var (near, far) = (Built(wheel), Built(Mapped(wheel, point => point + shift, 1, false, random)));
        Assert.Equal(near.Faces.Select(face => face.Sides.Length), far.Faces.Select(face => face.Sides.Length));
    }

    [Property]
    public void The_nearest_vertex_is_that_found_by_looking_at_all(DoNotSize<int> seed)
    {
        var (geometry, random) = (Built(Wheel(seed.Item)), new Random(seed.Item));
        var point = Point.Polar(2 * random.NextDouble(), random.Next());
        var distances = geometry.Vertices.Select(vertex => (vertex.At - point).Length).ToList();
        Assert.Equal(distances.IndexOf(distances.Min()), geometry.NearestVertex(point));
    }

    [Property(MaxTest = 500)]
    public void A_point_set_off_along_the_normal_is_that_far_from_the_curve(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var sweep = (2 * random.Next(2) - 1) * 6 * Math.Pow(10, -14 * Math.Pow(random.NextDouble(), 4));
        var curve = new Curve((0.3, -0.2), Point.Polar(1, random.Next()), random.Next(8) == 0 ? 0 : sweep);
        var (along, off) = (curve.Length * random.NextDouble(), 0.2 * random.NextDouble() - 0.1);
        var point = curve.At(along) + off * curve.Tangent(along).Right;
        Assert.Equal(Math.Abs(off), curve.DistanceTo(point), 2e-15 * curve.Length);
        Assert.Equal(along, curve.Nearest(point), 4e-15 * curve.Length);
        Assert.Equal(0.01, curve.DistanceTo(curve.From - 0.01 * curve.Tangent(0)), 1e-15);
        Assert.Equal(curve.Length, curve.Nearest(curve.To + 0.01 * curve.Tangent(curve.Length)));
    }

    private static IEnumerable<Sector> Sectors(Geometry geometry) => geometry.Wedges.SelectMany(wedge => wedge.Sectors);

    private static void AssertSound(Geometry geometry, int seed)
    {
        AssertTurning(geometry);
        AssertClearances(geometry);
        AssertNoCrossing(geometry);
        var random = new Random(seed);
        foreach (var edge in geometry.Edges)
        {
            var along = edge.Curve.Length * (0.1 + 0.8 * random.NextDouble());
            var (foot, step) = (edge.Curve.At(along), 1e-9 * edge.Curve.Tangent(along).Right);
            Assert.Equal(
                (edge.Left, edge.Right),
                (geometry.Locate(foot - step).Face, geometry.Locate(foot + step).Face)
            );
            AssertLocated(geometry, edge.Curve.To + Point.Polar(Math.Pow(10, -random.Next(9)), random.Next()));
            AssertLocated(
                geometry,
                edge.Curve.From + Point.Polar(0.5 * random.Next(1, 4), Math.PI / 2 * random.Next(4))
            );
        }
    }

    private static void AssertLocated(Geometry geometry, Point point)
    {
        var (face, edge, distance) = geometry.Locate(point);
        Assert.Equal(geometry.Edges.Min(own => own.Curve.DistanceTo(point)), distance);
        Assert.Equal(geometry.Edges[edge].Curve.DistanceTo(point), distance);
        if (distance > 1e-10)
            Assert.Equal(FaceByWinding(geometry, point), face);
    }

    /// <summary>Gauss-Bonnet, which is Euler's formula face by face: a face's sides turn through 2π (2 - loops).</summary>
    private static void AssertTurning(Geometry geometry)
    {
        var next = Sectors(geometry).ToDictionary(sector => sector.Arriving);
        for (var f = 0; f < geometry.Faces.Length; f++)
        {
            var (sides, turning, loops, start) = (geometry.Faces[f].Sides, 0.0, 0, 0);
            for (var i = 0; i < sides.Length; i++)
            {
                var sector = next[sides[i]];
                Assert.Equal(f, sector.Face);
                Assert.Equal(geometry.CurveOf(sides[i]).To, geometry.CurveOf(sector.Leaving).From);
                turning += geometry.CurveOf(sides[i]).Sweep + Math.PI - sector.Angle;
                if (sector.Leaving == sides[start])
                    (loops, start) = (loops + 1, i + 1);
                else
                    Assert.Equal(sides[i + 1], sector.Leaving);
            }
            Assert.Equal(Math.Tau * ((geometry.Faces[f].IsUnbounded ? 0 : 2) - loops), turning, 1e-12);
        }
    }

    private static void AssertClearances(Geometry geometry)
    {
        for (var v = 0; v < geometry.Vertices.Length; v++)
        {
            var at = geometry.Vertices[v].At;
            var clearance = geometry.Edges.Min(edge =>
                edge.From == v || edge.To == v ? (edge.Curve.To - edge.Curve.From).Length : edge.Curve.DistanceTo(at)
            );
            Assert.Equal(clearance, geometry.Vertices[v].Clearance);
            Assert.True(geometry.Vertices.All(other => (other.At - at).Length < geometry.Size));
        }
    }

    /// <summary>The edges as fine polylines, of which no two chords may cross.</summary>
    private static void AssertNoCrossing(Geometry geometry)
    {
        var chords = geometry.Edges.SelectMany(edge => Chords(edge.Curve)).ToArray();
        Assert.DoesNotContain(chords, a => chords.Any(b => Straddles(a, b) && Straddles(b, a)));

        static bool Straddles(Curve a, Curve b) =>
            (a.To - a.From).Cross(b.From - a.From) * (a.To - a.From).Cross(b.To - a.From) < -1e-12;

        static IEnumerable<Curve> Chords(Curve curve)
        {
            var count = 1 + (int)(10 * Math.Abs(curve.Sweep));
            var step = curve.Length / count;
            return Enumerable.Range(0, count).Select(i => new Curve(curve.At(i * step), curve.At((i + 1) * step)));
        }
    }

    private static void AssertInvariant(Problem problem, int seed)
    {
        var random = new Random(~seed);
        var (scale, turn, isMirror) = (
            Math.Pow(10, random.Next(-90, 90)),
            random.NextDouble() * 7,
            random.Next(2) == 0
        );
        var shift = Point.Polar(random.Next(100), random.Next());
        var image = Geometry.Of(Mapped(problem, Map, scale, isMirror, random));
        var own = Geometry.Of(problem);
        Assert.Equal(own.IsSucc, image.IsSucc);
        if (own.IsFail)
            return;

        var (before, after) = (ProblemFiles.Success(own), ProblemFiles.Success(image));
        Assert.Equal((before.Edges.Length, before.Wedges.Length), (after.Edges.Length, after.Wedges.Length));
        Assert.Equal(before.Size, after.Size / scale, 1e-11);
        for (var f = 0; f < before.Faces.Length; f++)
        {
            Assert.Equal(before.Faces[f] with { Sides = [] }, after.Faces[f] with { Sides = [] });
            Assert.Equal(before.AreaOf(f), after.AreaOf(f) / scale / scale, 1e-10);
        }
        foreach (var corner in before.Vertices.Where(vertex => vertex.IsCorner))
        {
            var (was, now) = (AnglesAt(before, corner.At), AnglesAt(after, Map(corner.At)));
            Assert.Equal(was, now, (a, b) => Math.Abs(a - b) < 1e-11);
            Assert.Equal(
                corner.Clearance,
                after.Vertices[after.NearestVertex(Map(corner.At))].Clearance / scale,
                1e-11
            );
        }

        Point Map(Point point) => scale * (new Point(point.X, isMirror ? -point.Y : point.Y).Turned(turn) + shift);
    }
}
