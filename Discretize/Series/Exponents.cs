namespace HybridBem;

/// <summary>The first exponents of any wedge, whether or not it has a series.</summary>
internal static class Exponents
{
    /// <summary>An exponent from here up counts as 1 or more: the corner is then no more singular than rounding makes it.</summary>
    public const double One = 1 - 1e-9;

    /// <summary>In rising order; none in a cusp. Of complex ones it gives the real parts.</summary>
    public static double[] Of(Traits traits, int count)
    {
        if (traits.Fan.TotalAngle <= Cusps.Angle)
            return [];
        if (traits.Cone is null && traits.Fan.Spirals)
            return
            [
                0,
                .. traits
                    .Spectrum.Spiral.Roots.SelectMany(root => Enumerable.Repeat(root.Real, root.Imaginary == 0 ? 1 : 2))
                    .Take(count - 1),
            ];
        var (modes, exponents) = (traits.Cone?.Modes(count, 0) ?? traits.Spectrum.Modes(count), new double[count]);
        for (var l = 0; l < count; l++)
            exponents[l] = modes[l].Exponent;
        return exponents;
    }

    /// <summary>The first exponent above 0; 1 in a cusp. Below 1, the gradient can be infinite at the corner.</summary>
    public static double Leading(Traits traits)
    {
        foreach (var exponent in Of(traits, traits.Fan.HasContacts ? traits.Fan.Count + 1 : 2))
            if (exponent > 0)
                return exponent;
        return 1;
    }

    /// <summary>The first exponent that isn't whole; infinite if the first few are, since the rest then are too.</summary>
    public static double FirstFractional(Traits traits)
    {
        foreach (var exponent in Of(traits, 2 * traits.Fan.Count + 2))
            if (Math.Abs(exponent - Math.Round(exponent)) > 1e-12 * exponent)
                return exponent;
        return double.PositiveInfinity;
    }
}
