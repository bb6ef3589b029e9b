namespace HybridBem;

/// <summary>A Chebyshev series on [-1, 1] whose coefficients are vectors of the plane.</summary>
internal readonly struct PlaneSeries(Point[] terms)
{
    /// <summary>The degree of an interpolant: an eighth of a turn of a smooth curve is then resolved to rounding.</summary>
    public const int Degree = 20;

    private static readonly double[] Cosines = CosineTable();

    public ReadOnlySpan<Point> Terms => terms;

    /// <summary>The largest of the last few coefficients, which is about the error of an interpolant.</summary>
    public double Tail => Math.Max(terms[^1].Length, Math.Max(terms[^2].Length, terms[^3].Length));

    /// <summary>The j-th of the interpolation points, which rise from -1 to 1.</summary>
    public static double Node(int j) => -Cosines[j];

    /// <summary>The interpolant of values at the <see cref="Node"/>s.</summary>
    public static PlaneSeries Through(ReadOnlySpan<Point> values)
    {
        var (terms, level) = (new Point[Degree + 1], values[Degree / 2]);
        for (var k = 0; k <= Degree; k++)
        {
            var sum = 0.5 * (values[Degree] - level + (k % 2 == 0 ? 1 : -1) * (values[0] - level));
            for (var j = 1; j < Degree; j++)
                sum += Cosines[j * k % (2 * Degree)] * (values[Degree - j] - level);
            terms[k] = (k is 0 or Degree ? 1.0 : 2.0) / Degree * sum;
        }
        terms[0] += level;
        return new(terms);
    }

    /// <summary>The series without its last terms that are no larger than a noise, which derivatives would magnify.</summary>
    public PlaneSeries Chopped(double noise)
    {
        var count = terms.Length;
        while (count > 2 && terms[count - 1].Length <= noise)
            count--;
        return new(terms[..count]);
    }

    /// <summary>The derivative, times a factor.</summary>
    public PlaneSeries Derivative(double factor = 1)
    {
        var slopes = new Point[Math.Max(1, terms.Length - 1)];
        for (var k = terms.Length - 1; k > 0; k--)
            slopes[k - 1] = 2 * k * factor * terms[k] + (k + 1 < slopes.Length ? slopes[k + 1] : default);
        slopes[0] /= 2;
        return new(slopes);
    }

    /// <summary>An antiderivative.</summary>
    public PlaneSeries Integral()
    {
        var sums = new Point[terms.Length + 1];
        for (var k = 1; k < sums.Length; k++)
            sums[k] = ((k == 1 ? 2 : 1) * terms[k - 1] - (k + 1 < terms.Length ? terms[k + 1] : default)) / (2 * k);
        return new(sums);
    }

    /// <summary>The sum at x, by Clenshaw's recurrence.</summary>
    public Point At(double x)
    {
        var (next, later, twice) = (default(Point), default(Point), 2 * x);
        for (var k = terms.Length - 1; k > 0; k--)
            (next, later) = (terms[k] - later + twice * next, next);
        return terms[0] - later + x * next;
    }

    /// <summary>The divided difference (f(b) - f(a)) / (b - a), which has no cancellation however near the two are.</summary>
    public Point Slope(double a, double b)
    {
        var (next, later) = (default(Point), default(Point));
        var (slope, laterSlope) = (default(Point), default(Point));
        for (var k = terms.Length - 1; k > 0; k--)
        {
            (slope, laterSlope) = (2 * next - laterSlope + 2 * b * slope, slope);
            (next, later) = (terms[k] - later + 2 * a * next, next);
        }
        return next - laterSlope + b * slope;
    }

    private static double[] CosineTable()
    {
        var cosines = new double[2 * Degree];
        for (var j = 0; j < cosines.Length; j++)
            cosines[j] = double.CosPi((double)j / Degree);
        return cosines;
    }
}
