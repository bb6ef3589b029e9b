namespace HybridBem;

/// <summary>A closed shape and what fills it. A problem's solids are painted in order, each over those before.</summary>
/// <param name="Shape">Its outline.</param>
/// <param name="Fill">A material, a condition or a hole.</param>
/// <param name="Name">The name that results use: a region's for a material, and a boundary's for a condition.</param>
public sealed record Solid(Shape Shape, Fill Fill, string? Name = null)
{
    /// <summary>This solid under a name.</summary>
    public Solid Named(string name) => this with { Name = name };

    /// <summary>The solid that a closed boundary encloses: <c>Shape.Circle((0, 0), 1).Value(1)</c> is a wire.</summary>
    public static implicit operator Solid(Boundary outline) => new(outline.Shape, outline.Condition, outline.Name);

    /// <summary>The name, if it has one, the shape and the fill.</summary>
    public override string ToString() =>
        new RecordText(nameof(Solid))
            .With(nameof(Name), Name)
            .With(nameof(Shape), Shape)
            .With(nameof(Fill), Fill)
            .ToString();
}

/// <summary>What fills the plane where no solid is.</summary>
/// <param name="Fill">A material or a condition.</param>
/// <param name="Name">The name that results use.</param>
public sealed record Outside(Fill Fill, string? Name = null)
{
    /// <summary>Open space of this material.</summary>
    /// <param name="conductivity">k, above 0.</param>
    /// <param name="gradient">The remote field g, so that u - g·x stays bounded.</param>
    public static Outside Material(double conductivity = 1, Point gradient = default) =>
        new(new Material(conductivity) { Gradient = gradient });

    /// <summary>u is given wherever a material borders the outside.</summary>
    public static Outside Value(BoundaryData value) => new(new ValueCondition(value));

    /// <summary>k ∂u/∂n is given there. 0 is insulated.</summary>
    public static Outside Flux(BoundaryData flux) => new(new FluxCondition(flux));

    /// <summary>k ∂u/∂n = h (ambient - u) there.</summary>
    public static Outside Robin(double h, BoundaryData ambient) => new(new RobinCondition(h, ambient));

    /// <summary>The outside is a conductor at an unknown potential.</summary>
    public static Outside Floating(string name, double totalFlux = 0) => new(new FloatingCondition(totalFlux), name);

    /// <summary>This outside under a name.</summary>
    public Outside Named(string name) => this with { Name = name };

    /// <summary>The name, if it has one, and the fill.</summary>
    public override string ToString() =>
        new RecordText(nameof(Outside)).With(nameof(Name), Name).With(nameof(Fill), Fill).ToString();
}

/// <summary>What fills a solid. A <see cref="Condition"/> converts to one.</summary>
public abstract record Fill
{
    private protected Fill() { }

    /// <summary>A solid that isn't solved, and holds this condition.</summary>
    public static implicit operator Fill(Condition condition) => new Held(condition);
}

/// <summary>A solid that is solved. Interfaces between materials are implied.</summary>
/// <param name="Conductivity">k, above 0.</param>
/// <param name="Source">The constant source.</param>
public sealed record Material(double Conductivity = 1, double Source = 0) : Fill
{
    /// <inheritdoc cref="Region.Anisotropy"/>
    public Tensor? Anisotropy { get; init; }

    /// <inheritdoc cref="Region.LossTangent"/>
    public double LossTangent { get; init; }

    /// <summary>On the outside only: the remote field g, so that u - g·x stays bounded.</summary>
    public Point Gradient { get; init; }

    /// <summary>The region of this material round a point, or the unbounded one.</summary>
    internal Region ToRegion(Point? at, string? name) =>
        new(at, Conductivity, Source, name)
        {
            Anisotropy = Anisotropy,
            LossTangent = LossTangent,
            Gradient = Gradient,
        };

    /// <summary>What differs from the defaults.</summary>
    public override string ToString() =>
        new RecordText(nameof(Material))
            .With(nameof(Conductivity), Conductivity)
            .With(nameof(Anisotropy), Anisotropy)
            .With(nameof(Source), Source, unless: 0.0)
            .With(nameof(LossTangent), LossTangent, unless: 0.0)
            .With(nameof(Gradient), Gradient, unless: default(Point))
            .ToString();
}

/// <summary>A solid that isn't solved. Its condition holds wherever it borders a material.</summary>
/// <param name="Condition">A value, a flux, a Robin condition or a floating conductor.</param>
public sealed record Held(Condition Condition) : Fill;

/// <summary>A solid that paints the problem's <see cref="Problem.Outside"/>.</summary>
public sealed record Hole : Fill;
