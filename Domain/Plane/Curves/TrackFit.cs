namespace HybridBem;

/// <summary>A stretch of a curve as one series in its arc length.</summary>
/// <param name="From">The curve's own parameter where it starts.</param>
/// <param name="To">The same where it ends.</param>
/// <param name="Start">Its first point.</param>
/// <param name="Length">Its arc length.</param>
/// <param name="Offset">The vector from its first point, with the arc length mapped to [-1, 1].</param>
internal sealed record TrackPanel(double From, double To, Point Start, double Length, PlaneSeries Offset);

/// <summary>Why a curve has no track, and where.</summary>
/// <param name="Cause">What it does there, to follow the curve's name in a message.</param>
/// <param name="T">Its parameter there.</param>
internal sealed record Flaw(string Cause, double T);

/// <summary>Fits a curve, given by any parameter, with series in its arc length. It halves panels until each is resolved.</summary>
internal static class TrackFit
{
    /// <summary>A smooth turn takes about eight panels, and a kink about a hundred.</summary>
    private const int MostPanels = 20_000;

    /// <summary>Coefficients are noise up to this many roundings of a point: a formula has several operations.</summary>
    private const double Roundings = 4;

    /// <summary>A formula that cancels is noisier than that. Up to this many times, a tail that halving leaves is accepted.</summary>
    private const double MostCancellation = 1000;

    /// <summary>Halving a smooth panel shrinks its tail by far more than this.</summary>
    private const double Stalled = 0.7;

    private const int Count = PlaneSeries.Degree + 1;

    /// <summary>The panels of the curve origin + offset(t), in order; none if it stands still; null with a flaw.</summary>
    public static TrackPanel[]? Panels(Func<double, Point> offset, double from, double to, Point origin, out Flaw? flaw)
    {
        var (panels, pending) = (new List<TrackPanel>(), new Stack<Interval>([new(from, to, double.PositiveInfinity)]));
        var (values, magnitude) = (new Point[Count], 0.0);
        for (var tried = 0; pending.TryPop(out var interval); tried++)
        {
            var (a, b, parentTail) = interval;
            if ((flaw = Sample(offset, a, b, values)) is not null)
                return null;
            if (tried == 0)
                magnitude = Magnitude(values);
            var noise = Roundings * Rounding.Ulp * magnitude;
            var (panel, tail) = Fit(offset, a, b, values, noise);
            var isNoisy = tail <= MostCancellation * noise && tail > Stalled * parentTail;
            if (tail <= noise || isNoisy)
            {
                if (panel is not null)
                    panels.Add(panel with { Start = origin + panel.Start });
                continue;
            }
            var middle = (a + b) / 2;
            if (Math.Abs(b - a) <= Rounding.Ulp * Math.Max(Math.Abs(middle), Rounding.Ulp * Math.Abs(to - from)))
                flaw = new("jumps, or runs infinitely fast,", middle);
            else if (tried > 2 * MostPanels)
                flaw = new(
                    FormattableString.Invariant(
                        $"runs away, or winds too much to follow within the limit of {MostPanels} series,"
                    ),
                    middle
                );
            if (flaw is not null)
                return null;
            pending.Push(new(middle, b, tail));
            pending.Push(new(a, middle, tail));
        }
        flaw = null;
        return [.. panels];
    }

    private static Flaw? Sample(Func<double, Point> offset, double a, double b, Point[] values)
    {
        for (var j = 0; j < Count; j++)
            if (!ShapeChecks.IsInRange(values[j] = offset(Parameter(a, b, PlaneSeries.Node(j)))))
                return new("is not finite", Parameter(a, b, PlaneSeries.Node(j)));
        return null;
    }

    private static double Parameter(double a, double b, double x) =>
        x < 0 ? a + (b - a) * (1 + x) / 2 : b - (b - a) * (1 - x) / 2;

    private static double Magnitude(Point[] values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, value.Length);
        return largest;
    }

    /// <summary>A panel and its error. It is null where the curve doesn't move, or where the error is past any noise.</summary>
    private static (TrackPanel? Panel, double Tail) Fit(
        Func<double, Point> offset,
        double a,
        double b,
        Point[] values,
        double noise
    )
    {
        var (start, byParameter) = (values[0], PlaneSeries.Through(values));
        if (byParameter.Tail > MostCancellation * noise)
            return (null, byParameter.Tail);
        var velocity = byParameter.Chopped(noise / Roundings).Derivative();
        for (var j = 0; j < Count; j++)
            values[j] = new(velocity.At(PlaneSeries.Node(j)).Length, 0);
        var speed = PlaneSeries.Through(values);
        var travelled = speed.Integral();
        var (before, length) = (travelled.At(-1).X, travelled.At(1).X - travelled.At(-1).X);
        if (length <= Count * noise)
            return (null, 0);

        for (var j = 0; j < Count; j++)
        {
            var x = PlaneSeries.Node(j);
            if (j is > 0 and < Count - 1)
                x = Inverse(travelled, speed, before + length * (1 + x) / 2, x);
            values[j] = offset(Parameter(a, b, x)) - start;
        }
        var byLength = PlaneSeries.Through(values);
        var tail = Math.Max(Math.Max(byParameter.Tail, byLength.Tail), speed.Tail / Count);
        var chopped = byLength.Chopped(Math.Max(noise / Roundings / Roundings, 2 * byLength.Tail));
        return (new(a, b, start, length, chopped), double.IsNaN(tail) ? double.PositiveInfinity : tail);
    }

    /// <summary>Where a rising series reaches a goal, by Newton's method within a bracket.</summary>
    private static double Inverse(PlaneSeries series, PlaneSeries slope, double goal, double x)
    {
        const int MostSteps = 50;
        const double LastStep = 1e-9;
        var (low, high) = (-1.0, 1.0);
        for (var count = 0; count < MostSteps; count++)
        {
            var miss = series.At(x).X - goal;
            (low, high) = miss < 0 ? (x, high) : (low, x);
            var step = -miss / slope.At(x).X;
            if (Math.Abs(step) <= LastStep)
                return x + step;
            x = x + step > low && x + step < high ? x + step : (low + high) / 2;
        }
        return x;
    }

    private sealed record Interval(double From, double To, double ParentTail);
}
