namespace HybridBem;

/// <summary>A point where edges end.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Clearance">
/// The distance to the nearest edge that doesn't end here, or to the far end of one that does, whichever is less.
/// </param>
/// <param name="IsCorner">False for a point that only cuts a smooth boundary into edges, and for one on a horizon.</param>
public readonly record struct Vertex(Point At, double Clearance, bool IsCorner);

/// <summary>A piece of a boundary between two vertices: a segment, an arc of half a turn at most, or about a quarter turn of a general curve.</summary>
/// <param name="Boundary">The index of its boundary in the problem.</param>
/// <param name="From">The index of the vertex where it starts.</param>
/// <param name="To">The index of the vertex where it ends.</param>
/// <param name="Curve">Its course.</param>
/// <param name="Left">The index of the face on its left, or <see cref="NoFace"/>.</param>
/// <param name="Right">The index of the face on its right, or <see cref="NoFace"/>. A slit has one face on both sides.</param>
public sealed record Edge(int Boundary, int From, int To, Curve Curve, int Left, int Right)
{
    /// <summary>Stands for a face that isn't solved: a hole, or the outside.</summary>
    public const int NoFace = -1;

    /// <summary>Whether it is the user's own, or only closes a face.</summary>
    public EdgeKind Kind { get; internal init; }

    /// <summary>False for the axis, and for a horizon round open space: these carry no elements.</summary>
    internal bool IsMeshed => Kind is not (EdgeKind.Axis or EdgeKind.Void);

    /// <summary>On a periodic boundary, the congruent edge of the other one, which runs the same way; else -1.</summary>
    internal int Partner { get; init; } = -1;

    internal int SolvedSides => Left == NoFace || Right == NoFace ? 1 : 2;
}

/// <summary>A piece of a plain interface that parts nothing. It is no edge, and only measures the flux across it.</summary>
/// <param name="Boundary">The index of its boundary in the problem.</param>
/// <param name="Curve">Its course, in the direction drawn.</param>
/// <param name="Face">The index of the face that it lies in.</param>
internal sealed record Gauge(int Boundary, Curve Curve, int Face);

/// <summary>Where an edge comes from.</summary>
public enum EdgeKind
{
    /// <summary>A piece of a boundary of the problem, or of a solid's outline.</summary>
    Drawn,

    /// <summary>A piece of an endless side, between all that is finite and the horizon.</summary>
    Endless,

    /// <summary>It closes an endless face, so far away that the tolerance can't tell. Its condition holds for u less the remote field.</summary>
    Horizon,

    /// <summary>A piece of the axis of a body of revolution.</summary>
    Axis,

    /// <summary>It closes the open space round a body of revolution in the drawing only. The face stays unbounded.</summary>
    Void,
}

/// <summary>One side of an edge, directed so that its face is on the left and the outward normal on the right.</summary>
/// <param name="Edge">The index of the edge.</param>
/// <param name="Reversed">True when it runs against the edge, so that its face is the edge's right one.</param>
public readonly record struct Side(int Edge, bool Reversed)
{
    /// <summary>Its place in a table of both sides of every edge.</summary>
    internal int Index => 2 * Edge + (Reversed ? 1 : 0);
}

/// <summary>A solved face of the plane, with its region's material.</summary>
/// <param name="Name">Its region's name.</param>
/// <param name="Conductivity">k.</param>
/// <param name="IsUnbounded">True for the face that reaches infinity.</param>
/// <param name="Sides">All the sides that bound it, loop after loop, each loop in order.</param>
/// <param name="Component">
/// The lowest index among the faces joined to this one through interfaces, periodic pairs and floating conductors.
/// </param>
/// <param name="IsFixed">False when only fluxes are given on that component, so that u is known up to a constant.</param>
public sealed record Face(
    string? Name,
    double Conductivity,
    bool IsUnbounded,
    ImmutableArray<Side> Sides,
    int Component,
    bool IsFixed
)
{
    /// <summary>
    /// For an anisotropic material, its tensor over <see cref="Conductivity"/>, which is then √det of that tensor. So
    /// this has determinant 1, q stands for n · Anisotropy grad u, and flux is k q as anywhere else.
    /// </summary>
    public Tensor? Anisotropy { get; internal init; }

    /// <summary>True when it runs to infinity along an endless side, and a horizon closes it.</summary>
    public bool IsEndless { get; internal init; }

    /// <summary>The whole tensor of its conductivity.</summary>
    internal Tensor Material => Conductivity * (Anisotropy ?? new(1, 0, 1));

    /// <summary>True when all their parts are equal.</summary>
    public bool Equals(Face? other) =>
        other is not null
        && (Name, Conductivity, IsUnbounded, Component).Equals(
            (other.Name, other.Conductivity, other.IsUnbounded, other.Component)
        )
        && (IsFixed, Anisotropy, IsEndless).Equals((other.IsFixed, other.Anisotropy, other.IsEndless))
        && Sides.SameAs(other.Sides);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Conductivity, Component);

    /// <summary>Its name, material and the number of its sides.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Face {{ Name = {Name}, Conductivity = {Conductivity}, Sides = {Sides.AsSpan().Length}, Component = {Component}, IsFixed = {IsFixed} }}"
        );
}

/// <summary>The part of one face between two neighbouring edges at a vertex.</summary>
/// <param name="Face">The index of the face.</param>
/// <param name="Leaving">The side that leaves the vertex. The sector runs counter-clockwise from it.</param>
/// <param name="Arriving">The side that arrives at the vertex, where the sector ends.</param>
/// <param name="Angle">The angle between their tangents: 0 at a cusp, 2π at the tip of a slit.</param>
public readonly record struct Sector(int Face, Side Leaving, Side Arriving, double Angle);

/// <summary>Sectors at one vertex that interfaces join, and that therefore share one local series.</summary>
/// <param name="Vertex">The index of the vertex.</param>
/// <param name="Sectors">The sectors, counter-clockwise.</param>
/// <param name="IsClosed">True when only interfaces meet here, so that the sectors go all the way round.</param>
public sealed record Wedge(int Vertex, ImmutableArray<Sector> Sectors, bool IsClosed)
{
    /// <summary>True when two of its sides leave the vertex in one direction.</summary>
    internal bool HasCusp => Sectors.Any(sector => sector.Angle < Cusps.Angle);

    /// <summary>True when both have the same vertex and sectors.</summary>
    public bool Equals(Wedge? other) =>
        other is not null && Vertex == other.Vertex && IsClosed == other.IsClosed && Sectors.SameAs(other.Sectors);

    /// <inheritdoc/>
    public override int GetHashCode() => Vertex;

    /// <summary>Its vertex and its first few sectors.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Wedge {{ Vertex = {Vertex}, Sectors = {Sectors.Brief()}, IsClosed = {IsClosed} }}"
        );
}
