using static System.FormattableString;

namespace HybridBem.Imports;

/// <summary>A part of a side with the solved faces beside it, and once they are known, its condition and its name's owner.</summary>
internal sealed record FemmWall(ArcShape Shape, FemmSide Side, int Left, int Right)
{
    /// <summary>Stands for a face that isn't solved.</summary>
    public const int None = -1;

    public Condition? Condition { get; init; }

    public FemmProperty? Owner { get; init; }

    public bool IsInner => Left != None && Right != None;

    /// <summary>A solved face beside it.</summary>
    public int Face => Math.Max(Left, Right);

    /// <summary>The wall once for each solved face beside it.</summary>
    public FemmWall[] Halves => IsInner ? [this with { Right = None }, this with { Left = None }] : [this];
}

/// <summary>The condition that a side's boundary property and conductor give it.</summary>
internal static class FemmConditions
{
    /// <summary>The wall with its condition; null if it is refused, or says nothing and parts nothing.</summary>
    public static FemmWall? Of(FemmModel model, FemmWall wall)
    {
        var (_, boundary, conductor, where) = wall.Side;
        var role = model.Physics.RoleOf(boundary);
        if (conductor is not null && role != FemmRole.Value)
            return OnConductor(model, wall, conductor, role);
        if (conductor is not null)
            model.Notes.Warn(
                where,
                $"the boundary {boundary!.Shown} holds on this side, in place of the conductor {conductor.Shown}"
            );
        var condition = boundary is null ? new FluxCondition(0) : Of(model, boundary, wall.IsInner);
        if (condition is FluxCondition given && wall.IsInner)
            condition = new InterfaceCondition { Charge = given.Flux };
        if (condition is RobinCondition && wall.IsInner)
        {
            model.Notes.Refuse(
                FaultKind.Unsupported,
                where,
                $"the {(role == FemmRole.Convection ? "convection" : "mixed")} boundary {boundary!.Shown} has a solved face on both sides, which isn't solved",
                "mark one face <No Mesh>, or take the boundary off this side"
            );
            return null;
        }
        var isIdle = boundary is null && wall.Left == wall.Right;
        return condition is null || isIdle ? null : wall with { Condition = condition, Owner = boundary };
    }

    /// <summary>Refuses the types of boundary that aren't solved. True for the others.</summary>
    public static bool IsSolved(FemmModel model, FemmProperty boundary)
    {
        var what = model.Physics.RoleOf(boundary) switch
        {
            null => "of an unknown type",
            FemmRole.Radiation => "a radiation boundary, which is nonlinear",
            FemmRole.SkinDepth => "a small skin depth boundary",
            FemmRole.DualImage => "a strategic dual image",
            FemmRole.AirGap => "an air gap element",
            _ => null,
        };
        if (what is not null)
            model.Notes.Refuse(
                FaultKind.Unsupported,
                boundary.WhereIs("BdryType"),
                $"the boundary {boundary.Shown} is {what}, and isn't solved",
                "give it a value, a flux or a linear mixed condition"
            );
        return what is null;
    }

    /// <summary>The constant u that a side gives; else null.</summary>
    public static double? ValueOn(FemmModel model, FemmSide side) =>
        model.Physics.RoleOf(side.Boundary) == FemmRole.Value ? (Value(model, side.Boundary!) as ConstantData)?.Value
        : side.Conductor is { } conductor && IsFixed(conductor) ? conductor.Number(model.Physics.Conductor.Value)
        : null;

    public static bool IsFixed(FemmProperty conductor) => conductor.Number("ConductorType") == 1;

    private static FemmWall OnConductor(FemmModel model, FemmWall wall, FemmProperty conductor, FemmRole? role)
    {
        var (keys, (_, boundary, _, where)) = (model.Physics.Conductor, wall.Side);
        var isQuiet = boundary is null || Of(model, boundary, isInner: false) == new FluxCondition(0);
        if (!isQuiet && (!IsFixed(conductor) || role is FemmRole.Periodic or FemmRole.Antiperiodic))
            model.Notes.Refuse(
                FaultKind.Unsupported,
                where,
                $"this side has both the conductor {conductor.Shown} and the boundary {boundary!.Shown}, which isn't solved",
                "keep one"
            );
        else if (boundary is not null)
            model.Notes.Warn(
                where,
                $"the conductor {conductor.Shown} holds on this side, in place of the boundary {boundary.Shown}"
            );
        return wall with
        {
            Owner = conductor,
            Condition = IsFixed(conductor)
                ? new ValueCondition(conductor.Number(keys.Value))
                : new FloatingCondition(conductor.Number(keys.Total)),
        };
    }

    private static Condition? Of(FemmModel model, FemmProperty boundary, bool isInner)
    {
        if (!IsSolved(model, boundary))
            return null;
        var physics = model.Physics;
        double Number(string key) => boundary.Number(key + physics.Suffix);

        // Between two solved faces FEMM applies type 2 once, except in magnetics, and the other types on each side.
        var times = isInner && (physics.IsMagnetic || boundary.Number("BdryType") != 2) ? 2 : 1;
        FluxCondition Flux(double flux) => new(model.Scaled(times * flux, 1));
        switch (physics.RoleOf(boundary))
        {
            case FemmRole.Value:
                return new ValueCondition(Value(model, boundary));
            case FemmRole.Flux:
                return Flux(physics.IsHeat ? -Number("qs") : Number("qs"));
            case FemmRole.Mixed:
                return Number("c0") == 0
                    ? Flux(-Number("c1"))
                    : Robin(model, boundary, Number("c0"), -Number("c1") / Number("c0"));
            case FemmRole.Convection:
                if (Number("qs") != 0)
                    model.Notes.Warn(
                        boundary.WhereIs("qs"),
                        $"skipped the heat flux of the convection boundary {boundary.Shown}, which only late versions of FEMM apply"
                    );
                return Number("h") == 0 ? Flux(0) : Robin(model, boundary, Number("h"), Number("Tinf"));
            case var role:
                return new PeriodicCondition(role == FemmRole.Periodic ? 1 : -1);
        }
    }

    private static RobinCondition? Robin(FemmModel model, FemmProperty boundary, double h, double ambient)
    {
        if (h > 0)
            return new(model.Scaled(h, 1), Words.Tidy(ambient));
        model.Notes.Refuse(
            FaultKind.Unsupported,
            boundary.Where,
            $"the boundary {boundary.Shown} has the negative coefficient {h}",
            "give 0 or more"
        );
        return null;
    }

    private static BoundaryData Value(FemmModel model, FemmProperty boundary)
    {
        if (!model.Physics.IsMagnetic)
            return boundary.Number(model.Physics.Value);
        var phase = double.CosPi(boundary.Number("Phi") / 180);
        double Part(string key) => phase * boundary.Number(key) + 0.0;
        var isPolar = model.Settings.Text("Coordinates").Equals("polar", StringComparison.OrdinalIgnoreCase);
        var (first, second) = isPolar ? ("hypot(x, y)", "atan2(y, x) * 180 / pi") : ("x", "y");
        string Term(double factor, string variable) =>
            factor == 0 ? "" : Invariant($" {(factor < 0 ? '-' : '+')} {Math.Abs(factor)} * {variable}");
        return Invariant($"{Part("A_0")}") + Term(Part("A_1"), first) + Term(Part("A_2"), second);
    }
}
