namespace HybridBem;

/// <summary>Makes few long lines out of the many short sides of tiles.</summary>
internal static class Outlines
{
    /// <summary>How far a simplified line may stray, in pixels.</summary>
    private const double Slack = 0.06;

    /// <summary>The polygons' sides that no other runs back along. They bound the polygons' union.</summary>
    public static List<(T From, T To)> Unshared<T>(IEnumerable<T[]> polygons)
        where T : notnull
    {
        var counts = new Dictionary<(T, T), int>();
        foreach (var polygon in polygons)
            for (var k = 0; k < polygon.Length; k++)
            {
                var (from, to) = (polygon[k], polygon[(k + 1) % polygon.Length]);
                if (!counts.Remove((to, from), out var back))
                    counts[(from, to)] = counts.GetValueOrDefault((from, to)) + 1;
                else if (back > 1)
                    counts[(to, from)] = back - 1;
            }
        return [.. counts.SelectMany(side => Enumerable.Repeat(side.Key, side.Value))];
    }

    /// <summary>The segments joined end to start, into open lines and then loops, each simplified.</summary>
    public static List<List<Point>> Joined(List<(Point From, Point To)> segments)
    {
        var onward = segments
            .GroupBy(s => s.From, s => s.To)
            .ToDictionary(ends => ends.Key, ends => new Stack<Point>(ends));
        var reached = segments.Select(segment => segment.To).ToHashSet();
        var lines = new List<List<Point>>();
        foreach (var start in segments.Select(segment => segment.From).OrderBy(reached.Contains))
        {
            List<Point> line = [start];
            while (onward.TryGetValue(line[^1], out var ends) && ends.TryPop(out var end))
            {
                while (line is [.., var before, var tip] && IsSpike(before - tip, end - tip))
                    line.RemoveAt(line.Count - 1);
                line.Add(end);
            }
            if (line.Exists(point => (point - start).Length > Slack))
                lines.Add(Simplified(line));
        }
        return lines;
    }

    /// <summary>
    /// True where a line turns straight back and so encloses nothing, as along a slit, or where two tiles share a side
    /// but not its ends.
    /// </summary>
    private static bool IsSpike(Point back, Point on) => Math.Min(Distance(back, on), Distance(on, back)) < Slack / 10;

    /// <summary>Douglas and Peucker's method.</summary>
    public static List<Point> Simplified(List<Point> line)
    {
        List<Point> kept = [line[0]];
        var (first, pending) = (0, new Stack<int>([line.Count - 1]));
        while (pending.TryPeek(out var last))
        {
            var (farthest, most) = (-1, Slack);
            for (var k = first + 1; k < last; k++)
                if (Distance(line[k] - line[first], line[last] - line[first]) is var distance && distance > most)
                    (farthest, most) = (k, distance);
            if (farthest >= 0)
                pending.Push(farthest);
            else
                kept.Add(line[first = pending.Pop()]);
        }
        return kept;
    }

    private static double Distance(Point point, Point chord) =>
        (chord == default ? point : point - Math.Clamp(point.Dot(chord) / chord.Dot(chord), 0, 1) * chord).Length;
}
