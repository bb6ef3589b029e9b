using System.Text;
using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// Problem files: JSON to a <see cref="Problem"/> and back, the same in every locale. Comments, trailing commas,
/// keys in any letter case and numbers in quotes are accepted. Each fault gives its line, and independent ones come
/// together. Ranges and shapes are checked later, when the problem becomes a <see cref="Geometry"/>.
/// </summary>
public static class ProblemJson
{
    /// <summary>The version of the format that is written, and the latest that is read.</summary>
    internal const int Version = 1;

    /// <summary>The problem in a file's bytes: UTF-8, UTF-16 or UTF-32, with or without a mark, or Windows-1252.</summary>
    public static Fin<Problem> Read(ReadOnlySpan<byte> bytes) => Read(bytes, null);

    /// <summary>The same, for a file that may include others, as a <c>dxf</c> shape does.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="files">Gives the bytes at a path, as the file wrote it but with / between folders. Null allows none.</param>
    public static Fin<Problem> Read(ReadOnlySpan<byte> bytes, Func<string, Fin<byte[]>>? files)
    {
        var (root, mistake) = ProblemReader.Tree(bytes);
        if (mistake is not null)
            return mistake;
        var (problem, faults) = ProblemReader.Read(root, new(files), []);
        return faults is null ? problem : Fault.All(faults);
    }

    /// <summary>The problem in a file's text. It reads no other file.</summary>
    public static Fin<Problem> Parse(string text) =>
        text?.Length > Limits.FileSize ? TooLarge() : Read(Encoding.UTF8.GetBytes(text ?? ""));

    /// <summary>
    /// The text of a file that reads back as an equal problem. It fails on what a file can't hold:
    /// C# functions, formulas that don't parse, and numbers that aren't finite. Parameters are written as their values,
    /// and a tensor with its factor multiplied in.
    /// </summary>
    public static Fin<string> Write(Problem problem) => ProblemWriter.Write(problem);

    internal static Fault TooLarge() =>
        new(
            FaultKind.Limit,
            Invariant(
                $"The file is larger than the limit of {Limits.FileSize >> 20} MiB. Check that it is a problem file, or use fewer points."
            )
        );
}
