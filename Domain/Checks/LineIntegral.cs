namespace HybridBem;

/// <summary>The integral of boundary data along a course, by adaptive Gauss quadrature of bounded cost.</summary>
/// <param name="Net">∫ f ds.</param>
/// <param name="Gross">∫ |f| ds.</param>
/// <param name="Error">A generous estimate of the error of <paramref name="Net"/>.</param>
internal readonly record struct LineIntegral(double Net, double Gross, double Error)
{
    // At an end where f ~ s^-α, halving shows only the share 1 - 2^(α-1) of the error. This allows for α up to 0.95.
    private const double Caution = 30;

    /// <summary>An interval is done when halving changes it by less than this share of the whole, which is near rounding.</summary>
    private const double Settled = 1e-13;

    /// <summary>The positive half of the 8-point Gauss-Legendre rule on [-1, 1].</summary>
    public static ReadOnlySpan<double> Nodes =>
        [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];

    public static ReadOnlySpan<double> Weights =>
        [0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626];

    public static LineIntegral operator +(LineIntegral a, LineIntegral b) =>
        new(a.Net + b.Net, a.Gross + b.Gross, a.Error + b.Error);

    /// <summary>A total that is known without quadrature.</summary>
    public static LineIntegral Exactly(double total) => new(total, Math.Abs(total), 0);

    /// <summary>The integral, after halving intervals at most <paramref name="splits"/> times.</summary>
    public static LineIntegral Of(BoundaryData data, Course course, int splits) =>
        data is ConstantData constant
            ? Exactly(constant.Value * course.Length)
            : Of(s => data.At(course.At(s)), course, splits);

    /// <summary>The same for a function of the arc length.</summary>
    public static LineIntegral Of(Func<double, double> data, in Course course, int splits)
    {
        var shortest = 1000 * Rounding.At(course.From, course.Length);
        var whole = Gauss(data, 0, course.Length);
        var (total, pending) = (default(LineIntegral), new Queue<Interval>([new(0, course.Length, whole.Net)]));
        while (pending.TryDequeue(out var interval))
        {
            var (from, to, coarse) = interval;
            var middle = (from + to) / 2;
            var (first, second) = (Gauss(data, from, middle), Gauss(data, middle, to));
            var change = Math.Abs(first.Net + second.Net - coarse);
            if (change > Settled * whole.Gross && to - from > shortest && splits-- > 0)
            {
                pending.Enqueue(new(from, middle, first.Net));
                pending.Enqueue(new(middle, to, second.Net));
            }
            else
                total += first + second + new LineIntegral(0, 0, Caution * change);
        }
        return total;
    }

    /// <summary>A sample point inside the course at which the data aren't finite, if there is one.</summary>
    public static Point? Undefined(BoundaryData data, in Course course)
    {
        foreach (var node in Nodes)
            for (var sign = -1; sign <= 1; sign += 2)
                if (course.At(course.Length * (1 + sign * node) / 2) is var point && !double.IsFinite(data.At(point)))
                    return point;
        return null;
    }

    private static LineIntegral Gauss(Func<double, double> data, double from, double to)
    {
        var (sum, half) = (default(LineIntegral), (to - from) / 2);
        for (var i = 0; i < Nodes.Length; i++)
        for (var sign = -1; sign <= 1; sign += 2)
            sum += Exactly(half * Weights[i] * data(from + half * (1 + sign * Nodes[i])));
        return sum;
    }

    private sealed record Interval(double From, double To, double Coarse);
}
