namespace HybridBem;

/// <summary>The table of a report's singular corners.</summary>
internal static class CornerText
{
    private const int MostCorners = 10;
    private const int MostTerms = 3;

    /// <summary>The singular corners, the strongest first where not all are shown.</summary>
    public static string Of(Report report, Digits digits, double range)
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
            var a =
                corner.Coefficients is { } known ? digits.Of(known[l], range / Math.Pow(distance, mu))
                : shown == 0 && mu > 0 && corner.Intensity is { } intensity
                    ? digits.Of(intensity, range / Math.Pow(distance, mu))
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
        return hasSingularTerm ? terms + (corner is { Coefficients: null, Intensity: null } ? " (exponents only)" : "")
            : corner.Exponents.Any(mu => mu is > 0 and < 1 - 1e-9) ? "a jump in the data, or a term below the error"
            : "a jump or logarithm from the data";
    }
}
