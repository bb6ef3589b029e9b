namespace HybridBem;

/// <summary>The exponents and singular coefficients at the corners.</summary>
public static class Corners
{
    /// <summary>Terms are listed while their errors grow by no more than this from the arc out to where they are promised.</summary>
    private const double MaxGrowth = 100;

    /// <summary>A corner with no coefficients lists this many exponents.</summary>
    private const int FewExponents = 4;

    /// <summary>An entry for each wedge at a corner, in the order of the geometry's wedges.</summary>
    public static ImmutableArray<Corner> Of(Solution solution)
    {
        var (geometry, corners, noise) = (solution.Geometry, new List<Corner>(), Scales.Noise(solution));
        for (int w = 0, p = 0; w < geometry.Wedges.Length; w++)
        {
            var local = p < solution.Locals.Length && solution.Locals[p].Patch.Wedge == w ? solution.Locals[p++] : null;
            if (geometry.Vertices[geometry.Wedges[w].Vertex].IsCorner)
                corners.Add(At(solution, Traits.Of(geometry, geometry.Wedges[w]), local, noise));
        }
        return [.. corners];
    }

    /// <summary>
    /// Each patch's intensity, or 0. Its scale is the largest of them, or the intensity that would span the range of u
    /// across the drawing if that is more, since all may vanish.
    /// </summary>
    internal static ImmutableArray<Figure> Intensities(Solution solution)
    {
        var (intensities, range) = (
            Array.ConvertAll(solution.Locals, local => Intensity(solution, local)),
            Scales.Range(solution)
        );
        var (figures, largest) = (new Figure[intensities.Length], 0.0);
        foreach (var intensity in intensities)
            largest = Math.Max(largest, Math.Abs(intensity ?? 0));
        for (var p = 0; p < figures.Length; p++)
        {
            var patch = solution.Locals[p].Patch;
            var exponent = intensities[p] is null ? 0 : Exponents.Leading(patch.Traits);
            figures[p] = new(
                "an intensity",
                intensities[p] ?? 0,
                Math.Max(largest, range / Math.Pow(solution.Geometry.Size, exponent))
            );
        }
        return [.. figures];
    }

    /// <summary>How much larger a term is at a quarter of the corner's clearance, where it is promised, than on the arc.</summary>
    internal static double Growth(Geometry geometry, SingularPatch patch, double exponent) =>
        Math.Pow(geometry.Vertices[geometry.Wedges[patch.Wedge].Vertex].Clearance / (4 * patch.Radius), exponent);

    /// <summary>The number of a patch's terms that are reported: those that the patch's size and the data pin down.</summary>
    internal static int Listed(Solution solution, SingularPatch patch)
    {
        if (solution.Mesh.IsLowOrder)
            return patch.Terms;
        if (patch.Functions is not null || Growth(solution.Geometry, patch, 1) > MaxGrowth)
            return 0;
        for (var l = 0; l < patch.Terms; l++)
        {
            var growth = Growth(solution.Geometry, patch, patch.Modes[l].Exponent);
            if (
                growth > MaxGrowth
                || growth * patch.Doubts[solution.Load][l] > 2 * solution.Mesh.Scale.Allowed(solution.Load)
            )
                return l;
        }
        return patch.Terms;
    }

    /// <summary>The gradient at the corner itself, as one sector has it; null if it is infinite.</summary>
    /// <param name="local">The solution in the patch.</param>
    /// <param name="noise">Terms smaller than this on the arc count as absent.</param>
    /// <param name="sector">The sector.</param>
    internal static Point? GradientAt(LocalSolution local, double noise, int sector = 0)
    {
        if (local.Linear(sector) is not { } linear)
            return null;
        var patch = local.Patch;
        for (var l = 0; l < patch.Terms && patch.Modes[l].Exponent < 1 + Particular.Window; l++)
        {
            var ((mu, c), a, d) = (patch.Modes[l], local.Coefficients[l], local.Resonance(l));

            // a Z^μ + d (Z - Z^μ) / (1 - μ) is a Z, plus this much of the divided difference.
            var excess = d - a * (1 - mu);
            if (mu == 0)
                continue;
            if (Math.Abs(excess) <= noise && mu > 1 - Particular.Window)
                linear += a * c[sector];
            else if (mu > 1 + 1e-12)
                linear += d / (1 - mu) * c[sector];
            else if (Math.Abs(excess) > noise)
                return null;
        }
        var frame = patch.Traits.Frames[sector];
        return frame.Gradient(linear) / (frame.Peak * patch.Radius);
    }

    private static Corner At(Solution solution, Traits traits, LocalSolution? local, double noise)
    {
        var isClockwise = (traits.Fan.First, traits.Fan.Last) is (Ray.Value, Ray.Flux);
        var coefficients = local is null ? null : Coefficients(solution, local);
        var exponents = coefficients is null
            ? Exponents.Of(traits, FewExponents)
            : Array.ConvertAll(local!.Patch.Modes[..coefficients.Length], mode => mode.Exponent);

        // A tiny patch is too small to show whether its leading term is there.
        var isSingular = local is { Patch.IsApproximate: false }
            ? GradientAt(local, noise) is null
            : (local is not null && local.Linear(0) is null) || Array.Exists(exponents, mu => mu is > 0 and < 1 - 1e-6);
        var angle = 0.0;
        foreach (var sector in traits.Wedge.Sectors)
            angle += sector.Angle;
        return new(
            traits.Center,
            angle,
            traits.Tangents[isClockwise ? ^1 : 0].Angle,
            isClockwise,
            [.. exponents],
            coefficients is null ? null : [.. coefficients],
            isSingular
        )
        {
            Intensity = local is null ? null : Intensity(solution, local),
        };
    }

    private static double[]? Coefficients(Solution solution, LocalSolution local)
    {
        var (patch, count) = (local.Patch, Listed(solution, local.Patch));
        if (count == 0 || (count == 1 && patch.Terms > 1 && patch.Modes[0].Exponent == 0))
            return null;

        var coefficients = new double[count];
        for (var l = 0; l < count; l++)
            coefficients[l] = Coefficient(local, l);
        return coefficients;
    }

    /// <summary>The coefficient of the first term with an exponent above 0, if that is below 1.</summary>
    private static double? Intensity(Solution solution, LocalSolution local)
    {
        var (patch, l) = (local.Patch, 0);
        if (!solution.Mesh.IsLowOrder && solution.Mesh.Corners[patch.Traits.Wedge.Vertex].IsRough)
            return null;
        while (l < patch.Terms && patch.Modes[l].Exponent == 0)
            l++;
        return l < patch.Terms && patch.Modes[l].Exponent < Exponents.One && patch.Traits is { Cone: null, Aspect: 1 }
            ? Coefficient(local, l)
            : null;
    }

    /// <summary>The coefficient of r^μ f, in the user's units.</summary>
    private static double Coefficient(LocalSolution local, int l)
    {
        var (patch, mu) = (local.Patch, local.Patch.Modes[l].Exponent);
        var a = local.Coefficients[l] + (mu == 0 ? local.Level : 0) - HandedBack(1, local.Resonance(l));
        foreach (var (m, term, _, d) in local.Particular.Resonances)
            a -= term == l && m > 1 ? HandedBack(m, d) : 0;
        return a / Math.Pow(patch.Radius, mu) is var unscaled && double.IsFinite(unscaled) ? unscaled : 0;

        // A resonance hands its Z^μ back to the series; a near one only changes from powers of r/R to powers of r.
        double HandedBack(int m, double d) =>
            Math.Abs(m - mu) >= Particular.Resonant
                ? d / (m - mu)
                : d * new Polar(0, Math.Log(patch.Radius), 0).DividedPower(0, mu - m).Real;
    }
}
