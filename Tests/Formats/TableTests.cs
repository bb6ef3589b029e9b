using System.Globalization;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class TableTests
{
    [Fact]
    public void Text_is_aligned_with_numbers_to_the_right()
    {
        var table = new Table("method", "unknowns", "error").With("FEM", 3612010, 1 / 3.0).With("hybrid", 5);

        Assert.Equal(
            """
            method  unknowns  error
            ------  --------  -----
            FEM      3612010  0.333
            hybrid         5
            """,
            table.ToText(digits: 3)
        );
    }

    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  @SUM(A1)", "'  @SUM(A1)")]
    [InlineData("-5", "'-5")]
    [InlineData("+x", "'+x")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("\e[2J", "\uFFFD[2J")]
    public void Text_stays_text_in_CSV(string text, string field) =>
        Assert.Equal($"{field},x\r\n{field},-5\r\n", new Table(text, "x").With(text, -5).ToCsv());

    [Fact]
    public void Control_characters_never_reach_a_terminal() =>
        Assert.Equal("a b\n---\n\uFFFD[H", new Table("a\nb").With("\e[H").ToText());

    [Fact]
    public void Every_line_of_CSV_has_as_many_fields() =>
        Assert.Equal("a,b,\r\n1,,\r\n1,,3\r\n", new Table("a", "b").With(1).With(1, double.NaN, 3).ToCsv());

    [Property]
    public bool Numbers_read_back_the_same_whatever_the_locale(double number)
    {
        var csv = Locale.WithDecimalComma(() => Table.Of(["x"], [number], x => [x]).ToCsv());
        var field = csv.Split("\r\n")[1];
        return double.IsFinite(number) ? double.Parse(field, CultureInfo.InvariantCulture) == number : field == "";
    }
}
