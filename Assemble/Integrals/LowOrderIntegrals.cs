using System.Numerics;
using System.Runtime.CompilerServices;
using static HybridBem.Vectors;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// H and G for the paper's constant and linear elements: <see cref="PanelIntegrals"/>' closed forms for degrees 0 and 1,
/// written out. Each step is a short loop of its own, which the processor overlaps far better than one long one. An
/// instance is one thread's workspace for one set of targets.
/// </summary>
internal sealed class LowOrderIntegrals(Targets targets, long[] hosts)
{
    // For each target z = w(x + iy): x, y, the angle that the element subtends, and ln(r/L) to its two ends.
    private readonly double[] xs = new double[hosts.Length];
    private readonly double[] ys = new double[hosts.Length];
    private readonly double[] angles = new double[hosts.Length];
    private double[] startLogs = new double[hosts.Length];
    private double[] endLogs = new double[hosts.Length];
    private Place? lastEnd;

    /// <summary>Call it when the targets change.</summary>
    public void Forget() => lastEnd = null;

    /// <summary>Writes an element's columns of H, without λ, and then of G, padded to whole vectors.</summary>
    public void Integrate(Panel panel, int element, int twin, Block columns)
    {
        // An element starts where the last one ended, so half of its logarithms are known.
        (startLogs, endLogs) = (endLogs, startLogs);
        if (lastEnd != panel.Start)
            LogDistances(panel.Start, panel.LogScale, startLogs);
        LogDistances((lastEnd = panel.End).Value, panel.LogScale, endLogs);
        Locate(panel);
        Subtend(element, twin);
        Combine(-panel.Measure / Math.Tau, columns);
    }

    /// <summary>At r = 0 the logarithm cancels from every integral, so 0 stands for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LogDistances(Place end, double scale, Span<double> logs)
    {
        for (int i = 0, count = targets.Count; i < count; i += Lanes.Count)
        {
            var squared = targets.From(end, i).NormSquared * scale;
            Store(Vector.ConditionalSelect(Vector.Equals(squared, Reals.Zero), Reals.One, squared), logs, i);
        }
        for (int i = 0, count = targets.Count; i < count; i += Lanes.Count)
            Store(0.5 * VectorMath.Log(Load(logs, i)), logs, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(Panel panel)
    {
        var (middle, toLocal) = (panel.Middle, Lanes.Of(panel.StartScale));
        for (int i = 0, count = targets.Count; i < count; i += Lanes.Count)
        {
            var zeta = targets.From(middle, i) * toLocal;
            Store(zeta.X, xs, i);
            Store(zeta.Y, ys, i);
        }
    }

    /// <summary>The argument of (ζ + 1) / (ζ - 1); on the element itself, its principal value 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtend(int element, int twin)
    {
        for (int i = 0, count = targets.Count; i < count; i += Lanes.Count)
        {
            var (x, y, host) = (Load(xs, i), Load(ys, i), new Vector<long>(hosts, i));
            var ratio = new Lanes((x + Reals.One) * (x - Reals.One) + y * y, -2 * y);
            // Most targets are over five lengths away, where the tangent is below 0.2.
            if (Vector.GreaterThanAll(ratio.X, new Reals(104)))
            {
                Store(VectorMath.SmallArctangent(ratio.Y / ratio.X), angles, i);
                continue;
            }
            var isOn = Vector.Equals(host, new Vector<long>(element)) | Vector.Equals(host, new Vector<long>(twin));
            Store(Vector.ConditionalSelect(isOn, Reals.Zero, VectorMath.Argument(ratio)), angles, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(double single, Block columns)
    {
        var isLinear = columns.Columns == 4;
        Span<double> h = columns.Column(0),
            nextH = columns.Column(1),
            g = columns.Column(isLinear ? 2 : 1),
            nextG = columns.Column(columns.Columns - 1);
        for (int i = 0, count = targets.Count; i < count; i += Lanes.Count)
        {
            Reals x = Load(xs, i),
                y = Load(ys, i),
                angle = Load(angles, i),
                logA = Load(startLogs, i),
                logB = Load(endLogs, i);
            var ratio = logA - logB;
            var (meanH, meanG) = (1 / Math.Tau * angle, single * (x * ratio + logA + logB - y * angle - new Reals(2)));
            if (isLinear)
            {
                var slopeH = 1 / Math.Tau * (x * angle + y * ratio);
                var slopeG = single * (0.5 * (x * x - y * y - Reals.One) * ratio - x * y * angle - x);
                Store(0.5 * (meanH + slopeH), nextH, i);
                Store(0.5 * (meanG + slopeG), nextG, i);
                (meanH, meanG) = (0.5 * (meanH - slopeH), 0.5 * (meanG - slopeG));
            }
            Store(meanH, h, i);
            Store(meanG, g, i);
        }
    }
}
