namespace HybridBem;

/// <summary>What a tolerance covers.</summary>
public enum Promise
{
    /// <summary>Every reported number, u anywhere, and the corners' coefficients.</summary>
    Field,

    /// <summary>Fluxes, the matrix, floating values, integrals, energies, and the listed probes. It costs less.</summary>
    Totals,
}

/// <summary>Results that are reported only when asked for.</summary>
[Flags]
public enum Answers
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>½ ∫ k |grad u|² in each named region.</summary>
    Energy = 1,

    /// <summary>The field's pull on each named conductor.</summary>
    Force = 2,

    /// <summary>The largest |grad u| on each named boundary.</summary>
    Peak = 4,
}

/// <summary>The unit of a drawing's coordinates.</summary>
public enum LengthUnit
{
    /// <summary>m.</summary>
    Metre,

    /// <summary>mm.</summary>
    Millimetre,

    /// <summary>µm.</summary>
    Micrometre,

    /// <summary>nm.</summary>
    Nanometre,

    /// <summary>A thousandth of an inch.</summary>
    Mil,

    /// <summary>25.4 mm.</summary>
    Inch,

    /// <summary>cm.</summary>
    Centimetre,
}

/// <summary>The value of u at one point, which fixes its constant where nothing else does.</summary>
/// <param name="At">A point in a region or on its boundary.</param>
/// <param name="Value">u there.</param>
public sealed record Datum(Point At, double Value = 0);

/// <summary>A named number that a problem was made from.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Value">Its value.</param>
public sealed record Parameter(string Name, double Value);

/// <summary>The units that tables print beside results. They change no number.</summary>
/// <param name="Value">The unit of u, such as V.</param>
/// <param name="Flux">The unit of a flux, such as C.</param>
/// <param name="Matrix">The unit of the terminals' matrix, such as F.</param>
/// <param name="Length">The unit of the coordinates, such as mm.</param>
public sealed record Units(string? Value = null, string? Flux = null, string? Matrix = null, string? Length = null);
