namespace HybridBem.Imports;

/// <summary>Joins the segments' ends, and closes the layers whose interfaces just stop.</summary>
internal static class Closures
{
    /// <summary>Ends within this share of the drawing's size are one point.</summary>
    private const double Weld = 1e-10;

    /// <summary>Ends from different files that are within this share of the size differ only in the digits written.</summary>
    private const double Digits = 1e-6;

    /// <summary>
    /// A loop in one file may stop this share of a segment short of its start. FasterCap's own circles, made with a
    /// rounded π, stop short by 1.2e-3.
    /// </summary>
    private const double Shortfall = 4e-3;

    /// <summary>No gap wider than this share of the size is joined.</summary>
    private const double Reach = 3e-4;

    /// <summary>The segments with their ends joined, and the closing pieces, each with an interface that it closes.</summary>
    public static (List<Segment> Joined, List<Segment> Closing) Of(List<Segment> segments, Notes notes)
    {
        var drawn = segments.Select((segment, i) => new Piece(segment.Shape, i)).ToList();
        var size = Piece.SizeOf(drawn);
        bool MayJoin(int one, int other, double gap)
        {
            var (a, b) = (segments[one], segments[other]);
            var shorter = Math.Min(a.Length, b.Length);
            return (a.IsInterface || b.IsInterface || a.Conductor == b.Conductor)
                && gap <= Shortfall * shorter
                && (a.Copy == b.Copy || gap <= Digits * size);
        }
        var (pieces, loose) = Joints.Join(drawn, Weld * size, Reach * size, MayJoin, notes);
        var ends = loose.ConvertAll(end => (end.At, segments[end.Source]));
        return (
            pieces.ConvertAll(piece => segments[piece.Source] with { Shape = (ArcShape)piece.Shape }),
            Closing(ends, Digits * size, notes)
        );
    }

    /// <summary>A piece from each free end of an interface to the free ends directly below and above.</summary>
    private static List<Segment> Closing(List<(Point At, Segment Segment)> ends, double slack, Notes notes)
    {
        var closing = new List<Segment>();
        ends.Sort((a, b) => a.At.X.CompareTo(b.At.X));
        for (int first = 0, next; first < ends.Count; first = next)
        {
            next = ends.FindIndex(first, end => end.At.X > ends[first].At.X + slack) is >= 0 and var found
                ? found
                : ends.Count;
            var column = ends.GetRange(first, next - first).OrderBy(end => end.At.Y).ToList();
            if (column is [{ Segment.IsInterface: true } lone])
                notes.Refuse(
                    FaultKind.OpenOutline,
                    default,
                    $"{lone.Segment} is open: its end at {lone.At} meets nothing, and no free end lies directly below or above it",
                    "close the dielectric, or end it above the end of a ground plane",
                    lone.At
                );
            foreach (var (below, above) in column.Zip(column.Skip(1), (below, above) => (below, above)))
            {
                if (!below.Segment.IsInterface && !above.Segment.IsInterface)
                    continue;
                var open = above.Segment.IsInterface ? above.Segment : below.Segment;
                closing.Add(open with { Shape = new(below.At, above.At, 0) });
                notes.Warn(open.Where, $"the open interface is closed by a straight one from {below.At} to {above.At}");
            }
        }
        return closing;
    }
}
