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

    /// <summary>Names of value or Robin boundaries, for the capacitance or conductance matrix.</summary>
    public ImmutableArray<string> Terminals { get; init; } = [];

    /// <summary>The relative error allowed in every reported number.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>A fixed mesh for the paper's method, used in place of the tolerance; or null.</summary>
    public MeshOptions? Mesh { get; init; }

    /// <summary>Solids, painted in order. They take the place of <see cref="Regions"/>, and the boundaries lie on top.</summary>
    public ImmutableArray<Solid> Solids { get; init; } = [];

    /// <summary>What is where no solid is. Required with <see cref="Solids"/>.</summary>
    public Outside? Outside { get; init; }

    /// <summary>True for a body of revolution about the y axis, with x as the radius.</summary>
    public bool IsAxisymmetric { get; init; }

    /// <summary>What the tolerance covers.</summary>
    public Promise Promise { get; init; }

    /// <summary>Further results to report.</summary>
    public Answers Answers { get; init; }

    /// <summary>The unit of the coordinates, which only a line's losses need.</summary>
    public LengthUnit? Unit { get; init; }

    /// <summary>The conductors' resistivity in Ω m, for a line's losses.</summary>
    public double? Resistivity { get; init; }

    /// <summary>The conductivity that stands for empty space in a line. At 1, conductivities are relative permittivities.</summary>
    public double Vacuum { get; init; } = 1;

    /// <summary>Ends within this distance are joined, with a warning.</summary>
    public double Snap { get; init; }

    /// <summary>Fixes u's constant where nothing else does.</summary>
    public Datum? Datum { get; init; }

    /// <summary>The values that the problem was made from. They are only passed on to its results.</summary>
    public ImmutableArray<Parameter> Parameters { get; init; } = [];

    /// <summary>The units that tables print.</summary>
    public Units? Units { get; init; }

    /// <summary>What a reader joined, closed or skipped. Results pass these on; they are no part of equality.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>The problem with these boundaries.</summary>
    public static Problem Of(params ReadOnlySpan<Boundary> boundaries) => new([.. boundaries]);

    /// <inheritdoc cref="Of(ReadOnlySpan{Boundary})"/>
    public static Problem Of(IEnumerable<Boundary> boundaries) => new([.. boundaries]);

    /// <summary>The problem with these solids, each painted over those before. A closed boundary converts to a solid.</summary>
    public static Problem Of(Outside outside, params ReadOnlySpan<Solid> solids) =>
        new([]) { Outside = outside, Solids = [.. solids] };

    /// <inheritdoc cref="Of(HybridBem.Outside, ReadOnlySpan{Solid})"/>
    public static Problem Of(Outside outside, IEnumerable<Solid> solids) => Of(outside, solids.ToArray().AsSpan());

    /// <summary>True when both state the same things in the same order.</summary>
    public bool Equals(Problem? other) =>
        other is not null
        && (Title, Tolerance, Mesh).Equals((other.Title, other.Tolerance, other.Mesh))
        && (Outside, IsAxisymmetric, Promise).Equals((other.Outside, other.IsAxisymmetric, other.Promise))
        && (Answers, Unit, Resistivity, Vacuum).Equals((other.Answers, other.Unit, other.Resistivity, other.Vacuum))
        && (Snap, Datum, Units).Equals((other.Snap, other.Datum, other.Units))
        && Solids.SameAs(other.Solids)
        && Parameters.SameAs(other.Parameters)
        && Boundaries.SameAs(other.Boundaries)
        && Regions.SameAs(other.Regions)
        && Probes.SameAs(other.Probes)
        && Terminals.SameAs(other.Terminals);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Title, Tolerance, Boundaries.AsSpan().Length, Solids.AsSpan().Length);

    /// <summary>What differs from the defaults, with the first few entries of each list.</summary>
    public override string ToString() =>
        new RecordText(nameof(Problem))
            .With(nameof(Title), Title)
            .With(nameof(Parameters), Parameters)
            .With(nameof(Solids), Solids)
            .With(nameof(Outside), Outside)
            .With(nameof(Boundaries), Boundaries)
            .With(nameof(Regions), Regions)
            .With(nameof(IsAxisymmetric), IsAxisymmetric, unless: false)
            .With(nameof(Probes), Probes)
            .With(nameof(Terminals), Terminals)
            .With(nameof(Datum), Datum)
            .With(nameof(Snap), Snap, unless: 0.0)
            .With(nameof(Unit), Unit)
            .With(nameof(Units), Units)
            .With(nameof(Resistivity), Resistivity)
            .With(nameof(Vacuum), Vacuum, unless: 1.0)
            .With(nameof(Answers), Answers, unless: Answers.None)
            .With(nameof(Promise), Promise, unless: Promise.Field)
            .With(nameof(Tolerance), Tolerance, unless: DefaultTolerance)
            .With(nameof(Mesh), Mesh)
            .ToString();
}
