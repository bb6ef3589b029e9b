namespace HybridBem;

/// <summary>The unknowns on sides whose elements have nodes of their own: one for each node, with its integral equation.</summary>
internal static class ElementEquations
{
    public static void Add(Equations equations)
    {
        var mesh = equations.Mesh;
        for (var e = 0; e < mesh.Elements.Length; e++)
        {
            var condition = mesh.ConditionOn(mesh.Elements[e]);
            if (condition is InterfaceCondition && mesh.Twins[e] > e)
                AddInterface(equations, e, mesh.Twins[e]);
            else if (condition is not (null or InterfaceCondition))
                AddSide(equations, e, condition);
        }
    }

    /// <summary>q per unit of its unknown. The unknown is then of the size of u, whatever the unit of length.</summary>
    public static double FluxScale(Element element, int j) => -1 / (element.HalfLength * element.Basis.Weights[j]);

    /// <summary>Sets q = (flux + h (ambient - u)) / k at a node whose u is already set. Without Robin's h, the data are the flux.</summary>
    public static void SetGivenFlux(Equations equations, Element element, int j)
    {
        var (mesh, node, flux) = (equations.Mesh, element.Values[j], element.Fluxes[j]);
        var (k, value) = (mesh.Geometry.Faces[element.Face].Conductivity, equations.Values.Forms[node]);
        var robin = mesh.ConditionOn(element) as RobinCondition;
        if (robin is not null && value.Count > 0)
            equations.Fluxes.Forms[flux] = new(value.First, -robin.H / k);
        for (var load = 0; load < equations.Loads; load++)
        {
            var data = mesh.Data[load][element.Offset + j];
            equations.Fluxes.Known[load][flux] =
                (robin is null ? data : robin.H * (data - equations.Values.Known[load][node])) / k;
        }
    }

    private static void AddSide(Equations equations, int e, Condition condition)
    {
        var (mesh, element) = (equations.Mesh, equations.Mesh.Elements[e]);
        // Where Robin's h is large, u is all but given, and q is the better unknown.
        var transfer = condition is RobinCondition robin ? robin.H / mesh.Geometry.Faces[element.Face].Conductivity : 0;
        var seeksFlux = condition.HoldsValue || transfer * element.HalfLength > 10;
        var potential = condition is FloatingCondition ? equations.Add(new(UnknownKind.Potential, e)) : -1;
        for (var j = 0; j < element.Basis.Order; j++)
        {
            var node = element.Values[j];
            var x = equations.Add(new(seeksFlux ? UnknownKind.Flux : UnknownKind.Value, e), new Run(node, 1));
            if (!seeksFlux)
            {
                equations.SetValue(node, element.Face, x);
                SetGivenFlux(equations, element, j);
                continue;
            }
            equations.Fluxes.Forms[node] = new(x, FluxScale(element, j));
            for (var load = 0; load < equations.Loads; load++)
                equations.Values.Known[load][node] = mesh.Data[load][node];
            if (transfer > 0)
                equations.Values.Forms[node] = new(x, -FluxScale(element, j) / transfer);
            if (potential >= 0)
                equations.SetValue(node, element.Face, potential);
        }
    }

    /// <summary>The two sides share u, measured from the better conductor's level, and the flux, scaled by the worse one's k.</summary>
    private static void AddInterface(Equations equations, int e, int twin)
    {
        var (faces, one, other) = (
            equations.Mesh.Geometry.Faces,
            equations.Mesh.Elements[e],
            equations.Mesh.Elements[twin]
        );
        if (faces[one.Face].Conductivity < faces[other.Face].Conductivity)
            (one, other) = (other, one);
        var (order, ratio) = (one.Basis.Order, faces[other.Face].Conductivity / faces[one.Face].Conductivity);
        for (var j = 0; j < order; j++)
        {
            var x = equations.Add(new(UnknownKind.Value, e), new Run(one.Values[j], 1));
            equations.SetValue(one.Values[j], one.Face, x);
            equations.SetValue(other.Values[order - 1 - j], one.Face, x);
        }
        for (var j = 0; j < order; j++)
        {
            var x = equations.Add(new(UnknownKind.Flux, e), new Run(other.Values[order - 1 - j], 1));
            equations.Fluxes.Forms[one.Fluxes[j]] = new(x, -ratio * FluxScale(one, j));
            equations.Fluxes.Forms[other.Fluxes[order - 1 - j]] = new(x, FluxScale(one, j));
        }
    }
}
