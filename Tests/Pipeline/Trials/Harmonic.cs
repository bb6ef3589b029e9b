using System.Numerics;
using static System.FormattableString;

namespace HybridBem.Tests;

/// <summary>u = Re f(z) for an analytic f, both as numbers and as a formula for a problem's data.</summary>
internal abstract record Harmonic
{
    /// <summary>f′, whose real and imaginary parts are ∂u/∂x and -∂u/∂y.</summary>
    public abstract Harmonic Derivative { get; }

    /// <summary>c exp(k (z - origin)).</summary>
    public static Harmonic Wave(Complex c, Complex k, Point origin = default) => new Exponential(c, k, origin);

    /// <summary>c w^μ, where w = (z - origin) / axis. Its cut runs from the origin, away from the axis.</summary>
    public static Harmonic Power(Complex c, double mu, Point origin, Point axis) => new Monomial(c, mu, origin, axis);

    public static Harmonic operator +(Harmonic a, Harmonic b) => new Sum(a, b);

    public abstract Complex At(Point point);

    /// <summary>The formula for Re(factor × f).</summary>
    public abstract string Formula(Complex factor);

    public double Value(Point point) => At(point).Real;

    public Point Gradient(Point point) =>
        Derivative.At(point) is var slope ? new(slope.Real, -slope.Imaginary) : default;

    /// <summary>The integral of ∂u/∂n along a path, with n to its right: the change in the conjugate function.</summary>
    public double Flux(Point from, Point to) => (At(to) - At(from)).Imaginary;

    /// <summary>The problem on a polygon that this field solves.</summary>
    public Problem On(Polygon polygon) => polygon.ToProblem(_ => Formula(1), i => Slope(polygon.Normal(i)));

    /// <summary>The formula for the derivative along a vector.</summary>
    public string Slope(Point direction) => Derivative.Formula(Z(direction));

    private static Complex Z(Point point) => new(point.X, point.Y);

    /// <summary>The formula for Re(k (z - origin)).</summary>
    private static string Linear(Complex k, Point origin) =>
        Invariant($"(({k.Real})*(x-({origin.X}))-({k.Imaginary})*(y-({origin.Y})))");

    private sealed record Exponential(Complex C, Complex K, Point Origin) : Harmonic
    {
        public override Harmonic Derivative => this with { C = C * K };

        public override Complex At(Point point) => C * Complex.Exp(K * Z(point - Origin));

        public override string Formula(Complex factor) =>
            Invariant(
                $"{(factor * C).Magnitude}*exp{Linear(K, Origin)}*cos({Linear(-Complex.ImaginaryOne * K, Origin)}+({(factor * C).Phase}))"
            );
    }

    private sealed record Monomial(Complex C, double Mu, Point Origin, Point Axis) : Harmonic
    {
        public override Harmonic Derivative => this with { C = C * Mu / Z(Axis), Mu = Mu - 1 };

        public override Complex At(Point point) => C * Complex.Pow(Z(point - Origin) / Z(Axis), Mu);

        public override string Formula(Complex factor)
        {
            var (x, y) = (Linear(1 / Z(Axis), Origin), Linear(-Complex.ImaginaryOne / Z(Axis), Origin));
            return Invariant(
                $"{(factor * C).Magnitude}*hypot({x},{y})^({Mu})*cos(({Mu})*atan2({y},{x})+({(factor * C).Phase}))"
            );
        }
    }

    private sealed record Sum(Harmonic A, Harmonic B) : Harmonic
    {
        public override Harmonic Derivative => A.Derivative + B.Derivative;

        public override Complex At(Point point) => A.At(point) + B.At(point);

        public override string Formula(Complex factor) => $"{A.Formula(factor)} + {B.Formula(factor)}";
    }

    /// <summary>A record's own text would print <see cref="Derivative"/> without end.</summary>
    public sealed override string ToString() => Formula(1);
}
