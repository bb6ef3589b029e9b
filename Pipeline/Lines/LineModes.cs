using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace HybridBem;

/// <summary>The constants of free space (CODATA 2022).</summary>
internal static class Vacuum
{
    public const double SpeedOfLight = 299_792_458;

    public const double Permittivity = 8.8541878188e-12;

    public const double Permeability = 1 / (Permittivity * SpeedOfLight * SpeedOfLight);

    public const double Impedance = 1 / (Permittivity * SpeedOfLight);
}

/// <summary>The modes of a lossless line, from its terminals' matrices with and without the dielectrics.</summary>
internal sealed class LineModes
{
    private static readonly double DecibelsPerNeper = 20 / Math.Log(10);

    /// <summary>Each mode's voltages as a column, scaled so that voltages · currents = 1.</summary>
    private readonly Dense voltages;

    public LineModes(Matrix filled, Matrix empty)
    {
        // With C_0 = F Fᵀ, the modes are the eigenvectors of F⁻¹ C F⁻ᵀ, and their eigenvalues the effective permittivities.
        var (c, unit) = (Symmetric(filled.ToMathNet()), Symmetric(empty.ToMathNet()).Cholesky().Factor.Inverse());
        var modes = Symmetric(unit * c * unit.Transpose()).Evd(Symmetricity.Symmetric);
        var scales = modes.D.Map(e => e == 0 ? 0 : Math.Sqrt(Vacuum.Impedance / Math.Sqrt(e)));
        voltages = unit.Transpose() * modes.EigenVectors * scales;

        Capacitance = Matrix.Of(Vacuum.Permittivity * c);
        Inductance = Matrix.Of(Vacuum.Permeability * unit.Transpose() * unit);
        Impedance = Matrix.Of(voltages * voltages.Transpose());
        Permittivities = [.. modes.D.Diagonal()];
    }

    public Matrix Capacitance { get; }

    public Matrix Inductance { get; }

    public Matrix Impedance { get; }

    public ImmutableArray<double> Permittivities { get; }

    /// <summary>A pair's impedance from one conductor to the other, and from both at one voltage to ground.</summary>
    public static (double Differential, double Common) Pair(Dense z)
    {
        var differential = z[0, 0] + z[1, 1] - z[0, 1] - z[1, 0];
        return (differential, (z[0, 0] * z[1, 1] - z[0, 1] * z[1, 0]) / differential);
    }

    /// <summary>True when the least eigenvalue stands out from this error, as a share of the largest or of a floor.</summary>
    public static bool IsDefinite(Matrix matrix, double floor, double error)
    {
        var spectrum = Symmetric(matrix.ToMathNet()).Evd(Symmetricity.Symmetric).D.Diagonal();
        return spectrum.Minimum() > Math.Max(1e-12, error) * Math.Max(floor, spectrum.Maximum());
    }

    /// <summary>
    /// The real parts of the propagation constants, in dB/m. They are eigenvalues, since between modes of one speed,
    /// as in a stripline, it is the losses that choose.
    /// </summary>
    public ImmutableArray<double> Losses(Matrix resistance, Matrix conductance, double frequency)
    {
        if (!double.IsFinite(resistance[0, 0]))
            return [.. Permittivities.Select(_ => double.PositiveInfinity)];
        var currents = voltages.Inverse().Transpose();
        var damping =
            currents.Transpose() * resistance.ToMathNet() * currents / 2
            + voltages.Transpose() * conductance.ToMathNet() * voltages / 2;
        if (Permittivities.Length == 1)
            return [DecibelsPerNeper * damping[0, 0]];

        // Without the phase that all modes share, rounding leaves the real parts their digits.
        var (wavenumber, least) = (Math.Tau * frequency / Vacuum.SpeedOfLight, Math.Sqrt(Permittivities[0]));
        var propagation = Matrix<Complex>.Build.Dense(damping.RowCount, damping.RowCount, (i, j) =>
            new(damping[i, j], i == j ? wavenumber * (Math.Sqrt(Permittivities[i]) - least) : 0)
        );
        var constants = propagation.Evd(Symmetricity.Asymmetric).EigenValues;
        return [.. constants.OrderBy(gamma => gamma.Imaginary).Select(gamma => DecibelsPerNeper * gamma.Real)];
    }

    private static Dense Symmetric(Dense matrix) => (matrix + matrix.Transpose()) / 2;
}
