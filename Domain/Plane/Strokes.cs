namespace HybridBem;

/// <summary>A side of a polyline, an arc or a piece of a general curve, from the end <c>Start</c> to the next; or a circle.</summary>
internal sealed record Stroke(int Boundary, int Start, Curve Curve, Course Course, EdgeKind Kind = EdgeKind.Drawn)
{
    /// <summary>The start of a circle, which has no ends.</summary>
    public const int NoEnd = -1;
}

/// <summary>A point at which strokes end, or at which one is to be cut.</summary>
/// <param name="At">Where it is.</param>
/// <param name="IsSmooth">True where a boundary only runs on, so that the point is no corner of itself.</param>
internal sealed record StrokeEnd(Point At, bool IsSmooth);

/// <summary>
/// A problem's boundaries as finite strokes, which may still meet anywhere. Endless sides stop at a frame round all else,
/// and a body of revolution has its axis.
/// </summary>
internal sealed class Strokes
{
    /// <summary>A last point within this share of its outline's length from the first is meant to close it.</summary>
    private const double Closing = 1e-9;

    private readonly List<(int Boundary, Point From, Point To)> endless = [];
    private readonly Faults faults;

    private Strokes(Problem problem, Faults faults) => (Problem, this.faults) = (problem, faults);

    /// <summary>The problem, with one more boundary for the frame and the axis if there are any.</summary>
    public Problem Problem { get; private set; }

    /// <summary>The strokes, in the order of their boundaries.</summary>
    public List<Stroke> All { get; } = [];

    public List<StrokeEnd> Ends { get; } = [];

    /// <summary>The distance within which a point is on a stroke.</summary>
    public double Snap { get; private set; }

    /// <summary>The frame, if there are endless sides.</summary>
    public Box? Frame { get; private set; }

    /// <summary>The strokes of a problem whose shapes have passed their checks; null after a fault.</summary>
    public static Strokes? Of(Problem problem, Faults faults)
    {
        var (strokes, before) = (new Strokes(problem, faults), faults.Count);
        for (var i = 0; i < problem.Boundaries.Length; i++)
            strokes.Trace(i, problem.Boundaries[i].Shape);
        if (faults.Count > before || !ShapeChecks.Count(strokes.All.Count, faults))
            return null;
        var bounds = strokes.Bounds();
        if (!ShapeChecks.Extent(bounds, faults))
            return null;
        strokes.Snap = Rounding.SnapIn(bounds);
        if (problem.IsAxisymmetric || strokes.endless.Count > 0)
            strokes.Enclose(bounds);
        return faults.Count == before ? strokes : null;
    }

    /// <summary>Moves each end for which there is a target, and the strokes with it.</summary>
    public void Move(Func<int, Point?> target)
    {
        for (var i = 0; i < Ends.Count; i++)
            if (target(i) is { } at)
                Ends[i] = new(at, false);
        for (var i = 0; i < All.Count; i++)
        {
            if (All[i] is not { Start: >= 0 and var start, Curve: var curve })
                continue;
            var (from, to) = (Ends[start].At, Ends[start + 1].At);
            if ((from, to) != (curve.From, curve.To) && from != to && curve.WithEnds(from, to) is var moved)
                All[i] = All[i] with { Curve = moved, Course = new(moved) };
        }
    }

    private void Trace(int boundary, Shape shape)
    {
        switch (shape)
        {
            case PolylineShape { Points: var points }:
                TracePolyline(boundary, points);
                break;
            case ArcShape arc:
                Ends.Add(new(arc.From, false));
                Add(boundary, new(arc.From, arc.To, ShapeChecks.SweepOf(arc)), false);
                break;
            case CircleShape circle:
                All.Add(new(boundary, Stroke.NoEnd, default, new(circle.Center, circle.Radius)));
                break;
            case CompoundShape compound:
                foreach (var part in compound.Parts)
                    Trace(boundary, part);
                break;
            case PathShape path:
                TracePath(boundary, path.Curves.AsSpan());
                break;
            default:
                if (Tracing.Of(shape, Faults.Describe(Problem, boundary), faults) is not { } pieces)
                    break;
                var (last, length) = (pieces[^1], pieces.Sum(piece => piece.Length));
                if (Closes(boundary, pieces[0].From, last.To, length))
                    pieces[^1] = last.WithEnds(last.From, pieces[0].From);
                TracePath(boundary, pieces);
                break;
        }
    }

    private void TracePolyline(int boundary, ImmutableArray<Point> points)
    {
        var (length, isJoined) = (0.0, false);
        for (var i = 1; i < points.Length; i++)
        {
            var (from, to) = (points[i - 1], points[i]);
            length += (to - from).Length;
            if (!from.IsFinite || !to.IsFinite)
            {
                if (ShapeChecks.EndlessSide(from, to) is var (start, end))
                    endless.Add((boundary, start, end));
                isJoined = false;
                continue;
            }
            if (i == points.Length - 1 && i > 2 && Closes(boundary, points[0], to, length))
                to = points[0];
            if ((to - from).Length == 0)
                continue;
            if (!isJoined)
                Ends.Add(new(from, false));
            isJoined = true;
            Add(boundary, new(from, to), false);
        }
    }

    private void TracePath(int boundary, ReadOnlySpan<Curve> curves)
    {
        for (var i = 0; i < curves.Length; i++)
        {
            if (i == 0 || curves[i].From != curves[i - 1].To)
                Ends.Add(new(curves[i].From, curves[(i == 0 ? curves.Length : i) - 1].RunsOn(curves[i])));
            Add(boundary, curves[i], curves[i].RunsOn(curves[(i + 1) % curves.Length]));
        }
    }

    /// <summary>True when an outline's last point misses its first, but by so little that it is to be moved there.</summary>
    private bool Closes(int boundary, Point first, Point last, double length)
    {
        const double Unremarkable = 1e-2 * Closing;
        var gap = (last - first).Length;
        if (gap == 0 || !double.IsFinite(length) || gap > Closing * length)
            return false;
        if (gap > Unremarkable * length)
            faults.Warn(
                $"{Faults.Describe(Problem, boundary)} ends {gap:G3} from its start at {first}, and was closed"
            );
        return true;
    }

    /// <summary>Adds a stroke from the last end.</summary>
    private void Add(int boundary, Curve curve, bool runsOn, EdgeKind kind = EdgeKind.Drawn)
    {
        All.Add(new(boundary, Ends.Count - 1, curve, new(curve), kind));
        Ends.Add(new(curve.To, runsOn));
    }

    /// <summary>A box round the strokes, and round the finite coordinates of the endless sides.</summary>
    private Box Bounds()
    {
        var boxes = new Box[All.Count];
        for (var i = 0; i < boxes.Length; i++)
            boxes[i] = All[i].Course.Bounds;
        var bounds = boxes.Length == 0 ? (Box?)null : Box.Around(boxes, new(1, 0));
        return endless.Count > 0 ? Surround.Bounds(bounds, endless) : bounds ?? default;
    }

    private void Enclose(Box bounds)
    {
        if (Problem.IsAxisymmetric)
            Surround.ClearAxis(Problem, All, endless, Snap, faults);
        var frame = Surround.Frame(bounds, Problem.IsAxisymmetric, endless.Count > 0);
        foreach (var (boundary, from, to) in endless)
        {
            Ends.Add(new(frame.Clamp(from), false));
            Add(boundary, new(frame.Clamp(from), frame.Clamp(to)), false);
        }
        var ordered = All.OrderBy(stroke => stroke.Boundary).ToList();
        All.Clear();
        All.AddRange(ordered);

        var (low, high) = (frame.Clamp(-Surround.Infinity), frame.Clamp(Surround.Infinity));
        var (closure, kind) = (Problem.Boundaries.Length, endless.Count > 0 ? EdgeKind.Horizon : EdgeKind.Void);
        Ends.Add(new(low, false));
        foreach (var corner in (ReadOnlySpan<Point>)[(high.X, low.Y), high, (low.X, high.Y)])
            Add(closure, new(Ends[^1].At, corner), false, kind);
        Add(closure, new(Ends[^1].At, low), false, Problem.IsAxisymmetric ? EdgeKind.Axis : kind);
        var insulated = Surround.Closure(new FluxCondition(0), Problem.IsAxisymmetric ? "the axis" : "the horizon");
        (Problem, Frame) = (
            Problem with
            {
                Boundaries = Problem.Boundaries.Add(insulated),
            },
            endless.Count > 0 ? frame : null
        );
    }
}
