namespace HybridBem;

/// <summary>Sums H u - G q in some rows: a column for each unknown, and then one for each load with minus its known part.</summary>
/// <param name="equations">The traces that give u and q.</param>
/// <param name="positions">The column of each unknown.</param>
/// <param name="band">The sums.</param>
internal sealed class Residuals(Equations equations, int[] positions, Block band) : IInfluenceSink
{
    private readonly (double[] U, double[] Q)[] known = equations.Known;
    private readonly int firstLoad = band.Columns - equations.Loads;

    /// <summary>Adds all of a cell's rows, from the kernel.</summary>
    /// <param name="cell">The cell, with its nodes in the order of the rows.</param>
    /// <param name="constant">The unknown of the constant in its integral equation, or -1.</param>
    /// <param name="influence">The integrals.</param>
    /// <param name="cancellation">Stops it.</param>
    public void Integrate(MeshCell cell, int constant, Influence influence, CancellationToken cancellation)
    {
        influence.Stream(
            cell,
            (first, count) => new Residuals(equations, positions, band.Slice(first, 0, count, band.Columns)),
            cancellation
        );
        SetConstant(cell, constant);
    }

    public void Add(int element, Block entries, ReadOnlySpan<double> sums)
    {
        var on = equations.Mesh.Elements[element];
        var order = on.Basis.Order;
        if (on.Patch is not null && !on.Basis.IsLowOrder)
            AddSeries(on, entries);
        else
            for (var j = 0; j < order; j++)
            {
                Add(equations.Values.Forms[on.Values[j]], 1, entries.Column(j));
                Add(equations.Fluxes.Forms[on.Fluxes[j]], -1, entries.Column(order + j));
            }

        // On most elements the known part is a level with no flux, which the sums serve.
        Span<double> traces = stackalloc double[2 * order];
        for (var load = 0; load < known.Length; load++)
        {
            var ((u, q), isLevel) = (known[load], true);
            for (var j = 0; j < order; j++)
            {
                (traces[j], traces[order + j]) = (u[on.Values[j]], -q[on.Fluxes[j]]);
                isLevel &= traces[j] == traces[0] && traces[order + j] == 0;
            }
            if (!isLevel)
                Vectors.SubtractProduct(band.Column(firstLoad + load), entries, traces);
            else if (traces[0] != 0)
                Vectors.SubtractMultiple(band.Column(firstLoad + load), traces[0], sums);
        }
    }

    public void AddToDiagonal(int row, int node, double entry)
    {
        var form = equations.Values.Forms[node];
        for (var k = 0; k < form.Count; k++)
            band[row, positions[form.First + k]] += entry * form[k];
        for (var load = 0; load < known.Length; load++)
            band[row, firstLoad + load] -= entry * known[load].U[node];
    }

    /// <summary>Adds all of a cell's rows, from a caller's own H and G.</summary>
    public void Take(MeshCell cell, int constant, Matrix h, Matrix g)
    {
        SetConstant(cell, constant);
        foreach (
            var (matrix, trace, sign) in (ReadOnlySpan<(Matrix, Trace, int)>)
                [(h, equations.Values, 1), (g, equations.Fluxes, -1)]
        )
            for (var j = 0; j < matrix.Columns; j++)
            {
                var column = matrix.Column(j).Slice(cell.Nodes[0], band.Rows);
                Add(trace.Forms[j], sign, column);
                for (var load = 0; load < known.Length; load++)
                    Vectors.SubtractMultiple(
                        band.Column(firstLoad + load),
                        sign * (sign > 0 ? known[load].U : known[load].Q)[j],
                        column
                    );
            }
    }

    private void SetConstant(MeshCell cell, int constant)
    {
        for (var i = 0; constant >= 0 && i < cell.Nodes.Length; i++)
            band[i, positions[constant]] = equations.Mesh.Nodes.ItemRef(cell.Nodes[i]).IsHypersingular ? 0 : -1;
    }

    private void Add(Run form, double sign, ReadOnlySpan<double> column)
    {
        for (var k = 0; k < form.Count; k++)
            Vectors.AddMultiple(band.Column(positions[form.First + k]), sign * form[k], column);
    }

    /// <summary>On a high-order arc every node depends on every term, which is work for the matrix product.</summary>
    private void AddSeries(Element element, Block entries)
    {
        var (order, lead) = (element.Basis.Order, equations.Values.Forms[element.Values.First]);
        using var room = new Scratch(2 * order, lead.Count);
        var forms = room.Block;
        for (var (j, node) = (0, element.Values.First); j < order; j++, node++)
        {
            var (value, flux) = (equations.Values.Forms[node], equations.Fluxes.Forms[node]);
            for (var k = 0; k < value.Count; k++)
                (forms[j, k], forms[order + j, k]) = (-value[k], k < flux.Count ? flux[k] : 0);
        }
        Gemm.Subtract(band.Slice(0, positions[lead.First], band.Rows, lead.Count), entries, forms);
    }
}
