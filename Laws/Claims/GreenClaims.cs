namespace HybridBem;

/// <summary>
/// Green's identity, row by row. For a u that is harmonic in the whole plane, H u - G q is 0 in a bounded face and u itself
/// in the unbounded one.
/// </summary>
internal static class GreenClaims
{
    public static IEnumerable<Claim> RowSums(Blocks blocks) =>
        from row in blocks.Mesh.Rows()
        select new Claim(
            $"The sum of H's row {row.Row}, at {row.Node.At},",
            Enumerable.Range(0, blocks.H.Columns).Sum(j => blocks.H[row.Row, j]),
            FreeTerm(blocks.Mesh, row.Node),
            blocks.Mesh.IntegralAccuracy()
        );

    /// <summary>
    /// High-order elements are allowed what they leave out of the field. The paper's leave out so much that this would hide
    /// most mistakes, so there it is integrated and taken into account.
    /// </summary>
    public static IEnumerable<Claim> Identity(Blocks blocks)
    {
        var (mesh, field) = (blocks.Mesh, new SampledQuadratic(blocks.Mesh));
        var allowed = mesh.IntegralAccuracy() * field.Range + (mesh.IsLowOrder ? 0 : field.Misfit);
        return from row in mesh.Rows()
            let i = row.Row
            select new Claim(
                $"H u - G q in row {i}, at {row.Node.At},",
                field.U.Select((u, j) => blocks.H[i, j] * u).Sum() - field.Q.Select((q, j) => blocks.G[i, j] * q).Sum(),
                FreeTerm(mesh, row.Node) * field.U[i] + (mesh.IsLowOrder ? LayersOfMisfit(mesh, field, row.Node) : 0),
                allowed
            );
    }

    private static int FreeTerm(Mesh mesh, Node node) =>
        mesh.Geometry.Faces[mesh.Elements[node.Element].Face].IsUnbounded ? 1 : 0;

    /// <summary>∫ (δu ∂G/∂n - δq G) ds over a face's straight elements, where δ is an interpolant less the true field.</summary>
    private static double LayersOfMisfit(Mesh mesh, SampledQuadratic field, Node node) =>
        mesh
            .Elements.Where(element => element.Face == mesh.Elements[node.Element].Face)
            .Sum(element =>
            {
                // δ is a quadratic in t, and the node is at t = along + i off.
                var (before, middle, after) = (
                    field.MisfitAt(element, -1),
                    field.MisfitAt(element, 0),
                    field.MisfitAt(element, 1)
                );
                var (half, offset) = ((element.At(1) - element.At(-1)) / 2, node.At - element.At(0));
                var (along, off) = (half.Dot(offset) / half.Dot(half), offset.Cross(half) / half.Dot(half));
                return Primitive(1 - along) - Primitive(-1 - along);

                double Primitive(double s)
                {
                    var (u, slope, bend) = Taylor(before.U, middle.U, after.U, along);
                    var (q, rise, _) = Taylor(before.Q, middle.Q, after.Q, along);
                    var squared = s * s + off * off;
                    var (log, angle) = (squared == 0 ? 0 : Math.Log(squared) / 2, off == 0 ? 0 : Math.Atan(s / off));
                    var doubleLayer = u * angle + slope * off * log + bend * off * (s - off * angle);
                    var singleLayer = q * (s * log - s + off * angle) + rise * (squared * log - s * s / 2) / 2;
                    var scale = (q * s + rise * s * s / 2) * Math.Log(half.Length / mesh.Geometry.Size);
                    return (doubleLayer + half.Length * (singleLayer + scale)) / Math.Tau;
                }
            });

    /// <summary>The coefficients, about some t, of the quadratic with these values at -1, 0 and 1.</summary>
    private static (double, double, double) Taylor(double before, double middle, double after, double t)
    {
        var (slope, bend) = ((after - before) / 2, (after + before) / 2 - middle);
        return (middle + t * (slope + t * bend), slope + 2 * t * bend, bend);
    }
}
