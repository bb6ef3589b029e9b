using System.Numerics;

namespace HybridBem;

/// <summary>Arithmetic on truncated power series. One that ends early goes on with zeros, so a constant is one number.</summary>
internal static class PowerSeries
{
    public static Complex[] Times(Complex[] a, Complex[] b, int length)
    {
        var product = new Complex[Math.Min(length, a.Length + b.Length - 1)];
        for (var i = 0; i < a.Length; i++)
        for (var j = 0; j < b.Length && i + j < product.Length; j++)
            product[i + j] += a[i] * b[j];
        return product;
    }

    public static Complex[] Over(Complex[] a, Complex[] b, int length)
    {
        var quotient = new Complex[length];
        for (var n = 0; n < length; n++)
        {
            var rest = n < a.Length ? a[n] : 0;
            for (var i = 1; i <= n && i < b.Length; i++)
                rest -= b[i] * quotient[n - i];
            quotient[n] = rest / b[0];
        }
        return quotient;
    }

    /// <summary>√(1 + sign × a²), where a starts with 0.</summary>
    public static Complex[] Hypot(Complex[] a, int sign, int length)
    {
        var (square, root) = (Times(a, a, length), new Complex[length]);
        root[0] = 1;
        for (var n = 1; n < length; n++)
        {
            var rest = n < square.Length ? sign * square[n] : 0;
            for (var i = 1; i < n; i++)
                rest -= root[i] * root[n - i];
            root[n] = rest / 2;
        }
        return root;
    }

    /// <summary>ρ times the derivative.</summary>
    public static Complex[] Slope(Complex[] a)
    {
        var slope = new Complex[a.Length];
        for (var n = 1; n < a.Length; n++)
            slope[n] = n * a[n];
        return slope;
    }

    public static Complex[] Conjugate(Complex[] a) => Array.ConvertAll(a, Complex.Conjugate);

    public static double[] Real(Complex[] a)
    {
        var real = new double[a.Length];
        for (var n = 0; n < a.Length; n++)
            real[n] = a[n].Real;
        return real;
    }

    public static Complex[] Of(double[] real)
    {
        var a = new Complex[real.Length];
        for (var n = 0; n < a.Length; n++)
            a[n] = real[n];
        return a;
    }
}
