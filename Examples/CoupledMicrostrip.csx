// The even and odd impedances of two microstrips against the gap between them. Lengths are in substrate heights.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "Shared/Output.csx"
using HybridBem;

const double width = 1,
    permittivity = 9.6;
const double box = 100; // The half-width and height of a grounded shield, far enough away to matter little.
double[] gaps = small ? [0.1, 1, 20] : [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20];

Problem CrossSection(double gap) =>
    Problem.Of(
        Shape.Rectangle((-box, 0), (box, box)).Value(0),
        Shape.Strip((-(gap + width) / 2, 1), width).Value(0).Named("left"),
        Shape.Strip(((gap + width) / 2, 1), width).Value(0).Named("right"),
        Shape.Polyline((-box, 1), (-gap / 2 - width, 1)).Interface(),
        Shape.Strip((0, 1), gap).Interface(),
        Shape.Polyline((gap / 2 + width, 1), (box, 1)).Interface()
    ) with
    {
        Regions = [new((0, 0.5), permittivity), new((0, 2))],
        Terminals = ["left", "right"],
        Tolerance = 1e-7,
    };

var lines = Sweep.Over(gaps, gap => (Gap: gap, Line: TransmissionLine.Of(CrossSection(gap)).ThrowIfFail()));
foreach (var (gap, line) in lines.Where(run => run.Line.Converged != true))
    Console.WriteLine($"Not converged at a gap of {gap}: {line.Filled.Reason ?? line.Empty.Reason}");

double Even(TransmissionLine line) => line.Impedance[0, 0] + line.Impedance[0, 1];

double Odd(TransmissionLine line) => line.Impedance[0, 0] - line.Impedance[0, 1];

// The odd mode has more of its field in the air, so its effective permittivity is the lower one.
var table = Table.Of(["gap", "Z even", "Z odd", "ε odd", "ε even"], lines, run =>
    [run.Gap, Even(run.Line), Odd(run.Line), .. run.Line.EffectivePermittivities]
);
var chart = new Chart($"Coupled microstrip, w/h = {width}, ε = {permittivity}", "Gap / h", "Impedance, Ω")
{
    LogX = true,
}
    .With("even", lines.Select(run => (run.Gap, Even(run.Line))), ChartStroke.Marked)
    .With("odd", lines.Select(run => (run.Gap, Odd(run.Line))), ChartStroke.Marked);
Publish("CoupledMicrostrip", table, chart);
