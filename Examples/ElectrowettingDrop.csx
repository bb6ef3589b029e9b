// The field at the contact line of a conducting drop on a dielectric, against the contact angle. The drop is a
// circular cap at u = 1, over a grounded electrode. By symmetry, half of the cross-section is solved.
#r "nuget: HybridBem.Functional, 1.0.0"
#load "Shared/Output.csx"
using HybridBem;

const double permittivity = 2,
    thickness = 0.25,
    box = 2;
var contact = new Point(Math.Sqrt(0.75), 0);
double[] angles = small ? [30, 60, 90, 120] : [.. Enumerable.Range(1, 12).Select(i => 10.0 * i)];
double[] distances = [1e-2, 1e-4, 1e-6];

Problem Drop(double degrees)
{
    var top = new Point(0, contact.X * Math.Tan(double.DegreesToRadians(degrees) / 2));
    return Problem.Of(
        Shape.Polyline((0, -thickness), (box, -thickness)).Value(0),
        Shape.Polyline((box, -thickness), (box, box), (0, box), top).Flux(0),
        Shape.Arc(top, contact, -degrees).Value(1).Named("drop"),
        Shape.Polyline(contact, (0, 0)).Value(1).Named("drop"),
        Shape.Polyline((0, 0), (0, -thickness)).Flux(0),
        Shape.Polyline(contact, (box, 0)).Interface()
    ) with
    {
        Regions = [new((box - 0.1, box - 0.1), Name: "air"), new((1, -thickness / 2), permittivity, Name: "solid")],
        Probes = [.. distances.Select(r => contact - new Point(0, r))], // In the solid, straight below the contact line.
    };
}

var drops = Sweep.Over(angles, angle => (Angle: angle, Report: Bem.Solve(Drop(angle)).ThrowIfFail()));
foreach (var (angle, report) in drops.Where(drop => drop.Report.Converged != true))
    Console.WriteLine($"Not converged at {angle}°: {report.Reason}");

// The field grows as r^(μ - 1) towards the contact line.
double Exponent(Report report) => report.Corners.Single(corner => corner.At == contact).Exponents[0];

double Strength(FieldValue probe) => probe.Gradient.Value.Length;

var table = Table.Of(["angle", "charge", "μ", .. distances.Select(r => $"field at {r:0e0}")], drops, drop =>
    [drop.Angle, drop.Report.Flux["drop"], Exponent(drop.Report), .. drop.Report.Probes.Select(Strength)]
);
var chart = new Chart("The field below a drop's contact line", "Contact angle, degrees", "|∇u|") { LogY = true };
foreach (var (i, r) in distances.Index())
    chart = chart.With(
        $"at a depth of {r:0e0}",
        drops.Select(d => (d.Angle, Strength(d.Report.Probes[i]))),
        ChartStroke.Marked
    );
Publish("ElectrowettingDrop", table, chart);
