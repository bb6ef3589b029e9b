using System.Numerics;

namespace HybridBem.Tests.Trials;

/// <summary>Conductors of no thickness, and cracks.</summary>
internal static class Slits
{
    private static readonly int[] Signs = [-1, 1];
    private static readonly double[] Reaches = [1e-6, 1e-3, 0.1, 0.9];

    public static Trial Of(Dice dice) => dice.Chance() ? Coplanar(dice, onSubstrate: false) : Boxed(dice);

    /// <summary>K(k), from k′, by the arithmetic-geometric mean.</summary>
    public static double EllipticK(double complement)
    {
        var (a, b) = (1.0, complement);
        for (var step = 0; step < 12; step++)
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        return Math.PI / (2 * a);
    }

    /// <summary>Re √(z² - 1), which is 0 on the slit from -1 to 1; or else Im, which has no flux there.</summary>
    public static Term Root(Axes z, bool isCrack)
    {
        var (left, right) = (z.From((-1, 0)), z.From((1, 0)));
        return (left.Radius * right.Radius).Pow(0.5)
            * (0.5 * (left.Angle + right.Angle) - (isCrack ? Math.PI / 2 : 0)).Cos();
    }

    /// <summary>Points on both sides of that slit, and round its tips.</summary>
    public static IEnumerable<Point> Round(Random random, double room) =>
        from side in Signs
        from reach in Reaches
        from point in new[]
        {
            (side, 0) + Point.Polar(reach * room, Math.Tau * random.NextDouble()),
            new Point(2 * random.NextDouble() - 1, side * reach * room),
        }
        select point;

    /// <summary>Two strips in open space, from ±a to ±1, where dw/dz = 1 / √((z² - a²)(z² - 1)).</summary>
    public static Trial Coplanar(Dice dice, bool onSubstrate)
    {
        var pose = onSubstrate ? new((dice.Contrast(1e3), 0), default) : Pose.Of(dice);
        var (a, below) = (
            dice.Chance() ? dice.Decades(0.5, 1e-4) : 1 - dice.Decades(0.5, 1e-4),
            onSubstrate ? dice.Contrast(100) : 1
        );
        var (k, other) = (EllipticK(Math.Sqrt((1 - a) * (1 + a))), EllipticK(a));
        var (capacitance, random) = ((1 + below) / 2 * other / k, dice.Random());
        var problem = Problem.Of(
            Shape.Polyline(pose[new Point(a, 0)], pose[new Point(1, 0)]).Value(1).Named("plus"),
            Shape.Polyline(pose[new Point(-1, 0)], pose[new Point(-a, 0)]).Value(-1).Named("minus")
        );
        // Beside a tip u = 1 - c √r sin(θ/2), and the tip is pulled along the strip by π k c² / 4.
        var (inner, outer) = (Intensity(a), Intensity(1));
        var pull =
            Math.PI * (1 + below) / 8 * new Point(outer * outer - inner * inner, 0).Times(pose.Factor / pose.Unit);
        var floor = Known.FloorOf(Math.Min(a, 1 - a));
        var known = new Known(2, floor)
        {
            Flux = { ["plus"] = 2 * capacitance, ["minus"] = -2 * capacitance },
            Force = onSubstrate ? [] : new() { ["plus"] = (pull, Math.PI / 4 * (outer * outer + inner * inner)) },
            Tips = [new(pose[new Point(a, 0)], 0.5, inner), new(pose[new Point(-1, 0)], 0.5, outer)],
            Spots = [.. Round(random, 1).Where(IsKnown).Select(p => SpotAt(((1 + a) / 2, 0) + (1 - a) / 2 * p))],
        };
        return known.For(
            onSubstrate
                ? problem with
                {
                    Outside = Outside.Material(),
                    Solids = [Shape.Below(0).Material(below)],
                }
                : problem with
                {
                    Regions = [Region.Unbounded()],
                },
            dice
        );

        double Intensity(double tip) => 2 / k / Math.Sqrt(2 * tip * (1 - a) * (1 + a) * pose.Unit);

        // The pose rounds each tip's place, which moves u by that over √r.
        bool IsKnown(Point p) => 1e-17 / ((1 - a) * Math.Sqrt(double.Hypot(Math.Abs(p.X) - 1, p.Y))) < floor;

        // w = z R_F(...), and u is even in y.
        Spot SpotAt(Point p)
        {
            var z = new Complex(Math.Abs(p.X), Math.Abs(p.Y));
            var (first, second) = ((a - z) * (a + z), (1 - z) * (1 + z));
            var (w, slope) = (
                z * Carlson(first, a * a * second, a * a) / k,
                1 / (k * Complex.Sqrt(first) * Complex.Sqrt(second))
            );
            var gradient = new Point(slope.Real, -Math.Sign(p.X * p.Y) * slope.Imaginary);
            return new(pose[p], Math.Sign(p.X) * w.Real, pose.Slope(gradient));
        }
    }

    /// <summary>Carlson's elliptic integral R_F, by duplication.</summary>
    public static Complex Carlson(Complex x, Complex y, Complex z)
    {
        for (var step = 0; step < 30; step++)
        {
            var (a, b, c) = (Complex.Sqrt(x), Complex.Sqrt(y), Complex.Sqrt(z));
            var lambda = a * b + b * c + c * a;
            (x, y, z) = ((x + lambda) / 4, (y + lambda) / 4, (z + lambda) / 4);
        }
        return 1 / Complex.Sqrt((x + y + z) / 3);
    }

    /// <summary>A slit at any slant in a box, from which its tip may be a thousandth of its length.</summary>
    private static Trial Boxed(Dice dice)
    {
        var (pose, slant, gap, isCrack) = (Pose.Of(dice), dice.Between(0, 1.57), dice.Decades(1, 2e-3), dice.Chance());
        var (tip, wide) = (Point.Polar(1, slant), dice.Decades(1, 100));
        var (low, high) = (-tip - (wide, gap), tip + (wide, wide));
        var box = Piece.Loop(low, (high.X, low.Y), high, (low.X, high.Y)).Select(side => Piece.Of(pose[side]));
        var slit = pose with { Factor = pose.Factor.Turned(slant) };
        var shape = Shape.Polyline(slit[new Point(-1, 0)], slit[new Point(1, 0)]);
        var field = Root(slit.Axes, isCrack) + dice.Between(0, 1) * (isCrack ? slit.Axes.X : slit.Axes.Y);
        return new Manufactured([.. box], field, pose.Unit * gap)
        {
            Slits =
            [
                isCrack ? shape.Flux(0)
                : dice.Chance() ? shape.Floating("slit")
                : shape.Value(0),
            ],
            Points = [.. Round(dice.Random(), gap).Select(p => slit[p])],
            Tips =
            [
                new(slit[new Point(-1, 0)], 0.5, Math.Sqrt(2 / pose.Unit)),
                new(slit[new Point(1, 0)], 0.5, Math.Sqrt(2 / pose.Unit)),
            ],
        }.ToTrial(dice);
    }
}
