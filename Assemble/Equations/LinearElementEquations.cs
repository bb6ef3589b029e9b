namespace HybridBem;

/// <summary>The unknowns on sides of linear elements: one for each node off the arcs, however many values of q it has.</summary>
internal static class LinearElementEquations
{
    public static void Add(Draft draft)
    {
        var mesh = draft.Mesh;
        for (var e = 0; e < mesh.Elements.Length; e++)
        {
            var (before, after) = (mesh.Elements[mesh.Previous[e]], mesh.Elements[e]);
            if (mesh.ConditionOn(before) is not { } first || mesh.ConditionOn(after) is not { } second)
                continue;
            var node = after.Values.First;
            if (first.HoldsValue || second.HoldsValue)
                SetFluxes(
                    draft,
                    before,
                    after,
                    draft.Add(new(UnknownKind.Flux, second.HoldsValue ? e : mesh.Previous[e]), node)
                );
            else
            {
                draft.SetValue(node, after.Face, draft.Add(new(UnknownKind.Value, e), node));
                SetGivenFluxes(draft, before, after);
            }
        }
    }

    /// <summary>At a node where both sides give q. If they share it, it is their mean by length.</summary>
    private static void SetGivenFluxes(Draft draft, Element before, Element after)
    {
        var (fluxes, node) = (draft.Fluxes, after.Fluxes.First);
        ElementEquations.SetGivenFlux(draft, before, 1);
        var (form, known) = (fluxes.Forms[node], Array.ConvertAll(fluxes.Known, load => load[node]));
        fluxes.Forms[node] = default;
        ElementEquations.SetGivenFlux(draft, after, 0);
        if (before.Fluxes.Last != node)
            return;
        var share = before.HalfLength / (before.HalfLength + after.HalfLength);
        fluxes.Forms[node] = new(
            draft.Values.Forms[after.Values.First].First,
            double.Lerp(fluxes.Forms[node][0], form[0], share)
        );
        for (var load = 0; load < known.Length; load++)
            fluxes.Known[load][node] = double.Lerp(fluxes.Known[load][node], known[load], share);
    }

    /// <summary>At a node where u is given on one side or both, and the unknown x stands for q.</summary>
    private static void SetFluxes(Draft draft, Element before, Element after, int x)
    {
        var (mesh, node) = (draft.Mesh, after.Values.First);
        var (isBefore, isAfter) = (
            mesh.ConditionOn(before) is ValueCondition,
            mesh.ConditionOn(after) is ValueCondition
        );
        var isSplit = before.Fluxes.Last != after.Fluxes.First;
        var q = new Run(x, -1 / (before.HalfLength + after.HalfLength));
        if (isBefore)
            draft.Fluxes.Forms[before.Fluxes.Last] = q;
        if (isAfter)
            draft.Fluxes.Forms[after.Fluxes.First] = q;

        for (var load = 0; load < draft.Loads; load++)
        {
            var data = mesh.Data[load];
            var (arriving, leaving) = (data[before.Offset + 1], data[after.Offset]);
            draft.Values.Known[load][node] = ((isBefore ? arriving : leaving) + (isAfter ? leaving : arriving)) / 2;
            if (!(isSplit && isBefore && isAfter))
                continue;

            // One gradient gives both normal derivatives, so they differ by the slopes along the two sides.
            var slopes =
                (arriving - data[before.Offset]) / (2 * before.HalfLength)
                + (data[after.Offset + 1] - leaving) / (2 * after.HalfLength);
            var step = Math.Tan((Math.PI - mesh.Nodes[node].InteriorAngle) / 2) * slopes;
            (draft.Fluxes.Known[load][before.Fluxes.Last], draft.Fluxes.Known[load][after.Fluxes.First]) = (
                -step / 2,
                step / 2
            );
        }
        if (isSplit && isBefore != isAfter)
            ElementEquations.SetGivenFlux(draft, isAfter ? before : after, isAfter ? 1 : 0);
    }
}
