namespace HybridBem;

/// <summary>What an instruction does. They come in order of how many operands they take: none, one, then two.</summary>
internal enum FormulaOperation : byte
{
    Number,
    X,
    Y,

    Negate,
    Sin,
    Cos,
    Tan,
    Exp,
    Log,
    Sqrt,
    Abs,
    Sinh,
    Cosh,
    Tanh,

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Atan2,
    Hypot,
}

/// <summary>Takes its operands off the stack, the last one topmost, and pushes its result.</summary>
/// <param name="Operation">What it does.</param>
/// <param name="Number">The number that <see cref="FormulaOperation.Number"/> pushes.</param>
internal readonly record struct FormulaInstruction(FormulaOperation Operation, double Number = 0)
{
    public int Operands =>
        Operation switch
        {
            < FormulaOperation.Negate => 0,
            < FormulaOperation.Add => 1,
            _ => 2,
        };
}

/// <summary>A formula in postfix order. Each subexpression without x or y has been folded into one number.</summary>
/// <param name="Instructions">They leave one value on the stack.</param>
/// <param name="StackSize">Room enough for the stack: a few values for each level of nesting.</param>
internal sealed record FormulaProgram(ImmutableArray<FormulaInstruction> Instructions, int StackSize)
{
    /// <summary>Below this many instructions, a schedule takes longer to make than it saves in a solve.</summary>
    private const int LongProgram = 2000;

    /// <summary>A quicker way to evaluate a long program; else null.</summary>
    public FormulaSchedule? Schedule { get; } = Instructions.Length < LongProgram ? null : new(Instructions);

    /// <summary>The formula's value, if it has no variable.</summary>
    public double? Constant => Instructions is [{ Operation: FormulaOperation.Number } only] ? only.Number : null;
}
