namespace HybridBem;

/// <summary>A symmetric 2 × 2 matrix, such as an anisotropic conductivity.</summary>
/// <param name="Xx">The entry for x and x.</param>
/// <param name="Xy">Both entries off the diagonal.</param>
/// <param name="Yy">The entry for y and y.</param>
public readonly record struct Tensor(double Xx, double Xy, double Yy)
{
    internal double Determinant => Xx * Yy - Xy * Xy;

    internal Tensor Inverse => 1 / Determinant * new Tensor(Yy, -Xy, Xx);

    /// <summary>The positive definite square root, by the Cayley-Hamilton theorem.</summary>
    internal Tensor Root
    {
        get
        {
            var mean = Math.Sqrt(Determinant);
            return 1 / Math.Sqrt(Xx + Yy + 2 * mean) * new Tensor(Xx + mean, Xy, Yy + mean);
        }
    }

    /// <summary>A multiple of a tensor.</summary>
    public static Tensor operator *(double factor, Tensor a) => new(factor * a.Xx, factor * a.Xy, factor * a.Yy);

    /// <summary>The tensor applied to a vector.</summary>
    public static Point operator *(Tensor a, Point v) => new(a.Xx * v.X + a.Xy * v.Y, a.Xy * v.X + a.Yy * v.Y);
}
