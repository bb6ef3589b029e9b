namespace HybridBem;

/// <summary>The <see cref="Equations"/> while they are being written. It never leaves the function that writes them.</summary>
internal sealed class Draft
{
    private readonly int[] rows;
    private readonly (List<Projection> Projections, List<Entry> Entries, List<Entry> Sums)[] cells;

    public Draft(Mesh mesh, bool isTorn)
    {
        (Mesh, IsTorn, Backgrounds) = (mesh, isTorn, Background.Of(mesh));
        (Values, Fluxes) = (new(mesh.Nodes.Length, Loads), new(mesh.FluxNodeCount, Loads));
        (FirstTerms, rows, Unknowns) = (
            new int[mesh.Patches.Length],
            new int[mesh.Nodes.Length],
            new(mesh.Nodes.Length * (isTorn ? 3 : 2) / 2)
        );
        Array.Fill(rows, -1);
        cells = Array.ConvertAll(mesh.Cells.All, cell =>
            (new List<Projection>(), new List<Entry>(2 * cell.Nodes.Length), new List<Entry>())
        );
    }

    public Mesh Mesh { get; }

    /// <summary>True when each cell is to have its own copy of q.</summary>
    public bool IsTorn { get; }

    public int Loads => Backgrounds.Length;

    public Background[][] Backgrounds { get; }

    public Trace Values { get; }

    public Trace Fluxes { get; }

    public List<Unknown> Unknowns { get; }

    public int[] FirstTerms { get; }

    /// <summary>Adds an unknown and an equation, which is this node's integral equation if one is given. Returns their index.</summary>
    public int Add(Unknown unknown, int node = -1)
    {
        if (node >= 0)
            rows[node] = Unknowns.Count;
        Unknowns.Add(unknown);
        return Unknowns.Count - 1;
    }

    public void Project(Projection projection) =>
        cells[CellOf(Mesh.Nodes[projection.Node].Element)].Projections.Add(projection);

    public int CellOf(int element) => Mesh.Cells.OfElement[element];

    /// <summary>Makes u at a node an unknown plus what it is measured from: a face's level, and the remote field.</summary>
    public void SetValue(int node, int face, int unknown)
    {
        Values.Forms[node] = new(unknown, 1);
        var floats = Unknowns[unknown].Kind == UnknownKind.Potential;
        for (var load = 0; load < Loads; load++)
        {
            ref readonly var background = ref Backgrounds[load][face];
            Values.Known[load][node] =
                floats ? Level(Mesh, load, face, floats)
                : background.IsFlat ? background.Level
                : background.Level + background.Remote.Dot(Mesh.Nodes[node].At);
        }
    }

    /// <summary>What an unknown q is measured from. Along an endless side the remote field's flux would swamp the rest.</summary>
    public double FluxLevel(int load, Element element, int j) =>
        Backgrounds[load][element.Face] is { IsFlat: false } background && Mesh.KindOf(element) == EdgeKind.Endless
            ? background.Slope(element, j)
            : 0;

    /// <summary>What an unknown u is measured from: its face's level, or on a floating conductor the one all faces share.</summary>
    public static double Level(Mesh mesh, int load, int face, bool floats) =>
        !mesh.Geometry.Faces[face].IsFixed ? 0
        : floats ? mesh.Scale.Surveys[load].Level
        : mesh.Scale.Surveys[load].FaceLevels[face];

    /// <summary>Starts to write a cell's part of an equation.</summary>
    public Row Write(int row, int cell) => new(row, cells[cell].Entries, cells[cell].Sums);

    public Equations Finished((double[] U, double[] Q)[] known, int[] cellConstants)
    {
        var (parts, constants) = (new CellEquations[cells.Length], new int[Mesh.Geometry.Faces.Length]);
        Array.Fill(constants, -1);
        for (var c = 0; c < parts.Length; c++)
        {
            parts[c] = new([.. cells[c].Projections], [.. cells[c].Entries], [.. cells[c].Sums], cellConstants[c]);
            if (cellConstants[c] >= 0 && !Unknowns[cellConstants[c]].IsExtra)
                constants[Mesh.Cells.All[c].Face] = cellConstants[c];
        }
        return new(Mesh, Backgrounds, Values, Fluxes, known, [.. Unknowns], rows, parts, FirstTerms, constants);
    }

    /// <summary>An equation being written: the terms added to it equal the sums added to it.</summary>
    internal readonly struct Row(int row, List<Entry> entries, List<Entry> sums)
    {
        public void Add(double weight, int unknown) => entries.Add(new(row, unknown, weight));

        /// <summary>Adds a multiple of a linear form. The nodes of an arc repeat one run of columns, which is kept once.</summary>
        public void Add(double weight, Run form)
        {
            var last = entries.Count - form.Count;
            var repeats =
                form.Count > 1
                && last >= 0
                && entries[last] is var first
                && (first.Row, first.Column) == (row, form.First)
                && entries[^1].Column == form.First + form.Count - 1;
            for (var k = 0; k < form.Count; k++)
                if (repeats)
                    entries[last + k] = entries[last + k] with { Weight = entries[last + k].Weight + weight * form[k] };
                else
                    Add(weight * form[k], form.First + k);
        }

        /// <summary>Adds a multiple of a trace's value at one node.</summary>
        public void Add(double weight, Trace trace, int node)
        {
            Add(weight, trace.Forms[node]);
            for (var load = 0; load < trace.Known.Length; load++)
                AddSum(load, -weight * trace.Known[load][node]);
        }

        public void AddSum(int load, double sum)
        {
            if (sum != 0)
                sums.Add(new(row, load, sum));
        }
    }
}
