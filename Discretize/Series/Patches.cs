namespace HybridBem;

/// <summary>Builds the patch on a wedge: its terms, and the particular solution for each load.</summary>
internal static class Patches
{
    /// <summary>The patch with at least this many terms, and all those with exponents up to the cut-off.</summary>
    public static SingularPatch On(DataScale scale, int wedge, double radius, int terms, double cutoff = 0)
    {
        var geometry = scale.Geometry;
        var fan = Fan.Of(geometry, geometry.Wedges[wedge]);
        var (data, degree) = (new (RayData First, RayData Last)[geometry.Loads.Length], 0);
        for (var load = 0; load < data.Length; load++)
        {
            data[load] = DataOn(scale, geometry.Wedges[wedge], radius, load);
            degree = Math.Max(degree, Math.Max(data[load].First.Powers.Length, data[load].Last.Powers.Length));
        }

        // The data can resonate with terms beyond those that the patch solves for.
        var modes = Spectrum.Modes(fan, terms, Math.Max(cutoff, Math.Max(2, degree) + Particular.Window));
        var kept = cutoff == 0 ? terms : Kept(modes, terms, cutoff);
        var (particulars, misfits) = (new Particular[data.Length], new double[data.Length]);
        var doubts = new double[data.Length][];
        for (var load = 0; load < data.Length; load++)
        {
            var (first, last) = data[load];
            var bowls = Bowls(geometry, geometry.Wedges[wedge], radius, load);
            particulars[load] = Particular.Of(fan, modes, first.Powers, last.Powers, bowls);
            misfits[load] = Math.Max(first.Misfit, last.Misfit);
            doubts[load] = new double[kept];
            for (var l = 0; l < kept; l++)
                doubts[load][l] =
                    (first.Doubt(fan.First, modes[l].Exponent) + last.Doubt(fan.Last, modes[l].Exponent))
                    * 2
                    / fan.TotalAngle;
        }
        return new(geometry, wedge, radius, fan, modes[..kept])
        {
            Particulars = particulars,
            Misfits = misfits,
            Doubts = doubts,
        };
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
        var modes = Spectrum.Modes(fan, 1, Math.Max(2, Math.Max(first.Length, last.Length)) + Particular.Window);
        return (
            new(geometry, index, radius, fan, modes[..Kept(modes, 1, 1 + Particular.Window)]),
            Particular.Of(fan, modes, first, last, Bowls(geometry, wedge, radius, load))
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
        Curvature(geometry, wedge) == 0 && Transfer(geometry, wedge) == 0;

    /// <summary>The number of modes with exponents up to the cut-off, or this many terms if that is more.</summary>
    private static int Kept(Mode[] modes, int terms, double cutoff) =>
        Math.Max(terms, Array.FindLastIndex(modes, mode => mode.Exponent <= cutoff) + 1);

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
