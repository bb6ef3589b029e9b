namespace HybridBem;

/// <summary>
/// Finds clusters' skeletons. Close by, a cluster's interactions with what is left of its neighbours are sampled one by
/// one; beyond a disc, expansions stand for all the rest.
/// </summary>
internal sealed class Compression(Mesh mesh, Panel[] panels, Piece[] pieces, Cluster root)
{
    /// <summary>The disc's radius over the cluster's.</summary>
    private const double FarRatio = 1.5;

    private readonly double tolerance = Math.Max(mesh.Precision / 4, 2e-16);
    private readonly Extent[] extents = Array.ConvertAll(panels, panel => panel.Extent);

    /// <summary>For each element, a bit for each of its targets, and each of its sources, that some skeleton still holds.</summary>
    private readonly ulong[] targetBits = new ulong[panels.Length];
    private readonly ulong[] sourceBits = new ulong[panels.Length];

    /// <summary>Records which targets and sources are in play. Call it between levels, never during one.</summary>
    public void Mark(int[] targets, int[] sources, bool isActive)
    {
        foreach (var target in targets)
            Mark(targetBits, target, 1, isActive);
        foreach (var source in sources)
            Mark(sourceBits, source, 2, isActive);
    }

    /// <summary>The skeletons of a cluster's targets and sources, over the faces that reach beyond it.</summary>
    public (Skeleton Targets, Skeleton Sources) Of(
        Interactions matrix,
        Cluster cluster,
        int[] targets,
        int[] sources,
        IEnumerable<int> openFaces
    )
    {
        var (rows, columns) = (new List<(int, Interpolation)>(), new List<(int, Interpolation)>());
        foreach (var face in openFaces)
        {
            var (targetRange, sourceRange) = (
                Interactions.InFace(mesh, targets, face, 1),
                Interactions.InFace(mesh, sources, face, 2)
            );
            var (ownTargets, ownSources) = (targets[targetRange], sources[sourceRange]);
            int[] elements =
            [
                .. ownTargets
                    .Concat(ownSources.Select(source => source / 2))
                    .Select(node => mesh.Nodes[node].Element)
                    .Distinct(),
            ];
            if (elements.Length == 0)
                continue;
            var (center, radius, reach) = Extent.Of(extents, elements);
            var (far, near) = (
                Math.Max(FarRatio * radius, reach),
                (Targets: new List<int>(), Sources: new List<int>())
            );
            AddNeighbours(root, cluster, face, new(center, radius, far), near);
            var (nearTargets, nearSources) = (Sorted(near.Targets), Sorted(near.Sources));
            var terms = 2 + (int)(Math.Log(30 * tolerance) / Math.Log(radius / far));

            var outgoing = Samples.Of(
                ownSources,
                nearTargets,
                (some, band) => matrix.Fill(some, ownSources, band),
                terms,
                (source, into) => matrix.Moments(source, center, far, into)
            );
            columns.Add((sourceRange.Start.Value, Interpolation.Of(outgoing, tolerance)));

            var incoming = Samples.Of(
                ownTargets,
                nearSources,
                (some, band) => matrix.FillTransposed(ownTargets, some, band),
                terms,
                (target, into) => matrix.Polynomials(target, center, far, into)
            );
            rows.Add((targetRange.Start.Value, Interpolation.Of(incoming, tolerance)));
        }
        return (Skeleton.Of(matrix.Arena, targets, rows), Skeleton.Of(matrix.Arena, sources, columns));
    }

    private static int[] Sorted(List<int> indices)
    {
        indices.Sort();
        return [.. indices];
    }

    private void Mark(ulong[] bits, int index, int perNode, bool isActive)
    {
        var e = mesh.Nodes[index / perNode].Element;
        var bit = 1ul << (index - perNode * mesh.Elements[e].Values.First);
        bits[e] = isActive ? bits[e] | bit : bits[e] & ~bit;
    }

    /// <summary>Adds what other clusters hold inside the disc, and the sources whose own near zone reaches the cluster.</summary>
    private void AddNeighbours(
        Cluster within,
        Cluster except,
        int face,
        Extent disc,
        (List<int> Targets, List<int> Sources) near
    )
    {
        var distance = (within.Extent.Center - disc.Center).Length;
        if (
            ReferenceEquals(within, except)
            || (distance > within.Extent.Radius + disc.Reach && distance > within.Extent.Reach + disc.Radius)
        )
            return;
        foreach (var half in within.Halves)
            AddNeighbours(half, except, face, disc, near);
        if (within.Halves.Length > 0)
            return;
        foreach (var piece in within.Members)
        foreach (var e in pieces[piece].Elements)
        {
            if ((targetBits[e] | sourceBits[e]) == 0 || mesh.Elements[e] is var element && element.Face != face)
                continue;
            var reaches = (element.Middle - disc.Center).Length <= panels[e].Reach + disc.Radius;
            for (var (j, node) = (0, element.Values.First); j < element.Basis.Order; j++, node++)
            {
                var isInside = (mesh.Nodes[node].Place - disc.Center).Length <= disc.Reach;
                if (isInside && (targetBits[e] >> j & 1) != 0)
                    near.Targets.Add(node);
                for (var kind = 0; kind < 2 && (isInside || reaches); kind++)
                    if ((sourceBits[e] >> (2 * j + kind) & 1) != 0)
                        near.Sources.Add(2 * node + kind);
            }
        }
    }
}
