using System.Globalization;

namespace HybridBem;

/// <summary>A point of the plane, or the vector to it. A tuple <c>(x, y)</c> converts to one.</summary>
/// <param name="X">The abscissa.</param>
/// <param name="Y">The ordinate.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The Euclidean norm.</summary>
    public double Length => Math.Sqrt(X * X + Y * Y);

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>The angle from the x axis, in (-π, π].</summary>
    internal double Angle => Math.Atan2(Y, X);

    /// <summary>This vector turned a quarter turn clockwise: the outward normal, if it is a side's tangent.</summary>
    internal Point Right => new(Y, -X);

    /// <summary>The point with these coordinates.</summary>
    public static implicit operator Point((double X, double Y) pair) => new(pair.X, pair.Y);

    /// <summary>The sum of two vectors.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The vector from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The opposite vector.</summary>
    public static Point operator -(Point a) => new(-a.X, -a.Y);

    /// <summary>A multiple of a vector.</summary>
    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    /// <summary>A fraction of a vector.</summary>
    public static Point operator /(Point a, double divisor) => new(a.X / divisor, a.Y / divisor);

    /// <summary>The point at distance <paramref name="radius"/> and <paramref name="angle"/> radians from the x axis.</summary>
    public static Point Polar(double radius, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(radius * cos, radius * sin);
    }

    /// <summary>The scalar product.</summary>
    public double Dot(Point other) => X * other.X + Y * other.Y;

    /// <summary>The cross product: positive when <paramref name="other"/> lies counter-clockwise of this vector.</summary>
    public double Cross(Point other) => X * other.Y - Y * other.X;

    /// <summary>The product of the two as complex numbers: a turn, when <paramref name="other"/> has length 1.</summary>
    internal Point Times(Point other) => new(X * other.X - Y * other.Y, X * other.Y + Y * other.X);

    /// <summary>This vector turned counter-clockwise by <paramref name="angle"/> radians.</summary>
    public Point Turned(double angle) => angle == 0 ? this : Times(Polar(1, angle));

    /// <summary>The point as <c>(x, y)</c>, the same in every locale. Adding 0 drops the sign of a zero.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"({X + 0:G15}, {Y + 0:G15})");
}
