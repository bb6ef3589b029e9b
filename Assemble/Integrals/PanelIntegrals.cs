using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static HybridBem.VectorMath;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// The two integrals that all others follow from, for each Φ_j of a plain panel or a tame piece and a vector of targets z:
/// ∫ Φ_j ln(|w - z| / L) dt and ∫ Φ_j dw / (w - z). An instance is one thread's workspace.
/// </summary>
/// <remarks>
/// Far off they are Gauss sums. Near the panel, write z = w(ζ). Then ln(w - z) is ln(t - ζ) plus a smooth part, which is
/// constant on a straight panel. Against Legendre polynomials the first has closed forms in Legendre's functions of
/// the second kind, Q_k(ζ), and the Gauss rule serves for the second.
/// </remarks>
internal sealed class PanelIntegrals
{
    /// <summary>ln(sin(δ/2) / (δ/2)) = Σ SincSeries[n] δ^(2n+2).</summary>
    private static readonly double[] SincSeries = LogSincCoefficients(32);

    /// <summary>1 / (k + 1).</summary>
    private static readonly double[] Harmonic = HarmonicSequence(2 * Basis.MaxOrder);

    private readonly Moment[] moments = new Moment[Basis.MaxOrder + 1];
    private Lanes[]? poles;

    /// <summary>∫ Φ_j ln(|w - z| / L) dt.</summary>
    public Reals[] Logs { get; } = new Reals[Basis.MaxOrder];

    /// <summary>∫ Φ_j dw / (w - z); the principal value for a target on the panel.</summary>
    public Lanes[] Cauchy { get; } = new Lanes[Basis.MaxOrder];

    /// <summary>After <see cref="FindPoles"/>: ∫ Φ_j dt / (w - z).</summary>
    public Lanes[] Poles => poles ??= new Lanes[Basis.MaxOrder];

    /// <summary>The lanes of the last targets that were near the panel.</summary>
    public Vector<long> IsNear { get; private set; }

    /// <summary>Integrates for the vector of targets that starts at <paramref name="i"/>.</summary>
    /// <param name="panel">The panel.</param>
    /// <param name="targets">All targets.</param>
    /// <param name="i">The first of this vector.</param>
    /// <param name="isOnPanel">The lanes whose targets lie on the panel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(Panel panel, Targets targets, int i, Vector<long> isOnPanel = default)
    {
        IntegrateNear(panel, targets, i, isOnPanel);
        if (IsNear == Vector<long>.AllBitsSet)
            return;
        var (z, isNear, weights) = (targets.From(panel.Middle, i), IsNear, panel.Basis.Weights);
        for (var j = 0; j < weights.Length; j++)
        {
            var d = Lanes.Of(panel.Offsets[j]) - z;
            var squared = d.NormSquared;
            Logs[j] = Vector.ConditionalSelect(isNear, Logs[j], 0.5 * weights[j] * Log(squared * panel.LogScale));
            Cauchy[j] = Lanes.Select(isNear, Cauchy[j], Reals.One / squared * (Lanes.Of(panel.Steps[j]) * d.Conjugate));
        }
    }

    /// <summary>The same for the lanes that it finds near. The others are left to Gauss sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void IntegrateNear(Panel panel, Targets targets, int i, Vector<long> isOnPanel)
    {
        var squared = targets.From(panel.Middle, i).NormSquared;
        var isStable = Vector.LessThan(squared, new Reals(panel.Stable * panel.Stable));
        IsNear = isStable | Vector.LessThan(squared, new Reals(panel.Reach * panel.Reach));
        var (a, b) = Parameters(panel, targets.From(panel.Start, i), targets.From(panel.End, i));
        if (isStable != Vector<long>.AllBitsSet)
        {
            var sum = Vector.SquareRoot(a.NormSquared) + Vector.SquareRoot(b.NormSquared);
            IsNear &= isStable | Vector.LessThan(sum, new Reals(2 * panel.Axis));
            if (IsNear == Vector<long>.Zero)
                return;
        }

        // Far lanes are given a harmless target.
        var y = Vector.ConditionalSelect(Vector.AndNot(IsNear, isOnPanel), a.Y, Reals.Zero);
        a = new(Vector.ConditionalSelect(IsNear, a.X, Reals.One), y);
        b = new(Vector.ConditionalSelect(IsNear, b.X, -Reals.One), y);
        ClosedForms(panel, a, b, isOnPanel);
        if (panel.Turn != 0)
            AddCurvature(panel, new(a.X - Reals.One, y));
        panel.Bend?.Apply(panel, new(a.X - Reals.One, y), Logs, Cauchy);
    }

    /// <summary>The same for targets that are all far, at these offsets from the panel's middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void IntegrateFar(Panel panel, in Lanes z)
    {
        var (offsets, steps, weights, scale) = (panel.Offsets, panel.Steps, panel.Basis.Weights, panel.LogScale);
        IsNear = Vector<long>.Zero;
        for (var j = 0; j < offsets.Length; j++)
        {
            var d = Lanes.Of(offsets[j]) - z;
            var squared = d.NormSquared;
            Logs[j] = 0.5 * weights[j] * Log(squared * scale);
            Cauchy[j] = Reals.One / squared * (Lanes.Of(steps[j]) * d.Conjugate);
        }
    }

    /// <summary>After integrating, fills <see cref="Poles"/>. Beside an arc they are exact, as w' is linear in w there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindPoles(Panel panel, in Lanes z)
    {
        var (results, weights) = (Poles, panel.Basis.Weights);
        for (var j = 0; j < weights.Length; j++)
            results[j] =
                Cauchy[j]
                * Lanes.Of(panel.IsStraight ? panel.StartScale : Panel.Reciprocal(panel.Steps[j] / weights[j]));
        if (panel.Turn == 0 || IsNear == Vector<long>.Zero)
            return;
        var turn = Lanes.Of(new(0, panel.Turn));
        var overVelocity = (Lanes.Of(panel.Half) + turn * z).Reciprocal;
        for (var j = 0; j < weights.Length; j++)
            results[j] = Lanes.Select(IsNear, (Cauchy[j] - weights[j] * turn) * overVelocity, results[j]);
    }

    /// <summary>ζ + 1 and ζ - 1. They are found from the nearer end, so that two panels agree about their joint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Lanes A, Lanes B) Parameters(Panel panel, Lanes fromStart, Lanes fromEnd)
    {
        var isNearStart = Vector.LessThan(fromStart.NormSquared, fromEnd.NormSquared);
        var offset = Lanes.Select(isNearStart, fromStart, fromEnd);
        var d = offset * Lanes.Select(isNearStart, Lanes.Of(panel.StartScale), Lanes.Of(panel.EndScale));
        if (panel.Turn != 0)
            d = AlongArc(d, panel.Turn);
        else if (panel.Bend is { } bend)
            d = bend.Solve(d, offset, Vector.ConditionalSelect(isNearStart, -Reals.One, Reals.One), IsNear);
        var two = new Reals(2);
        return (
            new(Vector.ConditionalSelect(isNearStart, d.X, d.X + two), d.Y),
            new(Vector.ConditionalSelect(isNearStart, d.X - two, d.X), d.Y)
        );
    }

    /// <summary>log(1 + iαd) / iα. At the arc's centre it is NaN or large, and either way not near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes AlongArc(Lanes d, double turn)
    {
        var (x, y) = (-turn * d.Y, turn * d.X);
        var modulus = Log1P(Vector.Max(x * (new Reals(2) + x) + y * y, new Reals(-1 + 1e-9)));
        return new(Argument(new(Reals.One + x, y)) / turn, modulus * (-0.5 / turn));
    }

    /// <summary>
    /// ∫ P_k dt / (t - ζ) = -2 Q_k and ∫ P_k ln(ζ - t) dt = 2 (Q_k+1 - Q_k-1) / (2k + 1). The recurrence for Q_k loses a
    /// factor ρ a step, but in the near zone a resolved density's coefficients fall faster than that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClosedForms(Panel panel, Lanes a, Lanes b, Vector<long> isOnPanel)
    {
        var (order, own, harmonic, zeta) = (panel.Basis.Order, moments, Harmonic, new Lanes(a.X - Reals.One, a.Y));
        // At an end of the panel the infinite logarithm cancels from every integral that is used, so 0 stands for it.
        var logA = Vector.ConditionalSelect(
            Vector.Equals(a.NormSquared, Reals.Zero),
            Reals.Zero,
            0.5 * Log(a.NormSquared)
        );
        var logB = Vector.ConditionalSelect(
            Vector.Equals(b.NormSquared, Reals.Zero),
            Reals.Zero,
            0.5 * Log(b.NormSquared)
        );
        var angle = Vector.ConditionalSelect(isOnPanel, Reals.Zero, Argument(new(a.X * b.X + a.Y * a.Y, -2 * a.Y)));

        // The recurrence is for -2 Q_k.
        var before = new Lanes(logB - logA, -angle);
        var q = zeta * before + new Lanes(new(2), Reals.Zero);
        own[0] = new(a.X * logA - b.X * logB - zeta.Y * angle + new Reals(2 * panel.LogLength - 2), before.X, before.Y);
        for (var k = 1; k < order; k++)
        {
            var (factor, back) = ((2 - harmonic[k]) * zeta, new Reals(harmonic[k] - 1));
            var next = new Lanes(
                Fma(factor.X, q.X, Fma(-factor.Y, q.Y, back * before.X)),
                Fma(factor.X, q.Y, Fma(factor.Y, q.X, back * before.Y))
            );
            own[k] = new(harmonic[2 * k] * (before.X - next.X), q.X, q.Y);
            (before, q) = (q, next);
        }
        own[order] = default;
        ToNodes(panel.Basis);
    }

    /// <summary>Φ_j and its mirror image differ only in the signs of their odd coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToNodes(Basis basis)
    {
        var (order, logs, cauchy) = (basis.Order, Logs, Cauchy);
        for (var j = 0; 2 * j < order; j++)
        {
            // An odd order reads one entry of the next row, against the moment of zeros.
            var row = order == 1 ? [1, 0] : (ReadOnlySpan<double>)basis.ToLegendre.AsSpan(j * order, order + order % 2);
            ref var c = ref MemoryMarshal.GetReference(row);
            ref var moment = ref moments[0];
            Moment even = default,
                odd = default;
            for (var k = 0; k < order; k += 2)
            {
                even = even.Plus(new(c), moment);
                odd = odd.Plus(new(Unsafe.Add(ref c, 1)), Unsafe.Add(ref moment, 1));
                c = ref Unsafe.Add(ref c, 2);
                moment = ref Unsafe.Add(ref moment, 2);
            }
            (logs[j], cauchy[j]) = (even.Log + odd.Log, new(even.X + odd.X, even.Y + odd.Y));
            (logs[order - 1 - j], cauchy[order - 1 - j]) = (even.Log - odd.Log, new(even.X - odd.X, even.Y - odd.Y));
        }
    }

    /// <summary>On an arc, w(t) - w(ζ) = w'(0) (t - ζ) exp(iα(t + ζ)/2) sin(δ/2) / (δ/2), with δ = α(t - ζ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCurvature(Panel panel, Lanes zeta)
    {
        var (turn, basis, series) = (panel.Turn, panel.Basis, SincSeries);
        for (var j = 0; j < basis.Order; j++)
        {
            var delta = turn * new Lanes(new Reals(basis.Nodes[j]) - zeta.X, -zeta.Y);
            var square = delta * delta;
            // Goertzel's form of Horner's rule takes two real products a term at a complex point.
            var (trace, norm) = (square.X + square.X, -square.NormSquared);
            Reals value = default,
                valueBefore = default,
                slope = default,
                slopeBefore = default;
            for (var n = panel.SincTerms - 1; n >= 0; n--)
            {
                (value, valueBefore) = (Fma(trace, value, Fma(norm, valueBefore, new(series[n]))), value);
                (slope, slopeBefore) = (Fma(trace, slope, Fma(norm, slopeBefore, new((2 * n + 2) * series[n]))), slope);
            }
            var logSinc = square * new Lanes(value - square.X * valueBefore, square.Y * valueBefore);
            var derivative = delta * new Lanes(slope - square.X * slopeBefore, square.Y * slopeBefore);
            Logs[j] += basis.Weights[j] * (logSinc.X - turn / 2 * zeta.Y);
            Cauchy[j] += basis.Weights[j] * turn * new Lanes(derivative.X, derivative.Y + new Reals(0.5));
        }
    }

    /// <summary>The logarithm of the power series of sin(δ/2) / (δ/2) in δ².</summary>
    private static double[] LogSincCoefficients(int count)
    {
        var (sinc, log) = (new double[count + 1], new double[count + 1]);
        sinc[0] = 1;
        for (var n = 1; n <= count; n++)
        {
            log[n] = sinc[n] = -sinc[n - 1] / (8 * n * (2 * n + 1));
            for (var k = 1; k < n; k++)
                log[n] -= k * log[k] * sinc[n - k] / n;
        }
        return log[1..];
    }

    private static double[] HarmonicSequence(int count)
    {
        var sequence = new double[count];
        for (var k = 0; k < count; k++)
            sequence[k] = 1.0 / (k + 1);
        return sequence;
    }

    /// <summary>∫ P_k ln|ζ - t| dt, and the two parts of ∫ P_k dt / (t - ζ).</summary>
    private readonly record struct Moment(Reals Log, Reals X, Reals Y)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Moment Plus(Reals factor, in Moment other) =>
            new(Fma(factor, other.Log, Log), Fma(factor, other.X, X), Fma(factor, other.Y, Y));
    }
}
