using System.Text;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class SavedFileTests
{
    /// <summary>In Shift-JIS, a letter's second byte may be a backslash.</summary>
    [Fact]
    public void A_text_broken_by_another_code_page_is_told_to_be_saved_as_utf8() =>
        Assert.Contains(
            "UTF-8",
            Assert
                .Single(FaultsOf(ProblemJson.Read([.. "{\"title\": \""u8, 0x95, 0x5C, 0x83, 0x51, .. "\"}"u8])))
                .Message
        );

    private const string Clean = """
        {
          "title": "90° – café €",
          "boundaries": [{"circle": {"center": [0, -0.5], "radius": 1.5}, "value": 2.5}]
        }
        """;

    private static readonly Problem Meaning = Problem.Of(Shape.Circle((0, -0.5), 1.5).Value(2.5)) with
    {
        Title = "90° – café €",
    };

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    public void Unicode_reads_with_or_without_a_mark(string encoding) =>
        Assert.All(["", "\ufeff", "\r\n", "\ufeff// é\n"], start =>
            Assert.Equal(Meaning, Success(ProblemJson.Read(Encoding.GetEncoding(encoding).GetBytes(start + Clean))))
        );

    [Fact]
    public void Windows_1252_reads()
    {
        var bytes = Encoding.Latin1.GetBytes(Clean.Replace('–', '\x96').Replace('€', '\x80'));
        Assert.Equal(Meaning, Success(ProblemJson.Read(bytes)));
    }

    [Fact]
    public void Another_code_page_that_breaks_the_syntax_is_named_as_the_cause()
    {
        var shiftJis = CodePagesEncodingProvider.Instance.GetEncoding(932)!;
        var fault = Assert.Single(
            Fault.In((LanguageExt.Common.Error)ProblemJson.Read(shiftJis.GetBytes("{\"title\": \"表示\"}")))
        );
        Assert.EndsWith("save it as UTF-8.", fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", " // a note\r")]
    [InlineData("\n", "/* a\n\"note\" */")]
    [InlineData("\n}", ",\n} // the end")]
    [InlineData("}]", ",},]")]
    [InlineData("{\n", "\ufeff{")]
    [InlineData("radius", "RADIUS")]
    [InlineData("1.5", "\"1.5\"")]
    [InlineData("2.5", "\"2.5\"")]
    [InlineData("-0.5", "\"−5e−1\"")]
    [InlineData("\"title\"", "\"$schema\": {\"any\": [1]}, \"title\"")]
    [InlineData("\"title\"", "\"version\": 1.0, \"mesh\": null, \"probes\": [], \"title\"")]
    public void A_harmless_change_reads_the_same(string part, string replacement)
    {
        Assert.Contains(part, Clean);
        var text = Clean.Replace(part, replacement, StringComparison.Ordinal);
        Assert.Equal(Meaning, Success(ProblemJson.Parse(text)));
        Assert.Equal(Meaning, Abroad(() => Success(ProblemJson.Parse(text))));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Lines_are_counted_however_they_end(string end)
    {
        var text = ("/* one\ntwo */\n" + Clean.Replace("1.5", "[]", StringComparison.Ordinal)).ReplaceLineEndings(end);
        Assert.StartsWith(
            "Line 5,",
            Assert.Single(FaultsOf(ProblemJson.Read(Encoding.Unicode.GetBytes(text)))).Message
        );
    }
}
