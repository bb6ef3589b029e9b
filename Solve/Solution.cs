using System.Runtime.InteropServices;
using LanguageExt;

namespace HybridBem;

/// <summary>A solved system, seen for one of its loads. Every derived quantity is a function of it.</summary>
public sealed record Solution
{
    private Solution(LinearSystem system, Matrix unknowns, int load)
    {
        (System, X, Load) = (system, unknowns, load);
        var x = unknowns.Column(load);
        (U, Q, Locals) = (
            Equations.Values.At(x, load),
            Equations.Fluxes.At(x, load),
            new LocalSolution[Mesh.Patches.Length]
        );
        for (var p = 0; p < Locals.Length; p++)
        {
            var (patch, first) = (Mesh.Patches[p], Equations.FirstTerms[p]);
            var potential = PatchEquations.Conductor(Geometry, patch) is null ? 0 : x[first + patch.Terms];
            Locals[p] = new(
                patch,
                patch.Particulars[load],
                x.Slice(first, patch.Terms).ToArray(),
                PatchEquations.Level(Equations, patch, load) + potential
            );
        }
        Shifts = new double[Geometry.Faces.Length];
        foreach (var face in Geometry.Faces)
            if (!face.IsFixed)
            {
                CenterOnZero();
                break;
            }
    }

    /// <summary>What was solved.</summary>
    public LinearSystem System { get; }

    /// <summary>The system's mesh.</summary>
    public Mesh Mesh => System.Blocks.Mesh;

    /// <summary>The mesh's geometry.</summary>
    public Geometry Geometry => Mesh.Geometry;

    /// <summary>The unknowns x, as <see cref="LinearSystem.Layout"/> lists them, with a column for each load.</summary>
    public Matrix X { get; }

    /// <summary>The index in <see cref="Geometry.Loads"/> of the load seen: 0 for the problem's own data.</summary>
    public int Load { get; }

    /// <summary>u at the mesh's nodes.</summary>
    public ImmutableArray<double> Values => ImmutableCollectionsMarshal.AsImmutableArray(U);

    /// <summary>q = ∂u/∂n at the mesh's flux nodes.</summary>
    public ImmutableArray<double> NormalDerivatives => ImmutableCollectionsMarshal.AsImmutableArray(Q);

    internal Equations Equations => System.Equations;

    internal double[] U { get; }

    internal double[] Q { get; }

    /// <summary>u in each patch.</summary>
    internal LocalSolution[] Locals { get; }

    /// <summary>For each face, what was added to u to make its mean over the boundary zero.</summary>
    internal double[] Shifts { get; }

    /// <summary>The solution with these unknowns: how a solver of your own returns its result.</summary>
    /// <returns>The solution; or a fault if x hasn't the shape of the right-hand sides, or isn't finite.</returns>
    public static Fin<Solution> Of(LinearSystem system, Matrix unknowns)
    {
        if ((unknowns.Rows, unknowns.Columns) != (system.Unknowns, system.Equations.Loads))
            return new Fault(
                FaultKind.InvalidValue,
                $"The unknowns must be {system.Unknowns} × {system.Equations.Loads}, like the right-hand sides."
            );
        foreach (var entry in unknowns.Entries)
            if (!double.IsFinite(entry))
                return Solvers.Singular(system);
        return new Solution(system, unknowns, 0);
    }

    /// <summary>The solution for each of <see cref="Geometry.Loads"/>, in order. Nothing is solved again.</summary>
    public IEnumerable<Solution> ForEachLoad() => Enumerable.Range(0, X.Columns).Select(For);

    internal Solution For(int load) => load == Load ? this : new(System, X, load);

    /// <summary>u at an element's nodes.</summary>
    internal double[] ValuesOn(Element element) => Gather(U, element.Values);

    /// <summary>q at an element's nodes.</summary>
    internal double[] NormalDerivativesOn(Element element) => Gather(Q, element.Fluxes);

    /// <summary>The values at some nodes.</summary>
    internal static double[] Gather(double[] all, Numbering nodes)
    {
        var values = new double[nodes.Count];
        for (var j = 0; j < values.Length; j++)
            values[j] = all[nodes[j]];
        return values;
    }

    /// <summary>Where only fluxes are given, shifts u so that its mean over the component's boundary is zero.</summary>
    private void CenterOnZero()
    {
        var faces = Geometry.Faces;
        var (sums, lengths) = (new double[faces.Length], new double[faces.Length]);
        foreach (var element in Mesh.Elements)
        {
            if (Mesh.ConditionOn(element) is null or InterfaceCondition)
                continue;
            lengths[faces[element.Face].Component] += 2 * element.HalfLength;
            for (var j = 0; j < element.Basis.Order; j++)
                sums[faces[element.Face].Component] +=
                    element.Basis.Weights[j] * element.HalfLength * U[element.Values[j]];
        }
        foreach (var local in Locals)
        {
            if (local.Patch.Fan is not { IsClosed: false } fan)
                continue;
            var component = faces[FaceOf(local)].Component;
            lengths[component] += 2 * local.Patch.Radius;
            sums[component] += local.Moment(0, 0, 1) + local.Moment(fan.Count - 1, fan.Angles[^1], 1);
        }

        for (var f = 0; f < faces.Length; f++)
            Shifts[f] =
                faces[f].IsFixed || lengths[faces[f].Component] == 0
                    ? 0
                    : -sums[faces[f].Component] / lengths[faces[f].Component];
        for (var i = 0; i < U.Length; i++)
            U[i] += Shifts[Mesh.Elements[Mesh.Nodes[i].Element].Face];
        for (var p = 0; p < Locals.Length; p++)
            Locals[p] = Locals[p] with { Level = Locals[p].Level + Shifts[FaceOf(Locals[p])] };

        int FaceOf(LocalSolution local) => Mesh.Elements[local.Patch.Arc[0]].Face;
    }
}
