using LanguageExt;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>A file, read once, that gives the problem asked for at any values of its parameters.</summary>
internal sealed class Input
{
    private readonly Request request;
    private readonly string extension;
    private readonly ProblemTemplate? template;
    private readonly Fin<Problem> stated;

    public Input(string path, Request request, Terminal terminal)
    {
        (Path, this.request) = (path, request);
        extension = request.Format ?? System.IO.Path.GetExtension(path).ToLowerInvariant();
        var bytes = Files.Read(path, terminal);
        if (bytes.IsFail)
            stated = (Error)bytes;
        else if (extension == ".dxf")
            stated = Dxf.ReadSection((byte[])bytes, request.Layer, request.Snap ?? 0);
        else if (request is not { Layer: null, Snap: null })
            stated = new Fault(
                FaultKind.Unsupported,
                "--layer and --snap are for a DXF drawing, and this file is none. A problem file has the keys \"layer\" and \"snap\"."
            );
        else if (ProblemFile.Extensions.Contains(extension))
            stated = ProblemFile.Read(extension, (byte[])bytes, Included);
        else if (Template((byte[])bytes) is var read && read.IsSucc)
            stated = (template = (ProblemTemplate)read).Problem;
        else
            stated = (Error)read;
    }

    /// <summary>The extensions of the files that state problems.</summary>
    public static ImmutableArray<string> Extensions => [".json", .. ProblemFile.Extensions];

    /// <summary>The path as typed.</summary>
    public string Path { get; }

    /// <summary>What messages call it.</summary>
    public string Name => NameOf(Path);

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>The problem at a point of a sweep or a search, with all that the command line changes in it.</summary>
    public Fin<Problem> With(Parameter[] point) =>
        Set(point) is var problem && problem.IsFail ? problem : AsAsked((Problem)problem);

    /// <summary>What a failure's result can still say: the title, the parameters and the warnings.</summary>
    public Problem? AsFarAsKnown(Parameter[] point) =>
        Set(point)
            .Match<Problem?>(
                problem => problem,
                _ => stated.IsFail ? null : (Problem)stated with { Parameters = [.. request.Settings, .. point] }
            );

    /// <summary>Why no point of a sweep over these parameters could be solved; else null.</summary>
    public Error? Lacks(string[] names)
    {
        if (stated.IsFail)
            return (Error)stated;
        var known = ((Problem)stated).Parameters;
        Parameter[] unknown =
        [
            .. names
                .Concat(request.Settings.Select(setting => setting.Name))
                .Where(name => !known.Any(parameter => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)))
                .Select(name => new Parameter(name, 0)),
        ];
        return unknown.Length == 0 ? null : (Error)Replaced(unknown);
    }

    /// <summary>A bar or a sketch needs no conditions.</summary>
    private Fin<ProblemTemplate> Template(byte[] bytes) =>
        request.Verb is Verb.Section or Verb.Draw
            ? ProblemTemplate.ReadSection(bytes, Included)
            : ProblemTemplate.Read(bytes, Included);

    private Fin<Problem> Set(Parameter[] point) =>
        stated.IsFail || point.Length + request.Settings.Length == 0
            ? stated
            : Replaced([.. request.Settings, .. point]);

    private Fin<Problem> Replaced(Parameter[] values) =>
        template?.With(values.AsSpan())
        ?? new Fault(
            FaultKind.UnknownName,
            $"The file has no parameter {Spelling.Excerpt(values[0].Name)}. Convert it with hybridbem convert, and declare one there."
        );

    private Fin<Problem> AsAsked(Problem problem)
    {
        if (request.Verb == Verb.Solve && extension == ".dxf")
            return new Fault(
                FaultKind.Unsupported,
                "A DXF drawing has no conditions to solve for. Use hybridbem section for a bar, or name it in a problem file as the shape \"dxf\"."
            );
        if (
            request.Along is { } name
            && problem.Solids.IsEmpty
            && new BoundaryGroups(problem) is var groups
            && !groups.Names.ContainsKey(name)
        )
            return groups.Unknown(name);
        return problem with
        {
            Promise = request.Promise ?? problem.Promise,
            Answers = problem.Answers | request.Answers,
            Probes = request.Probes.Length == 0 ? problem.Probes : [.. problem.Probes, .. request.Probes],
            Tolerance = request.Tolerance ?? problem.Tolerance,
            Mesh = request.Tolerance is null ? problem.Mesh : null,
            Warnings =
                request.Tolerance is null || problem.Mesh is null
                    ? problem.Warnings
                    : problem.Warnings.Add("Its fixed mesh is not used, because --tolerance is given."),
        };
    }

    /// <summary>A file on disk may name others from its own folder. Text from a pipe has no folder, and may only if allowed.</summary>
    private Fin<byte[]> Included(string path) =>
        Path != "-" && Files.IsOnDisk(Path)
            ? Files.Included(System.IO.Path.GetDirectoryName(Path) is { Length: > 0 } folder ? folder : ".", path)
        : request.AllowsFiles ? Files.Included(".", path)
        : new Fault(
            FaultKind.Unsupported,
            "A problem on standard input or a pipe may read no other file. Give it as a file, or add --allow-files."
        );
}
