using MathNet.Numerics.Integration;

namespace HybridBem;

/// <summary>
/// Gauss's integral: the double layer of a uniform density is the angle that it subtends. So the diagonal of H, which the
/// library takes from all the other entries in its row, follows from the node's own elements alone.
/// </summary>
internal static class AngleClaims
{
    /// <summary>Positions are known to a few roundings, which on a tiny element leave the angle uncertain.</summary>
    private const double PositionError = 1e-15;

    /// <summary>Enough for rounding, on a panel that is half its length from a singularity.</summary>
    private const int RuleOrder = 16;

    public static IEnumerable<Claim> Of(Blocks blocks)
    {
        var (mesh, geometry) = (blocks.Mesh, blocks.Mesh.Geometry);
        var endingAt = mesh.Elements.ToDictionary(element => element.Nodes[^1]);
        foreach (var (i, node) in mesh.Rows())
        {
            // These are one and the same, except between two linear elements.
            var leaving = mesh.Elements[node.Element];
            var arriving = endingAt.GetValueOrDefault(i, leaving);
            var (back, ahead) = (arriving.At(-1), leaving.At(1));
            var turns =
                Bearing(geometry, leaving.Face, node.At, back) - Bearing(geometry, leaving.Face, node.At, ahead);
            var lever = Math.Min((back - node.At).Length, (ahead - node.At).Length);
            yield return new(
                $"H's diagonal in row {i}, at {node.At},",
                leaving.Nodes.Intersect(arriving.Nodes).Sum(j => blocks.H[i, j]),
                turns - Math.Floor(turns),
                mesh.IntegralAccuracy() + PositionError * (geometry.Size + node.At.Length) / lever
            );
        }
    }

    /// <summary>The direction of a point as seen from an eye, in turns, up to a constant. About the axis, that of its ring.</summary>
    private static double Bearing(Geometry geometry, int face, Point eye, Point point)
    {
        // A shear and a stretch make the material isotropic, and keep the direction of the axis.
        var (xx, xy, _) = geometry.AnisotropyOf(face);
        var (across, up) = (point.X - eye.X, xx * (point.Y - eye.Y) - xy * (point.X - eye.X));
        return geometry.Problem.IsAxisymmetric
            ? -double.CopySign(1, up) * SolidAngleOfDisc(point.X, eye.X, Math.Abs(up)) / (2 * Math.Tau)
            : Math.Atan2(up, across) / Math.Tau;
    }

    /// <summary>The solid angle of a disc, from a point at some distance from its axis and height above it, round its rim.</summary>
    private static double SolidAngleOfDisc(double radius, double offAxis, double height)
    {
        // The panels shrink towards the nearest point of the rim, until the last is no longer than its distance.
        var (gap, sum, end) = (radius - offAxis, 0.0, Math.PI);
        for (; end * Math.Sqrt(radius * offAxis) > double.Hypot(gap, height) + PositionError * radius; end /= 3)
            sum += GaussLegendreRule.Integrate(Density, end / 3, end, RuleOrder);
        return 2 * (sum + GaussLegendreRule.Integrate(Density, 0, end, RuleOrder));

        double Density(double azimuth)
        {
            var sag = offAxis * 2 * Math.Pow(Math.Sin(azimuth / 2), 2);
            var distance = Math.Sqrt(height * height + gap * gap + 2 * radius * sag);
            return radius * (gap + sag) / (distance * (distance + height));
        }
    }
}
