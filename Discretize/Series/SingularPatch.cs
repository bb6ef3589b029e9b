namespace HybridBem;

/// <summary>
/// A sector of radius R round a corner, in which u = particular + Σ a_l W_l. Between straight sides in the plane
/// W_l = r^μ_l f_l(θ); elsewhere that is its leading power. Inside the linear system the terms are scaled by R^-μ_l.
/// </summary>
public sealed record SingularPatch
{
    internal SingularPatch(
        Traits traits,
        int wedge,
        double radius,
        Mode[] modes,
        LocalFunction[]? functions,
        Loading loading,
        Basis? rimRule = null
    )
    {
        (Traits, Wedge, Radius, Modes, Functions) = (traits, wedge, radius, modes, functions);
        (Particulars, Misfits, Doubts) = (loading.Particulars, loading.Misfits, loading.Doubts(modes));
        Outline = new(traits, radius);
        Check = functions is null ? null : new(this);
        Orthogonal = rimRule is null ? null : new(this, rimRule);
    }

    /// <summary>The index of its wedge in the geometry.</summary>
    public int Wedge { get; }

    /// <summary>The corner.</summary>
    public Point Center => Traits.Center;

    /// <summary>R.</summary>
    public double Radius { get; }

    /// <summary>The number of terms N_α.</summary>
    public int Terms => Modes.Length;

    /// <summary>The exponents μ_l, in rising order.</summary>
    public ImmutableArray<double> Exponents => [.. Array.ConvertAll(Modes, mode => mode.Exponent)];

    /// <summary>The indices of the elements on its arc.</summary>
    public ImmutableArray<int> Arc { get; internal init; } = [];

    internal Traits Traits { get; }

    internal PatchOutline Outline { get; }

    /// <summary>What measures its series against the sides' conditions; null where the series is plain, and exact.</summary>
    internal SideCheck? Check { get; }

    /// <summary>What the system's unknowns multiply in an anisotropic material; elsewhere null, for the terms themselves.</summary>
    internal Orthogonal? Orthogonal { get; }

    /// <summary>True where the series holds only as R tends to 0.</summary>
    internal bool IsApproximate => Traits.IsApproximate;

    /// <summary>A ratio by which its terms fall for each power of r, at the least.</summary>
    internal double Fall => IsApproximate ? CornerPlan.CoreShare : CornerPlan.Ratio;

    /// <summary>True when its first term is the constant 1, so that any level can be taken out of the coefficient.</summary>
    internal bool TakesLevel => Modes[0].Exponent == 0 && (Traits.Transfer == 0 || Traits.Cone is not null);

    internal Fan Fan => Traits.Cone?.Cone.Fan ?? Traits.Fan;

    /// <summary>The terms' leading powers.</summary>
    internal Mode[] Modes { get; }

    /// <summary>The scaled terms; null where the series is plain, and they are their leading powers.</summary>
    internal LocalFunction[]? Functions { get; }

    /// <summary>The particular solution for each load.</summary>
    internal Particular[] Particulars { get; }

    /// <summary>For each load, how far the particular solution is from the data on the sides.</summary>
    internal double[] Misfits { get; }

    /// <summary>For each load and term, how uncertain the fit of the data leaves the scaled coefficient.</summary>
    internal double[][] Doubts { get; }

    /// <summary>The girth at the corner; on the axis, that at the distance R from it.</summary>
    internal double Girth => Traits.Geometry.Girth(Traits.Cone is null ? Center : new(Radius, 0));

    /// <summary>The term W_l, counted from 0, at a point of the wedge, in the user's units.</summary>
    public double Term(int l, Point point)
    {
        var offset = point - Center;
        var (z, (exponent, amplitudes)) = (PolarOf(offset, Outline.SectorOf(offset)), Modes[l]);
        return Math.Pow(Radius, exponent)
            * (Functions?[l].At(z).Value ?? (amplitudes[z.Sector] * z.Power(exponent)).Real);
    }

    /// <summary>True for the same corner, radius, exponents and elements.</summary>
    public bool Equals(SingularPatch? other) =>
        other is not null
        && (Wedge, Center, Radius) == (other.Wedge, other.Center, other.Radius)
        && Exponents.SameAs(other.Exponents)
        && Arc.SameAs(other.Arc);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Wedge, Center, Radius);

    /// <summary>The place, the radius and the first exponents.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Patch at {Center}: radius {Radius:G6}, exponents {Exponents.Brief()}");

    /// <summary>The arc length at which a side that leaves the corner meets the arc.</summary>
    internal double Along(Curve side) => Along(side, Radius);

    /// <summary>The arc length at which a curve is first this far from its start.</summary>
    internal static double Along(Curve side, double chord)
    {
        if (side.IsStraight || chord == 0)
            return chord;
        if (!side.IsGeneral)
            return 2 * Math.Asin(Math.Clamp(side.Curvature * chord / 2, -1, 1)) / side.Curvature;
        var length = chord;
        for (var (i, step) = (0, chord); i < 20 && Math.Abs(step) > 1e-9 * chord; i++, length += step)
        {
            var offset = side.Offset(length) / chord;
            step = chord * (1 - offset.Length) * offset.Length / offset.Dot(side.Tangent(length));
        }
        return length;
    }

    /// <summary>The polar coordinates of the point at this offset from the corner, in a known sector.</summary>
    internal Polar PolarOf(Point offset, int sector) => Outline.PolarOf(offset, sector);

    /// <summary>The scaled term's outward flux through the wedge's first or last side, from the corner to the arc.</summary>
    internal double Outflow(int l, bool isLast) => Outflow(l, isLast ? Fan.Count - 1 : 0, isLast);

    /// <summary>The same for a unit of each of its unknowns.</summary>
    internal double[] Outflows(bool isLast)
    {
        var outflows = new double[Terms];
        for (var l = 0; l < Terms; l++)
            outflows[l] = Outflow(l, isLast);
        Orthogonal?.Apply(outflows);
        return outflows;
    }

    /// <summary>The coefficients of the scaled terms, from its unknowns.</summary>
    internal double[] Coefficients(ReadOnlySpan<double> unknowns) =>
        Orthogonal?.Coefficients(unknowns) ?? unknowns.ToArray();

    /// <summary>A particular solution's outward flux through a side. Of a jump's flux, c ∫ dr/r, it keeps the finite part c ln R.</summary>
    internal double Outflow(Particular particular, bool isLast) =>
        Outflow(particular, isLast ? Fan.Count - 1 : 0, isLast);

    /// <summary>The scaled term's outward flux through any sector's first or last side.</summary>
    internal double Outflow(int l, int sector, bool isLast)
    {
        if (Functions is not null)
            return Girth * Functions[l].Outflows[2 * sector + (isLast ? 1 : 0)];
        var (z, factor) = ArcEnd(sector, isLast);
        return factor
            * (
                isLast ? Modes[l].Amplitudes[sector] * z.Power(Modes[l].Exponent) : Modes[l].Amplitudes[sector]
            ).Imaginary;
    }

    /// <summary>The same for a particular solution.</summary>
    internal double Outflow(Particular particular, int sector, bool isLast)
    {
        if (particular.IsZero)
            return 0;
        var (z, factor) = ArcEnd(sector, isLast);
        var finite = particular.Function?.Outflows[2 * sector + (isLast ? 1 : 0)] ?? factor * particular.Stream(z);
        // An anisotropic jump's flux is cut off on an ellipse, through which none flows.
        var log = particular.HasJump ? Math.Log(Radius) + Fan.Stretches.Take(isLast ? sector + 1 : sector).Sum() : 0;
        return Girth * (finite - factor * particular.Slopes[sector] * log);
    }

    /// <summary>The scaled terms at a point.</summary>
    internal void Evaluate(Polar z, Span<Jet> jets)
    {
        if (Functions is not null)
        {
            for (var l = 0; l < Functions.Length; l++)
                jets[l] = Functions[l].At(z);
            return;
        }
        // In one material the exponents are evenly spaced, so each power follows from the last.
        var isEven = Fan.Count == 1 && !Fan.IsClosed;
        var (power, step) = (z.Power(Modes[0].Exponent), isEven ? z.Power(Math.PI / Fan.Angles[0]) : 0);
        for (var l = 0; l < Modes.Length; l++, power *= step)
        {
            var term = Modes[l].Amplitudes[z.Sector] * (isEven ? power : z.Power(Modes[l].Exponent));
            jets[l] = Jet.Of(term, Modes[l].Exponent * term);
        }
    }

    private (Polar End, double Factor) ArcEnd(int sector, bool isLast) =>
        isLast ? (Fan.End(sector), -Fan.Conductivities[sector]) : (new(sector, 0, 0), Fan.Conductivities[sector]);
}
