// A quantity of your own, to the tolerance: the torque on a tilted plate between two electrodes, as in an electrometer.
#r "nuget: HybridBem.Functional, 1.1.0"
using HybridBem;

Problem Tilted(double angle) =>
    Problem.Of(
        Shape.Polyline((-2, -1), (2, -1)).Value(0),
        Shape.Polyline((-2, 1), (2, 1)).Value(1).Named("top"),
        Shape.Polyline((-2, -1), (-2, 1)).Flux(0),
        Shape.Polyline((2, -1), (2, 1)).Flux(0),
        Shape
            .Polygon(new Point[] { (-0.6, -0.1), (0.6, -0.1), (0.6, 0.1), (-0.6, 0.1) }.Select(p => p.Turned(angle)))
            .Floating("plate")
    ) with
    {
        Tolerance = 1e-10,
    };

// Any function of position, normal, u and flux will do. The field pulls on a conductor with the pressure flux²/2,
// against the region's outward normal. That is infinite at the plate's corners, where the series take over.
Figure Torque(Solution solution) =>
    BoundaryIntegral.Of(solution, "plate", p => -p.Flux * p.Flux / 2 * p.At.Cross(p.Normal)).ThrowIfFail();

// As a quantity it joins the estimate: the mesh is refined until the torque has settled too.
var report = Bem.Solve(Tilted(0.5), new() { Quantity = solution => [Torque(solution)] }).ThrowIfFail();
Console.WriteLine($"Converged: {report.Converged}, with {report.Unknowns} unknowns");
Console.WriteLine($"Torque by the integral: {Torque(report.Solution).Value:F10}");

// At a fixed voltage the torque is also the derivative of the energy, half the top's charge, by the angle.
double Energy(int steps) => Bem.Solve(Tilted(0.5 + 0.002 * steps)).ThrowIfFail().Flux["top"] / 2;

var slope = (8 * (Energy(1) - Energy(-1)) - (Energy(2) - Energy(-2))) / (12 * 0.002);
Console.WriteLine($"Torque by virtual work: {slope:F10}");
