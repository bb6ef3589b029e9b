namespace HybridBem;

/// <summary>
/// The part of u that is taken out before the integral equation is applied: a level, so that a large offset in the data
/// costs no digits, and a quadratic w with Δw = -source/k, so that what is left is harmonic.
/// </summary>
/// <param name="Level">The constant.</param>
/// <param name="Strength">-source/k.</param>
/// <param name="Bowl">The quadratic whose Laplacian is 1.</param>
internal readonly record struct Background(double Level, double Strength, Bowl Bowl)
{
    /// <summary>The background of each load in each face.</summary>
    public static Background[][] Of(Mesh mesh)
    {
        var (geometry, backgrounds) = (mesh.Geometry, new Background[mesh.Geometry.Loads.Length][]);
        for (var load = 0; load < backgrounds.Length; load++)
        {
            backgrounds[load] = new Background[geometry.Faces.Length];
            for (var f = 0; f < geometry.Faces.Length; f++)
            {
                var (face, source) = (geometry.Faces[f], geometry.Loads[load].Sources[f]);
                var level = face.IsFixed ? mesh.Scale.Surveys[load].FaceLevels[f] : 0;
                backgrounds[load][f] = new(
                    level,
                    -source / face.Conductivity,
                    source == 0 ? default : Bowl.Of(geometry, face)
                );
            }
        }
        return backgrounds;
    }

    /// <summary>u less the background, for this u at this point.</summary>
    public double Harmonic(double u, Place at) => Strength == 0 ? u - Level : u - Level - Strength * Bowl.At(at);

    public Point Gradient(Place at) => Strength == 0 ? default : Strength * Bowl.Gradient(at);
}

/// <summary>A quadratic with Laplacian 1, shaped to a face so that it is as small there as it can be.</summary>
internal readonly record struct Bowl(Point Center, double Xx, double Xy, double Yy)
{
    /// <summary>It curves across a slender face and not along it, by the second moments of the boundary.</summary>
    public static Bowl Of(Geometry geometry, Face face)
    {
        var (origin, rule) = (geometry.CurveOf(face.Sides[0]).From, Basis.Gauss(3));
        var (total, mean, xx, xy, yy) = (0.0, default(Point), 0.0, 0.0, 0.0);
        foreach (var side in face.Sides)
            for (var j = 0; j < rule.Order; j++)
            {
                var curve = geometry.CurveOf(side);
                var (p, w) = (
                    (curve.At((1 + rule.Nodes[j]) / 2 * curve.Length) - origin) / geometry.Size,
                    rule.Weights[j] * curve.Length
                );
                (total, mean, xx, xy, yy) = (
                    total + w,
                    mean + w * p,
                    xx + w * p.X * p.X,
                    xy + w * p.X * p.Y,
                    yy + w * p.Y * p.Y
                );
            }
        mean /= total;
        (xx, xy, yy) = (xx / total - mean.X * mean.X, xy / total - mean.X * mean.Y, yy / total - mean.Y * mean.Y);
        return new(origin + geometry.Size * mean, yy / (xx + yy), -xy / (xx + yy), xx / (xx + yy));
    }

    public double At(Place at) => (at - new Place(Center)).Dot(Gradient(at)) / 2;

    public Point Gradient(Place at)
    {
        var d = at - new Place(Center);
        return new(Xx * d.X + Xy * d.Y, Xy * d.X + Yy * d.Y);
    }
}
