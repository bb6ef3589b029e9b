using LanguageExt;

namespace HybridBem;

/// <summary>What <see cref="Fem.Solve(Problem, int, int)"/> found. Flux is k ∂u/∂n, with n out of the region.</summary>
public sealed class FemSolution
{
    private readonly FemGrid grid;
    private readonly ImmutableArray<FemFlux> fluxes;

    internal FemSolution(FemGrid grid, double[] values, ImmutableArray<FemFlux> fluxes) =>
        (this.grid, Values, this.fluxes) = (grid, new(grid.Columns + 1, grid.Rows + 1, values), fluxes);

    /// <summary>u at the nodes: entry [i, j] belongs to <see cref="Node"/>(i, j).</summary>
    public Matrix Values { get; }

    /// <summary>The number of nodes, held ones included: the paper's degrees of freedom.</summary>
    public int Nodes => grid.Nodes;

    /// <summary>The node i steps along x and j steps up y from the rectangle's lower left corner.</summary>
    public Point Node(int i, int j) => grid.At(grid.Node(i, j));

    /// <summary>
    /// The flux through the boundaries of this name, the paper's way: the trapezoid rule on the slope from each node to
    /// the next one inside. A given flux is integrated as given. Fails with <see cref="FaultKind.UnknownName"/>.
    /// </summary>
    public Fin<double> TrapezoidFlux(string name) => Named(name).Map(flux => flux.Trapezoid);

    /// <summary>
    /// The flux through the boundaries of this name, as the sum of the reactions K u - f at their nodes. These fluxes
    /// balance exactly, and converge as fast as the energy does. Fails with <see cref="FaultKind.UnknownName"/>.
    /// </summary>
    public Fin<double> ReactionFlux(string name) => Named(name).Map(flux => flux.Reactions);

    private Fin<FemFlux> Named(string name)
    {
        if (fluxes.FirstOrDefault(flux => flux.Name == name) is { } found)
            return found;
        var advice = fluxes.IsEmpty
            ? "give the boundary a name"
            : $"the nearest name is {Spelling.Excerpt(Spelling.Nearest(name, fluxes.Select(flux => flux.Name)))}";
        return new Fault(FaultKind.UnknownName, $"No boundary is named {Spelling.Excerpt(name)}; {advice}.");
    }
}
