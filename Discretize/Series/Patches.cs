using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>Builds the patch on a wedge: its terms, and the particular solution for each load.</summary>
internal static class Patches
{
    private static readonly ConditionalWeakTable<Geometry, Spectra> Known = [];

    /// <summary>The spectrum of a wedge's tangent fan.</summary>
    public static Spectrum SpectrumOf(DataScale scale, Wedge wedge) =>
        Known.GetValue(scale.Geometry, _ => new()).Of(scale.Geometry, wedge);

    /// <summary>The patch with at least this many terms, and all those with exponents up to the cut-off.</summary>
    public static SingularPatch On(DataScale scale, int index, double radius, int terms, double cutoff = 0)
    {
        var (geometry, wedge) = (scale.Geometry, scale.Geometry.Wedges[index]);
        var (spectrum, loads) = (SpectrumOf(scale, wedge), geometry.Loads.Length);
        var (fan, modes) = (spectrum.Fan, cutoff == 0 ? spectrum.Modes(terms)[..terms] : spectrum.Modes(terms, cutoff));
        var (particulars, misfits, doubts) = (new Particular[loads], new double[loads], new double[loads][]);
        Array.Fill(particulars, Particular.Zero(fan));
        Array.Fill(doubts, new double[modes.Length]);
        for (var load = 0; load < loads; load++)
        {
            if (IsUnloaded(geometry, wedge, load))
                continue;
            var (first, last) = DataOn(scale, wedge, radius, load);
            particulars[load] = ParticularFor(scale, wedge, radius, load, first.Powers, last.Powers);
            misfits[load] = Math.Max(first.Misfit, last.Misfit);
            if (first.Doubts.Length + last.Doubts.Length > 0)
                doubts[load] = Array.ConvertAll(modes, mode =>
                    (first.Doubt(fan.First, mode.Exponent) + last.Doubt(fan.Last, mode.Exponent)) * 2 / fan.TotalAngle
                );
        }
        return new(geometry, index, radius, fan, modes)
        {
            Particulars = particulars,
            Misfits = misfits,
            Doubts = doubts,
        };
    }

    /// <summary>The lowest power of r that isn't analytic in some load's solution, between straight sides; else infinity.</summary>
    public static double Roughness(DataScale scale, Wedge wedge, double radius)
    {
        var (spectrum, roughness) = (SpectrumOf(scale, wedge), double.PositiveInfinity);
        foreach (var (mu, _) in spectrum.Modes(2 * spectrum.Fan.Count + 2))
            roughness = Math.Abs(mu - Math.Round(mu)) > 1e-12 * mu ? Math.Min(roughness, mu) : roughness;
        for (var load = 0; load < scale.Geometry.Loads.Length; load++)
        {
            if (IsUnloaded(scale.Geometry, wedge, load))
                continue;
            var (first, last) = DataOn(scale, wedge, radius, load);
            var particular = ParticularFor(scale, wedge, radius, load, first.Powers, last.Powers);
            roughness = particular.HasJump ? 0 : roughness;
            foreach (var resonance in particular.Resonances)
                if (Math.Abs(resonance.Amplitude) > scale.Rounding(load))
                    roughness = Math.Min(roughness, resonance.Power);
        }
        return roughness;
    }

    /// <summary>
    /// False where no series is known: at a cusp, on the axis, beside a contact or a periodic side, and where anisotropy
    /// makes the exponents complex.
    /// </summary>
    public static bool IsTreated(Geometry geometry, Wedge wedge)
    {
        foreach (var (face, leaving, arriving, angle) in wedge.Sectors)
            if (
                angle < Cusps.Angle
                || geometry.Faces[face].Anisotropy is not null
                || !Treats(leaving)
                || !Treats(arriving)
            )
                return false;
        return !geometry.Problem.IsAxisymmetric;

        bool Treats(Side side) =>
            geometry.Edges[side.Edge] is { Kind: EdgeKind.Drawn or EdgeKind.Endless, Curve.IsGeneral: false } edge
            && geometry.Loads.All(load =>
                load.Conditions[edge.Boundary]
                    is not (
                        ContactCondition
                        or PeriodicCondition
                        or InterfaceCondition { Charge: not ConstantData { Value: 0 } }
                    )
            );
    }

    /// <summary>
    /// The terms up to exponent 1 of a curved or Robin corner's tangent wedge, and a particular solution for u less its
    /// level at the corner. A Robin side has the flux that goes with that level.
    /// </summary>
    public static (SingularPatch Patch, Particular Particular) Tangent(
        DataScale scale,
        int index,
        double radius,
        int load,
        double level
    )
    {
        var (geometry, wedge) = (scale.Geometry, scale.Geometry.Wedges[index]);
        var (fan, data) = (Fan.Of(geometry, wedge), DataOn(scale, wedge, radius, load));
        var first = Powers(data.First, wedge.Sectors[0].Leaving, fan.Conductivities[0]);
        var last = Powers(data.Last, wedge.Sectors[^1].Arriving, fan.Conductivities[^1]);
        return (
            new(geometry, index, radius, fan, SpectrumOf(scale, wedge).Modes(1, 1 + Particular.Window)),
            ParticularFor(scale, wedge, radius, load, first, last)
        );

        double[] Powers(RayData fit, Side side, double k) =>
            geometry.Loads[load].Conditions[geometry.Edges[side.Edge].Boundary] switch
            {
                RobinCondition robin =>
                [
                    radius * robin.H / k * (robin.Ambient.At(geometry.Vertices[wedge.Vertex].At) - level),
                ],
                ValueCondition when fit.Powers is [_, .. var rest] => [0, .. rest],
                _ => fit.Powers,
            };
    }

    /// <summary>True when, within this radius, polynomials fit every load's data well enough.</summary>
    public static bool FitsData(DataScale scale, Wedge wedge, double radius)
    {
        for (var load = 0; load < scale.Geometry.Loads.Length; load++)
        {
            if (IsUnloaded(scale.Geometry, wedge, load))
                continue;
            var (first, last) = DataOn(scale, wedge, radius, load);
            if (Math.Max(first.Misfit, last.Misfit) > scale.Allowed(load))
                return false;
        }
        return true;
    }

    /// <summary>The largest curvature among a wedge's sides.</summary>
    public static double Curvature(Geometry geometry, Wedge wedge)
    {
        var curvature = Math.Abs(geometry.CurveOf(wedge.Sectors[^1].Arriving).Curvature);
        foreach (var sector in wedge.Sectors)
            curvature = Math.Max(curvature, Math.Abs(geometry.CurveOf(sector.Leaving).Curvature));
        return curvature;
    }

    /// <summary>The larger h/k of a wedge's Robin sides; 0 without one.</summary>
    public static double Transfer(Geometry geometry, Wedge wedge)
    {
        var (first, last) = (wedge.Sectors[0], wedge.Sectors[^1]);
        return Math.Max(Of(first.Leaving, first.Face), Of(last.Arriving, last.Face));

        double Of(Side side, int face) =>
            geometry.BoundaryOf(side).Condition is RobinCondition robin
                ? robin.H / geometry.Faces[face].Conductivity
                : 0;
    }

    /// <summary>True where the series is exact: between straight sides, none of them Robin.</summary>
    public static bool HasSeries(Geometry geometry, Wedge wedge) =>
        IsTreated(geometry, wedge) && Curvature(geometry, wedge) == 0 && Transfer(geometry, wedge) == 0;

    private static bool IsUnloaded(Geometry geometry, Wedge wedge, int load)
    {
        var (conditions, sources) = geometry.Loads[load];
        foreach (var sector in wedge.Sectors)
            if (sources[sector.Face] != 0 || HasData(sector.Leaving))
                return false;
        return !HasData(wedge.Sectors[^1].Arriving);

        bool HasData(Side side) => conditions[geometry.Edges[side.Edge].Boundary].Data is not ConstantData { Value: 0 };
    }

    private static Particular ParticularFor(
        DataScale scale,
        Wedge wedge,
        double radius,
        int load,
        double[] first,
        double[] last
    )
    {
        // The data can resonate with terms beyond those that the patch solves for.
        var (spectrum, degree) = (SpectrumOf(scale, wedge), Math.Max(2, Math.Max(first.Length, last.Length)));
        var modes = spectrum.Modes(1, degree + Particular.Window);
        return Particular.Of(spectrum.Fan, modes, first, last, Bowls(scale.Geometry, wedge, radius, load));
    }

    /// <summary>-source R² / 4k in each sector.</summary>
    private static double[] Bowls(Geometry geometry, Wedge wedge, double radius, int load)
    {
        var bowls = new double[wedge.Sectors.Length];
        for (var s = 0; s < bowls.Length; s++)
        {
            var face = wedge.Sectors[s].Face;
            bowls[s] = -geometry.Loads[load].Sources[face] / geometry.Faces[face].Conductivity * radius * radius / 4;
        }
        return bowls;
    }

    private static (RayData First, RayData Last) DataOn(DataScale scale, Wedge wedge, double radius, int load)
    {
        var geometry = scale.Geometry;
        var (start, end) = (wedge.Sectors[0], wedge.Sectors[^1]);
        var first = Fit(start.Leaving, geometry.CurveOf(start.Leaving), start.Face);
        var last = Fit(end.Arriving, geometry.CurveOf(end.Arriving).Reversed, end.Face);
        var isBetweenValues =
            geometry.BoundaryOf(start.Leaving).Condition.HoldsValue
            && geometry.BoundaryOf(end.Arriving).Condition.HoldsValue;
        return isBetweenValues ? Joined(first, last, scale.Rounding(load)) : (first, last);

        RayData Fit(Side side, Curve ray, int face)
        {
            var condition = geometry.Loads[load].Conditions[geometry.Edges[side.Edge].Boundary];
            var factor = condition is FluxCondition ? radius / geometry.Faces[face].Conductivity : 1;
            return condition is ValueCondition or FluxCondition
                ? RayData.Fit(ray, condition.Data, factor, radius, scale.Allowed(load), scale.Spacing)
                : RayData.None;
        }
    }

    /// <summary>Two values that differ at the corner by no more than their fits' errors have no jump between them.</summary>
    private static (RayData, RayData) Joined(RayData first, RayData last, double rounding)
    {
        var (a, b) = (first.Powers is [var x, ..] ? x : 0, last.Powers is [var y, ..] ? y : 0);
        if (a == b || Math.Abs(a - b) > 4 * (first.Misfit + last.Misfit) + rounding)
            return (first, last);
        return first.Misfit <= last.Misfit ? (first, From(a, last)) : (From(b, first), last);

        RayData From(double level, RayData data) =>
            new(
                [level, .. data.Powers.AsSpan(Math.Min(1, data.Powers.Length))],
                data.Misfit + Math.Abs(a - b),
                data.Doubts
            );
    }
}
