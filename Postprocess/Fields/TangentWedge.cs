using System.Numerics;

namespace HybridBem;

/// <summary>
/// u to first order at a curved or Robin corner that has no patch. Elements can't give the gradient there, since it is
/// reached only as r^(μ-1), or as r log r; but it is that of the tangent wedge's series. The data fix all of it but a
/// term of exponent 1, and that comes from Green's identity with the term's dual, r^-μ f(θ).
/// </summary>
internal sealed class TangentWedge
{
    private static readonly Basis Rule = Basis.Gauss(24);

    private readonly Solution solution;
    private readonly SingularPatch patch;
    private readonly Particular particular;
    private readonly double level;

    private TangentWedge(Solution solution, int wedge, double radius, double level)
    {
        (this.solution, this.level) = (solution, level);
        (patch, particular) = Patches.Tangent(solution.Mesh.Scale, wedge, radius, solution.Load, level);
    }

    /// <summary>True when the data call for r log r.</summary>
    public bool IsSingular => GradientWith(new double[patch.Terms], 0) is null;

    private Wedge Wedge => solution.Geometry.Wedges[patch.Wedge];

    /// <summary>Null where the gradient has no such limit: at a cusp, an exponent below 1, or rough data.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="wedge">The index of the wedge.</param>
    /// <param name="level">u at the corner.</param>
    public static TangentWedge? Of(Solution solution, int wedge, double level) =>
        CornerPlan.TangentRadius(solution.Mesh.Scale, solution.Geometry.Wedges[wedge]) is > 0 and var radius
            ? new(solution, wedge, radius, level)
            : null;

    /// <summary>The gradient at the corner, as one sector has it; null if it is infinite.</summary>
    public Point? Gradient(int sector, Field field)
    {
        var coefficients = new double[patch.Terms];
        var linear = Enumerable
            .Range(0, patch.Terms)
            .Where(l => Math.Abs(patch.Modes[l].Exponent - 1) < 1e-6)
            .ToArray();
        if (linear.Length == 0 || IsSingular)
            return GradientWith(coefficients, sector);

        // Round a vanishing arc, the term a r^μ f and a dual r^-μ g give 2 μ a ∫ k f g dθ. The rest of the contour cancels it.
        Sample[] contour = [.. Enumerable.Range(0, patch.Fan.Count).SelectMany(s => Outline(s, field))];
        var system = new double[linear.Length, linear.Length + 1];
        foreach (var (i, l) in linear.Index())
        {
            var mode = patch.Modes[l];
            foreach (var (j, m) in linear.Index())
                system[i, j] = 2 * mode.Exponent * Overlap(mode, patch.Modes[m]);
            system[i, linear.Length] = -contour.Sum(sample => Reciprocity(mode, sample));
        }
        foreach (var (i, a) in SmallSystem.Solve(system).Index())
            coefficients[linear[i]] = a;
        return GradientWith(coefficients, sector);
    }

    private Point? GradientWith(double[] coefficients, int sector) =>
        Corners.GradientAt(new(patch, particular, coefficients, 0), Scales.Noise(solution), sector);

    /// <summary>k (v ∂w/∂n - w ∂v/∂n) ds, where w is a term's dual and v is u less the particular solution.</summary>
    private double Reciprocity(Mode mode, Sample sample)
    {
        var (sector, offset, normal, length, u, q) = sample;
        var z = patch.PolarOf(offset, sector);
        var dual = Complex.Conjugate(mode.Amplitudes[sector]) * z.Power(-mode.Exponent);
        var (w, known) = (Jet.Of(dual, -mode.Exponent * dual), particular.At(z));
        return patch.Fan.Conductivities[sector]
            * length
            * ((u - known.Value) * w.Gradient(offset).Dot(normal) - w.Value * (q - known.Gradient(offset).Dot(normal)));
    }

    /// <summary>∫ k f g dθ over the wedge.</summary>
    private double Overlap(Mode f, Mode g)
    {
        var sum = 0.0;
        for (var s = 0; s < patch.Fan.Count; s++)
            foreach (var (angle, weight) in Points(0, patch.Fan.Angles[s]))
                sum += patch.Fan.Conductivities[s] * weight * At(f, new(s, 0, angle)) * At(g, new(s, 0, angle));
        return sum;

        static double At(Mode mode, Polar z) => (mode.Amplitudes[z.Sector] * z.Power(mode.Exponent)).Real;
    }

    /// <summary>A sector's two true sides out to the radius R, and the arc between them.</summary>
    private IEnumerable<Sample> Outline(int sector, Field field)
    {
        var (geometry, (_, leaving, arriving, _)) = (solution.Geometry, Wedge.Sectors[sector]);
        var (first, last) = (Reach(geometry.CurveOf(leaving)), Reach(geometry.CurveOf(arriving).Reversed));
        var arc = Points(patch.PolarOf(first, sector).Angle, patch.PolarOf(last, sector).Angle)
            .Select(point => (Normal: patch.FirstRay(sector).Turned(point.At), point.Weight))
            .ToArray();
        var values = field.Sample(
            [.. arc.Select(point => patch.Center + patch.Radius * point.Normal)],
            usesTree: false
        );
        return arc.Zip(values, (point, value) =>
                new Sample(
                    sector,
                    patch.Radius * point.Normal,
                    point.Normal,
                    patch.Radius * point.Weight,
                    value.Value - level,
                    value.Gradient.GetValueOrDefault().Dot(point.Normal)
                )
            )
            .Concat(field.Rim.ElementsOn(leaving).SelectMany(element => Along(element, sector, first, isLast: false)))
            .Concat(field.Rim.ElementsOn(arriving).SelectMany(element => Along(element, sector, last, isLast: true)));

        Point Reach(Curve side) => side.Offset(ArcLength(side.Curvature, patch.Radius));
    }

    /// <summary>The part of an element between the corner and the end of the arc.</summary>
    private IEnumerable<Sample> Along(Element element, int sector, Point arcEnd, bool isLast)
    {
        var (corner, basis) = (new Place(patch.Center), element.Basis);
        if (((isLast ? element.End : element.Start) - corner).Length >= patch.Radius)
            yield break;
        var (values, fluxes) = (solution.ValuesOn(element), solution.NormalDerivativesOn(element));
        var (cut, holdsValue) = (element.Nearest(corner + arcEnd), solution.Mesh.ConditionOn(element)!.HoldsValue);
        foreach (var (root, share) in Points(0, 1))
        {
            // The points crowd towards the corner, where the integrand has r log r.
            var near = isLast ? 1 : -1;
            var (t, weight) = (near + (cut - near) * root * root, 2 * root * share * Math.Abs(cut - near));
            // A given value is taken from the fit of the data, whose error vanishes at the corner as the dual grows.
            var offset = element.PlaceAt(t) - corner;
            var along = Math.Log(ArcLength(element.Turn / element.HalfLength, offset.Length) / patch.Radius);
            yield return new(
                sector,
                offset,
                element.Velocity(t).Right / element.HalfLength,
                weight * element.HalfLength,
                holdsValue
                    ? particular.At(new(sector, along, isLast ? patch.Fan.Angles[sector] : 0)).Value
                    : basis.Interpolate(values, t) - level,
                basis.Interpolate(fluxes, t)
            );
        }
    }

    private static double ArcLength(double curvature, double chord) =>
        curvature == 0 ? chord : 2 * Math.Asin(curvature * chord / 2) / curvature;

    private static IEnumerable<(double At, double Weight)> Points(double from, double to) =>
        Rule.Nodes.Zip(Rule.Weights, (t, weight) => (from + (to - from) * (1 + t) / 2, weight * (to - from) / 2));

    /// <summary>A quadrature point of the contour, with u less its value at the corner, and q along the outward normal.</summary>
    private readonly record struct Sample(int Sector, Point Offset, Point Normal, double Length, double U, double Q);
}
