namespace HybridBem;

/// <summary>The largest inputs accepted. Anything past one is refused at once, with <see cref="FaultKind.Limit"/>.</summary>
public static class Limits
{
    /// <summary>Points on all boundaries together.</summary>
    public static int Corners => 50_000;

    /// <summary>Unknowns in one linear system.</summary>
    public static int Unknowns => 1_500_000;

    /// <summary>Unknowns in a system that is held as a dense matrix, as those of the paper's meshes are.</summary>
    public static int DenseUnknowns => 10_000;

    /// <summary>Terms in the series of one patch.</summary>
    public static int Terms => 200;
}
