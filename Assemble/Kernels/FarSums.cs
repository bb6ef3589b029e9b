using System.Numerics;
using System.Runtime.CompilerServices;
using static HybridBem.VectorMath;
using static HybridBem.Vectors;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// The two layers of a panel at the targets for which its Gauss rule serves, which are most of a matrix. They are
/// <see cref="LayerIntegrals"/>' sums, written straight into the columns by short loops that the processor overlaps. An
/// instance is one thread's workspace for one set of targets.
/// </summary>
internal sealed class FarSums(Targets targets, int capacity)
{
    // The targets from the panel's middle, and the starts of the vectors that have far lanes, and near ones.
    private readonly double[] xs = new double[capacity];
    private readonly double[] ys = new double[capacity];
    private readonly int[] far = new int[capacity / Lanes.Count];
    private readonly int[] near = new int[capacity / Lanes.Count];
    private double[]? room;

    /// <summary>Writes the far entries of an element's columns of H and then of G, padded to whole vectors.</summary>
    /// <returns>The starts of the vectors that have near lanes. Those lanes are left undefined.</returns>
    public ReadOnlySpan<int> Integrate(Panel panel, Block columns)
    {
        var ((farCount, nearCount), order) = (Sort(panel), panel.Basis.Order);
        for (var j = 0; j < order; j++)
            if (panel.Kernel.IsRing)
                AboutAxis(panel, j, far.AsSpan(0, farCount), columns.Column(j), columns.Column(order + j));
            else
                InPlane(panel, j, far.AsSpan(0, farCount), columns.Column(j), columns.Column(order + j));
        return near.AsSpan(0, nearCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Far, int Near) Sort(Panel panel)
    {
        var (farCount, nearCount, middle, reach) = (0, 0, panel.Middle, new Reals(panel.Reach * panel.Reach));
        var whollyNear = new Reals(panel.IsPlain ? panel.Stable * panel.Stable : double.PositiveInfinity);
        for (int i = 0, count = targets.Count; i < count; i += Lanes.Count)
        {
            var z = targets.From(middle, i);
            Store(z.X, xs, i);
            Store(z.Y, ys, i);
            var isNear = Vector.LessThanAny(z.NormSquared, reach) && panel.IsNear(z);
            if (isNear)
                near[nearCount++] = i;
            if (!isNear || !Vector.LessThanAll(z.NormSquared, whollyNear))
                far[farCount++] = i;
        }
        return (farCount, nearCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InPlane(Panel panel, int j, ReadOnlySpan<int> vectors, Span<double> h, Span<double> g)
    {
        var (at, normal) = (Lanes.Of(panel.Offsets[j]), Lanes.Of(1 / Math.Tau * panel.Steps[j].Right));
        var (weight, scale) = (
            new Reals(-panel.Measure / (2 * Math.Tau) * panel.Basis.Weights[j]),
            new Reals(panel.LogScale)
        );
        ReadOnlySpan<double> x = xs,
            y = ys;
        foreach (var i in vectors)
        {
            var d = new Lanes(Load(x, i) - at.X, Load(y, i) - at.Y);
            var squared = d.NormSquared;
            Store(normal.Dot(d) / squared, h, i);
            Store(squared * scale, g, i);
        }
        foreach (var i in vectors)
            Store(weight * Log(Load(g, i)), g, i);
    }

    /// <summary>The formulas are those of <see cref="Ring"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AboutAxis(Panel panel, int j, ReadOnlySpan<int> vectors, Span<double> h, Span<double> g)
    {
        var radius = panel.Middle.High.X + panel.Middle.Low.X + panel.Offsets[j].X;
        var (at, normal) = (Lanes.Of(panel.Offsets[j]), Lanes.Of(radius * panel.Steps[j].Right));
        var (weight, outward) = (
            new Reals(radius * panel.Measure * panel.Basis.Weights[j]),
            new Reals(-panel.Steps[j].Y / 2)
        );
        Span<double> x = xs,
            y = ys,
            complements = room ??= new double[2 * capacity],
            logs = complements[capacity..];
        foreach (var i in vectors)
        {
            var d = new Lanes(Load(x, i) - at.X, Load(y, i) - at.Y);
            var squared = d.NormSquared;
            var inverse = Reals.One / Fma(new(4 * radius), targets.Radii(i), squared);
            Store(squared * inverse, complements, i);
            Store(normal.Dot(d) / squared, h, i);
            Store(1 / Math.PI * Vector.SquareRoot(inverse), g, i);
        }
        foreach (var i in vectors)
            Store(-Log(Load(complements, i)), logs, i);
        var table = Elliptic.TableFor(panel.Precision);
        foreach (var i in vectors)
        {
            var (complement, log, scale) = (Load(complements, i), Load(logs, i), Load(g, i));
            var parts = Elliptic.At(complement, table);
            var e = Fma(complement, Fma(parts.LogE, log, parts.PlainE), Reals.One);
            var md = (Reals.One - complement) * Fma(parts.LogD, log, parts.PlainD);
            Store(scale * Fma(e, Load(h, i), outward * md), h, i);
            Store(scale * weight * (e + md), g, i);
        }
    }
}
