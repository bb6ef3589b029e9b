namespace HybridBem;

/// <summary>
/// How much an error in u at one place matters. To the field it matters as it is. A total's error is the product of u's
/// error and the adjoint's, which meets the same corners and so is about as large. A probe feels what reaches it.
/// </summary>
internal sealed class Weighting
{
    /// <summary>With more probes than this, nearly every element is near one.</summary>
    private const int MostProbes = 100;

    private readonly Geometry geometry;
    private readonly ImmutableArray<Point> probes;
    private readonly double resistance;

    /// <param name="solution">The solution for one load.</param>
    /// <param name="range">Its range.</param>
    public Weighting(Solution solution, double range)
    {
        geometry = solution.Geometry;
        var isTerminal = solution.Load > 0 && solution.Load <= geometry.Problem.Terminals.Length;
        probes = isTerminal ? [] : geometry.Problem.Probes;
        IsForField = !isTerminal && (geometry.Problem.Promise == Promise.Field || probes.Length > MostProbes);
        if (!IsForField)
            resistance = range / Math.Max(Scales.GrossFlux(solution) / 2, 1e-3 * Scales.NaturalFlux(geometry, range));
    }

    /// <summary>True when u itself is promised.</summary>
    public bool IsForField { get; }

    /// <summary>The share of the totals' size in the energy of a term that spans u's range, in this face at this point.</summary>
    public double Energy(int face, Point at) => geometry.Faces[face].Conductivity * geometry.Girth(at) * resistance;

    /// <summary>The share of the first term that an element leaves out that reaches a probe, with its gradient's allowance.</summary>
    public double Reach(Element element, int order)
    {
        var axis = double.PositiveInfinity;
        foreach (var probe in probes)
            axis = Math.Min(
                axis,
                ((new Place(probe) - element.Start).Length + (new Place(probe) - element.End).Length)
                    / (2 * element.HalfLength)
            );
        return probes.IsEmpty ? 0 : Math.Pow(Math.Max(1, axis) + Math.Sqrt(Math.Max(0, axis * axis - 1)), -order);
    }

    /// <summary>The same for the first term that a series leaves out.</summary>
    public double Reach(SingularPatch patch)
    {
        var ratio = 0.0;
        foreach (var probe in probes)
            ratio = Math.Max(ratio, Math.Min(1, patch.Radius / (probe - patch.Center).Length));
        return Math.Pow(ratio, patch.Modes[^1].Exponent);
    }
}
