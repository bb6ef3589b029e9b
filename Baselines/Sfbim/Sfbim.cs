using LanguageExt;

namespace HybridBem;

/// <summary>
/// The stand-alone singular function boundary integral method of Georgiou, Olson and Smyrlis: one corner's series over
/// the whole region, with Lagrange multipliers for the given values. It converges exponentially where the series does,
/// as on the Motz problem, and not where another singularity is in its reach.
/// </summary>
public static class Sfbim
{
    /// <summary>
    /// The multipliers to try on a side, in proportion to its share of the terms. Too few leave the values loose, and
    /// too many lock the series.
    /// </summary>
    private static readonly double[] Densities = [0, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1, 1.2];

    /// <summary>
    /// Fits the first <paramref name="terms"/> terms of the series about <paramref name="corner"/>; see
    /// <see cref="SfbimSolution.Residual"/> for how well. It needs one region without holes or a source, value and flux
    /// sides, and at the corner two straight sides whose data are 0; anything else fails with
    /// <see cref="FaultKind.Unsupported"/>.
    /// </summary>
    public static Fin<SfbimSolution> Solve(Problem problem, Point corner, int terms)
    {
        var checkedGeometry = Geometry.Of(problem);
        ImmutableArray<Fault> faults = [.. checkedGeometry.Match(_ => [], Fault.In), .. CheckTerms(terms)];
        if (!faults.IsEmpty)
            return Fault.All(faults);
        return from geometry in checkedGeometry
            from outline in SfbimOutline.Of(geometry, corner, terms)
            from solution in BestFit(outline)
            select solution;
    }

    private static IEnumerable<Fault> CheckTerms(int terms)
    {
        if (terms < 1 || terms > Limits.Terms)
            yield return new(
                terms < 1 ? FaultKind.InvalidValue : FaultKind.Limit,
                FormattableString.Invariant($"The series has {terms} terms; give 1 to {Limits.Terms}.")
            );
    }

    private static Fin<SfbimSolution> BestFit(SfbimOutline outline)
    {
        var (series, system) = (outline.Series, new SfbimSystem(outline));
        var extent = outline.Sides.Where(side => !side.Prolongs(series)).Sum(side => side.Extent);
        int[] Multipliers(double density) =>
            [
                .. outline.Sides.Select(side =>
                    side.HoldsValue && !side.Prolongs(series)
                        ? 1 + (int)(density * series.Terms * side.Extent / extent)
                        : 0
                ),
            ];
        var fits =
            from counts in Densities.Select(Multipliers).DistinctBy(counts => counts.Sum())
            where counts.Sum() <= series.Terms
            let scaled = system.Solve(counts)
            let residual = system.Residual(scaled)
            where double.IsFinite(residual)
            let exponents = ImmutableArray.CreateRange(Enumerable.Range(0, series.Terms).Select(series.Exponent))
            select new SfbimSolution(
                outline.Corner,
                exponents,
                [.. scaled.Zip(exponents, (a, mu) => a / Math.Pow(series.Reach, mu))],
                counts.Sum(),
                residual
            );
        if (fits.MinBy(fit => fit.Residual) is { } best)
            return best;
        return new Fault(
            FaultKind.Singular,
            $"The series about {outline.Corner} can't be fitted to the far sides; give more terms than there are value sides, or solve this problem by boundary elements.",
            outline.Corner
        );
    }
}
