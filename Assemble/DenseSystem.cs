namespace HybridBem;

/// <summary>
/// Multiplies out the factored equations into [A, b]. First comes H u - G q at every node, for each unknown and for each
/// load's known part; then the equations' weights on those nodes. H and G pass through a band at a time, and aren't kept.
/// </summary>
internal sealed class DenseSystem
{
    private readonly Blocks blocks;
    private readonly Equations equations;
    private readonly Mesh mesh;
    private readonly (double[] U, double[] Q)[] known;

    private DenseSystem(Blocks blocks, Equations equations) =>
        (this.blocks, this.equations, mesh, known) = (blocks, equations, blocks.Mesh, equations.KnownHarmonic());

    /// <summary>The columns of the unknowns, then those of the loads; the one after these is for u = 1.</summary>
    private int Columns => equations.Unknowns.Count + known.Length;

    /// <summary>Overwrites a block with A, followed by the columns of b.</summary>
    public static void Write(Blocks blocks, Equations equations, Block system, CancellationToken cancellation)
    {
        var dense = new DenseSystem(blocks, equations);
        using var room = new Scratch(blocks.Mesh.Nodes.Length, dense.Columns + 1);
        dense.WriteResiduals(room.Block, cancellation);
        dense.Weigh(room.Block, system);
    }

    private void WriteResiduals(Block residuals, CancellationToken cancellation)
    {
        var (panels, bands, arcs) = (Collocation.Panels(mesh), Blocks.Bands(mesh), new ArcForms?[mesh.Elements.Length]);
        for (var e = 0; e < arcs.Length; e++)
            arcs[e] = mesh.IsLowOrder || mesh.Elements[e].Patch is null ? null : FormsOn(mesh.Elements[e]);
        residuals.Clear();
        Threads.For(bands.Count, 6.0 * residuals.Rows * residuals.Rows, b =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (face, first, count) = bands[b];
            var band = residuals.Slice(first, 0, count, residuals.Columns);
            if (blocks.IsCustom)
            {
                for (var j = 0; j < mesh.Nodes.Length; j++)
                    AddValue(band, j, blocks.H.Column(j).Slice(first, count));
                for (var j = 0; j < mesh.FluxNodeCount; j++)
                    AddFlux(band, j, blocks.G.Column(j).Slice(first, count));
                return;
            }

            using var room = Collocation.RoomFor(count);
            var rows = Collocation.Of(mesh, first, count, room);
            for (var e = mesh.FaceElements[face]; e < mesh.FaceElements[face + 1]; e++)
            {
                rows.Integrate(panels[e], e);
                AddElement(band, mesh.Elements[e], rows, arcs[e]);
            }
            for (var i = 0; i < count; i++)
                AddValue(
                    band.Slice(i, 0, 1, band.Columns),
                    first + i,
                    [Blocks.RowSum(mesh, first + i) - band[i, Columns]]
                );
        });
    }

    private void AddElement(Block band, Element element, Collocation rows, ArcForms? arc)
    {
        if (arc is not null)
        {
            Gemm.Subtract(band.Slice(0, arc.First, band.Rows, arc.Unknowns.Columns), rows.Entries, arc.Unknowns);
            Gemm.Subtract(band.Slice(0, Columns - known.Length, band.Rows, known.Length + 1), rows.Entries, arc.Known);
            return;
        }
        for (var j = 0; j < element.Basis.Order; j++)
        {
            AddValue(band, element.Values[j], rows.H(j));
            AddFlux(band, element.Fluxes[j], rows.G(j));
        }
    }

    private void AddValue(Block band, int node, ReadOnlySpan<double> column)
    {
        Add(band, equations.Values.Forms[node], 1, column);
        for (var load = 0; load < known.Length; load++)
            Add(band, new(Columns - known.Length + load, known[load].U[node]), 1, column);
        Vectors.AddMultiple(band.Column(Columns), 1, column);
    }

    private void AddFlux(Block band, int node, ReadOnlySpan<double> column)
    {
        Add(band, equations.Fluxes.Forms[node], -1, column);
        for (var load = 0; load < known.Length; load++)
            Add(band, new(Columns - known.Length + load, known[load].Q[node]), -1, column);
    }

    private static void Add(Block band, Run form, double sign, ReadOnlySpan<double> column)
    {
        for (var k = 0; k < form.Count; k++)
            if (form[k] is var weight && weight != 0)
                Vectors.AddMultiple(band.Column(form.First + k), sign * weight, column);
    }

    /// <summary>On a high-order arc every node depends on every term, which is work for the matrix product.</summary>
    private ArcForms FormsOn(Element element)
    {
        var (order, lead) = (element.Basis.Order, equations.Values.Forms[element.Values.First]);
        var forms = new ArcForms(lead.First, new(2 * order, lead.Count), new(2 * order, known.Length + 1));
        for (var (j, node) = (0, element.Values.First); j < order; j++, node++)
        {
            var (value, flux) = (equations.Values.Forms[node], equations.Fluxes.Forms[node]);
            for (var k = 0; k < value.Count; k++)
                (forms.Unknowns[j, k], forms.Unknowns[order + j, k]) = (-value[k], k < flux.Count ? flux[k] : 0);
            for (var load = 0; load < known.Length; load++)
                (forms.Known[j, load], forms.Known[order + j, load]) = (-known[load].U[node], known[load].Q[node]);
            forms.Known[j, known.Length] = -1;
        }
        return forms;
    }

    private void Weigh(Block residuals, Block system)
    {
        var (n, tests) = (system.Rows, equations.Tests);
        var nodes = new int[n]; // for an equation that is one node's own; else -1
        for (var row = 0; row < n; row++)
            nodes[row] = tests[row] is [{ Count: 1 } test] && test[0] == 1 ? test.First : -1;
        for (var c = 0; c < Columns; c++)
        {
            var from = residuals.Column(c);
            var to = system.Column(c);
            for (var row = 0; row < nodes.Length; row++)
                to[row] = nodes[row] < 0 ? 0 : from[nodes[row]];
        }

        for (var p = 0; p < mesh.Patches.Length && !mesh.IsLowOrder; p++)
        {
            var (first, terms) = (equations.FirstTerms[p], mesh.Patches[p].Terms);
            for (var r = 0; r < tests[first].Length; r++)
            {
                var negated = new Block(terms, tests[first][r].Count);
                for (var l = 0; l < terms; l++)
                for (var (test, k) = (tests[first + l][r], 0); k < test.Count; k++)
                    negated[l, k] = -test[k];
                Gemm.Subtract(
                    system.Slice(first, 0, terms, Columns),
                    negated,
                    residuals.Slice(tests[first][r].First, 0, negated.Columns, Columns)
                );
            }
        }

        foreach (var (row, column, weight) in equations.Entries)
            system[row, column] += weight;
        for (var c = n; c < Columns; c++)
            Vectors.Divide(system.Column(c), -1);
        foreach (var (row, load, sum) in equations.Sums)
            system[row, n + load] += sum;
    }

    /// <summary>Minus u, over q, at an element's nodes: for each unknown from the first, and for the known columns.</summary>
    private sealed record ArcForms(int First, Block Unknowns, Block Known);
}
