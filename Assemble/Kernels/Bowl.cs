namespace HybridBem;

/// <summary>
/// A function φ with div(Anisotropy grad φ) = 1 in a face, in the plane or about the axis, shaped to the face so that it
/// is as small there as it can be. It is the quadratic ½ d · Curvatures d, with d measured from the centre.
/// </summary>
/// <param name="Center">Where it is 0.</param>
/// <param name="Curvatures">Its second derivatives there.</param>
/// <param name="IsRing">
/// True for a face far from the axis. There ½ d_x² gives way to (r² - R²)/4 - ½ R² ln(r/R), which is like it and has a
/// constant Laplacian.
/// </param>
internal readonly record struct Bowl(Point Center, Tensor Curvatures, bool IsRing = false)
{
    /// <summary>It curves across a slender face and not along it, by the second moments of the boundary.</summary>
    public static Bowl Of(Geometry geometry, Face face)
    {
        var (mean, (xx, xy, yy)) = Moments(geometry, face);
        var a = face.Anisotropy ?? new(1, 0, 1);
        if (!geometry.Problem.IsAxisymmetric)
            return new(mean, 1 / (a.Xx * yy - 2 * a.Xy * xy + a.Yy * xx) * new Tensor(yy, -xy, xx));

        var innermost = double.PositiveInfinity;
        foreach (var side in face.Sides)
        {
            var curve = geometry.CurveOf(side);
            innermost = Math.Min(
                innermost,
                Math.Min(curve.From.X, curve.To.X) - (curve.IsStraight ? 0 : curve.Length / 2)
            );
        }
        if (innermost > mean.X / 2)
            return new(mean, 1 / (a.Xx * yy + a.Yy * xx) * new Tensor(yy, 0, xx), IsRing: true);
        xx += Math.Pow(mean.X / geometry.Size, 2);
        return new(new(0, mean.Y), 1 / (2 * a.Xx * yy + a.Yy * xx) * new Tensor(yy, 0, xx));
    }

    public double At(Place at)
    {
        var d = at - new Place(Center);
        return IsRing ? Radial(d.X) + Curvatures.Yy * d.Y * d.Y / 2 : d.Dot(Curvatures * d) / 2;
    }

    public Point Gradient(Place at)
    {
        var d = at - new Place(Center);
        return Curvatures * (IsRing ? new(d.X * (Center.X + d.X / 2) / (Center.X + d.X), d.Y) : d);
    }

    /// <summary>A field whose divergence is φ, in the plane or about the axis.</summary>
    public Point Primitive(Place at, bool isRevolved)
    {
        var d = at - new Place(Center);
        return isRevolved ? new(0, d.Y * (At(at) - Curvatures.Yy * d.Y * d.Y / 3)) : At(at) / 4 * d;
    }

    private double Radial(double offset)
    {
        // x - ln(1 + x) cancels for small x, and is summed there.
        var x = offset / Center.X;
        var deficit = Math.Abs(x) < 0.25 ? 0 : x - Math.Log(1 + x);
        for (var (n, power) = (2, x * x); Math.Abs(x) < 0.25 && deficit + power != deficit; n++, power *= -x)
            deficit += power / n;
        return Curvatures.Xx * Center.X * Center.X * (x * x / 4 + deficit / 2);
    }

    /// <summary>The boundary's mean point, and its second moments about that in units of the size.</summary>
    private static (Point Mean, Tensor Moments) Moments(Geometry geometry, Face face)
    {
        var (origin, rule) = (geometry.CurveOf(face.Sides[0]).From, Basis.Gauss(3));
        var (total, mean, xx, xy, yy) = (0.0, default(Point), 0.0, 0.0, 0.0);
        foreach (var side in face.Sides)
            for (var j = 0; j < rule.Order; j++)
            {
                var curve = geometry.CurveOf(side);
                var p = (curve.At((1 + rule.Nodes[j]) / 2 * curve.Length) - origin) / geometry.Size;
                var w = rule.Weights[j] * curve.Length;
                (total, mean) = (total + w, mean + w * p);
                (xx, xy, yy) = (xx + w * p.X * p.X, xy + w * p.X * p.Y, yy + w * p.Y * p.Y);
            }
        mean /= total;
        return (
            origin + geometry.Size * mean,
            new(xx / total - mean.X * mean.X, xy / total - mean.X * mean.Y, yy / total - mean.Y * mean.Y)
        );
    }
}
