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
/// The coefficient a for each exponent. Null where no such series holds (curved or Robin sides, rough data), and on a
/// fixed mesh where the corner has no patch.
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
);
