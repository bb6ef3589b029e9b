namespace HybridBem;

/// <summary>The sizes that errors are measured against.</summary>
internal static class Scales
{
    /// <summary>The range of u, from below; its level where it is uniform.</summary>
    public static double Range(Solution solution)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        var (geometry, isRemote) = (solution.Geometry, !solution.Geometry.Loads[solution.Load].Gradients.IsEmpty);
        foreach (var element in solution.Mesh.Elements)
            if (!isRemote || solution.Mesh.KindOf(element) == EdgeKind.Drawn)
                foreach (
                    var u in solution.U.AsSpan(
                        element.Values.First,
                        solution.Mesh.IsContinuous ? 1 : element.Basis.Order
                    )
                )
                    (low, high) = (u < low ? u : low, u > high ? u : high);
        var range = high - low;
        if (isRemote)
            range = Math.Max(range, RemoteRange(geometry, geometry.Loads[solution.Load]));
        for (var f = 0; f < geometry.Faces.Length; f++)
        {
            // Round a body of revolution u falls to 0.
            if (geometry.Faces[f].IsUnbounded && geometry.Problem.IsAxisymmetric && !isRemote)
                range = Math.Max(range, Math.Max(high, -low));
            // A source raises u inside a face by at least as much as in a strip of the same area and perimeter.
            if (geometry.Loads[solution.Load].Sources[f] is var source && source == 0)
                continue;
            var depth = geometry.AreaOf(f) / geometry.Faces[f].Sides.Sum(side => geometry.CurveOf(side).Length);
            range = Math.Max(range, Math.Abs(source) * depth * depth / (2 * geometry.Faces[f].Conductivity));
        }
        var level = Math.Max(Math.Abs(low), Math.Abs(high));
        return range > 1e-14 * level ? range : Math.Max(level, 1e-280);
    }

    /// <summary>The mean of u, less any remote field, over each face's elements, by load and then by face.</summary>
    public static double[][] Means(Solution solution)
    {
        var (mesh, means) = (solution.Mesh, new double[solution.Geometry.Loads.Length][]);
        for (var load = 0; load < means.Length; load++)
        {
            var u = solution.For(load).U;
            means[load] = new double[mesh.Geometry.Faces.Length];
            for (var f = 0; f < means[load].Length; f++)
            {
                var remote = mesh.Geometry.Loads[load].Gradients is { IsEmpty: false } gradients
                    ? gradients[f]
                    : default;
                var (first, sum, length) = (Bounded(mesh.FirstNode(f)), 0.0, 0.0);
                foreach (var element in mesh.Elements.AsSpan()[mesh.FaceElements[f]..mesh.FaceElements[f + 1]])
                    (sum, length) = (
                        sum + element.HalfLength * (Bounded(element.Values[element.Basis.Order / 2]) - first),
                        length + element.HalfLength
                    );
                means[load][f] = first + sum / length;

                double Bounded(int node) => u[node] - remote.Dot(mesh.Nodes[node].At);
            }
        }
        return means;
    }

    /// <summary>The size below which a term of a series can't be told from the mesh's error.</summary>
    public static double Noise(Solution solution) =>
        (solution.Mesh.IsLowOrder ? 1e-4 : Math.Max(4 * solution.Mesh.Scale.Accuracy, 1e-12)) * Range(solution);

    /// <summary>
    /// The share of an error on an element that matters: less than all where u is out of sight, far along an endless side;
    /// and none on a horizon, whose whole effect is counted as truncation.
    /// </summary>
    public static double Nearness(Mesh mesh, Element element) =>
        mesh.Geometry.Truncation == 0
        || mesh.Geometry.IsInSight(element.Start.High)
        || mesh.Geometry.IsInSight(element.End.High)
            ? 1
        : mesh.KindOf(element) == EdgeKind.Horizon ? 0
        : (element.Middle.High - mesh.Scale.Middle).Length - element.HalfLength is > 0 and var distance
            ? Math.Min(1, 10 * mesh.Geometry.Size / distance)
        : 1;

    /// <summary>The flux that the range of u drives through a square of the weakest material.</summary>
    public static double NaturalFlux(Geometry geometry, double range)
    {
        var weakest = double.PositiveInfinity;
        foreach (var face in geometry.Faces)
            weakest = Math.Min(weakest, face.Conductivity);
        return weakest * range * geometry.Girth(new(geometry.Size / 4, 0));
    }

    /// <summary>The integral of |k ∂u/∂n| over the elements of the drawn sides.</summary>
    public static double GrossFlux(Solution solution)
    {
        var (mesh, sum) = (solution.Mesh, 0.0);
        foreach (var element in mesh.Elements)
            for (
                var j = 0;
                element.Side is not null && mesh.KindOf(element) == EdgeKind.Drawn && j < element.Basis.Order;
                j++
            )
                sum +=
                    mesh.Geometry.Faces[element.Face].Conductivity
                    * mesh.Measure(element, j)
                    * Math.Abs(solution.Q[element.Fluxes[j]]);
        return sum;
    }

    /// <summary>What a remote field spans over the probes, or at least over a small part of the drawing.</summary>
    private static double RemoteRange(Geometry geometry, Load load)
    {
        var gradient = load.Gradients.MinBy(own => own == default ? double.PositiveInfinity : own.Length);
        var probes = geometry.Problem.Probes;
        return Math.Max(
            gradient.Length * geometry.Size / 16,
            probes.IsEmpty ? 0 : probes.Max(gradient.Dot) - probes.Min(gradient.Dot)
        );
    }
}
