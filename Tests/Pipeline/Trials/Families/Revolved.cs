namespace HybridBem.Tests.Trials;

/// <summary>Bodies of revolution.</summary>
internal static class Revolved
{
    public static Trial Of(Dice dice) =>
        dice.OneOf<Func<Dice, Trial>>(Solid, Ring, Disc, Spheres, Bowl, Solid, Ring, _ =>
            Remote.Coated(dice, isSphere: true)
        )(dice);

    /// <summary>An outline that the axis closes, with cones at both ends and point charges beyond them.</summary>
    private static Trial Solid(Dice dice)
    {
        var (unit, sides) = (dice.Contrast(1e3), dice.Count(2, 5));
        Point[] corners =
        [
            .. Enumerable
                .Range(0, sides + 1)
                .Select(i =>
                    Point.Polar(unit * dice.Between(1, 0.5), Math.PI * i / sides) is var p
                        ? new Point(i == sides ? 0 : p.Y, -p.X)
                        : default
                ),
        ];
        var pieces = Enumerable
            .Range(0, sides)
            .Select(i => Piece.Of(new(corners[i], corners[i + 1], dice.OneOf(0, 0, 0.3, -0.2))));
        var field =
            Charge(corners[0].Y, -unit * dice.Decades(1, 0.05)) - Charge(corners[^1].Y, unit * dice.Decades(1, 0.05));
        return new Manufactured([.. pieces], field, 0.2 * unit)
        {
            IsAxisymmetric = true,
            Source = dice.Chance(0.3) ? 1 / (unit * unit) : 0,
            Points = [(0, 0), 0.9 * corners[0], (1e-6 * unit, 0.3 * unit)],
        }.ToTrial(dice);

        static Term Charge(double end, double beyond) =>
            Math.Abs(beyond) * Axes.Plain.From((0, end + beyond)).Radius.Pow(-1);
    }

    /// <summary>A polygon with fillets, from far off the axis to nearly on it.</summary>
    private static Trial Ring(Dice dice)
    {
        var (outline, smallest) = Fillets.Outline(dice, new((1, 0), default), 1e-3);
        var gap = dice.Decades(30, 0.01);
        var nearest = outline.Min(curve => Enumerable.Range(0, 33).Min(i => curve.At(i * curve.Length / 32).X));
        var pose = new Pose((1, 0), (gap - nearest, 0));
        var field =
            (1 + gap) * (1 / (1 + gap) * Term.X).Log()
            + 1 / (1 + gap) * (Term.X * Term.X - 2 * (Term.Y * Term.Y) - gap * gap);
        return new Manufactured(
            [.. outline.Select(curve => Piece.Of(pose[curve]))],
            field + Axes.Plain.Radius.Pow(-1),
            smallest
        )
        {
            IsAxisymmetric = true,
            Conductivity = dice.Contrast(100),
        }.ToTrial(dice);
    }

    /// <summary>A disc in open space or on a half-space, or an oblate spheroid. u depends on the spheroidal coordinate ξ alone.</summary>
    private static Trial Disc(Dice dice)
    {
        var (pose, kind, random) = (new Pose((dice.Contrast(1e3), 0), default), dice.Count(0, 2), dice.Random());
        var (z, radius, thickness) = (pose.Axes, pose.Unit, kind == 2 ? dice.Decades(1, 0.01) : 0);
        var square = new Axes((z.X - 1) * (z.X + 1) + z.Y * z.Y, 2 * z.Y);
        var level = Math.Atan2(1, thickness);
        var field = 1 / level * Term.Atan2(1, square.Radius.Pow(0.5) * (0.5 * square.Angle).Cos());
        var (disc, wide) = (
            Shape.Polyline((0, 0), (radius, 0)).Value(1).Named("disc"),
            Math.Sqrt(1 + thickness * thickness)
        );
        var problem = kind switch
        {
            0 => Problem.Of(disc) with { Regions = [Region.Unbounded(name: "air")] },
            1 => Problem.Of(disc, Shape.Polyline((radius, 0), (double.PositiveInfinity, 0)).Flux(0)) with
            {
                Regions = [new((radius, radius), Name: "air")],
            },
            _ => Problem.Of(
                Outside.Material().Named("air"),
                Shape.Ellipse((0, 0), radius * wide, radius * thickness).Value(1).Named("disc")
            ),
        };
        var points =
            kind == 2
                ? Enumerable
                    .Range(0, 12)
                    .Select(i => Point.Polar(1 + i % 2, Math.Pow(random.NextDouble(), 2) * 1.5))
                    .Select(p => new Point(wide * p.X, thickness * p.Y))
                : Slits.Round(random, 1).Select(p => new Point(Math.Abs(p.X), kind == 1 ? Math.Abs(p.Y) : p.Y));
        var charge = (kind == 1 ? 1 : 2) * Math.Tau * radius / level;
        return new Known(1)
        {
            Flux = { ["disc"] = charge },
            Energy = { ["air"] = charge / 2 },
            Tips = kind == 2 ? [] : [new((radius, 0), 0.5, Math.Sqrt(2 / radius) / level)],
            Spots = [.. points.Append((0, 2)).Select(p => Spot.Of(field, pose[p]))],
        }.For(problem with { IsAxisymmetric = true }, dice);
    }

    /// <summary>A unit sphere near a plane, or near its own opposite, by Kelvin's images.</summary>
    private static Trial Spheres(Dice dice)
    {
        var (gap, hasPlane, random) = (dice.Decades(3, 1e-3), dice.Chance(), dice.Random());
        var (alpha, center) = (2 * Math.Asinh(Math.Sqrt(gap / 2)), new Point(0, 1 + gap));
        int[] images = [.. Enumerable.Range(1, (int)(42 / alpha) + 1).Reverse()];
        var charge = 2 * Math.Tau * images.Sum(Strength);
        var pull = Math.Tau * images.Sum(n => (1 / Math.Tanh(alpha) - n / Math.Tanh(n * alpha)) / Math.Sinh(n * alpha));
        var problem = Problem.Of(
            Outside.Material(),
            Shape.Circle(center, 1).Value(1).Named("sphere"),
            (hasPlane ? Shape.Below(0).Value(0) : Shape.Circle(-center, 1).Value(-1)).Named("other")
        );
        return new Known(hasPlane ? 1 : 2, Known.FloorOf(gap))
        {
            Flux = { ["sphere"] = charge, ["other"] = -charge },
            Force = { ["sphere"] = ((0, pull), Math.Tau - pull) },
            Peak = { ["sphere"] = SpotAt((0, gap)).Gradient!.Value.Length },
            Spots =
            [
                SpotAt((0, gap / 2)),
                SpotAt((0, gap + 3)),
                .. Enumerable.Range(0, 5).Select(_ => SpotAt((3 * alpha * random.NextDouble(), 0))),
                .. Enumerable
                    .Range(0, 5)
                    .Select(_ => SpotAt(center + Point.Polar(1, Math.PI * (Math.Pow(random.NextDouble(), 3) - 0.5)))),
            ],
        }.For(problem with { IsAxisymmetric = true }, dice);

        double Strength(int n) => Math.Sinh(alpha) / Math.Sinh(n * alpha);

        Spot SpotAt(Point p)
        {
            var (u, gradient) = (0.0, new Point(0, 0));
            foreach (var n in images)
            foreach (var sign in new[] { 1, -1 })
            {
                var arm = p - (0, sign * Math.Sinh(alpha) / Math.Tanh(n * alpha));
                var part = sign * Strength(n) / arm.Length;
                (u, gradient) = (u + part, gradient - part / arm.Dot(arm) * arm);
            }
            return new(p, u, gradient);
        }
    }

    /// <summary>Kelvin's capacitances of a spherical bowl and of a solid hemisphere.</summary>
    private static Trial Bowl(Dice dice)
    {
        var (radius, isSolid) = (dice.Contrast(1e3), dice.Chance(0.3));
        var angle = isSolid ? Math.PI / 2 : dice.Between(0.1, 3.1);
        var rim = Point.Polar(radius, angle - Math.PI / 2);
        Shape[] shapes = [Shape.Arc((0, -radius), rim, angle / Polygon.Degree), Shape.Polyline(rim, (0, 0))];
        var problem = Problem.Of(shapes[..(isSolid ? 2 : 1)].Select(shape => shape.Value(1).Named("bowl")));
        var charge = radius * (isSolid ? 8 * Math.PI * (1 - 1 / Math.Sqrt(3)) : 4 * (angle + Math.Sin(angle)));
        return new Known(1)
        {
            Flux = { ["bowl"] = charge },
            Matrix =
            [
                [charge],
            ],
            // All of the charge is one radius from the centre.
            Spots = isSolid ? [] : [new((0, 0), charge / (2 * Math.Tau * radius))],
        }.For(problem with { IsAxisymmetric = true, Regions = [Region.Unbounded()], Terminals = ["bowl"] }, dice);
    }
}
