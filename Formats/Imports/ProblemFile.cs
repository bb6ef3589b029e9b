using HybridBem.Imports;
using LanguageExt;

namespace HybridBem;

/// <summary>Any file that states a problem: ours, FEMM's, FasterCap's, or a DXF drawing.</summary>
public static class ProblemFile
{
    /// <summary>The extensions of other programs' files, in lower case.</summary>
    public static ImmutableArray<string> Extensions { get; } =
    [".fee", ".feh", ".fec", ".fem", ".res", ".anh", ".anc", ".ans", ".lst", ".dxf"];

    /// <summary>
    /// The problem in a file. What a reader joined, closed or skipped is in <see cref="Problem.Warnings"/>, and what
    /// can't be solved is refused by name and line. A drawing gives one solid and no conditions: the section of a bar.
    /// </summary>
    /// <param name="name">
    /// The file's name, whose extension, in any letter case, picks the reader. With none of the
    /// <see cref="Extensions"/> it is JSON.
    /// </param>
    /// <param name="bytes">The file.</param>
    /// <param name="files">
    /// Gives the bytes of a file that this one names, by its path from this one's folder, with / between the parts.
    /// Without it no other file is read.
    /// </param>
    public static Fin<Problem> Read(string name, ReadOnlySpan<byte> bytes, Func<string, Fin<byte[]>>? files = null) =>
        bytes.Length > Limits.FileSize
            ? ProblemJson.TooLarge()
            : Path.GetExtension(name)?.ToUpperInvariant() switch
            {
                ".FEE" or ".RES" => Femm.Read(bytes, FemmPhysics.Electrostatics),
                ".FEH" or ".ANH" => Femm.Read(bytes, FemmPhysics.Heat),
                ".FEC" or ".ANC" => Femm.Read(bytes, FemmPhysics.Current),
                ".FEM" or ".ANS" => Femm.Read(bytes, FemmPhysics.Magnetics),
                ".LST" => FasterCap.Read(bytes, files),
                ".DXF" => Dxf.ReadSection(bytes),
                _ => ProblemJson.Read(bytes, files),
            };
}
