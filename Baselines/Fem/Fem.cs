using LanguageExt;

namespace HybridBem;

/// <summary>The baseline to compare with: Galerkin finite elements, bilinear, on a uniform grid over a rectangle.</summary>
public static class Fem
{
    /// <summary>
    /// Solves on a grid of <paramref name="columns"/> × <paramref name="rows"/> elements. The region must be a
    /// rectangle along the axes, with value and flux sides that change only on grid lines; anything else fails with
    /// <see cref="FaultKind.Unsupported"/>. Where the given value jumps, the node takes the mean.
    /// </summary>
    public static Fin<FemSolution> Solve(Problem problem, int columns, int rows)
    {
        var checkedGeometry = Geometry.Of(problem);
        ImmutableArray<Fault> faults = [.. checkedGeometry.Match(_ => [], Fault.In), .. CheckCounts(columns, rows)];
        if (!faults.IsEmpty)
            return Fault.All(faults);
        return from geometry in checkedGeometry
            from outline in FemOutline.Of(geometry, columns, rows)
            from solution in Solve(geometry, outline)
            select solution;
    }

    private static IEnumerable<Fault> CheckCounts(int columns, int rows)
    {
        var grid = FormattableString.Invariant($"The grid has {columns} × {rows} elements");
        if (columns < 1 || rows < 1)
            yield return new(FaultKind.InvalidValue, $"{grid}; give at least 1 each way.");
        else if ((columns + 1L) * (rows + 1L) > Limits.Unknowns)
            yield return new(
                FaultKind.Limit,
                FormattableString.Invariant($"{grid}, so more than {Limits.Unknowns} nodes; use a coarser one.")
            );
    }

    private static Fin<FemSolution> Solve(Geometry geometry, FemOutline outline)
    {
        var (grid, face) = (outline.Grid, geometry.Faces[0]);
        var stiffness = grid.ElementStiffness(face.Conductivity);
        var (u, held) = HeldValues(outline);
        var loads = Loads(outline, geometry.Loads[0].Sources[0]);
        for (var node = 0; node < u.Length; node++)
            if (!double.IsFinite(u[node] + loads[node]))
                return new Fault(
                    FaultKind.NotFinite,
                    $"The boundary data aren't finite at or beside the node {grid.At(node)}; give data that are.",
                    grid.At(node)
                );

        // Fluxes alone leave a constant free: hold one node, and shift afterwards.
        held[0] |= !face.IsFixed;
        var correction = new GridDissection(grid, stiffness, held).Solve(Imbalance(grid, stiffness, u, loads));
        Vectors.SubtractMultiple(u, 1, correction);
        var reactions = Imbalance(grid, stiffness, u, loads);
        if (!face.IsFixed)
        {
            var mean = outline.Mean(u);
            u = Array.ConvertAll(u, value => value - mean);
        }
        return new FemSolution(grid, u, outline.Fluxes(u, reactions, face.Conductivity));
    }

    private static (double[] Values, bool[] Held) HeldValues(FemOutline outline)
    {
        var (values, held) = (new double[outline.Grid.Nodes], new bool[outline.Grid.Nodes]);
        foreach (var piece in outline.Pieces.Where(piece => piece.HoldsValue))
        foreach (var node in piece.Ends)
        {
            var value = piece.Boundary.Condition.Data.At(outline.Grid.At(node));
            (values[node], held[node]) = (held[node] ? (values[node] + value) / 2 : value, true);
        }
        return (values, held);
    }

    /// <summary>f: the integral of each node's hat function against the source and the given flux.</summary>
    private static double[] Loads(FemOutline outline, double source)
    {
        var (grid, loads) = (outline.Grid, new double[outline.Grid.Nodes]);
        for (var j = 0; j < grid.Rows; j++)
        for (var i = 0; i < grid.Columns; i++)
        for (var corner = 0; corner < 4; corner++)
            loads[grid.Corner(i, j, corner)] += source * grid.Step.X * grid.Step.Y / 4;
        foreach (var piece in outline.Pieces.Where(piece => !piece.HoldsValue))
        {
            var (atFrom, atTo) = outline.GivenFlux(piece);
            loads[piece.From] += atFrom;
            loads[piece.To] += atTo;
        }
        return loads;
    }

    /// <summary>K u - f. For the solution it is 0 at the free nodes, and the reaction at the held ones.</summary>
    private static double[] Imbalance(FemGrid grid, Block stiffness, double[] u, double[] loads)
    {
        var imbalance = Array.ConvertAll(loads, load => -load);
        for (var j = 0; j < grid.Rows; j++)
        for (var i = 0; i < grid.Columns; i++)
        for (var p = 0; p < 4; p++)
        for (var q = 0; q < 4; q++)
            imbalance[grid.Corner(i, j, p)] += stiffness[p, q] * u[grid.Corner(i, j, q)];
        return imbalance;
    }
}
