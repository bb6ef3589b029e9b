namespace HybridBem;

/// <summary>What a <c>solve</c> command asks for.</summary>
/// <param name="Files">The problem files, where "-" is standard input.</param>
/// <param name="Tolerance">Replaces each file's tolerance or mesh.</param>
/// <param name="IsJson">Whether results are printed as JSON.</param>
/// <param name="IsLine">Whether each problem is a transmission line.</param>
/// <param name="Exports">The pictures and tables to save, each with its path as typed.</param>
/// <param name="Window">The part of the plane to draw and sample.</param>
/// <param name="Along">The one boundary name to trace.</param>
/// <param name="Grid">The grid's points along x and y.</param>
internal sealed record Request(
    string[] Files,
    double? Tolerance,
    bool IsJson,
    bool IsLine,
    Destination[] Exports,
    Window? Window,
    string? Along,
    GridSize Grid
)
{
    /// <summary>Replaces each file's promise.</summary>
    public Promise? Promise { get; init; }

    /// <summary>Further results, beside those that a file asks for.</summary>
    public Answers Answers { get; init; }

    /// <summary>Probes to follow a file's own.</summary>
    public Point[] Probes { get; init; } = [];
}

internal sealed record Destination(Export Export, string Path);

internal sealed record GridSize(int Columns, int Rows);
