using System.Globalization;

namespace HybridBem;

/// <summary>An entry of a <see cref="Table"/>: a number, a text or nothing. Numbers and strings convert to one.</summary>
public readonly record struct Cell
{
    private Cell(double? number, string? text) => (Number, Text) = (number, text);

    /// <summary>The number, if the cell holds one.</summary>
    public double? Number { get; }

    /// <summary>The text, if the cell holds one.</summary>
    public string? Text { get; }

    /// <summary>A cell with this number, or an empty one for null.</summary>
    public static implicit operator Cell(double? number) => new(number, null);

    /// <summary>A cell with this text.</summary>
    public static implicit operator Cell(string text) => new(null, text);

    /// <summary>The text, or the number with all its digits, the same in every locale.</summary>
    public override string ToString() => Number?.ToString(CultureInfo.InvariantCulture) ?? Text ?? "";
}
