namespace HybridBem;

/// <summary>
/// The distance between two solutions of different order on the same elements. It is about the lower one's error, so it
/// overstates the higher one's, usually by ten times or more.
/// </summary>
internal static class Gaps
{
    /// <summary>On a mesh that resolves u, a gap in the totals is often rounding, of which the higher order has no less.</summary>
    private const double NoiseMargin = 2;

    /// <summary>Adds the gaps in all that the problem's promise covers, for one load.</summary>
    public static Evidence WithGaps(this Evidence evidence, Report coarse, Report fine)
    {
        var (range, margin) = (Scales.Range(fine.Solution), fine.Solution.Mesh.Scale.IsForTotals ? 1 : NoiseMargin);
        evidence = evidence.Or(
            2e-16 * (1 + Math.Abs(fine.Solution.Mesh.Scale.Surveys[fine.Solution.Load].Level) / range),
            "u"
        );
        if (!fine.Solution.Mesh.Scale.IsForTotals)
            evidence = evidence.WithElements(coarse.Solution, fine.Solution, range);
        if (fine.Solution.Geometry.Problem.Promise == Promise.Field)
            evidence = evidence
                .WithPatches(coarse.Solution, fine.Solution, range)
                .WithFigures(
                    Corners.Intensities(coarse.Solution).AsSpan(),
                    Corners.Intensities(fine.Solution).AsSpan()
                );
        foreach (var (name, potential) in fine.Floating)
            evidence = evidence.Or(Math.Abs(potential - coarse.Floating[name]) / range, "a floating conductor's u");
        foreach (var patch in fine.Solution.Mesh.Patches)
            evidence = evidence.Or(
                patch.Misfits[fine.Solution.Load] * patch.Traits.Conductance / range,
                Evidence.OfData,
                patch.Center
            );
        return evidence
            .WithProbes(coarse, fine, range)
            .WithFigures(coarse.Findings.Figures.AsSpan(), fine.Findings.Figures.AsSpan())
            .Or(margin * TotalErrors.OfFluxes(coarse, fine, range), "a flux")
            .Or(margin * TotalErrors.OfIntegrals(coarse, fine, range), "an integral")
            .Or(margin * TotalErrors.OfMatrix(coarse, fine), "the terminals' matrix");
    }

    /// <summary>Adds the gaps between two lists of the same figures.</summary>
    public static Evidence WithFigures(this Evidence evidence, ReadOnlySpan<Figure> coarse, ReadOnlySpan<Figure> fine)
    {
        for (var i = 0; i < Math.Min(coarse.Length, fine.Length); i++)
            if (Math.Abs(fine[i].Value - coarse[i].Value) is > 0 and < double.PositiveInfinity and var gap)
                evidence = evidence.Or(gap / Math.Abs(fine[i].Scale), fine[i].Subject);
        return evidence;
    }

    private static Evidence WithElements(this Evidence evidence, Solution coarse, Solution fine, double range)
    {
        Span<double> u = stackalloc double[2 * Basis.MaxOrder];
        Span<double> q = stackalloc double[2 * Basis.MaxOrder];
        var next = 0;
        foreach (var element in fine.Mesh.Elements)
        {
            if (element.Side is null)
                continue;
            while (coarse.Mesh.Elements[next].Side is null)
                next++;
            var (p, depth, squares) = (element.Basis.Order, Expansion.Depth(fine.Traces, element, range), 0.0);
            Expansion.Of(fine.Traces, element, depth, u[..p], q[..p]);
            Expansion.Of(coarse.Traces, coarse.Mesh.Elements[next++], depth, u.Slice(p, p), q.Slice(p, p));
            for (var k = 0; k < p; k++)
                squares += Square((u[k] - u[p + k]) / range) + Square((q[k] - q[p + k]) / (2 * range));
            evidence = evidence.Or(Math.Sqrt(squares) * Scales.Nearness(fine.Mesh, element), "u", element.Middle.High);
        }
        return evidence;

        static double Square(double x) => x * x;
    }

    private static Evidence WithPatches(this Evidence evidence, Solution coarse, Solution fine, double range)
    {
        for (var p = 0; p < fine.Locals.Length; p++)
        {
            var (low, high, patch) = (coarse.Locals[p], fine.Locals[p], fine.Locals[p].Patch);
            var (sum, largest) = (patch.TakesLevel ? 0 : Math.Abs(high.Level - low.Level), 0.0);
            var (rough, shares) = (low.Shares, high.Shares);
            for (int l = 0, listed = Corners.Listed(fine, patch); l < patch.Terms; l++)
            {
                var level = l == 0 && patch.TakesLevel ? high.Level - low.Level : 0;
                var gap = Math.Abs(shares[l] - (l < rough.Length ? rough[l] : 0) + level);
                sum += gap;
                if (l < listed)
                    largest = Math.Max(
                        largest,
                        (gap + patch.Doubts[fine.Load][l])
                            * Corners.Growth(fine.Geometry, patch, patch.Modes[l].Exponent)
                    );
            }
            evidence = evidence.Or(Math.Max(sum, largest) / range, "the series", patch.Center);
        }
        return evidence;
    }

    private static Evidence WithProbes(this Evidence evidence, Report coarse, Report fine, double range)
    {
        var geometry = fine.Solution.Geometry;
        for (var i = 0; i < fine.Probes.Length; i++)
        {
            var (low, high) = (coarse.Probes[i], fine.Probes[i]);
            evidence = evidence.Or(Math.Abs(high.Value - low.Value) / range, "u", high.At);
            if (low.Gradient is not { } rough || high.Gradient is not { } gradient)
                continue;
            var (gap, size) = ((gradient - rough).Length / 10, Math.Max(gradient.Length, range / geometry.Size));
            var allowed =
                gap / size > geometry.Problem.Tolerance
                    ? Math.Max(size, range / Grain(fine.Solution.Mesh, high.At))
                    : size;
            evidence = evidence.Or(gap / allowed, "the gradient", high.At).OrGradient(gap / size);
        }
        return evidence;
    }

    /// <summary>The length that the mesh resolves at a point: the distance to a patch's corner, or across the nearest element.</summary>
    private static double Grain(Mesh mesh, Point point)
    {
        if (mesh.Geometry.CornerAt(point, mesh.Geometry.NearestVertex(point)) is { } corner)
            return CornerPlan.Ratio * mesh.Geometry.Vertices[corner].Clearance;
        var grain = double.PositiveInfinity;
        foreach (var element in mesh.Elements)
            grain = Math.Min(grain, Math.Max((new Place(point) - element.Middle).Length, element.HalfLength));
        foreach (var patch in mesh.Patches)
            grain = Math.Min(grain, (point - patch.Center).Length);
        return grain;
    }
}
