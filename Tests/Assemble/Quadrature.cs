using System.Numerics;
using MathNet.Numerics.Integration;

namespace HybridBem.Tests;

/// <summary>The element integrals by brute force, as an oracle for their closed forms.</summary>
internal static class Quadrature
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 20);

    /// <summary>
    /// ∫ f ln|w - z| ds and ∫ f dw / (w - z) over a curve w(t), on pieces that halve towards its point nearest to z.
    /// On the curve, only the second one's imaginary part means anything.
    /// </summary>
    public static (double Log, Complex Cauchy) Layers(Curve curve, Func<double, double> density, Point z)
    {
        var nearest = curve.Nearest(z);
        var (foot, tangent) = (Z(curve.At(nearest) - z), Z(curve.Tangent(nearest)));
        foot = foot.Magnitude < 1e-14 ? 0 : foot;
        var (log, cauchy) = (0.0, Complex.Zero);
        foreach (var reach in (double[])[-nearest, curve.Length - nearest])
            for (
                var (end, level) = (reach, 0);
                level < 55 && Math.Abs(end) > 1e-14 * curve.Length;
                (end, level) = (end / 2, level + 1)
            )
            {
                var isLast = Math.Abs(end) < foot.Magnitude / 2;
                var start = isLast ? 0 : end / 2;
                for (var k = 0; k < Rule.Order; k++)
                {
                    var (s, ds) = (
                        start + (end - start) * Rule.GetAbscissa(k),
                        Math.Abs(end - start) * Rule.GetWeight(k)
                    );
                    var (f, half) = (density(2 * (nearest + s) / curve.Length - 1), curve.Curvature * s / 2);
                    var offset =
                        foot + tangent * Complex.FromPolarCoordinates(half == 0 ? s : s * Math.Sin(half) / half, half);
                    log += f * Math.Log(offset.Magnitude) * ds;
                    cauchy +=
                        f
                        * ds
                        * (
                            foot == 0
                                ? new Complex(0, curve.Curvature / 2)
                                : tangent * Complex.FromPolarCoordinates(1, 2 * half) / offset
                        );
                }
                if (isLast)
                    break;
            }
        return (log, cauchy);
    }

    /// <summary>The polynomial that is 1 at one node and 0 at the others.</summary>
    public static double Lagrange(ImmutableArray<double> nodes, int j, double t)
    {
        var product = 1.0;
        for (var i = 0; i < nodes.Length; i++)
            product *= i == j ? 1 : (t - nodes[i]) / (nodes[j] - nodes[i]);
        return product;
    }

    private static Complex Z(Point point) => new(point.X, point.Y);
}
