using System.Globalization;
using System.Text;

namespace HybridBem;

/// <summary>
/// JSON on one line and in ASCII, with null for a number that isn't finite. It puts the commas in itself.
/// </summary>
internal sealed class JsonLine
{
    private readonly StringBuilder text = new();

    public JsonLine Open(char bracket) => Value(bracket.ToString());

    public JsonLine Close(char bracket)
    {
        text.Append(bracket);
        return this;
    }

    public JsonLine Key(string name) => Text(name).Close(':');

    public JsonLine Null() => Value("null");

    public JsonLine Truth(bool? value) => value is null ? Null() : Value(value.Value ? "true" : "false");

    public JsonLine Number(double value) =>
        double.IsFinite(value) ? Value((value + 0.0).ToString(CultureInfo.InvariantCulture)) : Null();

    public JsonLine Numbers(params ReadOnlySpan<double> values)
    {
        Open('[');
        foreach (var value in values)
            Number(value);
        return Close(']');
    }

    public JsonLine Text(string? value)
    {
        if (value is null)
            return Null();
        Open('"');
        // A lone surrogate comes out of the enumeration as U+FFFD, which every reader accepts.
        foreach (var rune in value.EnumerateRunes())
            if (rune.Value is '"' or '\\')
                text.Append('\\').Append((char)rune.Value);
            else if (rune.Value is >= ' ' and <= '~')
                text.Append((char)rune.Value);
            else if (rune.Value == '\n')
                text.Append("\\n");
            else
                foreach (var unit in rune.ToString())
                    text.Append("\\u").Append(((int)unit).ToString("x4", CultureInfo.InvariantCulture));
        return Close('"');
    }

    public override string ToString() => text.ToString();

    private JsonLine Value(string start)
    {
        if (text.Length > 0 && text[^1] is not ('{' or '[' or ':'))
            text.Append(',');
        text.Append(start);
        return this;
    }
}
