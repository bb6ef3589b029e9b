namespace HybridBem.Tests.Trials;

/// <summary>Thin strips with round bends, and tubes. Each bend disturbs u for about one thickness along the straight sides.</summary>
internal static class Strips
{
    public static Trial Bent(Dice dice)
    {
        var (pose, legs, longest) = (Pose.Of(dice), dice.Count(2, 4), dice.Decades(5, 500));
        var (sides, at, heading) = (new List<(Curve Right, Curve Left)>(), new Point(0, 0), 0.0);
        for (var leg = 0; leg < legs; leg++)
        {
            if (leg > 0)
            {
                // Headings stay between east and west, so the strip only climbs and can't meet itself.
                var next =
                    (leg % 2 == 1 ? dice.OneOf(180, 90, dice.Between(80, 180)) : dice.OneOf(0, dice.Between(0, 60)))
                    * Polygon.Degree;
                var radius = Math.Sign(next - heading) * (0.5 + dice.Decades(3, 0.03));
                Add(at + radius * (Point.Polar(1, next) - Point.Polar(1, heading)).Right, next);
            }
            Add(at + Point.Polar(longest * dice.Between(1, 0.2), heading), heading);
        }
        var outline = Closed(sides).Select(curve => pose[curve]).ToArray();
        int[] marks = [0, sides.Count, sides.Count + 1, outline.Length - 1];
        return dice.Count(0, 3) switch
        {
            0 or 1 => Duality.Of(outline, marks, pose.Unit, dice).ToTrial(dice),
            2 => Heated(outline[..marks[1]], outline[marks[2]..^1], [outline[marks[1]], outline[^1]], pose.Unit, dice),
            _ => Manufactured.On(outline, 0.03 * pose.Unit, dice).ToTrial(dice),
        };

        void Add(Point to, double next)
        {
            var (before, after) = (Point.Polar(0.5, heading).Right, Point.Polar(0.5, next).Right);
            sides.Add((new(at + before, to + after, next - heading), new(at - before, to - after, next - heading)));
            (at, heading) = (to, next);
        }
    }

    /// <summary>A rectangular tube with round corners, whose wall is 1 thick.</summary>
    public static Trial Tube(Dice dice)
    {
        var (pose, inner, a) = (Pose.Of(dice), dice.Decades(2, 0.1), dice.Decades(3, 100));
        var b = a * dice.Between(1, 0.3);
        Curve[] outside = [.. Round(inner + 1).Select(curve => pose[curve])];
        Curve[] inside = [.. Round(inner).Reverse().Select(curve => pose[curve.Reversed])];
        return dice.Count(0, 2) switch
        {
            0 => Heated(outside, inside, [], pose.Unit, dice),
            1 => Quartered(),
            _ => Manufactured.On([.. outside, .. inside], 0.1 * pose.Unit, dice).ToTrial(dice),
        };

        IEnumerable<Curve> Round(double r)
        {
            Point[] ends = [(a + r, -b), (a + r, b), (a, b + r), (-a, b + r)];
            return Piece
                .Loop([.. ends, .. ends.Select(p => -p)])
                .Select((curve, i) => curve with { Sweep = i % 2 * Math.PI / 2 });
        }

        // The conductance through the wall is four times the resistance along a quarter of it.
        Trial Quartered()
        {
            var quarter = Closed([.. Quarter(inner + 1).Zip(Quarter(inner))])
                .Select(curve => Piece.ShapeOf(pose[curve]));
            var along = Problem.Of(
                quarter.Select(
                    (shape, i) =>
                        i == 3 ? shape.Value(1).Named("end")
                        : i == 7 ? shape.Value(0)
                        : shape.Flux(0)
                )
            );
            var through = Problem.Of([.. Held(outside, 0, "outside"), .. Held(inside, 1, "inside")]);
            return new([through, along], reports =>
                [new("the product of the conductances", reports[0].Flux["inside"] * reports[1].Flux["end"], 4, 8)]
            );
        }

        Curve[] Quarter(double r) =>
            [new((a + r, 0), (a + r, b)), new((a + r, b), (a, b + r), Math.PI / 2), new((a, b + r), (0, b + r))];
    }

    private static Curve[] Closed(List<(Curve Right, Curve Left)> sides) =>
        [
            .. sides.Select(side => side.Right),
            new(sides[^1].Right.To, sides[^1].Left.To),
            .. sides.Select(side => side.Left.Reversed).Reverse(),
            new(sides[0].Left.From, sides[0].Right.From),
        ];

    private static IEnumerable<Boundary> Held(Curve[] curves, double value, string name) =>
        curves.Select(curve => Piece.ShapeOf(curve).Value(value).Named(name));

    /// <summary>
    /// A source between two grounded sides, as in torsion. By Green's identity, the flux into one side is the integral of
    /// the field that is 1 on that side. Along a leg, clear of the bends, u is a parabola.
    /// </summary>
    private static Trial Heated(Curve[] one, Curve[] other, Curve[] ends, double width, Dice dice)
    {
        const double Clear = 12; // exp(-12π) is below rounding
        var area = width * one.Concat(other).Sum(curve => curve.Length) / 2;
        var floor = Known.FloorOf(width / one.Max(curve => curve.From.Length));
        var known = new Known(width * width / 8 * 1.1, floor)
        {
            Spots =
            [
                .. from leg in one
                where leg.Sweep == 0 && leg.Length > 2 * Clear * width
                from t in new[] { 0.5, Clear * width / leg.Length }
                let y = width * dice.Between(0.5, 0)
                select new Spot(
                    Piece.Of(leg).Inside(t, y),
                    y * (width - y) / 2,
                    (y - width / 2) * leg.Tangent(0).Right
                ),
            ],
        };
        var heated = known.For(Between(0, 1), dice);
        return new([heated.Problems[0], Between(1, 0)], reports =>
            [
                new("the flux into one side", -reports[0].Flux["one"], reports[1].Integral["wall"], 1.2 * area, floor),
                new("the flux into both", -reports[0].Flux["one"] - reports[0].Flux["other"], area, 1.2 * area, floor),
                .. heated.Truths(reports),
            ]
        );

        Problem Between(double value, double source) =>
            new([
                .. Held(one, value, "one"),
                .. Held(other, 0, "other"),
                .. ends.Select(end => Piece.ShapeOf(end).Flux(0)),
            ])
            {
                Regions = [new(Piece.Of(one[0]).Inside(0.5, width / 2), 1, source, "wall")],
            };
    }
}
