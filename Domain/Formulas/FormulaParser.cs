using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// Compiles a formula by recursive descent. Only nesting recurses; sums, products and signs are loops.
/// <code>
/// sum     = product { ("+" | "-") product }
/// product = factor { ("*" | "/") factor }
/// factor  = { "+" | "-" } atom [ ("^" | "**") factor ]
/// atom    = number | name | name "(" sum [ "," sum ] ")" | "(" sum ")"
/// </code>
/// </summary>
internal sealed class FormulaParser
{
    private readonly FormulaText text;
    private readonly FormulaScope scope;
    private readonly FormulaBuilder program = new();
    private readonly List<(Range Name, double Value)> uses = [];
    private int depth;

    private FormulaParser(string text, FormulaScope scope)
    {
        (this.text, this.scope) = (new(text.Replace('\u2212', '-'), scope), scope);
        Formula();
    }

    /// <summary>The program; or one that gives NaN, with the first fault.</summary>
    public static (FormulaProgram Program, Fault? Fault) Parse(string text, FormulaScope scope)
    {
        var parser = new FormulaParser(text, scope);
        return parser.text.Fault is null
            ? (parser.program.Program, null)
            : (new([new(FormulaOperation.Number, double.NaN)], 1), parser.text.Fault);
    }

    /// <summary>The text with each parameter's value in place of its name, so that it stands on its own.</summary>
    public static (string Text, Fault? Fault) WithoutParameters(string text, FormulaScope scope)
    {
        var parser = new FormulaParser(text, scope);
        var (filled, done) = (new StringBuilder(), 0);
        foreach (var (name, value) in parser.uses)
        {
            var digits = value.ToString(CultureInfo.InvariantCulture);
            filled.Append(text.AsSpan(done..name.Start)).Append(double.IsNegative(value) ? $"({digits})" : digits);
            done = name.End.Value;
        }
        return (filled.Append(text.AsSpan(done)).ToString(), parser.text.Fault);
    }

    /// <summary>The finite number that is all of this text, or null.</summary>
    public static double? PlainNumber(string? text) =>
        double.TryParse(text?.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private void Formula()
    {
        if (text.Length > Limits.FormulaLength)
            text.Fail(
                Limits.FormulaLength,
                Invariant($"passes the limit of {Limits.FormulaLength} characters"),
                "Shorten it.",
                FaultKind.Limit
            );
        Sum();
        if (!text.IsAtEnd)
            text.Unexpected();
    }

    private void Sum()
    {
        Product();
        while (text.Next() is var sign and ('+' or '-'))
        {
            text.Position++;
            Product();
            Emit(new(sign == '+' ? FormulaOperation.Add : FormulaOperation.Subtract));
        }
    }

    private void Product()
    {
        Factor();
        while (text.Next() is var sign and ('*' or '/'))
        {
            text.Position++;
            Factor();
            Emit(new(sign == '*' ? FormulaOperation.Multiply : FormulaOperation.Divide));
        }
    }

    private void Factor()
    {
        if (depth++ > Limits.FormulaDepth)
            text.Fail(
                text.Position,
                Invariant($"nests deeper than the limit of {Limits.FormulaDepth} levels"),
                "Write it with fewer parentheses and powers inside one another.",
                FaultKind.Limit
            );
        var negative = false;
        for (; text.Next() is var sign and ('+' or '-'); text.Position++)
            negative ^= sign == '-';
        Atom();
        if (text.Take("^") || text.Take("**"))
        {
            Factor();
            Emit(new(FormulaOperation.Power));
        }
        if (negative)
            Emit(new(FormulaOperation.Negate));
        depth--;
    }

    private void Atom()
    {
        var (next, start) = (text.Next(), text.Position);
        if (char.IsAsciiDigit(next) || (next == '.' && text.IsDigit(text.Position + 1)))
            Emit(new(FormulaOperation.Number, text.Number()));
        else if (char.IsLetter(next))
            Name();
        else if (text.Take("("))
        {
            Sum();
            text.Close(start);
        }
        else if (next == ',' && text.IsDigit(text.Position + 1))
            text.DecimalComma();
        else if (text.IsAtEnd || next is '*' or '/' or '^' or ')' or ',')
            text.Fail(text.Position, "lacks a value", $"Put a number, {scope.Names} or a function there.");
        else
            text.Unexpected();
    }

    private void Name()
    {
        var (start, written) = (text.Position, text.Name());
        var name = written.ToLowerInvariant();
        if (scope.Meaning(name) is not { } meaning)
        {
            var called = text.Next() == '(';
            text.Fail(
                start,
                $"has the unknown {(called ? "function" : "name")} {Spelling.Excerpt(written)}",
                scope.Advice(name, called)
            );
            return;
        }
        if (meaning.Operation == FormulaOperation.Number && scope.Parameters?.ContainsKey(name) == true)
            uses.Add((start..text.Position, meaning.Number));
        if (meaning.Operands > 0)
            Arguments(name, meaning.Operands, start);
        Emit(meaning);
    }

    private void Arguments(string function, int count, int start)
    {
        var opening = text.Next() == '(' ? text.Position++ : -1;
        if (opening < 0)
            text.Fail(start, $"has no parentheses after {function}", Usage());
        Sum();
        if (count == 2)
        {
            var comma = text.Next() == ',' ? text.Position++ : -1;
            if (comma < 0 && text.Next() == ')')
                text.Fail(start, $"gives {function} too few arguments", Usage());
            else if (comma < 0)
                text.Close(opening);
            Sum();
            if (text.Next() == ',' && text.IsBetweenDigits(comma))
                text.Position = comma;
        }
        if (text.Next() == ',' && !text.IsBetweenDigits(text.Position))
            text.Fail(start, $"gives {function} too many arguments", Usage());
        text.Close(opening);

        string Usage() => count == 1 ? $"Write {function}(a)." : $"Write {function}(a, b).";
    }

    private void Emit(FormulaInstruction instruction)
    {
        if (text.Fault is null)
            program.Add(instruction);
    }
}
