namespace HybridBem;

/// <summary>
/// The part of u that is taken out before the integral equation is applied: a level, so that a large offset in the data
/// costs no digits; the remote field, so that what is left is bounded; and a particular solution for the source, so that
/// what is left is harmonic.
/// </summary>
/// <param name="Level">The constant.</param>
/// <param name="Strength">-source/k.</param>
/// <param name="Bowl">The function whose Laplacian is 1.</param>
/// <param name="Remote">g, in the remote field g·x.</param>
/// <param name="Anisotropy">The face's, if it has one.</param>
internal readonly record struct Background(double Level, double Strength, Bowl Bowl, Point Remote, Tensor? Anisotropy)
{
    /// <summary>True when it is only a level.</summary>
    public bool IsFlat => Strength == 0 && Remote.X == 0 && Remote.Y == 0;

    /// <summary>The background of each load in each face.</summary>
    public static Background[][] Of(Mesh mesh)
    {
        var (geometry, backgrounds) = (mesh.Geometry, new Background[mesh.Geometry.Loads.Length][]);
        for (var load = 0; load < backgrounds.Length; load++)
        {
            var (sources, gradients) = (geometry.Loads[load].Sources, geometry.Loads[load].Gradients);
            backgrounds[load] = new Background[geometry.Faces.Length];
            for (var f = 0; f < geometry.Faces.Length; f++)
            {
                // Round a body of revolution what is left must tend to 0, so no level can be taken out there.
                var face = geometry.Faces[f];
                var hasLevel = face.IsFixed && !(face.IsUnbounded && geometry.Problem.IsAxisymmetric);
                backgrounds[load][f] = new(
                    hasLevel ? mesh.Scale.Surveys[load].FaceLevels[f] : 0,
                    -sources[f] / face.Conductivity,
                    sources[f] == 0 ? default : Bowl.Of(geometry, face),
                    gradients.IsEmpty ? default : gradients[f],
                    face.Anisotropy
                );
            }
        }
        return backgrounds;
    }

    /// <summary>u less the background, for this u at this point.</summary>
    public double Harmonic(double u, Place at) =>
        IsFlat ? u - Level : u - Remote.Dot(at.High) - Level - Remote.Dot(at.Low) - Strength * Bowl.At(at);

    public Point Gradient(Place at) => Strength == 0 ? Remote : Remote + Strength * Bowl.Gradient(at);

    /// <summary>Its q, n · Anisotropy grad, at an element's j-th node.</summary>
    public double Slope(Element element, int j)
    {
        if (IsFlat)
            return 0;
        var t = element.Basis.Nodes[j];
        var gradient = Gradient(element.PlaceAt(t));
        return (Anisotropy is { } tensor ? tensor * gradient : gradient).Dot(element.Velocity(t).Right)
            / element.HalfLength;
    }
}
