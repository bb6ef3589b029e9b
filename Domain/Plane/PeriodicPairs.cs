namespace HybridBem;

/// <summary>Matches the two boundaries of each periodic name, edge for edge.</summary>
internal static class PeriodicPairs
{
    /// <summary>Lengths and places on the two sides agree to this share of a side's length: more than rounding, for turned copies.</summary>
    private const double Congruent = 1e-9;

    private const string Advice = "draw the two congruent and in the same direction, with the region between them";

    /// <summary>The pairs of periodic boundaries of one name. A name with more or fewer is refused elsewhere.</summary>
    public static List<(int First, int Second)> Pairs(Problem problem)
    {
        var (pairs, firstOf) = (new List<(int First, int Second)>(), new Dictionary<string, int>());
        for (var i = 0; i < problem.Boundaries.Length; i++)
            if (problem.Boundaries[i] is { Condition: PeriodicCondition, Name: { } name } && !firstOf.TryAdd(name, i))
                pairs.Add((firstOf[name], i));
        return pairs.Count < 2
            ? pairs
            : [.. pairs.GroupBy(pair => pair.First).Where(ofName => ofName.Count() == 1).Select(Enumerable.First)];
    }

    /// <summary>Adds the points on each side that answer to a vertex which only the other side has.</summary>
    public static void Mend(Problem problem, Drawing drawing, List<StrokeEnd> mends)
    {
        var edgesOf = drawing.Edges.ToLookup(edge => edge.Boundary, edge => edge.Curve);
        foreach (var (first, second) in Pairs(problem))
        {
            Curve[] one = [.. edgesOf[first]],
                other = [.. edgesOf[second]];
            var length = one.Sum(curve => curve.Length);
            var slack = Congruent * length + drawing.Snap;
            if (Math.Abs(length - other.Sum(curve => curve.Length)) > slack)
                continue;
            AddMissing(one, other, slack, mends);
            AddMissing(other, one, slack, mends);
        }
    }

    /// <summary>The index among these edges of each one's partner, or -1; null after a fault.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="edges">The edges that border a solved face, with their faces.</param>
    /// <param name="snap">The distance within which points are one.</param>
    /// <param name="faults">Where the faults go.</param>
    public static int[]? Partners(Problem problem, List<Edge> edges, double snap, Faults faults)
    {
        var (partners, before) = (new int[edges.Count], faults.Count);
        Array.Fill(partners, -1);
        var indices = Enumerable.Range(0, edges.Count).ToLookup(e => edges[e].Boundary);
        foreach (var (first, second) in Pairs(problem))
        {
            Edge[] one = [.. indices[first].Select(e => edges[e])],
                other = [.. indices[second].Select(e => edges[e])];
            if (Mismatch(one, other, snap, problem.IsAxisymmetric) is var (cause, at))
                faults.Add(
                    FaultKind.InvalidValue,
                    $"the periodic {Faults.Describe(problem, first)} and {Faults.Describe(problem, second)} don't match: {cause}",
                    Advice,
                    at
                );
            else
                foreach (var (a, b) in indices[first].Zip(indices[second]))
                    (partners[a], partners[b]) = (b, a);
        }
        return faults.Count == before ? partners : null;
    }

    private static void AddMissing(Curve[] from, Curve[] onto, double slack, List<StrokeEnd> mends)
    {
        var (along, passed, j) = (0.0, 0.0, 0);
        for (var i = 0; i + 1 < from.Length; i++)
        {
            along += from[i].Length;
            while (j + 1 < onto.Length && passed + onto[j].Length <= along)
                passed += onto[j++].Length;
            if (along - passed > slack && passed + onto[j].Length - along > slack)
                mends.Add(new(onto[j].At(along - passed), false));
        }
    }

    private static (FormattableString Cause, Point At)? Mismatch(Edge[] one, Edge[] other, double snap, bool isRevolved)
    {
        if (one.Length + other.Length == 0)
            return null;
        var (length, otherLength) = (one.Sum(edge => edge.Curve.Length), other.Sum(edge => edge.Curve.Length));
        var (slack, start) = (Congruent * length + snap, (one.Length > 0 ? one : other)[0].Curve.From);
        if (Math.Abs(length - otherLength) > slack || one.Length != other.Length)
            return ($"their lengths beside solved faces are {length:G10} and {otherLength:G10}", start);

        // The turn comes from the longest lever there is, so that rounding doesn't spoil it.
        var far = Enumerable.Range(0, one.Length).MaxBy(i => (one[i].Curve.To - start).Length);
        var (lever, image) = (one[far].Curve.To - start, other[far].Curve.To - other[0].Curve.From);
        var turn = new Point(lever.Dot(image), lever.Cross(image)) / (lever.Length * image.Length);
        foreach (var (a, b) in one.Zip(other))
        {
            foreach (var share in (ReadOnlySpan<double>)[0, 0.25, 0.5, 0.75, 1])
            {
                var (point, partner) = (a.Curve.At(share * a.Curve.Length), b.Curve.At(share * b.Curve.Length));
                if (!((other[0].Curve.From + turn.Times(point - start) - partner).Length <= 2 * slack))
                    return ($"no shift and turn takes one onto the other at {point} and {partner}", point);
                if (isRevolved && Math.Abs(point.X - partner.X) > slack)
                    return ($"{point} and {partner} are at different radii", point);
            }
            var middle = a.Curve.At(a.Curve.Length / 2);
            if (a.SolvedSides + b.SolvedSides > 2)
                return ($"one has a solved face on both sides near {middle}", middle);
            if (a.Left == Edge.NoFace == (b.Left == Edge.NoFace))
                return (
                    $"both have the region on their {(a.Left == Edge.NoFace ? "right" : "left")}, so one is drawn backwards",
                    middle
                );
        }
        return null;
    }
}
