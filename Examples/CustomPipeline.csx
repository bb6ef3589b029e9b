// The stages one by one, with a mesh and a solver of your own: plain BEM, graded towards the singular point, and QR.
#r "nuget: HybridBem.Functional, 1.1.0"
using System.Threading;
using HybridBem;
using LanguageExt;

// Where the share t of an edge's elements ends. The two edges at the origin crowd theirs towards it.
double TowardsOrigin(Edge edge, double t) =>
    edge.Curve.From.Length == 0 ? Math.Pow(t, 3)
    : edge.Curve.To.Length == 0 ? 1 - Math.Pow(1 - t, 3)
    : t;

// A solver is any function from a system to a solution. This one fits SolveOptions.Solver too.
Fin<Solution> Qr(LinearSystem system, CancellationToken cancellation = default) =>
    Solution.Of(system, Matrix.Of(system.Matrix.ToMathNet().QR().Solve(system.RightHandSides.ToMathNet())));

Fin<double> GroundFlux(Func<Edge, double, double> spacing, Solver solver) =>
    from geometry in Geometry.Of(Motz.Problem)
    from mesh in Meshing.Graded(geometry, new(ElementKind.Linear, Size: 0.025), spacing)
    let blocks = Blocks.Of(mesh)
    let system = LinearSystem.Of(blocks)
    from solution in solver(system)
    from flux in Fluxes.Through(solution, "ground")
    select flux.Total;

void Show(string name, Fin<double> result) =>
    Console.WriteLine(
        result.Match(flux => $"{name, -12} {flux:F8}, off by {Math.Abs(flux + Motz.Flux):G2}", error => error.Message)
    );

Show("uniform, LU:", GroundFlux((_, t) => t, Solvers.Dense));
Show("graded, LU:", GroundFlux(TowardsOrigin, Solvers.Dense));
Show("graded, QR:", GroundFlux(TowardsOrigin, Qr));
