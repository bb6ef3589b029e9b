using System.Numerics;
using static System.FormattableString;

namespace HybridBem.Tests.Trials;

/// <summary>Ellipses, and curves given by formulas.</summary>
internal static class Curves
{
    public static Trial Of(Dice dice) =>
        dice.OneOf<Func<Dice, Trial>>(Confocal, Wavy, Flower, _ => Remote.Elliptic(dice, dice.Decades(2, 0.01)))(dice);

    /// <summary>Two ellipses with the same foci, of which the inner may be the slit between them. z = cosh w.</summary>
    private static Trial Confocal(Dice dice)
    {
        var (pose, inner, wall) = (Pose.Of(dice), dice.Chance(0.3) ? 0 : dice.Decades(1, 0.03), dice.Decades(1, 0.01));
        var (slit, random) = (Shape.Polyline(pose[new Point(-1, 0)], pose[new Point(1, 0)]), dice.Random());
        var problem = Problem.Of(
            (inner == 0 ? slit : Ellipse(inner)).Value(1).Named("core"),
            Ellipse(inner + wall).Value(0).Named("sheath")
        );
        return new Known(1, Known.FloorOf(wall * (inner + wall)))
        {
            Flux = { ["core"] = Math.Tau / wall, ["sheath"] = -Math.Tau / wall },
            Peak = inner == 0 ? [] : new() { ["core"] = 1 / (wall * pose.Unit * Math.Sinh(inner)) },
            Tips = inner == 0 ? [new(pose[new Point(1, 0)], 0.5, Math.Sqrt(2 / pose.Unit) / wall)] : [],
            Spots =
            [
                .. from share in new[] { 0.01, 0.5, 1 }
                from turn in new[] { 0.003, 0.03, 0.3, 1 }
                let w = new Complex(inner + share * wall, turn * Math.Tau * random.NextDouble())
                select SpotAt(pose, Complex.Cosh(w), 1 - share, -1 / (wall * Complex.Sinh(w))),
            ],
        }.For(problem, dice);

        Shape Ellipse(double xi) =>
            Shape.Ellipse(
                pose.Origin,
                pose.Unit * Math.Cosh(xi),
                pose.Unit * Math.Sinh(xi),
                pose.Factor.Angle / Polygon.Degree
            );
    }

    /// <summary>The image of a rectangle under z = w + a sin w: a wavy track, whose crests near cusps as a cosh y nears 1.</summary>
    private static Trial Wavy(Dice dice)
    {
        var (length, top, width) = (Math.PI * dice.Count(1, 4), dice.Between(1, 2), dice.Decades(1, 0.01));
        var (a, isAlong, random) = ((1 - dice.Decades(0.7, 0.05)) / Math.Cosh(top), dice.Chance(), dice.Random());
        var (pose, corner) = (new Pose((1, 0), default), new Complex(0, top - width));
        var slope = isAlong ? 1 / length : -Complex.ImaginaryOne / width;
        Shape[] shapes = [Side(top - width), Side(top), End(0), End(length)];
        var conductance = isAlong ? width / length : length / width;
        var boundaries = shapes.Select(
            (shape, i) => i >= 2 == isAlong ? shape.Value(i % 2).Named(i % 2 == 1 ? "one" : "zero") : shape.Flux(0)
        );
        return new Known(1, Known.FloorOf(0.05 * width / length))
        {
            Flux = { ["one"] = conductance, ["zero"] = -conductance },
            Spots =
            [
                .. from y in new[] { top - width, top - width / 3, top }
                from x in new[] { 1e-3, Math.PI - 0.1, length * random.NextDouble(), length * random.NextDouble() }
                let w = new Complex(x, y)
                select SpotAt(pose, Map(w), (slope * (w - corner)).Real, slope / (1 + a * Complex.Cos(w))),
            ],
        }.For(Problem.Of(boundaries), dice);

        Complex Map(Complex w) => w + a * Complex.Sin(w);

        Shape Side(double y) =>
            Shape.Curve(
                Invariant($"t+{a * Math.Cosh(y)}*sin(t)"),
                Invariant($"{y}+{a * Math.Sinh(y)}*cos(t)"),
                0,
                length
            );

        Shape End(double x) => Shape.Polyline((x, Map(new(x, top - width)).Imaginary), (x, Map(new(x, top)).Imaginary));
    }

    /// <summary>r = 1 + a cos nθ round a circular hole, with a manufactured field.</summary>
    private static Trial Flower(Dice dice)
    {
        var (petals, a) = (dice.Count(2, 7), dice.Between(0.05, 0.5));
        var (r, hole) = (Invariant($"(1+{a}*cos({petals}*t))"), (1 - a) * (1 - dice.Decades(0.8, 0.01)));
        var outline = new Piece(
            Shape.Curve($"{r}*cos(t)", $"{r}*sin(t)", 0, Math.Tau),
            t =>
            {
                var (ray, (sin, cos)) = (Point.Polar(1, Math.Tau * t), Math.SinCos(petals * Math.Tau * t));
                return ((1 + a * cos) * ray, -Math.Tau * (a * petals * sin * ray + (1 + a * cos) * ray.Right));
            },
            Axes.Plain.Radius - a * (petals * Axes.Plain.Angle).Cos()
        );
        var tensor = dice.Chance(0.3) ? dice.Anisotropy(10) : (Tensor?)null;
        var axes = Axes.Plain.Straightened(tensor ?? new(1, 0, 1));
        var field = axes.Wave(Point.Polar(dice.Between(0.3, 1), dice.Angle())) + axes.Radius.Log();
        return new Manufactured(
            [outline, Piece.Circle((0, 0), hole, isHole: true)],
            field,
            Math.Min(0.03, 1 - a - hole)
        )
        {
            Anisotropy = tensor,
        }.ToTrial(dice);
    }

    private static Spot SpotAt(Pose pose, Complex z, double value, Complex derivative) =>
        new(pose[new Point(z.Real, z.Imaginary)], value, pose.Slope((derivative.Real, -derivative.Imaginary)));
}
