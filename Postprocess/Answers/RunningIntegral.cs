namespace HybridBem;

/// <summary>Fills in some functions of one kind at the arc length s.</summary>
internal delegate void Integrand(double s, Span<double> values);

/// <summary>
/// The integrals of some functions, summed over one interval after another by adaptive Gauss quadrature. Both orders of
/// a solve would share its error, so it is kept near rounding.
/// </summary>
/// <param name="count">The number of functions.</param>
/// <param name="precision">The change that ends refinement, as a share of <see cref="Gross"/>.</param>
internal sealed class RunningIntegral(int count, double precision = RunningIntegral.Finest)
{
    /// <summary>A little above the rounding of a sum.</summary>
    public const double Finest = 1e-13;

    /// <summary>Enough to close in on several kinks in one interval. It bounds the work where a function is only noise.</summary>
    private const int MostSplits = 200;

    /// <summary>An end that is still unresolved at this share of its interval is taken for a singular point.</summary>
    private const double SingularShare = 1.0 / 4096;

    /// <summary>Panels close in on a singular end by this much in log s, over which one rule follows a series' terms.</summary>
    private const double LogStep = 2.5;

    /// <summary>The squares of distances and gradients stay within a double's range down to here.</summary>
    private const double Closest = 1e-130;

    /// <summary>Panels whose integrals fall more slowly than this are those of 1/s or worse, to the rounding of an exponent.</summary>
    private const double Divergent = 1 - 1e-7;

    private static readonly Basis Rule = Basis.Gauss(16);

    private readonly double[] values = new double[count];

    /// <summary>The integral of each function. It isn't finite where it diverges.</summary>
    public double[] Net { get; } = new double[count];

    /// <summary>The integral of the functions' sizes, together.</summary>
    public double Gross { get; private set; }

    /// <summary>Adds the integrals over a part of a side.</summary>
    public void Add(SidePart part, Integrand f)
    {
        if (part is PatchPart)
            AddFromSingularEnd(part.Length, f);
        else
            Add(0, part.Length, f);
    }

    /// <summary>Adds the integrals over an interval.</summary>
    public void Add(double start, double end, Integrand f)
    {
        var shortest = SingularShare * (end - start);
        Add(start, end, f, (from, to) =>
        {
            if (to - from > shortest || (from != start && to != end))
                return false;
            AddFromSingularEnd(to - from, (s, into) => f(from == start ? start + s : end - s, into));
            return true;
        });
    }

    /// <summary>Halves each interval until its halves agree with it, or until <paramref name="takes"/> deals with it.</summary>
    private void Add(double start, double end, Integrand f, Func<double, double, bool>? takes)
    {
        var (whole, size) = Gauss(start, end, f);
        var allowed = precision * (Gross + size);
        var pending = new Queue<(double From, double To, double[] Coarse)>([(start, end, whole)]);
        for (var splits = 0; pending.TryDequeue(out var interval); )
        {
            var (from, to, coarse) = interval;
            if (takes?.Invoke(from, to) is true)
                continue;
            var middle = (from + to) / 2;
            var (first, second, change) = (Gauss(from, middle, f), Gauss(middle, to, f), 0.0);
            for (var i = 0; i < count; i++)
                change += Math.Abs(first.Net[i] + second.Net[i] - coarse[i]);
            if (change > allowed && splits++ < MostSplits)
            {
                pending.Enqueue((from, middle, first.Net));
                pending.Enqueue((middle, to, second.Net));
                continue;
            }
            for (var i = 0; i < count; i++)
                Net[i] += first.Net[i] + second.Net[i];
            Gross += first.Gross + second.Gross;
        }
    }

    /// <summary>
    /// Near s = 0 each function goes as a power of s, so its integrals over panels of equal width in log s tend to a
    /// geometric series. Panels are added until the sums with that series' remainder settle.
    /// </summary>
    private void AddFromSingularEnd(double length, Integrand f)
    {
        var series = new GeometricSeries[count];
        for (var i = 0; i < count; i++)
            series[i] = new();
        var gross = 0.0;
        for (var top = 0.0; length * Math.Exp(top) > Closest && !series.All(sum => sum.IsSettled); top -= LogStep)
        {
            // Only the outer panels hold enough for a kink or a high term to matter, and they are worth halving.
            var panel = new RunningIntegral(count, precision) { Gross = Gross + gross };
            if (top > -2 * LogStep)
                panel.Add(top - LogStep, top, InLogarithm, null);
            else
                panel.Take(Gauss(top - LogStep, top, InLogarithm));
            // A function of position is infinite once the point rounds to the corner.
            if (!double.IsFinite(panel.Gross))
                break;
            gross = panel.Gross - Gross;
            for (var i = 0; i < count; i++)
                series[i].Add(panel.Net[i], precision * (Gross + gross));
        }
        for (var i = 0; i < count; i++)
            Net[i] += series[i].Limit;
        var settled = series.Sum(sum => double.IsFinite(sum.Limit) ? Math.Abs(sum.Limit) : 0);
        Gross += series.All(sum => double.IsFinite(sum.Limit)) ? Math.Max(gross, settled) : settled;

        void InLogarithm(double log, Span<double> into)
        {
            var s = length * Math.Exp(log);
            f(s, into);
            foreach (ref var value in into)
                value *= s;
        }
    }

    private void Take((double[] Net, double Gross) panel)
    {
        panel.Net.CopyTo(Net, 0);
        Gross += panel.Gross;
    }

    private (double[] Net, double Gross) Gauss(double from, double to, Integrand f)
    {
        var (net, gross, half) = (new double[count], 0.0, (to - from) / 2);
        for (var j = 0; j < Rule.Order; j++)
        {
            f(from + half * (1 + Rule.Nodes[j]), values);
            for (var i = 0; i < count; i++)
            {
                net[i] += half * Rule.Weights[j] * values[i];
                gross += half * Rule.Weights[j] * Math.Abs(values[i]);
            }
        }
        return (net, gross);
    }

    /// <summary>A series whose terms tend to a constant ratio, summed by Aitken's extrapolation.</summary>
    private sealed class GeometricSeries
    {
        private double sum;
        private double last = double.NaN;
        private double ratio = double.NaN;
        private double estimate = double.NaN;
        private double best = double.NaN;
        private double leastChange = double.PositiveInfinity;
        private int calm;

        /// <summary>True once two terms running have changed nothing, or once the terms plainly don't fall.</summary>
        public bool IsSettled => calm >= 2;

        /// <summary>The steadiest extrapolation; infinite if the terms don't fall.</summary>
        public double Limit { get; private set; } = double.NaN;

        public void Add(double term, double allowed)
        {
            if (IsSettled)
                return;
            var (next, isLost) = (term / last, Math.Abs(term) <= allowed);
            var diverges = !isLost && next > Divergent;
            sum += term;
            var limit = next is > 0 and <= Divergent && !isLost ? sum + term * next / (1 - next) : sum;
            var change = Math.Abs(limit - estimate);
            if (!diverges && (change < leastChange || double.IsNaN(best)))
                (best, leastChange) = (limit, double.IsNaN(change) ? leastChange : change);
            calm = (diverges ? Math.Abs(next / ratio - 1) < 1 - Divergent : change <= allowed) ? calm + 1 : 0;
            (Limit, last, ratio, estimate) = (diverges ? term * double.PositiveInfinity : best, term, next, limit);
        }
    }
}
