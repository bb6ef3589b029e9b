// Fig. 10: what a second patch, of radius R2 at the upper left corner, does to the error in the first patch's flux.
// The elements are constant: 400 on the sides and 100 on each arc.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

int[] counts = [2, 3, 5];
double[] radii = small ? [0.05, 0.2, 0.5] : [.. Enumerable.Range(5, 46).Select(i => i / 100.0)];
double[] seconds = [0.1, 0.2, 0.3, 0.4];

double PatchError(int terms, double r1, double? r2)
{
    var mesh = Hybrid(n: 50, r1, terms, CornerFlux.Split) with { Basis = ElementKind.Constant };
    if (r2 is { } radius)
        mesh = mesh with { Patches = mesh.Patches.Add(new((-1, 1), radius, terms, Elements: 100)) };
    return Error(Ground(mesh).Patches, Motz.PatchFlux(r1));
}

(int Terms, double R1, double One, double[] Two) Row(int terms, double r1) =>
    (terms, r1, PatchError(terms, r1, null), [.. seconds.Select(r2 => PatchError(terms, r1, r2))]);

var rows = counts.SelectMany(terms => Sweep.Over(radii, r1 => Row(terms, r1))).ToArray();
var table = Table.Of(["Nα", "R1", "one patch", .. seconds.Select(r2 => $"R2 = {r2}")], rows, row =>
    [row.Terms, row.R1, row.One, .. row.Two]
);

var chart = new Chart("Fig. 10: two patches, R2 from 0.1 to 0.4", "R1", "E, %") { LogY = true };
foreach (var (colour, cluster) in rows.GroupBy(row => row.Terms).Index())
{
    var name = $"Nα = {cluster.Key}";
    for (var j = 0; j < seconds.Length; j++)
        chart = chart.With($"{name}, two patches", cluster.Select(row => (row.R1, row.Two[j])), colour: colour);
    chart = chart.With($"{name}, one patch", cluster.Select(row => (row.R1, row.One)), ChartStroke.Dashed, colour);
}
Publish("Fig10", table, chart, digits: 3);
