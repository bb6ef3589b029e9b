// A differential pair on a circuit board, in millimetres: its impedance against the traces' width, and the width for 100 Ω.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "Shared/Output.csx"
using HybridBem;

const double gap = 0.15,
    height = 0.1,
    copper = 0.035;

// An etched trace on one side of the middle, or the coat of solder mask round it.
Shape Trapezoid(int side, double width, double foot, double shoulder, double top) =>
    Shape.Polygon(
        (side * (gap / 2 - foot), height),
        (side * (gap / 2 + width + foot), height),
        (side * (gap / 2 + width + shoulder), height + top),
        (side * (gap / 2 - shoulder), height + top)
    );

Problem Board(double width) =>
    Problem.Of(
        Outside.Material(1),
        Shape.Below(0).Value(0).Named("ground"),
        Shape.Layer(0, height).Material(4.1),
        Shape.Layer(height, height + 0.02).Material(3.6),
        Trapezoid(-1, width, 0.025, 0.007, 0.05).Material(3.6),
        Trapezoid(1, width, 0.025, 0.007, 0.05).Material(3.6),
        Trapezoid(-1, width, 0, -0.0125, copper).Value(1).Named("p"),
        Trapezoid(1, width, 0, -0.0125, copper).Value(-1).Named("n")
    ) with
    {
        Terminals = ["p", "n"],
        Promise = Promise.Totals,
        Tolerance = 1e-5,
    };

var lines = Sweep.Over(Sweep.Steps(0.1, 0.2, small ? 3 : 11), width =>
    (Width: width, Line: TransmissionLine.Of(Board(width)).ThrowIfFail())
);
foreach (var (width, line) in lines.Where(run => run.Line.Converged != true))
    Console.WriteLine($"Not converged at a width of {width}: {line.Reason}");

var table = Table.Of(["width", "Z differential", "Z common", "C11, pF/m"], lines, run =>
    [run.Width, run.Line.Differential, run.Line.Common, 1e12 * run.Line.Capacitance[0, 0]]
);
var chart = new Chart("Differential pair under solder mask", "Width, mm", "Impedance, Ω")
    .With("differential", lines.Select(run => (run.Width, run.Line.Differential ?? 0)), ChartStroke.Marked)
    .With("common", lines.Select(run => (run.Width, run.Line.Common ?? 0)), ChartStroke.Marked);
Publish("Board", table, chart, digits: 5);

var found = Seek.Over((0.1, 0.2), width => TransmissionLine.Of(Board(width)), line => line.Differential ?? 0, 100, 1e-5)
    .ThrowIfFail();
Console.WriteLine(
    FormattableString.Invariant($"The width for 100 Ω: {found.Parameter:F5} mm, in {found.Solves} solves")
);
