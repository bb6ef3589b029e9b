using System.CommandLine;

namespace HybridBem;

/// <summary>The commands with their options, and the request that a parse of them makes.</summary>
internal sealed class Arguments
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Problem files, or FEMM, FasterCap or DXF files, taken in order; - is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> tolerance = Valued(
        "--tolerance",
        "T",
        "Replaces each file's tolerance or fixed mesh."
    );
    private readonly Option<string> promise = Valued("--promise", "field|totals", "What the tolerance covers.");
    private readonly Option<string> report = Valued("--report", "energy,force,peak", "Add any of these results.");
    private readonly Option<string[]> probe = Repeated("--probe", "X,Y", "Add a probe.");
    private readonly Option<bool> json = Flag("--json", "Print a line of JSON for each result.");
    private readonly Option<bool> line = Flag("--line", "Add transmission-line figures: C, L and Z.");
    private readonly Option<string> frequency = Valued("--frequency", "HZ", "Add the line's losses at this frequency.");
    private readonly Option<string[]> set = Repeated("--set", "NAME=X", "Replace a parameter.");
    private readonly Option<string[]> sweep = Repeated("--sweep", "NAME=A:B:N", "Solve at N even steps from A to B.");
    private readonly Option<string> sweepCsv = Valued(
        Outputs.SweepCsv,
        "PATH",
        "Save a row for each point of the sweep."
    );
    private readonly Option<string> seek = Valued(
        "--seek",
        "NAME=A:B",
        "Find the value from A to B that meets the target."
    );
    private readonly Option<string> target = Valued(
        "--target",
        "ENTRY=X",
        "An entry of the JSON result, and its value."
    );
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
    private readonly Option<string> format = Valued(
        "--format",
        "EXTENSION",
        "Read each file as if it ended so: fee, lst, dxf, ..."
    );
    private readonly Option<string> layer = Valued("--layer", "NAME", "Take only this layer of a DXF drawing.");
    private readonly Option<string> snap = Valued("--snap", "DISTANCE", "Close a DXF drawing's gaps up to this wide.");
    private readonly Option<bool> allowFiles = Flag("--allow-files", "Let standard input name other files to read.");

    public Arguments()
    {
        Option[] study = [set, sweep, sweepCsv, seek, target];
        Commands =
        [
            Of(
                "solve",
                "Solves the Laplace equation in the plane or about an axis, to a tolerance.",
                [
                    tolerance,
                    promise,
                    report,
                    probe,
                    json,
                    line,
                    frequency,
                    .. study,
                    .. Exports(Verb.Solve),
                    window,
                    along,
                    grid,
                ]
            ),
            Of(
                "section",
                "Gives the area, moments, torsion and warping constants of a bar's cross-section.",
                [tolerance, json, .. study, .. Exports(Verb.Section), window, layer, snap]
            ),
            Of("convert", "Prints a file as a problem in our format.", [tolerance, probe, set, layer, snap]),
            Of("draw", "Prints an SVG picture of a drawing, without solving it.", [set, window, layer, snap]),
        ];

        IEnumerable<Option> Exports(Verb verb) => exports.Where((_, k) => Export.All[k].Verb == verb);
    }

    /// <summary>One for each <see cref="Verb"/>, in that order.</summary>
    public Command[] Commands { get; }

    /// <summary>The request, which means nothing if a mistake was added.</summary>
    public Request Read(ParseResult parsed, string[] arguments, List<string> mistakes)
    {
        var (command, values) = (parsed.CommandResult.Command, new OptionValues(mistakes));
        var destinations = new List<Destination>();
        for (var k = 0; k < exports.Length; k++)
            if (parsed.GetValue(exports[k]) is { } path)
                destinations.Add(new(Export.All[k], path));

        if (command != Commands[(int)Verb.Draw])
            Needs(window, For(export => export is not { Subject: "boundary", Format: "csv" }));
        Needs(along, For(export => export.Subject == "boundary"));
        Needs(grid, For(export => export.Subject == "grid"));
        Needs(frequency, line);
        Needs(sweepCsv, sweep);
        Needs(seek, target);
        Needs(target, seek);

        var request = new Request((Verb)Array.IndexOf(Commands, command), FilesIn(parsed, arguments, mistakes))
        {
            Format = parsed.GetValue(format) is { } extension ? values.Format(extension) : null,
            Layer = parsed.GetValue(layer),
            Snap = parsed.GetValue(snap) is { } gap ? values.Snap(gap) : null,
            AllowsFiles = parsed.GetValue(allowFiles),
            Tolerance = parsed.GetValue(tolerance) is { } error ? values.Tolerance(error) : null,
            Promise = parsed.GetValue(promise) is { } word ? values.Promise(word) : null,
            Answers = parsed.GetValue(report) is { } words ? values.Answers(words) : Answers.None,
            Probes = parsed.GetValue(probe) is [_, ..] points ? Array.ConvertAll(points, values.Probe) : [],
            IsJson = parsed.GetValue(json),
            IsLine = parsed.GetValue(line),
            Frequency = parsed.GetValue(frequency) is { } hertz ? values.Frequency(hertz) : null,
            Settings = Array.ConvertAll(parsed.GetValue(set) ?? [], values.Setting),
            Axes = Array.ConvertAll(parsed.GetValue(sweep) ?? [], values.Axis),
            SweepCsv = parsed.GetValue(sweepCsv),
            Goal =
                parsed.GetValue(seek) is { } range && parsed.GetValue(target) is { } aim
                    ? values.Goal(range, aim)
                    : null,
            Exports = [.. destinations],
            Window = parsed.GetValue(window) is { } corners ? values.Window(corners) : null,
            Along = parsed.GetValue(along),
            Grid = parsed.GetValue(grid) is { } counts ? values.Grid(counts) : GridSize.Default,
        };
        if (request is { Verb: Verb.Convert or Verb.Draw, Files.Length: > 1 } && mistakes.Count == 0)
            mistakes.Add($"{command.Name} prints one document. Name one file.");
        if (request.Points > Study.MostPoints)
            mistakes.Add(
                $"A sweep of {Digits.Short(request.Points, 10)} points is past the limit of {Study.MostPoints}. Take fewer steps."
            );
        return request;

        bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
        Option[] For(Func<Export, bool> isFit) =>
            [.. exports.Where((option, k) => isFit(Export.All[k]) && command.Options.Contains(option))];
        void Needs(Option option, params Option[] others)
        {
            if (IsGiven(option) && !Array.Exists(others, IsGiven))
                mistakes.Add(
                    $"{option.Name} does nothing without {string.Join(" or ", others.Select(other => other.Name))}."
                );
        }
    }

    /// <summary>The parser takes an unknown option for a file. That is only right after "--".</summary>
    private string[] FilesIn(ParseResult parsed, string[] arguments, List<string> mistakes)
    {
        var (words, command) = (parsed.GetValue(files) ?? [], parsed.CommandResult.Command);
        var escaped = Array.IndexOf(arguments, "--") is >= 0 and var end ? arguments[(end + 1)..] : [];
        foreach (var word in words)
            if (word is ['-', _, ..] && !escaped.Contains(word) && word.Split('=')[0] is var name)
                mistakes.Add(
                    Array.Find(Commands, other => other.Options.Any(option => option.Name == name)) is { } owner
                        ? $"{name} is an option of {owner.Name}, not of {command.Name}."
                        : $"There is no option {Spelling.Excerpt(word)}. The nearest is {Spelling.Nearest(name, command.Options.Select(option => option.Name))}."
                );
        if (words.Length == 0)
            mistakes.Add("Name a problem file, or - for standard input.");
        if (Array.IndexOf(words, "-") != Array.LastIndexOf(words, "-"))
            mistakes.Add("Standard input can be read only once. Give - just once.");
        return words;
    }

    private Command Of(string name, string description, Option[] options)
    {
        var command = new Command(name, description) { files };
        foreach (var option in (Option[])[.. options, format, allowFiles])
            command.Add(option);
        return command;
    }

    private static Option<string> Valued(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = $"{description} It may be repeated." };

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };
}
