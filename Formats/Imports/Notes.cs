using System.Globalization;
using LanguageExt;

namespace HybridBem.Imports;

/// <summary>A line of the file being read or of one that it includes; in a binary file, a byte. 0 is the whole file.</summary>
internal readonly record struct Where(int Number, string? File = null, bool IsByte = false)
{
    public override string ToString() =>
        FormattableString.Invariant($"{(IsByte ? "byte" : "line")} {Number}")
        + (File is null ? "" : $" of {Spelling.Excerpt(File.AsSpan(Math.Max(0, File.Length - 40)))}");
}

/// <summary>What a reader refuses and what it warns of, each with its place.</summary>
internal sealed class Notes
{
    /// <summary>Warnings of one wording past this many are only counted.</summary>
    private const int MostAlike = 5;

    private readonly System.Collections.Generic.HashSet<string> refused = [];
    private readonly List<string> warnings = [];
    private readonly Dictionary<string, (int Count, int Last)> alike = [];
    private int comparisons;

    /// <summary>The faults so far, for checks that place their own.</summary>
    public Faults Faults { get; } = new();

    public bool HasFaults => Faults.Count > 0;

    /// <summary>True when no more faults would be shown.</summary>
    public bool IsFull => Faults.IsFull;

    public ImmutableArray<string> Warnings
    {
        get
        {
            var all = warnings.ToArray();
            foreach (var (count, last) in alike.Values)
                if (count > MostAlike)
                    all[last] += FormattableString.Invariant($" There are {count - MostAlike} more like this.");
            return [.. all];
        }
    }

    /// <summary>Adds the fault "line 3: cause; advice.", once.</summary>
    public void Refuse(FaultKind kind, Where where, FormattableString cause, string advice, Point? at = null)
    {
        if (!IsFull && Placed(where, cause) is var text && refused.Add(text))
            Faults.Add(kind, $"{text}", advice, at);
    }

    public void Warn(Where where, FormattableString what)
    {
        var (count, last) = alike.GetValueOrDefault(what.Format);
        alike[what.Format] = (count + 1, count < MostAlike ? warnings.Count : last);
        if (count < MostAlike)
            warnings.Add(Placed(where, what) + ".");
    }

    /// <summary>Counts comparisons of two pieces. False, with a fault, past the limit.</summary>
    public bool MayCompare(int times = 1)
    {
        if (comparisons < ImportLimits.Comparisons)
            return (comparisons += times) > 0;
        Refuse(
            FaultKind.Limit,
            default,
            $"more than the limit of {ImportLimits.Comparisons} pairs of pieces lie over or beside each other",
            "keep only the outlines"
        );
        return false;
    }

    /// <summary>The result, which may be missing only if something was refused.</summary>
    public Fin<T> Result<T>(T? result)
        where T : class => HasFaults ? Faults.ToError() : result!;

    private static string Placed(Where where, FormattableString text) =>
        (where.Number == 0 ? "" : $"{where}: ") + text.ToString(CultureInfo.InvariantCulture);
}
