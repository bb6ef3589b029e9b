// Fig. 6, with each method done well. On the same meshes, the FEM's flux is the sum of its reactions, the boundary
// elements have a flux for each side of a corner, and the patch has enough terms not to limit the error.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

const CornerFlux corners = CornerFlux.Split;
int[] counts = small ? [20, 100] : [10, 20, 40, 60, 100, 150, 200, 300, 400];

double FemError(int n) =>
    Error(Fem.Solve(Motz.Problem, 2 * n, 2 * n).Bind(fem => fem.ReactionFlux("ground")).ThrowIfFail(), Motz.Flux);

double BemError(MeshOptions mesh) => Error(Ground(mesh).Total, Motz.Flux);

var table = Table.Of(["n", "FEM", "BEM", .. patches.Select(patch => $"hybrid R = {patch.R}")], counts, n =>
    [n, FemError(n), BemError(Plain(n, corners)), .. patches.Select(p => BemError(Hybrid(n, p.R, terms: 8, corners)))]
);
var chart = new Chart("Fig. 6: each method done well", "Elements on the grounded side", "E, %")
{
    LogX = true,
    LogY = true,
};
Publish("Fig6DoneWell", table, chart.WithColumns(table, ChartStroke.Marked), digits: 3);
