namespace HybridBem;

/// <summary>The elements of the paper's method.</summary>
public enum ElementKind
{
    /// <summary>One node at the middle of each element.</summary>
    Constant,

    /// <summary>A node at each end of each element.</summary>
    Linear,
}

/// <summary>How linear elements treat the flux at a corner, where the normal jumps.</summary>
public enum CornerFlux
{
    /// <summary>Each side has its own flux there.</summary>
    Split,

    /// <summary>Both sides share one flux, which then oscillates near the corner.</summary>
    Shared,
}

/// <summary>A sector round a corner in which the local series stands for u.</summary>
/// <param name="At">The corner.</param>
/// <param name="Radius">The sector's radius R.</param>
/// <param name="Terms">The number of terms N_α.</param>
/// <param name="Elements">The number of straight elements on the arc.</param>
public sealed record PatchOptions(Point At, double Radius, int Terms, int Elements);

/// <summary>A fixed mesh for the paper's method, in place of a tolerance.</summary>
/// <param name="Basis">Constant or linear elements.</param>
/// <param name="Size">The longest element on the sides. Not used when <see cref="Counts"/> are given.</param>
public sealed record MeshOptions(ElementKind Basis, double Size = double.PositiveInfinity)
{
    /// <summary>The patches. None gives the plain boundary element method.</summary>
    public ImmutableArray<PatchOptions> Patches { get; init; } = [];

    /// <summary>The number of elements on each of <see cref="Geometry.Edges"/>, outside its patches.</summary>
    public ImmutableArray<int> Counts { get; init; } = [];

    /// <summary>How linear elements treat the flux at corners.</summary>
    public CornerFlux CornerFlux { get; init; } = CornerFlux.Split;

    /// <summary>True when all settings are the same.</summary>
    public bool Equals(MeshOptions? other) =>
        other is not null
        && (Basis, Size, CornerFlux).Equals((other.Basis, other.Size, other.CornerFlux))
        && Patches.SameAs(other.Patches)
        && Counts.SameAs(other.Counts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Basis, Size, CornerFlux);

    /// <summary>The settings that differ from their defaults.</summary>
    public override string ToString() =>
        new RecordText(nameof(MeshOptions))
            .With(nameof(Basis), Basis)
            .With(nameof(Size), Size, unless: double.PositiveInfinity)
            .With(nameof(Patches), Patches)
            .With(nameof(Counts), Counts)
            .With(nameof(CornerFlux), CornerFlux, unless: CornerFlux.Split)
            .ToString();
}
