namespace HybridBem;

/// <summary>
/// A boundary element: a piece of curve w(t), -1 ≤ t ≤ 1, run at constant speed, with its face on the left and its
/// outward normal on the right. It lies on a side, or on a patch's arc, where the normal points at the corner.
/// </summary>
public sealed record Element
{
    /// <summary>On a general curve, its piece of it.</summary>
    private readonly Path? path;

    internal Element(int face, Place start, Place end, double sweep, Basis basis)
    {
        (Face, Start, End, Turn, Basis) = (face, start, end, sweep / 2, basis);
        Half = (end - start) / (2 * Curve.Sinc(Turn));
        HalfLength = Half.Length;
        Middle = PlaceAt(0);
    }

    private Element(int face, Place start, Place end, Curve course, double length, Basis basis)
    {
        (Face, Start, End, Basis, HalfLength) = (face, start, end, basis, length / 2);
        path = new(
            course,
            course.Reversed,
            (end - start - course.Offset(HalfLength) + course.Reversed.Offset(HalfLength)) / 2
        );
        var (first, middle, last) = (Velocity(-1), Velocity(0), Velocity(1));
        (Half, Middle) = (middle, PlaceAt(0));
        Turn =
            (Math.Atan2(first.Cross(middle), first.Dot(middle)) + Math.Atan2(middle.Cross(last), middle.Dot(last))) / 2;
    }

    /// <summary>The index of its face.</summary>
    public int Face { get; }

    /// <summary>Its polynomials.</summary>
    public Basis Basis { get; }

    /// <summary>Its course.</summary>
    public Curve Curve => path?.Course ?? new(Start.High, End.High, 2 * Turn);

    /// <summary>The side that it lies on; null on a patch's arc.</summary>
    public Side? Side { get; internal init; }

    /// <summary>The index of the patch whose arc it lies on; null on a side.</summary>
    public int? Patch { get; internal init; }

    /// <summary>The indices of its nodes in the mesh, which are its columns of H.</summary>
    public ImmutableArray<int> Nodes => Values.Listed();

    /// <summary>The indices of its values of q, which are its columns of G.</summary>
    public ImmutableArray<int> FluxNodes => Fluxes.Listed();

    /// <summary>∫ Φ_j ds for each node: the weights of a rule for integrals along it. They hold no girth.</summary>
    public ImmutableArray<double> Weights => [.. Array.ConvertAll(Basis.Weights, weight => weight * HalfLength)];

    /// <summary>On an arc, the index of its sector in the patch's wedge.</summary>
    internal int Sector { get; init; }

    /// <summary>On a side, the index of its stretch along the edge. The two sides of an edge have the same stretches.</summary>
    internal int Stretch { get; init; }

    internal Place Start { get; }

    internal Place End { get; }

    internal Place Middle { get; }

    /// <summary>True on a curve that is no segment or circular arc.</summary>
    internal bool IsGeneral => path is not null;

    /// <summary>α, half the sweep. Unless it is general, w'(t) = <see cref="Half"/> × exp(iαt).</summary>
    internal double Turn { get; }

    /// <summary>w'(0).</summary>
    internal Point Half { get; }

    internal double HalfLength { get; }

    /// <summary>Its columns of H.</summary>
    internal Numbering Values { get; init; }

    /// <summary>Its columns of G.</summary>
    internal Numbering Fluxes { get; init; }

    /// <summary>Where its nodes start in a list that gives every element nodes of its own.</summary>
    internal int Offset { get; init; }

    /// <summary>The point w(t).</summary>
    public Point At(double t) => PlaceAt(t).High;

    /// <summary>The outward unit normal at w(t).</summary>
    public Point Normal(double t) => Velocity(t).Right / HalfLength;

    /// <summary>Its ends, order and face.</summary>
    public override string ToString() =>
        $"Element from {Start.High} to {End.High} with {Basis.Order} nodes, in face {Face}";

    /// <summary>The element on a stretch of an edge, or on its chord for the paper's bases.</summary>
    /// <param name="face">The index of its face.</param>
    /// <param name="edge">The edge's course.</param>
    /// <param name="from">The stretch's first station, in the edge's direction.</param>
    /// <param name="to">Its last.</param>
    /// <param name="reversed">True for an element that runs against the edge.</param>
    /// <param name="basis">Its polynomials.</param>
    internal static Element On(int face, Curve edge, Station from, Station to, bool reversed, Basis basis)
    {
        var (start, end) = reversed ? (to.On(edge), from.On(edge)) : (from.On(edge), to.On(edge));
        if (basis.IsLowOrder || edge.IsStraight)
            return new(face, start, end, 0, basis);
        var length = from.DistanceTo(to);
        if (!edge.IsGeneral)
            return new(face, start, end, (reversed ? -length : length) * edge.Curvature, basis);
        var course =
            from.FromStart <= from.ToEnd
                ? edge.Between(from.FromStart, to.FromStart)
                : edge.Reversed.Between(to.ToEnd, from.ToEnd).Reversed;
        return new(face, start, end, reversed ? course.Reversed : course, length, basis);
    }

    /// <summary>w(t), measured from the nearer end.</summary>
    internal Place PlaceAt(double t)
    {
        if (path is not null)
            return t <= 0
                ? Start + (path.Course.Offset((1 + t) * HalfLength) + (1 + t) * path.Drift)
                : End + (path.Backwards.Offset((1 - t) * HalfLength) - (1 - t) * path.Drift);
        var (end, from) = t <= 0 ? (Start, -1.0) : (End, 1.0);
        return end + (t - from) * Curve.Sinc(Turn * (t - from) / 2) * Half.Turned(Turn * (t + from) / 2);
    }

    /// <summary>The t of its point nearest to a place.</summary>
    internal double Nearest(Place place)
    {
        if (path is not null)
            return NearestOnCurve(place);
        var d = place - Middle;
        var (along, across) = (Half.Dot(d) / Half.Dot(Half), Half.Cross(d) / Half.Dot(Half));
        return Math.Clamp(Turn == 0 ? along : Math.Atan2(Turn * along, 1 - Turn * across) / Turn, -1, 1);
    }

    /// <summary>w'(t).</summary>
    internal Point Velocity(double t) =>
        path is null ? Half.Turned(Turn * t) : HalfLength * path.Course.Tangent((1 + t) * HalfLength) + path.Drift;

    /// <summary>The most that rounding makes its direction jump between two values of t.</summary>
    internal double Kink(double from, double to) =>
        path?.Course.Piece!.Kink((1 + from) * HalfLength, (1 + to) * HalfLength) ?? 0;

    /// <summary>The curve's own answer is good to the rounding of a point, which a step along the tangent makes up.</summary>
    private double NearestOnCurve(Place place)
    {
        var t = Math.Clamp(Curve.Nearest(place.High) / HalfLength - 1, -1, 1);
        return Math.Clamp(t + (place - PlaceAt(t)).Dot(Velocity(t)) / (HalfLength * HalfLength), -1, 1);
    }

    /// <summary>The course both ways, and what must be added to w' to make up for the rounding of the two ends.</summary>
    private sealed record Path(Curve Course, Curve Backwards, Point Drift);
}

/// <summary>The indices of an element's nodes: consecutive, but for the last, which may close a loop.</summary>
internal readonly record struct Numbering(int First, int Last, int Count)
{
    public int this[int j] => j == Count - 1 ? Last : First + j;

    public ImmutableArray<int> Listed()
    {
        var indices = new int[Count];
        for (var j = 0; j < Count; j++)
            indices[j] = this[j];
        return [.. indices];
    }
}
