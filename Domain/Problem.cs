namespace HybridBem;

/// <summary>What the user states: div(k grad u) = -source in each region, with a condition on each boundary.</summary>
/// <param name="Boundaries">The boundaries, in any order and direction.</param>
public sealed record Problem(ImmutableArray<Boundary> Boundaries)
{
    /// <summary>The tolerance of a problem that states none.</summary>
    public const double DefaultTolerance = 1e-8;

    /// <summary>A title for tables and pictures.</summary>
    public string? Title { get; init; }

    /// <summary>The faces to solve. None means the one outermost bounded face, with k = 1.</summary>
    public ImmutableArray<Region> Regions { get; init; } = [];

    /// <summary>Points in a region or on its boundary at which to report u and its gradient.</summary>
    public ImmutableArray<Point> Probes { get; init; } = [];

    /// <summary>Names of value boundaries, for the capacitance or conductance matrix.</summary>
    public ImmutableArray<string> Terminals { get; init; } = [];

    /// <summary>The relative error allowed in every reported number.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>A fixed mesh for the paper's method, used in place of the tolerance; or null.</summary>
    public MeshOptions? Mesh { get; init; }

    /// <summary>The problem with these boundaries.</summary>
    public static Problem Of(params ReadOnlySpan<Boundary> boundaries) => new([.. boundaries]);

    /// <summary>True when both state the same things in the same order.</summary>
    public bool Equals(Problem? other) =>
        other is not null
        && (Title, Tolerance, Mesh).Equals((other.Title, other.Tolerance, other.Mesh))
        && Boundaries.SequenceEqual(other.Boundaries)
        && Regions.SequenceEqual(other.Regions)
        && Probes.SequenceEqual(other.Probes)
        && Terminals.SequenceEqual(other.Terminals);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Title, Tolerance, Boundaries.Length);
}
