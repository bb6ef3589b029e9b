using System.Diagnostics.CodeAnalysis;

namespace HybridBem;

/// <summary>
/// The course of a boundary or the outline of a solid. Make one with a static builder, then give it a condition or a material:
/// <c>Shape.Circle((0, 0), 1).Value(0)</c>.
/// </summary>
public abstract record Shape
{
    private protected Shape() { }

    /// <summary>Straight sides through the points, in order. Repeat the first point to close it.</summary>
    public static Shape Polyline(params ReadOnlySpan<Point> points) => new PolylineShape([.. points]);

    /// <inheritdoc cref="Polyline(ReadOnlySpan{Point})"/>
    public static Shape Polyline(IEnumerable<Point> points) => new PolylineShape([.. points]);

    /// <summary>A closed polyline: the last point is joined to the first.</summary>
    public static Shape Polygon(params ReadOnlySpan<Point> corners) =>
        new PolylineShape(corners.IsEmpty ? [] : [.. corners, corners[0]]);

    /// <inheritdoc cref="Polygon(ReadOnlySpan{Point})"/>
    public static Shape Polygon(IEnumerable<Point> corners) => Polygon(corners.ToArray().AsSpan());

    /// <summary>A closed polygon in which <c>(x, y, radius)</c> is a rounded corner, and <c>(x, y)</c> a sharp one.</summary>
    public static Shape Rounded(params ReadOnlySpan<Fillet> corners) => new PolygonShape([.. corners]);

    /// <inheritdoc cref="Rounded(ReadOnlySpan{Fillet})"/>
    public static Shape Rounded(IEnumerable<Fillet> corners) => new PolygonShape([.. corners]);

    /// <summary>The rectangle, parallel to the axes, with these opposite corners.</summary>
    public static Shape Rectangle(Point corner, Point opposite) =>
        Polygon(corner, (opposite.X, corner.Y), opposite, (corner.X, opposite.Y));

    /// <summary>The same, with its corners rounded.</summary>
    public static Shape Rectangle(Point corner, Point opposite, double radius) =>
        new RectangleShape(corner, opposite, radius);

    /// <summary>All between two heights, endless in x.</summary>
    public static Shape Layer(double bottom, double top) =>
        new RectangleShape((double.NegativeInfinity, bottom), (double.PositiveInfinity, top));

    /// <summary>The half-plane below a height.</summary>
    public static Shape Below(double top) => Layer(double.NegativeInfinity, top);

    /// <summary>The half-plane above a height.</summary>
    public static Shape Above(double bottom) => Layer(bottom, double.PositiveInfinity);

    /// <summary>A horizontal segment: a conductor of zero thickness, or a crack.</summary>
    public static Shape Strip(Point center, double width) =>
        Polyline((center.X - width / 2, center.Y), (center.X + width / 2, center.Y));

    /// <summary>A circular arc that turns through <paramref name="degrees"/>; positive is counter-clockwise.</summary>
    public static Shape Arc(Point from, Point to, double degrees) => new ArcShape(from, to, degrees);

    /// <summary>A circle.</summary>
    public static Shape Circle(Point center, double radius) => new CircleShape(center, radius);

    /// <summary>An ellipse whose first radius lies at <paramref name="degrees"/> to the x axis.</summary>
    public static Shape Ellipse(Point center, double firstRadius, double secondRadius, double degrees = 0) =>
        new EllipseShape(center, firstRadius, secondRadius, degrees);

    /// <summary>A smooth curve, by formulas in <c>t</c>.</summary>
    public static Shape Curve(string x, string y, double from, double to) => new CurveShape(x, y, from, to);

    /// <summary>A smooth curve, by a pure function of t.</summary>
    public static Shape Curve(Func<double, Point> at, double from, double to) => new FunctionShape(at, from, to);

    /// <summary>Several shapes as one. As a solid, an outline inside another is a hole in it.</summary>
    public static Shape Compound(params ReadOnlySpan<Shape> parts) => new CompoundShape([.. parts]);

    /// <inheritdoc cref="Compound(ReadOnlySpan{Shape})"/>
    public static Shape Compound(IEnumerable<Shape> parts) => new CompoundShape([.. parts]);

    /// <summary>The solid of this material that the shape encloses.</summary>
    /// <param name="conductivity">k, above 0.</param>
    /// <param name="source">The constant source.</param>
    /// <param name="lossTangent">tan δ of a dielectric, for a line's losses.</param>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A number never converts to a tensor.")]
    public Solid Material(double conductivity = 1, double source = 0, double lossTangent = 0) =>
        new(this, new Material(conductivity, source) { LossTangent = lossTangent });

    /// <summary>The same for an anisotropic material.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A number never converts to a tensor.")]
    public Solid Material(Tensor conductivity, double source = 0, double lossTangent = 0) =>
        new(this, new Material(1, source) { Anisotropy = conductivity, LossTangent = lossTangent });

    /// <summary>The solid that paints the problem's outside here.</summary>
    public Solid Hole() => new(this, new Hole());

    /// <summary>The boundary on which u is given (Dirichlet): a number or a formula in x and y.</summary>
    public Boundary Value(BoundaryData value) => new(this, new ValueCondition(value));

    /// <summary>The boundary on which u is this pure function of x and y.</summary>
    public Boundary Value(Func<double, double, double> value) => Value(new FunctionData(value));

    /// <summary>The boundary on which k ∂u/∂n is given (Neumann), with n out of the region.</summary>
    public Boundary Flux(BoundaryData flux) => new(this, new FluxCondition(flux));

    /// <summary>The boundary on which k ∂u/∂n is this pure function of x and y, with n out of the region.</summary>
    public Boundary Flux(Func<double, double, double> flux) => Flux(new FunctionData(flux));

    /// <summary>The boundary on which k ∂u/∂n = h (ambient - u).</summary>
    public Boundary Robin(double h, BoundaryData ambient) => new(this, new RobinCondition(h, ambient));

    /// <summary>The same, where the ambient value is this pure function of x and y.</summary>
    public Boundary Robin(double h, Func<double, double, double> ambient) => Robin(h, new FunctionData(ambient));

    /// <summary>A conductor at an unknown potential, which all boundaries of this name share.</summary>
    public Boundary Floating(string name, double totalFlux = 0) => new(this, new FloatingCondition(totalFlux), name);

    /// <summary>The boundary between two regions, across which u and k ∂u/∂n are continuous.</summary>
    public Boundary Interface() => new(this, new InterfaceCondition());

    /// <summary>An interface whose two sides' fluxes add up to this, per unit length: surface charge, or a heating foil.</summary>
    public Boundary Interface(BoundaryData charge) => new(this, new InterfaceCondition { Charge = charge });

    /// <summary>An interface across which u jumps: k ∂u/∂n = conductance × (u beyond - u here).</summary>
    public Boundary Contact(double conductance) => new(this, new ContactCondition(conductance));

    /// <summary>One of the two sides of this name, through which the region runs on with u times the sign.</summary>
    public Boundary Periodic(string name, int sign = 1) => new(this, new PeriodicCondition(sign), name);
}

/// <summary>Straight sides through the points, in order.</summary>
/// <param name="Points">The points. The first is repeated at the end of a closed outline.</param>
public sealed record PolylineShape(ImmutableArray<Point> Points) : Shape
{
    /// <summary>True when both have the same points in the same order.</summary>
    public bool Equals(PolylineShape? other) =>
        other is not null && Points.AsSpan().SequenceEqual(other.Points.AsSpan());

    /// <inheritdoc/>
    public override int GetHashCode() => Points.AsSpan().Length;

    /// <summary>The first few points.</summary>
    public override string ToString() => $"PolylineShape {{ Points = {Points.Brief()} }}";
}

/// <summary>A circular arc.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Degrees">The angle it turns through, between -360 and 360; positive is counter-clockwise.</param>
public sealed record ArcShape(Point From, Point To, double Degrees) : Shape;

/// <summary>A circle.</summary>
/// <param name="Center">Its centre.</param>
/// <param name="Radius">Its radius, above 0.</param>
public sealed record CircleShape(Point Center, double Radius) : Shape;
