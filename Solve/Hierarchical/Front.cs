namespace HybridBem;

/// <summary>A cell or a merged group of cells, with the unknowns that its equations still hold.</summary>
/// <param name="Parts">The two groups that it merges; none for a cell.</param>
/// <param name="Unknowns">First those that nothing outside it touches, and then the rest. Each list rises.</param>
/// <param name="Own">How many the first are. They are eliminated here.</param>
internal sealed record Front(int[] Parts, int[] Unknowns, int Own)
{
    /// <summary>How many unknowns it passes on.</summary>
    public int Shared => Unknowns.Length - Own;

    /// <summary>The time that it takes, in nanoseconds, roughly.</summary>
    public double Work => (Gemm.Cost * Own + (Parts.Length == 0 ? 6 : 1)) * Unknowns.Length * Unknowns.Length;

    /// <summary>The fronts of the cells, in their order, and then those of the groups, each after its parts.</summary>
    public static Front[] Of(Equations equations)
    {
        var (pairs, cells) = (Merging.Of(equations.Mesh), equations.Cells.Length);
        // An unknown is a group's own once the group holds every cell that touches it.
        var (touches, seenBy, touched) = (
            new int[equations.Unknowns.Length],
            new int[equations.Unknowns.Length],
            new int[cells][]
        );
        for (var cell = 0; cell < cells; cell++)
        {
            touched[cell] = Touched(equations, cell, seenBy);
            foreach (var unknown in touched[cell])
                touches[unknown]++;
        }

        var fronts = new Front[cells + pairs.Length];
        for (var cell = 0; cell < cells; cell++)
            fronts[cell] = Sorted([], touched[cell], touches);
        var union = new List<int>();
        foreach (var (i, (one, other)) in pairs.Index())
        {
            union.Clear();
            var a = fronts[one].Unknowns.AsSpan(fronts[one].Own);
            var b = fronts[other].Unknowns.AsSpan(fronts[other].Own);
            while (!a.IsEmpty || !b.IsEmpty)
            {
                var order =
                    a.IsEmpty ? 1
                    : b.IsEmpty ? -1
                    : a[0].CompareTo(b[0]);
                union.Add(order <= 0 ? a[0] : b[0]);
                touches[union[^1]] -= order == 0 ? 1 : 0;
                a = order <= 0 ? a[1..] : a;
                b = order >= 0 ? b[1..] : b;
            }
            fronts[cells + i] = Sorted(
                [one, other],
                System.Runtime.InteropServices.CollectionsMarshal.AsSpan(union),
                touches
            );
        }
        return fronts;
    }

    private static Front Sorted(int[] parts, ReadOnlySpan<int> rising, int[] touches)
    {
        var (unknowns, own) = (new int[rising.Length], 0);
        foreach (var unknown in rising)
            if (touches[unknown] == 1)
                unknowns[own++] = unknown;
        var next = own;
        foreach (var unknown in rising)
            if (touches[unknown] > 1)
                unknowns[next++] = unknown;
        return new(parts, unknowns, own);
    }

    /// <summary>The rows and columns that a cell adds to, in rising order.</summary>
    private static int[] Touched(Equations equations, int cell, int[] seenBy)
    {
        var (nodes, part) = (equations.Mesh.Cells.All[cell].Nodes, equations.Cells[cell]);
        var found = new List<int>(2 * nodes.Length);
        foreach (var node in nodes)
        {
            Touch(equations.Values.Forms[node]);
            Touch(equations.Fluxes.Forms[node]);
        }
        foreach (var (row, column, _) in part.Entries)
        {
            Touch(new(row, 1));
            Touch(new(column, 1));
        }
        Touch(part.Constant < 0 ? default : new(part.Constant, 1));
        found.Sort();
        return [.. found];

        void Touch(Run run)
        {
            for (var unknown = run.First + run.Count - 1; unknown >= run.First && seenBy[unknown] <= cell; unknown--)
            {
                seenBy[unknown] = cell + 1;
                found.Add(unknown);
            }
        }
    }
}
