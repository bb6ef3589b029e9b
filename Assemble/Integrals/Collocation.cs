using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>Some nodes of one face, and the entries of H and G in their rows. An instance is one thread's workspace.</summary>
internal sealed class Collocation(Mesh mesh, int capacity, Scratch room)
{
    private readonly int[] indices = new int[Targets.Padded(capacity)];
    private readonly long[] hosts = new long[Targets.Padded(capacity)];
    private readonly double[] normalX = new double[Targets.Padded(capacity)];
    private readonly double[] normalY = new double[Targets.Padded(capacity)];
    private readonly double[] entries = room.Room;
    private readonly int stride = Targets.Padded(capacity);
    private bool anyHypersingular;
    private int order;
    private LowOrderIntegrals? lowOrder;
    private FarSums? far;
    private PanelIntegrals? plane;
    private LayerIntegrals? integrals;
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
        var kernels = new Kernel?[mesh.Geometry.Faces.Length];
        foreach (var (e, element) in mesh.Elements.Index())
            panels[e] = new(
                element,
                element.Basis,
                mesh.Precision,
                kernels[element.Face] ??= Kernel.Of(mesh.Geometry, element.Face)
            );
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
    public void Integrate(Panel panel, int element)
    {
        (order, var twin) = (panel.Basis.Order, mesh.Twins[element]);
        var columns = new Block(entries, stride, 2 * order);
        if (panel.Basis.IsLowOrder && panel.IsPlain)
            (lowOrder ??= new(Targets, hosts)).Integrate(panel, element, twin, columns);
        else
            foreach (var i in (far ??= new(Targets, stride)).Integrate(panel, columns))
                if (!IsHypersingular(i))
                {
                    if (panel.IsPlain)
                        IntegrateNear(panel, i, element, twin);
                    else
                        IntegrateAny(panel, i, element, twin);
                }
        for (var i = 0; anyHypersingular && i < Targets.Count; i += Lanes.Count)
            if (IsHypersingular(i))
                IntegrateAny(panel, i, element, twin);
        AddFreeTerms(panel.Element, element, isTwin: false);
        if (twin >= 0)
            AddFreeTerms(mesh.Elements[twin], twin, isTwin: true);
    }

    private bool IsHypersingular(int i) => anyHypersingular && NormalAt(i).NormSquared != Reals.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes NormalAt(int i) => new(Vectors.Load(normalX, i), Vectors.Load(normalY, i));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<long> IsOn(int element, int twin, int i) =>
        Vector.Equals(new(hosts, i), new Vector<long>(element)) | Vector.Equals(new(hosts, i), new Vector<long>(twin));

    /// <summary>Fills the near lanes of one vector, beside a plain panel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IntegrateNear(Panel panel, int i, int element, int twin)
    {
        (plane ??= new()).IntegrateNear(panel, Targets, i, IsOn(element, twin, i));
        var (isNear, single, logs, cauchy) = (
            plane.IsNear,
            new Reals(-panel.Measure / Math.Tau),
            plane.Logs,
            plane.Cauchy
        );
        Span<double> all = entries;
        for (int j = 0, h = i, g = order * stride + i; j < order; j++, h += stride, g += stride)
        {
            Vectors.Store(Vector.ConditionalSelect(isNear, -1 / Math.Tau * cauchy[j].Y, Vectors.Load(all, h)), all, h);
            Vectors.Store(Vector.ConditionalSelect(isNear, single * logs[j], Vectors.Load(all, g)), all, g);
        }
    }

    /// <summary>Fills one vector of any rows, for any panel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IntegrateAny(Panel panel, int i, int element, int twin)
    {
        var sums = (integrals ??= new()).Integrate(panel, Targets, i, IsHypersingular(i), IsOn(element, twin, i));
        if (sums.HasGradients)
            Differentiate(panel, sums, NormalAt(i), i);
        for (var j = 0; j < order; j++)
        {
            Vectors.Store(sums.Double(j), entries, j * stride + i);
            Vectors.Store(sums.Single(j), entries, (order + j) * stride + i);
        }
    }

    /// <summary>The jumps across a layer: ½ u from each face of the element; in a hypersingular row, ∓½ q.</summary>
    private void AddFreeTerms(Element host, int index, bool isTwin)
    {
        var rows = hosts.AsSpan(0, Targets.Count);
        for (int i = rows.IndexOf(index), last = i < 0 ? -2 : rows.LastIndexOf(index); i <= last; i++)
        {
            if (rows[i] != index)
                continue;
            var j = isTwin ? order - 1 - (indices[i] - host.Values.First) : indices[i] - host.Values.First;
            if (normalX[i] == 0 && normalY[i] == 0)
                entries[j * stride + i] += 0.5;
            else
                entries[(order + j) * stride + i] += (isTwin ? 0.5 : -0.5) * host.Basis.Weights[j] * host.HalfLength;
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
