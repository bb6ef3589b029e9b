using LanguageExt;

namespace HybridBem;

/// <summary>
/// A cross-section as a quasi-TEM transmission line, in SI units and per metre of length. Its regions' conductivities
/// are read as relative permittivities and its terminals as the signal conductors; every other value boundary is ground.
/// </summary>
public sealed record TransmissionLine
{
    /// <summary>ε_0 in F/m (CODATA 2022).</summary>
    private const double VacuumPermittivity = 8.8541878188e-12;

    private const double SpeedOfLight = 299_792_458;

    private TransmissionLine(Report filled, Report empty)
    {
        // With C_0 = F Fᵀ, the modes are the eigenvectors of F⁻¹ C F⁻ᵀ, and their eigenvalues the effective permittivities.
        var (c, unit) = (Symmetric(filled.Matrix), Symmetric(empty.Matrix).Cholesky().Factor.Inverse());
        var modes = Symmetric(Matrix.Of(unit * c * unit.Transpose()))
            .Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Symmetric);
        var slowness =
            modes.EigenVectors
            * modes.D.Map(permittivity => permittivity == 0 ? 0 : 1 / Math.Sqrt(permittivity))
            * modes.EigenVectors.Transpose();

        Capacitance = Matrix.Of(VacuumPermittivity * c);
        Inductance = Matrix.Of(unit.Transpose() * unit / (VacuumPermittivity * SpeedOfLight * SpeedOfLight));
        Impedance = Matrix.Of(unit.Transpose() * slowness * unit / (VacuumPermittivity * SpeedOfLight));
        (EffectivePermittivities, Filled, Empty) = ([.. modes.D.Diagonal()], filled, empty);
    }

    /// <summary>The capacitance matrix C in F/m, in the order of the terminals.</summary>
    public Matrix Capacitance { get; }

    /// <summary>The inductance matrix L = μ_0 ε_0 C_0⁻¹ in H/m, where C_0 is the capacitance without dielectrics.</summary>
    public Matrix Inductance { get; }

    /// <summary>
    /// The characteristic impedance matrix Z = (L C)^-½ L in ohms. For one line it is Z_0; for a symmetric pair the even
    /// and odd impedances are Z[0, 0] ± Z[0, 1].
    /// </summary>
    public Matrix Impedance { get; }

    /// <summary>The effective permittivity of each mode, in rising order.</summary>
    public ImmutableArray<double> EffectivePermittivities { get; }

    /// <summary>The solve with the dielectrics.</summary>
    public Report Filled { get; }

    /// <summary>The solve without them.</summary>
    public Report Empty { get; }

    /// <summary>True when both solves met the tolerance; null on a fixed mesh.</summary>
    public bool? Converged => Filled.Converged & Empty.Converged;

    /// <summary>Solves the cross-section with and without its dielectrics.</summary>
    /// <returns>The line; or a fault if it has no terminal, no ground, or conductors that touch.</returns>
    public static Fin<TransmissionLine> Of(Problem problem, SolveOptions? options = null) =>
        from filled in Bem.Solve(problem, options)
        from empty in problem.Regions.All(region => region.Conductivity == 1)
            ? filled
            : Bem.Solve(
                problem with
                {
                    Regions = [.. problem.Regions.Select(region => region with { Conductivity = 1 })],
                },
                options
            )
        from line in Checked(filled, empty)
        select line;

    private static Fin<TransmissionLine> Checked(Report filled, Report empty)
    {
        if (empty.Matrix.Rows == 0)
            return new Fault(
                FaultKind.UnknownName,
                "A transmission line needs terminals. List its signal conductors' names."
            );
        if (!empty.Matrix.Entries.ToArray().All(double.IsFinite))
            return new Fault(
                FaultKind.ShortCircuit,
                "A terminal touches another conductor, so its capacitance is infinite. Leave a gap between them."
            );
        var spectrum = Symmetric(empty.Matrix).Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Symmetric).D.Diagonal();
        return spectrum.Minimum() > Math.Max(1e-12, empty.EstimatedError ?? 1e-6) * Math.Max(1, spectrum.Maximum())
            ? new TransmissionLine(filled, empty)
            : new Fault(
                FaultKind.Singular,
                "The line has no return conductor. Leave one conductor out of the terminals, as ground."
            );
    }

    private static MathNet.Numerics.LinearAlgebra.Matrix<double> Symmetric(Matrix matrix) =>
        (matrix.ToMathNet() + matrix.ToMathNet().Transpose()) / 2;
}
