namespace HybridBem.Tests.Trials;

/// <summary>
/// A cooling fin, 2 thick, with its base at 1, Robin sides and an insulated tip. The base's corners are logarithmic, with a
/// layer of width k / h. The truth is the series in cos λy, where λ tan λ is Biot's number.
/// </summary>
internal static class Fins
{
    /// <summary>Enough for the field at 0.01 from the base, and for the flux with its tail.</summary>
    private const int Terms = 3000;

    public static Trial Of(Dice dice)
    {
        var (pose, length, biot, k) = (Pose.Of(dice), dice.Decades(1, 300), dice.Contrast(1e3), dice.Contrast(100));
        var sides = Piece
            .Loop((0, -1), (length, -1), (length, 1), (0, 1))
            .Select(side => Piece.ShapeOf(pose[side]))
            .ToArray();
        var problem = Problem.Of(
            sides[0].Robin(biot * k / pose.Unit, 0).Named("air"),
            sides[1].Flux(0),
            sides[2].Robin(biot * k / pose.Unit, 0).Named("air"),
            sides[3].Value(1).Named("base")
        );
        double[] roots = [.. Enumerable.Range(0, Terms).Select(n => Root(n))];

        // The tail is an integral, with Euler and Maclaurin's correction.
        var tail =
            Math.Log(1 + Math.Pow(biot / Root(Terms - 0.5), 2)) / Math.PI + (Flow(Root(Terms)) - Flow(roots[^1])) / 24;
        var (flux, random) = (2 * k * (roots.Reverse().Sum(Flow) + tail), dice.Random());
        return new Known(1 - SpotAt((length, 1)).Value!.Value, 1e-12)
        {
            Flux = { ["base"] = flux, ["air"] = -flux },
            Spots =
            [
                .. from y in new[] { 1, -1, 0.99, 0.3 }
                from _ in Enumerable.Range(0, 4)
                select SpotAt((0.01 * Math.Pow(100 * length, random.NextDouble()), y)),
            ],
        }.For(problem with { Regions = [new(pose[new Point(length / 2, 0)], k)] }, dice);

        double Root(double n)
        {
            var lambda = n * Math.PI + (n == 0 ? Math.Min(Math.Sqrt(biot), 1) : 0);
            for (var step = 0; step < (n < 50 ? 12 : 4); step++)
                lambda -=
                    (lambda - n * Math.PI - Math.Atan2(biot, lambda)) / (1 + biot / (lambda * lambda + biot * biot));
            return lambda;
        }

        double Flow(double lambda) =>
            2 * biot * biot * Math.Tanh(lambda * length) / (lambda * (lambda * lambda + biot * biot + biot));

        Spot SpotAt(Point p)
        {
            var (u, gradient) = (0.0, new Point(0, 0));
            foreach (var lambda in roots.TakeWhile((lambda, n) => n == 0 || lambda * p.X < 40))
            {
                var weight =
                    4 * Math.Sin(lambda) / (2 * lambda + Math.Sin(2 * lambda)) / (1 + Math.Exp(-2 * lambda * length));
                var (near, far) = (weight * Math.Exp(-lambda * p.X), weight * Math.Exp(lambda * (p.X - 2 * length)));
                var (sin, cos) = Math.SinCos(lambda * p.Y);
                (u, gradient) = (
                    u + (near + far) * cos,
                    gradient + lambda * new Point((far - near) * cos, -(near + far) * sin)
                );
            }
            return new(pose[p], u, pose.Slope(gradient));
        }
    }
}
