namespace HybridBem;

/// <summary>The errors of fluxes, integrals and matrix entries, each as a share of the largest of its kind.</summary>
internal static class TotalErrors
{
    /// <summary>Unnamed boundaries count towards the largest. All fluxes and sources must also balance, unless flux can escape.</summary>
    public static double OfFluxes(Report coarse, Report fine, double range)
    {
        if (fine.Flux.Count == 0)
            return 0;
        var (solution, geometry) = (fine.Solution, fine.Solution.Geometry);
        var (largest, net) = (0.0, 0.0);
        foreach (var flux in fine.Groups)
            (largest, net) = (
                double.IsFinite(flux.Total) ? Math.Max(largest, Math.Abs(flux.Total)) : largest,
                net + flux.Total
            );
        for (var f = 0; f < geometry.Faces.Length; f++)
            if (geometry.Loads[solution.Load].Sources[f] is var source && source != 0)
                net += source * geometry.VolumeOf(f);
        var isOpen = geometry.Faces.Any(face =>
            face.IsEndless || (face.IsUnbounded && geometry.Problem.IsAxisymmetric)
        );

        var gap = Math.Max(
            Gap([.. coarse.Flux.Values], [.. fine.Flux.Values]),
            double.IsFinite(net) && !isOpen ? Math.Abs(net) : 0
        );
        var (gross, natural) = (Scales.GrossFlux(solution), Scales.NaturalFlux(geometry, range));
        // Beside an infinite flux, the finite ones are measured against all that flows outside the patches.
        return Share(
            gap,
            double.IsFinite(net) ? largest : Math.Max(largest, gross),
            gross > 1e-12 * natural ? gross : natural
        );
    }

    public static double OfIntegrals(Report coarse, Report fine, double range)
    {
        if (fine.Integral.Count == 0)
            return 0;
        var (geometry, area) = (fine.Solution.Geometry, 0.0);
        for (var f = 0; f < geometry.Faces.Length; f++)
            area =
                geometry.Faces[f].IsUnbounded || geometry.Faces[f].IsEndless
                    ? area
                    : Math.Max(area, geometry.VolumeOf(f));
        double[] values = [.. fine.Integral.Values];
        return Share(Gap([.. coarse.Integral.Values], values), Largest(values), area * range);
    }

    public static double OfMatrix(Report coarse, Report fine) =>
        Share(
            Gap(coarse.Matrix.Entries, fine.Matrix.Entries),
            Largest(fine.Matrix.Entries),
            Scales.NaturalFlux(fine.Solution.Geometry, 1)
        );

    /// <summary>Where even the largest can't be told from zero, the gap is a share of the size that they all cancelled from.</summary>
    private static double Share(double gap, double largest, double gross) =>
        gap == 0 ? 0 : gap / (largest <= Math.Max(10 * gap, 1e-13 * gross) ? Math.Max(gross, largest) : largest);

    private static double Gap(ReadOnlySpan<double> coarse, ReadOnlySpan<double> fine)
    {
        var gap = 0.0;
        for (var i = 0; i < fine.Length; i++)
            gap = double.IsFinite(fine[i]) ? Math.Max(gap, Math.Abs(fine[i] - coarse[i])) : gap;
        return gap;
    }

    private static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = double.IsFinite(value) ? Math.Max(largest, Math.Abs(value)) : largest;
        return largest;
    }
}
