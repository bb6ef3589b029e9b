// Table 1: the five leading coefficients, with N = 500, M = 100, R = 0.1 and five terms.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

double[] published = [401.067, 84.7409, 32.5103, -153.517, 994.894];

var mesh = Hybrid(n: 50, radius: 0.1, terms: 5, CornerFlux.Split);
var split = Coefficients(mesh);
var shared = Coefficients(mesh with { CornerFlux = CornerFlux.Shared });
var constant = Coefficients(mesh with { Basis = ElementKind.Constant });

// One series over the whole region, with no elements: an independent check on the exact values.
var series = Sfbim.Solve(Motz.Problem, corner: (0, 0), terms: 50).ThrowIfFail().Coefficients;

var table = Table.Of(["l", "exact", "SFBIM", "paper", "split", "shared", "constant"], Enumerable.Range(0, 5), l =>
    [l + 1, Motz.Coefficients[l], series[l], published[l], split[l], shared[l], constant[l]]
);

(double, double)[] Errors(double[] a) => [.. a.Select((value, l) => (l + 1.0, Math.Abs(value - Motz.Coefficients[l])))];

var chart = new Chart("Table 1: the leading coefficients", "l", "Error of the l-th coefficient") { LogY = true }
    .With("paper", Errors(published), ChartStroke.Dashed)
    .With("linear, split", Errors(split), ChartStroke.Marked)
    .With("linear, shared", Errors(shared), ChartStroke.Marked)
    .With("constant", Errors(constant), ChartStroke.Marked);
Publish("Table1", table, chart);
