namespace HybridBem;

/// <summary>Refines one element by its tail.</summary>
internal static class Splitting
{
    /// <summary>ρ for an element that ends as far from a singularity as it is long, as halving leaves them.</summary>
    private const double HalvedEllipse = 5.8;

    /// <summary>Each halving towards r log r cuts the error by about this.</summary>
    private const double HalvingGain = 2.3;

    /// <summary>A singular end's tail understates the error of the halves beside it, so they are made this much better.</summary>
    private const double HalvingMargin = 30;

    /// <summary>
    /// An element that converges fast gets more nodes, and one that doesn't is halved: several times over, towards a
    /// singular end.
    /// </summary>
    public static List<Stretch> Parts(Stretch stretch, Tail tail, double target)
    {
        var (excess, own) = (tail.Size / target, stretch.Basis.Order);
        if (excess <= 1 || tail.IsNoise || !stretch.CanSplit)
            return [stretch];
        var order = own + Math.Ceiling(Math.Log(2 * excess) / Math.Log(Math.Max(tail.Decay, 1.01)));
        if (order <= Math.Min(Grading.MaxOrder, own + (tail.Halvings == 0 ? 6 : 2)))
            return [stretch with { Basis = Basis.Gauss((int)order) }];
        var (parts, inner) = (new List<Stretch>(), stretch);
        do
        {
            var (first, second) = inner.Halves;
            var needed = (int)Math.Ceiling(Math.Log(HalvingMargin * excess) / Math.Log(HalvedEllipse)) + 1;
            needed = Math.Clamp(needed, Math.Min(8, own), Grading.MaxOrder);
            (inner, var outer) = tail.Halvings < 0 ? (first, second) : (second, first);
            parts.Add(outer with { Basis = tail.Halvings == 0 ? stretch.Basis : Basis.Gauss(needed) });
            excess /= HalvingGain;
        } while (excess > 0.5 && parts.Count < Math.Abs(tail.Halvings) && inner.CanSplit);
        parts.Add(inner with { Basis = parts[^1].Basis });
        if (tail.Halvings < 0)
            parts.Reverse();
        return parts;
    }

    /// <summary>The elements that have the joints of both lists, on two edges of one length, and the higher orders.</summary>
    public static Stretch[] Common(Stretch[] one, Stretch[] other)
    {
        var (parts, from) = (new List<Stretch>(), one[0].From);
        for (var (i, j) = (0, 0); i < one.Length && j < other.Length; from = parts[^1].To)
        {
            // Joints that only rounding parts are one.
            var (gap, slack) = (one[i].To.DistanceTo(other[j].To), 1e-3 * Math.Min(one[i].Length, other[j].Length));
            var basis = one[i].Basis.Order > other[j].Basis.Order ? one[i].Basis : other[j].Basis;
            parts.Add(new(from, gap >= -slack ? one[i].To : other[j].To, basis));
            (i, j) = (gap >= -slack ? i + 1 : i, gap <= slack ? j + 1 : j);
        }
        return [.. parts];
    }
}
