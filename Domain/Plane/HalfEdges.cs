namespace HybridBem;

/// <summary>
/// The two directions of every edge of a planar drawing, ordered round the vertices. Half-edge 2e runs along edge e and
/// 2e + 1 against it, so <c>half ^ 1</c> is the twin. Each has its face on the left.
/// </summary>
internal sealed class HalfEdges
{
    private readonly Drawing drawing;
    private readonly int[] first;
    private readonly int[] leaving;
    private readonly int[] next;
    private readonly double[] angles;

    public HalfEdges(Drawing drawing)
    {
        this.drawing = drawing;
        first = new int[drawing.Points.Count + 1];
        (leaving, next, angles) = (new int[Count], new int[Count], new double[Count]);
        for (var half = 0; half < Count; half++)
            first[Origin(half)]++;
        for (var vertex = 1; vertex < first.Length; vertex++)
            first[vertex] += first[vertex - 1];
        for (var half = Count - 1; half >= 0; half--)
            leaving[--first[Origin(half)]] = half;

        var bearings = new double[Count];
        for (var vertex = 0; vertex < drawing.Points.Count; vertex++)
        {
            var (start, degree) = (first[vertex], first[vertex + 1] - first[vertex]);
            Order(vertex, leaving.AsSpan(start, degree), bearings.AsSpan(start, degree));
        }
    }

    public int Count => 2 * drawing.Edges.Count;

    public int Origin(int half) => (half & 1) == 0 ? drawing.Edges[half / 2].From : drawing.Edges[half / 2].To;

    /// <summary>The half-edges that leave a vertex, counter-clockwise.</summary>
    public ReadOnlySpan<int> Leaving(int vertex) => leaving.AsSpan(first[vertex], first[vertex + 1] - first[vertex]);

    /// <summary>The half-edge that follows this one round its face.</summary>
    public int Next(int half) => next[half];

    /// <summary>The angle at its origin, counter-clockwise to the next half-edge that leaves there.</summary>
    public double AngleAfter(int half) => angles[half];

    /// <summary>
    /// Orders the half-edges by where they cut a circle round the vertex that they all pass through. Edges don't cross, so
    /// that is the order of their tangents, and of their curvatures where the tangents agree.
    /// </summary>
    private void Order(int vertex, Span<int> halves, Span<double> bearings)
    {
        var radius = double.PositiveInfinity;
        foreach (var half in halves)
            radius = Math.Min(radius, (drawing.Courses[half / 2].To - drawing.Courses[half / 2].From).Length / 2);
        for (var i = 0; i < halves.Length; i++)
            bearings[i] = Tangent(halves[i]).Turned(Veer(halves[i], radius)).Angle;
        if (halves.Length > 2)
            bearings.Sort(halves);
        else if (halves.Length == 2 && bearings[0] > bearings[1])
            (halves[0], halves[1], bearings[0], bearings[1]) = (halves[1], halves[0], bearings[1], bearings[0]);

        for (var i = 0; i < halves.Length; i++)
        {
            var j = (i + 1) % halves.Length;
            var (from, to) = (halves[i], halves[j]);
            var rough = bearings[j] - bearings[i] + (j == 0 ? Math.Tau : 0) - Veer(to, radius) + Veer(from, radius);
            next[to ^ 1] = from;
            angles[from] = drawing.Kinds[vertex] != VertexKind.Smooth ? Angle(from, to, rough, radius) : Math.PI;
        }
    }

    /// <summary>The angle between two tangents to full precision. A rough value tells 0 from 2π.</summary>
    private double Angle(int from, int to, double rough, double radius)
    {
        var angle = Math.Atan2(Tangent(from).Cross(Tangent(to)), Tangent(from).Dot(Tangent(to)));
        if (drawing.Courses[from / 2].IsGeneral || drawing.Courses[to / 2].IsGeneral)
            angle = Squared(angle);
        if (Math.PI - Math.Abs(angle) <= 8 * Rounding.Ulp)
            return Math.PI;
        var noise = 4 * Rounding.At(drawing.Points[Origin(from)], radius) / radius;
        if (Math.Abs(angle) <= noise && Math.Abs(Veer(to, radius) - Veer(from, radius)) > noise)
            angle = 0;
        return Math.Clamp(angle + Math.Tau * Math.Round((rough - angle) / Math.Tau), 0, Math.Tau);
    }

    /// <summary>A general curve's tangent is a derivative, and loses a few digits. So a near multiple of π/2 is that multiple.</summary>
    private static double Squared(double angle)
    {
        const double Noise = 1e-11;
        var square = Math.Round(angle / (Math.PI / 2)) * (Math.PI / 2);
        return Math.Abs(angle - square) <= Noise ? square : angle;
    }

    private Point Tangent(int half) =>
        (half & 1) == 0 ? drawing.Courses[half / 2].Departure : -drawing.Courses[half / 2].Arrival;

    /// <summary>The angle from the tangent to the chord of this length.</summary>
    private double Veer(int half, double chord)
    {
        ref readonly var course = ref drawing.Courses[half / 2];
        if (course.IsGeneral)
            return GeneralVeer(
                (half & 1) == 0 ? drawing.Edges[half / 2].Curve : drawing.Edges[half / 2].Curve.Reversed,
                chord
            );
        var curvature = ((half & 1) == 0 ? 1 : -1) * course.Curvature;
        return curvature == 0 ? 0 : Math.Asin(curvature * chord / 2);
    }

    private static double GeneralVeer(Curve curve, double chord)
    {
        var along = GeneralMeeting.Root(s => curve.Offset(s).Length - chord, 0, curve.Length);
        var (tangent, offset) = (curve.Tangent(0), curve.Offset(along));
        return Math.Atan2(tangent.Cross(offset), tangent.Dot(offset));
    }
}
