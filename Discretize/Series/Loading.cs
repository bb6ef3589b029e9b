using System.Numerics;

namespace HybridBem;

/// <summary>What the loads put into a patch: the data on its sides as polynomials, and the particular solutions that meet them.</summary>
internal sealed class Loading
{
    /// <summary>Past this many ranges from 0, a level is worth a particular solution of its own.</summary>
    private const double HighLevel = 4;

    private readonly DataScale scale;
    private readonly Traits traits;
    private readonly double radius;
    private readonly LocalProblem? problem;
    private readonly RayData[]?[] fits;

    private Loading(DataScale scale, Traits traits, double radius, LocalProblem? problem)
    {
        var loads = scale.Geometry.Loads.Length;
        (this.scale, this.traits, this.radius, this.problem) = (scale, traits, radius, problem);
        (Particulars, Misfits, fits) = (new Particular[loads], new double[loads], new RayData[loads][]);
        var zero = Particular.Zero(traits.Fan);
        for (var load = 0; load < loads; load++)
        {
            Particulars[load] = zero;
            var isHigh = CarriesLevel && Math.Abs(Surveyed(load)) > HighLevel * scale.Surveys[load].Range;
            if (!isHigh && !traits.Loaded.AsSpan().Contains(load))
                continue;
            var data = fits[load] = DataOn(scale, traits, radius, load);
            var particular =
                problem is not null ? Dragged(problem, load, data)
                : traits.Cone is { } cone ? zero with { Function = cone.Between(data[0].Level, data[^1].Level) }
                : traits.Spiral is { } spiral ? zero with { Function = spiral.Carrying(Bowls(load)) }
                : Plain(load, data);
            Particulars[load] = particular with { Load = load };
            foreach (var fit in data)
                Misfits[load] = Math.Max(Misfits[load], fit.Misfit);
        }
    }

    /// <summary>The particular solution for each load.</summary>
    public Particular[] Particulars { get; }

    /// <summary>For each load, how far the polynomials are from the data.</summary>
    public double[] Misfits { get; }

    /// <summary>Where a constant is neither given nor a term, the particular solution holds a guess at it.</summary>
    private bool CarriesLevel => problem is not null && traits.Transfer > 0 && traits.Fan.FreeEnds == 2;

    /// <summary>The plan and the meshes of every order ask for the same one in turn, so the last is kept.</summary>
    public static Loading Of(DataScale scale, Traits traits, double radius, LocalProblem? problem) =>
        traits.Loading is { } last
        && ReferenceEquals(last.scale, scale)
        && last.radius == radius
        && last.problem == problem
            ? last
            : traits.Loading = new(scale, traits, radius, problem);

    /// <summary>
    /// A load's data on each of a wedge's sides, in units of u: a value or an ambient value as it is, and a flux or a
    /// charge times R/k.
    /// </summary>
    public static RayData[] DataOn(DataScale scale, Traits traits, double radius, int load)
    {
        var (fan, data) = (traits.Fan, new RayData[traits.Sides.Length]);
        for (var i = 0; i < data.Length; i++)
        {
            var condition = traits.ConditionOn(i, load);
            var factor = condition is FluxCondition or InterfaceCondition ? radius / ConductivityAt(fan, i) : 1;
            data[i] = Traits.HasData(condition)
                ? RayData.Fit(
                    traits.Sides[i],
                    condition.Data,
                    factor,
                    radius,
                    scale.Allowed(load, traits.Conductance),
                    scale.Spacing
                )
                : RayData.None;
        }
        if (fan.FreeEnds == 0)
            (data[0], data[^1]) = RayData.Joined(data[0], data[^1], scale.Rounding(load));
        return data;
    }

    /// <summary>For each load and term, how uncertain the fit of the data leaves the term's coefficient.</summary>
    public double[][] Doubts(Mode[] modes)
    {
        var (fan, doubts) = (traits.Fan, new double[fits.Length][]);
        Array.Fill(doubts, new double[modes.Length]);
        foreach (var load in traits.Loaded)
            if (fits[load] is [var first, .., var last] && first.Doubts.Length + last.Doubts.Length > 0)
                doubts[load] = Array.ConvertAll(modes, mode =>
                    (first.Doubt(fan.First, mode.Exponent) + last.Doubt(fan.Last, mode.Exponent)) * 2 / fan.TotalAngle
                );
        return doubts;
    }

    private static double ConductivityAt(Fan fan, int side) => fan.Conductivities[Math.Min(side, fan.Count - 1)];

    private double Surveyed(int load) => scale.Surveys[load].FaceLevels[traits.Wedge.Sectors[0].Face];

    private Particular Plain(int load, RayData[] data)
    {
        // The data can resonate with terms beyond those that the patch solves for.
        var (first, last) = (data[0].Powers, data[^1].Powers);
        var modes = traits.Spectrum.Modes(1, Math.Max(2, Math.Max(first.Length, last.Length)) + Particular.Window);
        return Particular.Of(traits.Fan, modes, first, last, Bowls(load));
    }

    private Particular Dragged(LocalProblem local, int load, RayData[] data)
    {
        var (fan, bowls) = (traits.Fan, Bowls(load));
        var level =
            traits.Floats ? 0
            : fan.First == Ray.Value ? data[0].Level
            : fan.Last == Ray.Value ? data[^1].Level
            : CarriesLevel ? Surveyed(load)
            : 0;
        var (starts, slopes) = Starts(data[0].Level - level, data[^1].Level - level);
        var (wanted, size) = (new double[2 * fan.Count][], 0.0);
        Array.Fill(wanted, []);
        for (var i = 0; i < (fan.IsClosed ? fan.Count : fan.Count + 1); i++)
        {
            var side = Math.Min(2 * i, wanted.Length - 1);
            wanted[side] = Wanted(local, side, traits.ConditionOn(i, load), data[i].Powers, level);
            for (var m = 1; m < wanted[side].Length; m++)
                size += Math.Abs(wanted[side][m]);
        }
        var source = 0.0;
        for (var s = 0; s < fan.Count; s++)
            (size, source) = (size + starts[s][0].Magnitude + Math.Abs(slopes[s]), source + Math.Abs(bowls[s]));

        // The survey can overstate the range, so small data keep digits of their own.
        var floor = local.Floor * Math.Clamp(scale.Surveys[load].Range, (size + source) / 100, 10 * (size + source));
        var chain = new Recurrence(local, 0, Math.Max(floor, double.Epsilon)).Solve(
            level,
            starts,
            wanted,
            source > 0 ? bowls : []
        );
        return new([], slopes, bowls, chain.Resonances) { Function = chain };
    }

    /// <summary>The first order in each sector, for these values on the two ends where they hold one.</summary>
    private (Complex[][] Starts, double[] Slopes) Starts(double first, double last)
    {
        var fan = traits.Fan;
        var (levels, slopes) = (new Complex[fan.Count], new double[fan.Count]);
        if (fan.FreeEnds < 2 && !fan.HasContacts)
            (levels, slopes) = Particular.Levels(fan, first, last);
        for (var s = 0; fan.HasContacts && fan.First == Ray.Value && (s == 0 || !fan.IsContactAfter(s - 1)); s++)
            levels[s] = first;
        for (var s = fan.Count - 1; fan.HasContacts && fan.Last == Ray.Value && !fan.IsContactAfter(s); s--)
            levels[s] = last;
        var starts = new Complex[fan.Count][];
        for (var s = 0; s < fan.Count; s++)
            starts[s] = slopes[0] == 0 ? [levels[s]] : [levels[s], new(0, -slopes[s])];
        return (starts, slopes);
    }

    /// <summary>The right-hand side of a <see cref="SideCondition"/>, in powers of ρ.</summary>
    private static double[] Wanted(LocalProblem local, int side, Condition condition, double[] powers, double level)
    {
        if (condition.HoldsValue)
            return powers;
        var factor = local.Fan.Conductivities[side / 2];
        if (condition is RobinCondition)
            (factor, powers) = (
                local.Transfers[side],
                powers is [var first, .. var rest] ? [first - level, .. rest] : [-level]
            );
        var (speed, scale) = (local.Flanks[side].Speed, factor * SideCondition.Of(local.Fan, side).Flux);
        var wanted = new double[powers.Length == 0 ? 0 : Math.Min(powers.Length + speed.Length, local.Degree + 1)];
        for (var m = 0; m < powers.Length; m++)
        for (var n = 0; n < speed.Length && m + n + 1 < wanted.Length; n++)
            wanted[m + n + 1] += scale * powers[m] * speed[n];
        return wanted;
    }

    /// <summary>The multiple of |Z|² that carries the source in each sector: -source R² / 4k in an isotropic one.</summary>
    private double[] Bowls(int load)
    {
        var bowls = new double[traits.Frames.Length];
        for (var s = 0; s < bowls.Length; s++)
        {
            var (frame, source) = (traits.Frames[s], traits.SourceIn(s, load) / traits.Fan.Conductivities[s]);
            bowls[s] =
                -source * radius * radius / 4 * (frame.Aspect == 1 ? 1 : frame.Peak * frame.Peak / frame.Jacobian);
        }
        return bowls;
    }
}
