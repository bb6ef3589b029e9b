using System.Runtime.CompilerServices;
using LanguageExt;

namespace HybridBem;

/// <summary>A drawing as the cross-section of a straight bar of one material, in the drawing's own unit of length.</summary>
public sealed record Section
{
    private readonly Torsion torsion;

    private Section(Report report, Torsion torsion) => (Report, this.torsion) = (report, torsion);

    /// <summary>The area.</summary>
    public double Area => torsion.Area;

    /// <summary>The centre of the area.</summary>
    public Point Centroid => torsion.Centroid;

    /// <summary>∫ y², ∫ x² and ∫ x y, about the centroid.</summary>
    public SecondMoments SecondMoments => torsion.SecondMoments;

    /// <summary>Saint-Venant's J: the torque is G J times the twist per unit length.</summary>
    public double TorsionConstant => torsion.Constant;

    /// <summary>Trefftz's shear centre, about which warping causes no bending. Separate parts twist as one, but may slide.</summary>
    public Point ShearCenter => torsion.ShearCenter;

    /// <summary>∫ ω² dA, for the warping function ω about the shear centre, with mean zero over each part.</summary>
    public double WarpingConstant => torsion.WarpingConstant;

    /// <summary>The largest shear stress, for unit shear modulus and twist. It is infinite in a sharp inner corner.</summary>
    public Peak PeakShear => torsion.PeakShear;

    /// <summary>The solve for Prandtl's stress function u. The shear stress is (∂u/∂y, -∂u/∂x), and runs along its contours.</summary>
    public Report Report { get; }

    /// <summary>True when every constant is within the tolerance.</summary>
    public bool Converged => Report.Converged is true;

    /// <summary>The largest relative error, as estimated.</summary>
    public double EstimatedError => Report.EstimatedError.GetValueOrDefault();

    /// <summary>Why the tolerance wasn't met; else null.</summary>
    public string? Reason => Report.Reason;

    /// <summary>What is valid in the drawing but probably not meant.</summary>
    public ImmutableArray<string> Warnings => Report.Solution.Geometry.Warnings;

    /// <summary>The section of these solids, each painted over those before, at the default tolerance.</summary>
    public static Fin<Section> Of(params IEnumerable<Solid> solids) => Of(Problem.Of() with { Solids = [.. solids] });

    /// <summary>
    /// The section that a problem draws, to its tolerance. It is the problem's solids of any material, or its regions, or
    /// else what its boundaries enclose, nested outlines being holes. Conditions and the outside are ignored.
    /// </summary>
    /// <returns>The section; or every fault in the drawing, which must be plane and finite.</returns>
    public static Fin<Section> Of(Problem drawing, SolveOptions? options = null)
    {
        // The constants cost as much as a solve, and the estimate has already found those of the solution that is kept.
        var known = new ConditionalWeakTable<Solution, Torsion>();
        Torsion Constants(Solution solution) => known.GetValue(solution, Torsion.Of);

        return from problem in PrandtlProblem.Of(drawing)
            from report in Bem.Solve(
                problem,
                (options ?? new()).Covering(solution => Constants(solution).Figures(solution.Geometry))
            )
            from section in Checked(new(report, Constants(report.Solution)))
            select section;
    }

    /// <summary>True when both have the same constants and verdict.</summary>
    public bool Equals(Section? other) =>
        other is not null
        && torsion == other.torsion
        && (EstimatedError, Reason) == (other.EstimatedError, other.Reason);

    /// <inheritdoc/>
    public override int GetHashCode() => torsion.GetHashCode();

    /// <summary>The main constants, and the verdict.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Section {{ Area = {Area:G8}, TorsionConstant = {TorsionConstant:G8}, ShearCenter = {ShearCenter}, WarpingConstant = {WarpingConstant:G8}, Converged = {Converged} }}"
        );

    private static Fin<Section> Checked(Section section) =>
        double.IsFinite(section.TorsionConstant + section.WarpingConstant)
            ? section
            : new Fault(
                FaultKind.NotFinite,
                "The section's constants are not finite. Draw it near the origin, in a unit near its size."
            );
}
