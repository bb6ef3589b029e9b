using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>
/// The paper's corrected capacitance. The nodal flux oscillates near the ends of a side, so those nodes are dropped,
/// q(r) = a r^b + c + d r is fitted to the rest by least squares, and the fit is integrated in place of the elements.
/// </summary>
public sealed record CorrectedFlux
{
    /// <summary>One more than the fit has parameters.</summary>
    private const int FewestNodes = 5;

    /// <summary>The fit is made in r over this length, so that no unit of length is favoured.</summary>
    private readonly double unit;
    private readonly PowerFit fit;

    private CorrectedFlux(PowerFit fit, double from, double to, double patches)
    {
        (this.fit, unit) = (fit, to);
        Flux = new(patches, unit * (fit.IntegralTo(1) - fit.IntegralTo(from / unit)));
    }

    /// <summary>The patches' part as solved, and the integral of the fit over the elements.</summary>
    public Flux Flux { get; }

    /// <summary>The fitted power b, between -1 and 4.</summary>
    public double Exponent => fit.B;

    /// <summary>The fitted k ∂u/∂n, at this distance from the corner.</summary>
    public double At(double r) => fit.At(r / unit);

    /// <summary>Corrects the flux through one straight side.</summary>
    /// <param name="solution">The solution, usually on linear elements with <see cref="CornerFlux.Shared"/>.</param>
    /// <param name="name">The side's name, which no other side may have.</param>
    /// <param name="corner">The end of the side from which r is measured: the singular one.</param>
    /// <param name="dropped">The share of the elements' span that the fit leaves out at each end, from 0 to below ½.</param>
    /// <returns>The fit; or a fault if the name isn't one straight side, the corner isn't its end, or too few nodes are left.</returns>
    public static Fin<CorrectedFlux> Through(Solution solution, string name, Point corner, double dropped = 0.1) =>
        from solved in Fluxes.Through(solution, name)
        from span in SpanOf(solution, name, corner, dropped)
        from trace in BoundaryTrace.Of(solution, name)
        let margin = (dropped - 1e-9) * (span.To - span.From)
        let kept = trace
            .Where(sample => !sample.IsInPatch)
            .Select(sample => (R: (sample.At - corner).Length, Q: sample.Flux))
            .Where(node => node.R > 0 && node.R >= span.From + margin && node.R <= span.To - margin)
            .ToArray()
        from fit in Fitted([.. kept.Select(node => node.R / span.To)], [.. kept.Select(node => node.Q)], name)
        select new CorrectedFlux(fit, span.From, span.To, solved.Patches);

    /// <summary>The distances from the corner at which the side's elements start and end.</summary>
    private static Fin<(double From, double To)> SpanOf(Solution solution, string name, Point corner, double dropped)
    {
        var (geometry, faults) = (solution.Geometry, new List<Fault>());
        var elements = solution
            .Mesh.Elements.Where(e => e.Side is { } side && geometry.BoundaryOf(side).Name == name)
            .ToList();
        var sides = elements.Select(element => element.Side!.Value).Distinct().Select(geometry.CurveOf).ToList();
        if (sides is not [{ Sweep: 0 } curve])
            faults.Add(
                new(
                    FaultKind.Unsupported,
                    $"{Spelling.Excerpt(name)} is not one straight side with a region on one face. Give such a side a name of its own."
                )
            );
        else if (!(Math.Min((curve.From - corner).Length, (curve.To - corner).Length) <= 1e-9 * curve.Length))
            faults.Add(
                new(
                    FaultKind.NoCorner,
                    $"{corner} is not an end of {Spelling.Excerpt(name)}. Give {curve.From} or {curve.To}.",
                    corner
                )
            );
        if (dropped is not (>= 0 and < 0.5))
            faults.Add(
                new(
                    FaultKind.InvalidValue,
                    Invariant($"The share to drop at each end is {dropped}. Give one from 0 to below 0.5.")
                )
            );
        if (faults.Count > 0)
            return Fault.All(faults);
        var ends = elements
            .SelectMany(e => new[] { (e.Curve.From - corner).Length, (e.Curve.To - corner).Length })
            .ToList();
        return (ends.Min(), ends.Max());
    }

    private static Fin<PowerFit> Fitted(double[] r, double[] q, string name) =>
        r.Length >= FewestNodes
            ? PowerFit.Of(r, q)
            : new Fault(
                FaultKind.InvalidValue,
                $"The fit needs {FewestNodes} nodes, and {Spelling.Excerpt(name)} has {r.Length} left. Give it more elements, or drop less."
            );
}
