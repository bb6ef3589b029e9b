namespace HybridBem;

/// <summary>How large each load's solution is likely to be, judged from its data, and how well to resolve those data.</summary>
/// <param name="Geometry">The geometry and its loads.</param>
/// <param name="Ranges">For each load, a guess at the range of u.</param>
/// <param name="Levels">For each load, the middle of the given values.</param>
/// <param name="Accuracy">The error allowed in the data, as a share of the range.</param>
internal sealed record DataScale(Geometry Geometry, double[] Ranges, double[] Levels, double Accuracy)
{
    /// <summary>Data are sampled at least this closely. A feature that fits between two samples can go unseen.</summary>
    public double Spacing => Geometry.Size / 1000;

    public static DataScale Of(Geometry geometry, double accuracy)
    {
        var (ranges, levels) = (new double[geometry.Loads.Length], new double[geometry.Loads.Length]);
        for (var load = 0; load < ranges.Length; load++)
            (ranges[load], levels[load]) = Survey(geometry, geometry.Loads[load]);
        return new(geometry, ranges, levels, accuracy);
    }

    /// <summary>The error allowed in a load's data, in units of u.</summary>
    public double Allowed(int load) => Math.Max(Accuracy * Ranges[load], Rounding(load));

    /// <summary>The error that rounding leaves in a load's data.</summary>
    public double Rounding(int load) => 4e-15 * (Math.Abs(Levels[load]) + Ranges[load]);

    private static (double Range, double Level) Survey(Geometry geometry, Load load)
    {
        var (low, high, driven) = (double.PositiveInfinity, double.NegativeInfinity, 0.0);
        foreach (var edge in geometry.Edges)
        {
            var (condition, length) = (load.Conditions[edge.Boundary], edge.Curve.Length);
            var face = Math.Max(edge.Left, edge.Right);
            var k = geometry.Faces[face].Conductivity;
            driven = Math.Max(driven, Math.Abs(load.Sources[face]) * length * length / (8 * k));
            if (condition is FloatingCondition floating)
                driven = Math.Max(driven, Math.Abs(floating.TotalFlux) / k);
            if (condition is FloatingCondition or InterfaceCondition)
                continue;
            var data = condition.Data;
            var count = data is ConstantData ? 1 : (int)Math.Clamp(200 * length / geometry.Size, 4, 200);
            for (var i = 0; i < count; i++)
            {
                var value = data.At(edge.Curve.At(length * (i + 0.47) / count));
                if (!double.IsFinite(value))
                    continue;
                if (condition is FluxCondition)
                    driven = Math.Max(driven, Math.Abs(value) * length / (2 * k));
                else
                    (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }
        }
        return low <= high ? (Math.Max(high - low, driven), low / 2 + high / 2) : (driven, 0);
    }
}
