namespace HybridBem;

/// <summary>Says why refining no longer lowers an estimate.</summary>
internal static class Stalls
{
    /// <summary>Rounding alone leaves up to this in a well-conditioned problem.</summary>
    private const double PlainRounding = 1e-12;

    /// <summary>An element shorter than this share of the drawing has been halved as far as is of use.</summary>
    private const double Tiny = 1e-11;

    public static string Cause(Step step)
    {
        var (estimate, geometry) = (step.Estimate, step.Plan.Geometry);
        var worst = estimate.Indicators.MaxBy(indicator => indicator.Size)!;
        var place = FormattableString.Invariant($"({worst.At.X:G6}, {worst.At.Y:G6})");
        var course = worst.Patch is null ? step.Plan.Course(worst.Course) : null;
        var vertex = geometry.NearestVertex(worst.At);
        var isInCusp = geometry.Wedges.Any(wedge => wedge.Vertex == vertex && wedge.HasCusp);
        return estimate.Error <= PlainRounding ? "That is the level of rounding."
            : estimate.Error == geometry.Truncation ? "Endless sides can't be followed any further."
            : estimate.Subject == Evidence.OfData
                ? "No polynomial fits them there any better: they are rough, or vary fast beside the rounding of x and y."
            : isInCusp ? $"Refining no longer lowers it, since two sides meet in a cusp near {place}."
            : worst.Tail.IsNoise || worst.Size < PlainRounding
                ? "What is left is rounding, which a narrow gap, a high contrast or a large level of u magnifies."
            : course is null || step.Plan.Stretches[worst.Course][worst.Stretch].Length < Tiny * geometry.Size
                ? $"u is too rough to be resolved near {place}, as where the data jump or are infinite."
            : $"Refining no longer lowers it. The mesh is least accurate near {place}.";
    }
}
