namespace HybridBem;

/// <summary>Writes a cluster's equations: a leaf's from the linear system, and a parent's from its two halves' responses.</summary>
internal sealed class ClusterEquations(Equations equations)
{
    private readonly (double[] U, double[] Q)[] known = equations.KnownHarmonic();

    /// <summary>The nodes of some pieces, and those of their sources that aren't always 0.</summary>
    public (int[] Targets, int[] Sources) Of(Piece[] pieces)
    {
        var (targets, sources) = (new List<int>(), new List<int>());
        foreach (var e in pieces.SelectMany(piece => piece.Elements).Order())
            for (
                var node = equations.Mesh.Elements[e].Values.First;
                node <= equations.Mesh.Elements[e].Values.Last;
                node++
            )
            {
                targets.Add(node);
                var (hasValue, hasFlux) = (
                    equations.Values.Forms[node].Count > 0,
                    equations.Fluxes.Forms[node].Count > 0
                );
                foreach (var (u, q) in known)
                    (hasValue, hasFlux) = (hasValue || u[node] != 0, hasFlux || q[node] != 0);
                if (hasValue)
                    sources.Add(2 * node);
                if (hasFlux)
                    sources.Add(2 * node + 1);
            }
        return ([.. targets], [.. sources]);
    }

    /// <summary>The inner unknowns are the pieces' own, in order.</summary>
    public void WriteLeaf(
        ClusterSystem system,
        Interactions matrix,
        Piece[] pieces,
        int[] targets,
        int[] sources,
        (Skeleton Targets, Skeleton Sources) skeletons
    )
    {
        var (places, count) = (new Dictionary<int, int>(), 0);
        foreach (var piece in pieces)
            for (var x = piece.First; x < piece.First + piece.Count; x++)
                places[x] = count++;

        // H u - G q at each target, for each column: from the cluster's own sources, and from outside.
        var (own, residuals) = (
            matrix.Between(targets, sources),
            matrix.Arena.Zeros(targets.Length, system.Rows.Columns)
        );
        for (var s = 0; s < sources.Length; s++)
        {
            var (node, isFlux) = (sources[s] / 2, sources[s] % 2 == 1);
            var (form, share) = isFlux
                ? (equations.Fluxes.Forms[node], Interactions.Share(equations.Mesh, node))
                : (equations.Values.Forms[node], 1);
            for (int k = 0, first = form.Count > 0 ? places[form.First] : 0; k < form.Count; k++)
                AddSource(s, first + k, share * form[k]);
            for (var load = 0; load < known.Length; load++)
                AddSource(s, system.FirstLoad + load, share * (isFlux ? known[load].Q[node] : known[load].U[node]));
        }
        skeletons.Targets.Weights.TransposeInto(
            residuals.Slice(0, system.FirstTarget, targets.Length, skeletons.Targets.Kept.Length)
        );

        foreach (var (x, row) in places)
        foreach (var test in equations.Tests[x])
            for (int c = 0, shift = Array.BinarySearch(targets, test.First) - test.First; c < residuals.Columns; c++)
                system.Rows[row, c] += test.Dot(residuals.Column(c), shift);
        foreach (var (row, column, weight) in pieces.SelectMany(piece => piece.Links))
            if (places.TryGetValue(row, out var place))
                system.Rows[place, places.TryGetValue(column, out var local) ? local : system.ColumnOf(column)] +=
                    weight;
            else
                system.AddToPort(row, places[column], weight);

        void AddSource(int s, int column, double strength)
        {
            if (strength == 0)
                return;
            Vectors.AddMultiple(residuals.Column(column), strength, own.Column(s));
            Vectors.AddMultiple(
                system.Outputs.Column(column)[..skeletons.Sources.Kept.Length],
                strength,
                skeletons.Sources.Weights.Column(s)
            );
        }
    }

    /// <summary>The inner unknowns are what comes in to each half: from the other half, and from outside.</summary>
    public static void WriteParent(
        ClusterSystem system,
        Interactions matrix,
        Scatterer[] halves,
        int[] targets,
        int[] sources,
        (Skeleton Targets, Skeleton Sources) skeletons
    )
    {
        for (var h = 0; h < 2; h++)
        {
            var (half, other) = (halves[h], halves[1 - h]);
            var (first, otherFirst) = h == 0 ? (0, half.Targets.Length) : (other.Targets.Length, 0);
            for (var i = 0; i < half.Targets.Length; i++)
            {
                system.Rows[first + i, first + i] = 1;
                var weights = skeletons.Targets.Weights.Column(Array.BinarySearch(targets, half.Targets[i]));
                for (var c = 0; c < weights.Length; c++)
                    system.Rows[first + i, system.FirstTarget + c] = -weights[c];
            }

            int[] columns =
            [
                .. Enumerable.Range(first, half.Targets.Length),
                .. half.Ports.Keys.Select(system.ColumnOf),
                .. Enumerable.Range(system.FirstLoad, system.Rows.Columns - system.FirstLoad),
            ];
            var (strengths, outgoing) = (
                half.Response.Slice(0, 0, half.Sources.Length, columns.Length),
                matrix.Arena.Zeros(skeletons.Sources.Kept.Length, half.Sources.Length)
            );
            for (var s = 0; s < half.Sources.Length; s++)
                skeletons
                    .Sources.Weights.Column(Array.BinarySearch(sources, half.Sources[s]))
                    .CopyTo(outgoing.Column(s));
            AddProduct(
                matrix.Arena,
                system.Rows,
                otherFirst,
                columns,
                -1,
                matrix.Between(other.Targets, half.Sources),
                strengths
            );
            AddProduct(matrix.Arena, system.Outputs, 0, columns, 1, outgoing, strengths);
            for (var p = 0; p < half.Ports.Count; p++)
            for (var c = 0; c < columns.Length; c++)
                system.AddToPort(half.Ports.Keys[p], columns[c], half.Response[half.Sources.Length + p, c]);
        }
    }

    /// <summary>Adds sign × a b to some rows and columns of a block.</summary>
    private static void AddProduct(Arena arena, Block block, int firstRow, int[] columns, double sign, Block a, Block b)
    {
        var negated = arena.Zeros(a.Rows, b.Columns);
        Gemm.Subtract(negated, a, b);
        for (var c = 0; c < columns.Length; c++)
            Vectors.AddMultiple(block.Column(columns[c]).Slice(firstRow, a.Rows), -sign, negated.Column(c));
    }
}
