namespace HybridBem.Tests.Trials;

/// <summary>Polygons with some corners rounded, by fillets down to 1e-4 of a side.</summary>
internal static class Fillets
{
    public static Trial Of(Dice dice) => Of(dice, null);

    public static Trial Of(Dice dice, Tensor? anisotropy)
    {
        var (outline, smallest) = Outline(dice, Pose.Of(dice), 1e-4);
        if (dice.Chance(0.4))
            return Manufactured.On(outline, smallest, dice, anisotropy).ToTrial(dice);
        var duality = Duality.Of(outline, dice.Some([.. Enumerable.Range(0, outline.Length)], 4), smallest, dice);
        if (anisotropy is not { } k)
            return duality.ToTrial(dice);
        var region = new Region(Piece.Of(outline[0]).Inside(0.5, 0.01 * smallest)) { Anisotropy = k };
        return (
            duality with
            {
                Filled = (problem, _) => problem with { Regions = [region] },
                Conductivity = _ => k,
            }
        ).ToTrial(dice);
    }

    /// <summary>The outline, within the square from -1 to 1 or a little beyond, and the size of its smallest feature.</summary>
    public static (Curve[] Outline, double Smallest) Outline(Dice dice, Pose pose, double least)
    {
        var polygon = Polygon.Random(dice.Random(), 4, dice.Count(4, 6), 20, 0.05);
        double[] cut =
        [
            .. polygon.Indices.Select(i => dice.Chance(0.6) ? polygon.Clearance(i) * dice.Decades(0.3, least) : 0),
        ];
        var outline = new List<Curve>();
        foreach (var i in polygon.Indices)
        {
            var start = polygon[i] + cut[i] * polygon.Tangent(i);
            if (cut[i] > 0)
                outline.Add(new(polygon[i] - cut[i] * polygon.Tangent(i - 1), start, Math.PI - polygon.Angle(i)));
            outline.Add(new(start, polygon[i + 1] - cut[(i + 1) % polygon.Count] * polygon.Tangent(i)));
        }
        var smallest = Math.Min(outline.Min(curve => curve.Length), polygon.Indices.Min(polygon.Clearance));
        return ([.. outline.Select(curve => pose[curve])], pose.Unit * smallest);
    }
}
