namespace HybridBem.Tests.Trials;

/// <summary>Several materials in a unit square with two electrodes anywhere on its rim, held to Keller's duality.</summary>
internal static class Composites
{
    public static Trial Films(Dice dice) => Films(dice, isAnisotropic: false);

    /// <summary>A thin layer right across, and a thin film that stops short, or a disc, just above it.</summary>
    public static Trial Films(Dice dice, bool isAnisotropic)
    {
        var (bottom, thickness) = (dice.Between(0.3, 0.45), dice.Decades(0.1, 1e-4));
        var (top, gap, film) = (bottom + thickness, dice.Decades(0.1, 1e-3), dice.Decades(0.1, 1e-3));
        var (from, to, isDisc) = (new Point(0.2, top + gap), new Point(0.7, top + gap + film), dice.Chance(0.3));
        var center = new Point(0.45, top + gap + film);
        (Point At, double K, Tensor? Tensor)[] parts =
        [
            .. new Point[]
            {
                (0.1, 0.1),
                (0.1, bottom + thickness / 2),
                (0.1, 0.99),
                (0.45, top + gap + film / 2),
            }.Select(at =>
                (at, dice.Contrast(1e3), isAnisotropic && dice.Chance(0.7) ? dice.Anisotropy(20) : (Tensor?)null)
            ),
        ];
        Boundary[] interfaces =
        [
            Shape.Polyline((0, bottom), (1, bottom)).Interface(),
            Shape.Polyline((0, top), (1, top)).Interface(),
            (isDisc ? Shape.Circle(center, film) : Shape.Rectangle(from, to)).Interface(),
        ];
        Point[] points =
        [
            .. parts.Select(part => part.At),
            (thickness, bottom + thickness / 3),
            (0.2, top + gap / 2),
            (0.7 + film, top + gap),
        ];
        return (
            Square(dice, points) with
            {
                Filled = (problem, isDual) =>
                    new([.. problem.Boundaries, .. interfaces])
                    {
                        Regions =
                        [
                            .. parts.Select(part => new Region(part.At, isDual ? 1 / part.K : part.K)
                            {
                                Anisotropy = part.Tensor,
                            }),
                        ],
                    },
                Conductivity = p => parts[PartAt(p)] is var part ? part.K * (part.Tensor ?? new(1, 0, 1)) : default,
                Floor = Known.FloorOf(Math.Min(thickness, Math.Min(gap, film))),
            }
        ).ToTrial(dice);

        int PartAt(Point p) =>
            p.Y < bottom ? 0
            : p.Y < top ? 1
            : (isDisc ? (p - center).Length < film : Holds(from, to, p)) ? 3
            : 2;
    }

    /// <summary>Rectangles on a grid, so that they share edges and corners, and discs that cross them.</summary>
    public static Trial Solids(Dice dice)
    {
        var solids = new List<(Shape Shape, Func<Point, bool> Holds, double K)>
        {
            (Shape.Rectangle((0, 0), (1, 1)), _ => true, 1),
        };
        for (var count = dice.Count(1, 3); count > 0; count--)
        {
            var (i, j, k) = (dice.Count(0, 4), dice.Count(0, 4), dice.Contrast(30));
            var (from, to) = (new Point(i, j) / 5, new Point(dice.Count(i + 1, 5), dice.Count(j + 1, 5)) / 5);
            var (center, radius) = (
                new Point(dice.Between(0.31, 0.69), dice.Between(0.31, 0.69)),
                dice.Between(0.05, 0.3) + 3e-4
            );
            solids.Add(
                dice.Chance(0.3)
                    ? (Shape.Circle(center, radius), p => (p - center).Length < radius, k)
                    : (Shape.Rectangle(from, to), p => Holds(from, to, p), k)
            );
        }
        return (
            Square(dice, []) with
            {
                Filled = (problem, isDual) =>
                    problem with
                    {
                        Outside = Outside.Flux(0),
                        Solids = [.. solids.Select(solid => solid.Shape.Material(isDual ? 1 / solid.K : solid.K))],
                    },
                Conductivity = p => solids.FindLast(solid => solid.Holds(p)).K * new Tensor(1, 0, 1),
            }
        ).ToTrial(dice);
    }

    private static bool Holds(Point from, Point to, Point p) =>
        p.X > from.X && p.X < to.X && p.Y > from.Y && p.Y < to.Y;

    private static Duality Square(Dice dice, Point[] points)
    {
        var outline = Piece.Loop(
            (0, 0),
            (dice.Between(0.1, 0.9), 0),
            (1, 0),
            (1, 1),
            (dice.Between(0.1, 0.9), 1),
            (0, 1)
        );
        var (marks, random) = (dice.Some([0, 1, 2, 3, 4, 5], 4), dice.Random());
        return new(
            outline,
            marks,
            [.. points, .. Enumerable.Range(0, 20).Select(_ => new Point(random.NextDouble(), random.NextDouble()))]
        );
    }
}
