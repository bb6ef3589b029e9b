using System.Diagnostics;

namespace HybridBem;

/// <summary>Runs a <see cref="FormulaProgram"/> over doubles, without allocation or recursion.</summary>
internal static class FormulaEvaluator
{
    public static double Evaluate(FormulaProgram program, Point point)
    {
        if (program.Schedule is { } schedule)
            return schedule.At(point);
        Span<double> stack = stackalloc double[program.StackSize];
        var top = -1;
        foreach (var instruction in program.Instructions)
        {
            var operation = instruction.Operation;
            switch (instruction.Operands)
            {
                case 0:
                    stack[++top] = operation switch
                    {
                        FormulaOperation.X => point.X,
                        FormulaOperation.Y => point.Y,
                        _ => instruction.Number,
                    };
                    break;
                case 1:
                    stack[top] = Apply(operation, stack[top]);
                    break;
                default:
                    top--;
                    stack[top] = Apply(operation, stack[top], stack[top + 1]);
                    break;
            }
        }
        return stack[0];
    }

    public static double Apply(FormulaOperation operation, double a) =>
        operation switch
        {
            FormulaOperation.Negate => -a,
            FormulaOperation.Sin => Math.Sin(a),
            FormulaOperation.Cos => Math.Cos(a),
            FormulaOperation.Tan => Math.Tan(a),
            FormulaOperation.Exp => Math.Exp(a),
            FormulaOperation.Log => Math.Log(a),
            FormulaOperation.Sqrt => Math.Sqrt(a),
            FormulaOperation.Abs => Math.Abs(a),
            FormulaOperation.Sinh => Math.Sinh(a),
            FormulaOperation.Cosh => Math.Cosh(a),
            FormulaOperation.Tanh => Math.Tanh(a),
            _ => throw new UnreachableException(),
        };

    public static double Apply(FormulaOperation operation, double a, double b) =>
        operation switch
        {
            FormulaOperation.Add => a + b,
            FormulaOperation.Subtract => a - b,
            FormulaOperation.Multiply => a * b,
            FormulaOperation.Divide => a / b,
            FormulaOperation.Power => b == 2 ? a * a : Math.Pow(a, b),
            FormulaOperation.Atan2 => Math.Atan2(a, b),
            FormulaOperation.Hypot => double.Hypot(a, b),
            _ => throw new UnreachableException(),
        };
}
