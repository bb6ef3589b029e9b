using System.Globalization;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>Gathers the faults and warnings of a problem. Past the first few they are only counted.</summary>
internal sealed class Faults
{
    private const int MostShown = 20;

    private readonly List<Fault> shown = [];
    private readonly List<string> warnings = [];
    private FaultKind firstHidden;
    private int warningCount;

    public int Count { get; private set; }

    public bool IsFull => Count >= MostShown;

    /// <summary>True when further warnings are only counted.</summary>
    public bool HasManyWarnings => warningCount >= MostShown;

    /// <summary>True when a check gave up counting.</summary>
    public bool IsPartial { get; set; }

    /// <summary>Put before each message, to say which variant of the problem it is about.</summary>
    public string Prefix { get; set; } = "";

    /// <summary>A boundary as messages name it: <c>boundary 3</c>, or <c>boundary 3 ("rim")</c>.</summary>
    public static string Describe(Problem problem, int boundary) =>
        problem.Boundaries[boundary]?.Origin ?? Numbered("boundary", boundary, problem.Boundaries[boundary]?.Name);

    /// <summary>A region as messages name it.</summary>
    public static string DescribeRegion(Problem problem, int region) =>
        problem.Regions.IsEmpty
            ? "the region"
            : problem.Regions[region]?.Origin ?? Numbered("region", region, problem.Regions[region]?.Name);

    /// <summary>Adds the fault "cause; advice."</summary>
    public void Add(FaultKind kind, FormattableString cause, string advice, Point? at = null)
    {
        if (Count == MostShown)
            firstHidden = kind;
        if (Count++ >= MostShown)
            return;
        var text = Prefix + cause.ToString(CultureInfo.InvariantCulture);
        shown.Add(new(kind, advice.Length == 0 ? $"{text}." : $"{text}; {advice}.", at));
    }

    /// <summary>Notes something that is valid but probably not meant.</summary>
    public void Warn(FormattableString text)
    {
        if (warningCount++ < MostShown)
            warnings.Add(text.ToString(CultureInfo.InvariantCulture) + ".");
    }

    /// <summary>The warnings, after some earlier ones.</summary>
    public ImmutableArray<string> WarningsAfter(ImmutableArray<string> earlier) =>
        warningCount == 0 ? (earlier.IsDefault ? [] : earlier)
        : warningCount <= MostShown ? [.. earlier.AsSpan(), .. warnings]
        :
        [
            .. earlier.AsSpan(),
            .. warnings,
            FormattableString.Invariant($"and {warningCount - MostShown} more warnings."),
        ];

    /// <summary>One error for all the faults. There must be at least one.</summary>
    public Error ToError()
    {
        if (Count <= MostShown)
            return Fault.All(shown);
        var rest = FormattableString.Invariant($"and {(IsPartial ? "at least " : "")}{Count - MostShown} more.");
        return Fault.All([.. shown, new(firstHidden, rest)]);
    }

    private static string Numbered(string noun, int index, string? name) =>
        FormattableString.Invariant($"{noun} {index + 1}")
        + (string.IsNullOrEmpty(name) ? "" : $" ({Spelling.Excerpt(name)})");
}
