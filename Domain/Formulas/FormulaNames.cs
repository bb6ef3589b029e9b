namespace HybridBem;

/// <summary>The words of a formula, in lower case.</summary>
internal static class FormulaNames
{
    private const string Functions = "sin cos tan exp log sqrt abs sinh cosh tanh atan2 hypot";

    /// <summary>The instruction that pi or a function stands for, or null.</summary>
    public static FormulaInstruction? Meaning(string name) =>
        name switch
        {
            "pi" => new(FormulaOperation.Number, Math.PI),
            "sin" => new(FormulaOperation.Sin),
            "cos" => new(FormulaOperation.Cos),
            "tan" => new(FormulaOperation.Tan),
            "exp" => new(FormulaOperation.Exp),
            "log" => new(FormulaOperation.Log),
            "sqrt" => new(FormulaOperation.Sqrt),
            "abs" => new(FormulaOperation.Abs),
            "sinh" => new(FormulaOperation.Sinh),
            "cosh" => new(FormulaOperation.Cosh),
            "tanh" => new(FormulaOperation.Tanh),
            "atan2" => new(FormulaOperation.Atan2),
            "hypot" => new(FormulaOperation.Hypot),
            _ => null,
        };

    /// <summary>What to write in place of an unknown name, which is called if a parenthesis follows it.</summary>
    public static string? Advice(string name, bool called) =>
        (name, called) switch
        {
            ("ln", _) => "Write log, which is the natural logarithm.",
            ("log10", _) => "Write log(a)/log(10).",
            ("pow", _) => "Write a^b.",
            ("atan" or "arctan", _) => "Write atan2(a, 1).",
            ("e", false) => "Write exp(1), or exp(a) for e^a.",
            ("r", false) => "Write hypot(x, y) for the distance from the origin.",
            ("theta" or "θ", false) => "Write atan2(y, x) for the polar angle.",
            ("π", _) => "Write pi.",
            (_, true) => $"The nearest is {Spelling.Nearest(name, Functions.Split(' '))}. Use one of: {Functions}.",
            _ => null,
        };
}
