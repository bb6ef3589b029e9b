namespace HybridBem;

/// <summary>The tool's commands.</summary>
internal enum Verb
{
    Solve,
    Section,
    Convert,
    Draw,
}

/// <summary>What a command line asks for.</summary>
/// <param name="Verb">The command.</param>
/// <param name="Files">The problem files, where "-" is standard input.</param>
internal sealed record Request(Verb Verb, string[] Files)
{
    /// <summary>The extension, with its dot, that stands for each file's own.</summary>
    public string? Format { get; init; }

    /// <summary>The one layer to take from each DXF drawing.</summary>
    public string? Layer { get; init; }

    /// <summary>The widest gap to close in each DXF drawing.</summary>
    public double? Snap { get; init; }

    /// <summary>Whether a problem on standard input may name files to read.</summary>
    public bool AllowsFiles { get; init; }

    /// <summary>Replaces each file's tolerance or mesh.</summary>
    public double? Tolerance { get; init; }

    /// <summary>Replaces each file's promise.</summary>
    public Promise? Promise { get; init; }

    /// <summary>Further results, beside those that a file asks for.</summary>
    public Answers Answers { get; init; }

    /// <summary>Probes to follow a file's own.</summary>
    public Point[] Probes { get; init; } = [];

    public bool IsJson { get; init; }

    /// <summary>Whether each problem is a transmission line.</summary>
    public bool IsLine { get; init; }

    /// <summary>The frequency of a line's losses, in Hz.</summary>
    public double? Frequency { get; init; }

    /// <summary>Replace the files' parameters.</summary>
    public Parameter[] Settings { get; init; } = [];

    /// <summary>The axes of a sweep's grid; none for one solve of each file.</summary>
    public Axis[] Axes { get; init; } = [];

    /// <summary>Where a sweep's rows are saved, as typed.</summary>
    public string? SweepCsv { get; init; }

    public Goal? Goal { get; init; }

    /// <summary>The pictures and tables to save, each with its path as typed.</summary>
    public Destination[] Exports { get; init; } = [];

    /// <summary>The part of the plane to draw and sample.</summary>
    public Window? Window { get; init; }

    /// <summary>The one boundary name to trace.</summary>
    public string? Along { get; init; }

    /// <summary>The grid's points along x and y.</summary>
    public GridSize Grid { get; init; } = GridSize.Default;

    /// <summary>The results that each file gives.</summary>
    public double Points
    {
        get
        {
            var points = 1.0;
            foreach (var axis in Axes)
                points *= axis.Count;
            return points;
        }
    }
}

/// <summary>A parameter that a sweep takes through even steps.</summary>
internal sealed record Axis(string Name, double From, double To, int Count);

/// <summary>A parameter's range, and the entry of the JSON result that is to meet a target in it.</summary>
internal sealed record Goal(string Name, double From, double To, string Entry, double Target);

internal sealed record Destination(Export Export, string Path);

internal sealed record GridSize(int Columns, int Rows)
{
    public static readonly GridSize Default = new(101, 101);
}
