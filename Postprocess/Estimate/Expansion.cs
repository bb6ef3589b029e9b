namespace HybridBem;

/// <summary>The Legendre coefficients of u and q on one high-order element, both in units of u.</summary>
internal static class Expansion
{
    /// <summary>
    /// The length that turns an error in q into one in u: the element's, or the width of the gap that it faces, where a
    /// strong field or a cusp shows that to be less.
    /// </summary>
    public static double Depth(Traces traces, Element element, double range)
    {
        var strongest = 0.0;
        foreach (var q in traces.Q.AsSpan(element.Fluxes.First, element.Basis.Order))
            strongest = Math.Abs(q) > strongest ? Math.Abs(q) : strongest;
        var cusp = element.Side is { } side
            ? element.Basis.Order * traces.Mesh.Geometry.Cusps.Gap(side, element.Middle.High, element.HalfLength)
            : double.PositiveInfinity;
        return Math.Min(element.HalfLength, Math.Min(range / strongest, cusp));
    }

    /// <summary>Fills both spans, padded with zeros. The k-th term of q reaches only 1/(k + 1) of the depth inwards.</summary>
    public static void Of(Traces traces, Element element, double depth, Span<double> u, Span<double> q)
    {
        var (basis, level) = (element.Basis, traces.U[element.Values.First]);
        Span<double> variation = stackalloc double[basis.Order];
        for (var j = 0; j < basis.Order; j++)
            variation[j] = traces.U[element.Values.First + j] - level;
        u.Clear();
        q.Clear();
        basis.Expand(variation, u);
        basis.Expand(traces.Q.AsSpan(element.Fluxes.First, basis.Order), q);
        u[0] += level;
        for (var k = 0; k < basis.Order; k++)
            q[k] *= depth / (k + 1);
    }
}
