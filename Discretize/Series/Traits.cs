using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>The kind of series that holds in a wedge.</summary>
internal enum SeriesKind
{
    /// <summary>None is known: at a cusp, beside a periodic side, and where a spiral would need a logarithm.</summary>
    None,

    /// <summary>Pure powers, between straight sides in the plane.</summary>
    Plain,

    /// <summary>Each power drags higher ones: see <see cref="Recurrence"/>.</summary>
    Dragged,

    /// <summary>Legendre's functions, on the axis.</summary>
    Conical,

    /// <summary>Complex powers, where anisotropic materials meet all round a corner.</summary>
    Spiral,
}

/// <summary>What a wedge's series depends on, at any radius. It is worked out once for each wedge of a geometry.</summary>
internal sealed class Traits
{
    /// <summary>A source's solution grows as 1 over the distance from 2 to an exponent. Nearer than this, it loses too much.</summary>
    private const double NearSource = 1e-4;

    private static readonly ConditionalWeakTable<Geometry, Table> Known = [];

    private Traits(Geometry geometry, Wedge wedge, Spectra spectra)
    {
        var (sectors, count) = (wedge.Sectors, wedge.Sectors.Length);
        (Geometry, Wedge, Spectra, Center) = (geometry, wedge, spectra, geometry.Vertices[wedge.Vertex].At);
        (Sides, Tangents, Frames) = (new Curve[count + 1], new Point[count + 1], new Frame[count]);
        var (isHeld, isRobin, isPlain) = (false, false, !geometry.Problem.IsAxisymmetric);
        for (var i = 0; i <= count; i++)
        {
            Sides[i] = geometry.CurveOf(i < count ? SideOf(i) : SideOf(i) with { Reversed = !SideOf(i).Reversed });
            Tangents[i] = Sides[i].Tangent(0);
            var condition = geometry.BoundaryOf(SideOf(i)).Condition;
            var k = Math.Min(ConductivityOf(Math.Max(0, i - 1)), ConductivityOf(Math.Min(i, count - 1)));
            Transfer = Math.Max(Transfer, TransferOf(condition) / k);
            Curvature = Math.Max(Curvature, Bend(Sides[i], geometry.Vertices[wedge.Vertex].Clearance));
            Floats |= condition is FloatingCondition;
            isHeld |= condition is ValueCondition;
            isRobin |= condition is RobinCondition { H: > 0 };
            IsPeriodic |= condition is PeriodicCondition;
            isPlain &= Sides[i].IsStraight;
        }
        for (var s = 0; s < count; s++)
        {
            Frames[s] = Frame.Of(geometry, sectors[s]);
            Aspect = Math.Max(Aspect, Frames[s].Aspect);
            Narrowest = Math.Min(Narrowest, sectors[s].Angle);
        }

        var loaded = new List<int>();
        for (var load = 0; load < geometry.Loads.Length; load++)
        {
            var isLoaded = false;
            for (var i = 0; i <= count; i++)
            {
                var (condition, hasSource) = (ConditionOn(i, load), i < count && SourceIn(i, load) != 0);
                var hasData = HasData(condition);
                isLoaded |= hasData || hasSource;
                isPlain &= !hasData || condition is not InterfaceCondition;
                HasSource |= hasSource;
                IsUniform &= !hasData || condition is ValueCondition { Value: ConstantData };
            }
            if (isLoaded)
                loaded.Add(load);
        }
        (Loaded, Spectrum) = ([.. loaded], spectra.Of(Fan.Of(geometry, wedge, Frames)));
        var isOnAxis = HybridBem.Cone.IsAt(geometry, wedge);
        Kind =
            IsPeriodic || Narrowest < Cusps.Angle ? SeriesKind.None
            : Fan.Spirals ? (HasSpiralSeries() ? SeriesKind.Spiral : SeriesKind.None)
            : Fan.HasContacts && (isOnAxis || (Floats && isHeld)) ? SeriesKind.None
            : isOnAxis ? SeriesKind.Conical
            : isPlain && Transfer == 0 && Aspect == 1 ? SeriesKind.Plain
            : SeriesKind.Dragged;
        IsApproximate =
            isOnAxis ? Curvature > 0 || Transfer > 0 || !IsUniform || HasSource
            : Fan.Spirals ? !isPlain
            : Floats && isRobin;
        (Cone, Spiral) = (isOnAxis ? new(this) : null, Kind == SeriesKind.Spiral ? new(this) : null);

        bool HasSpiralSeries() =>
            Spectrum.Spiral is (var roots, IsComplete: true)
            && !(HasSource && Array.Exists(roots, root => (root - 2).Magnitude < NearSource));

        double ConductivityOf(int sector) => geometry.Faces[sectors[sector].Face].Conductivity;
    }

    public Geometry Geometry { get; }

    public Wedge Wedge { get; }

    /// <summary>What it shares with the geometry's other wedges.</summary>
    public Spectra Spectra { get; }

    public Point Center { get; }

    /// <summary>The side before each sector and the one after the last, all directed away from the corner.</summary>
    public Curve[] Sides { get; }

    /// <summary>Their directions at the corner.</summary>
    public Point[] Tangents { get; }

    public Frame[] Frames { get; }

    /// <summary>The exponents of its tangent wedge in the plane.</summary>
    public Spectrum Spectrum { get; }

    /// <summary>On the axis, its tangent cone; else null.</summary>
    public ConeSpectrum? Cone { get; }

    /// <summary>The terms of its tangent wedge, if they are of <see cref="SeriesKind.Spiral"/> kind; else null.</summary>
    public SpiralSpectrum? Spiral { get; }

    public Fan Fan => Spectrum.Fan;

    public SeriesKind Kind { get; }

    /// <summary>
    /// True where the series holds only as R tends to 0: on the axis, unless the sides are straight and the data
    /// constant values; for a spiral on a ring, or with curved or charged sides; and between a floating side and a Robin one.
    /// </summary>
    public bool IsApproximate { get; }

    /// <summary>True when it has no data but constant values.</summary>
    public bool IsUniform { get; } = true;

    /// <summary>True when some load has a source in one of its sectors.</summary>
    public bool HasSource { get; }

    /// <summary>True when it ends on a floating conductor.</summary>
    public bool Floats { get; }

    /// <summary>True when it runs on through a periodic side.</summary>
    public bool IsPeriodic { get; }

    /// <summary>The largest curvature of its sides near the corner.</summary>
    public double Curvature { get; }

    /// <summary>The largest h/k of its Robin and contact sides; 0 without one.</summary>
    public double Transfer { get; }

    /// <summary>The most that a sector's own coordinates stretch one direction against another.</summary>
    public double Aspect { get; } = 1;

    /// <summary>The opening of its narrowest sector, in radians, if that is below 1.</summary>
    public double Narrowest { get; } = 1;

    /// <summary>
    /// How much a misfit of the data is magnified in the flux. Between two given values it drives a current across the
    /// wedge, as 1/Θ. Past a hundredfold, the misfit that counts is rounding.
    /// </summary>
    public double Conductance => Fan is { FreeEnds: 0, IsClosed: false } ? Math.Clamp(2 / Fan.TotalAngle, 1, 100) : 1;

    /// <summary>The loads that have data on its sides or a source in its sectors.</summary>
    public int[] Loaded { get; }

    /// <summary>The last one made for it, which is kept to be used again.</summary>
    public Loading? Loading { get; set; }

    public static Traits Of(Geometry geometry, Wedge wedge)
    {
        var table = Known.GetValue(geometry, static geometry => new(new(), new Traits[2 * geometry.Edges.Length]));
        return table.Wedges[wedge.Sectors[0].Leaving.Index] ??= new(geometry, wedge, table.Spectra);
    }

    /// <summary>The h of a Robin side, or the conductance of a contact; else 0.</summary>
    public static double TransferOf(Condition condition) =>
        condition switch
        {
            RobinCondition robin => robin.H,
            ContactCondition contact => contact.Conductance,
            _ => 0,
        };

    /// <summary>True when a side's condition isn't homogeneous.</summary>
    public static bool HasData(Condition condition) =>
        condition switch
        {
            ValueCondition or FluxCondition or InterfaceCondition or RobinCondition { H: > 0 } => condition.Data
                is not ConstantData { Value: 0 },
            _ => false,
        };

    /// <summary>A load's condition on one of <see cref="Sides"/>.</summary>
    public Condition ConditionOn(int side, int load) =>
        Geometry.Loads[load].Conditions[Geometry.Edges[SideOf(side).Edge].Boundary];

    public double SourceIn(int sector, int load) => Geometry.Loads[load].Sources[Wedge.Sectors[sector].Face];

    private Side SideOf(int i) => i < Wedge.Sectors.Length ? Wedge.Sectors[i].Leaving : Wedge.Sectors[^1].Arriving;

    private static double Bend(Curve side, double clearance)
    {
        var bend = side.IsStraight ? 0 : Math.Abs(side.CurvatureAt(0));
        for (var i = 1; i <= 3 && side.IsGeneral; i++)
            bend = Math.Max(bend, Math.Abs(side.CurvatureAt(i * CornerPlan.Ratio * clearance / 3)));
        return bend;
    }

    private sealed record Table(Spectra Spectra, Traits?[] Wedges);
}
