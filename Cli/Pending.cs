using HybridBem;
using LanguageExt;

internal sealed record Section(
    double Area,
    Point Centroid,
    (double Xx, double Yy, double Xy) SecondMoments,
    double TorsionConstant,
    Point ShearCenter,
    double WarpingConstant,
    Peak PeakShear,
    bool Converged,
    double EstimatedError,
    string? Reason,
    ImmutableArray<string> Warnings,
    Report Report
)
{
    public static Fin<Section> Of(Problem problem, SolveOptions options) =>
        new Fault(FaultKind.Unsupported, "Sections can't be solved.");
}
