using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace HybridBem;

/// <summary>The tool as a function of its arguments.</summary>
internal static class CommandLine
{
    private const string Examples = """
        Other commands, each with its own --help:
          section  The area, moments, torsion and warping constants of a bar.
          convert  Print a FEMM, FasterCap or DXF file as a problem in our format.
          draw     Print an SVG picture of a drawing, without solving it.

        A PATH may hold {name}, the problem file's name without its extension, or be a
        folder. With several problem files it must be one or the other.

        Examples:
          hybridbem solve motz.json
          hybridbem solve motz.json --tolerance 1e-12 --json
          hybridbem solve motz.json --field-svg field.svg --window -0.2,0,0.2,0.2
          hybridbem solve motz.json --boundary-csv ground.csv --along ground
          hybridbem solve cases/*.json --json --mesh-svg 'pictures/{name}.svg'
          hybridbem solve - --line < coupled-stripline.json
          hybridbem solve board.json --line --sweep w=0.1:0.3:21 --sweep-csv widths.csv
          hybridbem solve board.json --line --seek w=0.05:2 --target line.differential=100
          hybridbem solve model.fee --probe 1,2 --report energy,force

        A problem file:
          {"boundaries": [
            {"name": "hot", "points": [[0, 0], [0, 1]], "value": 1},
            {"name": "cold", "points": [[1, 0], [2, 0]], "value": 0},
            {"points": [[0, 1], [2, 1], [2, 0]], "flux": 0},
            {"points": [[0, 0], [1, 0]], "flux": 0}
          ], "probes": [[1, 0.5]]}

        Exit status:
          0 solved, 2 bad input, 3 solved but not to the tolerance.

        """;

    public static ExitStatus Run(string[] arguments, Terminal terminal)
    {
        var (grammar, root) = (new Arguments(), new RootCommand());
        foreach (var command in grammar.Commands)
            root.Add(command);
        root.Directives.Clear();
        foreach (var option in root.Options)
            if (option is HelpOption help)
                help.Action = new Help(grammar.Commands[(int)Verb.Solve], (HelpAction)help.Action!);

        // Without a replacer, a file whose name starts with @ is just a file.
        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new() { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0)
                return Refuse(
                    terminal,
                    parsed.CommandResult.Command == root
                        ? [NoCommand(arguments)]
                        : parsed.Errors.Select(error => error.Message)
                );
            if (parsed.Action is not null)
            {
                parsed.Invoke(
                    new()
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
                return arguments.Length == 0 ? ExitStatus.BadInput : ExitStatus.Solved;
            }
            var mistakes = new List<string>();
            var request = grammar.Read(parsed, arguments, mistakes);
            if (mistakes.Count == 0)
                Outputs.Check(request, mistakes);
            return mistakes.Count > 0 ? Refuse(terminal, mistakes) : new Batch(request, terminal).Run();
        }
        catch (Exception failure) when (Files.IsRefusal(failure))
        {
            terminal.Warn($"hybridbem: Standard output can't be written. {Files.Cause(failure)}");
            return ExitStatus.BadInput;
        }
    }

    private static string NoCommand(string[] arguments) =>
        $"{Spelling.Excerpt(arguments[0])} is no command. Start with solve, section, convert or draw, as in: hybridbem solve FILE";

    private static ExitStatus Refuse(Terminal terminal, IEnumerable<string> mistakes)
    {
        foreach (var mistake in mistakes.Distinct().Take(20))
            terminal.Warn($"hybridbem: {mistake}");
        terminal.Warn("See hybridbem --help.");
        return ExitStatus.BadInput;
    }

    /// <summary>The main command's help is the tool's too.</summary>
    private sealed class Help(Command solve, HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var (root, output) = (parseResult.RootCommandResult.Command, parseResult.InvocationConfiguration.Output);
            if (parseResult.CommandResult.Command == root)
                return root.Parse([solve.Name, "--help"]).Invoke(parseResult.InvocationConfiguration);
            standard.Invoke(parseResult);
            if (parseResult.CommandResult.Command == solve)
                output.Write($"hybridbem --version shows the version.\n\n{Examples}");
            return 0;
        }
    }
}
