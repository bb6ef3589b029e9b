namespace HybridBem.Tests.Trials;

/// <summary>The true field at a point. The gradient is left out where it is infinite or has two sides.</summary>
internal sealed record Spot(Point At, double? Value, Point? Gradient = null)
{
    public static Spot Of(Term field, Point at) => field.At(at) is var (u, slope) ? new(at, u, slope) : null!;
}

/// <summary>A corner's first exponent above 0, and the size of that term's coefficient.</summary>
internal sealed record Tip(Point At, double Exponent, double Intensity);

/// <summary>What is known of a problem's answer, and how the promise measures each error.</summary>
/// <param name="Range">The range of u.</param>
/// <param name="Floor">The relative change that rounding the problem's own numbers can make.</param>
internal sealed record Known(double Range, double Floor = 1e-13)
{
    /// <summary>Numbers that come from gradients may have one digit fewer.</summary>
    public const double Digit = 10;

    public Dictionary<string, double> Flux { get; init; } = [];

    /// <summary>The fluxes across named interfaces.</summary>
    public Dictionary<string, double> Across { get; init; } = [];

    public Dictionary<string, double> Floating { get; init; } = [];

    /// <summary>Each with the least scale, for one that cancels, and with its own floor.</summary>
    public Dictionary<string, (double Value, double Scale, double Floor)> Integral { get; init; } = [];

    public Dictionary<string, double> Energy { get; init; } = [];

    /// <summary>Each with the integral of the pressure's size.</summary>
    public Dictionary<string, (Point Value, double Scale)> Force { get; init; } = [];

    /// <summary>The largest size of the gradient on named boundaries.</summary>
    public Dictionary<string, double> Peak { get; init; } = [];

    public double[][] Matrix { get; init; } = [];

    public Spot[] Spots { get; init; } = [];

    public Tip[] Tips { get; init; } = [];

    /// <summary>The floor of a drawing whose narrowest part is this share of its coordinates.</summary>
    public static double FloorOf(double narrowest) => Math.Max(1e-13, 2e-16 / narrowest);

    /// <summary>The field where the promise covers it: at the listed probes, and under the full promise everywhere.</summary>
    public static Dictionary<Point, FieldValue> Promised(Report report, IEnumerable<Point> points)
    {
        var found = report.Probes.DistinctBy(probe => probe.At).ToDictionary(probe => probe.At);
        if (report.Solution.Geometry.Problem.Promise == Promise.Field)
            foreach (var sample in Field.Of(report.Solution).Sample([.. points]))
                found.TryAdd(sample.At, sample);
        return found;
    }

    /// <summary>An error in u as small as promised, made at the nearest corner or small circle, has this slope here.</summary>
    public static double SlopeScale(Report report, Point at, Point gradient, double range)
    {
        var reach = report.Solution.Geometry.Vertices.Min(vertex =>
            Math.Max((vertex.At - at).Length, vertex.IsCorner ? 0 : vertex.Clearance)
        );
        return Digit * Math.Max(gradient.Length, range / reach);
    }

    /// <summary>The trial, in which a few spots are listed as probes and some of the further answers are asked for.</summary>
    public Trial For(Problem problem, Dice dice)
    {
        var answers =
            (dice.Chance(0.3) && Energy.Count > 0 ? Answers.Energy : 0)
            | (dice.Chance(0.4) && Force.Count > 0 ? Answers.Force : 0)
            | (dice.Chance(0.3) && Peak.Count > 0 ? Answers.Peak : 0);
        var probes = dice.Some(Spots, dice.OneOf(0, 0, 1, 3)).Select(spot => spot.At);
        return Trial.Of(problem with { Probes = [.. problem.Probes, .. probes], Answers = answers }, report =>
            Totals(report).Concat(Values(report)).Concat(Corners(report))
        );
    }

    private IEnumerable<Truth> Totals(Report report)
    {
        var largest = Largest(Flux.Values.Concat(Across.Values));
        foreach (var (name, flux) in Flux)
            yield return new(
                $"the flux through {name}",
                report.Flux.GetValueOrDefault(name, double.NaN),
                flux,
                largest,
                Floor
            );
        foreach (var (name, u) in Floating)
            yield return new($"u on {name}", report.Floating.GetValueOrDefault(name, double.NaN), u, Range, Floor);
        largest = Largest(Integral.Values.Select(integral => integral.Value));
        foreach (var (name, (value, scale, floor)) in Integral)
            yield return new(
                $"the integral over {name}",
                report.Integral.GetValueOrDefault(name, double.NaN),
                value,
                Math.Max(largest, scale),
                Math.Max(Floor, floor)
            );
        largest = Largest(Matrix.SelectMany(row => row));
        for (var i = 0; i < Matrix.Length; i++)
        for (var j = 0; j < Matrix.Length; j++)
            yield return new($"the matrix at {i}, {j}", report.Matrix[i, j], Matrix[i][j], largest, Floor);
    }

    private IEnumerable<Truth> Values(Report report)
    {
        var found = Promised(report, Spots.Select(spot => spot.At));
        foreach (var (at, value, gradient) in Spots.Where(spot => found.ContainsKey(spot.At)))
        {
            if (value is { } u)
                yield return new($"u at {at}", found[at].Value, u, Range, Floor);
            if (gradient is { } slope)
                yield return new(
                    $"∇u's error at {at}",
                    (found[at].Gradient - slope)?.Length ?? double.NaN,
                    0,
                    SlopeScale(report, at, slope, Range),
                    Digit * Floor
                );
        }
    }

    private IEnumerable<Truth> Corners(Report report)
    {
        var geometry = report.Solution.Geometry;
        foreach (var (at, mu, intensity) in geometry.Problem.Promise == Promise.Field ? Tips : [])
        {
            var corner = report.Corners.MinBy(other => (other.At - at).Length);
            var quarter = geometry.Vertices.MinBy(vertex => (vertex.At - at).Length).Clearance / 4;
            yield return new($"the exponent at {at}", corner?.Exponents.FirstOrDefault(e => e > 0) ?? 0, mu, 1, Floor);
            yield return new(
                $"the intensity at {at}",
                Math.Abs(corner?.Intensity ?? double.NaN),
                Math.Abs(intensity),
                Range / Math.Pow(quarter, mu),
                Floor
            );
        }
    }

    private static double Largest(IEnumerable<double> values) => values.Select(Math.Abs).Append(0).Max();
}
