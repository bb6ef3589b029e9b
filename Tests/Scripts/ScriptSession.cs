using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Scripting.Hosting;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.CodeAnalysis.Scripting.Hosting;

namespace HybridBem.Tests;

/// <summary>
/// Runs C# script text on Roslyn's engine, as dotnet-script does: with its imports and its <c>Args</c>, and seeing only
/// the library's public API. Each piece of code continues from the one before.
/// </summary>
internal sealed class ScriptSession(params string[] arguments)
{
    private static readonly ScriptOptions Options = ScriptOptions
        .Default.WithImports(
            "System",
            "System.Collections.Generic",
            "System.Console",
            "System.Diagnostics",
            "System.Dynamic",
            "System.IO",
            "System.Linq",
            "System.Linq.Expressions",
            "System.Text",
            "System.Threading.Tasks"
        )
        .AddReferences(ScriptPackages.Always)
        .WithMetadataResolver(new ScriptPackages())
        .WithSourceResolver(SourceFileResolver.Default)
        .WithOptimizationLevel(OptimizationLevel.Release);

    private ScriptState? state;

    /// <summary>Runs the code, and returns what it printed. A compiler's error or warning, or an exception, fails the test.</summary>
    /// <param name="code">The code.</param>
    /// <param name="path">The file it is from, for messages and for finding what it loads.</param>
    public async Task<string> Run(string code, string path)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var (printed, options) = (ConsoleCapture.Start(), Options.WithFilePath(path));
        var script = state is null
            ? CSharpScript.Create(code, options, typeof(CommandLineScriptGlobals))
            : state.Script.ContinueWith(code, options.WithReferences(Array.Empty<MetadataReference>()));
        // CS1701 and CS1702 only say that a package was built for an older framework.
        var complaints = script.Compile().Where(d => d.Id is not ("CS1701" or "CS1702")).ToList();
        Assert.True(complaints.Count == 0, string.Join('\n', complaints));

        var globals = new CommandLineScriptGlobals(printed, CSharpObjectFormatter.Instance);
        Array.ForEach(arguments, globals.Args.Add);
        state = await (state is null ? script.RunAsync(globals) : script.RunFromAsync(state));
        return printed.ToString().ReplaceLineEndings("\n");
    }
}
