namespace HybridBem;

/// <summary>Integrals of u over regions, such as the torsion constant of a section.</summary>
public static class Integrals
{
    /// <summary>
    /// ∫ u dA over one of the geometry's faces, or ∫ u dV over its body of revolution; not a number for a face without end.
    /// </summary>
    /// <remarks>
    /// With Δφ = 1 and Δu = s, Green's identity gives ∫ u = ∮ (u ∂φ/∂n - φ q) ds + s ∫ φ, and the last term is the flux of a
    /// field whose divergence is φ. The patches' sectors are added from their series.
    /// </remarks>
    public static double Over(Solution solution, int face)
    {
        var (mesh, geometry, own) = (solution.Mesh, solution.Geometry, solution.Geometry.Faces[face]);
        if (own.IsUnbounded || own.IsEndless)
            return double.NaN;
        var (bowl, tensor) = (Bowl.Of(geometry, own), own.Anisotropy ?? new(1, 0, 1));
        var (laplacian, sum) = (solution.Equations.Backgrounds[solution.Load][face].Strength, 0.0);
        for (var e = mesh.FaceElements[face]; e < mesh.FaceElements[face + 1]; e++)
        {
            var element = mesh.Elements[e];
            var rule = Basis.Gauss(Math.Min(Basis.MaxOrder, element.Basis.Order + (element.Turn == 0 ? 4 : 8)));
            var (u, q) = (solution.ValuesOn(element), solution.NormalDerivativesOn(element));
            element.Basis.Expand([.. u], u);
            element.Basis.Expand([.. q], q);
            for (var j = 0; j < rule.Order; j++)
            {
                var t = rule.Nodes[j];
                var (at, normal) = (element.PlaceAt(t), element.Velocity(t).Right);
                var field =
                    Legendre.Sum(u, t) * (tensor * bowl.Gradient(at))
                    + laplacian * bowl.Primitive(at, geometry.Problem.IsAxisymmetric);
                sum +=
                    rule.Weights[j]
                    * geometry.Girth(at.High)
                    * (field.Dot(normal) - element.HalfLength * bowl.At(at) * Legendre.Sum(q, t));
            }
            if (element.Patch is not { } p)
                continue;
            var before = mesh.Elements[mesh.Previous[e]];
            if (before.Patch != p || before.Sector != element.Sector)
                sum += solution.Locals[p].Integral(element.Sector);
            if (mesh.IsLowOrder)
                sum -= u[0] * geometry.Girth(element.Middle.High) * Overlap(element, mesh.Patches[p].Radius);
        }
        return sum;
    }

    /// <summary>The area between one of the paper's chords and its arc, which both the face and the sector count.</summary>
    private static double Overlap(Element chord, double radius)
    {
        var angle = 2 * Math.Asin(Math.Min(1, chord.HalfLength / radius));
        return radius * radius * (angle - Math.Sin(angle)) / 2;
    }
}
