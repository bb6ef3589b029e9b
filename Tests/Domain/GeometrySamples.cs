using static HybridBem.Shape;

namespace HybridBem.Tests;

/// <summary>Layouts for the tests of <see cref="Geometry"/>, and truths about them that don't rest on it.</summary>
internal static class GeometrySamples
{
    public static Shape Square => Rectangle((0, 0), (1, 1));

    public static Geometry Built(Problem problem) => ProblemFiles.Success(Geometry.Of(problem));

    public static Geometry Built(params ReadOnlySpan<Boundary> boundaries) => Built(Problem.Of(boundaries));

    public static ImmutableArray<Fault> FaultsOf(Problem problem) => ProblemFiles.FaultsOf(Geometry.Of(problem));

    /// <summary>The problem has just one fault, of this kind and with these words, and at this place if one is given.</summary>
    public static void Refused(Problem problem, FaultKind kind, string words, Point? at = null)
    {
        var fault = Assert.Single(FaultsOf(problem));
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
        Assert.Equal(kind, fault.Kind);
        if (at is { } place)
            Assert.Equal(0, (Assert.NotNull(fault.At) - place).Length, 1e-12);
    }

    /// <summary>The problem with a region of this conductivity at each point.</summary>
    public static Problem Filled(this Problem problem, params (Point At, double K)[] regions) =>
        problem with
        {
            Regions = [.. regions.Select(region => new Region(region.At, region.K))],
        };

    /// <summary>These boundaries in open space.</summary>
    public static Problem InOpenSpace(params ReadOnlySpan<Boundary> boundaries) =>
        Problem.Of(boundaries) with
        {
            Regions = [Region.Unbounded()],
        };

    /// <summary>The angles of the sectors at a vertex, in rising order.</summary>
    public static double[] AnglesAt(Geometry geometry, Point at) =>
        [
            .. geometry
                .Wedges.Where(wedge => (geometry.Vertices[wedge.Vertex].At - at).Length < 1e-11 * geometry.Size)
                .SelectMany(wedge => wedge.Sectors.Select(sector => sector.Angle))
                .Order(),
        ];

    /// <summary>
    /// A wheel: a rim of arcs and segments round the origin, cut by spokes into regions, each with a hole, a slit or an
    /// inclusion of its own.
    /// </summary>
    public static Problem Wheel(int seed)
    {
        var (random, boundaries, regions) = (new Random(seed), new List<Boundary>(), new List<Region>());
        var spokes = random.Next(5, 10);
        var rim = Enumerable
            .Range(0, spokes)
            .Select(i => Point.Polar(1 + 0.2 * random.NextDouble(), Math.Tau * i / spokes))
            .ToArray();
        for (var i = 0; i < spokes; i++)
        {
            var (from, to, bearing) = (rim[i], rim[(i + 1) % spokes], Math.Tau * (i + 0.5) / spokes);
            var side = random.Next(2) == 0 ? Polyline(from, to) : Arc(from, to, random.Next(-20, 60));
            boundaries.Add(side.Value(i));
            boundaries.Add(random.Next(2) == 0 ? Polyline((0, 0), from).Interface() : Polyline(from, (0, 0)).Flux(0));
            regions.Add(new(Point.Polar(0.2, bearing), 1 + i));

            var (center, arm) = (Point.Polar(0.5, bearing), Point.Polar(0.1, Math.Tau * random.NextDouble()));
            var kind = random.Next(5);
            boundaries.Add(
                kind switch
                {
                    0 => Circle(center, 0.1).Value(0),
                    1 => Polygon(center + arm, center + arm.Right, center - arm).Flux(0),
                    2 => Arc(center + arm, center + arm.Right, 270).Value(1),
                    3 => Polyline(center - arm, center + arm).Flux(0),
                    _ => Circle(center, 0.1).Interface(),
                }
            );
            if (kind == 4)
                regions.Add(new(center, 7));
        }
        if (random.Next(2) == 0)
            regions.Add(Region.Unbounded());
        return new([.. boundaries]) { Regions = [.. regions] };
    }

    /// <summary>A few shapes through the points of a small grid, where every coincidence is common.</summary>
    public static Problem Scribble(int seed, bool isDamaged)
    {
        var random = new Random(seed);
        double[] damage =
        [
            double.NaN,
            double.PositiveInfinity,
            1e300,
            -1e99,
            1e-300,
            1e-160,
            1e-13,
            3e-12,
            1e15,
            0,
            360,
        ];
        var frame = Rectangle((0, 0), (4, 4)).Value(0);
        var shapes = Enumerable.Range(0, random.Next(1, 5)).Select(_ => Held(AnyShape()));
        return new([.. shapes, .. random.Next(2) == 0 ? [frame] : Array.Empty<Boundary>()])
        {
            Regions = random.Next(3) switch
            {
                0 => [],
                1 => [Region.Unbounded()],
                _ => [new(AnyPoint() + (0.31, 0.17)), Region.Unbounded()],
            },
        };

        double Damaged(double value) =>
            isDamaged && random.Next(12) == 0 ? random.Next(2) * value + damage[random.Next(damage.Length)] : value;
        Point AnyPoint() => (Damaged(random.Next(5)), Damaged(random.Next(5)));
        Shape AnyShape() =>
            random.Next(4) switch
            {
                0 => Polyline([.. Enumerable.Range(0, random.Next(2, 4)).Select(_ => AnyPoint())]),
                1 => Polygon(AnyPoint(), AnyPoint(), AnyPoint()),
                2 => Arc(AnyPoint(), AnyPoint(), Damaged(90 * random.Next(-3, 4))),
                _ => Circle(AnyPoint(), Damaged(0.5 * random.Next(1, 5))),
            };
        Boundary Held(Shape shape) =>
            (isDamaged ? random.Next(8) : -1) switch
            {
                0 => shape.Interface(),
                1 => shape.Floating("f", Damaged(0)),
                2 => shape.Flux((x, y) => 1 / (x - y)),
                3 => shape.Robin(Damaged(1), Damaged(1)),
                _ => shape.Value(1),
            };
    }

    /// <summary>The problem under a similarity, with its boundaries shuffled and some of them reversed.</summary>
    public static Problem Mapped(Problem problem, Func<Point, Point> map, double scale, bool isMirror, Random random)
    {
        var boundaries = problem.Boundaries.Select(own => own with { Shape = Image(own.Shape) }).ToArray();
        random.Shuffle(boundaries);
        return new([.. boundaries])
        {
            Regions = [.. problem.Regions.Select(region => region with { At = region.At is { } at ? map(at) : null })],
        };

        Shape Image(Shape shape) =>
            (shape, random.Next(2) == 0) switch
            {
                (PolylineShape line, true) => Polyline([.. line.Points.Select(map)]),
                (PolylineShape line, false) => Polyline([.. line.Points.Select(map).Reverse()]),
                (ArcShape arc, true) => Arc(map(arc.From), map(arc.To), isMirror ? -arc.Degrees : arc.Degrees),
                (ArcShape arc, false) => Arc(map(arc.To), map(arc.From), isMirror ? arc.Degrees : -arc.Degrees),
                _ => Circle(map(((CircleShape)shape).Center), scale * ((CircleShape)shape).Radius),
            };
    }

    /// <summary>The face whose sides wind round a point, from the angles that they subtend.</summary>
    public static int FaceByWinding(Geometry geometry, Point point)
    {
        var holders = Enumerable.Range(0, geometry.Faces.Length).Where(Holds).ToArray();
        return holders.Length == 0 ? Edge.NoFace : Assert.Single(holders);

        bool Holds(int face) =>
            Math.Round(geometry.Faces[face].Sides.Sum(side => Subtended(geometry.CurveOf(side))) / Math.Tau)
            == (geometry.Faces[face].IsUnbounded ? 0 : 1);

        double Subtended(Curve curve)
        {
            var (a, b, middle) = (curve.From - point, curve.To - point, curve.At(curve.Length / 2));
            return curve.Sweep == 0 || a.Length > 2 * curve.Length
                ? Math.Atan2(a.Cross(b), a.Dot(b))
                : Subtended(new(curve.From, middle, curve.Sweep / 2))
                    + Subtended(new(middle, curve.To, curve.Sweep / 2));
        }
    }
}
