using System.Globalization;
using System.Text;

namespace HybridBem.Tests;

/// <summary>The console is global and tests run side by side, so this sends what each one prints to a writer of its own.</summary>
internal sealed class ConsoleCapture(TextWriter console) : TextWriter
{
    private static readonly AsyncLocal<StringWriter?> Captured = new();

    static ConsoleCapture() => Console.SetOut(new ConsoleCapture(Console.Out));

    public override Encoding Encoding => console.Encoding;

    /// <summary>Collects what is printed from here to the end of the calling async method.</summary>
    public static StringWriter Start() => Captured.Value = new(CultureInfo.InvariantCulture);

    public override void Write(char value) => (Captured.Value ?? console).Write(value);
}
