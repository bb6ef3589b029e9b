namespace HybridBem;

/// <summary>What an element's polynomials leave out.</summary>
/// <param name="Size">The first Legendre term left out, as a share of the range of u.</param>
/// <param name="Decay">The factor by which the coefficients fall from one to the next.</param>
/// <param name="Halvings">
/// Where they point to a singularity at an end, how often to halve towards it at most: negative for the start. Else 0.
/// </param>
internal readonly record struct Tail(double Size, double Decay, int Halvings)
{
    /// <summary>True for small coefficients that don't fall: magnified rounding, which refining would only add to.</summary>
    public bool IsNoise => Size < 1e-8 && Decay < 1.25 && Halvings == 0;
}

/// <summary>Where a solution's error is made, as shares of the range of u; the worst over all loads.</summary>
/// <param name="Elements">For each element, what its polynomials leave out.</param>
/// <param name="Series">For each patch, what its series leaves out.</param>
/// <param name="Wedges">For each patch, the effect of taking its sides as straight, and not Robin.</param>
internal sealed record Indicators(Tail[] Elements, double[] Series, double[] Wedges)
{
    public double Largest
    {
        get
        {
            var largest = 0.0;
            foreach (var tail in Elements)
                largest = Math.Max(largest, tail.Size);
            for (var p = 0; p < Series.Length; p++)
                largest = Math.Max(largest, Math.Max(Series[p], Wedges[p]));
            return largest;
        }
    }
}
