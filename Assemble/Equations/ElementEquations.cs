namespace HybridBem;

/// <summary>The unknowns on sides whose elements have nodes of their own: one for each node, with its integral equation.</summary>
internal static class ElementEquations
{
    public static void Add(Draft draft)
    {
        var mesh = draft.Mesh;
        for (var e = 0; e < mesh.Elements.Length; e++)
        {
            if (mesh.Mates[e] > e)
                JoinEquations.Add(draft, e, mesh.Mates[e]);
            else if (mesh.Mates[e] < 0 && mesh.ConditionOn(mesh.Elements[e]) is { } condition)
                AddSide(draft, e, condition);
        }
    }

    /// <summary>q per unit of its unknown. The unknown is then of the size of u, whatever the unit of length.</summary>
    public static double FluxScale(Element element, int j) => -1 / (element.HalfLength * element.Basis.Weights[j]);

    /// <summary>Sets q = (flux + h (ambient - u)) / k at a node whose u is already set. Without Robin's h, the data are the flux.</summary>
    public static void SetGivenFlux(Draft draft, Element element, int j)
    {
        var (mesh, node, flux) = (draft.Mesh, element.Values[j], element.Fluxes[j]);
        var (k, value) = (mesh.Geometry.Faces[element.Face].Conductivity, draft.Values.Forms[node]);
        var robin = mesh.ConditionOn(element) as RobinCondition;
        if (robin is not null && value.Count > 0)
            draft.Fluxes.Forms[flux] = new(value.First, -robin.H / k);
        for (var load = 0; load < draft.Loads; load++)
        {
            var data = mesh.Data[load][element.Offset + j];
            draft.Fluxes.Known[load][flux] =
                (robin is null ? data : robin.H * (data - draft.Values.Known[load][node])) / k;
        }
    }

    private static void AddSide(Draft draft, int e, Condition condition)
    {
        var (mesh, element) = (draft.Mesh, draft.Mesh.Elements[e]);
        // Where Robin's h is large, u is all but given, and q is the better unknown.
        var transfer = condition is RobinCondition robin ? robin.H / mesh.Geometry.Faces[element.Face].Conductivity : 0;
        var seeksFlux = condition.HoldsValue || transfer * element.HalfLength > 10;
        var potential = condition is FloatingCondition ? draft.Add(new(UnknownKind.Potential, e)) : -1;
        for (var j = 0; j < element.Basis.Order; j++)
        {
            var node = element.Values[j];
            var x = draft.Add(new(seeksFlux ? UnknownKind.Flux : UnknownKind.Value, e), node);
            if (!seeksFlux)
            {
                draft.SetValue(node, element.Face, x);
                SetGivenFlux(draft, element, j);
                continue;
            }
            draft.Fluxes.Forms[node] = new(x, FluxScale(element, j));
            for (var load = 0; load < draft.Loads; load++)
            {
                var q = draft.Fluxes.Known[load][node] = draft.FluxLevel(load, element, j);
                draft.Values.Known[load][node] = mesh.Data[load][node] - (transfer > 0 ? q / transfer : 0);
            }
            if (transfer > 0)
                draft.Values.Forms[node] = new(x, -FluxScale(element, j) / transfer);
            if (potential >= 0)
                draft.SetValue(node, element.Face, potential);
        }
    }
}
