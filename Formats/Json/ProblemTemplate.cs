using System.Text;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A problem file, parsed once, that gives a problem for any values of its parameters.</summary>
public sealed class ProblemTemplate
{
    private readonly JsonItem root;
    private readonly IncludedFiles files;
    private readonly bool needsConditions;

    private ProblemTemplate(JsonItem root, IncludedFiles files, bool needsConditions, Problem problem) =>
        (this.root, this.files, this.needsConditions, Problem) = (root, files, needsConditions, problem);

    /// <summary>The problem at the file's own values, which its <see cref="Problem.Parameters"/> list.</summary>
    public Problem Problem { get; }

    /// <summary>The template in a file's bytes. Included files are read now, and never again.</summary>
    /// <inheritdoc cref="ProblemJson.Read(ReadOnlySpan{byte}, Func{string, Fin{byte[]}})" path="/param"/>
    public static Fin<ProblemTemplate> Read(ReadOnlySpan<byte> bytes, Func<string, Fin<byte[]>>? files = null) =>
        Read(bytes, files, needsConditions: true);

    /// <summary>The same for the cross-section of a bar, whose boundaries need no conditions. Those without one get the flux 0.</summary>
    /// <inheritdoc cref="Read(ReadOnlySpan{byte}, Func{string, Fin{byte[]}})" path="/param"/>
    public static Fin<ProblemTemplate> ReadSection(ReadOnlySpan<byte> bytes, Func<string, Fin<byte[]>>? files = null) =>
        Read(bytes, files, needsConditions: false);

    private static Fin<ProblemTemplate> Read(
        ReadOnlySpan<byte> bytes,
        Func<string, Fin<byte[]>>? files,
        bool needsConditions
    )
    {
        var (root, mistake) = ProblemReader.Tree(bytes);
        if (mistake is not null)
            return mistake;
        var included = new IncludedFiles(files);
        var (problem, faults) = ProblemReader.Read(root, included, [], needsConditions);
        return faults is null ? new ProblemTemplate(root, included, needsConditions, problem) : Fault.All(faults);
    }

    /// <summary>The template in a file's text. It reads no other file.</summary>
    public static Fin<ProblemTemplate> Parse(string text) =>
        text?.Length > Limits.FileSize ? ProblemJson.TooLarge() : Read(Encoding.UTF8.GetBytes(text ?? ""));

    /// <summary>
    /// The problem with these parameters replaced, and those that use them worked out again. Names ignore case, and the
    /// last value of a name holds. It may be called from several threads.
    /// </summary>
    public Fin<Problem> With(params ReadOnlySpan<Parameter> values)
    {
        if (values.IsEmpty)
            return Problem;
        var wrong = new List<Fault>();
        foreach (var value in values)
            if (Mistake(value) is { } mistake)
                wrong.Add(mistake);
        if (wrong.Count > 0)
            return Fault.All(wrong);
        var (problem, faults) = ProblemReader.Read(root, files, values, needsConditions);
        return faults is null ? problem : Fault.All(faults);
    }

    /// <inheritdoc cref="With(ReadOnlySpan{Parameter})"/>
    public Fin<Problem> With(IEnumerable<Parameter> values) => With(values.ToArray().AsSpan());

    /// <summary>The parameters at the file's own values.</summary>
    public override string ToString() => $"ProblemTemplate {{ Parameters = {Problem.Parameters.Brief()} }}";

    private Fault? Mistake(Parameter? value)
    {
        var name = value?.Name ?? "";
        if (value is not null && root.Member("parameters")?.Member(name) is not null)
            return double.IsFinite(value.Value)
                ? null
                : new(
                    FaultKind.InvalidValue,
                    Invariant($"The parameter {Spelling.Excerpt(name)} is set to {value.Value}. Give a finite number.")
                );
        var advice = Problem.Parameters.IsEmpty
            ? "Declare it under \"parameters\"."
            : $"The nearest is {Spelling.Excerpt(Spelling.Nearest(name, Problem.Parameters.Select(known => known.Name)))}.";
        return new(FaultKind.UnknownName, $"The file has no parameter {Spelling.Excerpt(name)}. {advice}");
    }
}
