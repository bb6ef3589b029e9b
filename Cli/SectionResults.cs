namespace HybridBem;

/// <summary>A bar's constants as JSON, as a table and as a picture.</summary>
internal static class SectionResults
{
    /// <summary>Adds the constants to an open object.</summary>
    public static JsonLine Members(JsonLine json, Section bar)
    {
        json.Key("area").Number(bar.Area).Key("centroid").Pair(bar.Centroid);
        json.Key("secondMoments").Numbers(bar.SecondMoments.Xx, bar.SecondMoments.Yy, bar.SecondMoments.Xy);
        json.Key("torsionConstant").Number(bar.TorsionConstant).Key("shearCenter").Pair(bar.ShearCenter);
        return json.Key("warpingConstant").Number(bar.WarpingConstant).Key("peakShear").Peak(bar.PeakShear);
    }

    public static string Text(Section bar, Problem problem)
    {
        var (digits, size, (xx, yy, xy)) = (
            new Digits(bar.EstimatedError),
            bar.Report.Solution.Geometry.Size,
            bar.SecondMoments
        );
        var (torsion, warping, (peakAt, peak)) = (bar.TorsionConstant, bar.WarpingConstant, bar.PeakShear);
        (string Name, int Power, string Value)[] rows =
        [
            ("Area", 2, digits.Of(bar.Area, bar.Area)),
            ("Centroid", 1, digits.Of(bar.Centroid, size)),
            ("Second moment Ixx", 4, digits.Of(xx, Math.Max(xx, yy))),
            ("Second moment Iyy", 4, digits.Of(yy, Math.Max(xx, yy))),
            ("Product moment Ixy", 4, digits.Of(xy, Math.Max(xx, yy))),
            ("Torsion constant J", 4, digits.Of(torsion, torsion)),
            ("Shear centre", 1, digits.Of(bar.ShearCenter, size)),
            ("Warping constant Cw", 6, digits.Of(warping, Math.Max(warping, torsion * torsion / bar.Area))),
            (
                "Peak shear / (G twist)",
                1,
                peak is { } shear ? digits.Of(shear, 10 * shear) : "infinite, at a sharp inner corner"
            ),
            ("Peak shear at", 1, peak is null ? Digits.Short(peakAt) : digits.Of(peakAt, 10 * size)),
        ];
        var length = problem.Units?.Length;
        return Columns.Of(["Section", "Value"], rows.Length, i =>
            [
                Sheet.Heading(
                    rows[i].Name,
                    length is null || rows[i].Power == 1 ? length : $"{length}^{Digits.Short(rows[i].Power)}"
                ),
                rows[i].Value,
            ]
        );
    }
}
