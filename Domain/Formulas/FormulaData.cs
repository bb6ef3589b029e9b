namespace HybridBem;

/// <summary>
/// A formula in <c>x</c>, <c>y</c> and <c>pi</c>, with <c>+ - * / ^</c> (or <c>**</c>), parentheses and
/// <c>sin cos tan exp log sqrt abs sinh cosh tanh atan2 hypot</c>, in any letter case.
/// <c>-x^2</c> is <c>-(x^2)</c>, <c>^</c> groups to the right, and <c>log</c> is natural.
/// A string converts to one: <c>shape.Value("x^2")</c>.
/// A formula that doesn't parse is NaN everywhere, and a problem that holds it is refused with the cause.
/// </summary>
public sealed record FormulaData : BoundaryData
{
    private readonly Fault? fault;

    /// <summary>Not public: users convert a string, so that no formula is a plain number, which a file reads as a constant.</summary>
    internal FormulaData(string text)
    {
        Text = text ?? "";
        (Program, fault) = FormulaParser.Parse(Text, new(FormulaVariables.XY));
    }

    /// <summary>The formula as it was written.</summary>
    public string Text { get; }

    /// <summary>The formula compiled. One that doesn't parse is the number NaN.</summary>
    internal FormulaProgram Program { get; }

    internal override string? Defect => fault?.Message;

    internal override FaultKind DefectKind => fault?.Kind ?? base.DefectKind;

    /// <inheritdoc/>
    public override double At(Point point) => FormulaEvaluator.Evaluate(Program, point);

    /// <summary>True when both have the same text.</summary>
    public bool Equals(FormulaData? other) => other is not null && Text == other.Text;

    /// <inheritdoc/>
    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    /// <summary>The start of the text.</summary>
    public override string ToString() => $"FormulaData {{ Text = {Spelling.Excerpt(Text)} }}";
}
