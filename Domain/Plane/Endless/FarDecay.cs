namespace HybridBem;

/// <summary>How fast the disturbance from a drawing dies away in an opening, and so how far off its horizon must be.</summary>
internal static class FarDecay
{
    /// <summary>
    /// A length over which a channel's slowest mode falls by e at least. With K = ∫ k ds along it and R = ∫ ds / k across,
    /// Rayleigh's quotient bounds that by √(K R), which for one material is π/2 to π times the truth.
    /// </summary>
    public static double Length(FarField far, FarOpening channel)
    {
        var (conductance, resistance) = Sums(
            far,
            channel,
            far.Framed.Problem.IsAxisymmetric && channel.First.Quarter != 0
        );
        return Math.Sqrt(conductance * resistance);
    }

    /// <summary>The length beyond which a wide opening's layers, contacts and Robin sides look thin.</summary>
    public static double Thickness(FarField far, FarOpening opening)
    {
        var (conductance, resistance) = Sums(far, opening, isRound: false);
        var wide = opening
            .Gaps.Where(gap => gap.IsWide)
            .Select(gap => far.Framed.Faces[gap.Face].Conductivity)
            .ToList();
        return Math.Max(conductance / wide.Min(), resistance * wide.Max());
    }

    /// <summary>How much nearer the horizon is in an anisotropic face's own coordinates, beside the drawing's size there.</summary>
    public static double Stretch(FarField far, FarOpening opening) =>
        opening.Gaps.Max(gap =>
            gap.IsWide && far.Framed.Faces[gap.Face].Anisotropy is { } tensor ? tensor.Xx + tensor.Yy : 1
        );

    /// <summary>The least exponent μ above 0 of a wide opening's modes r^±μ f(θ) in the plane.</summary>
    public static double Exponent(FarField far, FarOpening opening)
    {
        // No horizon serves a mode slower than the first, and the nearest serves one faster than the second.
        const double Slowest = 1e-6,
            Fastest = 1e3;
        const int Halvings = 40;
        var sectors = opening
            .Gaps.Where(gap => gap.IsWide)
            .Select(gap => SectorOf(far.Framed.Faces[gap.Face], gap))
            .ToList();
        var (startsHeld, endsHeld) = (far.Holds(opening.First), far.Holds(opening.Last));
        var start = startsHeld ? 0 : Math.PI / 2;
        var goal = start + (startsHeld == endsHeld ? Math.PI : Math.PI / 2);
        var (low, high) = (Slowest, Fastest);
        for (var i = 0; i < Halvings; i++)
        {
            var mu = Math.Sqrt(low * high);
            var isPast = opening.IsClosed
                ? Shot(sectors, mu, 0) is var odd
                    && (odd.Phase >= Math.Tau || odd.Flux + Shot(sectors, mu, Math.PI / 2).Value >= 2)
                : Shot(sectors, mu, start).Phase >= goal;
            (low, high) = isPast ? (low, mu) : (mu, high);
        }
        return low;
    }

    /// <summary>Prüfer's phase after the sectors, with f and k f' / μ there. The flux is in units of the first sector's k.</summary>
    private static (double Phase, double Value, double Flux) Shot(
        List<(double Angle, double K)> sectors,
        double mu,
        double phase
    )
    {
        var size = 1.0;
        for (var i = 0; i < sectors.Count; i++)
        {
            phase += mu * sectors[i].Angle;
            var (sin, cos) = Math.SinCos(phase);
            var refracted = new Point(cos * sectors[i].K / sectors[(i + 1) % sectors.Count].K, sin);
            phase += Math.Atan2(cos * refracted.Y - sin * refracted.X, cos * refracted.X + sin * refracted.Y);
            size *= refracted.Length;
        }
        return (phase, size * Math.Sin(phase), size * Math.Cos(phase));
    }

    /// <summary>A wide gap's angle in the coordinates where its material is isotropic, and its conductivity there.</summary>
    private static (double Angle, double K) SectorOf(Face face, FarGap gap)
    {
        var (map, angle) = ((face.Anisotropy ?? new(1, 0, 1)).Root.Inverse, 0.0);
        for (var quarter = gap.From.Quarter; quarter < gap.From.Quarter + gap.Quarters; quarter++)
        {
            var (from, to) = (map * FarRay.DirectionOf(quarter), map * FarRay.DirectionOf(quarter + 1));
            angle += Math.Atan2(from.Cross(to), from.Dot(to));
        }
        return (angle, face.Conductivity);
    }

    /// <summary>The conductance along an opening's layers, and the resistance across them and its contacts and Robin sides.</summary>
    private static (double Conductance, double Resistance) Sums(FarField far, FarOpening opening, bool isRound)
    {
        var (conductance, resistance) = (0.0, 0.0);
        foreach (var gap in opening.Gaps)
        {
            if (ConditionOf(gap.From) is ContactCondition contact)
                resistance += 1 / (contact.Conductance * Girth(gap.From));
            if (gap.IsWide)
                continue;
            var (material, from, to) = (far.Framed.Faces[gap.Face].Material, Girth(gap.From), Girth(gap.To));
            var span =
                from == to ? gap.Width
                : from * to == 0 ? 1
                : Math.Abs(Math.Log(to / from));
            conductance += gap.From.Direction.Dot(material * gap.From.Direction) * gap.Width * (from + to) / 2;
            resistance += span / gap.From.Across.Dot(material * gap.From.Across);
        }

        // In a channel the better of two sides sets the rate. In a wedge both must look like given values.
        var films = new[] { opening.First, opening.Last }.Where(far.Holds).Select(Film).DefaultIfEmpty(0);
        return (conductance, resistance + (opening.IsWide ? films.Max() : films.Min()));

        Condition ConditionOf(FarRay ray) => far.Framed.Problem.Boundaries[ray.Boundary].Condition;
        double Girth(FarRay ray) => isRound ? ray.At.X : 1;
        double Film(FarRay ray) => ConditionOf(ray) is RobinCondition robin ? 1 / (robin.H * Girth(ray)) : 0;
    }
}
