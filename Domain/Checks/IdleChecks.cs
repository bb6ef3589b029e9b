namespace HybridBem;

/// <summary>Warns of what a problem states to no effect, which is valid but probably not meant.</summary>
internal static class IdleChecks
{
    /// <summary>Warns of boundaries and terminals that border no solved face, and of names that an overlap hides.</summary>
    public static void Boundaries(Problem problem, Arrangement arrangement, SolvedPart part, Faults faults)
    {
        var (isDrawn, isUsed) = (new bool[problem.Boundaries.Length], new bool[problem.Boundaries.Length]);
        foreach (var edge in arrangement.Drawing.Edges)
            isDrawn[edge.Boundary] |= edge.Kind == EdgeKind.Drawn;
        foreach (var edge in part.Drawing.Edges)
            isUsed[edge.Boundary] = true;
        foreach (var gauge in part.Gauges)
            isUsed[gauge.Boundary] = true;
        if (!problem.Terminals.IsEmpty)
            Terminals(problem, isUsed, faults);
        for (var i = 0; i < isUsed.Length; i++)
        {
            var isEmptied = problem.Boundaries[i] is { Shape: PathShape { Curves: [] }, Name: not null };
            if (!isUsed[i] && (isDrawn[i] || isEmptied))
                faults.Warn($"{Faults.Describe(problem, i)} borders no solved face, so it has no effect");
        }
        if (arrangement.Coincidences.Count > 0)
            Coincidences(problem, arrangement.Coincidences, faults);
    }

    /// <summary>Warns of unnamed interfaces that part nothing, with the gap that they leave. A named one is a gauge.</summary>
    public static void Gauges(Problem problem, Arrangement arrangement, List<int> idle, Faults faults)
    {
        var drawing = arrangement.Drawing;
        foreach (var pieces in idle.GroupBy(e => drawing.Edges[e].Boundary))
        {
            var (name, ends) = (
                Faults.Describe(problem, pieces.Key),
                pieces.SelectMany(e => new[] { drawing.Edges[e].From, drawing.Edges[e].To })
            );
            if (problem.Boundaries[pieces.Key].Name is not null)
            {
                if (ends.Any(vertex => drawing.Kinds[vertex] == VertexKind.Far))
                    faults.Add(
                        FaultKind.Unsupported,
                        $"{name} is an endless interface with one face on both sides, which can't be measured",
                        "give it two finite ends"
                    );
                continue;
            }
            if (faults.HasManyWarnings)
            {
                faults.Warn($"{name} is an interface that parts nothing");
                continue;
            }
            var gaps = ends.Where(vertex => arrangement.Halves.Leaving(vertex).Length == 1)
                .Select(vertex => GapAt(arrangement, vertex));
            if (gaps.Where(gap => gap is not null).MinBy(gap => (gap!.To - gap.From).Length) is { } gap)
                faults.Warn(
                    $"{name} is an interface that parts nothing: it stops at {gap.From}, {(gap.To - gap.From).Length:G3} short of {Faults.Describe(problem, gap.ToBoundary)} at {gap.To}"
                );
            else
                faults.Warn(
                    $"{name} is an interface that parts nothing: it has one face on both sides at {drawing.Courses[pieces.First()].Middle}"
                );
        }
    }

    /// <summary>The gap from a loose end to the nearest other loose end or edge of another boundary.</summary>
    private static Gap? GapAt(Arrangement arrangement, int vertex)
    {
        var (drawing, halves) = (arrangement.Drawing, arrangement.Halves);
        var (at, ownEdge) = (drawing.Points[vertex], halves.Leaving(vertex)[0] / 2);
        var (own, width) = (drawing.Edges[ownEdge].Boundary, double.PositiveInfinity);
        Gap? gap = null;
        for (var near = arrangement.Tree.Near(at); near.Next(width, out var e); )
        {
            var edge = drawing.Edges[e];
            if (e == ownEdge || edge.Kind is EdgeKind.Horizon or EdgeKind.Void)
                continue;
            Point? goal =
                edge.Boundary != own ? edge.Curve.At(edge.Curve.Nearest(at))
                : halves.Leaving(edge.From).Length == 1 ? edge.Curve.From
                : halves.Leaving(edge.To).Length == 1 ? edge.Curve.To
                : null;
            if (goal is { } to && (to - at).Length < width)
                (gap, width) = (new(at, own, to, edge.Boundary, 0), (to - at).Length);
        }
        return gap;
    }

    private static void Terminals(Problem problem, bool[] isUsed, Faults faults)
    {
        var isNameUsed = new Dictionary<string, bool>();
        for (var i = 0; i < isUsed.Length; i++)
            if (problem.Boundaries[i].Name is { } name)
                isNameUsed[name] = isUsed[i] || isNameUsed.GetValueOrDefault(name);
        foreach (var terminal in problem.Terminals)
            if (terminal is not null && !isNameUsed.GetValueOrDefault(terminal, true))
                faults.Warn(
                    $"the terminal {Spelling.Excerpt(terminal)} borders no solved face, so its row and column of the matrix are 0"
                );
    }

    private static void Coincidences(Problem problem, List<Coincidence> coincidences, Faults faults)
    {
        foreach (
            var (top, covered, at) in coincidences.Where(one => one.LosesName(problem)).DistinctBy(one => one.Covered)
        )
            faults.Warn(
                $"{Faults.Describe(problem, covered)} runs along {Faults.Describe(problem, top)} at {at}, and that stretch counts only for the latter"
            );
    }
}
