namespace HybridBem;

/// <summary>
/// A patch's terms made orthogonal on its rim, in order: W_l = Σ_k R_kl V_k over k ≤ l, with each V_k at most 1 in size.
/// In an anisotropic material the rim is an ellipse of the sector's own, on which high powers are much alike, and their
/// coefficients far less certain than their sum. So there the unknowns are the shares of the V_k.
/// </summary>
internal sealed class Orthogonal
{
    /// <summary>The l-th entry holds R_kl for k ≤ l.</summary>
    private readonly double[][] columns;

    /// <param name="patch">The patch.</param>
    /// <param name="rule">The rule on each piece of the rim. Patches that share it agree about the V_k that both have.</param>
    public Orthogonal(SingularPatch patch, Basis rule)
    {
        var (values, weights) = Sample(patch, rule);
        var (weighted, count) = (new double[patch.Terms][], weights.Length);
        columns = new double[patch.Terms][];
        for (var l = 0; l < columns.Length; l++)
        {
            var (own, column) = (values[l], columns[l] = new double[l + 1]);
            // One pass leaves it orthogonal only to the rounding of what it took out.
            for (var pass = 0; pass < 2; pass++)
            for (var k = 0; k < l; k++)
            {
                var share = Vectors.Dot(weighted[k], own);
                Vectors.AddMultiple(own, -share, values[k]);
                column[k] += share;
            }
            foreach (var value in own)
                column[l] = Math.Max(column[l], Math.Abs(value));
            weighted[l] = new double[count];
            for (var i = 0; i < count; i++)
                weighted[l][i] = weights[i] * (own[i] /= column[l]);
            var norm = Vectors.Dot(weighted[l], own);
            for (var i = 0; i < count; i++)
                weighted[l][i] /= norm;
        }
    }

    /// <summary>Turns anything that is linear in a function, such as its value at a point, from the W_l's into the V_k's.</summary>
    public void Apply(Span<double> ofTerms)
    {
        for (var l = 0; l < columns.Length; l++)
            ofTerms[l] = (ofTerms[l] - Vectors.Dot(columns[l].AsSpan(0, l), ofTerms[..l])) / columns[l][l];
    }

    /// <summary>The shares of the V_k in the series with these coefficients.</summary>
    public double[] Shares(ReadOnlySpan<double> coefficients)
    {
        var shares = new double[columns.Length];
        for (var l = 0; l < columns.Length; l++)
            Vectors.AddMultiple(shares.AsSpan(0, l + 1), coefficients[l], columns[l]);
        return shares;
    }

    /// <summary>The coefficients of the series with these shares.</summary>
    public double[] Coefficients(ReadOnlySpan<double> shares)
    {
        var coefficients = shares.ToArray();
        for (var l = columns.Length - 1; l >= 0; l--)
        {
            coefficients[l] /= columns[l][l];
            Vectors.AddMultiple(coefficients.AsSpan(0, l), -coefficients[l], columns[l].AsSpan(0, l));
        }
        return coefficients;
    }

    /// <summary>Each term at the rule's nodes round the rim, and their weights k dθ.</summary>
    private static (double[][] Values, double[] Weights) Sample(SingularPatch patch, Basis rule)
    {
        var (points, weights) = (new List<Polar>(), new List<double>());
        for (var s = 0; s < patch.Fan.Count; s++)
        {
            var joints = patch.Outline.Joints(s);
            for (var i = 1; i < joints.Length; i++)
            for (var (j, half) = (0, (joints[i] - joints[i - 1]) / 2); j < rule.Order; j++)
            {
                points.Add(patch.PolarOf(patch.Outline.OnRim(s, joints[i - 1] + half * (1 + rule.Nodes[j])), s));
                weights.Add(patch.Fan.Conductivities[s] * half * rule.Weights[j]);
            }
        }
        var (values, jets) = (Array.ConvertAll(patch.Modes, _ => new double[points.Count]), new Jet[patch.Terms]);
        for (var i = 0; i < points.Count; i++)
        {
            patch.Evaluate(points[i], jets);
            for (var l = 0; l < jets.Length; l++)
                values[l][i] = jets[l].Value;
        }
        return (values, [.. weights]);
    }
}
