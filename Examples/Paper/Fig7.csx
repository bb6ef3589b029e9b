// Fig. 7: the flux at the nodes of the grounded side, which oscillates at both ends, and the curve fitted to it.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

const double radius = 0.3;

Solution With(CornerFlux corners) => Solve(Hybrid(n: 100, radius, terms: 4, corners));

// The flux into the grounded side at each node, by its distance r from the origin.
(double R, double Q)[] Nodes(Solution solution) =>
    [
        .. BoundaryTrace
            .Of(solution, "ground")
            .ThrowIfFail()
            .Where(s => !s.IsInPatch)
            .Select(s => (s.At.Length, -s.Flux))
            .Reverse(),
    ];

double Exact(double r) => Motz.Coefficients.Select((a, l) => a * (l + 0.5) * Math.Pow(-r, l)).Sum() / Math.Sqrt(r);

var solution = With(CornerFlux.Shared);
var shared = Nodes(solution);
var split = Nodes(With(CornerFlux.Split));
var fit = CorrectedFlux.Through(solution, "ground", corner: (0, 0)).ThrowIfFail();

var table = Table.Of(
    ["r", "shared", "fitted", "split", "exact"],
    shared.Zip(split, (node, other) => (node.R, Shared: node.Q, Split: other.Q)),
    node => [node.R, node.Shared, -fit.At(node.R), node.Split, Exact(node.R)]
);
var chart = new Chart($"Fig. 7: the flux along the grounded side, R = {radius}", "Distance from the origin", "−q")
    .With("shared corners", shared)
    .With("fitted", shared.Where((_, i) => i % 4 == 0).Select(node => (node.R, -fit.At(node.R))), ChartStroke.Markers)
    .With("split corners", split, ChartStroke.Dashed);
Publish("Fig7", table, chart);
Console.WriteLine($"The fitted power of r is {fit.Exponent:F3}");
