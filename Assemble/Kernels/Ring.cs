using System.Numerics;
using System.Runtime.CompilerServices;
using static HybridBem.VectorMath;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// The Green's function about the axis, G = r' K(m) / πρ, for a source at w = (r', y') and a target at z = (r, y). Here
/// δ = w - z, d = |δ|, ρ² = d² + 4 r r' and 1 - m = d² / ρ².
/// </summary>
/// <remarks>
/// In terms of E and D = (K - E) / m nothing divides by r or r', so these hold on the axis too:
/// <code>
/// πρ G       =  r' (E + m D)
/// πρ ∂G/∂n   = -r' E n·δ/d² - n_r m D / 2
/// πρ ∇_z G   =  r' E δ/d²   - (2 r'² D / ρ², 0)
/// πρ B       =  r' E iδ/d²  + (2 r' δ_y D / ρ², m D / 2)
/// </code>
/// Each is a sum of smooth functions times 1, ln d and δ/d², so the plane's integrals serve as their weights.
/// </remarks>
internal static class Ring
{
    /// <summary>The layers from the plane's integrals. The panel's rule must resolve the smooth factors at near targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weigh(Panel panel, in Lanes z, Reals radius, PanelIntegrals plane, LayerSums sums)
    {
        var table = Elliptic.TableFor(panel.Precision);
        var (offsets, steps, weights) = (panel.Offsets, panel.Steps, panel.Basis.Weights);
        var (middle, measure) = (panel.Middle.High.X + panel.Middle.Low.X, panel.Measure);
        for (var j = 0; j < offsets.Length; j++)
        {
            var (delta, source) = (Lanes.Of(offsets[j]) - z, new Reals(middle + offsets[j].X));
            var (squared, gap, weight) = (delta.NormSquared, 4 * source * radius, new Reals(weights[j]));
            var inverse = Reals.One / (squared + gap);
            var (scale, parts) = (1 / Math.PI * Vector.SquareRoot(inverse), Elliptic.At(squared * inverse, table));

            // The integrals of Φ_j times -ln(1 - m), (E - 1) / d² and D.
            var log = weight * Log((squared + gap) * panel.LogScale) - 2 * plane.Logs[j];
            var excess = inverse * Fma(parts.LogE, log, weight * parts.PlainE);
            var d = inverse * Fma(parts.LogD, log, weight * parts.PlainD);
            var (md, velocity) = (gap * d, steps[j] / weights[j]);
            var dipole = excess * (velocity.X * delta.Y - velocity.Y * delta.X) - plane.Cauchy[j].Y;
            sums.Single(j) = measure * source * scale * (Fma(squared, excess, weight) + md);
            sums.Double(j) = scale * (source * dipole - velocity.Y / 2 * md);
            if (!sums.HasGradients)
                continue;
            var pull = source * (plane.Poles[j].Conjugate + excess * delta);
            sums.Pull(j) = measure * scale * new Lanes(pull.X - 2 * source * source * d, pull.Y);
            sums.Swirl(j) = measure * scale * new Lanes(2 * source * delta.Y * d - pull.Y, pull.X + 0.5 * md);
        }
    }

    /// <summary>B at one source.</summary>
    public static Lanes Swirl(Lanes delta, Reals radius, Reals source)
    {
        var (squared, gap) = (delta.NormSquared, 4 * source * radius);
        var inverse = Reals.One / (squared + gap);
        var (log, parts) = (-Log(squared * inverse), Elliptic.At(squared * inverse, Elliptic.TableFor(0)));
        var pull = source * (Reals.One / squared + inverse * Fma(parts.LogE, log, parts.PlainE)) * delta;
        var d = inverse * Fma(parts.LogD, log, parts.PlainD);
        return 1
            / Math.PI
            * Vector.SquareRoot(inverse)
            * new Lanes(2 * source * delta.Y * d - pull.Y, pull.X + 0.5 * gap * d);
    }
}
