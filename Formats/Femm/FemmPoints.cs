namespace HybridBem.Imports;

/// <summary>A place at which the file fixes u, though it has no extent: a point, or a side on the axis.</summary>
internal sealed record FemmPin(Point At, double Value, Where Where, ArcShape? Along = null);

/// <summary>
/// Fixed points. No flux passes through a point, or through the axis, so what FEMM shows of one shrinks with its mesh.
/// All that one can do is fix the constant of a problem that has no other.
/// </summary>
internal static class FemmPoints
{
    /// <summary>The datum for infinity lies so many radii away, where a dipole's field has fallen to rounding.</summary>
    private const double Far = 1e12;

    /// <summary>The fixed points, less those that a side through them fixes alike. Point sources are refused.</summary>
    public static List<FemmPin> Pins(FemmModel model)
    {
        var (pins, physics) = (new List<FemmPin>(), model.Physics);
        var sides = model.Sides.ToLookup(side => model.IsOnAxis(side.Shape));
        var ends = sides[false]
            .SelectMany(side => ((Point, FemmSide)[])[(side.Shape.From, side), (side.Shape.To, side)])
            .ToLookup(end => end.Item1, end => end.Item2);
        var conductors = sides[false].Select(side => side.Conductor).ToHashSet();
        foreach (var (at, property, conductor, where) in model.Nodes)
        {
            var value = property?.Number(physics.Point.Value);
            var isSource = property is not null && property.Number(physics.Point.Source) != 0;
            if (conductor is not null && FemmConditions.IsFixed(conductor))
                value ??= conductor.Number(physics.Conductor.Value);
            else if (
                conductor is not null
                && !conductors.Contains(conductor)
                && conductor.Number(physics.Conductor.Total) != 0
            )
                isSource = true;
            else if (conductor is not null && !ends[at].Any(side => side.Conductor == conductor))
                model.Notes.Warn(
                    where,
                    $"skipped the conductor {conductor.Shown} at the lone point {at}, through which no flux can pass"
                );
            if (isSource)
                model.Notes.Refuse(
                    FaultKind.Unsupported,
                    where,
                    $"{(property ?? conductor)!.Shown} is a point source at {at}, and point sources aren't solved",
                    "draw a small circle that carries it",
                    at
                );
            else if (value is { } given && !ends[at].Any(side => FemmConditions.ValueOn(model, side) == given))
                pins.Add(new(at, given, where));
        }
        foreach (var side in sides[true])
            if (FemmConditions.ValueOn(model, side) is { } value)
                pins.Add(new((side.Shape.From + side.Shape.To) / 2, value, side.Where, side.Shape));
        return pins;
    }

    public static bool IsAtInfinity(FemmPin pin, Kelvin kelvin) =>
        kelvin.Map.IsPole(
            pin.Along is { } side ? Piece.CurveOf(side).At(Piece.CurveOf(side).Nearest(kelvin.Map.Pole)) : pin.At
        );

    /// <summary>The datum, if some part of the model has nothing else to fix its constant.</summary>
    public static Datum? Datum(
        FemmModel model,
        List<FemmPin> pins,
        Faces faces,
        Region?[] regions,
        List<FemmWall> walls,
        Kelvin? kelvin
    )
    {
        var (parts, notes) = (Parts(walls, regions.Length), model.Notes);
        var held = walls
            .Where(wall => wall.Condition is ValueCondition or RobinCondition or PeriodicCondition { Sign: -1 })
            .Select(wall => wall.Face)
            .Concat(
                Enumerable.Range(0, regions.Length).Where(face => model.IsAxisymmetric && regions[face] is { At: null })
            )
            .Select(parts.Find)
            .ToHashSet();
        (Datum Datum, Where Where, int Part)? first = null;
        foreach (var pin in pins)
        {
            var drawn = faces
                .Touching(pin.At)
                .FirstOrDefault(face => regions[kelvin?.Merged(face) ?? face] is not null, Faces.Outside);
            var part = parts.Find(kelvin?.Merged(drawn) ?? drawn);
            if (
                drawn == Faces.Outside
                || held.Contains(part)
                || (first?.Part == part && first.Value.Datum.Value == pin.Value)
            )
                notes.Warn(
                    pin.Where,
                    $"skipped the fixed value {(pin.Along is null ? "at the point" : "on the axis at")} {pin.At}, through which no flux can pass"
                );
            else if (first is null)
                first = (
                    new(
                        kelvin?.Holds(drawn) == true ? Beyond(pin.At, kelvin.Map, faces.Inside(drawn)) : pin.At,
                        pin.Value
                    ),
                    pin.Where,
                    part
                );
            else
                notes.Refuse(
                    FaultKind.Unsupported,
                    pin.Where,
                    $"only fixed points set u, here and on {first.Value.Where}, and no flux can pass through a point",
                    "draw each as a small circle or side",
                    pin.At
                );
        }
        var free = Enumerable.Range(0, regions.Length).Where(face => regions[face] is not null).Select(parts.Find);
        if (free.Any(part => !held.Contains(part) && part != first?.Part))
            notes.Warn(default, $"nothing fixes u in a part of the model, so there it has mean 0 over the boundary");
        return first?.Datum;
    }

    private static Point Beyond(Point point, Inversion map, Point inside) =>
        map.IsPole(point)
            ? map.Center
                + Far * (map.Of(map.IsPole(inside) ? point + new Point(2 * map.Slack, 0) : inside) - map.Center)
            : map.Of(point);

    /// <summary>The faces that share one constant.</summary>
    private static DisjointSets Parts(List<FemmWall> walls, int faces)
    {
        var (parts, firsts) = (new DisjointSets(faces), new Dictionary<FemmProperty, int>());
        foreach (var wall in walls)
        {
            if (wall.IsInner)
                parts.Join(wall.Left, wall.Right);
            if (wall.Condition is FloatingCondition or PeriodicCondition && !firsts.TryAdd(wall.Owner!, wall.Face))
                parts.Join(wall.Face, firsts[wall.Owner!]);
        }
        return parts;
    }
}
