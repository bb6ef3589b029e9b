namespace HybridBem;

/// <summary>
/// Cuts an edge into elements. u is analytic along a side, up to the nearest corner, so p
/// nodes leave an error of ρ^-p, where ρ sizes the largest ellipse about the element that holds no corner.
/// </summary>
internal sealed record Grading(DataScale Scale, CornerPlan[] Corners, double Accuracy)
{
    public const int MinOrder = 4;

    /// <summary>Past this, two elements are cheaper than one and better conditioned.</summary>
    private const int MaxOrder = 20;

    private const double NarrowestEllipse = 2.4;

    private Geometry Geometry => Scale.Geometry;

    /// <summary>Adds elements from one station to another, halved until each is far enough from every corner.</summary>
    public void Cut(Edge edge, Station from, Station to, List<Stretch> cuts)
    {
        var stretch = new Stretch(from, to, Basis.Constant);
        var (ellipse, amplitude) = Surroundings(edge, stretch);
        var order = (int)Math.Ceiling(Math.Log(amplitude / Accuracy) / Math.Log(ellipse));
        var isBent = Math.Abs(edge.Curve.Curvature) * stretch.Length > Math.PI / 2 * (1 + 1e-9);
        if ((ellipse < NarrowestEllipse || order > MaxOrder || isBent) && stretch.CanSplit)
        {
            var (first, second) = stretch.Halves;
            Cut(edge, first.From, first.To, cuts);
            Cut(edge, second.From, second.To, cuts);
        }
        else
            Resolve(edge, stretch with { Basis = Basis.Gauss(Math.Clamp(order, MinOrder, MaxOrder)) }, cuts);
    }

    /// <summary>Adds an element, at a higher order or in halves where its data need that.</summary>
    public void Resolve(Edge edge, Stretch stretch, List<Stretch> cuts)
    {
        // Data that no mesh resolves would otherwise be halved without end. The estimate reports what is left.
        var isSpent = !stretch.CanSplit || cuts.Count > 4000;
        var raised = stretch with { Basis = Basis.Gauss(Math.Min(stretch.Basis.Order + 4, MaxOrder)) };
        if (isSpent || Follows(edge, stretch))
            cuts.Add(stretch);
        else if (raised.Basis != stretch.Basis && Follows(edge, raised))
            cuts.Add(raised);
        else
        {
            var enough = Math.Min(MaxOrder, (int)Math.Ceiling(-Math.Log(Accuracy) / Math.Log(6)));
            var (first, second) = (stretch with { Basis = Basis.Gauss(Math.Max(stretch.Basis.Order, enough)) }).Halves;
            Resolve(edge, first, cuts);
            Resolve(edge, second, cuts);
        }
    }

    /// <summary>
    /// An element that converges fast gets more nodes, and one that doesn't is halved: several times over, towards a
    /// singular end.
    /// </summary>
    public static List<Stretch> Parts(Stretch stretch, Tail tail, double accuracy)
    {
        var excess = tail.Size / accuracy;
        if (excess <= 1 || tail.IsNoise || !stretch.CanSplit)
            return [stretch];
        var order = stretch.Basis.Order + Math.Ceiling(Math.Log(2 * excess) / Math.Log(Math.Max(tail.Decay, 1.01)));
        if (order <= Math.Min(MaxOrder, stretch.Basis.Order + (tail.Halvings == 0 ? 6 : 2)))
            return [stretch with { Basis = Basis.Gauss((int)order) }];

        // Each halving towards r log r halves the error, and the halves left behind need ever fewer nodes.
        var (parts, inner) = (new List<Stretch>(), stretch);
        do
        {
            var (first, second) = inner.Halves;
            var needed = Math.Clamp((int)Math.Ceiling(Math.Log(30 * excess) / Math.Log(5.8)) + 1, MinOrder, MaxOrder);
            var basis =
                tail.Halvings == 0 ? stretch.Basis : Basis.Gauss(Math.Max(needed, Math.Min(8, stretch.Basis.Order)));
            (inner, var outer) = tail.Halvings < 0 ? (first, second) : (second, first);
            parts.Add(outer with { Basis = basis });
            excess /= 2.3;
        } while (excess > 0.5 && parts.Count < Math.Abs(tail.Halvings) && inner.CanSplit);
        parts.Add(inner with { Basis = parts[^1].Basis });
        if (tail.Halvings < 0)
            parts.Reverse();
        return parts;
    }

    private bool Follows(Edge edge, Stretch stretch)
    {
        for (var load = 0; load < Geometry.Loads.Length; load++)
            if (DataError.On(Scale, edge, stretch, load).Excess > Scale.Allowed(load))
                return false;
        return true;
    }

    private (double Ellipse, double Amplitude) Surroundings(Edge edge, Stretch stretch)
    {
        var (start, end) = (stretch.From.On(edge.Curve), stretch.To.On(edge.Curve));
        var middle = stretch.From.Towards(stretch.To, 0.5).On(edge.Curve);
        var (chord, nearest, amplitude) = ((end - start).Length, double.PositiveInfinity, 1.0);
        ReadOnlySpan<int> candidates =
        [
            edge.From,
            edge.To,
            Geometry.NearestVertex(start.High),
            Geometry.NearestVertex(middle.High),
            Geometry.NearestVertex(end.High),
        ];
        foreach (var vertex in candidates)
        {
            var isOwnPlainEnd = Corners[vertex].Radius == 0 && (vertex == edge.From || vertex == edge.To);
            if (isOwnPlainEnd || !Geometry.Vertices[vertex].IsCorner)
                continue;
            var corner = new Place(Geometry.Vertices[vertex].At);
            var sum = (corner - start).Length + (corner - end).Length;
            if (sum < nearest)
                (nearest, amplitude) = (sum, Corners[vertex].Amplitude(sum));
        }
        var axis = Math.Max(1, nearest / chord);
        var sweep = Math.Abs(edge.Curve.Curvature) * stretch.Length;
        return (Math.Min(axis + Math.Sqrt(axis * axis - 1), Math.Min(8, 7 / sweep)), amplitude);
    }
}
