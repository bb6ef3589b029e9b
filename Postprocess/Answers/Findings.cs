using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>What <see cref="Problem.Answers"/> and named interfaces ask of a solution, and the figures by which the estimate covers it.</summary>
internal sealed record Findings(
    ReadOnlyDictionary<string, double> Across,
    ReadOnlyDictionary<string, double> Energy,
    ReadOnlyDictionary<string, Point> Force,
    ReadOnlyDictionary<string, Peak> Peak,
    ImmutableArray<Figure> Figures
)
{
    /// <summary>What comes from gradients is promised to one digit fewer.</summary>
    public const double GradientAllowance = 10;

    /// <summary>A result below this share of what is summed to make it counts as vanishing, and is measured against that share.</summary>
    private const double Faint = 1e-3;

    private static readonly Findings None = new(
        ReadOnlyDictionary<string, double>.Empty,
        ReadOnlyDictionary<string, double>.Empty,
        ReadOnlyDictionary<string, Point>.Empty,
        ReadOnlyDictionary<string, Peak>.Empty,
        []
    );

    public static Findings Of(Solution solution) =>
        solution.Geometry.Problem is { Answers: Answers.None } problem && !HasNamedInterface(problem)
            ? None
            : Asked(solution);

    private static bool HasNamedInterface(Problem problem)
    {
        foreach (var boundary in problem.Boundaries)
            if (Crossings.IsMeasured(boundary))
                return true;
        return false;
    }

    private static Findings Asked(Solution solution)
    {
        var (problem, findings, figures) = (solution.Geometry.Problem, None, new List<Figure>());
        var (slope, energy) = Floors(solution);
        var whole = new SolvedSides(solution);
        if (HasNamedInterface(problem))
        {
            var (across, gross) = Crossings.Of(whole);
            var fluxes = Fluxes.ByGroup(solution, new(problem)).Select(flux => flux.Total).Concat(across.Values);
            var least = Math.Max(Faint * Math.Max(gross, Scales.GrossFlux(solution)), Faint * energy / Drop(solution));
            var scale = Largest(fluxes.Select(Math.Abs), least);
            findings = findings with { Across = across };
            figures.AddRange(across.Values.Select(value => new Figure("a flux across an interface", value, scale)));
        }
        if (problem.Answers.HasFlag(Answers.Energy))
        {
            findings = findings with { Energy = Energies.Of(whole) };
            var scale = Largest(findings.Energy.Values, energy);
            figures.AddRange(findings.Energy.Values.Select(value => new Figure("an energy", value, scale)));
        }
        if ((problem.Answers & (Answers.Force | Answers.Peak)) == 0)
            return findings with { Figures = [.. figures] };

        var (sides, promised) = (new SolvedSides(solution, dropsNoise: true), figures.Count);
        if (problem.Answers.HasFlag(Answers.Force))
        {
            var (forces, gross) = Forces.Of(sides);
            var scale = GradientAllowance * Math.Max(gross, energy / solution.Geometry.Size);
            findings = findings with { Force = forces };
            foreach (var force in forces.Values)
                figures.AddRange(new Figure("a force", force.X, scale), new Figure("a force", force.Y, scale));
        }
        if (problem.Answers.HasFlag(Answers.Peak))
        {
            findings = findings with { Peak = Peaks.Of(sides) };
            double[] sizes = [.. findings.Peak.Values.Select(peak => peak.Gradient ?? double.PositiveInfinity)];
            var scale = GradientAllowance * Largest(sizes, slope);
            figures.AddRange(sizes.Select(size => new Figure("a peak", size, scale)));
        }
        return findings with { Figures = [.. problem.Promise == Promise.Totals ? figures[..promised] : figures] };
    }

    /// <summary>The least scales of a gradient and of an energy, for where all that are reported vanish.</summary>
    private static (double Slope, double Energy) Floors(Solution solution)
    {
        var (geometry, drop) = (solution.Geometry, Drop(solution));
        var weakest = geometry.Faces.Min(face => face.Conductivity);
        return (drop / geometry.Size, weakest * drop * drop * geometry.Girth((geometry.Size, 0)));
    }

    private static double Drop(Solution solution) => Faint * Scales.Range(solution);

    private static double Largest(IEnumerable<double> sizes, double least) =>
        sizes.Where(double.IsFinite).Append(least).Max();
}
