using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>The layer potentials of any panel, under any kernel, at any target. An instance is one thread's workspace.</summary>
internal sealed class LayerIntegrals
{
    private readonly PanelIntegrals plane = new();
    private readonly LayerSums whole = new();
    private LayerSums? part;

    /// <summary>The sums for the vector of targets that starts at <paramref name="i"/>, valid until the next call.</summary>
    /// <param name="panel">The panel.</param>
    /// <param name="targets">All targets, in the face's own coordinates.</param>
    /// <param name="i">The first of this vector.</param>
    /// <param name="hasGradients">Whether the gradients are wanted too.</param>
    /// <param name="isOnPanel">The lanes whose targets lie on the panel, which get principal values.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LayerSums Integrate(Panel panel, Targets targets, int i, bool hasGradients, Vector<long> isOnPanel = default)
    {
        whole.HasGradients = hasGradients;
        var isNear = panel.IsNear(targets.From(panel.Middle, i));
        if (panel.IsPlain || !isNear)
            Sum(panel, targets, i, isNear, isOnPanel, whole);
        else
        {
            (part ??= new()).HasGradients = hasGradients;
            whole.Clear(panel.Basis.Order);
            Add(panel.Refined, targets, i, isOnPanel);
        }
        return whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Subpanel piece, Targets targets, int i, Vector<long> isOnPanel)
    {
        var isNear = piece.Panel.IsNear(targets.From(piece.Panel.Middle, i));
        if (isNear && piece.Halves is var (first, second))
        {
            Add(first, targets, i, isOnPanel);
            Add(second, targets, i, isOnPanel);
            return;
        }
        Sum(piece.Panel, targets, i, isNear && piece.IsTame, isOnPanel, part!);
        whole.Add(part!, piece.Panel.Basis.Order, piece.Values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(Panel panel, Targets targets, int i, bool isNear, Vector<long> isOnPanel, LayerSums sums)
    {
        var z = targets.From(panel.Middle, i);
        if (isNear)
            plane.Integrate(panel, targets, i, isOnPanel);
        else
            plane.IntegrateFar(panel, z);
        if (sums.HasGradients)
            plane.FindPoles(panel, z);
        if (panel.Kernel.IsRing)
        {
            Ring.Weigh(panel, z, targets.Radii(i), plane, sums);
            return;
        }

        var scale = panel.Measure / Math.Tau;
        for (var j = 0; j < panel.Basis.Order; j++)
        {
            (sums.Single(j), sums.Double(j)) = (-scale * plane.Logs[j], -1 / Math.Tau * plane.Cauchy[j].Y);
            if (!sums.HasGradients)
                continue;
            var pole = scale * plane.Poles[j];
            (sums.Pull(j), sums.Swirl(j)) = (pole.Conjugate, new(pole.Y, pole.X));
        }
    }
}
