using System.CommandLine;
using System.Globalization;

namespace HybridBem;

/// <summary>The arguments of <c>solve</c>. Values are read here, the same in every locale, with all mistakes at once.</summary>
internal sealed class SolveArguments
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Problem files, solved in order; - is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> tolerance = Valued(
        "--tolerance",
        "T",
        "Replaces each file's tolerance or fixed mesh."
    );
    private readonly Option<string> promise = Valued("--promise", "field|totals", "What the tolerance covers.");
    private readonly Option<string> report = Valued("--report", "energy,force,peak", "Add any of these results.");
    private readonly Option<string[]> probe = new("--probe")
    {
        HelpName = "X,Y",
        Description = "Add a probe. It may be repeated.",
    };
    private readonly Option<bool> json = Flag("--json", "Print a line of JSON for each file.");
    private readonly Option<bool> line = Flag("--line", "Add transmission-line figures: C, L and Z.");
    private readonly Option<string>[] exports =
    [
        .. Export.All.Select(export => Valued(export.Option, "PATH", export.Description)),
    ];
    private readonly Option<string> window = Valued(
        "--window",
        "X0,Y0,X1,Y1",
        "The part of the plane to draw or sample."
    );
    private readonly Option<string> along = Valued("--along", "NAME", "Chart and save only this boundary.");
    private readonly Option<string> grid = Valued(
        "--grid",
        "NX,NY",
        "The grid's points each way; 101,101 if not given."
    );

    public SolveArguments()
    {
        Command = new("solve", "Solves the 2-D Laplace equation on shapes with corners, to a tolerance.") { files };
        foreach (
            var option in (Option[])[tolerance, promise, report, probe, json, line, .. exports, window, along, grid]
        )
            Command.Add(option);
    }

    public Command Command { get; }

    /// <summary>The request, which means nothing if a mistake was added.</summary>
    public Request Read(ParseResult parsed, string[] arguments, List<string> mistakes)
    {
        var destinations = new List<Destination>();
        for (var k = 0; k < exports.Length; k++)
            if (parsed.GetValue(exports[k]) is { } path)
                destinations.Add(new(Export.All[k], path));

        void Needs(Option<string> option, params string[] subjects)
        {
            if (parsed.GetValue(option) is not null && !destinations.Exists(to => subjects.Contains(to.Export.Subject)))
                mistakes.Add(
                    $"{option.Name} does nothing without {string.Join(" or ", Export.All.Where(e => subjects.Contains(e.Subject)).Select(e => e.Option))}."
                );
        }
        Needs(window, "field", "mesh", "grid");
        Needs(along, "boundary");
        Needs(grid, "grid");

        return new(
            FilesIn(parsed.GetValue(files) ?? [], arguments, mistakes),
            parsed.GetValue(tolerance) is { } text ? Tolerance(text, mistakes) : null,
            parsed.GetValue(json),
            parsed.GetValue(line),
            [.. destinations],
            parsed.GetValue(window) is { } corners ? WindowOf(corners, mistakes) : null,
            parsed.GetValue(along),
            parsed.GetValue(grid) is { } counts ? Grid(counts, mistakes) : new(101, 101)
        )
        {
            Promise = parsed.GetValue(promise) is { } word
                ? Choice(promise, word, mistakes, Promise.Field, Promise.Totals)
                : null,
            Answers = parsed.GetValue(report) is { } words
                ? words
                    .Split(',')
                    .Aggregate(Answers.None, (all, one) =>
                        all | Choice(report, one, mistakes, Answers.Energy, Answers.Force, Answers.Peak)
                    )
                : Answers.None,
            Probes = Array.ConvertAll(parsed.GetValue(probe) ?? [], at => PointOf(at, mistakes)),
        };
    }

    private static T Choice<T>(Option option, string word, List<string> mistakes, params T[] choices)
        where T : struct, Enum
    {
        var found = Array.FindIndex(choices, choice =>
            word.Trim().Equals(choice.ToString(), StringComparison.OrdinalIgnoreCase)
        );
        if (found < 0)
            mistakes.Add(
                $"{option.Name} has {Spelling.Excerpt(word)}. Choose from {string.Join(", ", choices).ToLowerInvariant()}."
            );
        return choices[Math.Max(found, 0)];
    }

    private static Point PointOf(string text, List<string> mistakes)
    {
        if (Array.ConvertAll(text.Split(','), Number) is [var x, var y] && new Point(x, y) is { IsFinite: true } point)
            return point;
        mistakes.Add($"--probe is {Spelling.Excerpt(text)}. Give a point as two numbers, such as 0.5,-1.");
        return default;
    }

    /// <summary>The parser takes an unknown option for a file. That is only right after "--".</summary>
    private string[] FilesIn(string[] words, string[] arguments, List<string> mistakes)
    {
        var escaped = Array.IndexOf(arguments, "--") is >= 0 and var end ? arguments[(end + 1)..] : [];
        foreach (var word in words)
            if (word is ['-', _, ..] && !escaped.Contains(word))
                mistakes.Add(
                    $"There is no option {Spelling.Excerpt(word)}. The nearest is {Spelling.Nearest(word.Split('=')[0], Command.Options.Select(option => option.Name))}."
                );
        if (words.Length == 0)
            mistakes.Add("Name a problem file, or - for standard input.");
        if (Array.IndexOf(words, "-") != Array.LastIndexOf(words, "-"))
            mistakes.Add("Standard input can be read only once. Give - just once.");
        return words;
    }

    private static double Tolerance(string text, List<string> mistakes)
    {
        if (Number(text) is not (> 0 and < 1))
            mistakes.Add(
                $"--tolerance is {Spelling.Excerpt(text)}. Give a number above 0 and below 1, such as 1e-6 or 0.001."
            );
        return Number(text);
    }

    private static Window? WindowOf(string text, List<string> mistakes)
    {
        var numbers = Array.ConvertAll(text.Split(','), Number);
        if (numbers is not [var x0, var y0, var x1, var y1] || !Array.TrueForAll(numbers, double.IsFinite))
        {
            mistakes.Add(
                $"--window is {Spelling.Excerpt(text)}. Give two opposite corners as four numbers, such as -1,0,1,0.5."
            );
            return null;
        }
        var result = Window.Of((x0, y0), (x1, y1));
        result.IfFail(error => mistakes.Add(error.Message));
        return result.IsSucc ? (Window)result : null;
    }

    private static GridSize Grid(string text, List<string> mistakes)
    {
        var counts = Array.ConvertAll(text.Split(',', 'x'), Number);
        var size = new GridSize((int)counts[0], (int)counts[^1]);
        if (counts.Length > 2 || !Array.TrueForAll(counts, double.IsInteger))
            mistakes.Add($"--grid is {Spelling.Excerpt(text)}. Give one or two whole numbers, such as 200,100.");
        else if (Tables.GridFault(size.Columns, size.Rows) is { } fault)
            mistakes.Add(fault.Message);
        return size;
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static Option<string> Valued(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };
}
