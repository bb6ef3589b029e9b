namespace HybridBem;

/// <summary>The words of a problem file. Those for an enumeration are in the order of its members.</summary>
internal static class ProblemKeys
{
    public static readonly string[] Problem =
    [
        "boundaries",
        "solids",
        "outside",
        "regions",
        "parameters",
        "version",
        "title",
        "probes",
        "terminals",
        "tolerance",
        "promise",
        "report",
        "axisymmetric",
        "unit",
        "resistivity",
        "vacuum",
        "snap",
        "datum",
        "units",
        "warnings",
        "mesh",
        "$schema",
    ];

    public static readonly string[] Shapes =
    [
        "points",
        "arc",
        "circle",
        "rectangle",
        "polygon",
        "layer",
        "ellipse",
        "curve",
        "spline",
        "dxf",
        "parts",
    ];

    /// <summary>The conditions that a solid or the outside can hold.</summary>
    public static readonly string[] Held = ["value", "flux", "robin", "floating"];
    public static readonly string[] Conditions = [.. Held, "interface", "periodic"];
    public static readonly string[] Material = ["conductivity", "source", "lossTangent"];

    public static readonly string[] Part = [.. Shapes, "radius"];
    public static readonly string[] Boundary = ["name", .. Conditions, .. Part];
    public static readonly string[] Solid = ["name", .. Material, .. Held, "hole", .. Part];
    public static readonly string[] Outside = ["name", .. Material, "gradient", .. Held];
    public static readonly string[] Region = ["name", "at", "unbounded", .. Material, "gradient"];

    public static readonly string[] Bases = ["constant", "linear"];
    public static readonly string[] CornerFluxes = ["split", "shared"];
    public static readonly string[] Promises = ["field", "totals"];
    public static readonly string[] Answers = ["energy", "force", "peak"];
    public static readonly string[] LengthUnits = ["m", "mm", "um", "nm", "mil", "in", "cm"];
}
