namespace HybridBem;

/// <summary>A corner of a polygon. A tuple <c>(x, y)</c> or <c>(x, y, radius)</c> converts to one.</summary>
/// <param name="At">Where its two sides would meet.</param>
/// <param name="Radius">The radius that rounds it; 0 for a sharp corner.</param>
public readonly record struct Fillet(Point At, double Radius = 0)
{
    /// <summary>A sharp corner.</summary>
    public static implicit operator Fillet((double X, double Y) corner) => new(corner);

    /// <summary>A rounded corner.</summary>
    public static implicit operator Fillet((double X, double Y, double Radius) corner) =>
        new((corner.X, corner.Y), corner.Radius);

    /// <summary>The corner as <c>(x, y)</c> or <c>(x, y, radius)</c>, the same in every locale.</summary>
    public override string ToString() =>
        Radius == 0 ? At.ToString() : FormattableString.Invariant($"({At.X:G15}, {At.Y:G15}, {Radius:G15})");
}

/// <summary>A closed polygon whose corners may be rounded.</summary>
/// <param name="Corners">The corners in order. The last is joined to the first.</param>
public sealed record PolygonShape(ImmutableArray<Fillet> Corners) : Shape
{
    /// <summary>True when both have the same corners in the same order.</summary>
    public bool Equals(PolygonShape? other) => other is not null && Corners.SameAs(other.Corners);

    /// <inheritdoc/>
    public override int GetHashCode() => Corners.AsSpan().Length;

    /// <summary>The first few corners.</summary>
    public override string ToString() => $"PolygonShape {{ Corners = {Corners.Brief()} }}";
}

/// <summary>A rectangle parallel to the axes. Any coordinate may be infinite, as in a layer.</summary>
/// <param name="Corner">One corner.</param>
/// <param name="Opposite">The opposite one.</param>
/// <param name="Radius">The radius that rounds its finite corners.</param>
public sealed record RectangleShape(Point Corner, Point Opposite, double Radius = 0) : Shape;
