using System.Collections.ObjectModel;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A report for people: short, with only the digits that its estimate supports.</summary>
public static class ReportText
{
    private const int MostCorners = 10;
    private const int MostTerms = 3;

    /// <summary>The table that <c>hybridbem solve</c> prints. On a fixed mesh, numbers have six digits.</summary>
    /// <param name="report">The report.</param>
    /// <param name="seconds">How long the solve took, if it was timed.</param>
    public static string Write(Report report, double? seconds = null)
    {
        var (problem, digits) = (report.Solution.Geometry.Problem, new Digits(report.EstimatedError));
        var range = Scales.Range(report.Solution);
        return string.Concat(
            problem.Title is { Length: > 0 } title ? Columns.Name(title, 200) + "\n" : "",
            Status(report, seconds),
            Named("Boundary", "Flux", report.Flux, digits, FluxScale(report)),
            Named("Floating", "u", report.Floating, digits, range),
            Named("Region", "Integral of u", report.Integral, digits, IntegralScale(report, range)),
            Columns.Of("Matrix", problem.Terminals, report.Matrix, digits),
            Probes(report, digits, range),
            Corners(report, digits, range)
        );
    }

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
        var (solution, largest) = (report.Solution, 0.0);
        foreach (var flux in Fluxes.ByGroup(solution, new(solution.Geometry.Problem)))
            largest = Columns.Largest([largest, flux.Total]);
        var weakest = solution.Geometry.Faces.Min(face => face.Conductivity);
        return Unless(largest, report, Math.Max(Scales.GrossFlux(solution), 1e-3 * weakest * Scales.Range(solution)));
    }

    private static double IntegralScale(Report report, double range)
    {
        var (geometry, area) = (report.Solution.Geometry, 0.0);
        for (var f = 0; f < geometry.Faces.Length; f++)
            area = Columns.Largest([area, geometry.AreaOf(f)]);
        return Unless(Columns.Largest([.. report.Integral.Values]), report, area * range);
    }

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

    private static string Probes(Report report, Digits digits, double range)
    {
        var withoutSeries = report
            .Corners.Where(corner => corner.Coefficients is null)
            .Select(corner => corner.At)
            .ToHashSet();
        return Columns.Of(["Probe", "u", "du/dx", "du/dy"], report.Probes.Length, i =>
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

    /// <summary>The singular corners, the strongest first where not all are shown.</summary>
    private static string Corners(Report report, Digits digits, double range)
    {
        var (geometry, singular) = (
            report.Solution.Geometry,
            report.Corners.Where(corner => corner.IsSingular).ToList()
        );
        if (singular.Count > MostCorners)
            singular = [.. singular.OrderBy(corner => Math.Round(corner.Exponents.FirstOrDefault(mu => mu > 0), 9))];
        return Columns.Of(
            ["Singular corner", "Degrees", "Leading terms"],
            singular.Count,
            i =>
                [
                    Digits.Short(singular[i].At),
                    Digits.Short(double.RadiansToDegrees(singular[i].Angle)),
                    Terms(
                        singular[i],
                        geometry.Vertices[geometry.NearestVertex(singular[i].At)].Clearance / 4,
                        digits,
                        range
                    ),
                ],
            MostCorners
        );
    }

    /// <summary>The first terms that stand out from their errors, which are promised at the distance given.</summary>
    private static string Terms(Corner corner, double distance, Digits digits, double range)
    {
        var (terms, shown, hasSingularTerm) = ("", 0, false);
        for (var l = 0; l < corner.Exponents.Length && shown < MostTerms; l++)
        {
            var mu = corner.Exponents[l];
            var a = corner.Coefficients is { } known
                ? digits.Of(known[l], range / Math.Pow(distance, mu))
                : $"{(char)('a' + shown)}";
            if (mu == 0 || a == "0")
                continue;
            terms +=
                shown++ == 0 ? a
                : a.StartsWith('-') ? $" - {a[1..]}"
                : $" + {a}";
            terms += $" r^{Digits.Short(mu)}";
            hasSingularTerm |= mu < 1 - 1e-9;
        }
        return hasSingularTerm ? terms + (corner.Coefficients is null ? " (exponents only)" : "")
            : corner.Exponents.Any(mu => mu is > 0 and < 1 - 1e-9) ? "a jump in the data, or a term below the error"
            : "a jump or logarithm from the data";
    }
}
