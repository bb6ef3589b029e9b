using System.Reflection;
using Microsoft.CodeAnalysis;

namespace HybridBem.Tests;

/// <summary>Answers a script's <c>#r "nuget: Name, version"</c> with the assemblies that the tests were built with.</summary>
internal sealed class ScriptPackages : MetadataReferenceResolver
{
    private static readonly Dictionary<string, PortableExecutableReference> Known = (
        (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!
    )
        .Split(Path.PathSeparator)
        .DistinctBy(Path.GetFileName)
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => MetadataReference.CreateFromFile(path));

    private static readonly string[] Stages =
    [
        "Numerics",
        "Domain",
        "Discretize",
        "Assemble",
        "Solve",
        "Postprocess",
        "Formats",
        "Baselines",
    ];

    /// <summary>The framework, and the stages: one #r can bring only one assembly.</summary>
    public static IEnumerable<MetadataReference> Always =>
        Known
            .Where(known =>
                known.Key.StartsWith("System.", StringComparison.Ordinal)
                && !known.Key.StartsWith("System.CommandLine", StringComparison.Ordinal)
            )
            .Select(known => known.Value)
            .Concat(Stages.Select(stage => Known[$"HybridBem.{stage}"]));

    /// <summary>The line by which a script names the library.</summary>
    public static string Library => $"#r \"nuget: HybridBem.Functional, {VersionOf("HybridBem.Functional")}\"";

    /// <summary>A package's dependencies are supplied as the compiler misses them, as a restore would.</summary>
    public override bool ResolveMissingAssemblies => true;

    public override PortableExecutableReference? ResolveMissingAssembly(
        MetadataReference definition,
        AssemblyIdentity referenceIdentity
    ) => Known.GetValueOrDefault(referenceIdentity.Name);

    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference,
        string? baseFilePath,
        MetadataReferenceProperties properties
    ) =>
        reference.Split([':', ','], StringSplitOptions.TrimEntries) is ["nuget", var name, var version]
        && Known.TryGetValue(name, out var assembly)
        && version == VersionOf(name)
            ? [assembly]
            : [];

    public override bool Equals(object? other) => other is ScriptPackages;

    public override int GetHashCode() => 0;

    private static string VersionOf(string name) => Assembly.Load(name).GetName().Version!.ToString(3);
}
