namespace HybridBem;

/// <summary>An endless side or the axis, where it leaves the frame.</summary>
/// <param name="Edge">The index of its edge inside the frame.</param>
/// <param name="Boundary">The index of its boundary.</param>
/// <param name="At">Its point on the frame.</param>
/// <param name="Quarter">Its direction, in quarter turns from the x axis.</param>
/// <param name="After">The face on its counter-clockwise side.</param>
internal sealed record FarRay(int Edge, int Boundary, Point At, int Quarter, int After)
{
    public Point Direction => DirectionOf(Quarter);

    /// <summary>The unit normal on its counter-clockwise side.</summary>
    public Point Across => DirectionOf(Quarter + 1);

    public static Point DirectionOf(int quarter) =>
        (quarter & 3) switch
        {
            0 => new(1, 0),
            1 => new(0, 1),
            2 => new(-1, 0),
            _ => new(0, -1),
        };
}

/// <summary>The far part of a face, counter-clockwise from one ray to the next: a layer, or a sector that widens without limit.</summary>
/// <param name="From">The first ray.</param>
/// <param name="To">The second.</param>
/// <param name="Quarters">The quarter turns between them; 0 for a layer.</param>
internal sealed record FarGap(FarRay From, FarRay To, int Quarters)
{
    public int Face => From.After;

    public bool IsWide => Quarters > 0;

    /// <summary>The thickness of a layer.</summary>
    public double Width => From.Across.Dot(To.At - From.At);
}

/// <summary>Gaps that interfaces join, counter-clockwise: a wedge at infinity, or a channel if all of them are layers.</summary>
/// <param name="Gaps">The gaps.</param>
/// <param name="IsClosed">True when they go all the way round. The first is then wide.</param>
internal sealed record FarOpening(FarGap[] Gaps, bool IsClosed)
{
    public bool IsWide => Array.Exists(Gaps, gap => gap.IsWide);

    public FarRay First => Gaps[0].From;

    public FarRay Last => Gaps[^1].To;

    /// <summary>The openings of a drawing within its frame.</summary>
    public static List<FarOpening> In(Problem problem, Drawing drawing)
    {
        var rays = Rays(drawing);
        var gaps = new List<FarGap>();
        for (var i = 0; i < rays.Count; i++)
        {
            var (ray, next) = (rays[i], rays[(i + 1) % rays.Count]);
            if (ray.After != Edge.NoFace)
                gaps.Add(new(ray, next, next.Quarter - ray.Quarter + (i + 1 == rays.Count ? 4 : 0)));
        }
        var start = gaps.FindIndex(gap => !Joins(gap.From));
        var isClosed = start < 0;
        start = isClosed ? gaps.FindIndex(gap => gap.IsWide) : start;
        var runs = new List<List<FarGap>>();
        for (var i = 0; i < gaps.Count; i++)
        {
            var gap = gaps[(start + i) % gaps.Count];
            if (i == 0 || !Joins(gap.From))
                runs.Add([]);
            runs[^1].Add(gap);
        }
        return runs.ConvertAll(run => new FarOpening([.. run], isClosed));

        bool Joins(FarRay ray) => problem.Boundaries[ray.Boundary].Condition is InterfaceCondition or ContactCondition;
    }

    /// <summary>The rays counter-clockwise, from those along the x axis.</summary>
    private static List<FarRay> Rays(Drawing drawing)
    {
        var rays = new List<FarRay>();
        for (var e = 0; e < drawing.Edges.Count; e++)
        {
            var edge = drawing.Edges[e];
            if (edge.Kind == EdgeKind.Horizon)
                continue;
            if (drawing.Kinds[edge.To] == VertexKind.Far)
                Add(edge.Curve, edge.Left);
            if (drawing.Kinds[edge.From] == VertexKind.Far)
                Add(edge.Curve.Reversed, edge.Right);

            void Add(Curve outward, int after) =>
                rays.Add(
                    new(
                        e,
                        edge.Boundary,
                        outward.To,
                        (int)Math.Round(outward.Tangent(0).Angle / (Math.PI / 2)) & 3,
                        after
                    )
                );
        }
        return [.. rays.OrderBy(ray => ray.Quarter).ThenBy(ray => ray.Across.Dot(ray.At))];
    }
}
