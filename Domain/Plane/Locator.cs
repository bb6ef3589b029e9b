namespace HybridBem;

/// <summary>Where a point lies.</summary>
/// <param name="Face">The face that holds it, or <see cref="HybridBem.Edge.NoFace"/>.</param>
/// <param name="Edge">The nearest edge.</param>
/// <param name="Distance">The distance to that edge.</param>
internal readonly record struct Location(int Face, int Edge, double Distance);

/// <summary>Finds the face that holds a point.</summary>
/// <param name="courses">The edges.</param>
/// <param name="tree">Their tree.</param>
/// <param name="faceOf">The face on the left of each half-edge.</param>
/// <param name="outside">The face that reaches infinity.</param>
/// <param name="snap">A point in no face counts as in one that is this near.</param>
/// <param name="isRevolved">True when nothing lies at x &lt; 0, and the axis is not among the edges.</param>
internal sealed class Locator(
    Course[] courses,
    BoxTree tree,
    int[] faceOf,
    int outside,
    double snap,
    bool isRevolved = false
)
{
    private const int Disputed = -2;

    /// <summary>Within this angle of an edge's prolongation, a point is too nearly in line for its side to tell the face.</summary>
    private const double Abreast = 1e-4;

    private readonly Box bounds = tree.Bounds;

    /// <summary>
    /// The side of the nearest edge tells the face. Edges that are equally near, as at a vertex or a cusp, must agree;
    /// where they don't, crossings are counted.
    /// </summary>
    public Location Locate(Point point)
    {
        var (nearest, least, face, side) = (0, double.PositiveInfinity, Disputed, 0);
        var tie = 8 * Rounding.At(point, bounds.Magnitude);
        for (var near = tree.Near(point); near.Next(least + tie, out var edge); )
        {
            var distance = courses[edge].DistanceTo(point, out var left);
            if (!(distance <= least + tie))
                continue;
            var half = left >= 0 ? 2 * edge : 2 * edge + 1;
            var vote = Math.Abs(left) > Abreast * distance ? faceOf[half] : Disputed;
            face = distance < least - tie || vote == face ? vote : Disputed;
            if (distance < least)
                (nearest, least, side) = (edge, distance, half);
        }
        if (double.IsPositiveInfinity(least))
            return new(point.IsFinite ? outside : Edge.NoFace, 0, least);
        if (isRevolved && point.X < -snap)
            return new(Edge.NoFace, nearest, least);
        if (face == Disputed)
            face =
                least <= Rounding.At(point, courses[nearest].Length)
                    ? faceOf[side]
                    : ByCrossings(isRevolved ? point with { X = Math.Max(point.X, 0) } : point);
        if (face == Edge.NoFace && least <= snap)
            face = faceOf[side] != Edge.NoFace ? faceOf[side] : faceOf[side ^ 1];
        return new(face, nearest, least);
    }

    /// <summary>The distance from a point to the nearest edge that doesn't end at a vertex, if less than a bound.</summary>
    public double Clearance(Point point, int vertex, ReadOnlySpan<Edge> edges, double bound)
    {
        for (var near = tree.Near(point); near.Next(bound, out var edge); )
            if (edges[edge].From != vertex && edges[edge].To != vertex)
                bound = Math.Min(bound, courses[edge].DistanceTo(point));
        return bound;
    }

    /// <summary>Each edge that a ray to the right crosses swaps its two faces, in whatever order they are met.</summary>
    private int ByCrossings(Point point)
    {
        var half = bounds.HalfLength + bounds.HalfWidth;
        if (bounds.SquaredGap(point) > half * half)
            return outside;
        var face = outside;
        var ray = new Box(point + new Point(2 * half, 0), new(1, 0), 2 * half, 0);
        for (var near = tree.Near(ray); near.Next(snap, out var edge); )
            if (IsCrossedOnce(courses[edge], point))
                face ^= faceOf[2 * edge] ^ faceOf[2 * edge + 1];
        return face;
    }

    /// <summary>The ray crosses an arc as it does its chord, unless it starts between the two.</summary>
    private static bool IsCrossedOnce(in Course course, Point point)
    {
        if (course.IsGeneral)
            return CrossesOddly(course, point);
        var (chord, fromStart, fromEnd) = (course.To - course.From, point - course.From, point - course.To);
        var cross = chord.Cross(fromStart.Length <= fromEnd.Length ? fromStart : fromEnd);
        var isLeft = cross != 0 ? cross > 0 : chord.X > 0;
        var crossesChord = course.From.Y > point.Y != course.To.Y > point.Y && isLeft == chord.Y > 0;
        var isOverChord = course.Sweep != 0 && chord.Dot(fromStart) > 0 && chord.Dot(fromEnd) < 0;
        var isInBulge = isOverChord && isLeft == course.Sweep < 0 && course.Offset(point) > 0 == course.Sweep > 0;
        return crossesChord != isInBulge;
    }

    /// <summary>Counts the crossings of a general edge, over stretches on which it only rises or only falls.</summary>
    private static bool CrossesOddly(Course course, Point point)
    {
        var (stones, isOdd) = (course.Milestones(), false);
        var (from, isAbove) = (0.0, course.From.Y > point.Y);
        for (var i = 1; i < stones.Length; i++)
        {
            if (stones[i - 1].Tangent.Y * stones[i].Tangent.Y < 0)
            {
                var level = GeneralMeeting.Root(s => course.Tangent(s).Y, from, stones[i].Along);
                Reach(level, course.At(level));
            }
            Reach(stones[i].Along, i == stones.Length - 1 ? course.To : stones[i].At);
        }
        return isOdd;

        void Reach(double to, Point end)
        {
            if (end.Y > point.Y != isAbove)
            {
                var (before, after) = (course.At(from).Y - point.Y, course.At(to).Y - point.Y);
                var along =
                    before * after < 0 ? GeneralMeeting.Root(s => course.At(s).Y - point.Y, from, to)
                    : Math.Abs(before) < Math.Abs(after) ? from
                    : to;
                isOdd ^= course.At(along).X > point.X;
            }
            (from, isAbove) = (to, end.Y > point.Y);
        }
    }
}
