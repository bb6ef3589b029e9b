namespace HybridBem;

/// <summary>
/// Measures a series against the conditions on its true sides, near the rim, where what it leaves out is largest. It
/// shares nothing with the recurrence that built the series, so it also sees an error that every order of mesh has.
/// </summary>
internal sealed class SideCheck(SingularPatch patch)
{
    /// <summary>An error r^n in the flux makes one of 1/n times that in u, and a series leaves out only high powers.</summary>
    private const double FluxShare = 0.25;

    private const double Rounding = 8e-15;

    /// <summary>The shares of R at which it looks. There are two, so that no error can vanish at both.</summary>
    private static readonly double[] Shares = [1, 0.85];

    private SidePoint[]? points;
    private double[][]? terms;

    /// <summary>The largest error in a side's condition, in units of u.</summary>
    /// <param name="particular">The load's particular solution.</param>
    /// <param name="coefficients">Those of the scaled terms.</param>
    /// <param name="level">A constant that is added, and that a floating side holds.</param>
    public double Of(Particular particular, double[] coefficients, double level)
    {
        terms ??= Array.ConvertAll(patch.Functions!, term => Residuals(term.At, -1, 0));
        var residuals = Residuals(particular.At, particular.Load, level);
        var (largest, size) = (0.0, Math.Abs(level) + Math.Abs(particular.At(points![0].Polar).Value));
        for (var l = 0; l < terms.Length; l++)
        {
            size += Math.Abs(coefficients[l]);
            for (var i = 0; i < residuals.Length; i++)
                residuals[i] += coefficients[l] * terms[l][i];
        }
        foreach (var residual in residuals)
            largest = Math.Max(largest, Math.Abs(residual));
        // Only on the axis is a source left out.
        for (var s = 0; s < patch.Fan.Count && patch.Traits.Cone is not null && particular.Load >= 0; s++)
            largest +=
                Math.Abs(patch.Traits.SourceIn(s, particular.Load))
                / patch.Fan.Conductivities[s]
                * patch.Radius
                * patch.Radius;
        return Math.Max(0, largest - Rounding * size);
    }

    private double[] Residuals(Func<Polar, Jet> function, int load, double level)
    {
        var (traits, sides) = (patch.Traits, 2 * patch.Fan.Count);
        var at = points ??= Points(sides);
        var residuals = new double[at.Length];
        Span<double> values = stackalloc double[sides];
        Span<double> fluxes = stackalloc double[sides];
        for (var first = 0; first < at.Length; first += sides)
        {
            for (var f = 0; f < sides; f++)
            {
                var (jet, (offset, normal, _, _)) = (function(at[first + f].Polar), at[first + f]);
                var face = traits.Geometry.Faces[traits.Wedge.Sectors[f / 2].Face];
                var conormal = face.Anisotropy is { } tensor ? tensor * normal : normal;
                (values[f], fluxes[f]) = (
                    jet.Value,
                    face.Conductivity * traits.Frames[f / 2].Gradient(jet, offset).Dot(conormal)
                );
            }
            for (var f = 0; f < sides; f++)
            {
                var (own, condition) = (
                    SideCondition.Of(patch.Fan, f),
                    traits.ConditionOn((f + 1) / 2, Math.Max(load, 0))
                );
                var datum =
                    load >= 0 && Traits.HasData(condition) ? condition.Data.At(patch.Center + at[first + f].Offset) : 0;
                var given = condition switch
                {
                    RobinCondition robin => robin.H * (datum - level - values[f]),
                    ContactCondition contact => contact.Conductance * (values[own.Facing] - values[f]),
                    _ => datum,
                };
                residuals[first + f] =
                    own.Flux != 0
                        ? Reach * (own.Apply(f, values, fluxes) - own.Flux * given)
                        : own.Apply(f, values, fluxes) - (own.Facing == f ? datum : 0);
            }
        }
        return residuals;
    }

    /// <summary>The length that turns an error in the flux into one in u.</summary>
    private double Reach => patch.Radius * (patch.IsApproximate ? 1 / patch.Traits.Narrowest : FluxShare);

    private SidePoint[] Points(int sides)
    {
        var at = new SidePoint[Shares.Length * sides];
        for (var i = 0; i < at.Length; i++)
            at[i] = patch.Outline.OnSide(i % sides / 2, i % 2 == 1, Shares[i / sides] * patch.Radius);
        return at;
    }
}
