namespace HybridBem;

/// <summary>Where a solution's error is made, as shares of the range of u; the worst over all loads.</summary>
/// <param name="Elements">For each element, what its polynomials leave out.</param>
/// <param name="Decay">For each element, the factor by which its Legendre coefficients fall from one to the next.</param>
/// <param name="Series">For each patch, what its series leaves out.</param>
/// <param name="Wedges">For each patch, the effect of taking its sides as straight, and not Robin.</param>
internal sealed record Indicators(double[] Elements, double[] Decay, double[] Series, double[] Wedges)
{
    public double Largest => Math.Max(Max(Elements), Math.Max(Max(Series), Max(Wedges)));

    private static double Max(double[] values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, value);
        return largest;
    }
}
