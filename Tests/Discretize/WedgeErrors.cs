using static System.Math;

namespace HybridBem.Tests;

/// <summary>How far a series is from solving its problem, judged from its values and gradients alone.</summary>
internal static class WedgeErrors
{
    private static readonly Basis Rule = Basis.Gauss(16);

    /// <summary>The largest error in a side's condition, in units of u, from the rim to near the corner.</summary>
    public static double OnSides(RandomWedge wedge)
    {
        var (sectors, worst) = (wedge.Wedge.Sectors, 0.0);
        foreach (var r in ((double[])[0.97, 0.6, 0.1, 1e-4]).Select(share => share * wedge.Patch.Radius))
            for (var f = 0; f < 2 * sectors.Length; f++)
            {
                var (s, isLast) = (f / 2, f % 2 == 1);
                var beyond = (s + (isLast ? 1 : sectors.Length - 1)) % sectors.Length;
                var (here, there) = (wedge.Local.OnSide(s, isLast, r), wedge.Local.OnSide(beyond, !isLast, r));
                var (flux, other) = (
                    wedge.Flux(s, here.Gradient, here.Normal),
                    wedge.Flux(beyond, there.Gradient, there.Normal)
                );
                var (at, k) = (wedge.Patch.Center + here.Offset, wedge.Patch.Fan.Conductivities[s]);
                var reach = r / (10 * k);
                var error = wedge
                    .Geometry.BoundaryOf(isLast ? sectors[s].Arriving : sectors[s].Leaving)
                    .Condition switch
                {
                    ValueCondition given => here.Value - given.Value.At(at),
                    FluxCondition given => reach * (flux - given.Flux.At(at)),
                    RobinCondition robin => reach * (flux - robin.H * (robin.Ambient.At(at) - here.Value)),
                    ContactCondition contact => reach * (flux - contact.Conductance * (there.Value - here.Value)),
                    InterfaceCondition joint => Abs(here.Value - there.Value)
                        + Abs(flux + other - joint.Charge.At(at))
                            * Min(reach, r / (10 * wedge.Patch.Fan.Conductivities[beyond])),
                    _ => double.NaN,
                };
                worst = Max(worst, Abs(error));
            }
        return worst;
    }

    /// <summary>What flows out of each sector through its sides and rim, less what its source makes, in units of u.</summary>
    public static double InBalance(RandomWedge wedge)
    {
        var (patch, worst) = (wedge.Patch, 0.0);
        foreach (var (s, sector) in wedge.Wedge.Sectors.Index())
        {
            var sides = wedge.Local.Outflow(s, false) + wedge.Local.Outflow(s, true);
            var rim = Round(wedge, s, patch.Radius, (offset, girth) =>
                girth * wedge.Flux(s, wedge.Local.At(offset, s).Gradient, offset)
            );
            var made = wedge.Geometry.Loads[0].Sources[sector.Face] * Over(wedge, s, _ => 1);
            worst = Max(worst, Abs(sides + rim + made) / (patch.Fan.Conductivities[s] * patch.Girth));
        }
        return worst;
    }

    /// <summary>The error in the integrals over the first sector and along the first side, as means of u.</summary>
    public static double InIntegrals(RandomWedge wedge)
    {
        var (local, patch) = (wedge.Local, wedge.Patch);
        var along = Outwards(patch.Radius, r =>
            local.OnSide(0, false, r) is var at
                ? at.Value * at.Stretch * wedge.Geometry.Girth(patch.Center + at.Offset)
                : 0
        );
        var over = Over(wedge, 0, offset => local.At(offset, 0).Value);
        return Max(Abs(along - local.AlongSide(false).Integral), Abs(over - local.Integral(0)) / patch.Radius)
            / (patch.Radius * patch.Girth);
    }

    /// <summary>R times the gap between the gradient and central differences of u.</summary>
    public static double InGradient(RandomWedge wedge)
    {
        var (radius, (from, to)) = (wedge.Patch.Radius, wedge.Patch.Outline.Rim(0));
        var (at, step) = (0.7 * wedge.Patch.Outline.OnRim(0, 0.6 * from + 0.4 * to), 1e-6 * radius);
        double Slope(Point way) =>
            (wedge.Local.At(at + step * way, 0).Value - wedge.Local.At(at - step * way, 0).Value) / (2 * step);
        return radius * (wedge.Local.At(at, 0).Gradient - new Point(Slope((1, 0)), Slope((0, 1)))).Length;
    }

    private static double Over(RandomWedge wedge, int sector, Func<Point, double> f) =>
        Outwards(wedge.Patch.Radius, r => r * Round(wedge, sector, r, (offset, girth) => girth * f(offset)));

    /// <summary>The integral in r from 0, on nodes that crowd towards it.</summary>
    private static double Outwards(double radius, Func<double, double> f) =>
        Sum(0, 1, 2, t => 6 * radius * Pow(t, 5) * f(radius * Pow(t, 6)));

    /// <summary>The integral in the angle, from side to side of a sector, of a function of the offset and the girth.</summary>
    private static double Round(RandomWedge wedge, int sector, double r, Func<Point, double, double> f)
    {
        var (outline, opening) = (wedge.Patch.Outline, wedge.Wedge.Sectors[sector].Angle);
        var (first, last) = (outline.OnSide(sector, false, r).Offset, outline.OnSide(sector, true, r).Offset);
        var sweep = opening + IEEERemainder(last.Angle - first.Angle - opening, Tau);
        return Sum(0, sweep, (int)Ceiling(sweep * wedge.Patch.Traits.Aspect), angle =>
            f(first.Turned(angle), wedge.Geometry.Girth(wedge.Patch.Center + first.Turned(angle)))
        );
    }

    private static double Sum(double from, double to, int parts, Func<double, double> f) =>
        Enumerable
            .Range(0, parts)
            .Sum(i =>
                Rule.Nodes.Zip(Rule.Weights, (t, w) => w * f(from + (to - from) * (i + (1 + t) / 2) / parts)).Sum()
            )
        * (to - from)
        / (2 * parts);
}
