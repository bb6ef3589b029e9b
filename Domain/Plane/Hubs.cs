using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>
/// Vertices at which many segments end. Each of those would find all the others in a search, though they can't meet
/// again, so it is sought round only the part away from its hub. The parts left out round two hubs never meet.
/// </summary>
internal sealed class Hubs
{
    /// <summary>Up to this many edges at a vertex, trying all their pairs costs less than avoiding it.</summary>
    private const int MostPlain = 32;

    private readonly Drawing drawing;
    private readonly double[] radii;

    private Hubs(Drawing drawing, List<int> hubs)
    {
        (this.drawing, radii) = (drawing, new double[drawing.Points.Count]);
        var points = hubs.ConvertAll(hub => drawing.Points[hub]);
        var tree = BoxTree.Of(CollectionsMarshal.AsSpan(points));
        for (var i = 0; i < hubs.Count; i++)
        {
            var nearest = double.PositiveInfinity;
            for (var near = tree.Near(points[i]); near.Next(nearest, out var other); )
                nearest = other == i ? nearest : Math.Min(nearest, (points[other] - points[i]).Length);
            radii[hubs[i]] = nearest / 3;
        }
    }

    /// <summary>The hubs of a drawing; null if it has none.</summary>
    public static Hubs? Of(Drawing drawing)
    {
        if (drawing.Edges.Count <= MostPlain)
            return null;
        var (degree, hubs) = (new int[drawing.Points.Count], new List<int>());
        foreach (var edge in drawing.Edges)
        foreach (var vertex in (ReadOnlySpan<int>)[edge.From, edge.To])
            if (++degree[vertex] == MostPlain + 1)
                hubs.Add(vertex);
        return hubs.Count == 0 ? null : new(drawing, hubs);
    }

    public bool IsTrimmed(int edge) =>
        drawing.Edges[edge] is { Curve.IsStraight: true, From: var from, To: var to } && radii[from] + radii[to] > 0;

    /// <summary>A box round a segment, without its ends at hubs.</summary>
    public Box Trimmed(int edge)
    {
        ref readonly var course = ref drawing.Courses[edge];
        var from = Math.Min(radii[drawing.Edges[edge].From], course.Length / 3);
        var to = course.Length - Math.Min(radii[drawing.Edges[edge].To], course.Length / 3);
        return new(course.At((from + to) / 2), course.Departure, (to - from) / 2, 0);
    }
}
