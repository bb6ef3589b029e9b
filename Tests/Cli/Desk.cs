using System.Text;
using System.Text.Json.Nodes;

namespace HybridBem.Tests;

/// <summary>A temporary folder in which the tool is run, in this process.</summary>
public abstract class Desk : IDisposable
{
    protected const double MotzFlux = 340.31708652995667;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("hybridbem-");

    protected static string MotzFile => Example("motz");

    protected string[] Contents =>
        [.. folder.GetFiles("*", SearchOption.AllDirectories).Select(file => file.Name).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Example(string name) => Repository.PathOf("Examples", "Problems", $"{name}.json");

    protected static Outcome Run(params string[] arguments) => Feed("", arguments);

    protected static Outcome Feed(string input, params string[] arguments) =>
        Feed(new MemoryStream(Encoding.UTF8.GetBytes(input)), arguments);

    protected static Outcome Feed(Stream input, params string[] arguments)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        return new(
            (int)CommandLine.Run(arguments, new(() => input, output, error)),
            output.ToString(),
            error.ToString()
        );
    }

    protected string At(string name) => Path.Join(folder.FullName, name);

    protected string Saved(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return At(name);
    }

    protected sealed record Outcome(int Status, string Output, string Error)
    {
        public JsonNode[] Lines => [.. Output.TrimEnd('\n').Split('\n').Select(line => JsonNode.Parse(line)!)];
    }
}
