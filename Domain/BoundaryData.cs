namespace HybridBem;

/// <summary>Data along a boundary, as a function of position. A number converts to it.</summary>
public abstract record BoundaryData
{
    private protected BoundaryData() { }

    /// <summary>Why the data can't be evaluated at all, as for a formula that doesn't parse; else null.</summary>
    internal virtual string? Defect => null;

    /// <summary>The same number everywhere.</summary>
    public static implicit operator BoundaryData(double value) => new ConstantData(value);

    /// <summary>The value at a point.</summary>
    public abstract double At(Point point);
}

/// <summary>The same number everywhere.</summary>
/// <param name="Value">The number.</param>
public sealed record ConstantData(double Value) : BoundaryData
{
    /// <inheritdoc/>
    public override double At(Point point) => Value;
}

/// <summary>A C# function of x and y. It is called from several threads, so it must be pure.</summary>
/// <param name="Function">The function.</param>
public sealed record FunctionData(Func<double, double, double> Function) : BoundaryData
{
    /// <inheritdoc/>
    public override double At(Point point) => Function(point.X, point.Y);
}
