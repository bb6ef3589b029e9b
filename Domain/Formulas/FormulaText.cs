using System.Globalization;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A formula's characters, the place that reading has reached, and the first fault.</summary>
/// <param name="text">The formula.</param>
/// <param name="scope">The names that it may use, for messages.</param>
internal sealed class FormulaText(string text, FormulaScope scope)
{
    public int Position { get; set; }

    public Fault? Fault { get; private set; }

    public int Length => text.Length;

    public bool IsAtEnd => Position == text.Length;

    /// <summary>Takes the number that starts here.</summary>
    public double Number()
    {
        var start = Position;
        SkipDigits();
        if (At(Position) == '.')
            Position++;
        SkipDigits();
        if (At(Position) is 'e' or 'E')
        {
            var exponent = Position + (At(Position + 1) is '+' or '-' ? 2 : 1);
            Position = IsDigit(exponent) ? exponent : Position;
            SkipDigits();
        }
        var number = double.Parse(text.AsSpan(start..Position), NumberStyles.Float, CultureInfo.InvariantCulture);
        if (double.IsInfinity(number))
            Fail(start, "has a number too large to be finite", "Keep numbers below 1e308.");
        return number;
    }

    /// <summary>Takes the name that starts here.</summary>
    public string Name()
    {
        var start = Position;
        while (char.IsLetterOrDigit(At(Position)) || At(Position) == '_')
            Position++;
        return text[start..Position];
    }

    /// <summary>Takes the parenthesis that closes the one at this place.</summary>
    public void Close(int opening)
    {
        if (Take(")"))
            return;
        if (Position == text.Length)
            Fail(opening, "has a \"(\" that is never closed", "Add the \")\".");
        else
            Unexpected();
    }

    /// <summary>Names the likeliest cause of a character that can't stand where it does.</summary>
    public void Unexpected()
    {
        var next = Next();
        if (next == ',' && IsBetweenDigits(Position))
            DecimalComma();
        else if (next == ')')
            Fail(Position, "has a \")\" that closes nothing", "Remove it, or add the \"(\".");
        else if (char.IsLetter(next) || char.IsAsciiDigit(next) || next == '(')
            Fail(Position, "lacks an operator", "Write * for each product, as in 2*x.");
        else
            Fail(
                Position,
                $"has the stray character {Spelling.Excerpt([next])}",
                "Use the operators + - * / ^ and round parentheses."
            );
    }

    public void DecimalComma() => Fail(Position, "has a decimal comma", "Write a decimal point, as in 1.5.");

    /// <summary>Keeps the first fault, and skips to the end of the text so that every rule returns.</summary>
    public void Fail(int index, string cause, string advice, FaultKind kind = FaultKind.Formula)
    {
        Fault ??= new Fault(
            kind,
            string.IsNullOrWhiteSpace(text)
                ? $"The formula is empty. Give a number, or a formula in {scope.Names}."
                : Invariant($"The formula {Spelling.Excerpt(text)} {cause} at character {index + 1}. {advice}")
        );
        Position = text.Length;
    }

    /// <summary>Skips white space, and looks at the character after it.</summary>
    public char Next()
    {
        while (char.IsWhiteSpace(At(Position)))
            Position++;
        return At(Position);
    }

    public bool Take(string token)
    {
        var found = Next() == token[0] && text.AsSpan(Position).StartsWith(token);
        Position += found ? token.Length : 0;
        return found;
    }

    private void SkipDigits()
    {
        while (IsDigit(Position))
            Position++;
    }

    public bool IsBetweenDigits(int index) => IsDigit(index - 1) && IsDigit(index + 1);

    public bool IsDigit(int index) => char.IsAsciiDigit(At(index));

    private char At(int index) => (uint)index < text.Length ? text[index] : '\0';
}
