namespace HybridBem.Imports;

/// <summary>The two sides of a periodic property, each whole.</summary>
internal sealed record FemmSeam(FemmWall One, FemmWall Other)
{
    /// <summary>Two arcs that both hold their faces can't be laid on each other: one face is the other's outside.</summary>
    public bool IsKelvin => One.Shape.Degrees > 0 && One.Left != FemmWall.None && Other.Left != FemmWall.None;

    /// <summary>The map of a Kelvin seam, if its second side is the image's.</summary>
    public Inversion Map => Inversion.Of(Other.Shape, One.Shape);

    public FemmSeam[] BothWays => [this, new(Other, One)];
}

/// <summary>Pairs the periodic sides.</summary>
internal static class FemmSeams
{
    /// <summary>FEMM takes lengths and angles that agree to about this share as equal.</summary>
    public const double Likeness = 1e-6;

    /// <summary>Takes the periodic walls out of the list. One without a partner stays as a plain side, as in FEMM.</summary>
    public static List<FemmSeam> Take(FemmModel model, List<FemmWall> walls)
    {
        var seams = new List<FemmSeam>();
        var groups = walls.Where(wall => wall.Condition is PeriodicCondition).GroupBy(wall => wall.Owner!).ToList();
        walls.RemoveAll(wall => wall.Condition is PeriodicCondition);
        foreach (var group in groups)
        {
            var sides = group
                .GroupBy(wall => wall.Side)
                .Select(parts => parts.First() with { Shape = parts.Key.Shape })
                .ToList();
            if (sides is [var lone])
            {
                model.Notes.Warn(
                    lone.Side.Where,
                    $"skipped the periodic boundary {group.Key.Shown}, which is on one side only"
                );
                var plain = lone.Side with { Boundary = null };
                walls.AddRange(
                    group.Select(wall => FemmConditions.Of(model, wall with { Side = plain })).OfType<FemmWall>()
                );
            }
            else if (Defect(sides, group.Any(wall => wall.IsInner)) is { } defect)
                model.Notes.Refuse(
                    FaultKind.InvalidValue,
                    sides[^1].Side.Where,
                    $"the periodic boundary {group.Key.Shown} {defect}",
                    "give it to just two segments of one length, or two arcs of one angle, on the outline"
                );
            else
                seams.Add(new(sides[0], sides[1]));
        }
        return seams;
    }

    /// <summary>Both sides in one direction: the region leaves through the one and comes back through the other.</summary>
    public static FemmWall[] Glued(FemmSeam seam) =>
        [
            seam.One,
            (seam.One.Left == FemmWall.None) != (seam.Other.Left == FemmWall.None) ? seam.Other : Reversed(seam.Other),
        ];

    private static FemmWall Reversed(FemmWall wall) =>
        wall with
        {
            Shape = new(wall.Shape.To, wall.Shape.From, 0 - wall.Shape.Degrees),
            Left = wall.Right,
            Right = wall.Left,
        };

    private static string? Defect(List<FemmWall> sides, bool isInner)
    {
        if (sides is not [var one, var other])
            return "is on more than two sides";
        static bool Differ(double a, double b) => Math.Abs(a - b) > Likeness * Math.Abs(a);
        return isInner ? "has a solved face on both sides"
            : Differ(one.Shape.Degrees, other.Shape.Degrees) ? "joins sides that turn by different angles"
            : new FemmSeam(one, other).IsKelvin ? null
            : Differ(Piece.CurveOf(one.Shape).Length, Piece.CurveOf(other.Shape).Length)
                ? "joins sides of different lengths"
            : one.Shape.Degrees != 0 && one.Left == FemmWall.None && other.Left == FemmWall.None
                ? "joins the rims of two holes"
            : null;
    }
}
