namespace HybridBem;

/// <summary>Gathers, load by load, where the coarser solution's error is made, and what the finer one still leaves out.</summary>
internal sealed class Marking(Mesh coarse, Mesh fine)
{
    /// <summary>The slope of P_p at an element's end is p²/2, and the gradient is promised to one digit fewer.</summary>
    private const double SlopeAllowance = 10;

    /// <summary>An adjoint's error can be larger than u's own, and the terms after the first add to both.</summary>
    private const double EnergyMargin = 3;

    /// <summary>Both orders drop the same small dragged powers, up to this share of the data's accuracy, which is a quarter of the target.</summary>
    private const double DroppedShare = 4 * LocalProblem.Margin;

    private readonly int enrichment = fine.Elements[0].Side is null
        ? fine.Patches[0].Terms - coarse.Patches[0].Terms
        : fine.Elements[0].Basis.Order - coarse.Elements[0].Basis.Order;

    private readonly Tail[] tails = new Tail[fine.Elements.Length];
    private readonly (double Series, double Defect)[] patches = new (double, double)[fine.Patches.Length];
    private readonly Point[] junctions = Weighting.Junctions(fine.Geometry);

    /// <summary>Takes in one load of the finer solution, and adds what its tails show to the evidence.</summary>
    public Evidence Add(Solution solution, Evidence evidence)
    {
        var range = Scales.Range(solution);
        var (readings, weighting, energy) = (
            Tails.Of(solution.Traces, range, enrichment),
            new Weighting(solution, range, junctions),
            0.0
        );
        for (var e = 0; e < readings.Length; e++)
        {
            var (element, (tail, left, slenderness)) = (fine.Elements[e], readings[e]);
            var (p, at, nearness) = (element.Basis.Order, element.Middle.High, Scales.Nearness(fine, element));
            if (weighting.IsForField)
            {
                tail = tail with { Size = tail.Size * nearness };
                evidence = evidence.Or(2 * left * nearness, "u", at);
                // Slow decay is rounding, or a point where no gradient is promised.
                if (tail.Decay > 2)
                    evidence = evidence.OrGradient(left * nearness * p * p * Fineness(element) / SlopeAllowance);
            }
            else
            {
                var weight = weighting.Energy(element.Face, at) * slenderness;
                energy += weight * left * left;
                var reach = weighting.Reach(element, p);
                evidence = evidence.Or(left * Math.Max(left, reach), "u", at);
                // The two orders' totals can agree by chance, so what leaks into the finer ones is counted too.
                evidence = evidence.Or(left * Math.Max(1, weight) * Planning.Leak, "the totals", at);
                if (tail.Decay > 2 && !fine.Geometry.Problem.Probes.IsEmpty)
                    evidence = evidence.OrGradient(left * reach * p * p / SlopeAllowance);
                tail = tail with
                {
                    Size = tail.Size * weighting.Share(weight, weighting.Reach(element, p - enrichment)),
                };
            }
            if (tail.Size > tails[e].Size && (element.Patch is null || !tail.IsNoise))
                tails[e] = tail;
        }

        for (var p = 0; p < patches.Length; p++)
        {
            var (local, omitted) = (solution.Locals[p], 0.0);
            foreach (var coefficient in local.Shares.AsSpan(coarse.Patches[p].Terms))
                omitted = Math.Max(omitted, Math.Abs(coefficient) / range);
            var (left, defect, patch) = (NextTerm(local, range) / range, local.Defect / range, local.Patch);
            if (!weighting.IsForField)
            {
                var weight =
                    patch.Modes[^1].Exponent
                    * weighting.Energy(fine.Elements[patch.Arc[0]].Face, fine.Elements[patch.Arc[0]].Middle.High);
                energy += weight * left * left;
                omitted *= weighting.Share(weight, weighting.Reach(coarse.Patches[p]));
                left *= Math.Max(left, weighting.Reach(patch));
            }
            var dropped = patch.Functions is null ? 0 : DroppedShare * fine.Scale.Accuracy;
            evidence = evidence.Or(Math.Max(left, Math.Max(defect, dropped)), "u", patch.Center);
            patches[p] = (Math.Max(patches[p].Series, omitted), Math.Max(patches[p].Defect, defect));
        }
        return evidence.Or(EnergyMargin * energy, "the totals");
    }

    /// <summary>One indicator for each element of each course, and for each patch.</summary>
    public ImmutableArray<Indicator> Indicators()
    {
        var indicators = ImmutableArray.CreateBuilder<Indicator>();
        for (var e = 0; e < tails.Length; e++)
        {
            // Two elements on one stretch are refined together, by the worse.
            var other = fine.Twins[e] >= 0 || fine.Elements[e].Side is not null ? fine.Twins[e] : fine.Mates[e];
            if (
                fine.CourseOf(e) is not { } side
                || (other >= 0 && (tails[other].Size, other).CompareTo((tails[e].Size, e)) > 0)
            )
                continue;
            indicators.Add(
                new(fine.Elements[e].Middle.High, tails[e].Size, fine.Corners)
                {
                    Course = side.Edge,
                    Stretch = fine.Elements[e].Stretch,
                    Tail = side.Reversed ? tails[e] with { Halvings = -tails[e].Halvings } : tails[e],
                }
            );
        }
        foreach (var (p, patch) in coarse.Patches.Index())
        {
            var (series, defect) = patches[p];
            foreach (var e in fine.Patches[p].Arc)
                series = Math.Max(series, tails[e].Size);
            indicators.Add(
                new(patch.Center, Math.Max(series, defect), fine.Corners)
                {
                    Patch = patch,
                    Series = series,
                    Defect = defect,
                }
            );
        }
        return indicators.DrainToImmutable();
    }

    /// <summary>How much shorter an element is than its edge, where a curve's own turns make it so. Slopes grow by as much.</summary>
    private double Fineness(Element element) =>
        element.Side is { } side && fine.Geometry.Edges[side.Edge].Curve is { IsGeneral: true, Length: var length }
            ? Math.Clamp(length / (2 * element.HalfLength), 1, SlopeAllowance)
            : 1;

    /// <summary>The first term that a series leaves out, as the last few foretell it.</summary>
    private static double NextTerm(LocalSolution local, double range)
    {
        var (patch, shares, tail) = (local.Patch, local.Shares, 0.0);
        var next = patch.Modes[^1].Exponent + Math.PI / patch.Fan.TotalAngle;
        for (var l = Math.Max(0, patch.Terms - 2 - patch.Fan.Count); l < patch.Terms; l++)
            if (patch.Modes[l].Exponent > 0 && Math.Abs(shares[l]) > 4e-15 * range)
                tail = Math.Max(tail, Math.Abs(shares[l]) * Math.Pow(patch.Fall, next - patch.Modes[l].Exponent));
        return tail;
    }
}
