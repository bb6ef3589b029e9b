namespace HybridBem;

/// <summary>How far an element's polynomial is from its side's data, in units of u.</summary>
/// <param name="Largest">The largest gap found.</param>
/// <param name="Rounding">The part of it that rounding of the coordinates explains, and no refinement removes.</param>
internal readonly record struct DataError(double Largest, double Rounding)
{
    public double Excess => Largest - Rounding;

    /// <summary>Samples the gap at the element's ends, and between them more closely than its nodes lie.</summary>
    public static DataError On(DataScale scale, Edge edge, Stretch stretch, int load)
    {
        var geometry = scale.Geometry;
        var condition = geometry.Loads[load].Conditions[edge.Boundary];
        if (condition.Data is ConstantData)
            return default;

        var (basis, data, length) = (stretch.Basis, condition.Data, stretch.Length);
        var piece = edge.Curve.IsGeneral
            ? edge.Curve.Between(stretch.From.FromStart, stretch.To.FromStart)
            : new(stretch.From.On(edge.Curve).High, stretch.To.On(edge.Curve).High, edge.Curve.Curvature * length);
        if (piece.From == piece.To)
            return default;
        double Sample(double t) =>
            data.At(
                piece.IsStraight ? piece.From + (1 + t) / 2 * (piece.To - piece.From) : piece.At((1 + t) / 2 * length)
            );

        Span<double> values = stackalloc double[basis.Order];
        Span<double> coefficients = stackalloc double[basis.Order];
        for (var j = 0; j < values.Length; j++)
            values[j] = Sample(basis.Nodes[j]);
        basis.Expand(values, coefficients);

        var (count, largest) = ((int)Math.Clamp(length / scale.Spacing, basis.Order + 1, 2000), 0.0);
        for (var i = 0; i <= count; i++)
        {
            var t = (2.0 * i / count - 1) * (1 - 1e-12);
            if (Math.Abs(Sample(t) - Legendre.Sum(coefficients, t)) is var gap && double.IsFinite(gap))
                largest = Math.Max(largest, gap);
        }

        var variation = 0.0;
        foreach (var coefficient in coefficients[1..])
            variation += Math.Abs(coefficient);
        var rounding = 2e-15 * (4 * Math.Abs(coefficients[0]) + variation * (4 + 2 * piece.From.Length / length));
        var reach = length / geometry.Faces[Math.Max(edge.Left, edge.Right)].Conductivity;
        var factor = condition switch
        {
            FluxCondition or InterfaceCondition => reach,
            RobinCondition robin => Math.Min(1, robin.H * reach),
            _ => 1,
        };
        return new(factor * largest, factor * rounding);
    }
}
