using System.Globalization;

namespace HybridBem;

/// <summary>Reads the options' values, the same in every locale. A bad one adds a mistake, and what is read of it means nothing.</summary>
internal sealed class OptionValues(List<string> mistakes)
{
    private readonly List<string> parameters = [];

    public double Tolerance(string text) =>
        Number(text) is > 0 and < 1 and var tolerance
            ? tolerance
            : Bad("--tolerance", text, "a number above 0 and below 1, such as 1e-6 or 0.001", double.NaN);

    public double Frequency(string text) =>
        Number(text) is > 0 and var hertz
            ? hertz
            : Bad("--frequency", text, "a number of hertz above 0, such as 2.4e9", double.NaN);

    public double Snap(string text) =>
        Number(text) is > 0 and var gap ? gap : Bad("--snap", text, "a distance above 0, such as 0.01", double.NaN);

    public string Format(string text) =>
        $".{text.TrimStart('.').ToLowerInvariant()}" is var extension && Input.Extensions.Contains(extension)
            ? extension
            : Bad("--format", text, $"one of {string.Join(", ", Input.Extensions.Select(known => known[1..]))}", "");

    public Promise Promise(string text) =>
        text.ToLowerInvariant() switch
        {
            "field" => HybridBem.Promise.Field,
            "totals" => HybridBem.Promise.Totals,
            _ => Bad("--promise", text, "field or totals", default(Promise)),
        };

    public Answers Answers(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries)
            .Aggregate(HybridBem.Answers.None, (all, word) => all
                | word.ToLowerInvariant() switch
                {
                    "energy" => HybridBem.Answers.Energy,
                    "force" => HybridBem.Answers.Force,
                    "peak" => HybridBem.Answers.Peak,
                    _ => Bad("--report", text, "any of energy, force and peak, with commas between", all),
                });

    public Point Probe(string text) =>
        Numbers(text, ',') is [var x, var y]
            ? new(x, y)
            : Bad("--probe", text, "a point as two numbers, such as 0.5,-1", default(Point));

    public Parameter Setting(string text) =>
        Assignment(text) is (var name, [var value])
            ? new(Once(name), value)
            : Bad("--set", text, "a name and a number, such as w=0.2", new Parameter("", 0));

    public Axis Axis(string text) =>
        Assignment(text) is (var name, [var from, var to, >= 2 and var count]) && double.IsInteger(count)
            ? new(Once(name), from, to, (int)count)
            : Bad(
                "--sweep",
                text,
                "a name, two ends and a whole number of points from 2 up, such as w=0.1:0.3:21",
                new Axis("", 0, 0, 1)
            );

    public Goal Goal(string range, string target)
    {
        var (entry, value) = Assignment(target) is (var path, [var number])
            ? (path, number)
            : Bad(
                "--target",
                target,
                "an entry of the JSON result and a number, such as line.impedance.0.0=50",
                ("", 0.0)
            );
        return Assignment(range) is (var name, [var from, var to]) && from != to
            ? new(Once(name), from, to, entry, value)
            : Bad("--seek", range, "a name and two different ends, such as w=0.05:2", new Goal("", 0, 0, entry, value));
    }

    public Window? Window(string text)
    {
        if (Numbers(text, ',') is not [var x0, var y0, var x1, var y1])
            return Bad<Window?>("--window", text, "two opposite corners as four numbers, such as -1,0,1,0.5", null);
        var window = HybridBem.Window.Of((x0, y0), (x1, y1));
        window.IfFail(error => mistakes.Add(error.Message));
        return window.IsSucc ? (Window)window : null;
    }

    public GridSize Grid(string text)
    {
        if (Numbers(text, ',', 'x') is not { Length: 1 or 2 } counts || !Array.TrueForAll(counts, double.IsInteger))
            return Bad("--grid", text, "one or two whole numbers, such as 200,100", GridSize.Default);
        var size = new GridSize((int)counts[0], (int)counts[^1]);
        if (Tables.GridFault(size.Columns, size.Rows) is { } fault)
            mistakes.Add(fault.Message);
        return size;
    }

    private string Once(string parameter)
    {
        if (parameters.Contains(parameter, StringComparer.OrdinalIgnoreCase))
            mistakes.Add(
                $"The parameter {Spelling.Excerpt(parameter)} is given twice. Set, sweep or seek it just once."
            );
        parameters.Add(parameter);
        return parameter;
    }

    private T Bad<T>(string option, string text, string wanted, T standIn)
    {
        mistakes.Add($"{option} is {Spelling.Excerpt(text)}. Give {wanted}.");
        return standIn;
    }

    /// <summary>The parts of NAME=A:B:C. A boundary's name may hold an equals sign of its own.</summary>
    private static (string Name, double[] Values) Assignment(string text) =>
        text.LastIndexOf('=') is > 0 and var sign ? (text[..sign].Trim(), Numbers(text[(sign + 1)..], ':')) : ("", []);

    /// <summary>The numbers between separators; none unless all are finite.</summary>
    private static double[] Numbers(string text, params char[] separators) =>
        Array.ConvertAll(text.Split(separators), Number) is var numbers && Array.TrueForAll(numbers, double.IsFinite)
            ? numbers
            : [];

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : double.NaN;
}
