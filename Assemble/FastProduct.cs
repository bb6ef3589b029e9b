namespace HybridBem;

/// <summary>H u - G q without forming H or G: near elements are integrated, and far ones summed by the treecode.</summary>
internal static class FastProduct
{
    private const int NodesAtOnce = 512;

    /// <summary>The same right-hand sides as <see cref="LinearSystem.RightHandSides"/>, to the mesh's precision.</summary>
    public static Matrix RightHandSides(Equations equations, Panel[] panels, CancellationToken cancellation)
    {
        // A few loads at a time, so that their expansions stay small beside the factorisation.
        const int LoadsAtOnce = 8;
        var residuals = new List<double[]>();
        for (var first = 0; first < equations.Loads; first += LoadsAtOnce)
        {
            var traces = new (double[] U, double[] Q)[Math.Min(LoadsAtOnce, equations.Loads - first)];
            for (var (i, load) = (0, first); i < traces.Length; i++, load++)
                traces[i] = equations.Harmonic(equations.Values.Known[load], equations.Fluxes.Known[load], load);
            residuals.AddRange(Residuals(equations.Mesh, panels, traces, cancellation));
        }
        return equations.RightHandSides([.. residuals]);
    }

    private static double[][] Residuals(
        Mesh mesh,
        Panel[] panels,
        (double[] U, double[] Q)[] traces,
        CancellationToken cancellation
    )
    {
        var trees = new Treecode[mesh.Geometry.Faces.Length];
        for (var face = 0; face < trees.Length; face++)
        {
            var own = new ArraySegment<Panel>(
                panels,
                mesh.FaceElements[face],
                mesh.FaceElements[face + 1] - mesh.FaceElements[face]
            );
            trees[face] = new(
                own,
                traces.Length,
                (set, e, j) =>
                    Source.Green(
                        own[e],
                        j,
                        traces[set].U[own[e].Element.Values[j]],
                        traces[set].Q[own[e].Element.Values[j]]
                    ),
                mesh.Precision / 100
            );
        }

        var (bands, residuals) = (
            Blocks.Bands(mesh, NodesAtOnce),
            Array.ConvertAll(traces, _ => new double[mesh.Nodes.Length])
        );
        Threads.For(bands.Count, 2e3 * mesh.Nodes.Length, band =>
        {
            cancellation.ThrowIfCancellationRequested();
            var ((face, first, count), rows, near) = (bands[band], new Collocation(mesh, Lanes.Count), new List<int>());
            var (potentials, derivatives) = (new Lanes[traces.Length], new Lanes[traces.Length]);
            for (var start = first; start < first + count; start += Lanes.Count)
            {
                var lanes = Math.Min(Lanes.Count, first + count - start);
                rows.Clear();
                for (var i = start; i < start + lanes; i++)
                    rows.Add(i);
                Array.Clear(potentials);
                Array.Clear(derivatives);
                trees[face].Add(rows.Targets, 0, potentials, rows.AnyHypersingular ? derivatives : [], near);
                for (var set = 0; set < traces.Length; set++)
                for (var lane = 0; lane < lanes; lane++)
                    residuals[set][start + lane] = mesh.Nodes[start + lane].IsHypersingular
                        ? -Collocation
                            .Direction(mesh, start + lane)
                            .Times(new(derivatives[set].X[lane], derivatives[set].Y[lane]))
                            .X
                        : -potentials[set].X[lane];
                foreach (var index in near)
                    AddNear(rows, mesh.FaceElements[face] + index, start, lanes);
            }
        });
        return residuals;

        void AddNear(Collocation rows, int e, int start, int lanes)
        {
            rows.Integrate(panels[e], e);
            for (var set = 0; set < traces.Length; set++)
            for (var (j, node) = (0, panels[e].Element.Values.First); j < panels[e].Basis.Order; j++, node++)
            {
                Spans.AddScaled(residuals[set].AsSpan(start, lanes), traces[set].U[node], rows.H(j));
                Spans.AddScaled(residuals[set].AsSpan(start, lanes), -traces[set].Q[node], rows.G(j));
            }
        }
    }
}
