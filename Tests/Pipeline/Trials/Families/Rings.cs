namespace HybridBem.Tests.Trials;

/// <summary>
/// Concentric circles, inverted by z = 1 / (w - pole). That keeps circles, constant data and interfaces, and makes them
/// eccentric and nearly touching. With the pole inside a layer, that layer is open space.
/// </summary>
internal static class Rings
{
    /// <summary>The narrowest gap drawn, as a share of the drawing's size.</summary>
    private const double Narrowest = 1e-5;

    /// <summary>Layers at contrasts up to 1e6 between two conductors. One of them may be a floating shell.</summary>
    public static Trial Layered(Dice dice) => Layered(dice, isOpen: false);

    public static Trial Open(Dice dice) => Layered(dice, isOpen: true);

    /// <summary>The image of a sector of a thin ring: a horn between two arcs that are nearly tangent.</summary>
    public static Trial Horn(Dice dice)
    {
        var (pose, thickness) = (Pose.Of(dice), dice.Decades(0.5, 3e-3));
        var (pole, outer) = (1 / (1 + thickness * dice.Decades(100, 1)), Math.Exp(thickness));
        var (first, last) = (
            Math.Min(2, (1 - pole) * dice.Decades(1, 10)),
            dice.OneOf(Math.PI, 2.5, Math.Tau - (1 - pole))
        );
        Curve[] sector =
        [
            new(Point.Polar(outer, first), Point.Polar(outer, last), last - first),
            new(Point.Polar(outer, last), Point.Polar(1, last)),
            new(Point.Polar(1, last), Point.Polar(1, first), first - last),
            new(Point.Polar(1, first), Point.Polar(outer, first)),
        ];
        var w = Preimage(pose, pole);
        var isAlong = dice.Chance();
        var field = isAlong
            ? 1 / (last - first) * (w.Times((-1, 0)).Angle + (Math.PI - first))
            : 1 / thickness * w.Radius.Log();
        var pieces = sector.Select(
            (side, i) =>
            {
                var (from, middle, to) = (Image(side.From), Image(side.At(side.Length / 2)), Image(side.To));
                var sweep = 2 * Math.Atan2((middle - from).Cross(to - middle), (middle - from).Dot(to - middle));
                return Piece.Of(new(from, to, Math.Abs(sweep) < 1e-11 ? 0 : sweep)) with
                {
                    Condition = i % 2 == 1 == isAlong ? new ValueCondition(i < 2 ? 1 : 0) : new FluxCondition(0),
                };
            }
        );
        return new Manufactured([.. pieces], field, (Image((-1, 0)) - Image((-outer, 0))).Length).ToTrial(dice);

        Point Image(Point p) => Rings.Image(pose, pole, p);
    }

    /// <summary>Two arcs that meet at both ends, at an angle down to a tenth of a degree.</summary>
    public static Trial Crescent(Dice dice)
    {
        var (pose, sweep, angle) = (Pose.Of(dice), dice.Between(0, 4), dice.Decades(20, 0.1) * Polygon.Degree);
        Curve[] outline =
        [
            pose[new Curve((-1, 0), (1, 0), sweep + 2 * angle)],
            pose[new Curve((1, 0), (-1, 0), -sweep)],
        ];
        var field = pose.Axes.Wave(Point.Polar(dice.Between(0.5, 2), dice.Angle()));
        return new Manufactured([.. outline.Select(Piece.Of)], field, pose.Unit * angle / 100)
        {
            IsTapered = true,
        }.ToTrial(dice);
    }

    private static Trial Layered(Dice dice, bool isOpen)
    {
        while (true)
        {
            double[] thickness = [.. Enumerable.Range(0, dice.Count(1, 4)).Select(_ => dice.Decades(1, 1e-3))];
            double[] logs = [.. Enumerable.Range(0, thickness.Length + 1).Select(n => thickness[..n].Sum())];
            var open = isOpen ? dice.Count(0, thickness.Length - 1) : -1;
            var pole = isOpen
                ? Math.Exp(logs[open] + thickness[open] * dice.Between(0.5, 0.05))
                : 1 - dice.Decades(1, 3e-3);
            var gap = thickness
                .Select((_, i) => 1 / (Math.Exp(logs[i]) + pole) - 1 / (Math.Exp(logs[i + 1]) + pole))
                .Min();
            var narrowest = gap * logs.Min(log => Math.Abs(Math.Exp(log) - pole));
            if (narrowest >= Narrowest)
                return Layered(dice, logs, pole, open, Known.FloorOf(narrowest));
        }
    }

    private static Trial Layered(Dice dice, double[] logs, double pole, int open, double floor)
    {
        var (pose, count) = (Pose.Of(dice), logs.Length - 1);
        var shell = count >= 3 && open != 1 && dice.Chance() ? 1 : -1;
        double[] k =
        [
            .. Enumerable.Range(0, count).Select(i => i == shell ? double.PositiveInfinity : dice.Contrast(1e3)),
        ];
        double[] resistance = [.. k.Select((_, i) => (logs[i + 1] - logs[i]) / (Math.Tau * k[i]))];
        var (total, random) = (resistance.Sum(), dice.Random());
        double[] u = [.. logs.Select((_, n) => resistance[n..].Sum() / total)];
        var log = Preimage(pose, pole).Radius.Log();
        int[] layers = [.. Enumerable.Range(0, count).Where(i => i != shell)];
        var circles = logs.Select(Math.Exp)
            .Select(r =>
                (
                    Center: pose[new Point(pole / ((r - pole) * (r + pole)), 0)],
                    Radius: pose.Unit * r / Math.Abs((r - pole) * (r + pole))
                )
            )
            .ToArray();
        var boundaries = circles.Select(
            (circle, i) =>
                Shape.Circle(circle.Center, circle.Radius) switch
                {
                    var shape when i == 0 => shape.Value(1).Named("one"),
                    var shape when i == count => shape.Value(0).Named("zero"),
                    var shape when shell > 0 && (i == shell || i == shell + 1) => shape.Floating("shell"),
                    var shape => shape.Interface(),
                }
        );
        var regions = layers.Select(i => new Region(i == open ? null : At(i, 0.5, 0), k[i], Name: $"layer {i}"));
        var known = new Known(1, floor)
        {
            Flux = { ["one"] = 1 / total, ["zero"] = -1 / total },
            Floating = shell < 0 ? [] : new() { ["shell"] = u[shell] },
            Energy = layers.ToDictionary(i => $"layer {i}", i => resistance[i] / (2 * total * total)),
            Force = { ["one"] = Pull(0, 0, open >= 0), ["zero"] = Pull(count, count - 1, true) },
            Peak = { ["one"] = Peak(0, 0), ["zero"] = Peak(count - 1, 1) },
            Matrix = dice.Chance(0.3)
                ?
                [
                    [1 / total, -1 / total],
                    [-1 / total, 1 / total],
                ]
                : [],
            Spots =
            [
                .. from i in layers
                from share in new[] { 1e-4, 0.4, 0.9, 1 - 1e-4 }
                from angle in new[] { Math.Tau * random.NextDouble(), Math.Pow(1e-3, random.NextDouble()) }
                select Spot.Of(In(i), At(i, share, angle)),
            ],
        };
        var problem = Problem.Of(boundaries) with
        {
            Regions = [.. regions],
            Terminals = known.Matrix is [] ? [] : ["one", "zero"],
        };
        return known.For(problem, dice);

        Term In(int i) => u[i] - 1 / (Math.Tau * k[i] * total) * (log - logs[i]);

        Point At(int i, double share, double angle) =>
            Image(pose, pole, Point.Polar(Math.Exp(logs[i] + share * (logs[i + 1] - logs[i])), angle));

        double Peak(int layer, double share) => In(layer).At(At(layer, share, Math.PI)).Gradient.Length;

        (Point, double) Pull(int circle, int layer, bool isHole)
        {
            var (rim, field) = (Piece.Circle(circles[circle].Center, circles[circle].Radius, isHole), In(layer));
            var (x, y) = (Sum(n => -n.X), Sum(n => -n.Y));
            return ((x, y), Sum(_ => 1));

            double Sum(Func<Point, double> part) =>
                rim.Integral(
                    (p, n) => k[layer] / 2 * Math.Pow(field.At(p).Gradient.Length, 2) * part(n),
                    floor / 100
                ).Sum;
        }
    }

    private static Point Image(Pose pose, double pole, Point w) =>
        w - (pole, 0) is var d ? pose[new Point(d.X, -d.Y) / d.Dot(d)] : default;

    private static Axes Preimage(Pose pose, double pole) =>
        new(pole + pose.Axes.Dipole((1, 0)), pose.Axes.Dipole((0, -1)));
}
