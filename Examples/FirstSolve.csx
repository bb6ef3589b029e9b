// A first solve: the Motz problem, to ten digits. The mesh and the series at the corners are chosen for you.
#r "nuget: HybridBem.Functional, 1.1.0"
using HybridBem;

var problem = Problem.Of(
    Shape.Polyline((0, 0), (1, 0)).Flux(0),
    Shape.Polyline((1, 0), (1, 1)).Value(500),
    Shape.Polyline((1, 1), (-1, 1), (-1, 0)).Flux(0),
    Shape.Polyline((-1, 0), (0, 0)).Value(0).Named("ground")
) with
{
    Tolerance = 1e-10,
    Probes = [(0.5, 0.5)],
};

// A solve gives a report or its faults. A script may as well throw them.
var report = Bem.Solve(problem).ThrowIfFail();
var corner = report.Corners.Single(c => c.IsSingular);

Console.WriteLine($"Converged: {report.Converged}, with {report.Unknowns} unknowns");
Console.WriteLine($"Flux through the ground: {report.Flux["ground"]:G10}");
Console.WriteLine($"u at {report.Probes[0].At}: {report.Probes[0].Value:G10}");
Console.WriteLine($"Leading term at {corner.At}: {corner.Coefficients.Value[0]:G10} r^{corner.Exponents[0]:G10}");
