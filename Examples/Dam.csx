// Seepage under a dam on an endless stratum, in SI units: what a sheet pile at its heel does to the loss of water and to the uplift.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "Shared/Output.csx"
using HybridBem;

const double width = 12,
    depth = 10,
    head = 6,
    permeability = 2e-5,
    far = double.PositiveInfinity;

Problem Dam(double pile) =>
    Problem.Of(Outside.Flux(0), Shape.Layer(-depth, 0).Material(permeability)) with
    {
        Title = "Flow net under a dam",
        Boundaries =
        [
            Shape.Polyline((-far, 0), (-width / 2, 0)).Value(head).Named("reservoir"),
            Shape.Polyline((width / 2, 0), (far, 0)).Value(0).Named("tailwater"),
            .. pile > 0
                ? [Shape.Polyline((-width / 2, 0), (-width / 2, -pile)).Flux(0).Named("pile")]
                : new Boundary[0],
        ],
        Probes = [(0, 0)],
    };

var dams = Sweep.Over(Sweep.Steps(0, 9, small ? 3 : 10), pile =>
    (Pile: pile, Report: Bem.Solve(Dam(pile)).ThrowIfFail())
);
foreach (var (pile, report) in dams.Where(dam => dam.Report.Converged != true))
    Console.WriteLine($"Not converged with a pile of {pile} m: {report.Reason}");

double Daily(Report report) => 86_400 * report.Flux["reservoir"];

var table = Table.Of(["pile", "seepage", "head under the middle"], dams, dam =>
    [dam.Pile, Daily(dam.Report), dam.Report.Probes[0].Value]
);
var chart = new Chart("Seepage under each metre of dam", "Depth of the pile, m", "m³ a day").With(
    "",
    dams.Select(dam => (dam.Pile, Daily(dam.Report))),
    ChartStroke.Marked
);
Publish("Dam", table, chart);
File.WriteAllText(Path.Combine(folder, "DamFlowNet.svg"), Pictures.Flow(dams[dams.Length / 2].Report.Solution));
