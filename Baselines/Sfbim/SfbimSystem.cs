namespace HybridBem;

/// <summary>
/// Galerkin's equations for u = Σ a_l W_l, brought to the far sides by Green's identity. On the value sides D the
/// slope is an unknown λ, in Legendre polynomials P_m side by side; on the flux sides N it is the given q:
/// <code>
/// ∮ u ∂W_l/∂n - ∫_D λ W_l = ∫_N q W_l        ∫_D u P_m = ∫_D g P_m
/// </code>
/// </summary>
internal sealed class SfbimSystem
{
    private readonly SfbimOutline outline;
    private readonly ImmutableArray<Sampled> sides;
    private readonly Block energy;
    private readonly double[] loads;

    public SfbimSystem(SfbimOutline outline)
    {
        this.outline = outline;
        sides = [.. outline.Sides.Select(side => Sample(side, outline.Series))];
        (energy, loads) = (new(Terms, Terms), new double[Terms]);
        foreach (var (side, values, slopes) in sides)
        {
            var weighted = slopes.Transposed();
            for (var k = 0; k < side.Nodes.Length; k++)
            for (var l = 0; l < Terms; l++)
            {
                weighted[l, k] *= -side.Nodes[k].Weight;
                loads[l] += side.HoldsValue ? 0 : side.Nodes[k].Weight * side.Nodes[k].Given * values[k, l];
            }
            Gemm.Subtract(energy, weighted, values);
        }
    }

    private int Terms => outline.Series.Terms;

    /// <summary>The coefficients of the W_l, with this many multipliers on each side. Not finite if that is singular.</summary>
    public double[] Solve(int[] multipliers)
    {
        var order = Terms + multipliers.Sum();
        var (matrix, x) = (new Block(order, order), new double[order]);
        for (var l = 0; l < Terms; l++)
            energy.Column(l).CopyTo(matrix.Column(l));
        loads.CopyTo(x, 0);
        var row = Terms;
        foreach (var ((side, values, _), count) in sides.Zip(multipliers))
        foreach (var test in WeightedLegendre(side).Take(count))
        {
            for (var l = 0; l < Terms; l++)
                matrix[l, row] = -(matrix[row, l] = Vectors.Dot(test, values.Column(l)));
            x[row++] = Vectors.Dot(test, [.. side.Nodes.Select(node => node.Given)]);
        }
        // Fluxes alone say nothing of the constant term, so its equation becomes ∮ u = 0.
        if (!outline.IsFixed)
        {
            for (var l = 0; l < Terms; l++)
                matrix[0, l] = BoundaryIntegral(l);
            x[0] = 0;
        }
        LuFactors.InPlace(matrix).Solve(new Block(x, order, 1));
        return x[..Terms];
    }

    /// <summary>See <see cref="SfbimSolution.Residual"/>.</summary>
    public double Residual(double[] coefficients)
    {
        var (worst, scale) = (0.0, 0.0);
        foreach (var (side, values, slopes) in sides)
        {
            var errors = side.Nodes.Select(node => node.Given).ToArray();
            Vectors.SubtractProduct(errors, side.HoldsValue ? values : slopes, coefficients);
            foreach (var (node, error) in side.Nodes.Zip(errors))
            {
                var length = side.HoldsValue ? 1 : node.R;
                (worst, scale) = (
                    Math.Max(worst, length * Math.Abs(error)),
                    Math.Max(scale, length * Math.Abs(node.Given))
                );
            }
        }
        return scale > 0 ? worst / scale : worst;
    }

    /// <summary>∮ W_l between two flux sides, along which W_l is ±(r / Reach)^μ.</summary>
    private double BoundaryIntegral(int l)
    {
        var (mu, reach) = (outline.Series.Exponent(l), outline.Series.Reach);
        double Own(double length) => length * Math.Pow(length / reach, mu) / (mu + 1);
        return Own(outline.Own.Leaving)
            + (l % 2 == 0 ? 1 : -1) * Own(outline.Own.Arriving)
            + sides.Sum(sampled => sampled.Side.Nodes.Select((node, k) => node.Weight * sampled.Values[k, l]).Sum());
    }

    /// <summary>P_0, P_1, ... at a side's nodes, times the nodes' weights.</summary>
    private static IEnumerable<double[]> WeightedLegendre(SfbimSide side)
    {
        var (before, now) = (new double[side.Nodes.Length], side.Nodes.Select(node => node.Weight).ToArray());
        for (var m = 0; ; m++)
        {
            yield return now;
            (before, now) = (
                now,
                [.. side.Nodes.Select((node, k) => ((2 * m + 1) * node.Along * now[k] - m * before[k]) / (m + 1))]
            );
        }
    }

    private static Sampled Sample(SfbimSide side, SfbimSeries series)
    {
        var (values, slopes) = (new Block(side.Nodes.Length, series.Terms), new Block(side.Nodes.Length, series.Terms));
        for (var l = 0; l < series.Terms; l++)
        for (var k = 0; k < side.Nodes.Length; k++)
            (values[k, l], slopes[k, l]) = series.Term(l, side.Nodes[k]);
        return new(side, values, slopes);
    }

    /// <summary>The terms and their normal slopes on a side: a row for each node, and a column for each term.</summary>
    private sealed record Sampled(SfbimSide Side, Block Values, Block Slopes);
}
