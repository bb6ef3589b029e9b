namespace HybridBem.Imports;

/// <summary>What a boundary property's type stands for.</summary>
internal enum FemmRole
{
    Value,
    Flux,
    Mixed,
    Convection,
    Radiation,
    Periodic,
    Antiperiodic,
    SkinDepth,
    DualImage,
    AirGap,
}

/// <summary>The keys and type numbers that one of FEMM's four kinds of file uses.</summary>
/// <param name="Units">The units of u and of totals.</param>
/// <param name="Roles">The role of each boundary type, from 0.</param>
/// <param name="Value">The key of a boundary's given u.</param>
/// <param name="Conductor">The keys of a conductor's u and total.</param>
/// <param name="Point">The keys of a point's u and source.</param>
/// <param name="Suffix">What ends the keys qs, c0 and c1.</param>
internal sealed record FemmPhysics(
    Units Units,
    ImmutableArray<FemmRole> Roles,
    string Value,
    (string Value, string Total) Conductor,
    (string Value, string Source) Point,
    string Suffix = ""
)
{
    private static readonly ImmutableArray<FemmRole> Electric =
    [
        FemmRole.Value,
        FemmRole.Mixed,
        FemmRole.Flux,
        FemmRole.Periodic,
        FemmRole.Antiperiodic,
    ];

    public static FemmPhysics Electrostatics { get; } =
        new(new("V", "C", "F"), Electric, "Vs", ("Vc", "qc"), ("Vp", "qp"));

    public static FemmPhysics Current { get; } =
        new(new("V", "A", "S"), Electric, "vsr", ("vcr", "qcr"), ("vpr", "qpr"), "r");

    public static FemmPhysics Heat { get; } =
        new(
            new("K", "W", "W/K"),
            [
                FemmRole.Value,
                FemmRole.Flux,
                FemmRole.Convection,
                FemmRole.Radiation,
                FemmRole.Periodic,
                FemmRole.Antiperiodic,
            ],
            "Tset",
            ("Tc", "qc"),
            ("Tp", "qp")
        );

    /// <summary>u is the vector potential. A flux is the current that a side stands for, times the depth.</summary>
    public static FemmPhysics Magnetics { get; } =
        new(
            new("Wb/m", "A m"),
            [
                FemmRole.Value,
                FemmRole.SkinDepth,
                FemmRole.Mixed,
                FemmRole.DualImage,
                FemmRole.Periodic,
                FemmRole.Antiperiodic,
                FemmRole.AirGap,
                FemmRole.AirGap,
            ],
            "A_0",
            ("", ""),
            ("A_re", "I_re")
        );

    public bool IsElectrostatic => ReferenceEquals(this, Electrostatics);

    public bool IsHeat => ReferenceEquals(this, Heat);

    public bool IsCurrent => ReferenceEquals(this, Current);

    public bool IsMagnetic => ReferenceEquals(this, Magnetics);

    /// <summary>Null for no property, or for a type that FEMM doesn't have.</summary>
    public FemmRole? RoleOf(FemmProperty? boundary) =>
        boundary?.Number("BdryType") is { } type && double.IsInteger(type) && type >= 0 && type < Roles.Length
            ? Roles[(int)type]
            : null;
}
