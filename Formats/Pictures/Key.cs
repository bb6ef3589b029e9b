using System.Xml.Linq;

namespace HybridBem;

/// <summary>What stands to the right of a picture to explain it, with its origin at its own top left corner.</summary>
internal sealed record Key(XElement[] Parts, Point Size)
{
    public const double SampleWidth = 28;

    private const double EntryHeight = 22;

    /// <summary>Lines of text, each after its sample, if it has one. A sample's middle is at y = 0.</summary>
    public static Key Legend(IReadOnlyList<(XElement? Sample, string Text)> entries) =>
        new(
            [
                .. entries.Select(
                    (entry, i) =>
                        Svg.Moved((0, i * EntryHeight + 6))
                            .Holding(entry.Sample, Svg.Text(entry.Text, (SampleWidth + 8, 0)))
                ),
            ],
            (
                SampleWidth + 8 + entries.Select(entry => Sheet.Width(entry.Text)).DefaultIfEmpty().Max(),
                entries.Count * EntryHeight
            )
        );

    public static XElement Swatch(string fill, string stroke) =>
        Svg.Rectangle((0, -6), (SampleWidth, 12), fill, stroke);

    public static string Stroke =>
        Svg.Path([
            [(0, 0), (SampleWidth, 0)],
        ]);

    /// <summary>This key with another below it.</summary>
    public Key Over(Key lower) =>
        new(
            [.. Parts, Svg.Moved((0, Size.Y + EntryHeight)).Holding(lower.Parts)],
            (Math.Max(Size.X, lower.Size.X), Size.Y + EntryHeight + lower.Size.Y)
        );
}
