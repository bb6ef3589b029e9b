// Fig. 8: the hybrid errors of Fig. 6, before and after the fit of Fig. 7 replaces the flux at the nodes.
#r "nuget: HybridBem.Functional, 1.1.0"
#load "../Shared/Output.csx"
#load "../Shared/MotzMeshes.csx"
using HybridBem;

int[] counts = small ? [20, 50, 100] : [10, 20, 40, 60, 100, 150, 200, 300, 400];

Cell[] Errors(int n, double radius, int terms)
{
    var solution = Solve(Hybrid(n, radius, terms, CornerFlux.Shared));
    var solved = Fluxes.Through(solution, "ground").ThrowIfFail();
    var corrected = CorrectedFlux.Through(solution, "ground", corner: (0, 0)).ThrowIfFail().Flux;
    return [Error(solved.Total, Motz.Flux), Error(corrected.Total, Motz.Flux)];
}

var table = Table.Of(
    ["n", .. patches.SelectMany(patch => new[] { $"R = {patch.R}", $"R = {patch.R} corrected" })],
    counts,
    n => [n, .. patches.SelectMany(patch => Errors(n, patch.R, patch.Terms))]
);

var chart = new Chart("Fig. 8: the corrected capacitance", "Elements on the grounded side", "E, %")
{
    LogX = true,
    LogY = true,
};
for (var j = 1; j < table.Columns.Length; j++)
{
    var points = table.Rows.Select(row => (row[0].Number.Value, row[j].Number.Value));
    chart = chart.With(
        table.Columns[j],
        points,
        j % 2 == 1 ? ChartStroke.Solid : ChartStroke.Dotted,
        colour: (j - 1) / 2
    );
}
Publish("Fig8", table, chart, digits: 3);
