namespace HybridBem;

/// <summary>Two boundaries that run along each other.</summary>
/// <param name="Top">The one that holds there.</param>
/// <param name="Covered">The one that gives way.</param>
/// <param name="At">A point where they do.</param>
internal sealed record Coincidence(int Top, int Covered, Point At = default)
{
    /// <summary>
    /// Which of two boundaries holds where both run; null if they disagree. An interface gives way to a condition, a
    /// plain one to a jump, and among those that say the same an unnamed one to a named one.
    /// </summary>
    public static Coincidence? Of(Problem problem, int first, int second)
    {
        var (one, other) = (problem.Boundaries[first], problem.Boundaries[second]);
        var lead = Rank(one.Condition) - Rank(other.Condition);
        if (lead != 0)
            return lead > 0 ? new(first, second) : new(second, first);
        if (one.Condition != other.Condition || one.Condition is PeriodicCondition)
            return null;
        if (one.Name is null && other.Name is not null)
            return new(second, first);
        var isContested = other.Name is not null && one.Name != other.Name;
        var needsName =
            one.Condition is FloatingCondition
            || problem.Terminals.Contains(one.Name!)
            || problem.Terminals.Contains(other.Name!);
        return isContested && needsName ? null : new(first, second);
    }

    /// <summary>True when the covered boundary says what the top one does under another name, and so loses a result.</summary>
    public bool LosesName(Problem problem) =>
        problem.Boundaries[Covered] is { Name: { } name, Condition: var condition }
        && name != problem.Boundaries[Top].Name
        && condition == problem.Boundaries[Top].Condition;

    private static int Rank(Condition condition) =>
        condition switch
        {
            InterfaceCondition { Charge: ConstantData { Value: 0 } } => 0,
            InterfaceCondition or ContactCondition => 1,
            _ => 2,
        };
}
