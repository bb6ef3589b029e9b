using System.Numerics;

namespace HybridBem;

/// <summary>A point of a patch: its sector, and log Z = log(r/R) + iφ there.</summary>
internal readonly record struct Polar(int Sector, double LogRadius, double Angle)
{
    /// <summary>Z^λ.</summary>
    public Complex Power(double exponent) =>
        exponent == 0 ? 1
        : LogRadius == 0 ? Complex.FromPolarCoordinates(1, exponent * Angle)
        : Complex.FromPolarCoordinates(Math.Exp(exponent * LogRadius), exponent * Angle);

    /// <summary>(Z^m - Z^μ) / (m - μ), without cancellation however close the two are. At m = μ it is Z^m log Z.</summary>
    public Complex DividedPower(double m, double mu)
    {
        var log = new Complex(LogRadius, Angle);
        var x = (mu - m) * log;
        if (x.Real * x.Real + x.Imaginary * x.Imaginary > 0.25)
            return (Power(m) - Power(mu)) / (m - mu);
        var exprel = Complex.One; // (exp(x) - 1) / x
        for (var k = x == 0 ? 1 : 16; k >= 2; k--)
            exprel = 1 + 1.0 / k * x * exprel;
        return Power(m) * log * exprel;
    }
}

/// <summary>A function's value and polar derivatives at a point.</summary>
/// <param name="Value">u.</param>
/// <param name="Radial">r ∂u/∂r.</param>
/// <param name="Angular">∂u/∂φ.</param>
internal readonly record struct Jet(double Value, double Radial, double Angular)
{
    /// <summary>The jet of Re F, from F and Z F'(Z).</summary>
    public static Jet Of(Complex f, Complex zDerivative) => new(f.Real, zDerivative.Real, -zDerivative.Imaginary);

    public static Jet operator +(Jet a, Jet b) => new(a.Value + b.Value, a.Radial + b.Radial, a.Angular + b.Angular);
}
