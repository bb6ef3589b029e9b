using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// The Green's function of one face: -ln(d/L) / 2π in the plane, or r' K(m) / πρ about the axis. Either is taken in the
/// face's own coordinates, Anisotropy^(-1/2) x, where the material is isotropic. That map keeps areas, u and q ds.
/// </summary>
internal sealed class Kernel
{
    private readonly Tensor? map;

    /// <param name="size">A length above the face's diameter.</param>
    /// <param name="isRing">True about the axis.</param>
    /// <param name="anisotropy">The material's tensor, with determinant 1; diagonal about the axis.</param>
    public Kernel(double size, bool isRing = false, Tensor? anisotropy = null)
    {
        (IsRing, map) = (isRing, anisotropy?.Root.Inverse);
        Size = map is { } stretch ? size * (stretch.Xx + stretch.Yy) : size;
    }

    public bool IsRing { get; }

    public bool IsIsotropic => map is null;

    /// <summary>L. It is above the face's diameter, so that no size of face makes G singular.</summary>
    public double Size { get; }

    public static Kernel Of(Geometry geometry, int face) =>
        new(
            geometry.Faces[face].IsEndless ? geometry.Reach : geometry.Size,
            geometry.Problem.IsAxisymmetric,
            geometry.Faces[face].Anisotropy
        );

    /// <summary>A vector in the face's own coordinates. The map is symmetric, so it also brings a gradient back.</summary>
    public Point Map(Point vector) => map is { } s ? s * vector : vector;

    /// <summary>A place in the face's own coordinates, still to twice the usual precision.</summary>
    public Place Map(in Place place)
    {
        if (map is not { } s)
            return place;
        var (x, y) = place.High;
        Point first = new(s.Xx * x, s.Xy * x),
            second = new(s.Xy * y, s.Yy * y);
        var dropped = new Point(
            Math.FusedMultiplyAdd(s.Xx, x, -first.X) + Math.FusedMultiplyAdd(s.Xy, y, -second.X),
            Math.FusedMultiplyAdd(s.Xy, x, -first.Y) + Math.FusedMultiplyAdd(s.Yy, y, -second.Y)
        );
        return new Place(first, dropped + s * place.Low) + second;
    }

    /// <summary>B, the field of a unit current through w, or round its ring, at a vector of targets.</summary>
    public Lanes Swirl(in Place w, Targets targets, int i)
    {
        var z = targets.From(w, i);
        var delta = new Lanes(-z.X, -z.Y);
        return IsRing
            ? Ring.Swirl(delta, targets.Radii(i), new(w.High.X + w.Low.X))
            : new Reals(1 / Math.Tau) / delta.NormSquared * new Lanes(-delta.Y, delta.X);
    }
}
