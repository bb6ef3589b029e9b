// The paper's meshes of the Motz problem, and its measure of error.
using HybridBem;

// The paper's N = 8n + M: n linear elements on each half of the bottom, and 2n on each of the other three sides.
MeshOptions Plain(int n, CornerFlux corners) =>
    new(ElementKind.Linear) { Counts = [n, 2 * n, 2 * n, 2 * n, n], CornerFlux = corners };

// The same, outside a patch at the origin with M = 2n elements on its arc.
MeshOptions Hybrid(int n, double radius, int terms, CornerFlux corners) =>
    Plain(n, corners) with
    {
        Patches = [new((0, 0), radius, terms, Elements: 2 * n)],
    };

Solution Solve(MeshOptions mesh) => Bem.Solve(Motz.Problem with { Mesh = mesh }).ThrowIfFail().Solution;

// The flux through the grounded side, in its two parts: the patch's and the elements'.
Flux Ground(MeshOptions mesh) => Fluxes.Through(Solve(mesh), "ground").ThrowIfFail();

// The singular coefficients a_l at the origin.
double[] Coefficients(MeshOptions mesh) =>
    [.. Corners.Of(Solve(mesh)).Single(c => c.At.Length == 0).Coefficients.Value];

// Equation (25), in per cent. The flux is outward, and the paper's capacitance is its magnitude.
double Error(double flux, double exact) => 100 * Math.Abs(-flux - exact) / exact;

// Three radii, each with the count of terms that the paper finds best for it.
(double R, int Terms)[] patches = [(0.1, 2), (0.2, 3), (0.3, 4)];
