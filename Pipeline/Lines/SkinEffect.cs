using static System.FormattableString;

namespace HybridBem;

/// <summary>A line's resistance at a frequency so high that the current keeps to a thin skin of the metal.</summary>
internal sealed class SkinEffect(Problem problem, double frequency)
{
    /// <summary>The skin is thin up to this share of the metal. A round wire's resistance is then a tenth above the limit.</summary>
    private const double Thin = 0.2;

    /// <summary>An outline that encloses less than this share of its length squared is a sheet, of no stated thickness.</summary>
    private const double Flat = 1e-10;

    /// <summary>The skin depth in m; 0 in a perfect conductor.</summary>
    public double Depth => Math.Sqrt((problem.Resistivity ?? 0) / (Math.PI * frequency * Vacuum.Permeability));

    /// <summary>The drawing's unit in m.</summary>
    private double Unit =>
        problem.Unit switch
        {
            LengthUnit.Centimetre => 1e-2,
            LengthUnit.Millimetre => 1e-3,
            LengthUnit.Micrometre => 1e-6,
            LengthUnit.Nanometre => 1e-9,
            LengthUnit.Mil => 25.4e-6,
            LengthUnit.Inch => 25.4e-3,
            _ => 1,
        };

    /// <summary>∮ J_i J_j ds, where J_i is the density of a unit current on terminal i, with none on the others.</summary>
    public static Matrix Crowding(Solution empty)
    {
        var products = LineLosses.OnConductors(empty);
        if (!products.Entries.ToArray().All(double.IsFinite))
            return Matrix.Of(products.Rows, products.Rows, (_, _) => double.PositiveInfinity);
        var voltages = Fluxes.TerminalMatrix(empty).ToMathNet().Inverse();
        return Matrix.Of(voltages.Transpose() * products.ToMathNet() * voltages);
    }

    /// <summary>R in Ω/m, from the solution without dielectrics.</summary>
    public Matrix Resistance(Solution empty) =>
        problem.Resistivity is > 0 and var resistivity
            ? Matrix.Of(resistivity / (Depth * Unit) * Crowding(empty).ToMathNet())
            : Matrix.Of(problem.Terminals.Length, problem.Terminals.Length, (_, _) => 0);

    public IEnumerable<string> Warnings(Geometry geometry, Matrix resistance)
    {
        if (problem.Resistivity is null)
            yield return "There is no \"resistivity\", so the conductors are taken as perfect.";
        else if (!double.IsFinite(resistance[0, 0]))
            yield return "A conductor has an edge of no thickness, where the skin-effect resistance is infinite. Draw it with its thickness.";
        if (Thinnest(geometry) is var (boundary, thickness) && Depth > Thin * thickness * Unit)
            yield return Invariant(
                $"The skin depth, {Depth * 1e6:G3} µm, is not small beside the metal of {geometry.Describe(boundary)}, about {thickness * Unit * 1e6:G3} µm. The true resistance is higher than the skin-effect limit."
            );
    }

    /// <summary>
    /// The conductor with the least ratio of twice its area to its perimeter: a plate's thickness, or a wire's radius.
    /// Its outlines are taken one by one, and then all of a name together, as for a tube. Shields and planes have no area.
    /// </summary>
    private static (int Boundary, double Thickness)? Thinnest(Geometry geometry)
    {
        Side[] sides =
        [
            .. geometry
                .Faces.SelectMany(face => face.Sides)
                .Where(side =>
                    geometry.Edges[side.Edge].Kind == EdgeKind.Drawn && geometry.BoundaryOf(side).Condition.HoldsValue
                ),
        ];
        var (outlines, names) = (Outlining.Joined(geometry, sides), new BoundaryGroups(geometry.Problem));
        (int Boundary, double Thickness)? thinnest = null;
        foreach (
            var conductor in sides
                .GroupBy(side => outlines.Find(geometry.Edges[side.Edge].From))
                .Concat(sides.GroupBy(side => names.Of[geometry.Edges[side.Edge].Boundary]))
        )
        {
            Curve[] curves = [.. conductor.Select(geometry.CurveOf)];
            var (area, perimeter) = (-Outlining.Area(curves), curves.Sum(curve => curve.Length));
            if (area > Flat * perimeter * perimeter && !(2 * area / perimeter >= thinnest?.Thickness))
                thinnest = (geometry.Edges[conductor.First().Edge].Boundary, 2 * area / perimeter);
        }
        return thinnest;
    }
}
