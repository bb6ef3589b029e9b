using System.Collections.ObjectModel;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A report for people: short, with only the digits that its estimate supports.</summary>
public static class ReportText
{
    /// <summary>The table that <c>hybridbem solve</c> prints. On a fixed mesh, numbers have six digits.</summary>
    /// <param name="report">The report.</param>
    /// <param name="seconds">How long the solve took, if it was timed.</param>
    public static string Write(Report report, double? seconds = null) =>
        Heading(report.Solution.Geometry.Stated, report, seconds) + Numbers(report);

    /// <summary>The title, the parameters and the verdict.</summary>
    internal static string Heading(Problem problem, Report report, double? seconds) =>
        string.Concat(
            problem.Title is { Length: > 0 } title ? Columns.Name(title, 200) + "\n" : "",
            problem.Parameters.IsEmpty
                ? ""
                : Columns.Name(string.Join(", ", problem.Parameters.Select(Of)), 400) + "\n",
            Status(report, seconds)
        );

    /// <summary>A section for each kind of number that the report has.</summary>
    internal static string Numbers(Report report)
    {
        var (problem, digits) = (report.Solution.Geometry.Problem, new Digits(report.EstimatedError));
        var (range, flux, units) = (Scales.Range(report.Solution), FluxScale(report), problem.Units ?? new());
        return string.Concat(
            Named("Boundary", Sheet.Heading("Flux", units.Flux), report.Flux, digits, flux),
            Named("Interface", Sheet.Heading("Flux across", units.Flux), report.Across, digits, flux),
            Named("Floating", Sheet.Heading("u", units.Value), report.Floating, digits, range),
            Named("Region", "Integral of u", report.Integral, digits, IntegralScale(report, range)),
            Columns.Of(Sheet.Heading("Matrix", units.Matrix), problem.Terminals, report.Matrix, digits),
            problem.Answers == Answers.None ? "" : Findings(report, digits, units),
            Probes(report, digits, range, units),
            CornerText.Of(report, digits, range)
        );
    }

    /// <summary>A parameter as it would be set.</summary>
    internal static string Of(Parameter parameter) =>
        $"{Columns.Name(parameter.Name)} = {Digits.Short(parameter.Value, 10)}";

    private static string Status(Report report, double? seconds)
    {
        var cost =
            Invariant($"{report.Unknowns} unknowns") + (seconds is { } time ? Invariant($", {time:0.000} s") : "");
        var error = Invariant($"estimated error {report.EstimatedError:0.0e0}");
        return report.Converged switch
        {
            true => $"Converged: {error}, {cost}\n",
            false => $"NOT CONVERGED: {error}, {cost}\n{PlainText.Of(report.Reason ?? "")}\n",
            null => $"Fixed mesh: no error estimate, {cost}\n",
        };
    }

    /// <summary>The largest flux of any boundary, named or not; where all are zero, the size that they cancelled from.</summary>
    private static double FluxScale(Report report)
    {
        var (solution, geometry, largest) = (
            report.Solution,
            report.Solution.Geometry,
            Columns.Largest([.. report.Across.Values])
        );
        var groups = new BoundaryGroups(geometry.Problem);
        var fluxes = Fluxes.ByGroup(solution, groups);
        foreach (var edge in geometry.Edges)
            largest =
                edge.Kind == EdgeKind.Drawn
                    ? Columns.Largest([largest, fluxes[groups.Of[edge.Boundary]].Total])
                    : largest;
        var weakest = geometry.Faces.Min(face => face.Conductivity) * geometry.Girth((geometry.Size, 0));
        return Unless(largest, report, Math.Max(Scales.GrossFlux(solution), 1e-3 * weakest * Scales.Range(solution)));
    }

    private static double IntegralScale(Report report, double range)
    {
        var (geometry, volume) = (report.Solution.Geometry, 0.0);
        for (var f = 0; f < geometry.Faces.Length; f++)
            volume = geometry.Faces[f].IsEndless ? volume : Columns.Largest([volume, geometry.VolumeOf(f)]);
        return Unless(Columns.Largest([.. report.Integral.Values]), report, volume * range);
    }

    /// <summary>The energies, forces and peaks. Forces and peaks come from gradients, and have a digit fewer.</summary>
    private static string Findings(Report report, Digits digits, Units units)
    {
        var work = units is { Flux: { } flux, Value: { } value } ? $"{flux} {value}" : null;
        var (forces, peaks, size) = (report.Force.ToList(), report.Peak.ToList(), report.Solution.Geometry.Size);
        // A force that vanishes by symmetry is what is left of pressures of about this sum.
        var gross = Scales.Range(report.Solution) * FluxScale(report) / size;
        var pull = 10 * Columns.Largest([gross, .. forces.Select(force => force.Value.Length)]);
        var steepest = 10 * Columns.Largest([.. peaks.Select(peak => peak.Value.Gradient ?? 0)]);
        return string.Concat(
            Named(
                "Region",
                Sheet.Heading("Energy", work),
                report.Energy,
                digits,
                Columns.Largest([.. report.Energy.Values])
            ),
            Columns.Of(
                ["Conductor", Sheet.Heading("Fx", Per(work, units)), Sheet.Heading("Fy", Per(work, units))],
                forces.Count,
                i =>
                    [
                        Columns.Name(forces[i].Key),
                        digits.Of(forces[i].Value.X, pull),
                        digits.Of(forces[i].Value.Y, pull),
                    ]
            ),
            Columns.Of(["Boundary", Sheet.Heading("Peak |grad u|", Per(units.Value, units)), "At"], peaks.Count, i =>
                peaks[i].Value is (var at, { } slope)
                    ? [Columns.Name(peaks[i].Key), digits.Of(slope, steepest), digits.Of(at, 10 * size)]
                    : [Columns.Name(peaks[i].Key), "infinite", Digits.Short(peaks[i].Value.At)]
            )
        );
    }

    private static string? Per(string? unit, Units units) =>
        unit is null || units.Length is null ? null : $"{unit}/{units.Length}";

    /// <summary>The largest number of a kind, unless it is lost in the rounding or the error of a gross size.</summary>
    private static double Unless(double largest, Report report, double gross) =>
        largest > gross * Math.Clamp(report.EstimatedError ?? 0, 1e-13, 1e-8) ? largest : gross;

    private static string Named(
        string kind,
        string quantity,
        ReadOnlyDictionary<string, double> table,
        Digits digits,
        double scale
    )
    {
        string[] names = [.. table.Keys];
        return Columns.Of([kind, quantity], names.Length, i =>
            [Columns.Name(names[i]), digits.Of(table[names[i]], scale)]
        );
    }

    private static string Probes(Report report, Digits digits, double range, Units units)
    {
        var withoutSeries = report
            .Corners.Where(corner => corner.Coefficients is null)
            .Select(corner => corner.At)
            .ToHashSet();
        string[] headings =
        [
            Sheet.Heading("Probe", units.Length),
            Sheet.Heading("u", units.Value),
            Sheet.Heading("du/dx", Per(units.Value, units)),
            Sheet.Heading("du/dy", Per(units.Value, units)),
        ];
        return Columns.Of(headings, report.Probes.Length, i =>
        {
            var (geometry, (at, value, slope)) = (report.Solution.Geometry, report.Probes[i]);
            var gradient = slope ?? new(double.PositiveInfinity, double.PositiveInfinity);
            // The gradient is good to a digit fewer, of its own size or that of u's range over the nearest feature.
            var nearest = geometry.NearestVertex(at);
            var (corner, clearance, _) = geometry.Vertices[nearest];
            var isBeside = withoutSeries.Contains(corner) && geometry.CornerAt(at, nearest) is null;
            var scale =
                10 * Math.Max(gradient.Length, range / Math.Max(isBeside ? 0 : clearance, (corner - at).Length));
            return
            [
                Digits.Short(at),
                digits.Of(value, range),
                digits.Of(gradient.X, scale),
                digits.Of(gradient.Y, scale),
            ];
        });
    }
}
