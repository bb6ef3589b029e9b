// Fig. 6, the paper's way: the error in the flux through the grounded side against its n elements. The FEM's flux is
// the trapezoid rule on its slopes, and the boundary elements share one flux at each corner.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

const CornerFlux corners = CornerFlux.Shared;
int[] counts = small ? [20, 100, 300] : [10, 20, 40, 60, 100, 150, 200, 300, 400];

double FemError(int n) =>
    Error(Fem.Solve(Motz.Problem, 2 * n, 2 * n).Bind(fem => fem.TrapezoidFlux("ground")).ThrowIfFail(), Motz.Flux);

double? BemError(int n, MeshOptions mesh) => small && n > 100 ? null : Error(Ground(mesh).Total, Motz.Flux);

var table = Table.Of(["n", "FEM", "BEM", .. patches.Select(patch => $"hybrid R = {patch.R}")], counts, n =>
    [
        n,
        FemError(n),
        BemError(n, Plain(n, corners)),
        .. patches.Select(p => BemError(n, Hybrid(n, p.R, p.Terms, corners))),
    ]
);
var chart = new Chart("Fig. 6: the paper's way", "Elements on the grounded side", "E, %") { LogX = true, LogY = true };
Publish("Fig6", table, chart.WithColumns(table, ChartStroke.Marked), digits: 3);
