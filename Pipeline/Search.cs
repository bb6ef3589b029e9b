using LanguageExt;

namespace HybridBem;

/// <summary>
/// The state of a search for a root of a costly function. It interpolates the inverse through the best trials, and
/// bisects where that is slow. Widths, charges and impedances mostly follow powers of one another, so a parameter or a
/// value that keeps its sign is taken by its logarithm.
/// </summary>
/// <param name="Low">The range's lower end.</param>
/// <param name="High">Its upper end.</param>
/// <param name="Target">The value wanted.</param>
/// <param name="Tolerance">The relative miss allowed.</param>
/// <param name="Trials">All that was tried, in the order of trying.</param>
internal sealed record Search(
    double Low,
    double High,
    double Target,
    double Tolerance,
    ImmutableArray<Search.Trial> Trials
)
{
    /// <summary>Ends on one side of the target may hide a hump. The range is then scanned in this many steps.</summary>
    private const int ScanSteps = 8;

    /// <summary>Trials that may go to climbing such a hump. Parabolas find a smooth top to ten digits in fewer.</summary>
    private const int MostClimbs = 12;

    /// <summary>More points than this raise the order of convergence by under 2%.</summary>
    private const int MostInterpolated = 5;

    /// <summary>A solver's results may step by this many tolerances as its mesh changes. A larger step is the function's own.</summary>
    private const double Roughness = 10;

    /// <summary>No tolerance holds below this, for rounding.</summary>
    private const double Finest = 1e-15;

    private bool IsLogarithmic => Math.Sign(Low) * Math.Sign(High) > 0;

    public static Fin<Search> Start(double from, double to, double target, double tolerance) =>
        !double.IsFinite(to - from) || from == to
            ? new Fault(FaultKind.InvalidValue, "The range to seek in needs two different, finite ends.")
        : !double.IsFinite(target) || !(tolerance is > 0 and < 1)
            ? new Fault(FaultKind.InvalidValue, "A search needs a finite target, and a tolerance above 0 and below 1.")
        : new Search(Math.Min(from, to), Math.Max(from, to), target, Math.Max(tolerance, Finest), []);

    public Search With(IEnumerable<Trial> trials) => this with { Trials = Trials.AddRange(trials) };

    /// <summary>The parameters to try now; none once the nearest trial is the answer; or why there is no answer.</summary>
    public Fin<ImmutableArray<double>> Next()
    {
        if (Trials.IsEmpty)
            return Try(Low, High);
        if (Trials.Min(Miss) <= Tolerance * (Target == 0 ? Trials.Take(2).Min(Miss) : Math.Abs(Target)))
            return Try();
        var sorted = Trials.Sort((a, b) => a.Parameter.CompareTo(b.Parameter));
        for (var k = 1; k < sorted.Length; k++)
            if (sorted[k - 1].Value < Target != sorted[k].Value < Target)
                return Narrowed(sorted[k - 1], sorted[k]);
        return Trials.Length == 2
            ? Try([.. Enumerable.Range(1, ScanSteps - 1).Select(step => Between(Low, High, (double)step / ScanSteps))])
            : Climbed(sorted);
    }

    private static Fin<ImmutableArray<double>> Try(params ImmutableArray<double> parameters) => parameters;

    private Fin<ImmutableArray<double>> Narrowed(Trial left, Trial right)
    {
        var (from, to) = (left.Parameter, right.Parameter);
        if (to - from <= 4 * Finest * Math.Max(IsLogarithmic ? 0 : High - Low, Math.Abs(to)) || IsStep(left, right))
            return Trials.Min(Miss) <= Roughness * Tolerance * Trials.Take(2).Max(end => Math.Abs(end.Value))
                ? Try()
                : new Fault(
                    FaultKind.InvalidValue,
                    $"The range holds no such value. With the parameter at {Digits.Short(to)}, the number jumps from {Digits.Short(left.Value)} to {Digits.Short(right.Value)}, past {Digits.Short(Target, 10)}."
                );
        Trial[] best = [.. Trials.OrderBy(Miss).DistinctBy(trial => trial.Value).Take(MostInterpolated)];
        var guesses = Enumerable
            .Range(2, best.Length - 1)
            .Reverse()
            .Select(count => Inverse(best[..count]))
            .Append(Inverse([left, right]));
        var middle = Between(from, to, 0.5);
        return Try(IsStalled ? middle : guesses.FirstOrDefault(guess => guess > from && guess < to, middle));
    }

    /// <summary>True when the last three trials together didn't come four times nearer.</summary>
    private bool IsStalled => Trials.Length > 4 && 4 * Trials.Min(Miss) > Trials.SkipLast(3).Min(Miss);

    /// <summary>True when a bracket is as narrow as the tolerance, and bisection has stopped helping.</summary>
    private bool IsStep(Trial left, Trial right) =>
        IsStalled
        && Place(right.Parameter) - Place(left.Parameter) <= Math.Min(Tolerance, 1e-6) * (Place(High) - Place(Low));

    /// <summary>The top of the parabola through the nearest trial and its neighbours, while that is worth trying.</summary>
    private Fin<ImmutableArray<double>> Climbed(ImmutableArray<Trial> sorted)
    {
        var k = Math.Clamp(sorted.IndexOf(sorted.MinBy(Miss)), 1, sorted.Length - 2);
        var (a, b, c) = (Place(sorted[k - 1].Parameter), Place(sorted[k].Parameter), Place(sorted[k + 1].Parameter));
        var (before, after) = (
            (Miss(sorted[k]) - Miss(sorted[k - 1])) / (b - a),
            (Miss(sorted[k + 1]) - Miss(sorted[k])) / (c - b)
        );
        var top = (a + b) / 2 - before * (c - a) / (2 * (after - before));
        var gain = Math.Abs((after - before) / (c - a)) * Math.Pow(c - a, 2);
        return
            after > before
            && top > a
            && top < c
            && top != b
            && gain > Trials.Min(Miss)
            && Trials.Length <= ScanSteps + MostClimbs
            ? Try(ParameterAt(top))
            : new Fault(
                FaultKind.InvalidValue,
                $"The target {Digits.Short(Target, 10)} isn't met in the range from {Digits.Short(Low, 10)} to {Digits.Short(High, 10)}. The values seen there run from {Digits.Short(Trials.Min(trial => trial.Value))} to {Digits.Short(Trials.Max(trial => trial.Value))}. Choose another range."
            );
    }

    /// <summary>
    /// The parameter at the target, by Thiele's continued fraction for the inverse function. Unlike a polynomial, it
    /// follows a law that has a pole or levels off.
    /// </summary>
    private double Inverse(Trial[] trials)
    {
        var isPower = Array.TrueForAll(trials, trial => trial.Value / Target is > 0 and < double.PositiveInfinity);
        var misses = Array.ConvertAll(trials, trial => isPower ? Math.Log(trial.Value / Target) : trial.Value - Target);
        var terms = Array.ConvertAll(trials, trial => Place(trial.Parameter));
        for (var k = 1; k < terms.Length; k++)
        for (var i = k; i < terms.Length; i++)
            terms[i] = (misses[i] - misses[k - 1]) / (terms[i] - terms[k - 1]);
        var fraction = terms[^1];
        for (var k = terms.Length - 2; k > 0; k--)
            fraction = terms[k] - misses[k] / fraction;
        var step = -misses[0] / fraction;
        return IsLogarithmic ? trials[0].Parameter * Math.Exp(Math.Sign(Low) * step) : trials[0].Parameter + step;
    }

    private double Miss(Trial trial) => Math.Abs(trial.Value - Target);

    private double Between(double from, double to, double share) =>
        ParameterAt(double.Lerp(Place(from), Place(to), share));

    /// <summary>The parameter on the scale that it is interpolated in, which rises with it.</summary>
    private double Place(double parameter) =>
        IsLogarithmic ? Math.Sign(Low) * Math.Log(Math.Abs(parameter)) : parameter;

    private double ParameterAt(double place) =>
        IsLogarithmic ? Math.Sign(Low) * Math.Exp(Math.Sign(Low) * place) : place;

    /// <summary>A parameter that was tried, and the number that it gave.</summary>
    public readonly record struct Trial(double Parameter, double Value);
}
