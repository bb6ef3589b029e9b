namespace HybridBem;

/// <summary>Integrals of u over regions, such as the torsion constant of a section.</summary>
public static class Integrals
{
    /// <summary>∫ u dA over one of the geometry's faces; not a number for the unbounded one.</summary>
    /// <remarks>
    /// With Δφ = 1 and Δu = s, Green's identity gives ∫ u = ∮ (u ∂φ/∂n - φ q) ds + s ∫ φ, and φ is a quadratic, so
    /// ∫ φ = ¼ ∮ φ (w - c)·n ds. The patches' sectors are added from their series.
    /// </remarks>
    public static double Over(Solution solution, int face)
    {
        var (mesh, geometry) = (solution.Mesh, solution.Geometry);
        if (geometry.Faces[face].IsUnbounded)
            return double.NaN;
        var (bowl, laplacian) = (
            Bowl.Of(geometry, geometry.Faces[face]),
            solution.Equations.Backgrounds[solution.Load][face].Strength
        );
        var sum = 0.0;
        for (var e = mesh.FaceElements[face]; e < mesh.FaceElements[face + 1]; e++)
        {
            var element = mesh.Elements[e];
            var rule = Basis.Gauss(Math.Min(Basis.MaxOrder, element.Basis.Order + 4));
            var (u, q) = (solution.ValuesOn(element), solution.NormalDerivativesOn(element));
            for (var j = 0; j < rule.Order; j++)
            {
                var (t, weight) = (rule.Nodes[j], rule.Weights[j]);
                var (at, normal) = (element.PlaceAt(t), element.Velocity(t).Right);
                sum += weight * element.Basis.Interpolate(u, t) * bowl.Gradient(at).Dot(normal);
                sum +=
                    weight
                    * bowl.At(at)
                    * (
                        laplacian * (at - new Place(bowl.Center)).Dot(normal) / 4
                        - element.HalfLength * element.Basis.Interpolate(q, t)
                    );
                if (element.Patch is { } p)
                    sum += weight * InSector(solution.Locals[p], element.Sector, at, normal);
            }
        }
        return sum;
    }

    /// <summary>The integral over the thin triangle from the corner to a step along the arc.</summary>
    private static double InSector(LocalSolution local, int sector, Place at, Point normal)
    {
        var offset = at - new Place(local.Patch.Center);
        var radius = local.Patch.Radius;
        return -offset.Dot(normal)
            / (radius * radius)
            * local.Moment(sector, local.Patch.PolarOf(offset, sector).Angle, 2);
    }
}
