using System.Globalization;

namespace HybridBem;

/// <summary>What a record that holds a list needs in order to compare by value and to print briefly.</summary>
internal static class Lists
{
    /// <summary>A screenful of nested records comes from about this many entries in each list.</summary>
    private const int MostShown = 8;

    /// <summary>Or from fewer: no entry follows this many characters, so that lists of lists stay brief too.</summary>
    private const int MostCharacters = 500;

    /// <summary>True when both have equal entries in the same order.</summary>
    public static bool SameAs<T>(this ImmutableArray<T> one, ImmutableArray<T> other) =>
        one.AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);

    /// <summary>The first few entries in brackets, the same in every locale.</summary>
    public static string Brief<T>(this ImmutableArray<T> list)
    {
        var (count, shown) = (list.AsSpan().Length, new List<string?>());
        while (shown.Count < Math.Min(count, MostShown) && shown.Sum(text => text?.Length) < MostCharacters)
            shown.Add(Convert.ToString(list[shown.Count], CultureInfo.InvariantCulture));
        return $"[{string.Join(", ", count > shown.Count ? shown.Append($"and {count - shown.Count} more") : shown)}]";
    }
}
