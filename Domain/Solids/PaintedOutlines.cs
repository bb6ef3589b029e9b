namespace HybridBem;

/// <summary>A stretch of a solid's outline that shows.</summary>
/// <param name="Shape">Its course.</param>
/// <param name="Coat">The coat whose outline it is.</param>
/// <param name="IsInterface">True between two materials; else the coat's condition holds on it.</param>
internal sealed record PaintedOutline(Shape Shape, int Coat, bool IsInterface);

/// <summary>Joins the edges that show into shapes, with no corner where only a covered outline met them.</summary>
internal sealed class PaintedOutlines
{
    private const int None = -1;

    private readonly Seams seams;
    private readonly Canvas canvas;
    private readonly PaintFrame frame;
    private readonly double snap;
    private readonly List<PaintedOutline> outlines = [];

    // For each drawn half-edge, the one that follows it with no other edge meeting them.
    private readonly int[] next;
    private readonly bool[] isDone;

    private PaintedOutlines(Seams seams, PaintFrame frame, double snap)
    {
        (this.seams, canvas, this.frame, this.snap) = (seams, seams.Canvas, frame, snap);
        (next, isDone) = (new int[canvas.Halves], new bool[canvas.Halves]);
    }

    public static List<PaintedOutline> Of(Seams seams, PaintFrame frame, double snap)
    {
        var painted = new PaintedOutlines(seams, frame, snap);
        var follows = painted.Link();
        foreach (var isLoop in (ReadOnlySpan<bool>)[false, true])
            for (var half = 0; half < follows.Length; half++)
                if (!painted.isDone[half] && follows[half] == isLoop && seams.IsDrawn(half))
                    painted.Add(isLoop ? painted.FirstCorner(half) : half, isLoop);
        return painted.outlines;
    }

    /// <summary>Fills <see cref="next"/>, and tells for each half-edge whether it follows another.</summary>
    private bool[] Link()
    {
        var (degrees, leaving) = (new int[canvas.Overlay.Points.Count], new int[canvas.Overlay.Points.Count]);
        Array.Fill(leaving, None);
        for (var half = 0; half < canvas.Halves; half++)
        {
            degrees[canvas.Start(half)] += seams.KindOf(half) == Seam.Hidden ? 0 : 1;
            if (seams.IsDrawn(half))
                leaving[canvas.Start(half)] = half;
        }
        var follows = new bool[canvas.Halves];
        for (var half = 0; half < canvas.Halves; half++)
        {
            var (end, after) = (canvas.Start(half ^ 1), leaving[canvas.Start(half ^ 1)]);
            var goesOn = seams.IsDrawn(half) && degrees[end] == 2 && after != None && AreAlike(half, after);
            next[half] = goesOn ? after : None;
            if (goesOn)
                follows[after] = true;
        }
        return follows;
    }

    private bool AreAlike(int one, int other) =>
        seams.KindOf(one) == seams.KindOf(other)
        && seams.Palette.ColourOf(canvas.CoatAt(one ^ 1)) == seams.Palette.ColourOf(canvas.CoatAt(other ^ 1));

    /// <summary>The half-edge after a corner of a loop; or any, if it has no corner.</summary>
    private int FirstCorner(int start)
    {
        var half = start;
        while (RunOf(half).TryAdd(canvas.CurveOf(next[half]), canvas.PieceOf(next[half]), snap) && next[half] != start)
            half = next[half];
        return next[half];
    }

    private SmoothRun RunOf(int half) => new(canvas.CurveOf(half), canvas.PieceOf(half));

    private void Add(int first, bool isLoop)
    {
        var runs = new List<SmoothRun>();
        for (var half = first; half != None && !isDone[half]; half = next[half])
        {
            isDone[half] = true;
            if (runs.Count == 0 || !runs[^1].TryAdd(canvas.CurveOf(half), canvas.PieceOf(half), snap))
                runs.Add(RunOf(half));
        }
        for (int start = 0, end = 1; start < runs.Count; start = end++)
        {
            while (
                end < runs.Count
                && ((runs[start].IsStraight && runs[end].IsStraight) || (runs[start].IsGeneral && runs[end].IsGeneral))
            )
                end++;
            var shape = ShapeOf(runs[start..end], isWhole: isLoop && runs.Count == 1);
            outlines.Add(new(shape, seams.OwnerOf(first), seams.KindOf(first) == Seam.Interface));
        }
    }

    /// <summary>The shape of one run of arcs, or of several runs that are all straight or all general.</summary>
    private Shape ShapeOf(List<SmoothRun> runs, bool isWhole)
    {
        if (runs[0].IsGeneral)
            return new PathShape([.. runs.Select(run => run.Joined)]);
        if (!runs[0].IsStraight)
            return runs[0].Shape(isWhole);
        var points = new Point[runs.Count + 1];
        for (var i = 0; i < points.Length; i++)
            points[i] = frame.Opened(i < runs.Count ? runs[i].From : runs[^1].To);
        points[0] = Abreast(points[0], points[1]);
        points[^1] = Abreast(points[^1], points[^2]);
        return Shape.Polyline(points.AsSpan());
    }

    /// <summary>An end at infinity takes its level from the next point, which may have moved by rounding to meet another outline.</summary>
    private static Point Abreast(Point end, Point next) =>
        double.IsInfinity(end.X) && double.IsFinite(end.Y + next.Y) && end.X != next.X ? end with { Y = next.Y }
        : double.IsInfinity(end.Y) && double.IsFinite(end.X + next.X) && end.Y != next.Y ? end with { X = next.X }
        : end;
}
