namespace HybridBem;

/// <summary>
/// What each coat of paint is. Coat 0 is the outside, and the solids follow in order. Coats of one colour have the same
/// fill and name, in the problem and in each of its variants, so nothing parts them.
/// </summary>
internal sealed class Palette
{
    /// <summary>The coat where there is none: beyond the frame.</summary>
    public const int Bare = -1;

    private readonly Problem problem;
    private readonly int[] colours;

    /// <summary>The palette of a problem, which comes first, and of variants with as many solids.</summary>
    public Palette(IReadOnlyList<Problem> problems)
    {
        problem = problems[0];
        colours = new int[Count];
        foreach (var variant in problems)
        {
            var firstOf = new Dictionary<Colour, int>();
            for (var coat = 0; coat < Count; coat++)
            {
                var (fill, name) = PaintOf(variant, coat);
                var colour = new Colour(colours[coat], fill, name);
                colours[coat] = firstOf.TryAdd(colour, coat) ? coat : firstOf[colour];
            }
        }
    }

    /// <summary>The number of coats. One more, of this number, wipes out what lies beyond the axis.</summary>
    public int Count => problem.Solids.Length + 1;

    /// <summary>The fill and name of a coat. A hole has the outside's, and no material has the remote field.</summary>
    public static (Fill Fill, string? Name) PaintOf(Problem problem, int coat) =>
        coat > 0 && problem.Solids[coat - 1] is { Fill: not Hole } solid ? (solid.Fill, solid.Name)
        : problem.Outside!.Fill is Material material ? (material with { Gradient = default }, problem.Outside.Name)
        : (problem.Outside.Fill, problem.Outside.Name);

    /// <summary>A coat as messages name it: <c>solid 3 ("trace")</c>.</summary>
    public static string Describe(Problem problem, int coat)
    {
        var name = coat == 0 ? problem.Outside?.Name : problem.Solids[coat - 1]?.Name;
        return (coat == 0 ? "the outside" : FormattableString.Invariant($"solid {coat}"))
            + (string.IsNullOrEmpty(name) ? "" : $" ({Spelling.Excerpt(name)})");
    }

    public string Describe(int coat) => Describe(problem, coat);

    /// <summary>The first coat of the same colour, or <see cref="Bare"/>.</summary>
    public int ColourOf(int coat) => IsPaint(coat) ? colours[coat] : Bare;

    public bool IsMaterial(int coat) => IsPaint(coat) && FillOf(coat) is Material;

    /// <summary>True for the outside, and for a hole that lets it through.</summary>
    public bool IsOutside(int coat) => coat == 0 || (IsPaint(coat) && problem.Solids[coat - 1].Fill is Hole);

    /// <summary>The condition that a coat holds, if it is no material.</summary>
    public Condition? ConditionOf(int coat) => IsPaint(coat) ? (FillOf(coat) as Held)?.Condition : null;

    public string? NameOf(int coat) => IsOutside(coat) ? problem.Outside!.Name : problem.Solids[coat - 1].Name;

    private Fill FillOf(int coat) => IsOutside(coat) ? problem.Outside!.Fill : problem.Solids[coat - 1].Fill;

    /// <summary>False beyond the frame and the axis.</summary>
    public bool IsPaint(int coat) => coat != Bare && coat < Count;

    private sealed record Colour(int SoFar, Fill Fill, string? Name);
}
