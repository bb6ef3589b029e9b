namespace HybridBem;

/// <summary>
/// Entries of [H, -G] on demand, between any targets and sources. A target is a node. Source 2j is u at node j, and
/// source 2j + 1 the flux that the node carries. Lists of either are sorted. An instance is one thread's workspace.
/// </summary>
internal sealed class Interactions(Mesh mesh, Panel[] panels)
{
    private const int TargetsAtOnce = 128;

    private readonly Collocation collocation = new(mesh, TargetsAtOnce, Collocation.RoomFor(TargetsAtOnce));

    public Arena Arena { get; } = new();

    /// <summary>The length of boundary that a node stands for.</summary>
    public static double Share(Mesh mesh, int node)
    {
        var element = mesh.Elements[mesh.Nodes[node].Element];
        return element.HalfLength * element.Basis.Weights[node - element.Values.First];
    }

    /// <summary>The range of a sorted list that lies in one face, where each node has this many indices.</summary>
    public static Range InFace(Mesh mesh, int[] sorted, int face, int perNode) =>
        Position(sorted, perNode * mesh.FirstNode(face))..Position(sorted, perNode * mesh.FirstNode(face + 1));

    /// <summary>The whole block. Only targets and sources of one face interact.</summary>
    public Block Between(int[] targets, int[] sources)
    {
        var block = Arena.Zeros(targets.Length, sources.Length);
        for (var first = 0; first < targets.Length; )
        {
            var face = mesh.Elements[mesh.Nodes[targets[first]].Element].Face;
            var (rows, columns) = (InFace(mesh, targets, face, 1), InFace(mesh, sources, face, 2));
            Fill(
                targets.AsSpan(rows),
                sources.AsSpan(columns),
                block.Slice(first, columns.Start.Value, rows.End.Value - first, sources.AsSpan(columns).Length)
            );
            first = rows.End.Value;
        }
        return block;
    }

    /// <summary>Fills a block with the entries between targets and sources of one face.</summary>
    public void Fill(ReadOnlySpan<int> targets, ReadOnlySpan<int> sources, Block block)
    {
        for (var first = 0; first < targets.Length && !sources.IsEmpty; first += TargetsAtOnce)
        {
            var count = Math.Min(TargetsAtOnce, targets.Length - first);
            collocation.Clear();
            foreach (var target in targets.Slice(first, count))
                collocation.Add(target);
            for (int from = 0, to; from < sources.Length; from = to)
            {
                var e = mesh.Nodes[sources[from] / 2].Element;
                var (element, wanted) = (mesh.Elements[e], 0u);
                for (to = from; to < sources.Length && sources[to] / 2 <= element.Values.Last; to++)
                    wanted |= 1u << (sources[to] / 2 - element.Values.First);
                collocation.Integrate(panels[e], e, wanted);
                for (var c = from; c < to; c++)
                {
                    var (j, isFlux) = (sources[c] / 2 - element.Values.First, sources[c] % 2 == 1);
                    var factor = isFlux ? -1 / (element.HalfLength * element.Basis.Weights[j]) : 1;
                    Vectors.AddMultiple(
                        block.Column(c).Slice(first, count),
                        factor,
                        isFlux ? collocation.G(j) : collocation.H(j)
                    );
                }
            }
        }
    }

    /// <summary>The same, with a row for each source.</summary>
    public void FillTransposed(ReadOnlySpan<int> targets, ReadOnlySpan<int> sources, Block block)
    {
        using var room = new Scratch(targets.Length, sources.Length);
        room.Block.Clear();
        Fill(targets, sources, room.Block);
        room.Block.TransposeInto(block);
    }

    /// <summary>A source's multipole moments: all that targets outside this disc can know of it.</summary>
    public void Moments(int source, Place center, double radius, Span<Point> moments)
    {
        var node = mesh.Nodes[source / 2];
        var (panel, isFlux) = (panels[node.Element], source % 2 == 1);
        Source
            .Green(
                panel,
                source / 2 - panel.Element.Values.First,
                isFlux ? 0 : 1,
                isFlux ? 1 / Share(mesh, source / 2) : 0
            )
            .AddMoments(node.Place - center, radius, moments);
        moments[0] = Monopole(radius) * moments[0];
    }

    /// <summary>What a target's equation sees of z^k / k: all that it can know of sources outside this disc.</summary>
    public void Polynomials(int target, Place center, double radius, Span<Point> values)
    {
        var (z, isValue) = ((mesh.Nodes[target].Place - center) / radius, !mesh.Nodes[target].IsHypersingular);
        var power = 1 / Math.Tau * (isValue ? z : Collocation.Direction(mesh, target) / radius);
        values[0] = new(isValue ? Monopole(radius) / Math.Tau : 0, 0);
        for (var k = 1; k < values.Length; k++, power = power.Times(z))
            values[k] = isValue ? power / k : power;
    }

    private static int Position(int[] sorted, int value) =>
        Array.BinarySearch(sorted, value) is var i && i < 0 ? ~i : i;

    /// <summary>The most that the logarithm comes to outside the disc.</summary>
    private double Monopole(double radius) => 1 + Math.Abs(Math.Log(radius / mesh.Geometry.Size));
}
