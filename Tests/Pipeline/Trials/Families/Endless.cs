using System.Numerics;

namespace HybridBem.Tests.Trials;

/// <summary>Half-planes and layers that run for ever.</summary>
internal static class Endless
{
    private const double Far = double.PositiveInfinity;

    public static Trial Of(Dice dice) =>
        dice.OneOf<Func<Dice, Trial>>(Stripline, OverSlab, OverGround, SheetPile, Ridge, _ =>
            Slits.Coplanar(dice, onSubstrate: true)
        )(dice);

    /// <summary>A strip midway between planes at ±π/2, where dw/dz goes as 1 / √(sinh² z - sinh² a).</summary>
    private static Trial Stripline(Dice dice)
    {
        var (unit, a, below) = (dice.Contrast(1e3), 0.5 * dice.Contrast(20), dice.Contrast(100));
        var (sinh, cosh, half, random) = (Math.Sinh(a), Math.Cosh(a), unit * Math.PI / 2, dice.Random());
        var (strength, across) = (cosh / Slits.EllipticK(sinh / cosh), Slits.EllipticK(1 / cosh));
        var capacitance = 2 * (1 + below) * strength * across / cosh;
        var problem = Problem.Of(
            Outside.Value(0).Named("ground"),
            Shape.Layer(0, half).Material(),
            Shape.Layer(-half, 0).Material(below)
        );
        return new Known(1)
        {
            Flux = { ["strip"] = capacitance, ["ground"] = -capacitance },
            Matrix =
            [
                [capacitance],
            ],
            Tips = [new((unit * a, 0), 0.5, 2 * strength / Math.Sqrt(2 * sinh * cosh * unit))],
            Spots = [.. Slits.Round(random, Math.Min(1, 1.5 / a)).Select(p => SpotAt(a * p)), SpotAt((a + 2, 0.3))],
        }.For(
            problem with
            {
                Boundaries = [Shape.Strip((0, 0), 2 * a * unit).Value(1).Named("strip")],
                Terminals = ["strip"],
            },
            dice
        );

        Spot SpotAt(Point p)
        {
            var z = new Complex(Math.Abs(p.X), Math.Abs(p.Y));
            var (s, c, gap) = (Complex.Sinh(z), Complex.Cosh(z), Complex.Sinh(z - a) * Complex.Sinh(z + a));
            var slope = -strength / unit / Complex.Sqrt(gap);
            return new(
                unit * p,
                strength * Slits.Carlson(s * s, gap, c * c).Real,
                (Math.Sign(p.X) * slope.Real, -Math.Sign(p.Y) * slope.Imaginary)
            );
        }
    }

    /// <summary>A line charge in a circle above a grounded slab, with its row of images. The far field has logarithms.</summary>
    private static Trial OverSlab(Dice dice)
    {
        var (k, depth, radius, random) = (
            dice.Between(1.5, 4.5),
            dice.Contrast(100),
            dice.Decades(0.9, 0.01),
            dice.Random()
        );
        var ratio = (k - 1) / (k + 1);
        var field = ratio * Log(-1) - Log(1);
        for (var n = 1; Math.Pow(ratio, n) > 1e-17; n++)
            field += (1 - ratio * ratio) * Math.Pow(-ratio, n - 1) * Log(-1 - 2 * n * depth);
        var problem = Problem.Of(
            Outside.Material(),
            Shape.Below(-depth).Value(0).Named("ground"),
            Shape.Layer(-depth, 0).Material(k),
            Shape.Circle((0, 1), radius).Value(field.Text).Named("wire")
        );
        return new Known(field.At((0, 1 + radius)).Value)
        {
            Flux = { ["wire"] = Math.Tau, ["ground"] = -Math.Tau },
            Spots =
            [
                .. Enumerable
                    .Range(0, 12)
                    .Select(i => Spot.Of(field, (1 + 4 * random.NextDouble(), 5 * Math.Pow(0.3, i)))),
            ],
        }.For(problem, dice);

        static Term Log(double height) => Axes.Plain.From((0, height)).Radius.Log();
    }

    private static Trial OverGround(Dice dice)
    {
        var (radius, gap, random) = (dice.Contrast(1e3), dice.Decades(100, 1e-4), dice.Random());
        var focus = radius * Math.Sqrt(gap * (gap + 2));
        var level = Math.Asinh(focus / radius);
        var field = 1 / level * (Axes.Plain.From((0, -focus)).Radius / Axes.Plain.From((0, focus)).Radius).Log();
        var (charge, center) = (Math.Tau / level, new Point(0, radius * (1 + gap)));
        var pull = charge * charge / (2 * Math.Tau * focus);
        var problem = Problem.Of(
            Outside.Material().Named("air"),
            Shape.Below(0).Value(0).Named("ground"),
            Shape.Circle(center, radius).Value(1).Named("wire")
        );
        return new Known(1, Known.FloorOf(Math.Min(gap, 1 / gap)))
        {
            Flux = { ["wire"] = charge, ["ground"] = -charge },
            Energy = { ["air"] = charge / 2 },
            Force = { ["wire"] = ((0, -pull), pull * (1 + gap)), ["ground"] = ((0, pull), pull) },
            Peak = { ["wire"] = field.At((0, radius * gap)).Gradient.Length, ["ground"] = 2 / (level * focus) },
            Spots =
            [
                .. Enumerable.Range(0, 8).Select(_ => Spot.Of(field, (3 * focus * random.NextDouble(), 0))),
                .. Enumerable
                    .Range(0, 8)
                    .Select(_ => Spot.Of(field, center + Point.Polar(radius, Math.Tau * random.NextDouble()))),
                Spot.Of(field, 2 * center + (radius, radius)),
            ],
        }.For(problem, dice);
    }

    /// <summary>A wall driven part of the way into a layer, with a head of 1 across it.</summary>
    private static Trial SheetPile(Dice dice)
    {
        var depth = dice.Chance() ? dice.Decades(0.5, 1e-3) : 1 - dice.Decades(0.5, 1e-3);
        var (along, (sin, cos)) = (dice.Chance(0.3) ? dice.Contrast(30) : 1, Math.SinCos(Math.PI / 2 * depth));
        var seepage = Math.Sqrt(along) * Slits.EllipticK(sin) / (2 * Slits.EllipticK(cos));
        var problem = Problem.Of(
            Shape.Polyline((-Far, 0), (0, 0)).Value(1).Named("upstream"),
            Shape.Polyline((0, 0), (Far, 0)).Value(0).Named("downstream"),
            Shape.Polyline((0, 0), (0, -depth)).Flux(0),
            Shape.Polyline((-Far, -1), (Far, -1)).Flux(0)
        );
        return new Known(1)
        {
            Flux = { ["upstream"] = seepage, ["downstream"] = -seepage },
            Energy = { ["soil"] = seepage / 2 },
            Spots = [new((0, -depth), 0.5), new((0, -(1 + depth) / 2), 0.5), new((0, -1), 0.5)],
        }.For(
            problem with
            {
                Regions = [new((1, -0.5), Name: "soil") { Anisotropy = along == 1 ? null : new(along, 0, 1) }],
            },
            dice
        );
    }

    /// <summary>Half a cylinder on the ground, under a uniform field.</summary>
    private static Trial Ridge(Dice dice)
    {
        var (radius, random) = (dice.Contrast(1e3), dice.Random());
        var field = 1 / radius * Term.Y - Axes.Plain.Dipole((0, radius));
        var problem = Problem.Of(
            Outside.Material(1, (0, 1 / radius)),
            Shape.Circle((0, 0), radius).Value(0).Named("ridge"),
            Shape.Below(0).Value(0)
        );
        return new Known(1.5)
        {
            Flux = { ["ridge"] = -4 },
            Peak = { ["ridge"] = 2 / radius },
            Spots =
            [
                .. Enumerable
                    .Range(0, 12)
                    .Select(i =>
                        Spot.Of(field, Point.Polar(radius * (1 + i % 3 / 2.0), Math.PI * random.NextDouble()))
                    ),
            ],
        }.For(problem with { Probes = [(0, 2 * radius)] }, dice);
    }
}
