namespace HybridBem;

/// <summary>
/// One series for the whole region: u = Σ a r^μ f(μθ) about a corner. Between two given values f is sin; else it is
/// cos, with θ = 0 on the side of given flux. Where both sides are of one kind, θ runs counter-clockwise.
/// </summary>
public sealed class SfbimSolution
{
    internal SfbimSolution(
        Point corner,
        ImmutableArray<double> exponents,
        ImmutableArray<double> coefficients,
        int multipliers,
        double residual
    ) =>
        (Corner, Exponents, Coefficients, Multipliers, Residual) = (
            corner,
            exponents,
            coefficients,
            multipliers,
            residual
        );

    /// <summary>Where r is 0.</summary>
    public Point Corner { get; }

    /// <summary>Each term's μ, rising.</summary>
    public ImmutableArray<double> Exponents { get; }

    /// <summary>Each term's a, in the problem's units. The leading ones are the most accurate.</summary>
    public ImmutableArray<double> Coefficients { get; }

    /// <summary>The number of Lagrange multipliers on the value sides.</summary>
    public int Multipliers { get; }

    /// <summary>
    /// How far the series misses the conditions on the far sides: the largest error of u on a value side, or of r ∂u/∂n
    /// on a flux side, over the largest of those data. If it stays large however many terms there are, the series
    /// doesn't converge on this region, and the coefficients can't be trusted. Rounding makes it rise again past some
    /// fifty terms, with little harm to the leading coefficients.
    /// </summary>
    public double Residual { get; }
}
