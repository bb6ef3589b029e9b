namespace HybridBem;

/// <summary>One entry of the sparse part of the matrix.</summary>
internal readonly record struct Entry(int Row, int Column, double Weight);

/// <summary>
/// The linear system in factored form. The traces give u and q at the nodes from the unknowns x, and equation i reads
/// Tests_i · (H u - G q) + Entries_i · x = Sums_i. Every unknown is added together with one equation, so the system is
/// square. Only the constructor's helpers change it.
/// </summary>
internal sealed class Equations
{
    // The equation being written: its weight on each unknown, and which unknowns have one.
    private readonly List<double> weights = [];
    private readonly List<int> weighted = [];

    private Equations(Mesh mesh)
    {
        (Mesh, Backgrounds) = (mesh, Background.Of(mesh));
        (Values, Fluxes) = (new(mesh.Nodes.Length, Loads), new(mesh.FluxNodeCount, Loads));
        FirstTerms = new int[mesh.Patches.Length];
    }

    public Mesh Mesh { get; }

    public int Loads => Mesh.Geometry.Loads.Length;

    /// <summary>By load, then by face.</summary>
    public Background[][] Backgrounds { get; }

    /// <summary>u at the nodes.</summary>
    public Trace Values { get; }

    /// <summary>q at the flux nodes.</summary>
    public Trace Fluxes { get; }

    public List<Unknown> Unknowns { get; } = [];

    /// <summary>For each equation, the weights of the nodes' integral equations in it.</summary>
    public List<Run[]> Tests { get; } = [];

    public List<Entry> Entries { get; } = [];

    /// <summary>The right-hand sides that aren't 0, as entries whose column is the load.</summary>
    public List<Entry> Sums { get; } = [];

    /// <summary>For each patch, the unknown of its first coefficient.</summary>
    public int[] FirstTerms { get; }

    /// <summary>For each face, the unknown of its constant, or -1.</summary>
    public int[] Constants { get; private set; } = [];

    public static Equations Of(Blocks blocks)
    {
        var equations = new Equations(blocks.Mesh);
        if (blocks.Mesh.IsContinuous)
            LinearElementEquations.Add(equations);
        else
            ElementEquations.Add(equations);
        for (var p = 0; p < blocks.Couplings.Length; p++)
            PatchEquations.Add(equations, p, blocks.Couplings[p]);
        equations.Constants = GlobalEquations.AddFaces(equations);
        GlobalEquations.AddConductors(equations);
        return equations;
    }

    /// <summary>Adds an unknown and an equation that weights the nodes' integral equations so. Returns their index.</summary>
    public int Add(Unknown unknown, params Run[] tests)
    {
        Unknowns.Add(unknown);
        Tests.Add(tests);
        weights.Add(0);
        return Unknowns.Count - 1;
    }

    /// <summary>What an unknown u is measured from: its face's level, or on a floating conductor the one all faces share.</summary>
    public double Level(int load, int face, bool floats) =>
        floats && Mesh.Geometry.Faces[face].IsFixed ? Mesh.Scale.Surveys[load].Level : Backgrounds[load][face].Level;

    /// <summary>Makes u at a node a level plus an unknown.</summary>
    public void SetValue(int node, int face, int unknown)
    {
        Values.Forms[node] = new(unknown, 1);
        for (var load = 0; load < Loads; load++)
            Values.Known[load][node] = Level(load, face, Unknowns[unknown].Kind == UnknownKind.Potential);
    }

    /// <summary>Adds a multiple of a trace's value at one node to the equation being written.</summary>
    public void Collect(double weight, Trace trace, int node, Span<double> sums)
    {
        var form = trace.Forms[node];
        for (var k = 0; k < form.Count; k++)
            Collect(weight * form[k], form.First + k);
        for (var load = 0; load < sums.Length; load++)
            sums[load] -= weight * trace.Known[load][node];
    }

    /// <summary>Adds a multiple of an unknown to the equation being written.</summary>
    public void Collect(double weight, int unknown)
    {
        if (weights[unknown] == 0)
            weighted.Add(unknown);
        weights[unknown] += weight;
    }

    /// <summary>Ends the equation being written: what was collected equals these sums, one for each load.</summary>
    public void Close(int row, Span<double> sums)
    {
        foreach (var column in weighted)
        {
            if (weights[column] != 0)
                Entries.Add(new(row, column, weights[column]));
            weights[column] = 0;
        }
        for (var load = 0; load < sums.Length; load++)
            if (sums[load] != 0)
                Sums.Add(new(row, load, sums[load]));
        weighted.Clear();
        sums.Clear();
    }

    /// <summary>Takes a load's background out of u and q at the nodes, which leaves the traces of a harmonic function.</summary>
    public (double[] U, double[] Q) Harmonic(double[] u, double[] q, int load)
    {
        var (values, fluxes) = (new double[u.Length], new double[q.Length]);
        foreach (var element in Mesh.Elements)
        {
            var background = Backgrounds[load][element.Face];
            for (var j = 0; j < element.Basis.Order; j++)
            {
                var (node, flux, at) = (element.Values[j], element.Fluxes[j], Mesh.Nodes[element.Values[j]].Place);
                values[node] = background.Harmonic(u[node], at);
                fluxes[flux] = q[flux];
                if (background.Strength != 0)
                    fluxes[flux] -=
                        background.Gradient(at).Dot(element.Velocity(element.Basis.Nodes[j]).Right)
                        / element.HalfLength;
            }
        }
        return (values, fluxes);
    }

    /// <summary>The same for the known parts of each load.</summary>
    public (double[] U, double[] Q)[] KnownHarmonic()
    {
        var traces = new (double[], double[])[Loads];
        for (var load = 0; load < traces.Length; load++)
            traces[load] = Harmonic(Values.Known[load], Fluxes.Known[load], load);
        return traces;
    }
}
