// Table 3: the weight K_l of each coefficient in the flux through the patch, against its radius.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

var geometry = Geometry.Of(Motz.Problem).ThrowIfFail();

// The weights belong to the patch, so the pipeline stops at the mesh.
IEnumerable<double> Weights(double radius) =>
    Meshing
        .Uniform(geometry, Hybrid(n: 10, radius, terms: 5, CornerFlux.Split))
        .Map(mesh => Fluxes.TermWeights(mesh.Patches[0]))
        .ThrowIfFail();

var radii = Enumerable.Range(1, 9).Reverse().Select(i => i / 10.0);
var table = Table.Of(["R", "K1", "K2", "K3", "K4", "K5"], radii, radius => [radius, .. Weights(radius)]);
Publish("Table3", table, new Chart("Table 3: the terms' weights", "R", "K").WithColumns(table, ChartStroke.Marked));
