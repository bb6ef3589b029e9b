namespace HybridBem;

/// <summary>Chooses u's constant where only fluxes are given.</summary>
internal static class Centering
{
    /// <summary>
    /// What to add to u in each face: so much that u less a remote field tends to 0, or without one, that u's mean over the
    /// boundary is 0. It is 0 in faces where the data fix u.
    /// </summary>
    public static double[] Shifts(
        Equations equations,
        ReadOnlySpan<double> x,
        int load,
        double[] u,
        LocalSolution[] locals
    )
    {
        var (mesh, faces) = (equations.Mesh, equations.Mesh.Geometry.Faces);
        var shifts = new double[faces.Length];
        if (faces.All(face => face.IsFixed))
            return shifts;
        var (near, far) = (new (double Sum, double Size)[faces.Length], new (double Sum, double Size)[faces.Length]);
        var isRemote = !mesh.Geometry.Loads[load].Gradients.IsEmpty;
        foreach (var element in mesh.Elements)
        {
            if (mesh.ConditionOn(element) is null or InterfaceCondition or ContactCondition)
                continue;
            var (component, kind) = (faces[element.Face].Component, mesh.KindOf(element));
            var remote = equations.Backgrounds[load][element.Face].Remote;
            for (var j = 0; j < element.Basis.Order; j++)
            {
                var (node, ds) = (element.Values[j], mesh.Measure(element, j));
                if (kind == EdgeKind.Drawn)
                    Add(ref near[component], ds * u[node], ds);
                else if (kind == EdgeKind.Horizon)
                    Add(ref far[component], ds * (u[node] - remote.Dot(mesh.Nodes[node].At)), ds);
            }
        }
        foreach (var local in locals)
        foreach (var isLast in local.Patch.Fan.IsClosed ? [] : (ReadOnlySpan<bool>)[false, true])
        {
            var (integral, measure) = local.AlongSide(isLast);
            Add(ref near[faces[mesh.Elements[local.Patch.Arc[0]].Face].Component], integral, measure);
        }
        for (var f = 0; f < faces.Length; f++)
            if (faces[f].IsUnbounded && equations.Constants[f] >= 0)
                far[faces[f].Component] = (x[equations.Constants[f]], 1);

        for (var f = 0; f < faces.Length; f++)
        {
            var component = faces[f].Component;
            var (sum, size) =
                far[component].Size > 0 && (isRemote || near[component].Size == 0) ? far[component] : near[component];
            shifts[f] = faces[f].IsFixed || size == 0 ? 0 : -sum / size;
        }
        return shifts;

        static void Add(ref (double Sum, double Size) mean, double sum, double size) =>
            mean = (mean.Sum + sum, mean.Size + size);
    }
}
