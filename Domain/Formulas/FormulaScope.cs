namespace HybridBem;

/// <summary>What a formula is a function of.</summary>
internal enum FormulaVariables
{
    /// <summary>Nothing: it stands for one number, which may be <c>inf</c>.</summary>
    None,

    /// <summary>The position, as boundary data are.</summary>
    XY,

    /// <summary>A curve's t, which is evaluated as x is.</summary>
    T,
}

/// <summary>The names that a formula may use.</summary>
/// <param name="Variables">What it is a function of.</param>
/// <param name="Parameters">The parameters' values, by their names in lower case.</param>
/// <param name="IsDeclared">Within a parameter's own formula: true for the name of any parameter, later ones too.</param>
internal sealed record FormulaScope(
    FormulaVariables Variables,
    Dictionary<string, double>? Parameters = null,
    Func<string, bool>? IsDeclared = null
)
{
    /// <summary>The names that aren't functions, for messages.</summary>
    public string Names =>
        Variables switch
        {
            FormulaVariables.XY => "x, y, pi",
            FormulaVariables.T => "t, pi",
            _ => "pi",
        } + (Parameters is null ? "" : ", the parameters");

    /// <summary>True for a word that a formula reads as one name.</summary>
    public static bool IsName(string name) =>
        name.Length > 0 && char.IsLetter(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

    /// <summary>True for a word, in lower case, that no parameter may be named.</summary>
    public static bool IsReserved(string name) => name is "x" or "y" or "inf" || FormulaNames.Meaning(name) is not null;

    /// <summary>The instruction that a name in lower case stands for, or null.</summary>
    public FormulaInstruction? Meaning(string name) =>
        (Variables, name) switch
        {
            (FormulaVariables.XY, "x") or (FormulaVariables.T, "t") => new(FormulaOperation.X),
            (FormulaVariables.XY, "y") => new(FormulaOperation.Y),
            (FormulaVariables.None, "inf") => new(FormulaOperation.Number, double.PositiveInfinity),
            _ when Parameters?.TryGetValue(name, out var value) == true => new(FormulaOperation.Number, value),
            _ => FormulaNames.Meaning(name),
        };

    /// <summary>What to write in place of an unknown name, which is called if a parenthesis follows it.</summary>
    public string Advice(string name, bool called)
    {
        if (IsDeclared?.Invoke(name) == true)
            return "A parameter may use only those before it, so that none is circular. Reorder them, or give a number.";
        if (name is "x" or "y")
            return $"Only boundary data depend on x and y. Use {Names} and numbers.";
        var isAboutPosition = name is "r" or "theta" or "θ";
        if ((Variables == FormulaVariables.XY || !isAboutPosition) && FormulaNames.Advice(name, called) is { } advice)
            return advice;
        return Parameters is { Count: > 0 }
                ? $"The nearest parameter is {Spelling.Excerpt(Spelling.Nearest(name, Parameters.Keys))}. Use that, or add this one to \"parameters\"."
            : Variables == FormulaVariables.None ? "Give a number, or add this name to \"parameters\"."
            : $"Use {Names} and numbers, with * for each product.";
    }
}
