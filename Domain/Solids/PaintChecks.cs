namespace HybridBem;

/// <summary>Names the mistakes that only show once solids are painted.</summary>
internal static class PaintChecks
{
    /// <summary>A warning names this many solids, and counts the rest.</summary>
    private const int MostNamed = 3;

    /// <summary>True when each outline closes without crossing itself, and each conductor has an inside.</summary>
    public static bool Outlines(CoatFindings findings, Palette palette, Faults faults)
    {
        var (before, isBlamed) = (faults.Count, new bool[palette.Count + 1]);
        foreach (var (coat, at) in findings.LooseEnds)
            if (IsNew(coat))
                faults.Add(
                    FaultKind.OpenOutline,
                    $"the outline of {palette.Describe(coat)} is open at {at}",
                    "close it, give a \"snap\" that spans the gap, or draw it as a boundary",
                    at
                );
        foreach (var (coat, at) in findings.Knots)
            if (IsNew(coat))
                faults.Add(
                    FaultKind.Crossing,
                    $"the outline of {palette.Describe(coat)} crosses itself at {at}",
                    "give its corners in order, or draw it as several solids",
                    at
                );
        if (faults.Count == before && findings.Tangle is { } tangle)
            faults.Add(
                FaultKind.Crossing,
                $"outlines near {tangle} are so close that rounding decides how they meet",
                "make them meet, or part them further",
                tangle
            );
        if (faults.Count > before)
            return false;
        for (var coat = 1; coat < palette.Count; coat++)
            if (!findings.HasArea[coat] && !palette.IsOutside(coat) && !palette.IsMaterial(coat))
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{palette.Describe(coat)} encloses nothing",
                    "give it a thickness, or draw a strip of none as a boundary"
                );
        return faults.Count == before;

        bool IsNew(int coat) => !isBlamed[coat] && (isBlamed[coat] = true);
    }

    /// <summary>Refuses solids at different values that meet beside a material, as the flux between them is infinite.</summary>
    public static void Shorts(Seams seams, Problem problem, PaintFrame frame, Faults faults)
    {
        var (canvas, halves) = (seams.Canvas, seams.Canvas.Faces.Halves);
        HashSet<long>? blamed = null;
        for (var half = 0; half < canvas.Halves; half++)
        {
            if (ValueOn(half) is not { } value)
                continue;
            var after = halves.Next(half);
            while (seams.IsPassable(after))
                after = halves.Next(after ^ 1);
            var at = canvas.Overlay.Points[canvas.Start(after)];
            if (ValueOn(after) is not { } other || !frame.Opened(at).IsFinite)
                continue;
            var (one, two) = (seams.OwnerOf(half), seams.OwnerOf(after));
            var (first, second) = (seams.Palette.NameOf(one), seams.Palette.NameOf(two));
            var isTerminal =
                first != second && (problem.Terminals.Contains(first!) || problem.Terminals.Contains(second!));
            if (
                (value != other || isTerminal)
                && (blamed ??= []).Add(((long)Math.Min(one, two) << 32) + Math.Max(one, two))
            )
                faults.Add(
                    FaultKind.ShortCircuit,
                    $"{seams.Palette.Describe(one)} at the value {value} and {seams.Palette.Describe(two)} at {other} touch at {at}, so the flux between them is infinite{(value == other ? " when one is driven as a terminal" : "")}",
                    "part them, or give both one value and name; where the jump is meant, draw one as a boundary",
                    at
                );
        }

        double? ValueOn(int half) =>
            seams.KindOf(half) == Seam.Held
            && seams.IsMaterial(half)
            && seams.Palette.ConditionOf(seams.OwnerOf(half)) is ValueCondition { Value: ConstantData given }
                ? given.Value
                : null;
    }

    /// <summary>What is valid but probably not meant: solids that change nothing.</summary>
    public static List<string> Warnings(Seams seams, CoatFindings findings)
    {
        var (palette, canvas) = (seams.Palette, seams.Canvas);
        var (shows, holds) = (new bool[palette.Count], new bool[palette.Count]);
        for (var half = 0; half < canvas.Halves; half++)
            if (canvas.CoatAt(half) is var coat && palette.IsPaint(coat))
            {
                shows[palette.ColourOf(coat)] = shows[coat] = true;
                holds[palette.ColourOf(coat)] |= seams.IsMaterial(half ^ 1);
            }
        List<int> empty = [],
            covered = [],
            idle = [];
        for (var coat = 1; coat < palette.Count; coat++)
            if (!findings.HasArea[coat])
                empty.Add(coat);
            else if (!shows[palette.ColourOf(coat)])
                covered.Add(coat);
            else if (
                shows[coat]
                && !palette.IsOutside(coat)
                && !palette.IsMaterial(coat)
                && !holds[palette.ColourOf(coat)]
            )
                idle.Add(coat);
        var warnings = new List<string>();
        Warn("Nothing is enclosed by", empty, "");
        Warn("Nothing shows of", covered, " Each solid is painted over those before it, and cut off at an axis.");
        Warn("No material borders", idle, " Its condition holds nowhere.");
        if (findings.Widest is (var gap and > 0, var place))
            warnings.Add(
                FormattableString.Invariant(
                    $"Outlines of solids were joined across gaps of up to {gap:G3}, the widest at {place}."
                )
            );
        return warnings;

        void Warn(string start, List<int> coats, string end)
        {
            if (coats.Count == 0)
                return;
            var more =
                coats.Count > MostNamed ? FormattableString.Invariant($" and {coats.Count - MostNamed} more") : "";
            warnings.Add($"{start} {string.Join(", ", coats.Take(MostNamed).Select(palette.Describe))}{more}.{end}");
        }
    }
}
