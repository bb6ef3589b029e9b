using System.Runtime.InteropServices;
using LanguageExt;

namespace HybridBem;

/// <summary>u and q at the nodes of a mesh, with those on its cuts where the solver had any.</summary>
internal sealed record Traces(Mesh Mesh, double[] U, double[] Q);

/// <summary>A solved system, seen for one of its loads. Every derived quantity is a function of it.</summary>
public sealed record Solution
{
    private readonly Solved solved;

    private Solution(Solved solved, int load)
    {
        var equations = solved.Equations;
        (this.solved, Load) = (solved, load);
        var x = solved.Unknowns.Column(load);
        var (mesh, u, q) = (equations.Mesh, equations.Values.At(x, load), equations.Fluxes.At(x, load));
        Locals = new LocalSolution[mesh.Patches.Length];
        for (var p = 0; p < Locals.Length; p++)
        {
            var (patch, first) = (mesh.Patches[p], equations.FirstTerms[p]);
            var potential = PatchEquations.Conductor(Geometry, patch) is null ? 0 : x[first + patch.Terms];
            Locals[p] = new(
                patch,
                patch.Particulars[load],
                patch.Coefficients(x.Slice(first, patch.Terms)),
                PatchEquations.Level(mesh, patch, load) + potential
            );
        }
        Shifts = solved.Shifts?[load] ?? Centering.Shifts(equations, x, load, u, Locals);
        if (Shifts.AsSpan().ContainsAnyExcept(0))
        {
            for (var i = 0; i < u.Length; i++)
                u[i] += Shifts[mesh.Elements[mesh.Nodes[i].Element].Face];
            foreach (ref var local in Locals.AsSpan())
                local = local with { Level = local.Level + Shifts[mesh.Elements[local.Patch.Arc[0]].Face] };
        }
        Traces = new(mesh, u, q);
        (U, Q) = mesh.CutSides.Length == 0 ? (u, q) : (u[..Mesh.Nodes.Length], q[..Mesh.FluxNodeCount]);
    }

    /// <summary>What was solved.</summary>
    public LinearSystem System => solved.System;

    /// <summary>The system's mesh.</summary>
    public Mesh Mesh => System.Blocks.Mesh;

    /// <summary>The mesh's geometry.</summary>
    public Geometry Geometry => Mesh.Geometry;

    /// <summary>The unknowns x, as <see cref="LinearSystem.Layout"/> lists them, with a column for each load.</summary>
    public Matrix X => solved.X;

    /// <summary>The index in <see cref="Geometry.Loads"/> of the load seen: 0 for the problem's own data.</summary>
    public int Load { get; }

    /// <summary>u at the mesh's nodes.</summary>
    public ImmutableArray<double> Values => ImmutableCollectionsMarshal.AsImmutableArray(U);

    /// <summary>q = ∂u/∂n at the mesh's flux nodes.</summary>
    public ImmutableArray<double> NormalDerivatives => ImmutableCollectionsMarshal.AsImmutableArray(Q);

    internal Equations Equations => System.Equations;

    internal double[] U { get; }

    internal double[] Q { get; }

    internal Traces Traces { get; }

    /// <summary>u in each patch.</summary>
    internal LocalSolution[] Locals { get; }

    /// <summary>For each face, what was added to u to give it the right constant.</summary>
    internal double[] Shifts { get; }

    /// <summary>The solution with these unknowns: how a solver of your own returns its result.</summary>
    /// <returns>The solution; or a fault if x hasn't the shape of the right-hand sides, or isn't finite.</returns>
    public static Fin<Solution> Of(LinearSystem system, Matrix unknowns) =>
        (unknowns.Rows, unknowns.Columns) == (system.Unknowns, system.Equations.Loads)
            ? Of(system, system.Equations, unknowns)
            : new Fault(
                FaultKind.InvalidValue,
                $"The unknowns must be {system.Unknowns} × {system.Equations.Loads}, like the right-hand sides."
            );

    /// <summary>The solution for each of <see cref="Geometry.Loads"/>, in order. Nothing is solved again.</summary>
    public IEnumerable<Solution> ForEachLoad() => Enumerable.Range(0, Geometry.Loads.Length).Select(For);

    /// <summary>True for the same system, unknowns and load.</summary>
    public bool Equals(Solution? other) =>
        other is not null && Load == other.Load && System == other.System && X.Equals(other.X);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(System, Load);

    /// <summary>Its size and load.</summary>
    public override string ToString() => $"Solution of {System.Unknowns} unknowns, for load {Load}";

    /// <summary>The solution with these unknowns of the system's whole or torn equations.</summary>
    internal static Fin<Solution> Of(LinearSystem system, Equations equations, Matrix unknowns)
    {
        foreach (var entry in unknowns.Entries)
            if (!double.IsFinite(entry))
                return Solvers.Singular(system);
        return new Solved(system, equations, unknowns, null).For(0);
    }

    /// <summary>The values at some nodes.</summary>
    internal static double[] Gather(double[] all, Numbering nodes)
    {
        var values = new double[nodes.Count];
        for (var j = 0; j < values.Length; j++)
            values[j] = all[nodes[j]];
        return values;
    }

    internal Solution For(int load) => solved.For(load);

    /// <summary>The same solution with other shifts, by load and then by face.</summary>
    internal Solution Shifted(double[][] shifts) =>
        new Solved(System, solved.Equations, solved.Unknowns, shifts).For(Load);

    /// <summary>u at an element's nodes.</summary>
    internal double[] ValuesOn(Element element) => Gather(U, element.Values);

    /// <summary>q at an element's nodes.</summary>
    internal double[] NormalDerivativesOn(Element element) => Gather(Q, element.Fluxes);

    /// <summary>What the loads' solutions share. Each is worked out when first asked for.</summary>
    private sealed record Solved(LinearSystem System, Equations Equations, Matrix Unknowns, double[][]? Shifts)
    {
        private readonly Solution?[] loads = new Solution?[Unknowns.Columns];

        public Matrix X => field ??= Unknowns.Rows == System.Unknowns ? Unknowns : WithoutExtras();

        public Solution For(int load) => loads[load] ??= new(this, load);

        private Matrix WithoutExtras()
        {
            var (entries, next) = (new double[System.Unknowns * Unknowns.Columns], 0);
            for (var i = 0; i < Unknowns.Entries.Length; i++)
                if (!Equations.Unknowns[i % Unknowns.Rows].IsExtra)
                    entries[next++] = Unknowns.Entries[i];
            return new(System.Unknowns, Unknowns.Columns, entries);
        }
    }
}
