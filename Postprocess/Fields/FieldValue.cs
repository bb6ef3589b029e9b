namespace HybridBem;

/// <summary>u and its gradient at a point.</summary>
/// <param name="At">The point.</param>
/// <param name="Value">u; not a number outside every region. At a jump in value, the mean over the wedge's angle.</param>
/// <param name="Gradient">∇u; null outside every region, and where it is infinite, as at a singular corner.</param>
public readonly record struct FieldValue(Point At, double Value, Point? Gradient);
