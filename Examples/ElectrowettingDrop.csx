// A conducting drop on an insulated electrode, in millimetres: its capacitance, and the intensity of the field at its
// contact line, against the contact angle. The drop is a spherical cap at 1 V, and the film and the electrode are endless.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "Shared/Output.csx"
using HybridBem;

const double permittivity = 2,
    thickness = 0.1,
    picofaradsPerMillimetre = 8.8541878188e-3;
var contact = new Point(1, 0);
double[] angles = small ? [30, 60, 90, 120] : [.. Sweep.Steps(10, 150, 15)];

// The film and the electrode are painted over the lower part of a ball.
Problem Drop(double angle) =>
    Problem.Of(
        Outside.Material(1).Named("air"),
        Shape.Circle((0, -contact.X / Math.Tan(angle)), contact.X / Math.Sin(angle)).Value(1).Named("drop"),
        Shape.Layer(-thickness, 0).Material(permittivity).Named("film"),
        Shape.Below(-thickness).Value(0).Named("electrode")
    ) with
    {
        IsAxisymmetric = true,
        Probes = [contact - (0, 1e-6)], // In the film, a nanometre below the contact line.
    };

var drops = Sweep.Over(angles, degrees =>
    (Angle: degrees, Report: Bem.Solve(Drop(double.DegreesToRadians(degrees))).ThrowIfFail())
);
foreach (var (angle, report) in drops.Where(drop => drop.Report.Converged != true))
    Console.WriteLine($"Not converged at {angle}°: {report.Reason}");

// Near the contact line u = 1 + intensity × r^μ f(θ), so the field grows as r^(μ - 1).
Corner ContactLine(Report report) => report.Corners.MinBy(corner => (corner.At - contact).Length);

double Capacitance(Report report) => picofaradsPerMillimetre * report.Flux["drop"];

var table = Table.Of(["angle", "capacitance, pF", "μ", "intensity", "V/mm at 1 nm"], drops, drop =>
    [
        drop.Angle,
        Capacitance(drop.Report),
        ContactLine(drop.Report).Exponents[0],
        ContactLine(drop.Report).Intensity,
        drop.Report.Probes[0].Gradient?.Length,
    ]
);
var chart = new Chart("The field at a drop's contact line", "Contact angle, degrees", "|intensity|, V/mm^μ").With(
    "",
    drops.Select(drop => (drop.Angle, Math.Abs(ContactLine(drop.Report).Intensity ?? 0))),
    ChartStroke.Marked
);
Publish("ElectrowettingDrop", table, chart, digits: 8);
