// The roof of ISO 10211's second test case, in SI units: what an aluminium rib adds to the loss of heat, and how cold it makes the ceiling.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "Shared/Output.csx"
using HybridBem;

const double width = 0.5,
    inside = 20,
    insideResistance = 0.11,
    outsideResistance = 0.06;

var roof = Problem.Of(
    Outside.Flux(0),
    Shape.Rectangle((0, 0), (width, 0.0475)).Material(0.029).Named("insulation"),
    Shape.Rectangle((0, 0.0415), (width, 0.0475)).Material(1.15).Named("concrete"),
    Shape.Rectangle((0, 0.0365), (0.015, 0.0415)).Material(0.12).Named("wood"),
    Shape.Rectangle((0, 0), (width, 0.0015)).Material(230).Named("aluminium"),
    Shape.Rectangle((0, 0), (0.0015, 0.0365)).Material(230).Named("aluminium"),
    Shape.Rectangle((0, 0.035), (0.015, 0.0365)).Material(230).Named("aluminium")
) with
{
    Title = "Roof with an aluminium rib",
    Boundaries =
    [
        Shape.Polyline((0, 0), (width, 0)).Robin(1 / insideResistance, inside).Named("room"),
        Shape.Polyline((0, 0.0475), (width, 0.0475)).Robin(1 / outsideResistance, 0).Named("weather"),
    ],
    Probes = [.. Sweep.Steps(0, width, small ? 6 : 51).Select(x => new Point(x, 0))],
    Tolerance = 1e-6,
};

var report = Bem.Solve(roof).ThrowIfFail();
if (report.Converged != true)
    Console.WriteLine($"Not converged: {report.Reason}");

// The linear transmittance is what is lost beyond the plain layers' share.
var plain = 1 / (insideResistance + 0.0015 / 230 + 0.04 / 0.029 + 0.006 / 1.15 + outsideResistance);
var loss = report.Flux["room"];
Console.WriteLine(
    FormattableString.Invariant($"Heat loss: {loss:F5} W/m, psi: {loss / inside - plain * width:F5} W/(m K)")
);

var chart = new Chart("The ceiling's temperature", "Distance from the rib, m", "°C").With(
    "",
    report.Probes.Select(probe => (probe.At.X, probe.Value))
);
Publish("ThermalBridge", Table.Of(["x", "temperature"], report.Probes, probe => [probe.At.X, probe.Value]), chart);
