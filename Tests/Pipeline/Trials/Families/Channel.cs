using System.Numerics;
using MathNet.Numerics.Integration;

namespace HybridBem.Tests.Trials;

/// <summary>
/// A long channel with sharp bends, steps and tapers, as the Schwarz-Christoffel image of the strip 0 &lt; Im w &lt; 1.
/// The corners are chosen on the strip, so there is no parameter problem, and Re w and Im w solve the two problems with
/// constant data exactly: everywhere, and with every singularity.
/// </summary>
/// <param name="Bends">Each corner's place on the strip, and its interior angle over π, less 1.</param>
internal sealed record Channel((Complex At, double Power)[] Bends)
{
    /// <summary>This far from a corner the sides of a cross-cut are straight to rounding: exp(-12π).</summary>
    private const double Clear = 12;

    private static readonly GaussLegendreRule Rule = new(0, 1, 16);

    public static Trial Of(Dice dice)
    {
        while (true)
        {
            var (bends, x) = (new List<(Complex, double)>(), 0.0);
            for (var count = dice.Count(1, 3); count > 0; count--, x += dice.Decades(2, 200))
            {
                var (power, apart) = (dice.OneOf(0.5, -0.5, dice.Between(-0.8, 0.8)), dice.Decades(0.02, 1));
                var (side, isStep) = (dice.Count(0, 1), dice.Chance(0.4));
                bends.Add((new(x, side), power));
                x += isStep || dice.Chance() ? apart : 0;
                bends.Add((new(x, isStep ? side : 1 - side), -power));
            }
            if (new Channel([.. bends]).ToTrial(dice) is { } trial)
                return trial;
        }
    }

    /// <summary>Null where the image overlaps itself or is too extreme.</summary>
    private Trial? ToTrial(Dice dice)
    {
        var (start, end) = (-Clear * dice.Decades(1, 10), Bends[^1].At.Real + Clear);
        var images = new Complex[Bends.Length];
        for (var k = 1; k < Bends.Length; k++)
        {
            var middle = new Complex((Bends[k - 1].At.Real + Bends[k].At.Real) / 2, 0.5);
            images[k] = images[k - 1] + From(k - 1, middle - Bends[k - 1].At) - From(k, middle - Bends[k].At);
        }
        Complex[] rim =
        [
            new(start, 0),
            .. Bends.Select(bend => bend.At).Where(w => w.Imaginary == 0),
            new(end, 0),
            new(end, 1),
            .. Bends.Select(bend => bend.At).Where(w => w.Imaginary == 1).Reverse(),
            new(start, 1),
        ];
        var pose = Pose.Of(dice);
        var polygon = Polygon.Of("D", [.. rim.Select(Image)]);
        if (!polygon.IsSound(5, 1e-4) || Bends.Any(bend => Math.Abs(bend.Power) < 0.05))
            return null;

        var (isAlong, length) = (!dice.Chance(), end - start);
        var (slope, last) = (isAlong ? 1 / length : -Complex.ImaginaryOne, Array.IndexOf(rim, new(end, 0)));
        int[] marks = isAlong ? [rim.Length - 1, 0, last, last + 1] : [0, last, last + 1, rim.Length - 1];
        var (conductance, random) = (isAlong ? 1 / length : length, dice.Random());
        var known = new Known(1, 5 * Known.FloorOf(polygon.Indices.Min(polygon.Clearance) / polygon.Size))
        {
            Flux = { ["one"] = conductance, ["zero"] = -conductance },
            Energy = { ["body"] = conductance / 2 },
            Spots =
            [
                .. Bends.Select(bend => SpotAt(bend.At) with { Gradient = null }),
                .. from bend in Bends
                from reach in new[] { 1e-2, 0.1, 0.5, 2, 6 }
                let depth = random.Next(2) * Math.Min(reach, 1) * random.NextDouble()
                select SpotAt(
                    new(bend.At.Real + reach * (random.Next(2) - 0.5) * 1.9, Math.Abs(bend.At.Imaginary - depth))
                ),
                .. Enumerable.Range(0, 6).Select(i => SpotAt(new(start + length * random.NextDouble(), i % 3 / 2.0))),
            ],
            Tips = [.. Enumerable.Range(0, Bends.Length).Where(k => Bends[k].Power > 0).Select(TipAt)],
        };
        var problem = Oracles.Quadrilateral(polygon, marks);
        return known.For(problem with { Regions = [new(Image(new(start + 1, 0.5)), Name: "body")] }, dice);

        Point Image(Complex w)
        {
            var k = Nearest(w);
            var z = images[k] + From(k, w - Bends[k].At);
            return pose[new Point(z.Real, z.Imaginary)];
        }

        Spot SpotAt(Complex w)
        {
            var derivative = slope / Derivative(Nearest(w), w - Bends[Nearest(w)].At);
            // A spot that is placed from one corner may land on another.
            var gradient = Complex.IsFinite(derivative)
                ? pose.Slope((derivative.Real, -derivative.Imaginary))
                : (Point?)null;
            return new(Image(w), (slope * (w - start)).Real, gradient);
        }

        // Beside a corner z = c w^(1 + β) / (1 + β), which is turned round to give w.
        Tip TipAt(int k)
        {
            const double Tiny = 1e-30;
            var mu = 1 / (1 + Bends[k].Power);
            var c = pose.Unit * Derivative(k, Tiny).Magnitude / Math.Pow(Tiny, Bends[k].Power);
            return new(Image(Bends[k].At), mu, slope.Magnitude * Math.Pow(mu * c, -mu));
        }
    }

    private int Nearest(Complex w) => Enumerable.Range(0, Bends.Length).MinBy(k => (Bends[k].At - w).Magnitude);

    /// <summary>dz/dw at an offset from a corner: a product of powers of sinh, which is 1 far to the left.</summary>
    private Complex Derivative(int from, Complex offset)
    {
        var log = Complex.Zero;
        foreach (var (at, power) in Bends)
        {
            // With the upper side mirrored, the factor is 1 - exp(d) for 0 ≤ Im d ≤ π. Its angle lies in [-π, 0].
            var d = Math.PI * (Bends[from].At - at + offset);
            var (x, y) = (d.Real, Math.Abs(d.Imaginary));
            var (shrink, half) = (Math.Exp(-Math.Abs(x)), Math.Sin(y / 2));
            var rest = Math.Abs(x) < 1 ? 2 * Math.Sqrt(shrink) * Math.Sinh(Math.Abs(x) / 2) : 1 - shrink;
            var (re, im) =
                x < 0 ? (rest + 2 * shrink * half * half, shrink * Math.Sin(y)) : (2 * half * half - rest, Math.Sin(y));
            var angle = Math.Atan2(Math.Abs(im), re) * (at.Imaginary == 0 ? -1 : 1);
            log += power * new Complex(Math.Log(double.Hypot(re, im)), angle);
        }
        // The powers come in opposite pairs, whose growth cancels but for the stretch between them.
        for (var k = 0; k < Bends.Length; k += 2)
        {
            var beyond = (Bends[from].At - Bends[k].At + offset).Real;
            log += Math.PI * Bends[k].Power * Math.Clamp(beyond, 0, (Bends[k + 1].At - Bends[k].At).Real);
        }
        return Complex.Exp(log);
    }

    /// <summary>The integral of dz/dw from a corner along a straight path, on panels that shrink into the corner.</summary>
    private Complex From(int k, Complex offset)
    {
        if (offset == 0)
            return 0;
        var (sum, outer, power) = (Complex.Zero, 1.0, Bends[k].Power);
        while (outer * offset.Magnitude > 1e-10)
        {
            var reach = outer * offset.Magnitude;
            var inner = outer / (reach is > 0.1 and < 2 * Clear ? 1.5 : 3);
            for (var i = 0; i < Rule.Order; i++)
                sum +=
                    (outer - inner)
                    * Rule.GetWeight(i)
                    * Derivative(k, (inner + (outer - inner) * Rule.GetAbscissa(i)) * offset);
            outer = inner;
        }
        var node = (1 + power) / (2 + power); // the one-point Gauss-Jacobi rule
        return offset * (sum + outer / (1 + power) / Math.Pow(node, power) * Derivative(k, node * outer * offset));
    }
}
