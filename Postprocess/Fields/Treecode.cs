using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// Sums the sources on distant panels through multipole expansions, at a cost that grows with the logarithm of their
/// number. It holds several sets of sources on the same panels, and leaves the near panels to its caller.
/// </summary>
internal sealed class Treecode
{
    private readonly Branch root;
    private readonly int bits;
    private readonly int sets;
    private readonly double logScale;

    /// <param name="panels">The panels of one face.</param>
    /// <param name="sets">The number of sets of sources.</param>
    /// <param name="source">The source of a set, a panel and a node.</param>
    /// <param name="precision">The relative error allowed.</param>
    public Treecode(ArraySegment<Panel> panels, int sets, Func<int, int, int, Source> source, double precision)
    {
        (this.sets, bits, logScale) = (sets, (int)Math.Ceiling(-Math.Log2(precision)), panels[0].LogScale);
        var (extents, weights) = (new Extent[panels.Count], new int[panels.Count]);
        for (var e = 0; e < extents.Length; e++)
            (extents[e], weights[e]) = (panels[e].Extent, 1);
        root = Expand(Cluster.Of(extents, weights, 1), panels, source);
    }

    /// <summary>Adds the far panels' potentials at a vector of targets, and lists the near panels.</summary>
    /// <param name="targets">All targets.</param>
    /// <param name="i">The first of this vector.</param>
    /// <param name="potentials">A sum for each set. Its imaginary part means nothing where there are charges.</param>
    /// <param name="near">Is set to the indices of the panels left out.</param>
    public void Add(Targets targets, int i, Span<Lanes> potentials, List<int> near)
    {
        near.Clear();
        Add(root, targets, i, potentials, near);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Branch branch, Targets targets, int i, Span<Lanes> potentials, List<int> near)
    {
        var z = targets.From(branch.Center, i);
        var squared = z.NormSquared;
        if (Vector.LessThanAny(squared, new Reals(branch.Far * branch.Far)))
        {
            if (branch.Halves.Length == 0)
                near.Add(branch.Panel);
            foreach (var half in branch.Halves)
                Add(half, targets, i, potentials, near);
            return;
        }

        var nearest = squared[0];
        for (var lane = 1; lane < Lanes.Count; lane++)
            nearest = squared[lane] < nearest ? squared[lane] : nearest;
        var halvings = (int)(BitConverter.DoubleToInt64Bits(nearest / (branch.Radius * branch.Radius)) >> 52) - 1023;
        var terms = Math.Min(bits, 2 * bits / Math.Max(2, halvings) + 1);
        var (ratio, log) = (branch.Radius * z.Reciprocal, 0.5 * VectorMath.Log(squared * logScale));
        for (var set = 0; set < sets; set++)
        {
            var moments = branch.Moments.AsSpan(set * (bits + 1), terms + 1);
            Lanes sum = default;
            for (var k = terms; k >= 1; k--)
                sum = (sum + Lanes.Of(moments[k])) * ratio;
            potentials[set] += new Lanes(sum.X + moments[0].X * log, sum.Y);
        }
    }

    private Branch Expand(Cluster cluster, ArraySegment<Panel> panels, Func<int, int, int, Source> source)
    {
        var ((center, radius, reach), halves) = (cluster.Extent, new Branch[cluster.Halves.Length]);
        Threads.For(halves.Length, 3e3 * sets * cluster.Members.Count, h =>
            halves[h] = Expand(cluster.Halves[h], panels, source)
        );
        var branch = new Branch(
            center,
            radius,
            Math.Max(2 * radius, reach),
            halves,
            cluster.Members[0],
            new Point[sets * (bits + 1)]
        );
        for (var set = 0; set < sets; set++)
        {
            var moments = branch.Moments.AsSpan(set * (bits + 1), bits + 1);
            foreach (var half in halves)
                Shift(
                    half.Moments.AsSpan(set * (bits + 1), bits + 1),
                    half.Radius / radius,
                    (half.Center - center) / radius,
                    moments
                );
            for (var (panel, j) = (panels[branch.Panel], 0); halves.Length == 0 && j < panel.Basis.Order; j++)
                source(set, branch.Panel, j).AddMoments(panel.Middle - center + panel.Offsets[j], radius, moments);
        }
        return branch;
    }

    /// <summary>Adds a child's expansion, re-centred by the binomial theorem.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shift(ReadOnlySpan<Point> child, double scale, Point at, Span<Point> moments)
    {
        Span<Point> shifted = stackalloc Point[child.Length];
        var power = 1.0;
        for (var k = 1; k < child.Length; k++)
            shifted[k] = (power *= scale) * child[k];
        for (var first = 2; first < child.Length; first++)
        for (var k = child.Length - 1; k >= first; k--)
            shifted[k] += at.Times(shifted[k - 1]);
        for (var k = 1; k < child.Length; k++)
            moments[k] += shifted[k];
        new Source(child[0].X, default).AddMoments(at, 1, moments);
    }

    private sealed record Branch(Place Center, double Radius, double Far, Branch[] Halves, int Panel, Point[] Moments);
}
