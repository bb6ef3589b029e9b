using System.Numerics;
using MathNet.Numerics.Integration;

namespace HybridBem.Tests;

public class KernelTests
{
    private static readonly Tensor Sheared = new(2.5, 1.5, 1.3);
    private static readonly Tensor Layered = new(3, 0, 1.0 / 3);

    private static readonly Dictionary<string, Outline> Outlines = new()
    {
        ["disc"] = new(Circle(1, 1)),
        ["sheared disc"] = new(Circle(1, 1), Anisotropy: Sheared),
        ["laminated disc"] = new(Circle(1, 0.01), Anisotropy: new(100, 0, 0.01)),
        ["sheared triangle"] = new(Outline.Through((0, 0), (2, 0), (1, 1), (0, 0)), Anisotropy: Sheared),
        ["sphere"] = new([new((0, -1), (0, 1), Math.PI)], IsRing: true),
        ["layered sphere"] = new([new((0, -1), (0, 1), Math.PI)], true, Layered),
        ["torus"] = new(Circle(1, 0.25), IsRing: true),
        ["nearly closed torus"] = new(Circle(1, 0.9999), IsRing: true),
        ["cylinder"] = new(Outline.Through((0, 0), (1, 0), (1, 2), (0, 2)), IsRing: true),
        ["layered cone"] = new(Outline.Through((0, 0), (1, 0), (0, 2)), true, Layered),
        ["needle"] = new(Outline.Through((0, 0), (1e-3, 0), (0, 2)), IsRing: true),
        ["wire"] = new(Outline.Through((0, 0), (1e-3, 0), (1e-3, 2), (0, 2)), IsRing: true),
        ["foil"] = new(Outline.Through((0, 0), (2, 0), (2, 1e-6), (0, 1e-6)), IsRing: true),
        ["hoop"] = new(Outline.Through((1e3, 0), (1001, 0), (1001, 1), (1e3, 0)), IsRing: true),
    };

    public static TheoryData<string, int, int, double> Cases
    {
        get
        {
            var cases = new TheoryData<string, int, int, double>();
            foreach (var name in Outlines.Keys)
            {
                cases.Add(name, 3, 21, 1e-14);
                cases.Add(name, 5, 12, 1e-10);
                cases.Add(name, 8, 6, 1e-5);
            }
            return cases;
        }
    }

    [Theory, InlineData(1e-8), InlineData(1e-11), InlineData(2e-15)]
    public void The_elliptic_integrals_agree_with_the_arithmetic_geometric_mean(double precision)
    {
        for (var x = 0.999; x > 1e-30; x *= x > 0.01 ? 0.97 : 0.3)
        {
            var (parts, (k, excess)) = (Elliptic.At(new(x), Elliptic.TableFor(precision)), Complete(x, 1 - x));
            var (e, d) = (
                1 + x * (parts.PlainE[0] - parts.LogE[0] * Math.Log(x)),
                parts.PlainD[0] - parts.LogD[0] * Math.Log(x)
            );
            Expect.Near(excess / (1 - x), d, precision * k, $"D at {x}");
            Expect.Near(k - excess, e, precision * k, $"E at {x}");
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void Greens_formula_gives_half_the_value_at_the_nodes(string name, int perEdge, int order, double precision)
    {
        var outline = Outlines[name];
        var panels = outline.Panels(perEdge, order, precision);
        foreach (var panel in panels)
        foreach (var j in (int[])[0, order / 3, order / 2, order - 1])
        {
            var t = panel.Basis.Nodes[j];
            var (exact, at) = (outline.Harmonic(panel.Element.At(t)).Value, panel.Element.PlaceAt(t));
            Expect.Near(exact / 2, outline.Green(panels, at, panel, false).Value, 40 * precision, $"u/2 at {at.High}");
        }
    }

    /// <summary>A point leaves each element, at a joint or between nodes, on both sides.</summary>
    [Theory, MemberData(nameof(Cases))]
    public void Greens_formula_gives_the_field_inside_and_nothing_outside(
        string name,
        int perEdge,
        int order,
        double precision
    )
    {
        var outline = Outlines[name];
        var panels = outline.Panels(perEdge, order, precision);
        foreach (var (index, panel) in panels.Index())
        foreach (var t in index % perEdge == 0 ? [0.3] : (double[])[-1, 0.3])
        foreach (var height in (double[])[-1e-9, -1e-7, 1e-9, 1e-5, 1e-2, 0.5, 1e9])
        {
            var at = panel.Element.PlaceAt(t) + height * panel.Element.Normal(t);
            if (height > 1e-5 && outline.IsRing && panel.Element.Normal(t).X < 0)
                continue;
            var (exact, found) = (height < 0 ? outline.Harmonic(at.High) : default, outline.Green(panels, at));
            Expect.Near(exact.Value, found.Value, 20 * precision, $"u at {at.High}");
            Expect.Near(
                0,
                (exact.Gradient - found.Gradient).Length,
                500 * precision,
                $"The gradient's error at {at.High}"
            );
        }
    }

    [Theory, InlineData("sphere"), InlineData("layered sphere"), InlineData("cylinder"), InlineData("layered cone")]
    public void The_field_is_right_on_the_axis_and_beside_it(string name)
    {
        var outline = Outlines[name];
        var (panels, bottom) = (outline.Panels(3, 20, 1e-14), outline.Edges[0].From.Y);
        foreach (var radius in (double[])[0, 1e-200, 1e-12, 1e-5])
        foreach (var height in (double[])[1e-9, 1e-3, 0.7])
        {
            var at = new Point(radius, bottom + height);
            var (exact, found) = (outline.Harmonic(at), outline.Green(panels, new(at)));
            Expect.Near(exact.Value, found.Value, 1e-13, $"u at {at}");
            Expect.Near(0, (exact.Gradient - found.Gradient).Length, 1e-12, $"The gradient's error at {at}");
        }
    }

    /// <summary>Green's formula would pass if both layers shared a mistake, so each is also held to its definition.</summary>
    [Theory]
    [
        InlineData(0, 0, 1, 0, 0),
        InlineData(0, -1, 1, 0, 1.5),
        InlineData(3, 0, 3.5, 1, 0),
        InlineData(0.01, 0, 0.01, 1, 0)
    ]
    [InlineData(1e10, 0, 0, 1e10, 1.5), InlineData(1e10, 0, 1e10, 1, 0), InlineData(1e-9, 0, 3e-9, 0, 0)]
    public void The_ring_layers_agree_with_quadrature(double x0, double y0, double x1, double y1, double sweep)
    {
        var element = new Element(0, new((x0, y0)), new((x1, y1)), sweep, Basis.Gauss(18));
        var (panel, rule) = (new Panel(element, element.Basis, 1e-14, new(10, true)), new GaussLegendreRule(0, 1, 20));
        foreach (var z in (Point[])[(0, 0.4), (0.5, 0.03), (1, 2), (3.2, 0.5), (0.02, 0.003), (2e9, -1e9)])
        {
            var (targets, single, dipole) = (new Targets(1), 0.0, 0.0);
            targets.Add(new(z));
            var nearest = element.Nearest(new(z));
            foreach (var reach in (double[])[-1 - nearest, 1 - nearest])
                for (var level = 1; level < 52; level++)
                for (var n = 0; n < rule.Order; n++)
                {
                    var t = nearest + Math.ScaleB(reach, -level) * (1 + rule.GetAbscissa(n));
                    var ds =
                        Math.Exp(t / 3) * Math.ScaleB(Math.Abs(reach), -level) * rule.GetWeight(n) * element.HalfLength;
                    var (w, normal, delta) = (element.At(t), element.Normal(t), element.PlaceAt(t) - new Place(z));
                    var rho = new Point(w.X + z.X, delta.Y).Length;
                    var (k, excess) = Complete(delta.Dot(delta) / (rho * rho), 4 * w.X * z.X / (rho * rho));
                    single += ds * w.X * k / (Math.PI * rho);
                    dipole -=
                        ds
                        * (w.X * (k - excess) * normal.Dot(delta) / delta.Dot(delta) + normal.X * excess / 2)
                        / (Math.PI * rho);
                }
            var sums = new LayerIntegrals().Integrate(panel, targets, 0, hasGradients: false);
            Expect.Near(single, Sum(j => sums.Single(j)), 1e-13 * Math.Max(single, element.HalfLength), $"G at {z}");
            Expect.Near(dipole, Sum(j => sums.Double(j)), 1e-13, $"H at {z}");
        }

        double Sum(Func<int, Vector<double>> entry) =>
            element.Basis.Nodes.Select((t, j) => Math.Exp(t / 3) * entry(j)[0]).Sum();
    }

    /// <summary>K and K - E, from 1 - m and m.</summary>
    private static (double K, double Excess) Complete(double complement, double m)
    {
        var (a, b, squared, sum) = (1.0, Math.Sqrt(complement), m, m / 2);
        for (var n = 0; n < 14; n++)
        {
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
            squared = squared * squared / (16 * a * a);
            sum += Math.ScaleB(squared, n);
        }
        return (Math.PI / (2 * a), Math.PI / (2 * a) * sum);
    }

    private static Curve[] Circle(double x, double radius) =>
        [new((x, -radius), (x, radius), Math.PI), new((x, radius), (x, -radius), Math.PI)];
}
