using System.Diagnostics.CodeAnalysis;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// A cross-section as a quasi-TEM transmission line, in SI units and per metre of length. Its materials' conductivities
/// are read as permittivities, relative to its <see cref="Problem.Vacuum"/>, and its terminals as the signal conductors;
/// every other value boundary is ground.
/// </summary>
public sealed record TransmissionLine
{
    private TransmissionLine(Report filled, Report empty, double? frequency)
    {
        var (modes, problem) = (
            new LineModes(LineProblem.Relative(filled.Matrix, filled.Solution), empty.Matrix),
            filled.Solution.Geometry.Problem
        );
        (Filled, Empty, Frequency) = (filled, empty, frequency);
        Warnings = [.. filled.Solution.Geometry.Warnings, .. LineProblem.Warnings(filled.Solution.Geometry)];
        (Capacitance, Inductance, Impedance) = (modes.Capacitance, modes.Inductance, modes.Impedance);
        EffectivePermittivities = modes.Permittivities;
        if (Terminals.Length == 2)
            (Differential, Common) = LineModes.Pair(Impedance.ToMathNet());
        if (frequency is not { } hertz)
            return;

        var skin = new SkinEffect(problem, hertz);
        var conductance = LineProblem.Relative(LineLosses.InDielectrics(filled.Solution), filled.Solution).ToMathNet();
        (SkinDepth, Resistance) = (skin.Depth, skin.Resistance(empty.Solution));
        Conductance = Matrix.Of(Math.Tau * hertz * Vacuum.Permittivity * conductance);
        Losses = modes.Losses(Resistance, Conductance, hertz);
        Warnings = [.. Warnings, .. skin.Warnings(empty.Solution.Geometry, Resistance)];
    }

    /// <summary>The signal conductors: those that the problem lists, or else its one conductor that isn't ground.</summary>
    public ImmutableArray<string> Terminals => Filled.Solution.Geometry.Problem.Terminals;

    /// <summary>The capacitance matrix C in F/m, in the order of the terminals.</summary>
    public Matrix Capacitance { get; }

    /// <summary>The inductance matrix L = μ_0 ε_0 C_0⁻¹ in H/m, where C_0 is the capacitance without dielectrics.</summary>
    public Matrix Inductance { get; }

    /// <summary>
    /// The characteristic impedance matrix Z = (L C)^-½ L in ohms. For one line it is Z_0; for a symmetric pair the even
    /// and odd impedances are Z[0, 0] ± Z[0, 1].
    /// </summary>
    public Matrix Impedance { get; }

    /// <summary>For two terminals, the impedance in ohms from one to the other: Z11 + Z22 - Z12 - Z21. Else null.</summary>
    public double? Differential { get; }

    /// <summary>For two terminals, the impedance in ohms from both, at one voltage, to ground. Else null.</summary>
    public double? Common { get; }

    /// <summary>The effective permittivity of each mode, in rising order.</summary>
    public ImmutableArray<double> EffectivePermittivities { get; }

    /// <summary>The delay of each mode in s/m.</summary>
    public ImmutableArray<double> Delays =>
        [.. EffectivePermittivities.Select(e => Math.Sqrt(e) / Vacuum.SpeedOfLight)];

    /// <summary>The frequency of the losses in Hz; null if none were asked for.</summary>
    public double? Frequency { get; }

    /// <summary>The metal's skin depth in m, at <see cref="Frequency"/>.</summary>
    public double? SkinDepth { get; }

    /// <summary>The resistance matrix R in Ω/m, in the skin-effect limit. Its entries are infinite beside a strip of no thickness.</summary>
    public Matrix? Resistance { get; }

    /// <summary>The conductance matrix G in S/m, to first order in the loss tangents.</summary>
    public Matrix? Conductance { get; }

    /// <summary>The loss of each mode in dB/m, to first order in R and G; empty without a frequency.</summary>
    public ImmutableArray<double> Losses { get; } = [];

    /// <summary>The solve with the dielectrics.</summary>
    public Report Filled { get; }

    /// <summary>The solve without them.</summary>
    public Report Empty { get; }

    /// <summary>True when both solves met the tolerance; null on a fixed mesh.</summary>
    public bool? Converged => Filled.Converged & Empty.Converged;

    /// <summary>The larger of the two solves' estimates, which cover the line's figures too; null on a fixed mesh.</summary>
    public double? EstimatedError =>
        Empty.EstimatedError > Filled.EstimatedError ? Empty.EstimatedError : Filled.EstimatedError;

    /// <summary>Why the tolerance wasn't met; else null.</summary>
    public string? Reason => Filled.Reason ?? Empty.Reason;

    /// <summary>The geometry's warnings, and then what puts the losses in doubt.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>Solves the cross-section with and without its dielectrics.</summary>
    /// <returns>The line; or a fault if it has no signal conductor, no ground, or conductors that touch.</returns>
    public static Fin<TransmissionLine> Of(Problem problem, SolveOptions? options = null) =>
        At(null, problem, options ?? new());

    /// <summary>The same with the losses, from the problem's unit and resistivity and its materials' loss tangents.</summary>
    /// <param name="problem">The cross-section.</param>
    /// <param name="frequency">The frequency in Hz.</param>
    /// <param name="options">How to run the solves.</param>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The frequency tells the two apart.")]
    public static Fin<TransmissionLine> Of(Problem problem, double frequency, SolveOptions? options = null) =>
        At(frequency, problem, options ?? new());

    /// <summary>True when both are the same solves at the same frequency, from which all else follows.</summary>
    public bool Equals(TransmissionLine? other) =>
        other is not null && Frequency == other.Frequency && Filled.Equals(other.Filled) && Empty.Equals(other.Empty);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Frequency, Impedance[0, 0]);

    /// <summary>Each terminal's own impedance, and the verdict.</summary>
    public override string ToString()
    {
        var own = Terminals.Select((name, i) => Invariant($"{name}: {Impedance[i, i]:G8} Ω")).ToImmutableArray();
        return $"TransmissionLine {{ Impedance = {own.Brief()}, Converged = {Converged} }}";
    }

    private static Fin<TransmissionLine> At(double? frequency, Problem stated, SolveOptions options) =>
        from problem in LineProblem.Of(stated, frequency)
        let hasLosses = frequency is not null
        let hasDielectrics = LineProblem.HasDielectrics(problem)
        from filled in Bem.Solve(
            problem,
            options.Covering(solution =>
                LineFigures.Of(solution, conductance: hasLosses, resistance: hasLosses && !hasDielectrics)
            )
        )
        from _ in LineProblem.Checked(filled)
        from empty in hasDielectrics
            ? Bem.Solve(
                    LineProblem.Emptied(problem),
                    options with
                    {
                        Quantity = solution => LineFigures.Of(solution, conductance: false, resistance: hasLosses),
                    }
                )
                .Bind(LineProblem.Checked)
            : filled
        select new TransmissionLine(filled, empty, frequency);
}
