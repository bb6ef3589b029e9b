namespace HybridBem;

/// <summary>Data along a boundary, as a function of position. A number or a formula converts to it.</summary>
public abstract record BoundaryData
{
    private protected BoundaryData() { }

    /// <summary>Why the data can't be evaluated at all, as for a formula that doesn't parse; else null.</summary>
    internal virtual string? Defect => null;

    /// <summary>The kind of fault to report a <see cref="Defect"/> as.</summary>
    internal virtual FaultKind DefectKind => FaultKind.Formula;

    /// <summary>The same number everywhere.</summary>
    public static implicit operator BoundaryData(double value) => new ConstantData(value);

    /// <summary>A <see cref="FormulaData"/>, such as <c>"x^2 - y^2"</c>. A plain number gives a constant, as in a file.</summary>
    public static implicit operator BoundaryData(string formula) =>
        FormulaParser.PlainNumber(formula) is { } number ? new ConstantData(number) : new FormulaData(formula);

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

    /// <summary>A function has no text.</summary>
    public override string ToString() => nameof(FunctionData);
}
