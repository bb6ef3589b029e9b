namespace HybridBem.Tests;

/// <summary>
/// A program compiled against a release runs on today's assemblies. Each file in Releases is what
/// <see cref="Signatures"/> found in that release's own assemblies, and never changes.
/// </summary>
public class ReleaseTests
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetFiles(Repository.PathOf("Tests", "Api", "Releases")).Select(path => Path.GetFileName(path))];

    [Theory, MemberData(nameof(Releases))]
    public void Every_type_and_member_of_a_release_is_found_where_it_was(string release)
    {
        var lines = File.ReadAllLines(Repository.PathOf("Tests", "Api", "Releases", release));
        Assert.Contains("HybridBem.Bem, HybridBem.Functional", lines);
        Assert.Empty(Missing(lines));
    }

    [Fact]
    public void A_type_that_moved_without_a_forward_and_a_changed_member_are_missed() =>
        Assert.Equal(
            [
                "HybridBem.Mesh, HybridBem.Domain",
                "HybridBem.Matrix: Double get_Item(Int32)",
                "HybridBem.FaultKind: FaultKind Syntax = 2",
            ],
            Missing([
                "HybridBem.Mesh, HybridBem.Domain",
                "HybridBem.Matrix, HybridBem.Domain",
                "  Double get_Item(Int32)",
                "  Double get_Item(Int32, Int32)",
                "HybridBem.FaultKind, HybridBem.Domain",
                "  FaultKind Syntax = 2",
            ])
        );

    private static IEnumerable<string> Missing(string[] lines)
    {
        Type? type = null;
        foreach (var line in lines)
            if (!line.StartsWith(' '))
            {
                if ((type = Type.GetType(line)) is not { IsVisible: true })
                    yield return line;
            }
            else if (type is not null && !Signatures.Of(type).Contains(line.Trim()))
                yield return $"{type}: {line.Trim()}";
    }
}
