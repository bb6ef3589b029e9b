namespace HybridBem;

/// <summary>
/// A cluster as the rest of the boundary sees it. What comes in is H u - G q at its skeleton's targets, and the values of
/// its ports: the unknowns of faces and conductors that reach beyond it. What goes out is the strengths of its
/// skeleton's sources, and its share of each port's equation.
/// </summary>
/// <param name="Targets">The skeleton's targets.</param>
/// <param name="Sources">The skeleton's sources.</param>
/// <param name="Ports">The open ports, each with the number of the cluster's pieces that use it.</param>
/// <param name="Response">What goes out, in rows; for each thing that comes in and then each load, in columns.</param>
internal sealed record Scatterer(int[] Targets, int[] Sources, SortedList<int, int> Ports, Block Response);

/// <summary>
/// A cluster's own equations. Their columns stand for its inner unknowns, the ports that close here, the skeleton's
/// targets, the open ports and the loads, in that order.
/// </summary>
internal sealed class ClusterSystem
{
    private readonly int inner;
    private readonly int[] closed;
    private readonly SortedList<int, int> open;
    private readonly (Skeleton Targets, Skeleton Sources) skeletons;

    public ClusterSystem(
        Arena arena,
        int inner,
        int[] closed,
        SortedList<int, int> open,
        (Skeleton Targets, Skeleton Sources) skeletons,
        int loads
    )
    {
        (this.inner, this.closed, this.open, this.skeletons) = (inner, closed, open, skeletons);
        FirstLoad = FirstTarget + skeletons.Targets.Kept.Length + open.Count;
        (Rows, Outputs) = (
            arena.Zeros(FirstTarget, FirstLoad + loads),
            arena.Zeros(skeletons.Sources.Kept.Length + open.Count, FirstLoad + loads)
        );
    }

    /// <summary>The equations, each equal to 0: the inner ones, then the closed ports'.</summary>
    public Block Rows { get; }

    /// <summary>What goes out.</summary>
    public Block Outputs { get; }

    public int FirstTarget => inner + closed.Length;

    public int FirstLoad { get; }

    public int ColumnOf(int port) =>
        Array.BinarySearch(closed, port) is >= 0 and var i ? inner + i : FirstLoad - open.Count + open.IndexOfKey(port);

    /// <summary>Adds a term to a port's equation.</summary>
    public void AddToPort(int port, int column, double weight)
    {
        if (Array.BinarySearch(closed, port) is >= 0 and var i)
            Rows[inner + i, column] += weight;
        else
            Outputs[skeletons.Sources.Kept.Length + open.IndexOfKey(port), column] += weight;
    }

    /// <summary>Eliminates the inner unknowns and the closed ports. Also returns minus their response to what comes in.</summary>
    public (Scatterer Outside, Block Inside) Eliminate(CancellationToken cancellation)
    {
        var (n, rest) = (FirstTarget, Rows.Columns - FirstTarget);
        var (inside, response) = (Rows.Slice(0, n, n, rest), Outputs.Slice(0, n, Outputs.Rows, rest));
        LuFactors.InPlace(Rows.Slice(0, 0, n, n), cancellation).Solve(inside);
        Gemm.Subtract(response, Outputs.Slice(0, 0, Outputs.Rows, n), inside);
        return (new(skeletons.Targets.Kept, skeletons.Sources.Kept, open, response.Copy()), inside.Copy());
    }
}
