using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace HybridBem.Tests;

/// <summary>References run one way, and each project knows nothing of what isn't its job.</summary>
public class ReferenceTests
{
    /// <summary>Each project, with those directly below it. It may use these, and all that they may.</summary>
    private static readonly Dictionary<string, string[]> Below = new()
    {
        ["Numerics"] = [],
        ["Domain"] = ["Numerics"],
        ["Discretize"] = ["Domain"],
        ["Assemble"] = ["Discretize"],
        ["Solve"] = ["Assemble"],
        ["Postprocess"] = ["Solve"],
        ["Formats"] = ["Postprocess"],
        ["Baselines"] = ["Domain"],
        ["Pipeline"] = ["Formats", "Baselines"],
        ["Laws"] = ["Pipeline"],
        ["Cli"] = ["Pipeline"],
        ["Benchmarks"] = ["Laws", "Cli"],
        ["Tests"] = ["Laws", "Cli"],
    };

    /// <summary>The packages that are for one job, with the one library that may use each.</summary>
    private static readonly Dictionary<string, string?> Owners = new()
    {
        ["FsCheck"] = "Laws",
        ["OxyPlot"] = "Formats",
        ["System.CommandLine"] = null,
        ["xunit"] = null,
    };

    private static readonly string[] Effects =
    [
        "System.Console",
        "System.IO.File",
        "System.IO.FileInfo",
        "System.IO.FileStream",
        "System.IO.Directory",
        "System.Diagnostics.Stopwatch",
        "System.Diagnostics.Process",
        "System.DateTime",
        "System.DateTimeOffset",
        "System.TimeProvider",
    ];

    [Fact]
    public void Each_project_refers_only_to_those_below_it()
    {
        var projects = Directory
            .GetDirectories(Repository.PathOf())
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), XDocument.Load);
        Assert.Equal(Below.Keys.Order(), projects.Keys.Order());
        Assert.Empty(
            from project in projects
            from reference in project.Value.Descendants("ProjectReference")
            let name = Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value)
            where !AllBelow(project.Key).Contains(name)
            select $"{project.Key} refers to {name}"
        );
    }

    [Fact]
    public void A_package_for_one_job_stays_in_its_library_and_xunit_in_none() =>
        Assert.All(Owners, package =>
            Assert.Equal(
                package.Value is null ? [] : [$"HybridBem.{package.Value}"],
                Library
                    .Assemblies.Where(library => Uses(library, package.Key))
                    .Select(library => library.GetName().Name)
            )
        );

    [Fact]
    public void The_laws_bring_no_test_framework_with_them() =>
        Assert.DoesNotContain(
            "xunit",
            File.ReadAllText(Repository.PathOf("Laws", "packages.lock.json")),
            StringComparison.OrdinalIgnoreCase
        );

    [Theory, InlineData("Cli"), InlineData("Laws")]
    public void The_notices_name_every_package_that_users_get(string project)
    {
        var locked = JsonNode.Parse(File.ReadAllText(Repository.PathOf(project, "packages.lock.json")))!;
        var notices = File.ReadAllText(Repository.PathOf("THIRD-PARTY-NOTICES.md"));
        var packages = locked["dependencies"]![0]!
            .AsObject()
            .Where(package =>
                (string?)package.Value!["type"] != "Project"
                && !package.Key.EndsWith("Analyzers", StringComparison.Ordinal)
            )
            .ToList();
        Assert.NotEmpty(packages);
        Assert.All(packages, package => Assert.Contains($"| {package.Key} |", notices));
    }

    [Fact]
    public void Only_the_tool_touches_files_the_console_or_the_clock()
    {
        Assert.All(Library.Assemblies, library => Assert.Empty(TypesUsedBy(library).Intersect(Effects)));
        Assert.Contains("System.Console", TypesUsedBy(Assembly.Load("hybridbem")));
    }

    private static IEnumerable<string> AllBelow(string project) =>
        Below[project].SelectMany(AllBelow).Concat(Below[project]);

    private static bool Uses(Assembly library, string package) =>
        library.GetReferencedAssemblies().Any(used => used.Name!.StartsWith(package, StringComparison.Ordinal));

    private static List<string> TypesUsedBy(Assembly assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly.Location));
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata
                .TypeReferences.Select(metadata.GetTypeReference)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"),
        ];
    }
}
