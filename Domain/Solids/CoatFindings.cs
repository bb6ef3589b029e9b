namespace HybridBem;

/// <summary>What painting finds out about the coats, covered ones too.</summary>
/// <param name="coats">How many there are.</param>
/// <param name="rounding">The widest gap that is only rounding.</param>
internal sealed class CoatFindings(int coats, double rounding)
{
    /// <summary>True for each coat that encloses anything.</summary>
    public bool[] HasArea { get; } = new bool[coats];

    /// <inheritdoc cref="Overlay.Knots"/>
    public List<(int Coat, Point At)> Knots { get; } = [];

    /// <inheritdoc cref="Overlay.LooseEnds"/>
    public List<(int Coat, Point At)> LooseEnds { get; } = [];

    /// <summary>The widest gap beyond rounding that was closed, and where; else 0.</summary>
    public (double Gap, Point At) Widest { get; private set; }

    /// <summary>A place where outlines are so near each other that rounding decides how they meet; or null.</summary>
    public Point? Tangle { get; set; }

    public void Add(Overlay overlay)
    {
        Knots.AddRange(overlay.Knots);
        LooseEnds.AddRange(overlay.LooseEnds());
        if (overlay.Widest.Gap > Math.Max(rounding, Widest.Gap))
            Widest = overlay.Widest;
    }
}
