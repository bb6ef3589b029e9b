namespace HybridBem;

/// <summary>
/// The gradient at a corner whose exponents are all above 1. Its terms add nothing there, so each sector's gradient is the
/// one that meets the conditions on the sides.
/// </summary>
internal static class LinearPart
{
    /// <summary>Nearer to 1 than this, the conditions fix the gradient no better than the elements do.</summary>
    public const double LeastExponent = 1.001;

    /// <summary>A slope at an element's end has about this many times the error of u over the element's length.</summary>
    private const double Rough = 100;

    /// <summary>The gradient in one sector; null on the axis if none fits, since its limit then depends on the direction.</summary>
    /// <param name="traits">The wedge.</param>
    /// <param name="sector">The sector.</param>
    /// <param name="slopes">du/ds and q where a side meets the corner, of which the given ones are used; null on the axis.</param>
    /// <param name="noise">The error in u.</param>
    public static Point? Of(Traits traits, int sector, Func<Side, (double Along, double Across)?> slopes, double noise)
    {
        var (rows, count) = (Conditions(traits, slopes), 2 * traits.Fan.Count);
        var normal = new double[count, count + 1];
        foreach (var row in rows)
            for (var i = 0; i < count; i++)
            for (var j = 0; j <= count; j++)
                normal[i, j] += row[i] * row[j];
        var g = SmallSystem.Solve(normal);
        var allowed = Rough * noise / traits.Geometry.Vertices[traits.Wedge.Vertex].Clearance;
        return rows.TrueForAll(row => Math.Abs(Vectors.Dot(g, row.AsSpan(0, count)) - row[count]) <= allowed)
            ? new(g[2 * sector], g[2 * sector + 1])
            : null;
    }

    /// <summary>Linear equations in the sectors' gradients, each followed by its right-hand side.</summary>
    private static List<double[]> Conditions(Traits traits, Func<Side, (double Along, double Across)?> slopes)
    {
        var (fan, sectors, rows) = (traits.Fan, traits.Wedge.Sectors, new List<double[]>());
        var sides = new (Side Side, Point Along, Point Across)[2 * fan.Count];
        for (var f = 0; f < sides.Length; f++)
        {
            var (own, tangent) = (sectors[f / 2], (f % 2 == 0 ? 1 : -1) * traits.Tangents[(f + 1) / 2]);
            var material = traits.Geometry.Faces[own.Face].Material;
            sides[f] = (f % 2 == 0 ? own.Leaving : own.Arriving, tangent, material * tangent.Right);
        }
        for (var f = 0; f < sides.Length; f++)
        {
            var (condition, row) = (SideCondition.Of(fan, f), new double[sides.Length + 1]);
            Add(row, f, condition.Value, condition.Flux);
            Add(row, condition.Facing, -condition.FacingValue, condition.FacingFlux);
            rows.Add(row);
            if (traits.Cone is not null && f % 2 == 0)
                rows.Add([.. row.Select((_, i) => i == f ? 1.0 : 0)]);
        }
        return rows;

        void Add(double[] row, int f, double ofSlope, double ofFlux)
        {
            if (slopes(sides[f].Side) is not var (along, across))
                return;
            var weights = ofSlope * sides[f].Along + ofFlux * sides[f].Across;
            (row[f & ~1], row[f | 1]) = (row[f & ~1] + weights.X, row[f | 1] + weights.Y);
            row[^1] += ofSlope * along + ofFlux * fan.Conductivities[f / 2] * across;
        }
    }
}
