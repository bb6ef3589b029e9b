namespace HybridBem;

/// <summary>
/// All faces into which a planar drawing cuts the plane, solved or not. A face is known by the lowest number among its
/// loops; number 0 stands for a loop at infinity.
/// </summary>
internal sealed class Arrangement
{
    /// <summary>The face that reaches infinity.</summary>
    public const int Outside = 0;

    private const int MostRays = 16;

    /// <summary>New vertices move the points at which circles are cut, and ask for their like on a periodic side.</summary>
    private const int MostMends = 4;

    private readonly int[] loopOf;
    private readonly List<int> loopStarts = [-1];
    private readonly double[] loopAreas;
    private readonly DisjointSets faces;

    public Arrangement(Drawing drawing, BoxTree tree)
    {
        (Drawing, Tree, Halves) = (drawing, tree, new(drawing));
        loopOf = new int[Halves.Count];
        for (var start = 0; start < loopOf.Length; start++)
        {
            if (loopOf[start] != 0)
                continue;
            for (var half = start; loopOf[half] == 0; half = Halves.Next(half))
                loopOf[half] = loopStarts.Count;
            loopStarts.Add(start);
        }
        loopAreas = new double[Loops];
        for (var loop = 1; loop < Loops; loop++)
            loopAreas[loop] = Enclosed(loop);
        faces = new(Loops);
        Nest();
        var frame = drawing.Edges.FindLastIndex(edge => edge.Kind == EdgeKind.Void);
        Open = frame < 0 ? Outside : FaceOf(2 * frame);
    }

    /// <summary>The face of open space: <see cref="Outside"/>, or about the axis the one that the frame closes.</summary>
    public int Open { get; }

    /// <summary>The boundaries that gave way to others along them.</summary>
    public List<Coincidence> Coincidences { get; private init; } = [];

    public Drawing Drawing { get; }

    /// <summary>The tree of the drawing's edges.</summary>
    public BoxTree Tree { get; }

    public HalfEdges Halves { get; }

    /// <summary>The number of loops, which bounds the numbers of the faces.</summary>
    public int Loops => loopStarts.Count;

    /// <summary>The arrangement of strokes, with a vertex wherever they touch; null after a fault.</summary>
    public static Arrangement? Of(Strokes strokes, Faults faults)
    {
        var problem = strokes.Problem;
        if (problem.Snap > 0 && !Snapping.Run(strokes, faults))
            return null;
        for (var round = 0; StrokeCutter.Run(strokes, faults) is { } drawing; round++)
        {
            var (tree, checks) = (BoxTree.Of(drawing.Courses), new CrossingChecks(problem, drawing, round < MostMends));
            if (!checks.Run(tree, faults))
                return null;
            var planar = checks.Uncovered();
            if (round < MostMends && problem.Boundaries.Any(boundary => boundary.Condition is PeriodicCondition))
                PeriodicPairs.Mend(problem, planar, checks.Mends);
            if (checks.Mends.Count == 0)
                return new(planar.WithJunctions(), planar == drawing ? tree : BoxTree.Of(planar.Courses))
                {
                    Coincidences = checks.Coincidences,
                };
            strokes.Ends.AddRange(checks.Mends);
        }
        return null;
    }

    /// <summary>The face on the left of a half-edge.</summary>
    public int FaceOf(int half) => faces.Find(loopOf[half]);

    /// <summary>The lowest half-edge of a loop.</summary>
    public int StartOf(int loop) => loopStarts[loop];

    /// <summary>The area in a loop: negative where it runs clockwise, round a hole.</summary>
    public double AreaOf(int loop) => loopAreas[loop];

    /// <summary>Finds points among all the faces.</summary>
    public Locator Locator()
    {
        var faceOf = new int[Halves.Count];
        for (var half = 0; half < faceOf.Length; half++)
            faceOf[half] = FaceOf(half);
        return new(Drawing.Courses, Tree, faceOf, Outside, Drawing.Snap);
    }

    private double Enclosed(int loop)
    {
        var (area, half) = (0.0, loopStarts[loop]);
        Point? origin = null;
        do
        {
            // The two sides of a slit cancel, but for rounding that could swamp a small loop.
            if (loopOf[half ^ 1] != loop)
            {
                ref readonly var course = ref Drawing.Courses[half / 2];
                origin ??= course.From;
                var swept = course.Swept(origin.Value);
                area += (half & 1) == 0 ? swept : -swept;
            }
            half = Halves.Next(half);
        } while (half != loopStarts[loop]);
        return area;
    }

    /// <summary>Joins the outer loop of each connected piece to the loop that is seen to the left of that piece.</summary>
    private void Nest()
    {
        var pieces = new DisjointSets(Loops);
        for (var half = 0; half < loopOf.Length; half += 2)
            pieces.Join(loopOf[half], loopOf[half + 1]);
        var (outer, count) = (new int[Loops], 0);
        for (var loop = 1; loop < Loops; loop++)
        {
            var piece = pieces.Find(loop);
            count += piece == loop ? 1 : 0;
            if (piece == loop || loopAreas[loop] < loopAreas[outer[piece]])
                outer[piece] = loop;
        }
        foreach (var loop in outer)
            if (loop != 0)
                faces.Join(loop, count == 1 ? Outside : LoopSeenFrom(loop, pieces));
    }

    private int LoopSeenFrom(int loop, DisjointSets pieces)
    {
        var (leftmost, half) = (new Point(double.PositiveInfinity, 0), loopStarts[loop]);
        do
        {
            var point = Drawing.Courses[half / 2].Extreme(new(-1, 0));
            leftmost = point.X < leftmost.X ? point : leftmost;
            half = Halves.Next(half);
        } while (half != loopStarts[loop]);

        // A ray that grazes an edge or hits a vertex tells nothing; then another is tried.
        var farthest = 4 * (Tree.Bounds.HalfLength + Tree.Bounds.HalfWidth);
        var (seen, isClear) = (Outside, false);
        for (var ray = 1; ray <= MostRays && !isClear; ray++)
        {
            var end = leftmost + Point.Polar(farthest, Math.PI + Math.Sin(3 * ray));
            (seen, isClear) = FirstHit(new(new Curve(leftmost, end)), loop, pieces);
        }
        return seen;
    }

    private (int Loop, bool IsClear) FirstHit(in Course ray, int source, DisjointSets pieces)
    {
        // A ray that meets an edge at a smaller angle may have the side wrong, so another is cast.
        const double Grazing = 1e-3;
        var (nearest, seen, isClear, margin) = (double.PositiveInfinity, Outside, true, Drawing.Snap);
        Span<Point> hits = stackalloc Point[8];
        for (var near = Tree.Along(ray); near.Next(margin, out var edge); )
        {
            if (pieces.Find(loopOf[2 * edge]) == pieces.Find(source))
                continue;
            ref readonly var course = ref Drawing.Courses[edge];
            foreach (var hit in hits[..Meeting.Crossings(ray, course, margin, hits)])
            {
                var (distance, along) = ((hit - ray.From).Length, course.Nearest(hit));
                var isTie = Math.Abs(distance - nearest) <= margin;
                isClear &= !isTie;
                if (distance >= nearest)
                    continue;
                var slant = ray.Departure.Cross(course.Tangent(along));
                (nearest, seen) = (distance, loopOf[slant > 0 ? 2 * edge : 2 * edge + 1]);
                isClear = !isTie && Math.Abs(slant) > Grazing && Math.Min(along, course.Length - along) > margin;
                near.Narrow(new(ray.At(distance / 2), ray.Departure, distance / 2 + margin, 0));
            }
        }
        return (seen, isClear);
    }
}
