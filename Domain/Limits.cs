namespace HybridBem;

/// <summary>The largest inputs accepted. Anything past one is refused, with <see cref="FaultKind.Limit"/>.</summary>
public static class Limits
{
    /// <summary>Points on all boundaries together.</summary>
    public static int Corners => 50_000;

    /// <summary>Unknowns in one linear system.</summary>
    public static int Unknowns => 1_500_000;

    /// <summary>Unknowns in a system that is held as a dense matrix, as those of the paper's meshes are.</summary>
    public static int DenseUnknowns => 10_000;

    /// <summary>Unknowns times sets of data, where each terminal counts as a set.</summary>
    public static int UnknownsTimesLoads => 30_000_000;

    /// <summary>Numbers in the hierarchical solver's factors.</summary>
    public static int StoredEntries => 500_000_000;

    /// <summary>Points in a grid of values that is made as a table.</summary>
    public static int GridPoints => 2_000_000;

    /// <summary>Terms in the series of one patch.</summary>
    public static int Terms => 200;

    /// <summary>Characters in one formula.</summary>
    public static int FormulaLength => 1_000_000;

    /// <summary>Parentheses, calls and powers inside one another in a formula.</summary>
    public static int FormulaDepth => 200;

    /// <summary>Bytes in a problem file, or characters in its text.</summary>
    public static int FileSize => 64 * 1024 * 1024;

    /// <summary>Lists and objects inside one another in a problem file.</summary>
    public static int FileDepth => 64;

    /// <summary>Numbers, texts, lists and objects in a problem file. A point is three: a list and two numbers.</summary>
    public static int FileValues => 5_000_000;
}
