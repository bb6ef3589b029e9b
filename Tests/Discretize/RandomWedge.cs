using static System.Math;

namespace HybridBem.Tests;

/// <summary>What a random wedge may have.</summary>
[Flags]
public enum WedgeFeatures
{
    None = 0,
    Arcs = 1,
    Curves = 2,
    Robin = 4,
    Revolved = 8,
    Anisotropy = 16,
    Contact = 32,
    Charge = 64,
    OnAxis = 128,
    Everything = Arcs | Curves | Robin | Revolved | Anisotropy | Contact | Charge,
}

/// <summary>A wedge of radius 1 and up to three sectors, often at angles that resonate or nearly do, with a series in it.</summary>
/// <param name="Geometry">The wedge as a problem.</param>
/// <param name="Local">A solution in its patch, with coefficients that fall as fast as a real one's.</param>
internal sealed record RandomWedge(Geometry Geometry, LocalSolution Local)
{
    public SingularPatch Patch => Local.Patch;

    public Wedge Wedge => Geometry.Wedges[Patch.Wedge];

    /// <summary>Null where the wedge drawn has no exact series.</summary>
    public static RandomWedge? Of(int seed, WedgeFeatures features, double accuracy)
    {
        var random = new Random(seed);
        var (problem, center) = Draw(random, features);
        var geometry = Geometry.Of(problem).ThrowIfFail();
        var index = geometry.Wedges.Index().Single(w => geometry.Vertices[w.Item.Vertex].At == center).Index;
        var scale = DataScale.Of(geometry, accuracy / 4);
        var plan = CornerPlan.For(scale, [geometry.Wedges[index]], accuracy, accuracy);
        if (plan.Radius == 0 || plan.Core > 0)
            return null;
        var patch = PatchLayout.HighOrder(scale, index, plan, accuracy, 0).Patch;
        double[] coefficients = [.. patch.Exponents.Select(mu => (random.NextDouble() - 0.5) * Pow(plan.Fall, mu))];
        return new(geometry, new(patch, patch.Particulars[0], coefficients, 0));
    }

    /// <summary>k n · Anisotropy grad u in a sector.</summary>
    public double Flux(int sector, Point gradient, Point normal) =>
        Geometry.Faces[Wedge.Sectors[sector].Face] is var face
            ? face.Conductivity * normal.Dot((face.Anisotropy ?? new(1, 0, 1)) * gradient)
            : 0;

    private static (Problem Problem, Point Center) Draw(Random random, WedgeFeatures features)
    {
        bool Has(WedgeFeatures feature, double chance = 0.6) =>
            features.HasFlag(feature) && random.NextDouble() < chance;
        double Between(double low, double high) => low + (high - low) * random.NextDouble();

        var (isOnAxis, isRing, count) = (
            Has(WedgeFeatures.OnAxis, 1),
            Has(WedgeFeatures.Revolved, 0.8),
            random.Next(1, 4)
        );
        var isClosed = count > 1 && !isOnAxis && random.Next(5) == 0;
        var (center, angles) = (isOnAxis ? default : new Point(Between(1.1, 3), 0.5), new double[count + 1]);
        angles[0] =
            isOnAxis ? -PI / 2 + random.Next(2) * 0.4
            : random.Next(2) == 0 ? 0
            : Between(0, Tau);
        for (var s = 1; s <= count; s++)
        {
            var most = isOnAxis ? 2.7 / count : (isClosed ? 5.0 / (count - 1) : 5.9 / count);
            var whole = PI / 4 * random.Next(1, (int)(most / (PI / 4)) + 1);
            angles[s] =
                angles[s - 1]
                + random.Next(3) switch
                {
                    0 => whole,
                    1 => whole + Pow(10, Between(-9, -0.7)) * (random.Next(2) - 0.5),
                    _ => Between(0.3, most),
                };
        }
        if (isClosed)
            angles[count] = angles[0] + Tau;
        if (isOnAxis && angles[0] > -PI / 2 && random.Next(2) == 0)
            angles[count] = PI / 2;
        var room = Min(
            0.5,
            Min(isClosed ? 1 : Tau + angles[0] - angles[^1], angles.Zip(angles[1..], (a, b) => b - a).Min()) / 2.5
        );

        var (boundaries, regions, ends) = (new List<Boundary>(), new List<Region>(), new double[count + 1]);
        for (var i = 0; i <= count; i++)
        {
            var (angle, isCurve) = (angles[i], Has(WedgeFeatures.Curves, 0.5));
            var turn = isCurve || Has(WedgeFeatures.Arcs) ? Between(-room, room) : 0;
            ends[i] = isClosed && i == count ? ends[0] + Tau : angle + turn;
            var end = center + Point.Polar(1, ends[i]);
            if ((isClosed && i == count) || (isOnAxis && Abs(angle) == PI / 2))
                continue;
            var side =
                isCurve
                    ? Shape.Curve(t => center + Point.Polar(t, angle + turn * Sin(t) * (1 + t) / (2 * Sin(1))), 0, 1)
                : turn != 0 ? Shape.Arc(center, end, double.RadiansToDegrees(2 * turn))
                : Shape.Polyline(center, end);
            BoundaryData data = random.Next(isOnAxis ? 2 : 3) switch
            {
                0 => 0,
                1 => Between(-1, 1),
                _ => "sin(x + 0.5 * y)",
            };
            boundaries.Add(
                isClosed || (i > 0 && i < count)
                    ? Has(WedgeFeatures.Contact)
                        ? side.Contact(Pow(10, Between(-1, 1.5)))
                        : side.Interface(Has(WedgeFeatures.Charge) ? data : 0)
                    : Has(WedgeFeatures.Robin)
                        ? side.Robin(Pow(10, Between(-1, 1.5)), data)
                        : random.Next(2) == 0
                            ? side.Value(data)
                            : side.Flux(isOnAxis ? 0 : data)
            );
        }
        for (var s = 0; s < count; s++)
        {
            var (from, to) = (center + Point.Polar(1, ends[s]), center + Point.Polar(1, ends[s + 1]));
            boundaries.Add(Shape.Arc(from, to, double.RadiansToDegrees(ends[s + 1] - ends[s])).Robin(1, 1));
            var (ratio, shear) = (Pow(10, Between(-0.7, 0.7)), isOnAxis || isRing ? 0 : Between(-0.5, 0.5));
            regions.Add(
                new(
                    center + Point.Polar(0.95, (ends[s] + ends[s + 1]) / 2),
                    Pow(10, Between(-1, 1)),
                    isOnAxis ? 0 : random.Next(2) * Between(-1, 1)
                )
                {
                    Anisotropy = Has(WedgeFeatures.Anisotropy) ? new(ratio, shear, 1 / ratio) : null,
                }
            );
        }
        return (Problem.Of(boundaries) with { Regions = [.. regions], IsAxisymmetric = isRing || isOnAxis }, center);
    }
}
