namespace HybridBem;

/// <summary>
/// The pairs of straight edges that face each other across a thin layer. Their equations are all but the same, and only
/// where their nodes lie opposite does the difference keep its meaning; otherwise an element's error is magnified by its
/// length over the thickness. So the two sides of a layer are given the same elements, and so are those of a cusp.
/// </summary>
internal sealed class ThinLayers
{
    /// <summary>Elements longer than this many thicknesses are matched. Shorter ones magnify errors too little to matter.</summary>
    private const double Slender = 16;

    /// <summary>An edge can have such elements only if it is about this many thicknesses long.</summary>
    private const double Thin = 4 * Slender;

    private readonly ImmutableArray<Edge> edges;
    private readonly List<Facing> pairs = [];
    private readonly bool[] isFaced;
    private readonly Dictionary<Edge, Corridor> corridors = new(ReferenceEqualityComparer.Instance);

    public ThinLayers(Geometry geometry)
    {
        (edges, isFaced) = (geometry.Edges, new bool[geometry.Edges.Length]);
        var (known, tree) = (new HashSet<(int, int)>(), default(BoxTree));
        for (var e = 0; e < edges.Length; e++)
        {
            // Where two edges overlap, one of them ends beside the other.
            var (edge, curve) = (edges[e], edges[e].Curve);
            var clearance = Math.Min(geometry.Vertices[edge.From].Clearance, geometry.Vertices[edge.To].Clearance);
            if (!CanFace(edge) || (edge.Kind != EdgeKind.Endless && curve.Length < Thin * clearance))
                continue;
            tree ??= new([.. edges.Select(other => NarrowGaps.Bounds(other.Curve))]);
            for (var near = tree.Near(NarrowGaps.Bounds(curve)); near.Next(curve.Length / Thin, out var o); )
                if (o != e && Thickness(edge, edges[o]) is { } thickness && known.Add((Math.Min(e, o), Math.Max(e, o))))
                {
                    pairs.AddRange(
                        new Layer(e, o, curve, edges[o].Curve, thickness),
                        new Layer(o, e, edges[o].Curve, curve, thickness)
                    );
                    isFaced[e] = isFaced[o] = true;
                    KeepNarrowest(edge, Corridor.Between(geometry, edge, edges[o]));
                    KeepNarrowest(edges[o], Corridor.Between(geometry, edges[o], edge));
                }
        }
        foreach (var (one, other, opening) in geometry.Cusps.Pairs)
            pairs.AddRange(
                new Cusp(one, other, edges[other.Edge].Curve, opening),
                new Cusp(other, one, edges[one.Edge].Curve, opening)
            );
    }

    public bool Borders(int course) => course < isFaced.Length && isFaced[course];

    /// <summary>The narrowest corridor that an edge bounds, if any.</summary>
    public Corridor? CorridorOf(Edge edge) => corridors.TryGetValue(edge, out var corridor) ? corridor : null;

    /// <summary>Gives each side of a layer the joints and orders of the other's slender elements.</summary>
    public void Match(Stretch[][] stretches)
    {
        // A change passes on from layer to layer, so a pair is tried again whenever either of its edges has changed.
        var tried = new (Stretch[]? From, Stretch[]? To)[pairs.Count];
        for (var (pass, changed) = (0, true); changed && pass < 50; pass++)
        {
            changed = false;
            foreach (var (i, pair) in pairs.Index())
                if (tried[i] != (stretches[pair.From], stretches[pair.To]))
                {
                    tried[i] = (stretches[pair.From], stretches[pair.To]);
                    changed |= Copy(pair, stretches);
                }
        }
    }

    private void KeepNarrowest(Edge edge, Corridor? corridor)
    {
        if (corridor is { } found && !(CorridorOf(edge)?.Width <= found.Width))
            corridors[edge] = found;
    }

    private static bool CanFace(Edge edge) => edge.Curve.IsStraight && edge.Kind is EdgeKind.Drawn or EdgeKind.Endless;

    private static double? Thickness(Edge one, Edge other)
    {
        if (!CanFace(other) || !(Touches(other, one.Left) || Touches(other, one.Right)))
            return null;
        var (tangent, a, b) = (
            one.Curve.Tangent(0),
            other.Curve.From - one.Curve.From,
            other.Curve.To - one.Curve.From
        );
        var (near, far) = (tangent.Cross(a), tangent.Cross(b));
        var overlap =
            Math.Min(one.Curve.Length, Math.Max(tangent.Dot(a), tangent.Dot(b)))
            - Math.Max(0, Math.Min(tangent.Dot(a), tangent.Dot(b)));
        var thickness = Math.Max(Math.Abs(near), Math.Abs(far));
        return near * far > 0 && Math.Abs(near - far) < thickness / 2 && overlap > Thin * thickness ? thickness : null;

        static bool Touches(Edge edge, int face) => face != Edge.NoFace && (edge.Left == face || edge.Right == face);
    }

    private static bool Copy(Facing pair, Stretch[][] stretches)
    {
        var (own, changed) = (stretches[pair.To].ToList(), false);
        foreach (var stretch in stretches[pair.From])
        {
            var thickness = pair.Across(stretch);
            if (stretch.Length < Slender * thickness)
                continue;
            var slack = Math.Max(thickness, 1e-12 * stretch.Length);
            var (a, b) = (pair.Opposite(stretch.From), pair.Opposite(stretch.To));
            (a, b) = a.DistanceTo(b) > 0 ? (a, b) : (b, a);
            foreach (var joint in (ReadOnlySpan<Station>)[a, b])
                for (var i = 0; i < own.Count; i++)
                    if (own[i].From.DistanceTo(joint) > slack && joint.DistanceTo(own[i].To) > slack)
                    {
                        own.Insert(i + 1, own[i] with { From = joint });
                        (own[i], changed) = (own[i] with { To = joint }, true);
                    }
            for (var i = 0; i < own.Count; i++)
                if (
                    own[i].Basis.Order < stretch.Basis.Order
                    && Math.Abs(own[i].From.DistanceTo(a)) <= slack
                    && Math.Abs(own[i].To.DistanceTo(b)) <= slack
                )
                    (own[i], changed) = (own[i] with { Basis = stretch.Basis }, true);
        }
        if (changed)
            stretches[pair.To] = [.. own];
        return changed;
    }

    /// <summary>An edge whose elements are copied to another.</summary>
    private abstract record Facing(int From, int To)
    {
        /// <summary>The least thickness that matters beside an element.</summary>
        public abstract double Across(Stretch stretch);

        public abstract Station Opposite(Station station);
    }

    private sealed record Layer(int From, int To, Curve Source, Curve Target, double Thickness) : Facing(From, To)
    {
        public override double Across(Stretch stretch) => Thickness;

        public override Station Opposite(Station station) => Station.Opposite(Target, station.On(Source));
    }

    /// <summary>Two sides that leave a cusp, and are opening × s² apart after a length s.</summary>
    private sealed record Cusp(Side One, Side Other, Curve Target, double Opening) : Facing(One.Edge, Other.Edge)
    {
        public override double Across(Stretch stretch) =>
            Opening * Math.Pow(Math.Min(Along(stretch.From), Along(stretch.To)) + stretch.Length / 2, 2);

        public override Station Opposite(Station station) =>
            Other.Reversed ? Station.Before(Target, Along(station)) : Station.After(Target, Along(station));

        private double Along(Station station) => One.Reversed ? station.ToEnd : station.FromStart;
    }
}
