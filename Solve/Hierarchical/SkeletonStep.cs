namespace HybridBem;

/// <summary>
/// One step of recursive skeletonisation. Seen from outside a cluster, its redundant unknowns act only through its
/// skeleton: A[out, R] = A[out, S] T and A[R, out] = Tᵀ A[S, out]. Subtracting those multiples cuts them off from the
/// outside, and they are then eliminated among themselves.
/// </summary>
/// <param name="Skeleton">The unknowns S that stay.</param>
/// <param name="Redundant">The unknowns R that go.</param>
/// <param name="Weights">T.</param>
/// <param name="Response">How R answers to S once it is cut off.</param>
internal sealed record SkeletonStep(int[] Skeleton, int[] Redundant, Block Weights, Block Response)
{
    /// <summary>Eliminates from a cluster's own block and from the right-hand sides. Also returns the skeleton's new block.</summary>
    public static (SkeletonStep Step, Block Remainder) Of(
        int[] unknowns,
        Block own,
        Interpolation interpolation,
        Block sides
    )
    {
        var (s, r, t) = interpolation;
        var (ss, sr, rs, rr, transposed) = (
            Pick(own, s, s),
            Pick(own, s, r),
            Pick(own, r, s),
            Pick(own, r, r),
            t.Transposed()
        );
        Gemm.Subtract(rr, transposed, sr);
        Gemm.Subtract(rs, transposed, ss);
        Gemm.Subtract(rr, rs, t);
        Gemm.Subtract(sr, ss, t);
        var factors = LuFactors.InPlace(rr);
        factors.Solve(rs);
        Gemm.Subtract(ss, sr, rs);

        var step = new SkeletonStep(
            Array.ConvertAll(s, i => unknowns[i]),
            Array.ConvertAll(r, i => unknowns[i]),
            t,
            rs
        );
        var (kept, dropped) = (Gather(sides, step.Skeleton), Gather(sides, step.Redundant));
        Gemm.Subtract(dropped, transposed, kept);
        factors.Solve(dropped);
        Gemm.Subtract(kept, sr, dropped);
        Scatter(kept, step.Skeleton, sides);
        Scatter(dropped, step.Redundant, sides);
        return (step, ss);
    }

    /// <summary>Some rows of a block.</summary>
    public static Block Gather(Block all, int[] rows) => Pick(all, rows, [.. Enumerable.Range(0, all.Columns)]);

    /// <summary>Puts such rows back.</summary>
    public static void Scatter(Block part, int[] rows, Block all)
    {
        for (var j = 0; j < all.Columns; j++)
        for (var i = 0; i < rows.Length; i++)
            all[rows[i], j] = part[i, j];
    }

    /// <summary>Given the skeleton's solution, finds the cluster's.</summary>
    public void Substitute(Block x)
    {
        var (kept, dropped) = (Gather(x, Skeleton), Gather(x, Redundant));
        Gemm.Subtract(dropped, Response, kept);
        Gemm.Subtract(kept, Weights, dropped);
        Scatter(kept, Skeleton, x);
        Scatter(dropped, Redundant, x);
    }

    private static Block Pick(Block all, int[] rows, int[] columns)
    {
        var part = new Block(rows.Length, columns.Length);
        for (var j = 0; j < columns.Length; j++)
        {
            var from = all.Column(columns[j]);
            var to = part.Column(j);
            for (var i = 0; i < rows.Length; i++)
                to[i] = from[rows[i]];
        }
        return part;
    }
}
