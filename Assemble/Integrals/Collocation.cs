using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>Some nodes of one face, and the entries of H and G in their rows. An instance is one thread's workspace.</summary>
internal sealed class Collocation(Mesh mesh, int capacity, Scratch room)
{
    private readonly LayerIntegrals integrals = new();
    private readonly long[] indices = new long[Targets.Padded(capacity)];
    private readonly long[] hosts = new long[Targets.Padded(capacity)];
    private readonly double[] normalX = new double[Targets.Padded(capacity)];
    private readonly double[] normalY = new double[Targets.Padded(capacity)];
    private readonly double[] entries = room.Room;
    private readonly int stride = Targets.Padded(capacity);
    private bool anyHypersingular;
    private int order;
    private LowOrderIntegrals? lowOrder;
    private Kernel? kernel;
    private int face = -1;

    public Targets Targets { get; } = new(capacity);

    /// <summary>After <see cref="Integrate"/>: the element's columns of H, and then of G.</summary>
    public Block Entries => new Block(entries, stride, 2 * order).Slice(0, 0, Targets.Count, 2 * order);

    /// <summary>The room that this many rows need.</summary>
    public static Scratch RoomFor(int capacity) => new(Targets.Padded(capacity), 2 * Basis.MaxOrder);

    /// <summary>The rows of some consecutive nodes.</summary>
    public static Collocation Of(Mesh mesh, int first, int count, Scratch room)
    {
        var rows = new Collocation(mesh, count, room);
        for (var i = first; i < first + count; i++)
            rows.Add(i);
        return rows;
    }

    /// <summary>Every element of a mesh as a panel.</summary>
    public static Panel[] Panels(Mesh mesh)
    {
        var panels = new Panel[mesh.Elements.Length];
        for (var face = 0; face < mesh.Geometry.Faces.Length; face++)
        {
            var kernel = Kernel.Of(mesh.Geometry, face);
            for (var e = mesh.FaceElements[face]; e < mesh.FaceElements[face + 1]; e++)
                panels[e] = new(mesh.Elements[e], mesh.Elements[e].Basis, mesh.Precision, kernel);
        }
        return panels;
    }

    /// <summary>The direction of the derivative in a hypersingular row, sized so that its entries are near 1; else 0.</summary>
    public static Point Direction(Mesh mesh, int index)
    {
        var node = mesh.Nodes[index];
        if (!node.IsHypersingular)
            return default;
        var element = mesh.Elements[node.Element];
        return element.Basis.Weights[index - element.Values.First] * node.Velocity.Right;
    }

    /// <summary>After <see cref="Integrate"/>: the column of H for the element's j-th node.</summary>
    public ReadOnlySpan<double> H(int j) => entries.AsSpan(j * stride, Targets.Count);

    /// <summary>After <see cref="Integrate"/>: the column of G for the element's j-th node.</summary>
    public ReadOnlySpan<double> G(int j) => entries.AsSpan((order + j) * stride, Targets.Count);

    public void Clear()
    {
        Targets.Clear();
        lowOrder?.Forget();
        anyHypersingular = false;
    }

    public void Add(int index)
    {
        ref readonly var node = ref mesh.Nodes.ItemRef(index);
        if (Targets.Count == 0 && mesh.Elements[node.Element].Face is var own && own != face)
            (face, kernel) = (own, Kernel.Of(mesh.Geometry, own));
        var direction = node.IsHypersingular ? kernel!.Map(-Direction(mesh, index).Right).Right : default;
        for (var i = Targets.Count; i < Targets.Padded(Targets.Count + 1); i++)
            (indices[i], hosts[i], normalX[i], normalY[i]) = (index, node.Element, direction.X, direction.Y);
        Targets.Add(kernel!.Map(node.Place));
        anyHypersingular |= node.IsHypersingular;
    }

    /// <summary>H = λ + ∫ Φ ∂G/∂n ds and G = ∫ Φ G ds over one element, for its face's <see cref="Kernel"/>.</summary>
    /// <param name="panel">The element's panel.</param>
    /// <param name="element">Its index.</param>
    /// <param name="wanted">A bit for each of its nodes whose columns will be read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(Panel panel, int element, uint wanted = uint.MaxValue)
    {
        (order, var single, var twin) = (panel.Basis.Order, -panel.Measure / Math.Tau, mesh.Twins[element]);
        if (panel.Basis.IsLowOrder && panel.IsPlain && !anyHypersingular)
        {
            (lowOrder ??= new(Targets, hosts)).Integrate(panel, element, twin, new(entries, stride, 2 * order));
            // The row sums supply λ, but can't know that a slit's two faces share it.
            if (twin >= 0 && hosts.AsSpan(0, Targets.Count).IndexOf(twin) is >= 0 and var row)
                entries[row] += 0.5;
            return;
        }

        for (var i = 0; i < Targets.Count; i += Lanes.Count)
        {
            var normal = new Lanes(new(normalX, i), new(normalY, i));
            var isHypersingular = anyHypersingular && Vector.GreaterThanAny(normal.NormSquared, Reals.Zero);
            if (!isHypersingular && !panel.Kernel.IsRing && !panel.IsNear(Targets, i))
            {
                var z = Targets.From(panel.Middle, i);
                // Most entries are far, and these need only half of Cauchy's kernel.
                for (var bits = wanted & ((1u << order) - 1); bits != 0; bits &= bits - 1)
                {
                    var j = BitOperations.TrailingZeroCount(bits);
                    var (d, step) = (Lanes.Of(panel.Offsets[j]) - z, -1 / Math.Tau * panel.Steps[j]);
                    ((step.Y * d.X - step.X * d.Y) / d.NormSquared).CopyTo(entries, j * stride + i);
                    (single / 2 * panel.Basis.Weights[j] * VectorMath.Log(d.NormSquared * panel.LogScale)).CopyTo(
                        entries,
                        (order + j) * stride + i
                    );
                }
                continue;
            }
            var host = new Vector<long>(hosts, i);
            var isOnPanel =
                Vector.Equals(host, new Vector<long>(element)) | Vector.Equals(host, new Vector<long>(twin));
            var sums = integrals.Integrate(panel, Targets, i, isHypersingular, isOnPanel);
            if (isHypersingular)
                Differentiate(panel, sums, normal, i);
            for (var j = 0; j < order; j++)
            {
                sums.Double(j).CopyTo(entries, j * stride + i);
                sums.Single(j).CopyTo(entries, (order + j) * stride + i);
            }
            if (isOnPanel != Vector<long>.Zero)
                AddFreeTerms(panel.Element, twin, i);
        }
    }

    /// <summary>The jumps across a layer: ½ u from each face of the element; in a hypersingular row, ∓½ q.</summary>
    private void AddFreeTerms(Element element, int twin, int first)
    {
        for (var i = first; i < first + Lanes.Count; i++)
        {
            var own = indices[i] - element.Values.First;
            var j = (int)(hosts[i] == twin ? order - 1 - (indices[i] - mesh.Elements[twin].Values.First) : own);
            if (j < 0 || j >= order)
                continue;
            if (normalX[i] == 0 && normalY[i] == 0)
                entries[j * stride + i] += 0.5;
            else
                entries[(order + j) * stride + i] +=
                    (hosts[i] == twin ? 0.5 : -0.5) * element.Basis.Weights[j] * element.HalfLength;
        }
    }

    /// <summary>Replaces the hypersingular lanes by the normal derivatives of the two layers, the double one by parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(Panel panel, LayerSums sums, in Lanes normal, int i)
    {
        var (basis, isHypersingular) = (panel.Basis, Vector.GreaterThan(normal.NormSquared, Reals.Zero));
        var atStart = normal.Dot(panel.Kernel.Swirl(panel.Start, Targets, i));
        var atEnd = normal.Dot(panel.Kernel.Swirl(panel.End, Targets, i));
        Span<Reals> swirls = stackalloc Reals[order];
        for (var j = 0; j < swirls.Length; j++)
            swirls[j] = -1 / panel.Measure * normal.Dot(sums.Swirl(j));
        for (var j = 0; j < order; j++)
        {
            var sum = basis.Ends[j] * atEnd - basis.Ends[order - 1 - j] * atStart;
            var slopes = basis.Slopes.AsSpan(j * order, swirls.Length);
            for (var m = 0; m < slopes.Length; m++)
                sum = VectorMath.Fma(new(slopes[m]), swirls[m], sum);
            sums.Double(j) = Vector.ConditionalSelect(isHypersingular, sum, sums.Double(j));
            sums.Single(j) = Vector.ConditionalSelect(isHypersingular, normal.Dot(sums.Pull(j)), sums.Single(j));
        }
    }
}
