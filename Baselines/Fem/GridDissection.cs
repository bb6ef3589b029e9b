namespace HybridBem;

/// <summary>
/// A sparse direct solver for a grid, by George's nested dissection. The grid is halved again and again, and each node
/// is eliminated in the smallest box that holds all of its elements. For n nodes it takes O(n^1.5) time and O(n log n)
/// memory; the global matrix is never formed.
/// </summary>
internal sealed class GridDissection(FemGrid grid, Block stiffness, bool[] held)
{
    /// <summary>The most elements in a box that is assembled directly.</summary>
    private const int LeafElements = 16;

    /// <summary>A rough cost for each element of a box, in nanoseconds.</summary>
    private const double Cost = 2000;

    /// <summary>The x with K x = f at the free nodes, and 0 at the held ones.</summary>
    public double[] Solve(double[] f)
    {
        var x = new double[grid.Nodes];
        Substitute(Reduce(new(0, 0, grid.Columns, grid.Rows), f).Front, x);
        return x;
    }

    /// <summary>Eliminates a box's inner nodes, which leaves equations [K | f] for those on its rim.</summary>
    private Reduction Reduce(Box box, double[] f)
    {
        var halves = box.Elements > LeafElements ? box.Halves() : [];
        var parts = new Reduction[halves.Length];
        Threads.For(parts.Length, Cost * box.Elements, half => parts[half] = Reduce(halves[half], f));

        var nodes = parts.Length == 0 ? FreeNodes(box) : parts[0].Front.Rim.Union(parts[1].Front.Rim).ToArray();
        Array.Sort(nodes);
        var (inner, rim) = (
            Array.FindAll(nodes, node => IsInner(node, box)),
            Array.FindAll(nodes, node => !IsInner(node, box))
        );
        int Place(int node) =>
            held[node] ? -1
            : IsInner(node, box) ? Array.BinarySearch(inner, node)
            : inner.Length + Array.BinarySearch(rim, node);

        var system = new Block(nodes.Length, nodes.Length + 1);
        if (parts.Length == 0)
            for (var j = box.Bottom; j < box.Top; j++)
            for (var i = box.Left; i < box.Right; i++)
                Add(
                    system,
                    stiffness,
                    [
                        Place(grid.Corner(i, j, 0)),
                        Place(grid.Corner(i, j, 1)),
                        Place(grid.Corner(i, j, 2)),
                        Place(grid.Corner(i, j, 3)),
                    ]
                );
        foreach (var (front, equations) in parts)
            Add(system, equations, [.. Array.ConvertAll(front.Rim, Place), nodes.Length]);
        for (var k = 0; k < inner.Length; k++)
            system[k, nodes.Length] += f[inner[k]];

        var response = system.Slice(0, inner.Length, inner.Length, rim.Length + 1).Copy();
        var remaining = system.Slice(inner.Length, inner.Length, rim.Length, rim.Length + 1);
        LuFactors.InPlace(system.Slice(0, 0, inner.Length, inner.Length)).Solve(response);
        Gemm.Subtract(remaining, system.Slice(inner.Length, 0, rim.Length, inner.Length), response);
        return new(new(inner, rim, response, Array.ConvertAll(parts, part => part.Front)), remaining);
    }

    /// <summary>Adds a part's rows and columns at their places in the system, but for those of held nodes.</summary>
    private static void Add(Block system, Block part, ReadOnlySpan<int> places)
    {
        for (var q = 0; q < part.Columns; q++)
        for (var p = 0; p < part.Rows; p++)
            if (places[p] >= 0 && places[q] >= 0)
                system[places[p], places[q]] += part[p, q];
    }

    private static void Substitute(Front front, double[] x)
    {
        var values = new double[front.Inner.Length];
        Vectors.SubtractProduct(values, front.Response, [.. Array.ConvertAll(front.Rim, node => x[node]), -1]);
        for (var k = 0; k < values.Length; k++)
            x[front.Inner[k]] = values[k];
        foreach (var part in front.Parts)
            Substitute(part, x);
    }

    private int[] FreeNodes(Box box)
    {
        var nodes = new List<int>();
        for (var j = box.Bottom; j <= box.Top; j++)
        for (var i = box.Left; i <= box.Right; i++)
            if (!held[grid.Node(i, j)])
                nodes.Add(grid.Node(i, j));
        return [.. nodes];
    }

    private bool IsInner(int node, Box box)
    {
        var (i, j) = grid.IndicesOf(node);
        return (i > box.Left || i == 0)
            && (i < box.Right || i == grid.Columns)
            && (j > box.Bottom || j == 0)
            && (j < box.Top || j == grid.Rows);
    }

    /// <summary>The elements between these grid lines.</summary>
    private readonly record struct Box(int Left, int Bottom, int Right, int Top)
    {
        public int Elements => (Right - Left) * (Top - Bottom);

        public Box[] Halves() =>
            Right - Left >= Top - Bottom
                ? [this with { Right = (Left + Right) / 2 }, this with { Left = (Left + Right) / 2 }]
                : [this with { Top = (Bottom + Top) / 2 }, this with { Bottom = (Bottom + Top) / 2 }];
    }

    /// <summary>How a box's inner values follow from its rim's: x[Inner] = -Response × (x[Rim], -1).</summary>
    private sealed record Front(int[] Inner, int[] Rim, Block Response, Front[] Parts);

    private sealed record Reduction(Front Front, Block Equations);
}
