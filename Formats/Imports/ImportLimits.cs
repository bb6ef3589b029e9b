namespace HybridBem.Imports;

/// <summary>What keeps a small file from growing without bound. docs/imports.md states them.</summary>
internal static class ImportLimits
{
    /// <summary>Segments, arcs and control points, copies included: twice <see cref="Limits.Corners"/>, for duplicates.</summary>
    public const int Pieces = 100_000;

    /// <summary>Entities or statements gone through, copies included.</summary>
    public const int Steps = 2_000_000;

    /// <summary>Blocks or files inside one another.</summary>
    public const int Depth = 64;

    /// <summary>Pairs of pieces whose boxes meet: about a second's work.</summary>
    public const int Comparisons = 10_000_000;

    /// <summary>The degree of a spline. AutoCAD's own limit is 11.</summary>
    public const int Degree = 25;
}
