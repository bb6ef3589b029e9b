namespace HybridBem;

/// <summary>
/// The course of a boundary. Make one with a static builder, then give it a condition:
/// <c>Shape.Circle((0, 0), 1).Value(0)</c>.
/// </summary>
public abstract record Shape
{
    private protected Shape() { }

    /// <summary>Straight sides through the points, in order. Repeat the first point to close it.</summary>
    public static Shape Polyline(params ReadOnlySpan<Point> points) => new PolylineShape([.. points]);

    /// <summary>A closed polyline: the last point is joined to the first.</summary>
    public static Shape Polygon(params ReadOnlySpan<Point> corners) =>
        new PolylineShape(corners.IsEmpty ? [] : [.. corners, corners[0]]);

    /// <summary>The rectangle, parallel to the axes, with these opposite corners.</summary>
    public static Shape Rectangle(Point corner, Point opposite) =>
        Polygon(corner, (opposite.X, corner.Y), opposite, (corner.X, opposite.Y));

    /// <summary>A horizontal segment: a conductor of zero thickness, or a crack.</summary>
    public static Shape Strip(Point center, double width) =>
        Polyline((center.X - width / 2, center.Y), (center.X + width / 2, center.Y));

    /// <summary>A circular arc that turns through <paramref name="degrees"/>; positive is counter-clockwise.</summary>
    public static Shape Arc(Point from, Point to, double degrees) => new ArcShape(from, to, degrees);

    /// <summary>A circle.</summary>
    public static Shape Circle(Point center, double radius) => new CircleShape(center, radius);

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
