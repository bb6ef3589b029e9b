using LanguageExt;

namespace HybridBem;

/// <summary>A drawing that leaves conditions out, as a bar's section does.</summary>
internal static class Sketch
{
    /// <summary>What stands in for a condition that isn't given. Only this very instance means that.</summary>
    public static Condition Unstated { get; } = new FluxCondition(0);

    public static bool IsUnstated(Condition condition) => ReferenceEquals(condition, Unstated);

    /// <summary>The geometry of a drawing whose solids may have no outside.</summary>
    public static Fin<Geometry> GeometryOf(Problem drawing) =>
        Geometry.Of(
            drawing is { Solids.IsEmpty: false, Outside: null } ? drawing with { Outside = new(Unstated) } : drawing
        );
}
