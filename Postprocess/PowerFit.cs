using MathNet.Numerics;
using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.RootFinding;

namespace HybridBem;

/// <summary>The curve a r^b + c + d r, fitted by nonlinear least squares.</summary>
internal sealed record PowerFit(double A, double B, double C, double D)
{
    /// <summary>The scan for b keeps above -1, where the integral is finite, and steps over 0 and 1, where r^b repeats a term.</summary>
    private const double Lowest = -0.93,
        Step = 0.05;
    private const int Steps = 98;

    /// <summary>Variable projection: a, c and d are linear for a given b, so only b is searched for, and no first guess is needed.</summary>
    public static PowerFit Of(double[] r, double[] q)
    {
        var size = Math.Max(q.Max(Math.Abs), 1e-100);
        var best = Enumerable.Range(0, Steps).Select(i => For(Lowest + Step * i)).MinBy(Squares)!;
        return
            Brent.TryFindRoot(b => Slope(For(b)), best.B - Step, best.B + Step, 1e-10, 100, out var root)
            && For(root) is var refined
            && Squares(refined) < Squares(best)
            ? refined
            : best;

        PowerFit For(double b)
        {
            var p = Fit.MultiDim(
                [.. r.Select(x => new[] { Math.Pow(x, b), 1, x })],
                q,
                false,
                DirectRegressionMethod.QR
            );
            return new(p[0], b, p[1], p[2]);
        }

        double Squares(PowerFit fit) => Sum(fit, (_, miss) => miss * miss);

        // Half the derivative of the squares in b.
        double Slope(PowerFit fit) => Sum(fit, (x, miss) => miss * fit.A / size * Math.Pow(x, fit.B) * Math.Log(x));

        double Sum(PowerFit fit, Func<double, double, double> term) =>
            r.Zip(q, (x, y) => term(x, (fit.At(x) - y) / size)).Sum();
    }

    public double At(double r) => A * Math.Pow(r, B) + C + D * r;

    /// <summary>The integral from 0.</summary>
    public double IntegralTo(double r) => A * Math.Pow(r, B + 1) / (B + 1) + C * r + D * r * r / 2;
}
