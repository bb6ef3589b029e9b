using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The two problems that a line is solved as, and what they must have.</summary>
internal static class LineProblem
{
    private const string Unnamed = "signal";

    /// <summary>Programs differ in the last digits of ε_0.</summary>
    private const double LeastPermittivity = 1 - 1e-6;

    /// <summary>The problem with its terminals; or what it lacks to be a line, or to have losses at the frequency.</summary>
    public static Fin<Problem> Of(Problem problem, double? frequency)
    {
        // What is missing from the records altogether is the geometry's to report.
        if (!problem.IsWhole())
            return problem;
        List<Fault> faults = [];
        if (problem.IsAxisymmetric)
            faults.Add(
                new(
                    FaultKind.Unsupported,
                    "A body of revolution is no transmission line. Remove \"axisymmetric\", or solve it for its capacitance."
                )
            );
        if (frequency is { } hertz)
            faults.AddRange(LossFaults(problem, hertz));
        if (problem.Terminals.IsEmpty)
            problem = WithSignal(problem, faults);
        return faults.Count == 0 ? problem : Fault.All(faults);
    }

    public static bool HasDielectrics(Problem problem) =>
        problem.IsWhole()
        && (problem.Vacuum != 1 || problem.Materials().Any(m => m.Conductivity != 1 || m.Anisotropy is not null));

    /// <summary>A matrix of a solution's fluxes, in units of the vacuum's permittivity.</summary>
    public static Matrix Relative(Matrix matrix, Solution solution) =>
        Matrix.Of(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j] / solution.Geometry.Problem.Vacuum);

    /// <summary>True when a terminals' matrix with this error is plainly positive definite: its current has a way back.</summary>
    public static bool IsGrounded(Matrix matrix, Solution solution, double error) =>
        LineModes.IsDefinite(matrix, solution.Geometry.Faces.Min(face => face.Conductivity), error);

    /// <summary>A permittivity below the vacuum's was meant as an absolute one.</summary>
    public static IEnumerable<string> Warnings(Geometry geometry)
    {
        var least = geometry.Faces.Min(face => face.Conductivity) / geometry.Problem.Vacuum;
        if (least < LeastPermittivity)
            yield return $"A relative permittivity is {Digits.Short(least)}, which is below 1. If the conductivities aren't relative, give that of empty space as \"vacuum\".";
    }

    /// <summary>The problem with empty space in place of every material.</summary>
    public static Problem Emptied(Problem problem) =>
        problem with
        {
            Regions = [.. problem.Regions.Select(region => region with { Conductivity = 1, Anisotropy = null })],
            Solids =
            [
                .. problem.Solids.Select(solid => solid.Fill is Material ? new(solid.Shape, new Material()) : solid),
            ],
            Outside = problem.Outside is { Fill: Material } ? Outside.Material() : problem.Outside,
            Vacuum = 1,
            Answers = Answers.None,
        };

    /// <summary>The report, if its matrix is that of a line.</summary>
    public static Fin<Report> Checked(Report report)
    {
        var geometry = report.Solution.Geometry;
        var solved = geometry.Edges.Select(edge => geometry.Problem.Boundaries[edge.Boundary].Name);
        if (geometry.Problem.Terminals.Except(solved).FirstOrDefault() is { } stray)
            return new Fault(
                FaultKind.Singular,
                $"The terminal {Spelling.Excerpt(stray)} borders no solved region. Move it, or leave it out."
            );
        if (!report.Matrix.Entries.ToArray().All(double.IsFinite))
            return new Fault(
                FaultKind.ShortCircuit,
                "A terminal touches another conductor or is endless, so its capacitance is infinite. Leave a gap between them, and let only ground be endless."
            );
        return IsGrounded(report.Matrix, report.Solution, report.EstimatedError ?? 1e-6)
            ? report
            : new Fault(
                FaultKind.Singular,
                "The line has no return conductor. Leave one conductor out of the terminals, as ground."
            );
    }

    private static IEnumerable<Fault> LossFaults(Problem problem, double frequency)
    {
        if (!(frequency > 0 && double.IsFinite(frequency)))
            yield return new(
                FaultKind.InvalidValue,
                Invariant($"The frequency is {frequency}. Give a finite one above 0, in Hz.")
            );
        if (problem.Resistivity is null && problem.Materials().All(material => material.LossTangent == 0))
            yield return new(
                FaultKind.InvalidValue,
                "The line has nothing to lose power in. Add the metal's \"resistivity\" in Ω m (1.7e-8 for copper) with the drawing's \"unit\", or a material's \"lossTangent\"."
            );
        else if (problem.Resistivity > 0 && problem.Unit is null)
            yield return new(
                FaultKind.InvalidValue,
                "The resistance depends on the drawing's size. Add its \"unit\": m, cm, mm, um, nm, mil or in."
            );
    }

    /// <summary>
    /// Takes the one conductor that isn't at 0 as the terminal. Where all are at 0, it is the one that is named, and not as ground.
    /// </summary>
    private static Problem WithSignal(Problem problem, List<Fault> faults)
    {
        List<(string? Name, Condition? Condition)> conductors =
        [
            .. problem.Boundaries.Select(boundary => (boundary.Name, (Condition?)boundary.Condition)),
            .. problem.Solids.Select(solid => (solid.Name, (solid.Fill as Held)?.Condition)),
            (problem.Outside?.Name, (problem.Outside?.Fill as Held)?.Condition),
        ];
        conductors.RemoveAll(conductor => conductor.Condition is not ValueCondition);
        var live = conductors.FindAll(conductor => IsLive(conductor.Condition));
        var signals = live.Count > 0 ? live : conductors.FindAll(conductor => !IsGround(conductor.Name));
        string[] names = [.. signals.Select(signal => signal.Name).OfType<string>().Distinct()];
        if (names is [var only] && signals.TrueForAll(signal => signal.Name is not null))
            return problem with { Terminals = [only] };
        if (names is [] && live.Distinct().Count() == 1 && !conductors.Exists(conductor => conductor.Name == Unnamed))
            return WithLiveNamed(problem) with { Terminals = [Unnamed] };

        var listed = string.Join(
            ", ",
            (names is [] ? [Unnamed] : names).Take(10).Select(name => Spelling.Excerpt(name))
        );
        var cause =
            signals.Count == 0 ? "all of its conductors are ground" : "several of its conductors are not ground";
        var advice = names.Length < 2 ? "Name the signal conductors, and list them" : "List the signal conductors";
        faults.Add(
            new(
                FaultKind.UnknownName,
                $"A transmission line needs terminals, and {cause}. {advice}, as in \"terminals\": [{listed}]."
            )
        );
        return problem;
    }

    private static Problem WithLiveNamed(Problem problem) =>
        problem with
        {
            Boundaries = [.. problem.Boundaries.Select(b => IsLive(b.Condition) ? b.Named(Unnamed) : b)],
            Solids = [.. problem.Solids.Select(s => IsLive((s.Fill as Held)?.Condition) ? s.Named(Unnamed) : s)],
            Outside = IsLive((problem.Outside?.Fill as Held)?.Condition)
                ? problem.Outside!.Named(Unnamed)
                : problem.Outside,
        };

    private static bool IsLive(Condition? condition) =>
        condition is ValueCondition { Value: not ConstantData { Value: 0 } };

    private static bool IsGround(string? name) =>
        name?.ToUpperInvariant() is null or "GROUND" or "GND" or "SHIELD" or "EARTH";
}
