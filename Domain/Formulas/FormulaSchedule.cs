using System.Buffers;
using System.Numerics;

namespace HybridBem;

/// <summary>
/// A long formula, such as a series that a program wrote out, arranged to be quick: a subexpression that repeats is worked
/// out once, and like operations that don't depend on each other are done together.
/// </summary>
internal sealed class FormulaSchedule
{
    // The values are x, y, the numbers, and then the result of each step.
    private readonly double[] leaves;
    private readonly Step[] steps;
    private readonly List<int> runEnds = [];

    /// <summary>The schedule of a program that has at least one operation.</summary>
    public FormulaSchedule(ImmutableArray<FormulaInstruction> instructions)
    {
        var (nodes, depths) = Shared(instructions);
        var (order, keys) = (new int[nodes.Count], new long[nodes.Count]);
        for (var i = 0; i < order.Length; i++)
            (order[i], keys[i]) = (
                i,
                ((long)depths[i] << 40) + (depths[i] == 0 ? 0 : (long)nodes[i].Operation << 32) + i
            );
        Array.Sort(keys, order);
        var place = new int[order.Length];
        for (var i = 0; i < order.Length; i++)
            place[order[i]] = i;
        leaves = new double[depths.Count(depth => depth == 0)];
        for (var i = 0; i < leaves.Length; i++)
            leaves[i] = BitConverter.Int64BitsToDouble(nodes[order[i]].Bits);
        steps = new Step[order.Length - leaves.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var (operation, a, b, _) = nodes[order[leaves.Length + i]];
            steps[i] = new(operation, place[a], place[b]);

            // Operations on two values are done one by one, so their runs may hold steps that depend on each other.
            var isSameDepth = i > 0 && depths[order[leaves.Length + i]] == depths[order[leaves.Length + i - 1]];
            if (i > 0 && (operation != steps[i - 1].Operation || (!isSameDepth && operation < FormulaOperation.Add)))
                runEnds.Add(i);
        }
        runEnds.Add(steps.Length);
    }

    public double At(Point point)
    {
        var values = ArrayPool<double>.Shared.Rent(leaves.Length + steps.Length);
        leaves.CopyTo(values, 0);
        (values[0], values[1]) = point;
        var start = 0;
        foreach (var end in runEnds)
        {
            Run(steps.AsSpan(start..end), values, leaves.Length + start);
            start = end;
        }
        var result = values[leaves.Length + steps.Length - 1];
        ArrayPool<double>.Shared.Return(values);
        return result;
    }

    /// <summary>The distinct subexpressions, each after its operands, and how many operations deep each is.</summary>
    private static (List<Node> Nodes, List<int> Depths) Shared(ImmutableArray<FormulaInstruction> instructions)
    {
        List<Node> nodes = [new(FormulaOperation.X, 0, 0, 0), new(FormulaOperation.Y, 0, 0, 0)];
        var (known, stack) = (new Dictionary<Node, int> { [nodes[0]] = 0, [nodes[1]] = 1 }, new Stack<int>());
        List<int> depths = [0, 0];
        foreach (var instruction in instructions)
        {
            var b = instruction.Operands == 2 ? stack.Pop() : 0;
            var a = instruction.Operands >= 1 ? stack.Pop() : 0;
            var node = new Node(instruction.Operation, a, b, BitConverter.DoubleToInt64Bits(instruction.Number));
            if (known.TryAdd(node, nodes.Count))
            {
                nodes.Add(node);
                depths.Add(instruction.Operands == 0 ? 0 : 1 + Math.Max(depths[a], depths[b]));
            }
            stack.Push(known[node]);
        }
        return (nodes, depths);
    }

    private static void Run(ReadOnlySpan<Step> run, double[] values, int first)
    {
        var results = values.AsSpan(first, run.Length);
        var (operation, i) = (run[0].Operation, 0);
        switch (operation)
        {
            case FormulaOperation.Add:
                // A running total is quicker to keep than to read back.
                for (var last = values[first - 1]; i < run.Length; i++)
                    results[i] = last = (run[i].A == first + i - 1 ? last : values[run[i].A]) + values[run[i].B];
                break;
            case FormulaOperation.Multiply:
                for (; i < run.Length; i++)
                    results[i] = values[run[i].A] * values[run[i].B];
                break;
            case > FormulaOperation.Add:
                for (; i < run.Length; i++)
                    results[i] = FormulaEvaluator.Apply(operation, values[run[i].A], values[run[i].B]);
                break;
            default:
                for (; i < run.Length; i++)
                    results[i] = values[run[i].A];
                Apply(operation, results);
                break;
        }
    }

    /// <summary>Replaces each value by a function of it.</summary>
    private static void Apply(FormulaOperation operation, Span<double> values)
    {
        var (i, width) = (0, Vector<double>.Count);
        var hasVectors =
            operation is FormulaOperation.Sin or FormulaOperation.Cos or FormulaOperation.Exp or FormulaOperation.Log;
        for (; hasVectors && i + width <= values.Length; i += width)
        {
            var a = new Vector<double>(values[i..]);
            var result = operation switch
            {
                FormulaOperation.Sin => Vector.Sin(a),
                FormulaOperation.Cos => Vector.Cos(a),
                FormulaOperation.Exp => Vector.Exp(a),
                _ => Vector.Log(a),
            };
            result.CopyTo(values[i..]);
        }
        for (; i < values.Length; i++)
            values[i] = FormulaEvaluator.Apply(operation, values[i]);
    }

    private readonly record struct Node(FormulaOperation Operation, int A, int B, long Bits);

    /// <summary>An operation on the values at two places, or at the first alone.</summary>
    private readonly record struct Step(FormulaOperation Operation, int A, int B);
}
