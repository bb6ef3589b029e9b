// Table 2: how the coefficients depend on the number of terms, with N = 100, M = 20 and R = 0.1.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

int[] counts = [1, 2, 5, 10];
double[] published = [401.221, 83.0262, 39.4761, -210.720, 1915.81, -11668.5, 158037, -806343, 13477300, -65620700];

var runs = Sweep.Over(counts, terms => Coefficients(Hybrid(n: 10, radius: 0.1, terms, CornerFlux.Split)));

var table = Table.Of(
    ["l", .. counts.Select(terms => $"Nα = {terms}"), "paper (Nα = 10)", "exact"],
    Enumerable.Range(0, 10),
    l => [l + 1, .. runs.Select(a => l < a.Length ? a[l] : (double?)null), published[l], Motz.Coefficients[l]]
);

(double, double)[] Errors(double[] a) => [.. a.Select((value, l) => (l + 1.0, Math.Abs(value - Motz.Coefficients[l])))];

var chart = new Chart("Table 2: more terms", "l", "Error of the l-th coefficient") { LogY = true };
chart = chart.With("paper, Nα = 10", Errors(published), ChartStroke.Dashed);
foreach (var a in runs.Reverse())
    chart = chart.With($"Nα = {a.Length}", Errors(a), a.Length == 10 ? ChartStroke.Solid : ChartStroke.Markers);
Publish("Table2", table, chart);
