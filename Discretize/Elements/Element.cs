namespace HybridBem;

/// <summary>
/// A boundary element: a segment or circular arc w(t), -1 ≤ t ≤ 1, with its face on the left and its outward normal
/// on the right. It lies on a side, or on a patch's arc, where the normal points at the corner.
/// </summary>
public sealed record Element
{
    internal Element(int face, Place start, Place end, double sweep, Basis basis)
    {
        (Face, Start, End, Turn, Basis) = (face, start, end, sweep / 2, basis);
        Half = (end - start) / (2 * Curve.Sinc(Turn));
        HalfLength = Half.Length;
        Middle = PlaceAt(0);
    }

    /// <summary>The index of its face.</summary>
    public int Face { get; }

    /// <summary>Its polynomials.</summary>
    public Basis Basis { get; }

    /// <summary>Its course.</summary>
    public Curve Curve => new(Start.High, End.High, 2 * Turn);

    /// <summary>The side that it lies on; null on a patch's arc.</summary>
    public Side? Side { get; internal init; }

    /// <summary>The index of the patch whose arc it lies on; null on a side.</summary>
    public int? Patch { get; internal init; }

    /// <summary>On an arc, the index of its sector in the patch's wedge.</summary>
    internal int Sector { get; init; }

    /// <summary>On a side, the index of its stretch along the edge. The two sides of an edge have the same stretches.</summary>
    internal int Stretch { get; init; }

    internal Place Start { get; }

    internal Place End { get; }

    internal Place Middle { get; }

    /// <summary>α, half the sweep: w'(t) = <see cref="Half"/> × exp(iαt).</summary>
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

    /// <summary>w(t), measured from the nearer end.</summary>
    internal Place PlaceAt(double t)
    {
        var (end, from) = t <= 0 ? (Start, -1.0) : (End, 1.0);
        return end + (t - from) * Curve.Sinc(Turn * (t - from) / 2) * Half.Turned(Turn * (t + from) / 2);
    }

    /// <summary>The t of its point nearest to a place.</summary>
    internal double Nearest(Place place)
    {
        var d = place - Middle;
        var (along, across) = (Half.Dot(d) / Half.Dot(Half), Half.Cross(d) / Half.Dot(Half));
        return Math.Clamp(Turn == 0 ? along : Math.Atan2(Turn * along, 1 - Turn * across) / Turn, -1, 1);
    }

    /// <summary>w'(t).</summary>
    internal Point Velocity(double t) => Half.Turned(Turn * t);
}

/// <summary>The indices of an element's nodes: consecutive, but for the last, which may close a loop.</summary>
internal readonly record struct Numbering(int First, int Last, int Count)
{
    public int this[int j] => j == Count - 1 ? Last : First + j;
}
