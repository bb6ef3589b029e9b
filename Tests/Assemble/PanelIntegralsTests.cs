using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class PanelIntegralsTests
{
    private const double Size = 3;

    public static TheoryData<int, double> Elements =>
        new()
        {
            { 1, 0 },
            { 2, 0 },
            { 12, 0 },
            { 17, 0 },
            { 28, 0 },
            { 14, 1e-7 },
            { 14, 0.3 },
            { 16, 1.5 },
            { 21, -1.5 },
        };

    /// <summary>Near, far and on-element targets are mixed, so that each count leaves different ones in one vector.</summary>
    [Theory, MemberData(nameof(Elements))]
    public void The_integrals_agree_with_quadrature_at_every_count_of_targets(int order, double sweep)
    {
        var panel = PanelOf(order, sweep);
        double[] heights = [0, 1e-3, 9, -0.05, 0.4, -1e-3, -2];
        var places = Enumerable
            .Range(0, 20)
            .Select(k => (Share: 0.02 + 0.61 * k % 0.96, Height: heights[k % 7]))
            .ToArray();
        for (var count = 0; count <= 20; count++)
            Check(panel, places[(20 - count)..]);
    }

    [Property(MaxTest = 200)]
    public Property The_integrals_agree_with_quadrature_anywhere_round_an_element() =>
        Prop.ForAll(
            Any.OneOf(PanelOf(1, 0), PanelOf(2, 0), PanelOf(16, 0), PanelOf(16, 0.4), PanelOf(20, -1.5)),
            Any.Between(-1, 2),
            Any.Between(-3, 1.5),
            (panel, share, power) => Check(panel, [(share, Math.Pow(10, power)), (share, -Math.Pow(10, power))])
        );

    private static Panel PanelOf(int order, double sweep)
    {
        var basis = order == 2 ? Basis.Linear : Basis.Gauss(order);
        return new(new(0, new((0.3, -0.2)), new((1.1, 0.4)), sweep, basis), basis, 1e-14, new(Size));
    }

    /// <summary>The density is one that the element resolves, since only for those is the near zone's recurrence meant.</summary>
    private static void Check(Panel panel, (double Share, double Height)[] places)
    {
        var (curve, nodes) = (panel.Element.Curve, panel.Basis.Nodes);
        Func<double, double> density = nodes.Length switch
        {
            1 => _ => 1,
            2 => t => 1 + 0.7 * t,
            _ => t => Math.Exp(0.4 * t),
        };
        var points = Array.ConvertAll(places, p =>
            curve.At(p.Share * curve.Length) + p.Height * curve.Tangent(p.Share * curve.Length).Right
        );
        var (targets, integrals, isOn) = (
            new Targets(points.Length),
            new PanelIntegrals(),
            new long[Targets.Padded(points.Length)]
        );
        foreach (var (i, point) in points.Index())
        {
            targets.Add(new(point));
            isOn.AsSpan(i).Fill(places[i].Height == 0 ? -1 : 0);
        }
        Assert.Equal(points.Length, targets.Count);
        foreach (var (i, point) in points.Index())
        {
            var lane = i % Lanes.Count;
            if (lane == 0)
                integrals.Integrate(panel, targets, i, new Vector<long>(isOn, i));
            var (log, cauchy) = Quadrature.Layers(curve, density, point);
            var mass = MathNet.Numerics.Integrate.GaussLegendre(density, -1, 1, 16);
            Expect.Near(
                2 * log / curve.Length - mass * Math.Log(Size),
                Sum(j => integrals.Logs[j][lane]),
                1e-11,
                $"The logarithm at {places[i]}"
            );
            Expect.Near(
                cauchy.Imaginary,
                Sum(j => integrals.Cauchy[j].Y[lane]),
                1e-11,
                $"The double layer at {places[i]}"
            );
            if (places[i].Height != 0)
                Expect.Near(cauchy.Real, Sum(j => integrals.Cauchy[j].X[lane]), 1e-11, $"Its conjugate at {places[i]}");
        }

        double Sum(Func<int, double> integral) => nodes.Select((t, j) => density(t) * integral(j)).Sum();
    }
}
