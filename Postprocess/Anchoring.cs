namespace HybridBem;

/// <summary>Gives u the value that a problem's <see cref="Datum"/> states, where nothing else fixes its constant.</summary>
internal static class Anchoring
{
    public static Solution Of(Solution solution)
    {
        var geometry = solution.Geometry;
        if (
            geometry.Problem.Datum is not var (at, value)
            || geometry.Locate(at).Face is var face && (face < 0 || geometry.Faces[face].IsFixed)
        )
            return solution;
        var shifts = new double[geometry.Loads.Length][];
        for (var load = 0; load < shifts.Length; load++)
        {
            var own = solution.For(load);
            var isTerminal = load > 0 && load <= geometry.Problem.Terminals.Length;
            var rise = (isTerminal ? 0 : value) - Field.Of(own).Sample([at], usesTree: false)[0].Value;
            shifts[load] =
            [
                .. own.Shifts.Select(
                    (shift, f) => geometry.Faces[f].Component == geometry.Faces[face].Component ? shift + rise : shift
                ),
            ];
        }
        return solution.Shifted(shifts);
    }
}
