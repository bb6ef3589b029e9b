// Fig. 5: the error in the flux through the patch against its radius, for 1 to 5 terms, with N = 500 and M = 100.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

int[] counts = [1, 2, 3, 4, 5];
var radii = Enumerable
    .Range(1, 90)
    .Where(i => !small || i is 1 or 10 or 20 or 30 or 60 or 90)
    .Select(i => i / 100.0)
    .ToArray();

// The paper doesn't say how its elements treat corners, and the best count of terms depends on that.
(string Name, ElementKind Basis, CornerFlux Corners)[] variants =
[
    ("Split", ElementKind.Linear, CornerFlux.Split),
    ("Shared", ElementKind.Linear, CornerFlux.Shared),
    ("Constant", ElementKind.Constant, CornerFlux.Split),
];

foreach (var (name, basis, corners) in variants)
{
    double PatchError(double r, int terms) =>
        Error(Ground(Hybrid(n: 50, r, terms, corners) with { Basis = basis }).Patches, Motz.PatchFlux(r));

    var rows = Sweep.Over(radii, r => (R: r, Errors: counts.Select(terms => PatchError(r, terms)).ToArray()));

    var table = Table.Of(["R", .. counts.Select(terms => $"Nα = {terms}")], rows, row => [row.R, .. row.Errors]);
    var chart = new Chart($"Fig. 5: error in the patch's flux ({name.ToLower()})", "R", "E, %") { LogY = true };
    Publish($"Fig5{name}", table, chart.WithColumns(table), digits: 3);

    // A range ends where another count of terms takes over.
    var best = rows.Select(row => counts[Array.IndexOf(row.Errors, row.Errors.Min())]).ToArray();
    var ends = Enumerable.Range(0, best.Length).Where(i => i + 1 == best.Length || best[i + 1] != best[i]).ToArray();
    var ranges = ends.Zip(ends.Prepend(-1), (last, before) => (First: before + 1, Last: last));
    Console.WriteLine(
        Table.Of(["from R", "to R", "best Nα"], ranges, i => [radii[i.First], radii[i.Last], best[i.Last]]) + "\n"
    );
}
