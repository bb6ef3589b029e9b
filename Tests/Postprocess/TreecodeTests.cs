using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class TreecodeTests
{
    [Property(MaxTest = 30)]
    public Property The_expansions_give_the_direct_sum_over_the_far_panels() =>
        Prop.ForAll(Any.Polygon, Any.OneOf(1e-4, 1e-8, 1e-13), Any.Between(-1.5, 1.5), (polygon, precision, x) =>
        {
            var mesh = (Fields.Wave.On(polygon) with { Tolerance = 1e-6 }).Meshed();
            var (panels, near, targets) = (Collocation.Panels(mesh), new List<int>(), new Targets(Lanes.Count));
            Point[] points = [.. Enumerable.Range(0, Lanes.Count).Select(lane => new Point(x, 0.01 * lane))];
            foreach (var point in points)
                targets.Add(new(point));
            var potentials = new Lanes[2];
            new Treecode(panels, 2, SourceOf, precision).Add(targets, 0, potentials, near);

            var far = Enumerable.Range(0, panels.Length).Except(near).ToArray();
            Assert.Equal(panels.Length, far.Length + near.Count);
            Assert.All(near, e =>
                Assert.True(
                    points.Min(p => (p - panels[e].Element.Middle.High).Length)
                        <= Math.Max(panels[e].Reach, panels[e].Element.Curve.Length)
                )
            );
            for (var set = 0; set < 2; set++)
                foreach (var (lane, point) in points.Index())
                {
                    var (potential, size) = (0.0, 1.0);
                    foreach (var e in far)
                    foreach (var (j, t) in panels[e].Basis.Nodes.Index())
                    {
                        var ((charge, dipole), curve) = (SourceOf(set, e, j), panels[e].Element.Curve);
                        var (d, strength) = (Z(point - curve.At((t + 1) / 2 * curve.Length)), Z(dipole));
                        potential += charge * Math.Log(d.Magnitude / mesh.Geometry.Size) - (strength / d).Real;
                        size += Math.Abs(charge) + (strength / d).Magnitude;
                    }
                    Expect.Near(potential, potentials[set].X[lane], precision * size);
                }
        });

    private static Source SourceOf(int set, int panel, int j) =>
        new(Math.Cos(set + 3 * panel + j), Point.Polar(0.05, 2 * set + panel - j));

    private static Complex Z(Point point) => new(point.X, point.Y);
}
