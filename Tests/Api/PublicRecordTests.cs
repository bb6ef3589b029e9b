namespace HybridBem.Tests;

/// <summary>Every public record compares by value, and prints briefly and readably.</summary>
public class PublicRecordTests
{
    /// <summary>A few lines of a terminal.</summary>
    private const int LongestText = 800;

    private static readonly Lazy<List<object>> Made = new(Instances.Fresh);

    [Fact]
    public void Every_public_record_is_tried() =>
        Assert.Empty(
            Library
                .PublicTypes.Where(type => Instances.IsRecord(type) && !type.IsAbstract)
                .Select(type => type.Name)
                .Except(Made.Value.Select(record => record.GetType().Name))
        );

    [Fact]
    public void Records_made_alike_are_equal_and_hash_alike()
    {
        var again = Instances.Fresh();
        Assert.Equal(Made.Value.Count, again.Count);
        Assert.Empty(
            Made.Value.Zip(again)
                .Where(pair => !pair.Item1.Equals(pair.Item2) || pair.Item1.GetHashCode() != pair.Item2.GetHashCode())
                .Select(pair => pair.Item1.GetType().Name)
                .Distinct()
        );
    }

    [Fact]
    public void Records_that_print_differently_are_not_equal() =>
        Assert.Empty(
            from record in Made.Value.DistinctBy(record => (record.GetType(), $"{record}"))
            group record by record.GetType() into kind
            where kind.Distinct().Count() < kind.Count()
            select kind.Key.Name
        );

    [Fact]
    public void Records_print_briefly_and_name_no_type_of_the_framework() =>
        Assert.Empty(
            Made.Value.Select(record => (Kind: record.GetType().Name, Text: $"{record}"))
                .Where(one =>
                    one.Text.Length is 0 or > LongestText
                    || one.Text.Contains("System.", StringComparison.Ordinal)
                    || one.Text.Contains("HybridBem.", StringComparison.Ordinal)
                    || one.Text.Contains("LanguageExt", StringComparison.Ordinal)
                )
                .DistinctBy(one => one.Kind)
                .Select(one => one.Text)
        );
}
