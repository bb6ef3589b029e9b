namespace HybridBem;

/// <summary>
/// The solution's expansion in one wedge: u = particular + Σ a r^μ f(μθ), in the user's units. In one material f is sin
/// between two given values, and cos otherwise. In several, f is the wedge's own angular function, at most 1 in size.
/// </summary>
/// <param name="At">The corner.</param>
/// <param name="Angle">The wedge's opening Θ, in radians.</param>
/// <param name="Direction">The angle from the x axis to the ray θ = 0, which is the side of given flux if there is just one.</param>
/// <param name="IsClockwise">True when θ runs clockwise from that ray.</param>
/// <param name="Exponents">The exponents μ, in rising order.</param>
/// <param name="Coefficients">
/// The coefficient a for each exponent. Null where the terms are not pure powers (curved or Robin sides, rings, rough
/// data), which leaves the intensity; and on a fixed mesh where the corner has no patch.
/// </param>
/// <param name="IsSingular">True when this solution's gradient is infinite here, and not just allowed to be.</param>
public sealed record Corner(
    Point At,
    double Angle,
    double Direction,
    bool IsClockwise,
    ImmutableArray<double> Exponents,
    ImmutableArray<double>? Coefficients,
    bool IsSingular
)
{
    /// <summary>
    /// The coefficient of the first term with an exponent above 0, if that exponent is below 1 and the corner has a patch;
    /// else null. Beside a curved side, θ starts from the tangent.
    /// </summary>
    public double? Intensity { get; init; }

    /// <summary>True when all their numbers are equal.</summary>
    public bool Equals(Corner? other) =>
        other is not null
        && (At, Angle, Direction, IsClockwise, IsSingular, Intensity)
            == (other.At, other.Angle, other.Direction, other.IsClockwise, other.IsSingular, other.Intensity)
        && Exponents.SameAs(other.Exponents)
        && Coefficients.HasValue == other.Coefficients.HasValue
        && (Coefficients ?? []).SameAs(other.Coefficients ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(At, Angle, Direction);

    /// <summary>The place, the opening in degrees, the first exponents and the intensity.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Corner at {At}: {Angle * 180 / Math.PI:G6}°, exponents {Exponents.Brief()}")
        + (Intensity is { } intensity ? FormattableString.Invariant($", intensity {intensity:G10}") : "")
        + (IsSingular ? ", singular" : "");
}
