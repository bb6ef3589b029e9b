namespace HybridBem.Imports;

/// <summary>Keeps one of what is drawn twice, in either direction, in whole or in part.</summary>
internal static class Duplicates
{
    /// <summary>Pieces that part by more than this share of their length are two, however small they are.</summary>
    private const double Parting = 1e-4;

    /// <summary>The pieces, each less what a longer one covers to within the reach.</summary>
    public static List<Piece> Without(List<Piece> drawn, double reach, List<Where> sources, Notes notes)
    {
        var pieces = drawn.ConvertAll(piece => (Piece?)piece);
        var courses = drawn.ConvertAll(piece => piece.Course);
        var tree = new BoxTree([.. drawn.Select(piece => piece.Bounds)]);
        var (isDone, count, first) = (new bool[drawn.Count], 0, int.MaxValue);
        foreach (var i in Enumerable.Range(0, drawn.Count).OrderByDescending(i => courses[i]?.Length))
        {
            isDone[i] = true;
            if (pieces[i] is not { } cover)
                continue;
            for (var near = tree.Near(cover.Bounds); near.Next(reach, out var j) && notes.MayCompare(); )
            {
                if (isDone[j] || pieces[j] is not { } piece)
                    continue;
                var rest =
                    (courses[i], courses[j]) is ({ } over, { } under) ? Uncovered(piece, under, over, reach)
                    : AreSame(piece, cover, Math.Min(reach, Parting * Piece.SizeOf(cover.Bounds))) ? null
                    : piece;
                if (!ReferenceEquals(rest?.Shape, piece.Shape))
                    (pieces[j], courses[j], count, first) = (
                        rest,
                        rest?.Course,
                        count + 1,
                        Math.Min(first, piece.Source)
                    );
            }
        }
        if (count > 0)
            notes.Warn(sources[first], $"what is drawn twice is kept once{Words.AndMore(count)}");
        return [.. pieces.OfType<Piece>()];
    }

    private static Piece? Uncovered(Piece piece, Course course, Course cover, double reach)
    {
        if (Covers(cover, course, 0, course.Length, reach))
            return null;
        if (piece.Shape is not ArcShape arc)
            return piece;
        foreach (var end in (ReadOnlySpan<Point>)[cover.From, cover.To])
        {
            var along = course.Nearest(end);
            if (Math.Min(along, course.Length - along) <= reach || course.DistanceTo(end) > reach)
                continue;
            var share = along / course.Length;
            if (Covers(cover, course, 0, along, reach))
                return Again(new(end, arc.To, arc.Degrees * (1 - share)));
            if (Covers(cover, course, along, course.Length, reach))
                return Again(new(arc.From, end, arc.Degrees * share));
        }
        return piece;

        // Two long arcs of one circle can overlap at both ends.
        Piece? Again(ArcShape rest) =>
            rest.From == rest.To ? null
            : Math.Abs(rest.Degrees) < Math.Abs(arc.Degrees)
                ? Uncovered(new(rest, piece.Source), new(Piece.CurveOf(rest)), cover, reach)
            : new(rest, piece.Source);
    }

    private static bool Covers(in Course cover, in Course course, double from, double to, double reach)
    {
        const int Steps = 8;
        var within = Math.Min(reach, Parting * (to - from));
        for (var step = 0; step <= Steps; step++)
            if (!(cover.DistanceTo(course.At(double.Lerp(from, to, (double)step / Steps))) <= within))
                return false;

        // The samples could straddle the opening of an arc that is nearly whole.
        var opening = (cover.From + cover.To) / 2;
        return Math.Abs(cover.Sweep) is <= Math.PI or >= Math.Tau
            || (cover.From - cover.To).Length <= reach
            || course.DistanceTo(opening) > (cover.From - cover.To).Length / 4
            || course.Nearest(opening) is var along && (along <= from || along >= to);
    }

    private static bool AreSame(Piece one, Piece other, double within)
    {
        bool Match(IEnumerable<Point> these, IEnumerable<Point> those) =>
            these.Zip(those, (a, b) => (a - b).Length).All(gap => gap <= within);
        IEnumerable<Point> Middles(SplineShape spline) => spline.Spans().Select(span => spline.PointOf(span, 0.5));
        return (one.Shape, other.Shape) switch
        {
            (EllipseShape a, EllipseShape b) => Match(
                [a.Center, new(a.FirstRadius, a.SecondRadius), Stretch(a)],
                [b.Center, new(b.FirstRadius, b.SecondRadius), Stretch(b)]
            ),
            (SplineShape a, SplineShape b) when a.Points.Length == b.Points.Length => (
                Match(a.Points, b.Points) && Match(Middles(a), Middles(b))
            ) || (Match(a.Points, b.Points.Reverse()) && Match(Middles(a), Middles(b).Reverse())),
            _ => false,
        };
    }

    /// <summary>How far and which way an ellipse departs from a circle. Half a turn leaves it the same.</summary>
    private static Point Stretch(EllipseShape ellipse) =>
        (ellipse.FirstRadius - ellipse.SecondRadius) * Placement.Heading(2 * ellipse.Degrees);
}
