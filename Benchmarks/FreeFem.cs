using System.Diagnostics;
using System.Globalization;

namespace HybridBem.Benchmarks;

/// <summary>Runs drawing.edp on a problem with straight sides and constant data.</summary>
internal static class FreeFem
{
    /// <summary>The processor's time, and the largest error of a flux as a share of the largest under its load.</summary>
    /// <param name="truth">The problem, solved far better than is asked of FreeFEM.</param>
    /// <param name="slope">A triangle's size over its distance from the nearest vertex.</param>
    /// <param name="depth">Its size at a singular corner, over the distance to the next vertex.</param>
    public static (double Milliseconds, double Error) Run(Report truth, double slope, double depth)
    {
        var geometry = truth.Solution.Geometry;
        Boundary[] sought =
        [
            .. geometry
                .Problem.Boundaries.Where(boundary => boundary.Condition is ValueCondition or RobinCondition)
                .DistinctBy(boundary => boundary.Name),
        ];
        var numbers = Execute(
            $"{Line([slope, geometry.Problem.IsAxisymmetric ? 1 : 0])}\n{Tables(truth, sought, depth)}"
        );
        var errors = truth
            .Solution.ForEachLoad()
            .Take(1 + geometry.Problem.Terminals.Length)
            .Select(solution => sought.Select(b => Fluxes.Through(solution, b.Name!).ThrowIfFail().Total).ToArray())
            .Zip(numbers.Chunk(sought.Length), (right, found) =>
                right.Zip(found, (a, b) => Math.Abs(a - b)).Max() / right.Max(Math.Abs)
            );
        return (1e3 * numbers[^1], errors.Max());
    }

    private static string Tables(Report truth, Boundary[] sought, double depth)
    {
        var (geometry, problem) = (truth.Solution.Geometry, truth.Solution.Geometry.Problem);
        var singular = truth
            .Corners.Where(corner => corner.Exponents.Any(mu => mu < 2 && Math.Abs(mu - Math.Round(mu)) > 1e-9))
            .Select(corner => corner.At)
            .ToHashSet();
        return string.Concat(
            Table(geometry.Edges.Select(EdgeRow)),
            Table(sought.Select(ConditionRow)),
            Table(geometry.Vertices.Select(vertex => VertexRow(vertex.At))),
            Table(
                problem.Regions.Select(region => new[] { region.At!.Value.X, region.At.Value.Y, region.Conductivity })
            )
        );

        double[] EdgeRow(Edge edge)
        {
            var curve = edge.Left == Edge.NoFace ? edge.Curve.Reversed : edge.Curve;
            var name =
                edge.Boundary >= 0 && edge.Boundary < problem.Boundaries.Length
                    ? problem.Boundaries[edge.Boundary].Name
                    : null;
            return
            [
                curve.From.X,
                curve.From.Y,
                curve.To.X,
                curve.To.Y,
                1 + Array.FindIndex(sought, b => b.Name == name),
            ];
        }

        double[] ConditionRow(Boundary boundary) =>
            [
                (boundary.Condition as RobinCondition)?.H ?? 0,
                boundary.Condition.Data.At(default),
                .. problem.Terminals.Select(terminal => terminal == boundary.Name ? 1.0 : 0),
            ];

        double[] VertexRow(Point at) =>
            [
                at.X,
                at.Y,
                geometry.Vertices.Select(other => (other.At - at).Length).Where(gap => gap > 0).Min()
                    * (singular.Contains(at) ? depth : 1),
            ];
    }

    private static string Table(IEnumerable<double[]> rows) =>
        $"{rows.Count()} {rows.First().Length}\n{string.Concat(rows.Select(row => Line(row) + "\n"))}";

    private static string Line(double[] row) =>
        string.Join(' ', row.Select(x => x.ToString(CultureInfo.InvariantCulture)));

    private static double[] Execute(string input)
    {
        var file = Path.GetTempFileName();
        try
        {
            File.WriteAllText(file, input);
            var script = Path.Combine(AppContext.BaseDirectory, "drawing.edp");
            var start = new ProcessStartInfo("FreeFem++", ["-nw", "-ns", "-v", "0", script, file])
            {
                RedirectStandardOutput = true,
            };
            start.Environment.TryAdd("FF_LOADPATH", "/usr/lib/freefem++");
            start.Environment.Remove("OPENBLAS_CORETYPE");
            start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = "1";
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ?
                [
                    .. output
                        .Trim()
                        .Split('\n')[^1]
                        .Split(' ')
                        .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
                ]
                : throw new InvalidOperationException($"FreeFEM failed: {output}");
        }
        finally
        {
            File.Delete(file);
        }
    }
}
