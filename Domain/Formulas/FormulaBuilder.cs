namespace HybridBem;

/// <summary>Gathers the instructions of a <see cref="FormulaProgram"/>.</summary>
internal sealed class FormulaBuilder
{
    private readonly List<FormulaInstruction> program = [];
    private int height;
    private int stackSize;

    public FormulaProgram Program => new([.. program], stackSize);

    /// <summary>Appends an instruction, or does it now if its operands are all numbers.</summary>
    public void Add(FormulaInstruction instruction)
    {
        var (operation, operands) = (instruction.Operation, instruction.Operands);
        height += 1 - operands;
        stackSize = Math.Max(stackSize, height);
        if (
            operands > 0
            && program[^1].Operation == FormulaOperation.Number
            && program[^operands].Operation == FormulaOperation.Number
        )
        {
            var folded =
                operands == 1
                    ? FormulaEvaluator.Apply(operation, program[^1].Number)
                    : FormulaEvaluator.Apply(operation, program[^2].Number, program[^1].Number);
            program.RemoveRange(program.Count - operands, operands);
            instruction = new(FormulaOperation.Number, folded);
        }
        program.Add(instruction);
    }
}
