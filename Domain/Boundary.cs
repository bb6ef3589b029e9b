namespace HybridBem;

/// <summary>A shape with its condition. Where it has a region on each side, the condition holds on both.</summary>
/// <param name="Shape">Its course.</param>
/// <param name="Condition">What holds on it.</param>
/// <param name="Name">The name that results use. Boundaries that share a name are reported together.</param>
public sealed record Boundary(Shape Shape, Condition Condition, string? Name = null)
{
    /// <summary>The solid or the outside that it was painted from, as messages name it; else null.</summary>
    internal string? Origin { get; init; }

    /// <summary>This boundary under a name.</summary>
    public Boundary Named(string name) => this with { Name = name };

    /// <summary>The name, if it has one, the shape and the condition.</summary>
    public override string ToString() =>
        new RecordText(nameof(Boundary))
            .With(nameof(Name), Name)
            .With(nameof(Shape), Shape)
            .With(nameof(Condition), Condition)
            .ToString();
}
