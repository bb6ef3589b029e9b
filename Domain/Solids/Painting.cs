namespace HybridBem;

/// <summary>Turns solids into an ordinary problem of boundaries and regions.</summary>
internal static class Painting
{
    /// <summary>The problem without solids; the same one if it has none; or null after a fault.</summary>
    public static Problem? Of(Problem problem, Faults faults) => Of(problem, [], faults)?[0];

    /// <summary>The problem and then each of its variants, all painted into the same boundaries and regions.</summary>
    public static Problem[]? Of(Problem problem, IReadOnlyList<Problem> variants, Faults faults)
    {
        if (problem is null || problem.Solids.IsDefaultOrEmpty)
            return [problem!, .. variants];
        faults.Add(FaultKind.Unsupported, $"solids can't be solved", "draw their outlines as boundaries");
        return null;
    }
}
