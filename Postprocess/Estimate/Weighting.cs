namespace HybridBem;

/// <summary>
/// How much an error in u at one place matters. To the field it matters as it is. A total's error is the product of u's
/// error and the adjoint's, which meets the same corners and so is about as large. A probe feels what reaches it, and so
/// does a flux where its boundary gives way to another, since its adjoint jumps there.
/// </summary>
internal sealed class Weighting
{
    /// <summary>With more sensitive points than this, nearly every element is near one.</summary>
    private const int MostPoints = 100;

    private readonly Geometry geometry;
    private readonly Point[] points;
    private readonly double resistance;
    private readonly double target;

    /// <param name="solution">The solution for one load.</param>
    /// <param name="range">Its range.</param>
    /// <param name="junctions">The geometry's <see cref="Junctions"/>.</param>
    public Weighting(Solution solution, double range, Point[] junctions)
    {
        (geometry, target) = (solution.Geometry, solution.Mesh.Scale.Accuracy);
        var isTerminal = solution.Load > 0 && solution.Load <= geometry.Problem.Terminals.Length;
        points = isTerminal ? [] : [.. geometry.Problem.Probes, .. junctions];
        IsForField = !isTerminal && (!solution.Mesh.Scale.IsForTotals || points.Length > MostPoints);
        if (!IsForField)
            resistance = range / Math.Max(Scales.GrossFlux(solution) / 2, 1e-3 * Scales.NaturalFlux(geometry, range));
    }

    /// <summary>True when u itself is promised, or must be as good as the totals.</summary>
    public bool IsForField { get; }

    /// <summary>The vertices where one flux that is sought ends and another begins, or where a named interface ends.</summary>
    public static Point[] Junctions(Geometry geometry)
    {
        var junctions = new List<Point>();
        foreach (var (vertex, sectors, isClosed) in geometry.Problem.Promise == Promise.Totals ? geometry.Wedges : [])
        {
            var (first, last) = (geometry.BoundaryOf(sectors[0].Leaving), geometry.BoundaryOf(sectors[^1].Arriving));
            var isJunction = !isClosed && first.Name != last.Name && IsSought(first) && IsSought(last);
            foreach (var sector in sectors)
                isJunction |= Crossings.IsMeasured(geometry.BoundaryOf(sector.Leaving));
            if (isJunction && geometry.Vertices[vertex].IsCorner)
                junctions.Add(geometry.Vertices[vertex].At);
        }
        return [.. junctions];

        static bool IsSought(Boundary boundary) => boundary.Condition is not FluxCondition;
    }

    /// <summary>The share of the totals' size in the energy of a term that spans u's range, in this face at this point.</summary>
    public double Energy(int face, Point at) => geometry.Faces[face].Conductivity * geometry.Girth(at) * resistance;

    /// <summary>The share of a term that the totals feel, when it is about as small as the mesh's target needs.</summary>
    /// <param name="energy">The term's <see cref="Energy"/>.</param>
    /// <param name="reach">The share of it that reaches a sensitive point.</param>
    public double Share(double energy, double reach) =>
        Math.Max(Math.Max(1, energy) * Math.Max(Planning.Leak, reach), Math.Sqrt(Math.Max(1, energy) * target));

    /// <summary>The share of the first term that an element leaves out that reaches the nearest sensitive point.</summary>
    public double Reach(Element element, int order)
    {
        var axis = double.PositiveInfinity;
        foreach (var point in points)
            axis = Math.Min(
                axis,
                ((new Place(point) - element.Start).Length + (new Place(point) - element.End).Length)
                    / (2 * element.HalfLength)
            );
        return points.Length == 0 ? 0 : Math.Pow(Math.Max(1, axis) + Math.Sqrt(Math.Max(0, axis * axis - 1)), -order);
    }

    /// <summary>The same for the first term that a series leaves out.</summary>
    public double Reach(SingularPatch patch)
    {
        var ratio = 0.0;
        foreach (var point in points)
            ratio = Math.Max(ratio, Math.Min(1, patch.Radius / (point - patch.Center).Length));
        return Math.Pow(ratio, patch.Modes[^1].Exponent);
    }
}
