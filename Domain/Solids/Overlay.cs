using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>
/// Pieces laid over each other, and cut wherever they meet into the edges of a planar drawing. Pieces that run along
/// each other share their edges. Every decision is made with one distance, within which two points are one.
/// </summary>
internal sealed class Overlay
{
    private readonly double snap;
    private readonly Course[] courses;
    private readonly List<Stop>[] stops;
    private readonly (int From, int To)[] ends;
    private long budget;

    private Overlay(List<OutlinePiece> pieces, double snap, long budget)
    {
        (Pieces, this.snap, this.budget) = (pieces, snap, budget);
        (courses, stops, ends) = (new Course[pieces.Count], new List<Stop>[pieces.Count], new (int, int)[pieces.Count]);
        for (var i = 0; i < courses.Length; i++)
            (courses[i], stops[i]) = (new(pieces[i].Curve), []);
    }

    public List<OutlinePiece> Pieces { get; }

    public List<Point> Points { get; } = [];

    /// <summary>The edges. In place of a boundary, each has the first piece that runs along it.</summary>
    public List<Edge> Edges { get; } = [];

    /// <summary>For each edge, all pieces that run along it.</summary>
    public List<List<int>> PiecesOn { get; } = [];

    /// <summary>The farthest that any point was moved to meet another or a piece, and where.</summary>
    public (double Gap, Point At) Widest { get; private set; }

    /// <summary>Where the outline of a coat crosses itself.</summary>
    public List<(int Coat, Point At)> Knots { get; } = [];

    /// <summary>The overlay; or null if it takes more steps than the budget, each a pair of pieces or a cut.</summary>
    public static Overlay? Of(List<OutlinePiece> pieces, double snap, long budget)
    {
        var overlay = new Overlay(pieces, snap, budget);
        overlay.MergeEnds();
        if (!overlay.FindStops(0) || overlay.Meetings() is not { } meetings)
            return null;
        var known = overlay.Points.Count;
        overlay.Merge(CollectionsMarshal.AsSpan(meetings));
        if (!overlay.FindStops(known))
            return null;
        overlay.Settle();
        overlay.Cut();
        return overlay;
    }

    /// <summary>The points at which an odd number of the pieces of one solid's outline end.</summary>
    public List<(int Coat, Point At)> LooseEnds()
    {
        var (loose, isOdd) = (new List<(int, Point)>(), new bool[Points.Count]);
        for (int first = 0, end = 0; first < Pieces.Count; first = end)
        {
            for (; end < Pieces.Count && Pieces[end].Coat == Pieces[first].Coat; end++)
                foreach (var vertex in (ReadOnlySpan<int>)[ends[end].From, ends[end].To])
                    isOdd[vertex] ^= Pieces[end].IsSimple;
            for (var piece = first; piece < end; piece++)
                foreach (var vertex in (ReadOnlySpan<int>)[ends[piece].From, ends[piece].To])
                {
                    if (isOdd[vertex])
                        loose.Add((Pieces[piece].Coat, Points[vertex]));
                    isOdd[vertex] = false;
                }
        }
        return loose;
    }

    private void MergeEnds()
    {
        var points = new Point[2 * courses.Length];
        for (var i = 0; i < courses.Length; i++)
            (points[2 * i], points[2 * i + 1]) = (courses[i].From, courses[i].To);
        var vertexOf = Merge(points);
        for (var i = 0; i < courses.Length; i++)
        {
            ends[i] = (vertexOf[2 * i], vertexOf[2 * i + 1]);
            if (Pieces[i].Boundary < 0)
            {
                Note((Points[ends[i].From] - courses[i].From).Length, courses[i].From);
                Note((Points[ends[i].To] - courses[i].To).Length, courses[i].To);
            }
            stops[i].AddRange(new(double.NegativeInfinity, ends[i].From), new(double.PositiveInfinity, ends[i].To));
        }
    }

    /// <summary>Each point not yet taken becomes a vertex, and takes the others near it. So the earlier ones stay put.</summary>
    private int[] Merge(ReadOnlySpan<Point> points)
    {
        var vertexOf = new int[points.Length];
        Array.Fill(vertexOf, -1);
        var tree = points.IsEmpty ? null : BoxTree.Of(points);
        for (var i = 0; i < points.Length; i++)
        {
            if (vertexOf[i] >= 0)
                continue;
            for (var near = tree!.Near(points[i]); near.Next(snap, out var j); )
                if (vertexOf[j] < 0 && (points[j] - points[i]).Length <= snap)
                    vertexOf[j] = Points.Count;
            Points.Add(points[i]);
        }
        return vertexOf;
    }

    /// <summary>Adds the vertices from the first on to the stops of each piece that they lie on.</summary>
    private bool FindStops(int first)
    {
        if (first == Points.Count)
            return true;
        var tree = BoxTree.Of(CollectionsMarshal.AsSpan(Points)[first..]);
        for (var i = 0; i < courses.Length && budget >= 0; i++)
        {
            if (IsPoint(i))
                continue;
            var before = stops[i].Count;
            for (var near = tree.Near(courses[i].Bounds); near.Next(snap, out var found); )
            {
                var vertex = first + found;
                if (
                    vertex == ends[i].From
                    || vertex == ends[i].To
                    || courses[i].DistanceTo(Points[vertex]) is var gap && gap > snap
                )
                    continue;
                stops[i].Add(new(courses[i].Nearest(Points[vertex]), vertex));
                Note(gap, Points[vertex]);
            }
            budget -= stops[i].Count - before;
            if (stops[i].Count > before)
                stops[i].Sort();
        }
        return budget >= 0;
    }

    /// <summary>The points at which pieces cross or touch, other than at a vertex.</summary>
    private List<Point>? Meetings()
    {
        var (meetings, tree) = (new List<Point>(), BoxTree.Of(courses));
        for (var a = 0; a < courses.Length; a++)
        for (var near = tree.Near(courses[a].Bounds); near.Next(snap, out var b); )
        {
            if (b <= a || IsPoint(a) || IsPoint(b))
                continue;
            if (--budget < 0)
                return null;
            if (!courses[a].IsGeneral && !courses[b].IsGeneral)
                MeetArcs(a, b, meetings);
            else
                foreach (var (at, isTouch) in GeneralMeeting.Of(courses[a], courses[b], snap, withEnds: false))
                    Add(a, b, at, isTouch, meetings);
        }
        return meetings;
    }

    private void MeetArcs(int a, int b, List<Point> meetings)
    {
        var areStraight = Pieces[a].Curve.IsStraight && Pieces[b].Curve.IsStraight;
        var touch = areStraight ? null : Meeting.Touch(courses[a], courses[b], snap);
        if (touch is { } touching)
            Add(a, b, touching, isTouch: true, meetings);
        Span<Point> crossings = stackalloc Point[2];
        foreach (var crossing in crossings[..Meeting.Crossings(courses[a], courses[b], snap, crossings)])
            if (touch is not { } at || !AreOne(a, b, at, crossing))
                Add(a, b, crossing, isTouch: false, meetings);
    }

    private void Add(int a, int b, Point meeting, bool isTouch, List<Point> meetings)
    {
        if (IsKnown(a, b, meeting) || IsKnown(b, a, meeting))
            return;
        meetings.Add(Aligned(meeting, a, b));
        if (!isTouch && Pieces[a].IsSimple && Pieces[a].Coat == Pieces[b].Coat)
            Knots.Add((Pieces[a].Coat, meeting));
    }

    /// <summary>True when the stop on a that comes before or after a meeting already stands for it.</summary>
    private bool IsKnown(int a, int b, Point meeting)
    {
        var after = ~stops[a].BinarySearch(new(courses[a].Nearest(meeting), -1));
        return AreOne(a, b, Points[stops[a][after - 1].Vertex], meeting)
            || AreOne(a, b, Points[stops[a][after].Vertex], meeting);
    }

    /// <summary>
    /// True when two pieces don't part between a point on the first and a meeting. Where they are tangent, rounding
    /// puts crossings as far off as its square root.
    /// </summary>
    private bool AreOne(int a, int b, Point point, Point meeting) =>
        courses[b].DistanceTo(point) <= snap
        && courses[b].DistanceTo(courses[a].At((courses[a].Nearest(point) + courses[a].Nearest(meeting)) / 2)) <= snap;

    /// <summary>A point on a side that is parallel to an axis takes that side's coordinate exactly.</summary>
    private Point Aligned(Point point, int a, int b)
    {
        foreach (var curve in (ReadOnlySpan<Curve>)[Pieces[a].Curve, Pieces[b].Curve])
            if (curve.IsStraight)
                point = new(
                    curve.From.X == curve.To.X ? curve.From.X : point.X,
                    curve.From.Y == curve.To.Y ? curve.From.Y : point.Y
                );
        return point;
    }

    /// <summary>Moves the vertices that are on a fixed piece but for rounding exactly onto it.</summary>
    private void Settle()
    {
        var isFixed = new bool[Points.Count];
        for (var i = 0; i < courses.Length; i++)
            if (Pieces[i].IsFixed)
                isFixed[ends[i].From] = isFixed[ends[i].To] = true;
        for (var i = 0; i < courses.Length; i++)
        for (var s = 1; Pieces[i].IsFixed && s < stops[i].Count - 1; s++)
        {
            var (along, vertex) = stops[i][s];
            var isOn = courses[i].DistanceTo(Points[vertex]) <= Rounding.At(Points[vertex], courses[i].Length);
            if (!isFixed[vertex])
                Points[vertex] = Aligned(isOn ? Points[vertex] : courses[i].At(along), i, i);
        }
    }

    private void Note(double gap, Point at) => Widest = gap > Widest.Gap ? (gap, at) : Widest;

    private void Cut()
    {
        var (lastBetween, earlier) = (new Dictionary<long, int>(), new List<int>());
        for (var piece = 0; piece < courses.Length; piece++)
        for (var i = 1; i < stops[piece].Count && !IsPoint(piece); i++)
        {
            var (from, to) = (stops[piece][i - 1], stops[piece][i]);
            var curve = Pieces[piece]
                .Curve.Part(
                    Math.Max(from.Along, 0),
                    Math.Min(to.Along, courses[piece].Length),
                    Points[from.Vertex],
                    Points[to.Vertex]
                );
            var pair = (long)Math.Min(from.Vertex, to.Vertex) * Points.Count + Math.Max(from.Vertex, to.Vertex);
            var last = lastBetween.GetValueOrDefault(pair, -1);
            var edge = last;
            while (edge >= 0 && !RunsAlong(curve, Edges[edge].Curve))
                edge = earlier[edge];
            if (edge < 0)
            {
                edge = lastBetween[pair] = Edges.Count;
                earlier.Add(last);
                Edges.Add(new(piece, from.Vertex, to.Vertex, curve, Edge.NoFace, Edge.NoFace));
                PiecesOn.Add([]);
            }
            PiecesOn[edge].Add(piece);
        }
    }

    /// <summary>True when two curves between the same ends are one. Each may have been moved by the distance.</summary>
    private bool RunsAlong(Curve one, Curve other) =>
        (one.IsStraight && other.IsStraight)
        || (
            other.DistanceTo(one.At(one.Length / 2)) <= 2 * snap && other.DistanceTo(one.At(one.Length / 4)) <= 2 * snap
        );

    private bool IsPoint(int piece) => ends[piece].From == ends[piece].To;

    /// <summary>A vertex on a piece, at an arc length from its start. Its own ends come first and last.</summary>
    private readonly record struct Stop(double Along, int Vertex) : IComparable<Stop>
    {
        public int CompareTo(Stop other) => Along != other.Along ? Along.CompareTo(other.Along) : Vertex - other.Vertex;
    }
}
