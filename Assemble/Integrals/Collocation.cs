using System.Numerics;
using System.Runtime.CompilerServices;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>Some nodes of one face, and the entries of H and G in their rows. An instance is one thread's workspace.</summary>
internal sealed class Collocation(Mesh mesh, int capacity, Scratch room)
{
    private const double Kernel = -1 / Math.Tau;

    private readonly PanelIntegrals integrals = new();
    private readonly Lanes[] slopeWeights = new Lanes[Basis.MaxOrder];
    private readonly long[] indices = new long[Targets.Padded(capacity)];
    private readonly long[] hosts = new long[Targets.Padded(capacity)];
    private readonly double[] normalX = new double[Targets.Padded(capacity)];
    private readonly double[] normalY = new double[Targets.Padded(capacity)];
    private readonly double[] entries = room.Room;
    private readonly int stride = Targets.Padded(capacity);
    private bool anyHypersingular;
    private int order;
    private LowOrderIntegrals? lowOrder;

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
        for (var e = 0; e < panels.Length; e++)
        {
            var element = mesh.Elements[e];
            var nodes = mesh.IsContinuous
                ? default
                : mesh.Nodes.AsSpan().Slice(element.Values.First, element.Basis.Order);
            panels[e] = new(element, element.Basis, mesh.Precision, mesh.Geometry.Size, nodes);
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
        var (node, direction) = (mesh.Nodes[index], Direction(mesh, index));
        for (var i = Targets.Count; i < Targets.Padded(Targets.Count + 1); i++)
            (indices[i], hosts[i], normalX[i], normalY[i]) = (index, node.Element, direction.X, direction.Y);
        Targets.Add(node.Place);
        anyHypersingular |= node.IsHypersingular;
    }

    /// <summary>H = λ + ∫ Φ ∂G/∂n ds and G = ∫ Φ G ds over one element, where G = -ln(r/L) / 2π.</summary>
    /// <param name="panel">The element's panel.</param>
    /// <param name="element">Its index.</param>
    /// <param name="wanted">A bit for each of its nodes whose columns will be read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(Panel panel, int element, uint wanted = uint.MaxValue)
    {
        (order, var single, var twin) = (panel.Basis.Order, Kernel * panel.Element.HalfLength, mesh.Twins[element]);
        if (panel.Basis.IsLowOrder && !anyHypersingular)
        {
            (lowOrder ??= new(Targets, hosts)).Integrate(panel, element, twin, new(entries, stride, 2 * order));
            // The row sums supply λ, but can't know that a slit's two faces share it.
            if (twin >= 0 && hosts.AsSpan(0, Targets.Count).IndexOf(twin) is >= 0 and var row)
                entries[row] += 0.5;
            return;
        }

        var (logs, cauchy) = (integrals.Logs, integrals.Cauchy);
        for (var i = 0; i < Targets.Count; i += Lanes.Count)
        {
            var z = Targets.From(panel.Element.Middle, i);
            if (!anyHypersingular && Vector.GreaterThanOrEqualAll(z.NormSquared, new Reals(panel.Reach * panel.Reach)))
            {
                // Most entries are far, and these need only half of Cauchy's kernel.
                for (var bits = wanted & ((1u << order) - 1); bits != 0; bits &= bits - 1)
                {
                    var j = BitOperations.TrailingZeroCount(bits);
                    var (d, step) = (Lanes.Of(panel.Offsets[j]) - z, Kernel * panel.Steps[j]);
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
            integrals.Integrate(panel, Targets, i, isOnPanel);
            for (var j = 0; j < order; j++)
            {
                (Kernel * cauchy[j].Y).CopyTo(entries, j * stride + i);
                (single * logs[j]).CopyTo(entries, (order + j) * stride + i);
            }
            if (anyHypersingular)
                Differentiate(panel, i);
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
            var length = new Point(normalX[i], normalY[i]).Length;
            if (length == 0)
                entries[j * stride + i] += 0.5;
            else
                entries[(order + j) * stride + i] += hosts[i] == twin ? length / 2 : -length / 2;
        }
    }

    /// <summary>
    /// Replaces the hypersingular lanes by the normal derivatives of the two layers. These need K = ∫ Φ dt / (w - z) and
    /// ∫ Φ dw / (w - z)², which near the panel is integrated by parts.
    /// </summary>
    private void Differentiate(Panel panel, int i)
    {
        var normal = new Lanes(new(normalX, i), new(normalY, i));
        var isHypersingular = Vector.GreaterThan(normal.NormSquared, Reals.Zero);
        if (isHypersingular == Vector<long>.Zero)
            return;

        var (element, basis, isNear, k) = (panel.Element, panel.Basis, integrals.IsNear, slopeWeights);
        var turn = Lanes.Of(new(0, element.Turn));
        var overVelocity = (Lanes.Of(element.Half) + turn * Targets.From(element.Middle, i)).Reciprocal;
        var (overStart, overEnd) = (Targets.From(element.Start, i).Reciprocal, Targets.From(element.End, i).Reciprocal);
        for (var j = 0; j < basis.Order; j++)
            k[j] = (integrals.Cauchy[j] - basis.Weights[j] * turn) * overVelocity;
        for (var j = 0; j < basis.Order; j++)
        {
            var far = integrals.Cauchy[j] * Lanes.Of(panel.Steps[j]).Reciprocal;
            var (first, second) = (basis.Weights[j] * far, far * integrals.Cauchy[j]);
            if (isNear != Vector<long>.Zero)
            {
                var byParts = basis.Ends[j] * overEnd - basis.Ends[basis.Order - 1 - j] * overStart;
                for (var m = 0; m < basis.Order; m++)
                    byParts += basis.Slopes[j * basis.Order + m] * k[m];
                (first, second) = (Lanes.Select(isNear, k[j], first), Lanes.Select(isNear, byParts, second));
            }
            var at = j * stride + i;
            Vector
                .ConditionalSelect(isHypersingular, Kernel * (normal * second).Y, new Reals(entries, at))
                .CopyTo(entries, at);
            Vector
                .ConditionalSelect(
                    isHypersingular,
                    -Kernel * element.HalfLength * (normal * first).X,
                    new Reals(entries, at + order * stride)
                )
                .CopyTo(entries, at + order * stride);
        }
    }
}
