namespace HybridBem;

/// <summary>An ellipse.</summary>
/// <param name="Center">Its centre.</param>
/// <param name="FirstRadius">The radius that lies at <paramref name="Degrees"/> to the x axis.</param>
/// <param name="SecondRadius">The radius at right angles to that.</param>
/// <param name="Degrees">The first radius's angle, counter-clockwise.</param>
public sealed record EllipseShape(Point Center, double FirstRadius, double SecondRadius, double Degrees = 0) : Shape;

/// <summary>A smooth curve, by formulas in <c>t</c>.</summary>
/// <param name="X">The formula for x.</param>
/// <param name="Y">The formula for y.</param>
/// <param name="From">The first t.</param>
/// <param name="To">The last t.</param>
public sealed record CurveShape(string X, string Y, double From, double To) : Shape;

/// <summary>A smooth curve, by a C# function. It is called from several threads, so it must be pure.</summary>
/// <param name="Function">The point at t.</param>
/// <param name="From">The first t.</param>
/// <param name="To">The last t.</param>
public sealed record FunctionShape(Func<double, Point> Function, double From, double To) : Shape
{
    /// <summary>The range of t. A function has no text.</summary>
    public override string ToString() =>
        new RecordText(nameof(FunctionShape)).With(nameof(From), From).With(nameof(To), To).ToString();
}

/// <summary>A B-spline, from its knot number <paramref name="Degree"/> to the one as far from the end.</summary>
/// <param name="Degree">The degree of its pieces.</param>
/// <param name="Points">The control points.</param>
/// <param name="Knots">The knots, which don't fall: as many as the points and the degree together, and one more.</param>
/// <param name="Weights">A weight for each point of a rational spline; else none.</param>
public sealed record SplineShape(
    int Degree,
    ImmutableArray<Point> Points,
    ImmutableArray<double> Knots,
    ImmutableArray<double> Weights
) : Shape
{
    /// <summary>True when both have the same degree, points, knots and weights.</summary>
    public bool Equals(SplineShape? other) =>
        other is not null
        && Degree == other.Degree
        && Points.SameAs(other.Points)
        && Knots.SameAs(other.Knots)
        && Weights.SameAs(other.Weights);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Degree, Points.AsSpan().Length);

    /// <summary>The degree, and the first few points, knots and weights.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"SplineShape {{ Degree = {Degree}, Points = {Points.Brief()}, Knots = {Knots.Brief()}, Weights = {Weights.Brief()} }}"
        );
}

/// <summary>Several shapes as one, in any order and direction. As a solid, an outline inside another is a hole in it.</summary>
/// <param name="Parts">The shapes.</param>
public sealed record CompoundShape(ImmutableArray<Shape> Parts) : Shape
{
    /// <summary>True when both have the same parts in the same order.</summary>
    public bool Equals(CompoundShape? other) => other is not null && Parts.SameAs(other.Parts);

    /// <inheritdoc/>
    public override int GetHashCode() => Parts.AsSpan().Length;

    /// <summary>The first few parts.</summary>
    public override string ToString() => $"CompoundShape {{ Parts = {Parts.Brief()} }}";
}

/// <summary>What painting leaves of outlines that are no segments or circular arcs.</summary>
/// <param name="Curves">The pieces, already checked.</param>
internal sealed record PathShape(ImmutableArray<Curve> Curves) : Shape
{
    public bool Equals(PathShape? other) => other is not null && Curves.SameAs(other.Curves);

    public override int GetHashCode() => Curves.Length;

    public override string ToString() => $"PathShape {{ Curves = {Curves.Brief()} }}";
}
