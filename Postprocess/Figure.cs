namespace HybridBem;

/// <summary>A number derived from a solution, for the estimate to cover.</summary>
/// <param name="Subject">What it is, in words, such as "the force".</param>
/// <param name="Value">The number. One that isn't finite is left out of the estimate.</param>
/// <param name="Scale">Its error is to be within the tolerance times this.</param>
public readonly record struct Figure(string Subject, double Value, double Scale);

/// <summary>A pure function that derives figures from a solution: the same ones, in the same order, on every mesh.</summary>
public delegate IEnumerable<Figure> Quantity(Solution solution);
