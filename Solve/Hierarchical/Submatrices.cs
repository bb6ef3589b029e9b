using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>Works out any rows and columns of the system's matrix on demand. An instance is one thread's workspace.</summary>
internal sealed class Submatrices(Equations equations, Panel[] panels, Cells cells)
{
    private const int NodesAtOnce = 128;

    private readonly Mesh mesh = equations.Mesh;
    private readonly Collocation collocation = new(equations.Mesh, NodesAtOnce);

    // Where an unknown, or the first node of a test, stands in the block being made; counted from 1, and 0 if it isn't in it.
    private readonly int[] columnPlaces = new int[equations.Unknowns.Count];
    private readonly int[] rowPlaces = new int[equations.Unknowns.Count];
    private readonly int[] nodePlaces = new int[equations.Mesh.Nodes.Length];
    private double[] scratch = [];

    /// <summary>Adds A[rows, columns] to a block.</summary>
    public void Add(int[] rows, int[] columns, Block block)
    {
        Mark(rowPlaces, rows, true);
        Mark(columnPlaces, columns, true);
        foreach (var (face, elements) in ElementsByFace(columns))
            AddIntegrals(face, elements, rows, block);
        foreach (var row in rows)
        foreach (var link in LinksOf(row))
            if (link.Row == row && columnPlaces[link.Column] > 0)
                block[rowPlaces[row] - 1, columnPlaces[link.Column] - 1] += link.Weight;
        foreach (var column in columns)
        foreach (var link in LinksOf(column))
            if (link.Row != column && rowPlaces[link.Row] > 0)
                block[rowPlaces[link.Row] - 1, columnPlaces[column] - 1] += link.Weight;
        Mark(rowPlaces, rows, false);
        Mark(columnPlaces, columns, false);
    }

    /// <summary>The elements that these unknowns act on.</summary>
    public SortedDictionary<int, List<int>> ElementsByFace(int[] unknowns)
    {
        var (faces, seen) = (new SortedDictionary<int, List<int>>(), new HashSet<int>());
        foreach (var x in unknowns)
        {
            if (x >= cells.Owners.Length || !seen.Add(cells.Owners[x]))
                continue;
            foreach (var e in cells.Elements[cells.Owners[x]])
            {
                if (!faces.TryGetValue(mesh.Elements[e].Face, out var elements))
                    faces[mesh.Elements[e].Face] = elements = [];
                elements.Add(e);
            }
        }
        return faces;
    }

    /// <summary>
    /// Adds, for each unknown, all that lies outside a disc can know of it within one face: the multipole moments of
    /// its column, and below them the response of its row to harmonic polynomials.
    /// </summary>
    public void AddFarField(List<int> elements, int[] unknowns, Place center, double radius, Block block)
    {
        var terms = block.Rows / 4;
        var (ofValue, ofFlux) = (new Point[terms], new Point[terms]);
        var monopole = 2 + Math.Abs(Math.Log(radius / mesh.Geometry.Size));
        var (outgoing, incoming) = (
            block.Slice(0, 0, 2 * terms, block.Columns),
            block.Slice(2 * terms, 0, 2 * terms, block.Columns)
        );
        Mark(columnPlaces, unknowns, true);
        foreach (var e in elements)
            for (var (panel, j) = (panels[e], 0); j < panel.Basis.Order; j++)
            {
                var node = panel.Element.Values[j];
                var (at, source) = ((mesh.Nodes[node].Place - center) / radius, Source.Green(panel, j, 1, 1));
                Array.Clear(ofValue);
                Array.Clear(ofFlux);
                Treecode.AddSource(0, source.Dipole / radius, at, ofValue);
                Treecode.AddSource(source.Charge, default, at, ofFlux);
                ofFlux[0] = monopole * ofFlux[0];
                Spread(equations.Values.Forms[node], 1, Reals(ofValue), outgoing);
                Spread(equations.Fluxes.Forms[node], 1, Reals(ofFlux), outgoing);
            }
        Mark(columnPlaces, unknowns, false);

        var nodes = NodesOf(mesh.Elements[elements[0]].Face, unknowns);
        var powers = Scratch(2 * terms, nodes.Count);
        for (var i = 0; i < nodes.Count; i++)
            Polynomials(nodes[i], center, radius, powers.Column(i));
        for (var c = 0; c < unknowns.Length; c++)
            foreach (var test in equations.Tests[unknowns[c]])
                for (int k = 0, place = nodePlaces[test.First] - 1; place >= 0 && k < test.Count; k++)
                    Spans.AddScaled(incoming.Column(c), test[k], powers.Column(place + k));
        nodes.ForEach(node => nodePlaces[node] = 0);
    }

    private static ReadOnlySpan<double> Reals(Point[] points) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<Point, double>(points);

    private static void Mark(int[] places, int[] indices, bool isIn)
    {
        for (var i = 0; i < indices.Length; i++)
            places[indices[i]] = isIn ? i + 1 : 0;
    }

    private Entry[] LinksOf(int unknown) => unknown < cells.Links.Length ? cells.Links[unknown] : [];

    private void AddIntegrals(int face, List<int> elements, int[] rows, Block block)
    {
        var nodes = NodesOf(face, rows);
        var residuals = Scratch(nodes.Count, block.Columns);
        for (var first = 0; first < nodes.Count; first += NodesAtOnce)
        {
            var band = residuals.Slice(first, 0, Math.Min(NodesAtOnce, nodes.Count - first), block.Columns);
            collocation.Clear();
            for (var i = 0; i < band.Rows; i++)
                collocation.Add(nodes[first + i]);
            foreach (var e in elements)
            {
                collocation.Integrate(panels[e], e);
                for (var (j, node) = (0, panels[e].Element.Values.First); j < panels[e].Basis.Order; j++, node++)
                {
                    Spread(equations.Values.Forms[node], 1, collocation.H(j), band);
                    Spread(equations.Fluxes.Forms[node], -1, collocation.G(j), band);
                }
            }
        }

        var tests = new List<(int Row, int Shift, Run Test)>();
        for (var r = 0; r < rows.Length; r++)
            foreach (var test in equations.Tests[rows[r]])
                if (nodePlaces[test.First] > 0)
                    tests.Add((r, nodePlaces[test.First] - 1 - test.First, test));
        for (var c = 0; c < block.Columns && tests.Count > 0; c++)
        {
            var column = residuals.Column(c);
            foreach (var (row, shift, test) in tests)
                block[row, c] += test.Dot(column, shift);
        }
        nodes.ForEach(node => nodePlaces[node] = 0);
    }

    /// <summary>The nodes of one face that these equations weight. Their places stay marked for the caller.</summary>
    private List<int> NodesOf(int face, int[] rows)
    {
        var (nodes, first, end) = (new List<int>(), mesh.FirstNode(face), mesh.FirstNode(face + 1));
        foreach (var row in rows)
        foreach (var test in equations.Tests[row])
        {
            if (test.First < first || test.First >= end || nodePlaces[test.First] > 0)
                continue;
            nodePlaces[test.First] = nodes.Count + 1;
            for (var k = 0; k < test.Count; k++)
                nodes.Add(test.First + k);
        }
        return nodes;
    }

    /// <summary>Adds a node's column to the columns of the marked unknowns that its value depends on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Run form, double sign, ReadOnlySpan<double> column, Block block)
    {
        for (var k = 0; k < form.Count; k++)
            if (columnPlaces[form.First + k] is > 0 and var place)
                Spans.AddScaled(block.Column(place - 1), sign * form[k], column);
    }

    /// <summary>What a node's equation sees of z^k, for z in units of the radius: its value, or its normal derivative.</summary>
    private void Polynomials(int node, Place center, double radius, Span<double> values)
    {
        var (z, isValue) = ((mesh.Nodes[node].Place - center) / radius, !mesh.Nodes[node].IsHypersingular);
        var power = isValue ? z : Collocation.Direction(mesh, node) / radius;
        values[0] = isValue ? 2 + Math.Abs(Math.Log(radius / mesh.Geometry.Size)) : 0;
        for (var k = 1; 2 * k < values.Length; k++, power = power.Times(z))
            (values[2 * k], values[2 * k + 1]) = isValue ? (power.X / k, power.Y / k) : (power.X, power.Y);
    }

    private Block Scratch(int rows, int columns)
    {
        if (scratch.Length < rows * columns)
            scratch = new double[2 * rows * columns];
        Array.Clear(scratch, 0, rows * columns);
        return new(scratch, rows, columns);
    }
}
