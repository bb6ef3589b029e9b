using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>A node's part in a layer potential: Charge × ln((z - w) / L) + Dipole / (w - z).</summary>
internal readonly record struct Source(double Charge, Point Dipole)
{
    /// <summary>The source whose real part is the node's share of ∫ (q G - u ∂G/∂n) ds.</summary>
    public static Source Green(Panel panel, int j, double u, double q) =>
        new(-q * panel.Basis.Weights[j] * panel.Measure / Math.Tau, u / Math.Tau * panel.Steps[j].Right);

    /// <summary>Adds its multipole moments about a centre, for the potential M_0 ln(z/L) + Σ M_k (radius / z)^k.</summary>
    /// <param name="offset">w, measured from the centre, as z is.</param>
    /// <param name="radius">The radius that scales the moments.</param>
    /// <param name="moments">The M_k.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMoments(Point offset, double radius, Span<Point> moments)
    {
        moments[0] += new Point(Charge, 0);
        var (at, dipole, power) = (offset / radius, Dipole / radius, new Point(1, 0));
        for (var k = 1; k < moments.Length; k++)
        {
            moments[k] -= dipole.Times(power);
            power = power.Times(at);
            moments[k] -= Charge / k * power;
        }
    }
}
