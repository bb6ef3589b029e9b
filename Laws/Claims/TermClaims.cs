using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace HybridBem;

/// <summary>The paper's K_l from its definition, with nothing but the values of the terms.</summary>
internal static class TermClaims
{
    /// <summary>What the differences are good to, as a share of the flux k R^μ that a term of size R^μ carries.</summary>
    private const double Accuracy = 1e-4;

    /// <summary>In a patch below this share of its distance from the origin, the rounding of points swamps the differences.</summary>
    private const double Smallest = 1e-3;

    /// <summary>The quadrature starts at this share of the radius. Nearer the corner, a term is its leading power.</summary>
    private const double Innermost = 1e-5;

    /// <summary>The step of the differences, as a share of the length over which a term varies: r / μ, or the distance to the axis.</summary>
    private const double Step = 0.01;

    /// <summary>The slope at 0 from the values at 1 to 5. None is on the side, where rounding could put it outside the wedge.</summary>
    private static readonly double[] Differences = [-77 / 12.0, 214 / 12.0, -234 / 12.0, 122 / 12.0, -25 / 12.0];

    /// <summary>Coefficients fall by about this factor with each unit of μ, so a term that is a series may be that much rougher.</summary>
    private const double Decay = 0.3;

    /// <summary>Above this exponent such a term may be cut off after its first few powers, and is hardly harmonic.</summary>
    private const double HighestSeries = 4;

    /// <summary>Enough for r^μ over that range of ln r.</summary>
    private const int RuleOrder = 24;

    public static IEnumerable<Claim> Of(Geometry geometry, SingularPatch patch, ImmutableArray<double> weights)
    {
        var (_, sectors, isClosed) = geometry.Wedges[patch.Wedge];
        var (isOnAxis, isPlain) = (geometry.GirthAt(patch.Center) == 0, HasPlainSides(geometry, sectors));
        // Off the axis, a ring's terms are series too. On it, they are those of the tangent cone, whatever the sides do.
        var isSeries = !isPlain || (geometry.Problem.IsAxisymmetric && !isOnAxis);
        if (isClosed || (isSeries && isOnAxis) || patch.Radius < Smallest * patch.Center.Length)
            yield break;
        yield return new($"The number of weights at {patch.Center}", weights.Length, patch.Terms, 0);

        var isFirst = HoldsValue(sectors[0].Leaving) && !HoldsValue(sectors[^1].Arriving);
        var (face, side) = isFirst ? (sectors[0].Face, sectors[0].Leaving) : (sectors[^1].Face, sectors[^1].Arriving);
        var ray = isFirst ? geometry.CurveOf(side) : geometry.CurveOf(side).Reversed;
        if (geometry.Edges[side.Edge].Kind == EdgeKind.Axis)
            yield break;
        var reach = Brent.FindRoot(
            s => (ray.At(s) - patch.Center).Length - patch.Radius,
            0,
            ray.Length,
            1e-14 * ray.Length
        );
        var (conductivity, anisotropy) = (geometry.Faces[face].Conductivity, geometry.AnisotropyOf(face));
        var strongest = sectors.Max(sector => geometry.Faces[sector.Face].Conductivity);
        var girth = geometry.GirthAt(patch.Center + new Point(patch.Radius, 0));
        var (truncation, highest) = isSeries
            ? (geometry.Problem.Tolerance, HighestSeries)
            : (0, double.PositiveInfinity);
        foreach (var (l, (weight, exponent)) in weights.Zip(patch.Exponents.Where(mu => mu <= highest)).Index())
        {
            // In ln r the integrand is smooth, and falls as r^μ.
            var span = -Math.Log(Innermost) / Math.Max(1, exponent / 2);
            var outer = GaussLegendreRule.Integrate(Density, -span, 0, RuleOrder);
            var power = exponent + (isOnAxis ? 1 : 0);
            yield return new(
                $"K_{l + 1} at {patch.Center}",
                weight,
                outer + (exponent == 0 ? 0 : Density(-span) / power),
                (Accuracy + truncation * Math.Pow(Decay, -exponent))
                    * strongest
                    * girth
                    * Math.Pow(patch.Radius, exponent)
            );

            // The flux into the patch, per unit of ln r.
            double Density(double log)
            {
                var r = reach * Math.Exp(log);
                var (at, inward) = (ray.At(r), (isFirst ? -1 : 1) * (anisotropy * ray.NormalAt(r)));
                var step = Step * Math.Min(r / Math.Max(1, exponent), isOnAxis ? at.X : r) / inward.Length;
                var slope =
                    Differences.Select((factor, i) => factor * patch.Term(l, at + (i + 1) * step * inward)).Sum()
                    / step;
                return r * geometry.GirthAt(at) * conductivity * slope;
            }
        }

        bool HoldsValue(Side side) => geometry.BoundaryOf(side).Condition is ValueCondition or FloatingCondition;
    }

    /// <summary>True where the sides let each term be one power of r, and not a series of its own, cut off at the tolerance.</summary>
    private static bool HasPlainSides(Geometry geometry, ImmutableArray<Sector> sectors) =>
        sectors
            .SelectMany(sector => new[] { sector.Leaving, sector.Arriving })
            .All(side =>
                geometry.CurveOf(side) is { Sweep: 0, IsGeneral: false }
                && geometry.BoundaryOf(side).Condition is not (RobinCondition or ContactCondition)
            );
}
