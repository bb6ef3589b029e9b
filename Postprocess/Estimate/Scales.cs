namespace HybridBem;

/// <summary>The sizes that errors are measured against.</summary>
internal static class Scales
{
    /// <summary>The range of u, from below; its level where it is uniform.</summary>
    public static double Range(Solution solution)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var u in solution.U)
            (low, high) = (u < low ? u : low, u > high ? u : high);
        var (geometry, range) = (solution.Geometry, high - low);
        for (var f = 0; f < geometry.Faces.Length; f++)
        {
            // A source raises u inside a face by at least as much as in a strip of the same area and perimeter.
            if (geometry.Loads[solution.Load].Sources[f] is var source && source == 0)
                continue;
            var depth = geometry.AreaOf(f) / geometry.Faces[f].Sides.Sum(side => geometry.CurveOf(side).Length);
            range = Math.Max(range, Math.Abs(source) * depth * depth / (2 * geometry.Faces[f].Conductivity));
        }
        var level = Math.Max(Math.Abs(low), Math.Abs(high));
        return range > 1e-14 * level ? range : Math.Max(level, 1e-280);
    }

    /// <summary>The mean of u over each face's elements, by load and then by face.</summary>
    public static double[][] Means(Solution solution)
    {
        var (mesh, means) = (solution.Mesh, new double[solution.X.Columns][]);
        for (var load = 0; load < means.Length; load++)
        {
            var u = solution.For(load).U;
            means[load] = new double[mesh.Geometry.Faces.Length];
            for (var f = 0; f < means[load].Length; f++)
            {
                var (first, sum, length) = (u[mesh.FirstNode(f)], 0.0, 0.0);
                foreach (var element in mesh.Elements.AsSpan()[mesh.FaceElements[f]..mesh.FaceElements[f + 1]])
                    (sum, length) = (
                        sum + element.HalfLength * (u[element.Values[element.Basis.Order / 2]] - first),
                        length + element.HalfLength
                    );
                means[load][f] = first + sum / length;
            }
        }
        return means;
    }

    /// <summary>The size below which a term of a series can't be told from the mesh's error.</summary>
    public static double Noise(Solution solution) =>
        (solution.Mesh.IsLowOrder ? 1e-4 : Math.Max(4 * solution.Mesh.Scale.Accuracy, 1e-12)) * Range(solution);

    /// <summary>The integral of |k ∂u/∂n| over the elements of the sides.</summary>
    public static double GrossFlux(Solution solution)
    {
        var sum = 0.0;
        foreach (var element in solution.Mesh.Elements)
            for (var j = 0; element.Side is not null && j < element.Basis.Order; j++)
                sum +=
                    solution.Geometry.Faces[element.Face].Conductivity
                    * element.HalfLength
                    * element.Basis.Weights[j]
                    * Math.Abs(solution.Q[element.Fluxes[j]]);
        return sum;
    }
}
