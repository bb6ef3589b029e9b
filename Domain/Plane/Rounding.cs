namespace HybridBem;

/// <summary>What counts as rounding in the plane. All of it is relative, so no unit of length is assumed.</summary>
internal static class Rounding
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Ulp = 2.220446049250313e-16;

    /// <summary>The largest coordinate, and the inverse of the least extent: squares of lengths must stay in range.</summary>
    public const double LargestLength = 1e100;

    /// <summary>Ends are one within this share of a drawing's half-extent: coordinates written to twelve digits still meet.</summary>
    private const double SnapShare = 2e-12;

    /// <summary>The distance within which two points of a drawing in this box are one.</summary>
    public static double SnapIn(Box bounds) =>
        SnapShare * Math.Max(bounds.HalfLength, bounds.HalfWidth) + 4 * Ulp * bounds.Magnitude;

    /// <summary>How far rounding may move what is computed from a point and a length.</summary>
    public static double At(Point point, double length) => 2 * Ulp * (Math.Abs(point.X) + Math.Abs(point.Y) + length);
}
