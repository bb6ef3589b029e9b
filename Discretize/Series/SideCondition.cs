using System.Numerics;

namespace HybridBem;

/// <summary>
/// The one condition that goes with a sector's side: a combination of u and of the outward flux, on it and on the side
/// that faces it. Across an interface, one of the two joins the values and the other the fluxes.
/// </summary>
/// <param name="Facing">The index of the side that faces it, or its own where the fan ends.</param>
/// <param name="Value">The multiple of u here.</param>
/// <param name="FacingValue">The multiple of u there.</param>
/// <param name="Flux">The multiple of the flux here: 1 over a conductivity, or 0.</param>
/// <param name="FacingFlux">The multiple of the flux there.</param>
internal readonly record struct SideCondition(
    int Facing,
    double Value,
    double FacingValue,
    double Flux,
    double FacingFlux
)
{
    /// <summary>The condition on side f, which is sector f/2's first if f is even, and else its last.</summary>
    public static SideCondition Of(Fan fan, int f)
    {
        var (sides, isLast, k) = (2 * fan.Count, f % 2 == 1, fan.Conductivities[f / 2]);
        if (!fan.IsClosed && (f == 0 || f == sides - 1))
            return (isLast ? fan.Last : fan.First) == Ray.Value ? new(f, 1, 0, 0, 0) : new(f, 0, 0, 1 / k, 0);
        var facing = (f + (isLast ? 1 : sides - 1)) % sides;
        var scale = 1 / Math.Max(k, fan.Conductivities[facing / 2]);
        return fan.IsContactAfter((isLast ? f : facing) / 2) ? new(facing, 0, 0, 1 / k, 0)
            : isLast ? new(facing, 1, -1, 0, 0)
            : new(facing, 0, 0, scale, scale);
    }

    /// <summary>r times the outward flux density through side f, where the function's r ∂/∂r is Re of this.</summary>
    public static double Outflow(Fan fan, int f, Complex rate) =>
        (f % 2 == 1 ? -1 : 1) * fan.Conductivities[f / 2] * rate.Imaginary;

    /// <summary>Its left-hand side on side f, from u and the outward flux on every side.</summary>
    public double Apply(int f, ReadOnlySpan<double> values, ReadOnlySpan<double> fluxes) =>
        Value * values[f] + FacingValue * values[Facing] + Flux * fluxes[f] + FacingFlux * fluxes[Facing];
}
