namespace HybridBem;

/// <summary>The unknowns on sides of linear elements: one for each node off the arcs, however many values of q it has.</summary>
internal static class LinearElementEquations
{
    public static void Add(Equations equations)
    {
        var mesh = equations.Mesh;
        for (var e = 0; e < mesh.Elements.Length; e++)
        {
            var (before, after) = (mesh.Elements[mesh.Previous[e]], mesh.Elements[e]);
            if (mesh.ConditionOn(before) is not { } first || mesh.ConditionOn(after) is not { } second)
                continue;
            var test = new Run(after.Values.First, 1);
            if (first.HoldsValue || second.HoldsValue)
                SetFluxes(
                    equations,
                    before,
                    after,
                    equations.Add(new(UnknownKind.Flux, second.HoldsValue ? e : mesh.Previous[e]), test)
                );
            else
            {
                equations.SetValue(after.Values.First, after.Face, equations.Add(new(UnknownKind.Value, e), test));
                SetGivenFluxes(equations, before, after);
            }
        }
    }

    /// <summary>At a node where both sides give q. If they share it, it is their mean by length.</summary>
    private static void SetGivenFluxes(Equations equations, Element before, Element after)
    {
        var (fluxes, node) = (equations.Fluxes, after.Fluxes.First);
        ElementEquations.SetGivenFlux(equations, before, 1);
        var (form, known) = (fluxes.Forms[node], Array.ConvertAll(fluxes.Known, load => load[node]));
        fluxes.Forms[node] = default;
        ElementEquations.SetGivenFlux(equations, after, 0);
        if (before.Fluxes.Last != node)
            return;
        var share = before.HalfLength / (before.HalfLength + after.HalfLength);
        fluxes.Forms[node] = new(
            equations.Values.Forms[after.Values.First].First,
            double.Lerp(fluxes.Forms[node][0], form[0], share)
        );
        for (var load = 0; load < known.Length; load++)
            fluxes.Known[load][node] = double.Lerp(fluxes.Known[load][node], known[load], share);
    }

    /// <summary>At a node where u is given on one side or both, and the unknown x stands for q.</summary>
    private static void SetFluxes(Equations equations, Element before, Element after, int x)
    {
        var (mesh, node) = (equations.Mesh, after.Values.First);
        var (isBefore, isAfter) = (
            mesh.ConditionOn(before) is ValueCondition,
            mesh.ConditionOn(after) is ValueCondition
        );
        var isSplit = before.Fluxes.Last != after.Fluxes.First;
        var q = new Run(x, -1 / (before.HalfLength + after.HalfLength));
        if (isBefore)
            equations.Fluxes.Forms[before.Fluxes.Last] = q;
        if (isAfter)
            equations.Fluxes.Forms[after.Fluxes.First] = q;

        for (var load = 0; load < equations.Loads; load++)
        {
            var data = mesh.Data[load];
            var (arriving, leaving) = (data[before.Offset + 1], data[after.Offset]);
            equations.Values.Known[load][node] = ((isBefore ? arriving : leaving) + (isAfter ? leaving : arriving)) / 2;
            if (!(isSplit && isBefore && isAfter))
                continue;

            // One gradient gives both normal derivatives, so they differ by the slopes along the two sides.
            var slopes =
                (arriving - data[before.Offset]) / (2 * before.HalfLength)
                + (data[after.Offset + 1] - leaving) / (2 * after.HalfLength);
            var step = Math.Tan((Math.PI - mesh.Nodes[node].InteriorAngle) / 2) * slopes;
            (equations.Fluxes.Known[load][before.Fluxes.Last], equations.Fluxes.Known[load][after.Fluxes.First]) = (
                -step / 2,
                step / 2
            );
        }
        if (isSplit && isBefore != isAfter)
            ElementEquations.SetGivenFlux(equations, isAfter ? before : after, isAfter ? 1 : 0);
    }
}
