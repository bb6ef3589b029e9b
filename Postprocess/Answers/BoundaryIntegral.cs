using LanguageExt;

namespace HybridBem;

/// <summary>The solution at a point of a boundary, as the region on one side of it has it.</summary>
/// <param name="At">The point.</param>
/// <param name="Normal">The unit normal n, out of the region.</param>
/// <param name="Value">u.</param>
/// <param name="Flux">k ∂u/∂n.</param>
/// <param name="Gradient">∇u.</param>
public readonly record struct BoundaryPoint(Point At, Point Normal, double Value, double Flux, Point Gradient);

/// <summary>Integrals of your own functions of the solution along a boundary.</summary>
public static class BoundaryIntegral
{
    /// <summary>
    /// ∫ f ds over all solved sides of the boundaries of a name, on any mesh; for a body of revolution, over the whole
    /// surface. Inside a patch f is fed from the series, right into the corner.
    /// </summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">The boundaries' name. A slit or an interface counts twice, once with each normal.</param>
    /// <param name="integrand">f: pure, and continuous between corners. At a corner it may be infinite.</param>
    /// <returns>
    /// The integral, with ∫ |f| ds as its scale; it isn't finite where it diverges. Return it from
    /// <c>SolveOptions.Quantity</c> to have the tolerance cover it. A fault if no boundary has the name.
    /// </returns>
    public static Fin<Figure> Of(Solution solution, string name, Func<BoundaryPoint, double> integrand)
    {
        var groups = new BoundaryGroups(solution.Geometry.Problem);
        if (!groups.Names.ContainsKey(name))
            return groups.Unknown(name);
        // A singular term that is only the mesh's error must not make an integral diverge.
        return Along(new(solution)) is var figure && double.IsFinite(figure.Value)
            ? figure
            : Along(new(solution, dropsNoise: true));

        Figure Along(SolvedSides sides)
        {
            var gauges = sides.Gauges(name).Concat(sides.Gauges(name, isReversed: true));
            var sum = sides.Integral(sides.PartsOf(sides.Named[name]).Concat(gauges), integrand);
            return new($"the integral along {Spelling.Excerpt(name)}", sum.Net[0], sum.Gross);
        }
    }
}
