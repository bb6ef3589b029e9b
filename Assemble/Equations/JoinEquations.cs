namespace HybridBem;

/// <summary>The unknowns where two elements are joined: across an interface, a contact, a periodic seam or a cut.</summary>
internal static class JoinEquations
{
    /// <summary>
    /// The two share u, measured from the better conductor's level, and the flux, scaled by the worse one's k. So
    /// u' = s u - k' q' / c and k q = charge - s k' q', where the prime marks the worse, s is a seam's sign and c a contact's conductance.
    /// </summary>
    public static void Add(Draft draft, int e, int mate)
    {
        var (mesh, faces) = (draft.Mesh, draft.Mesh.Geometry.Faces);
        if (faces[mesh.Elements[e].Face].Conductivity < faces[mesh.Elements[mate].Face].Conductivity)
            (e, mate) = (mate, e);
        var (one, other, condition) = (mesh.Elements[e], mesh.Elements[mate], mesh.ConditionOn(mesh.Elements[e]));
        var (order, k, worse) = (one.Basis.Order, faces[one.Face].Conductivity, faces[other.Face].Conductivity);
        var sign = condition is PeriodicCondition seam ? seam.Sign : 1;
        var resistance = condition is ContactCondition contact ? worse / contact.Conductance : 0;
        var isParallel = condition is PeriodicCondition && one.Side?.Reversed == other.Side?.Reversed;

        // A contact's u' depends on two unknowns, which must then be neighbours.
        var (first, step, gap) = (draft.Unknowns.Count, resistance > 0 ? 2 : 1, resistance > 0 ? 1 : order);
        for (var i = 0; i < 2 * order; i++)
        {
            var (j, isFlux) = (i / step % order, i / gap % 2 == 1);
            _ = isFlux
                ? draft.Add(new(UnknownKind.Flux, mate, IsExtra: condition is null), Opposite(j))
                : draft.Add(new(UnknownKind.Value, e, IsExtra: condition is null), draft.IsTorn ? -1 : one.Values[j]);
        }

        for (var j = 0; j < order; j++)
        {
            var (here, there, u, x) = (one.Values[j], Opposite(j), first + step * j, first + step * j + gap);
            var natural = ElementEquations.FluxScale(one, j);
            var scale = natural / Math.Max(1, -natural * resistance);
            draft.SetValue(here, one.Face, u);
            draft.Values.Forms[there] =
                resistance > 0 ? new(u, 2, new(2, 1, [1, -resistance * scale]), 0) : new(u, sign);
            draft.Fluxes.Forms[there] = new(x, scale);
            for (var load = 0; load < draft.Loads; load++)
            {
                var q = draft.Fluxes.Known[load][there] = draft.FluxLevel(load, other, there - other.Values.First);
                draft.Values.Known[load][there] = sign * draft.Values.Known[load][here] - resistance * q;
                draft.Fluxes.Known[load][here] =
                    ((condition is null ? 0 : mesh.Data[load][here]) - sign * worse * q) / k;
            }
            var share = -sign * worse / k * scale;
            if (!draft.IsTorn)
            {
                draft.Fluxes.Forms[here] = new(x, share);
                continue;
            }
            var copy = draft.Add(new(UnknownKind.Flux, e, IsExtra: true), here);
            draft.Fluxes.Forms[here] = new(copy, natural);
            draft.Write(u, draft.CellOf(e)).Add(1, copy);
            draft.Write(u, draft.CellOf(mate)).Add(-share / natural, x);
        }

        int Opposite(int j) => other.Values[isParallel ? j : order - 1 - j];
    }
}
