// A convergence study on the Motz flux: fixed meshes gain digits by the power of their size, tolerances exponentially.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "Shared/Output.csx"
using HybridBem;

int[] counts = small ? [5, 10, 20, 40] : [5, 10, 20, 40, 80, 160, 320];

Problem Fixed(int n, params PatchOptions[] patches) =>
    Motz.Problem with
    {
        Mesh = new(ElementKind.Linear, Size: 1.0 / n) { Patches = [.. patches] },
    };

(string Name, IEnumerable<Problem> Problems)[] methods =
[
    ("linear", counts.Select(n => Fixed(n))),
    (
        "linear with a patch",
        counts.Select(n => Fixed(n, new PatchOptions((0, 0), Radius: 0.3, Terms: 8, Elements: 2 * n)))
    ),
    ("by tolerance", Enumerable.Range(2, 11).Select(digits => Motz.Problem with { Tolerance = Math.Pow(10, -digits) })),
];

var table = new Table("method", "unknowns", "error", "estimate");
var chart = new Chart("The Motz flux", "Unknowns", "Relative error") { LogX = true, LogY = true };
foreach (var (name, problems) in methods)
{
    var runs = Sweep.Over(problems, problem =>
    {
        var report = Bem.Solve(problem).ThrowIfFail();
        return (
            Unknowns: (double)report.Unknowns,
            Error: Math.Abs(report.Flux["ground"] / Motz.Flux + 1),
            report.EstimatedError
        );
    });
    table = runs.Aggregate(table, (rows, run) => rows.With(name, run.Unknowns, run.Error, run.EstimatedError));
    chart = chart.With(name, runs.Select(run => (run.Unknowns, run.Error)), ChartStroke.Marked);
}
Publish("Convergence", table, chart, digits: 2);
