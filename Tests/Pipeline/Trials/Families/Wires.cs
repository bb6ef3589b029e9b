namespace HybridBem.Tests.Trials;

/// <summary>A small circle near a long side with constant data. The field comes from images in that side.</summary>
internal static class Wires
{
    public static Trial Of(Dice dice)
    {
        var (pose, radius) = (Pose.Of(dice), dice.Decades(0.03, 1e-4));
        var gap = Math.Max(1e-5, radius * dice.Decades(5, 0.01));
        var (left, height) = (dice.Between(0.5, 0.1), dice.Between(1, 0.3));
        var focus = Math.Sqrt(gap * (gap + 2 * radius));
        var box = Piece
            .Loop((-left, 0), (1 - left, 0), (1 - left, height), (-left, height))
            .Select(side => Piece.Of(pose[side]))
            .ToArray();
        var wire = Piece.Circle(pose[new Point(0, radius + gap)], pose.Unit * radius, isHole: true);
        Term field;
        if (!dice.Chance())
        {
            // The wire is an equipotential of two opposite line charges.
            var level = Math.Asinh(focus / radius);
            field = 1 / level * (pose.Axes.From((0, -focus)).Radius / pose.Axes.From((0, focus)).Radius).Log();
            box[0] = box[0] with { Condition = new ValueCondition(0) };
            wire = wire with
            {
                Condition = dice.Chance() ? new FloatingCondition(Math.Tau / level) : new ValueCondition(1),
            };
        }
        else
        {
            // A stream along an insulated side, which the circle disturbs as a hole or a conductor would.
            var dipole = Point.Polar(radius * radius * dice.Decades(1, 1 / radius), dice.Angle());
            field =
                pose.Axes.X
                + pose.Axes.From((0, radius + gap)).Dipole(dipole)
                + pose.Axes.From((0, -radius - gap)).Dipole((dipole.X, -dipole.Y));
            box[0] = box[0] with { Condition = new FluxCondition(0) };
        }
        Point[] below = [(0, 0), (0, gap / 2), (0.6 * focus, 0), (-2 * focus, 0), (radius, 0), (-2 * radius, gap)];
        return new Manufactured([.. box, wire], field, pose.Unit * Math.Min(gap, radius))
        {
            Points = [.. below.Where(p => p.X > -left).Select(p => pose[p])],
        }.ToTrial(dice);
    }
}
