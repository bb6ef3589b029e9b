using System.Text.Json;
using static System.FormattableString;

namespace HybridBem;

/// <summary>Reads numbers, points and data, any of which may be a formula in the file's parameters.</summary>
/// <param name="values">Takes the faults.</param>
internal sealed class JsonNumbers(JsonValues values)
{
    /// <summary>The parameters so far, by their names in lower case; null in a file that has none.</summary>
    public Dictionary<string, double>? Parameters { get; set; }

    /// <summary>While parameters are read: all that the file declares, to tell a circle from a slip.</summary>
    public JsonItem? Declared { get; set; }

    /// <summary>A finite number, or a formula in the parameters.</summary>
    public double Number(JsonItem? item, double missing = 0) => Number(item, missing, mayBeEndless: false);

    /// <summary>The same, or "inf" or "-inf".</summary>
    public double Coordinate(JsonItem? item) => Number(item, 0, mayBeEndless: true);

    public int WholeNumber(JsonItem? item)
    {
        var number = Number(item);
        if (!double.IsInteger(number))
            values.Expected(item, "a whole number");
        else if (Math.Abs(number) > int.MaxValue)
            values.Refuse(item!, $"{item!.Subject} is far past any limit. Give a smaller number.", FaultKind.Limit);
        return (int)number;
    }

    public Point Point(JsonItem? item) => Point(item, mayBeEndless: false);

    public Point Point(JsonItem? item, bool mayBeEndless)
    {
        if (item is { Kind: JsonValueKind.Array, Children: [var x, var y] })
            return new(Number(x, 0, mayBeEndless), Number(y, 0, mayBeEndless));
        if (item is { Kind: JsonValueKind.Array, Children.Count: 3 or 4 })
            values.Refuse(
                item,
                $"{item.Subject} has more than two numbers. Give a point as [x, y], and for a decimal comma write a decimal point, as in [0.5, 1]."
            );
        else
            values.Expected(item, "a point as [x, y]");
        return default;
    }

    public BoundaryData Data(JsonItem? item)
    {
        if (item is { Kind: JsonValueKind.Number })
            return Number(item);
        if (item is not { Kind: JsonValueKind.String })
        {
            values.Expected(item, "a number, or a formula in double quotes");
            return 0;
        }
        if (Parameters is null)
            return Checked(item, item.Text);
        var data = Checked(item, Formula(item, FormulaVariables.XY));
        return
            data is FormulaData { Program.Constant: { } number } formula
            && formula.Text != item.Text
            && double.IsFinite(number)
            ? number
            : data;
    }

    /// <summary>The text of a formula in these variables, with the parameters' values in place of their names.</summary>
    public string Formula(JsonItem? item, FormulaVariables variables)
    {
        if (item is not { Kind: JsonValueKind.String })
            return Invariant($"{Number(item)}");
        var (text, fault) = FormulaParser.WithoutParameters(item.Text, new(variables, Parameters));
        if (fault is not null)
            Unreadable(item, fault.Message, fault.Kind);
        return fault is null ? text : "0";
    }

    private double Number(JsonItem? item, double missing, bool mayBeEndless)
    {
        if (item is { Kind: JsonValueKind.Number } && double.IsFinite(item.Number))
            return item.Number;
        if (item is null)
            return missing;
        if (FormulaParser.PlainNumber(item.Text) is { } quoted)
            return quoted;
        if (item.Kind != JsonValueKind.String || HasComma(item))
        {
            NotANumber(item);
            return missing;
        }
        var scope = new FormulaScope(FormulaVariables.None, Parameters, Declared is null ? null : IsDeclared);
        var (program, fault) = FormulaParser.Parse(item.Text, scope);
        var number = program.Constant ?? double.NaN;
        // 1/0 is a slip, where inf is meant.
        var isEndless = double.IsInfinity(number) && item.Text.Contains("inf", StringComparison.OrdinalIgnoreCase);
        if (double.IsFinite(number) || (isEndless && mayBeEndless))
            return number;
        if (fault is not null)
            values.Refuse(
                item,
                $"{item.Subject} is no finite number. {fault.Message}",
                fault.Kind == FaultKind.Limit ? fault.Kind : FaultKind.Syntax
            );
        else
            values.Refuse(
                item,
                Invariant(
                    $"{item.Subject} is {Spelling.Excerpt(item.Text)}, which comes to {number}. Give a finite number"
                ) + (isEndless ? ": only points, rectangle and layer take inf." : "."),
                FaultKind.InvalidValue
            );
        return missing;
    }

    private bool IsDeclared(string name) => Declared?.Member(name) is not null;

    private BoundaryData Checked(JsonItem item, BoundaryData data)
    {
        if (data.Defect is { } defect)
            Unreadable(item, defect, data.DefectKind);
        return data;
    }

    private void Unreadable(JsonItem item, string cause, FaultKind kind) =>
        values.Refuse(item, $"{item.Subject} can't be read. {cause}", kind);

    private static bool HasComma(JsonItem item) =>
        FormulaParser.PlainNumber(item.Text.Replace(",", "", StringComparison.Ordinal)) is not null;

    private void NotANumber(JsonItem item)
    {
        if (item.Kind == JsonValueKind.Number)
            values.Refuse(
                item,
                $"{item.Subject} is too large to be finite. Keep numbers below 1e308.",
                FaultKind.InvalidValue
            );
        else if (HasComma(item))
            values.Refuse(
                item,
                $"{item.Subject} is {Spelling.Excerpt(item.Text)}, with a decimal comma or a thousands separator. Write it as in 1500.5."
            );
        else
            values.Expected(item, "a finite number");
    }
}
