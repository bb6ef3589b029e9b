using System.Numerics;

namespace HybridBem;

/// <summary>
/// Builds a <see cref="Chain"/>, one power of r at a time. The equation fixes the powers of Z̄ from the order before. The
/// powers of Z alone are harmonic, and take up what all the others leave over in the sides' conditions: through
/// curvature, through h, and from the data. Where their exponent is near one of the wedge's own, that becomes a node.
/// </summary>
internal sealed class Recurrence
{
    /// <summary>Symmetry can make a power or two vanish, so a chain ends after this many negligible ones.</summary>
    private const int QuietOrders = 3;

    /// <summary>A node's parts are dropped when they are this share of the floor.</summary>
    private const double Trace = 0.03;

    private const int MostNodes = 48;

    private readonly LocalProblem problem;
    private readonly double exponent;
    private readonly double floor;
    private readonly SideCondition[] conditions;
    private readonly SideTrace[] traces;
    private readonly List<Order>[] orders;
    private readonly List<Resonance> resonances = [];
    private readonly List<int> near = [];

    /// <summary>For each p, about how large the p-th divided difference of Z^λ gets in the patch.</summary>
    private readonly double[] sizes = new double[MostNodes];

    private double[] offsets = [];
    private double roughness = double.PositiveInfinity;

    /// <param name="problem">The patch's problem.</param>
    /// <param name="exponent">The chain's first power.</param>
    /// <param name="floor">The size below which powers are left out.</param>
    public Recurrence(LocalProblem problem, double exponent, double floor)
    {
        var (count, spread) = (problem.Fan.Count, 1.0);
        (this.problem, this.exponent, this.floor) = (problem, exponent, floor);
        (conditions, traces, orders) = (new SideCondition[2 * count], new SideTrace[2 * count], new List<Order>[count]);
        for (var f = 0; f < 2 * count; f++)
        {
            (conditions[f], traces[f], orders[f / 2]) = (
                SideCondition.Of(problem.Fan, f),
                new(problem, f, exponent),
                []
            );
            spread = Math.Max(spread, problem.Flanks[f].Start.Magnitude);
        }
        sizes[0] = 1;
        for (var p = 1; p < MostNodes; p++)
            sizes[p] = sizes[p - 1] * spread / p;
    }

    /// <summary>The solution of the homogeneous problem that starts with this power.</summary>
    public Chain Term(Mode mode)
    {
        var (starts, isConstant) = (new Complex[orders.Length][], exponent == 0);
        foreach (var transfer in problem.Transfers)
            isConstant &= transfer == 0;
        for (var s = 0; s < starts.Length; s++)
            starts[s] = [isConstant ? 0 : mode.Amplitudes[s]];
        return Solve(isConstant ? 1 : 0, starts, [], []);
    }

    /// <summary>The solution with these data.</summary>
    /// <param name="level">A constant, which the data are measured from.</param>
    /// <param name="starts">The coefficients of the first order in each sector: of 1, and of log Z at a jump.</param>
    /// <param name="data">For each side, the right-hand side of its condition in powers of ρ; or none.</param>
    /// <param name="bowls">For each sector, the multiple of |Z|² that carries its source; or none.</param>
    public Chain Solve(double level, Complex[][] starts, double[][] data, double[] bowls)
    {
        var last = bowls.Length > 0 ? 3 : 0;
        foreach (var powers in data)
            last = Math.Max(last, powers.Length - 1);
        Use(new double[starts[0].Length]);
        for (var s = 0; s < orders.Length; s++)
        {
            orders[s].Add(new(starts[s], 1));
            traces[2 * s].Extend(orders[s]);
            traces[2 * s + 1].Extend(orders[s]);
        }
        var (quiet, size, before) = (0, 0.0, 0.0);
        for (var j = 1; exponent + j <= problem.Degree && (quiet < QuietOrders || j <= last); j++)
        {
            (before, size) = (size, Step(j, data, bowls));
            quiet = size < floor ? quiet + 1 : 0;
        }

        var (outflows, integrals) = (new double[traces.Length], new double[traces.Length]);
        for (var f = 0; f < traces.Length; f++)
        {
            var (trace, flank) = (traces[f], problem.Flanks[f]);
            outflows[f] = trace.Integral(trace.Outflows, flank.Girth, 0);
            integrals[f] = trace.Integral(trace.Values, flank.Measure, 1);
            for (var m = 0; m < flank.Measure.Length; m++)
                integrals[f] += level * flank.Measure[m] / (m + 1);
        }
        // The first order decides the gradient at the corner, however small it is.
        var kept = Math.Max(orders[0].Count - quiet, Math.Min(2, orders[0].Count));
        return new(
            exponent,
            level,
            offsets,
            Array.ConvertAll(orders, own => own[..kept].ToArray()),
            outflows,
            integrals
        )
        {
            Resonances = [.. resonances],
            Roughness = roughness,
            Excess = quiet > 1 ? 0 : Math.Max(size, before) / floor,
        };
    }

    private void Use(double[] nodes)
    {
        offsets = nodes;
        foreach (var trace in traces)
            trace.Use(nodes);
    }

    /// <summary>Adds order j, and returns its size.</summary>
    private double Step(int j, double[][] data, double[] bowls)
    {
        var (sides, count) = (traces.Length, offsets.Length);
        for (var s = 0; s < orders.Length; s++)
        {
            orders[s].Add(Dragged(s, j, bowls.Length > 0 ? bowls[s] : 0));
            traces[2 * s].Extend(orders[s]);
            traces[2 * s + 1].Extend(orders[s]);
        }

        // Multiplying by a function of λ is triangular in p, so the components are solved for from the last one down.
        Span<Complex> harmonic = stackalloc Complex[orders.Length * MostNodes];
        Span<double> values = stackalloc double[sides];
        Span<double> fluxes = stackalloc double[sides];
        Span<double> wanted = stackalloc double[sides];
        var depth = 0;
        for (var q = count - 1; q >= 0; q--)
        {
            for (var f = 0; f < sides; f++)
            {
                var (value, flux) = traces[f].Harmonic(j, q, harmonic.Slice(f / 2 * MostNodes, depth));
                (values[f], fluxes[f]) = (value + traces[f].Values[j][q], flux + traces[f].Outflows[j][q]);
            }
            var largest = 0.0;
            for (var f = 0; f < sides; f++)
            {
                var datum = q == 0 && data.Length > 0 && j < data[f].Length ? data[f][j] : 0;
                wanted[f] = datum - conditions[f].Apply(f, values, fluxes) - Transferred(f, j, q);
                largest = Math.Max(largest, Math.Abs(wanted[f]));
            }
            if (largest * sizes[q] > (q == 0 ? 0 : Trace * floor))
                depth = Math.Max(depth, Meet(j, q, wanted, harmonic));
        }

        var size = 0.0;
        for (var s = 0; s < orders.Length; s++)
        {
            var ((c, width), own) = (orders[s][j], harmonic.Slice(s * MostNodes, depth).ToArray());
            if (c.Length < depth * width)
                Array.Resize(ref c, depth * width);
            for (var p = 0; p < depth; p++)
                c[p * width] = own[p];
            traces[2 * s].Complete(own);
            traces[2 * s + 1].Complete(own);
            var used = 0;
            for (var p = 0; p * width < c.Length; p++)
            {
                var part = 0.0;
                foreach (var entry in c.AsSpan(p * width, width))
                    part += sizes[p] * (Math.Abs(entry.Real) + Math.Abs(entry.Imaginary));
                (size, used) = (size + part, part > (p == 0 ? 0 : Trace * floor) ? (p + 1) * width : used);
            }
            orders[s][j] = new(used == c.Length ? c : c[..used], width);
        }
        return size;
    }

    /// <summary>
    /// The powers of Z̄ at order j. With the girth x = 1 + e Z + ē Z̄, div(x grad u) = 0 gives the coefficient of Z^a Z̄^b as
    /// -e (1 - 1/2a) times that of Z^(a-1) Z̄^b, less ē (1 - 1/2b) times that of Z^a Z̄^(b-1).
    /// </summary>
    private Order Dragged(int sector, int j, double bowl)
    {
        var (lean, before) = (problem.Leans[sector], orders[sector][j - 1]);
        if (lean == 0)
            return j == 2 && bowl != 0 ? new([0, bowl], 2) : new([], 1);
        var (width, depth) = (j + 1, Math.Max(1, before.Depth));
        var c = new Complex[width * depth];
        for (var b = 1; b <= j; b++)
        {
            var (divided, across) = (Complex.Zero, Complex.Conjugate(lean) * (1 - 0.5 / b));
            for (var p = before.Depth - 1; p >= 0; p--)
            {
                var along = b < j ? before.Coefficients[p * j + b] : 0;
                divided = b < j ? (along - divided) / (exponent + offsets[p] + j - b) : 0;
                c[p * width + b] = lean * (0.5 * divided - along) - across * before.Coefficients[p * j + b - 1];
            }
        }
        if (j == 2)
            c[1] += bowl;
        if (j == 3)
            (c[1], c[2]) = (c[1] + bowl / 2 * lean, c[2] + bowl / 2 * Complex.Conjugate(lean));
        return new(c, width);
    }

    /// <summary>What h adds to a side's condition, from the orders before.</summary>
    private double Transferred(int f, int j, int q)
    {
        var (sum, speed, facing) = (0.0, problem.Flanks[f].Speed, conditions[f].Facing);
        for (var m = 0; problem.Transfers[f] != 0 && m < speed.Length && m < j; m++)
            sum += speed[m] * (ValueOn(f, j - 1 - m) - (facing == f ? 0 : ValueOn(facing, j - 1 - m)));
        return conditions[f].Flux * problem.Transfers[f] * sum;

        double ValueOn(int side, int n) => traces[side].Values[n] is var trace && q < trace.Length ? trace[q] : 0;
    }

    /// <summary>
    /// Adds the powers of Z that give component q of the conditions these values, and returns the number of nodes used.
    /// Near an exponent μ the conditions are nearly singular. They are then bordered with that term's divided difference
    /// between the nodes so far and μ. Any multiple of the term itself may be added, and a poor choice makes the series
    /// diverge. So the chain is left with none of it as seen along the true sides: see <see cref="LocalProblem.Warps"/>.
    /// </summary>
    private int Meet(int j, int q, ReadOnlySpan<double> wanted, Span<Complex> harmonic)
    {
        var (sides, degree, modes) = (traces.Length, exponent + offsets[q] + j, problem.Modes);
        near.Clear();
        for (var l = 0; l < modes.Length && modes[l].Exponent < degree + Particular.Window; l++)
            if (modes[l].Exponent > degree - Particular.Window)
                near.Add(l);

        var size = sides + near.Count;
        var system = new double[size, size + 1];
        for (var f = 0; f < sides; f++)
        {
            var (phase, start, s) = (traces[f].Phase(j, q), problem.Flanks[f].Start, f / 2);
            system[f, size] = wanted[f];
            Enter(f, 2 * s, phase, degree * phase);
            Enter(f, 2 * s + 1, Complex.ImaginaryOne * phase, new Complex(0, degree) * phase);
            for (var k = 0; k < near.Count; k++)
            {
                var (mu, c) = modes[near[k]];
                var divided = c[s] * new Polar(s, start.Real, start.Imaginary).DividedPower(degree, mu);
                Enter(f, sides + k, divided, mu * divided + c[s] * phase);
                system[sides + k, f] = f % 2 == 0 ? c[s].Real : c[s].Imaginary;
            }
        }

        for (var s = 0; s < orders.Length && q == 0 && near.Count > 0; s++)
        {
            var principal = Complex.Conjugate(traces[2 * s].Principal(problem.Warps[s]));
            for (var k = 0; k < near.Count; k++)
                system[sides + k, size] -= (principal * modes[near[k]].Amplitudes[s]).Real;
        }

        var (x, depth) = (SmallSystem.Solve(system), q + 1);
        for (var s = 0; s < orders.Length; s++)
            harmonic[s * MostNodes + q] += new Complex(x[2 * s], x[2 * s + 1]);
        for (var k = 0; k < near.Count; k++)
            if (Math.Abs(x[sides + k]) * sizes[q + 1] > Trace * floor && offsets.Length < MostNodes - 1)
                depth = Math.Max(depth, Resonate(j, q, near[k], x[sides + k], harmonic));
        return depth;

        // What a column's value and rate on side f add to the two conditions there.
        void Enter(int f, int column, Complex value, Complex rate)
        {
            var (own, flux) = (conditions[f], SideCondition.Outflow(problem.Fan, f, rate));
            system[f, column] += own.Value * value.Real + own.Flux * flux;
            if (own.Facing != f && conditions[own.Facing] is var other)
                system[own.Facing, column] += other.FacingValue * value.Real + other.FacingFlux * flux;
        }
    }

    /// <summary>Adds a term's divided difference on ν_0, ..., ν_q and its own exponent, in Newton's form on all the nodes.</summary>
    private int Resonate(int j, int q, int l, double amplitude, Span<Complex> harmonic)
    {
        var mode = problem.Modes[l];
        var (node, rounding) = (mode.Exponent - j - exponent, 1e-14 * mode.Exponent);
        node = Math.Abs(node) < rounding ? 0 : node;
        roughness = Math.Min(roughness, exponent + j);
        if (exponent == 0 && j == 1 && (q == 0 || node != 0))
            resonances.Add(new(1, l, mode, q == 0 ? amplitude : amplitude / node));
        for (var p = q + 1; ; amplitude *= node - offsets[p++])
        {
            if (p == offsets.Length)
                Use([.. offsets, node]);
            for (var s = 0; s < orders.Length; s++)
                harmonic[s * MostNodes + p] += amplitude * mode.Amplitudes[s];
            if (Math.Abs(node - offsets[p]) < rounding)
                return p + 1;
        }
    }
}
