namespace HybridBem;

/// <summary>A face of the plane in which to solve div(k grad u) = -source.</summary>
/// <param name="At">A point inside the face, or null for the face that reaches infinity, where u stays bounded.</param>
/// <param name="Conductivity">k, above 0: a conductivity, a permittivity or a permeability.</param>
/// <param name="Source">The constant source. It must be 0 in the unbounded region.</param>
/// <param name="Name">The name that results use.</param>
public sealed record Region(Point? At, double Conductivity = 1, double Source = 0, string? Name = null)
{
    /// <summary>For an anisotropic material, the tensor that <see cref="Conductivity"/> multiplies.</summary>
    public Tensor? Anisotropy { get; init; }

    /// <summary>tan δ of a dielectric, for a line's losses.</summary>
    public double LossTangent { get; init; }

    /// <summary>In a region that reaches infinity: the remote field g, so that u - g·x stays bounded.</summary>
    public Point Gradient { get; init; }

    /// <inheritdoc cref="Boundary.Origin"/>
    internal string? Origin { get; init; }

    /// <summary>The region that reaches infinity.</summary>
    public static Region Unbounded(double conductivity = 1, string? name = null) => new(null, conductivity, 0, name);

    /// <summary>What differs from the defaults.</summary>
    public override string ToString() =>
        new RecordText(nameof(Region))
            .With(nameof(Name), Name)
            .With(nameof(At), At)
            .With(nameof(Conductivity), Conductivity)
            .With(nameof(Anisotropy), Anisotropy)
            .With(nameof(Source), Source, unless: 0.0)
            .With(nameof(LossTangent), LossTangent, unless: 0.0)
            .With(nameof(Gradient), Gradient, unless: default(Point))
            .ToString();
}
