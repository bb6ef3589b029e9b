namespace HybridBem;

/// <summary>A part of a side on which one formula gives the solution: an element's polynomials, a patch's series, or the field.</summary>
internal abstract class SidePart(Face face, double length)
{
    public Face Face { get; } = face;

    public double Length { get; } = length;

    /// <summary>The solution at arc length s: from the corner in a patch, and else in the side's direction.</summary>
    public abstract BoundaryPoint At(double s);

    /// <summary>The unit tangent there, in the side's direction. It costs far less than the solution.</summary>
    public abstract Point Tangent(double s);

    /// <summary>k grad u, for this gradient.</summary>
    public Point Current(Point gradient) => Face.Conductivity * Stretched(gradient);

    /// <summary>½ k |grad u|²: the density of energy, and the pull on a conductor.</summary>
    public double Pressure(Point gradient) => gradient.Dot(Current(gradient)) / 2;

    protected Point Stretched(Point vector) => Face.Anisotropy is { } tensor ? tensor * vector : vector;
}

/// <summary>An element of a side.</summary>
internal sealed class ElementPart : SidePart
{
    private readonly double[] values;
    private readonly double[] fluxes;
    private readonly double[] slopes;

    public ElementPart(Solution solution, int index, Element element)
        : base(solution.Geometry.Faces[element.Face], 2 * element.HalfLength)
    {
        Element = element;
        values = Expanded(solution.ValuesOn(element));
        fluxes = Expanded(solution.NormalDerivativesOn(element));
        slopes = Expanded(Layers.Slopes(solution.Mesh, index, solution.U));
    }

    public Element Element { get; }

    public override Point Tangent(double s) => Element.Velocity(s / Element.HalfLength - 1) / Element.HalfLength;

    public override BoundaryPoint At(double s)
    {
        var (t, tangent) = (s / Element.HalfLength - 1, Tangent(s));
        var (normal, q, slope) = (tangent.Right, Legendre.Sum(fluxes, t), Legendre.Sum(slopes, t) / Element.HalfLength);
        var conormal = Stretched(normal);
        var rise = (q - slope * conormal.Dot(tangent)) / conormal.Dot(normal);
        return new(
            Element.PlaceAt(t).High,
            normal,
            Legendre.Sum(values, t),
            Face.Conductivity * q,
            slope * tangent + rise * normal
        );
    }

    /// <summary>Legendre coefficients, in which a level costs the variation no digits.</summary>
    private double[] Expanded(double[] atNodes)
    {
        var (level, coefficients) = (atNodes[0], new double[atNodes.Length]);
        Element.Basis.Expand(Array.ConvertAll(atNodes, value => value - level), coefficients);
        coefficients[0] += level;
        return coefficients;
    }
}

/// <summary>The part of a side or a gauge from a corner to the rim of its patch.</summary>
/// <param name="face">The face on its left.</param>
/// <param name="local">The solution in the patch.</param>
/// <param name="sector">The sector that it bounds or runs through.</param>
/// <param name="course">Its curve, run from the corner.</param>
/// <param name="isArriving">True when that is against its direction.</param>
/// <param name="length">The arc length to the rim.</param>
internal sealed class PatchPart(
    Face face,
    LocalSolution local,
    int sector,
    Curve course,
    bool isArriving,
    double length
) : SidePart(face, length)
{
    public LocalSolution Local { get; } = local;

    public int Sector { get; } = sector;

    public bool IsArriving { get; } = isArriving;

    /// <summary>True when it runs through the sector, and doesn't bound it.</summary>
    public bool IsGauge { get; init; }

    public override Point Tangent(double s) => IsArriving ? -course.Tangent(s) : course.Tangent(s);

    public override BoundaryPoint At(double s)
    {
        var (offset, normal) = (course.Offset(s), Tangent(s).Right);
        var (value, gradient) = IsGauge ? Local.At(offset, Sector) : OnSide(offset);
        return new(course.From + offset, normal, value, Current(gradient).Dot(normal), gradient);
    }

    /// <summary>An offset alone doesn't tell the two faces of a slit apart.</summary>
    private (double Value, Point Gradient) OnSide(Point offset)
    {
        var point = Local.OnSide(Sector, IsArriving, double.Hypot(offset.X, offset.Y));
        return (point.Value, point.Gradient);
    }
}

/// <summary>The part of a gauge outside the patches at its ends.</summary>
/// <param name="face">The face that it runs through.</param>
/// <param name="field">The field.</param>
/// <param name="curve">Its course.</param>
/// <param name="margin">It keeps this far from its ends, where the field may be that of the face beyond.</param>
internal sealed class FieldPart(Face face, Field field, Curve curve, double margin) : SidePart(face, curve.Length)
{
    public override Point Tangent(double s) => curve.Tangent(s);

    public override BoundaryPoint At(double s)
    {
        s = Math.Max(Math.Min(s, Length - margin), Math.Min(margin, Length / 2));
        var (at, value, found) = field.Sample([curve.At(s)], usesTree: true)[0];
        var (normal, gradient) = (curve.Tangent(s).Right, found ?? new(double.NaN, double.NaN));
        return new(at, normal, value, Current(gradient).Dot(normal), gradient);
    }
}
