using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using LanguageExt;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public partial class DamagedFileTests
{
    private static readonly Gen<string> Files = Gen.Elements(
        Directory.GetFiles(Repository.PathOf("Tests", "Formats", "Version1")).Order().Select(File.ReadAllText).ToArray()
    );

    [Property(MaxTest = 5000)]
    public Property Damaged_bytes_give_a_problem_or_faults() =>
        Prop.ForAll(
            Arb.From(
                from text in Files
                from encoding in Gen.Elements(
                    Encoding.UTF8,
                    Encoding.UTF8,
                    Encoding.Unicode,
                    Encoding.BigEndianUnicode,
                    Encoding.UTF32
                )
                from bytes in Damaged(encoding.GetBytes(text), Gen.Choose(0, 255).Select(code => (byte)code))
                from length in Gen.OneOf(Gen.Constant(bytes.Length), Gen.Choose(0, bytes.Length))
                select bytes[..length]
            ),
            bytes => AssertSound(ProblemJson.Read(bytes))
        );

    [Property(MaxTest = 5000)]
    public Property Damaged_syntax_gives_a_problem_or_faults() =>
        Prop.ForAll(
            Arb.From(
                Files.SelectMany(text =>
                    Damaged(text.ToCharArray(), Gen.Elements("{}[],:\"\\/*-+.eE01u\n\r\t\0 \u2028\ud800".ToCharArray()))
                )
            ),
            text => AssertSound(ProblemJson.Parse(new string(text)))
        );

    /// <summary>These stay JSON, mostly, and so reach the code that reads the keys.</summary>
    [Property(MaxTest = 5000)]
    public Property Wrong_keys_and_values_give_a_problem_or_faults() =>
        Prop.ForAll(
            Arb.From(
                from text in Files
                let parts = Part().Matches(text).ToArray()
                from part in Gen.Elements(parts)
                from other in Gen.OneOf(
                    Gen.Elements(parts).Select(other => other.Value),
                    Gen.Elements(
                        "null",
                        "true",
                        "{}",
                        "[]",
                        "[null, {}]",
                        "\"\"",
                        "-1e999",
                        "1e300",
                        "\"\\ud800\"",
                        "\"\\u0007\""
                    )
                )
                select text.Remove(part.Index, part.Length).Insert(part.Index, other)
            ),
            text => AssertSound(ProblemJson.Parse(text))
        );

    /// <summary>What is read can be written and read again. What is refused has short messages with a line.</summary>
    private static void AssertSound(Fin<Problem> result)
    {
        if (result.IsSucc)
            Assert.Equal(Success(result), Success(result.Bind(ProblemJson.Write).Bind(ProblemJson.Parse)));
        else
            Assert.NotEmpty(FaultsOf(result));
        Assert.All(FaultsOf(result), fault => Assert.Matches(@"^Line \d+[,:] \P{Cc}{10,500}\.\z", fault.Message));
    }

    /// <summary>A few entries removed, replaced or inserted.</summary>
    private static Gen<T[]> Damaged<T>(T[] whole, Gen<T> noise) =>
        from count in Gen.Choose(1, 3)
        from edits in (
            from at in Gen.Choose(0, whole.Length)
            from lengths in Gen.Choose(0, 2).Two()
            from added in noise.ArrayOf(lengths.Item1)
            select (At: at, Added: added, Removed: lengths.Item2)
        ).ArrayOf(count)
        select edits.Aggregate(whole, (entries, edit) =>
            [.. entries.Take(edit.At), .. edit.Added, .. entries.Skip(edit.At + edit.Removed)]
        );

    /// <summary>A text, a number, or an innermost list or object.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|-?\d[\d.e-]*|\[[^\[\]{}]*\]|\{[^\[\]{}]*\}
            """
    )]
    private static partial Regex Part();
}
