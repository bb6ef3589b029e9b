namespace HybridBem;

/// <summary>The integrals behind a line's losses, for each pair of terminals at unit voltage, in the drawing's units.</summary>
internal static class LineLosses
{
    /// <summary>∮ σ_i σ_j ds over all conductors, σ being the flux. It is infinite if one of them is a strip of no thickness.</summary>
    public static Matrix OnConductors(Solution solution)
    {
        var loads = Terminals(solution, dropsNoise: true);
        return Products(loads, loads[0].Drawn.Where(loads[0].IsConductor), (one, _) => one.Flux);
    }

    /// <summary>Σ tan δ ∫ k grad u_i · grad u_j over the regions, which Green's identity turns into ∮ u_i σ_j ds.</summary>
    public static Matrix InDielectrics(Solution solution)
    {
        var (geometry, loads) = (solution.Geometry, Terminals(solution, dropsNoise: false));
        var sum = new double[loads.Length * loads.Length];
        foreach (var (f, region) in geometry.Problem.Regions.Index())
        {
            if (region.LossTangent == 0)
                continue;
            var levels = Array.ConvertAll(loads, load => Energies.Level(load, f));
            var products = Products(loads, geometry.Faces[f].Sides, (one, i) => one.Value - levels[i]);
            Vectors.AddMultiple(sum, region.LossTangent, products.Entries);
        }
        return new(loads.Length, loads.Length, sum);
    }

    private static SolvedSides[] Terminals(Solution solution, bool dropsNoise) =>
        [.. solution.Geometry.Problem.Terminals.Select((_, i) => new SolvedSides(solution.For(1 + i), dropsNoise))];

    /// <summary>The symmetric part of ∫ f(load i) × the flux of load j.</summary>
    private static Matrix Products(SolvedSides[] loads, IEnumerable<Side> sides, Func<BoundaryPoint, int, double> f)
    {
        var n = loads.Length;
        var (sum, firsts, fluxes) = (new RunningIntegral(n * (n + 1) / 2), new double[n], new double[n]);
        var parts = sides.SelectMany(side =>
            loads[0][side].Select((_, p) => Array.ConvertAll(loads, load => load[side][p]))
        );
        foreach (var part in parts.OrderBy(part => part[0] is PatchPart))
            sum.Add(part[0], (s, values) =>
            {
                for (var i = 0; i < n; i++)
                {
                    var point = part[i].At(s);
                    (firsts[i], fluxes[i]) = (f(point, i), point.Flux);
                    for (var j = 0; j <= i; j++)
                        values[Packed(i, j)] = (firsts[i] * fluxes[j] + firsts[j] * fluxes[i]) / 2;
                }
            });
        return Matrix.Of(n, n, (i, j) => sum.Net[Packed(Math.Max(i, j), Math.Min(i, j))]);

        static int Packed(int row, int column) => row * (row + 1) / 2 + column;
    }
}
