using System.Globalization;

namespace HybridBem.Tests.Trials;

/// <summary>A function of x and y with its gradient, both as numbers and as formulas for a problem's data.</summary>
internal sealed record Term(string Text, string Dx, string Dy, Func<Point, (double Value, Point Gradient)> At)
{
    public static Term X { get; } = new("x", "1", "0", p => (p.X, (1, 0)));

    public static Term Y { get; } = new("y", "0", "1", p => (p.Y, (0, 1)));

    public static implicit operator Term(double number) => new(Write(number), "0", "0", _ => (number, default));

    public static Term operator +(Term a, Term b) => Of(a, b, Plus(a.Text, b.Text), "1", "1", (u, v) => (u + v, 1, 1));

    public static Term operator -(Term a, Term b) => a + -1 * b;

    public static Term operator *(Term a, Term b) =>
        Of(a, b, Times(a.Text, b.Text), b.Text, a.Text, (u, v) => (u * v, v, u));

    public static Term operator /(Term a, Term b) => a * b.Pow(-1);

    public static Term Hypot(Term a, Term b) =>
        Of(a, b, $"hypot({a},{b})", $"({a}/hypot({a},{b}))", $"({b}/hypot({a},{b}))", (u, v) =>
            double.Hypot(u, v) is var r ? (r, u / r, v / r) : default
        );

    public static Term Atan2(Term y, Term x) =>
        Of(y, x, $"atan2({y},{x})", $"({x}/hypot({x},{y})^2)", $"(-{y}/hypot({x},{y})^2)", (v, u) =>
            (Math.Atan2(v, u), u / (u * u + v * v), -v / (u * u + v * v))
        );

    public static string Write(double number) =>
        number == 0 ? "0" : string.Format(CultureInfo.InvariantCulture, number < 0 ? "({0})" : "{0}", number);

    public Term Pow(double n) =>
        Then($"({this}^{Write(n)})", $"({Write(n)}*{this}^{Write(n - 1)})", u =>
            Math.Pow(u, n) is var power ? (power, n * power / u) : default
        );

    public Term Exp() => Then($"exp({this})", $"exp({this})", u => (Math.Exp(u), Math.Exp(u)));

    public Term Log() => Then($"log({this})", $"(1/{this})", u => (Math.Log(u), 1 / u));

    public Term Cos() => Then($"cos({this})", $"(-sin({this}))", u => (Math.Cos(u), -Math.Sin(u)));

    public override string ToString() => Text;

    private Term Then(string text, string slope, Func<double, (double, double)> rule) =>
        new(text, Times(slope, Dx), Times(slope, Dy), p =>
        {
            var (u, gradient) = At(p);
            var (value, factor) = rule(u);
            return (value, factor * gradient);
        });

    /// <summary>The chain rule, from a function of two terms and its derivatives by each.</summary>
    private static Term Of(
        Term a,
        Term b,
        string text,
        string byA,
        string byB,
        Func<double, double, (double, double, double)> rule
    ) => new(text, Plus(Times(byA, a.Dx), Times(byB, b.Dx)), Plus(Times(byA, a.Dy), Times(byB, b.Dy)), p =>
        {
            var ((u, du), (v, dv)) = (a.At(p), b.At(p));
            var (value, first, second) = rule(u, v);
            return (value, first * du + second * dv);
        });

    private static string Plus(string a, string b) =>
        a == "0" ? b
        : b == "0" ? a
        : $"({a}+{b})";

    private static string Times(string a, string b) =>
        a == "0" || b == "0" ? "0"
        : a == "1" ? b
        : b == "1" ? a
        : $"({a}*{b})";
}

/// <summary>Coordinates as terms. A field is harmonic in whichever coordinates it is made from.</summary>
internal sealed record Axes(Term X, Term Y)
{
    public static Axes Plain { get; } = new(Term.X, Term.Y);

    public Term Radius => Term.Hypot(X, Y);

    public Term Angle => Term.Atan2(Y, X);

    public Axes From(Point origin) => new(X - origin.X, Y - origin.Y);

    /// <summary>Multiplied as a complex number.</summary>
    public Axes Times(Point c) => new(c.X * X - c.Y * Y, c.Y * X + c.X * Y);

    /// <summary>The coordinates in which a material is isotropic.</summary>
    public Axes Straightened(Tensor k) =>
        k.Root.Inverse is var m ? new(m.Xx * X + m.Xy * Y, m.Xy * X + m.Yy * Y) : this;

    /// <summary>Re exp(k z).</summary>
    public Term Wave(Point k) => Times(k) is var w ? w.X.Exp() * w.Y.Cos() : 0;

    /// <summary>The dipole at the origin, Re(c / z).</summary>
    public Term Dipole(Point c) => (c.X * X + c.Y * Y) * Radius.Pow(-2);
}
