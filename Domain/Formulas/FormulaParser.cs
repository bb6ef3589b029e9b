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
    private readonly string text;
    private readonly FormulaScope scope;
    private readonly List<FormulaInstruction> program = [];
    private readonly List<(Range Name, double Value)> uses = [];
    private int position;
    private int depth;
    private int height;
    private int stackSize;
    private Fault? fault;

    private FormulaParser(string text, FormulaScope scope)
    {
        (this.text, this.scope) = (text.Replace('\u2212', '-'), scope);
        Formula();
    }

    /// <summary>The program; or one that gives NaN, with the first fault.</summary>
    public static (FormulaProgram Program, Fault? Fault) Parse(string text, FormulaScope scope)
    {
        var parser = new FormulaParser(text, scope);
        return parser.fault is null
            ? (new([.. parser.program], parser.stackSize), null)
            : (new([new(FormulaOperation.Number, double.NaN)], 1), parser.fault);
    }

    /// <summary>A coordinate of a curve as a function of t; or NaN everywhere, with the first fault.</summary>
    public static (Func<double, double> At, Fault? Fault) InT(string? text)
    {
        var (program, fault) = Parse(text ?? "", new(FormulaVariables.T));
        return (t => FormulaEvaluator.Evaluate(program, new(t, 0)), fault);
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
        return (filled.Append(text.AsSpan(done)).ToString(), parser.fault);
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
            Fail(
                Limits.FormulaLength,
                Invariant($"passes the limit of {Limits.FormulaLength} characters"),
                "Shorten it.",
                FaultKind.Limit
            );
        Sum();
        if (position < text.Length)
            Unexpected();
    }

    private void Sum()
    {
        Product();
        while (Next() is var sign and ('+' or '-'))
        {
            position++;
            Product();
            Emit(new(sign == '+' ? FormulaOperation.Add : FormulaOperation.Subtract));
        }
    }

    private void Product()
    {
        Factor();
        while (Next() is var sign and ('*' or '/'))
        {
            position++;
            Factor();
            Emit(new(sign == '*' ? FormulaOperation.Multiply : FormulaOperation.Divide));
        }
    }

    private void Factor()
    {
        if (depth++ > Limits.FormulaDepth)
            Fail(
                position,
                Invariant($"nests deeper than the limit of {Limits.FormulaDepth} levels"),
                "Write it with fewer parentheses and powers inside one another.",
                FaultKind.Limit
            );
        var negative = false;
        for (; Next() is var sign and ('+' or '-'); position++)
            negative ^= sign == '-';
        Atom();
        if (Take("^") || Take("**"))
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
        var (next, start) = (Next(), position);
        if (char.IsAsciiDigit(next) || (next == '.' && IsDigit(position + 1)))
            Number();
        else if (char.IsLetter(next))
            Name();
        else if (Take("("))
        {
            Sum();
            Close(start);
        }
        else if (next == ',' && IsDigit(position + 1))
            DecimalComma();
        else if (position == text.Length || next is '*' or '/' or '^' or ')' or ',')
            Fail(position, "lacks a value", $"Put a number, {scope.Names} or a function there.");
        else
            Unexpected();
    }

    private void Number()
    {
        var start = position;
        SkipDigits();
        if (At(position) == '.')
            position++;
        SkipDigits();
        if (At(position) is 'e' or 'E')
        {
            var exponent = position + (At(position + 1) is '+' or '-' ? 2 : 1);
            position = IsDigit(exponent) ? exponent : position;
            SkipDigits();
        }
        var number = double.Parse(text.AsSpan(start..position), NumberStyles.Float, CultureInfo.InvariantCulture);
        if (double.IsInfinity(number))
            Fail(start, "has a number too large to be finite", "Keep numbers below 1e308.");
        Emit(new(FormulaOperation.Number, number));
    }

    private void Name()
    {
        var start = position;
        while (char.IsLetterOrDigit(At(position)) || At(position) == '_')
            position++;
        var written = text[start..position];
        var name = written.ToLowerInvariant();
        if (scope.Meaning(name) is not { } meaning)
        {
            var called = Next() == '(';
            Fail(
                start,
                $"has the unknown {(called ? "function" : "name")} {Spelling.Excerpt(written)}",
                scope.Advice(name, called)
            );
            return;
        }
        if (meaning.Operation == FormulaOperation.Number && scope.Parameters?.ContainsKey(name) == true)
            uses.Add((start..position, meaning.Number));
        if (meaning.Operands > 0)
            Arguments(name, meaning.Operands, start);
        Emit(meaning);
    }

    private void Arguments(string function, int count, int start)
    {
        var opening = Next() == '(' ? position++ : -1;
        if (opening < 0)
            Fail(start, $"has no parentheses after {function}", Usage());
        Sum();
        if (count == 2)
        {
            var comma = Next() == ',' ? position++ : -1;
            if (comma < 0 && Next() == ')')
                Fail(start, $"gives {function} too few arguments", Usage());
            else if (comma < 0)
                Close(opening);
            Sum();
            if (Next() == ',' && IsBetweenDigits(comma))
                position = comma;
        }
        if (Next() == ',' && !IsBetweenDigits(position))
            Fail(start, $"gives {function} too many arguments", Usage());
        Close(opening);

        string Usage() => count == 1 ? $"Write {function}(a)." : $"Write {function}(a, b).";
    }

    private void Close(int opening)
    {
        if (Take(")"))
            return;
        if (position == text.Length)
            Fail(opening, "has a \"(\" that is never closed", "Add the \")\".");
        else
            Unexpected();
    }

    /// <summary>Names the likeliest cause of a character that can't stand where it does.</summary>
    private void Unexpected()
    {
        var next = Next();
        if (next == ',' && IsBetweenDigits(position))
            DecimalComma();
        else if (next == ')')
            Fail(position, "has a \")\" that closes nothing", "Remove it, or add the \"(\".");
        else if (char.IsLetter(next) || char.IsAsciiDigit(next) || next == '(')
            Fail(position, "lacks an operator", "Write * for each product, as in 2*x.");
        else
            Fail(
                position,
                $"has the stray character {Spelling.Excerpt([next])}",
                "Use the operators + - * / ^ and round parentheses."
            );
    }

    private void DecimalComma() => Fail(position, "has a decimal comma", "Write a decimal point, as in 1.5.");

    /// <summary>Appends an instruction, or does it now if its operands are all numbers.</summary>
    private void Emit(FormulaInstruction instruction)
    {
        if (fault is not null)
            return;
        var (operation, operands) = (instruction.Operation, instruction.Operands);
        height += 1 - operands;
        stackSize = Math.Max(stackSize, height);
        if (
            operands > 0
            && program[^1].Operation == FormulaOperation.Number
            && program[^operands].Operation == FormulaOperation.Number
        )
        {
            var folded =
                operands == 1
                    ? FormulaEvaluator.Apply(operation, program[^1].Number)
                    : FormulaEvaluator.Apply(operation, program[^2].Number, program[^1].Number);
            program.RemoveRange(program.Count - operands, operands);
            instruction = new(FormulaOperation.Number, folded);
        }
        program.Add(instruction);
    }

    /// <summary>Keeps the first fault, and skips to the end of the text so that every rule returns.</summary>
    private void Fail(int index, string cause, string advice, FaultKind kind = FaultKind.Formula)
    {
        fault ??= new Fault(
            kind,
            string.IsNullOrWhiteSpace(text)
                ? $"The formula is empty. Give a number, or a formula in {scope.Names}."
                : Invariant($"The formula {Spelling.Excerpt(text)} {cause} at character {index + 1}. {advice}")
        );
        position = text.Length;
    }

    /// <summary>Skips white space, and looks at the character after it.</summary>
    private char Next()
    {
        while (char.IsWhiteSpace(At(position)))
            position++;
        return At(position);
    }

    private bool Take(string token)
    {
        var found = Next() == token[0] && text.AsSpan(position).StartsWith(token);
        position += found ? token.Length : 0;
        return found;
    }

    private void SkipDigits()
    {
        while (IsDigit(position))
            position++;
    }

    private bool IsBetweenDigits(int index) => IsDigit(index - 1) && IsDigit(index + 1);

    private bool IsDigit(int index) => char.IsAsciiDigit(At(index));

    private char At(int index) => (uint)index < text.Length ? text[index] : '\0';
}
