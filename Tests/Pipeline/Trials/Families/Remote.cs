namespace HybridBem.Tests.Trials;

/// <summary>Bodies in a uniform remote field.</summary>
internal static class Remote
{
    public static Trial Of(Dice dice) => dice.Chance() ? Elliptic(dice, 0) : Coated(dice, isSphere: false);

    /// <summary>A cylinder or a sphere under a thin coat. In each part u = (a + b / rⁿ) g·x, with n = 2 or 3.</summary>
    public static Trial Coated(Dice dice, bool isSphere)
    {
        var (unit, n, coat) = (dice.Contrast(1e3), isSphere ? 3 : 2, dice.Decades(1, 1e-4));
        var center = unit * new Point(isSphere ? 0 : dice.Between(0, 2), dice.Between(0, 2));
        var g = isSphere ? new Point(0, 1 / unit) : Point.Polar(1 / unit, dice.Angle());
        double[] k = [dice.Contrast(1e3), dice.Contrast(1e3), 1];
        double[] radii = [0, unit, unit * (1 + coat), 3 * unit];
        var (parts, value, flow) = (new (double A, double B)[3], 1.0, k[0]);
        parts[0] = (1, 0);
        for (var i = 1; i < 3; i++)
        {
            var b = (value - flow / k[i]) / n;
            parts[i] = (value - b, b);
            b *= Math.Pow(radii[i] / radii[i + 1], n);
            (value, flow) = (parts[i].A + b, k[i] * (parts[i].A + (1 - n) * b));
        }
        var (axes, random) = (Axes.Plain.From(center), dice.Random());
        var problem = Problem.Of(
            Outside.Material(1, g),
            Shape.Circle(center, radii[2]).Material(k[1]),
            Shape.Circle(center, radii[1]).Material(k[0])
        );
        // The range would be that over the coat alone, which a good conductor all but flattens.
        Point[] probes = [center + 2.5 * unit * unit * g, center - 2.5 * unit * unit * g];
        return new Known(In(2).At(probes[0]).Value - In(2).At(probes[1]).Value, Known.FloorOf(coat / 4))
        {
            Spots =
            [
                .. from i in Enumerable.Range(0, 3)
                from share in new[] { 1e-4, 0.3, 0.7, 1 - 1e-4 }
                let arm = Point.Polar(
                    radii[i] + share * (radii[i + 1] - radii[i]),
                    Math.PI * (random.NextDouble() - 0.5)
                )
                select Spot.Of(In(i), center + arm),
            ],
        }.For(problem with { IsAxisymmetric = isSphere, Probes = [.. probes] }, dice);

        Term In(int i) =>
            g.Dot(center)
            + 1
                / parts[2].A
                * (g.X * axes.X + g.Y * axes.Y)
                * (i == 0 ? 1 : parts[i].A + parts[i].B * (1 / radii[i] * axes.Radius).Pow(-n));
    }

    /// <summary>An ellipse with foci at ±1 and this lesser radius, or a slit. Outside, u is a sum of parts of z and √(z² - 1).</summary>
    public static Trial Elliptic(Dice dice, double b)
    {
        var (pose, a, g) = (Pose.Of(dice), Math.Sqrt(1 + b * b), Point.Polar(1, dice.Between(0.3, 1.3)));
        var k = dice.Count(0, b == 0 ? 1 : 3) switch
        {
            0 => double.PositiveInfinity,
            1 => 0,
            _ => dice.Contrast(1e3),
        };
        var (z, level) = (pose.Axes, pose.Slope(g).Dot(pose.Origin));
        var inside = double.IsInfinity(k)
            ? default
            : (a + b) * new Point(g.X / (a + k * b), b + k == 0 ? 0 : g.Y / (b + k * a));
        var (alongX, alongY) = ((a + b) * a * (g.X - inside.X), (a + b) * (k == 0 ? a * g.Y : b * (inside.Y - g.Y)));
        var outer =
            level
            + g.X * z.X
            + g.Y * z.Y
            + alongX * (Slits.Root(z, false) - z.X)
            + alongY * (Slits.Root(z, true) - z.Y);
        var shape =
            b == 0
                ? Shape.Polyline(pose[new Point(-1, 0)], pose[new Point(1, 0)])
                : Shape.Ellipse(pose.Origin, pose.Unit * a, pose.Unit * b, pose.Factor.Angle / Polygon.Degree);
        var (isSolved, random) = (k is > 0 and < double.PositiveInfinity, dice.Random());
        Region[] regions = [Region.Unbounded() with { Gradient = pose.Slope(g) }, new(pose.Origin, k, Name: "body")];
        var problem = Problem.Of(
            isSolved ? shape.Interface()
            : k == 0 ? shape.Flux(0)
            : shape.Floating("body")
        );
        Point[] probes = [pose[2 * a * g], pose[-2 * a * g]];
        var points =
            b == 0 ? Slits.Round(random, 1) : Enumerable.Range(0, 16).Select(i => Rim(1 + Math.Pow(0.1, i % 4 * 2)));
        return new Known(outer.At(probes[0]).Value - outer.At(probes[1]).Value, 1e-13 * Math.Max(1, b * b))
        {
            Floating = double.IsInfinity(k) ? new() { ["body"] = level } : [],
            Energy = isSolved ? new() { ["body"] = k / 2 * inside.Dot(inside) * Math.PI * a * b } : [],
            Spots =
            [
                .. points.Select(p => Spot.Of(outer, pose[p])),
                .. Enumerable
                    .Range(0, isSolved ? 6 : 0)
                    .Select(i => Spot.Of(level + inside.X * z.X + inside.Y * z.Y, pose[Rim(1 - Math.Pow(0.2, i))])),
            ],
            Tips = b == 0 ? [new(pose[new Point(1, 0)], 0.5, (k == 0 ? g.Y : g.X) * Math.Sqrt(2 / pose.Unit))] : [],
        }.For(problem with { Regions = [.. regions[..(isSolved ? 2 : 1)]], Probes = [.. probes] }, dice);

        Point Rim(double share) =>
            Point.Polar(share, Math.Tau * Math.Pow(random.NextDouble(), 2)) is var p ? new(a * p.X, b * p.Y) : p;
    }
}
