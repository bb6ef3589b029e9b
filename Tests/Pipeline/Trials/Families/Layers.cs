namespace HybridBem.Tests.Trials;

/// <summary>Flat layers, down to 1e-4 of their width and at contrasts up to 1e6, where u = Y(y) cos(λx + φ) + Z(y).</summary>
internal static class Layers
{
    public static Trial Plain(Dice dice) => Of(dice, hasJumps: false, isAnisotropic: false);

    /// <summary>With surface charges, contacts and periodic sides.</summary>
    public static Trial WithJumps(Dice dice) => Of(dice, hasJumps: true, isAnisotropic: false);

    public static Trial Anisotropic(Dice dice) => Of(dice, hasJumps: false, isAnisotropic: true);

    private static Trial Of(Dice dice, bool hasJumps, bool isAnisotropic)
    {
        var (count, waves, isPeriodic) = (dice.Count(2, 4), dice.Count(1, 2), hasJumps && dice.Chance());
        var (lambda, phase) = (waves * Math.PI, isPeriodic ? dice.Angle() : 0);
        var steady = isPeriodic && waves == 1 ? 0 : 1; // Z can't change sign from one period to the next
        var (layers, interfaces) = (new List<Layer>(), new List<(Func<double, Boundary> Boundary, Layer Above)>());
        var state = new State(0, 1, 0, steady);
        for (var (i, y) = (0, 0.0); i < count; y = layers[i++].Top)
        {
            var (shape, kind) = (Shape.Polyline((0, y), (1, y)), i > 0 && hasJumps ? dice.Count(0, 2) : 0);
            var (conductance, charge) = (dice.Contrast(1e3), -dice.Between(0.2, 2) * state.Flow);
            var (k, stretch) = (dice.Contrast(1e3), isAnisotropic ? dice.Contrast(3) : 1);
            var uniform = -dice.Between(0, 1) * state.SteadyFlow;
            state = kind switch
            {
                1 => state with
                {
                    Y = state.Y + state.Flow / conductance,
                    Z = state.Z + state.SteadyFlow / conductance,
                },
                2 => state with { Flow = state.Flow - charge, SteadyFlow = state.SteadyFlow - uniform },
                _ => state,
            };
            layers.Add(new(y, y + dice.Decades(0.5, 1e-4), k, stretch, lambda * stretch, state));
            state = layers[i].At(layers[i].Top);
            if (i > 0)
                interfaces.Add(
                    (
                        scale =>
                            kind switch
                            {
                                1 => shape.Contact(conductance),
                                2 => shape.Interface(Data(scale * charge, scale * uniform)),
                                _ => shape.Interface(),
                            },
                        layers[i]
                    )
                );
        }

        var (top, scale, split) = (layers[^1].Top, 1 / state.Y, dice.Between(0.3, 0.7));
        var (left, right) = (Shape.Polyline((0, 0), (0, top)), Shape.Polyline((1, 0), (1, top)));
        var (sign, drive, random) = (waves == 1 ? -1 : 1, Data(1, scale * state.Z), dice.Random());
        var problem = new Problem([
            Shape.Polyline((0, 0), (1, 0)).Value(0).Named("bottom"),
            Shape.Polyline((0, top), (split, top)).Value(drive).Named("top left"),
            Shape.Polyline((split, top), (1, top)).Value(drive).Named("top right"),
            isPeriodic ? left.Periodic("seam", sign) : left.Flux(0),
            isPeriodic ? right.Periodic("seam", sign) : right.Flux(0),
            .. interfaces.Select((one, i) => one.Boundary(scale).Named($"interface {i}")),
        ])
        {
            Regions =
            [
                .. layers.Select(
                    (layer, i) =>
                        new Region((0.5, (layer.Bottom + layer.Top) / 2), layer.K, Name: $"layer {i}")
                        {
                            Anisotropy = isAnisotropic ? new(layer.Stretch * layer.Stretch, 0, 1) : null,
                        }
                ),
            ],
        };
        var range = 1 + Math.Max(1, scale * state.Z);
        return new Known(range, Known.FloorOf(layers.Min(layer => layer.Top - layer.Bottom)))
        {
            Flux =
            {
                ["bottom"] = -Through(layers[0].Start, 0, 1),
                ["top left"] = Through(state, 0, split),
                ["top right"] = Through(state, split, 1),
            },
            Across = interfaces
                .Index()
                .ToDictionary(one => $"interface {one.Index}", one => Through(one.Item.Above.Start, 0, 1)),
            Integral = layers.Index().ToDictionary(one => $"layer {one.Index}", one => Over(one.Item)),
            Spots =
            [
                .. from layer in layers
                from share in new[] { 1e-4, 0.4, 1 - 1e-4 }
                from x in new[] { random.NextDouble(), Math.Pow(1e-4, random.NextDouble()) }
                select SpotAt(layer, (x, layer.Bottom + share * (layer.Top - layer.Bottom))),
            ],
        }.For(problem, dice);

        string Data(double wave, double level) => (wave * (lambda * Term.X + phase).Cos() + level).Text;

        double Cosines(double from, double to) =>
            (Math.Sin(lambda * to + phase) - Math.Sin(lambda * from + phase)) / lambda;

        double Through(State at, double from, double to) =>
            scale * (at.Flow * Cosines(from, to) + at.SteadyFlow * (to - from));

        (double, double, double) Over(Layer layer)
        {
            var height = layer.Top - layer.Bottom;
            var mean = Piece.Integral(
                t => layer.At(layer.Bottom + t * height) is var at ? at.Y * Cosines(0, 1) + at.Z : 0,
                1e-13
            );
            return (scale * height * mean.Sum, range * height / 10, 0);
        }

        Spot SpotAt(Layer layer, Point p)
        {
            var (at, (sin, cos)) = (layer.At(p.Y), Math.SinCos(lambda * p.X + phase));
            return new(
                p,
                scale * (at.Y * cos + at.Z),
                scale * new Point(-lambda * at.Y * sin, (at.Flow * cos + at.SteadyFlow) / layer.K)
            );
        }
    }

    /// <summary>Y, k Y′, Z and k Z′ at one height.</summary>
    private sealed record State(double Y, double Flow, double Z, double SteadyFlow);

    /// <summary>Its conductivity is K across it, and K × Stretch² along it.</summary>
    private sealed record Layer(double Bottom, double Top, double K, double Stretch, double Rate, State Start)
    {
        public State At(double y)
        {
            var (cosh, sinh) = (Math.Cosh(Rate * (y - Bottom)), Math.Sinh(Rate * (y - Bottom)));
            return new(
                Start.Y * cosh + Start.Flow * sinh / (K * Rate),
                Start.Flow * cosh + Start.Y * sinh * K * Rate,
                Start.Z + Start.SteadyFlow * (y - Bottom) / K,
                Start.SteadyFlow
            );
        }
    }
}
