namespace HybridBem;

/// <summary>Checks the numbers and names of a complete problem that need no geometry.</summary>
internal static class ValueChecks
{
    /// <summary>Checks the tolerance and the terminals.</summary>
    public static void Settings(Problem problem, Faults faults)
    {
        if (problem.Tolerance is not (> 0 and < 1))
            faults.Add(FaultKind.InvalidValue, $"the tolerance is {problem.Tolerance}", "give one above 0 and below 1");
        if (problem.Resistivity is { } resistivity and not (>= 0 and < double.PositiveInfinity))
            faults.Add(FaultKind.InvalidValue, $"the resistivity is {resistivity}", "give a finite number, 0 or more");
        if (problem.Vacuum is not (> 0 and < double.PositiveInfinity))
            faults.Add(
                FaultKind.InvalidValue,
                $"the vacuum's conductivity is {problem.Vacuum}",
                "give a finite number above 0"
            );
        if (!problem.Terminals.IsEmpty)
            Terminals(problem, faults);
    }

    /// <summary>Checks the conditions.</summary>
    public static void Conditions(Problem problem, Faults faults)
    {
        var (hasFloating, hasSeams) = (false, false);
        for (var i = 0; i < problem.Boundaries.Length; i++)
        {
            var condition = problem.Boundaries[i].Condition;
            hasFloating |= condition is FloatingCondition;
            hasSeams |= condition is PeriodicCondition;
            if (condition.Data.Defect is { } defect)
                faults.Add(condition.Data.DefectKind, $"{Faults.Describe(problem, i)}: {defect.TrimEnd('.')}", "");
            if (condition.Data is ConstantData { Value: var value } && !double.IsFinite(value))
                NotFinite(problem, i, value, faults);
            if (condition is FloatingCondition { TotalFlux: var total } && !double.IsFinite(total))
                NotFinite(problem, i, total, faults);
            if (condition is RobinCondition { H: var h and not (>= 0 and < double.PositiveInfinity) })
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{Faults.Describe(problem, i)} has the transfer coefficient h = {h}",
                    "give a finite number, 0 or more"
                );
            if (condition is ContactCondition { Conductance: var c and not (> 0 and < double.PositiveInfinity) })
                faults.Add(
                    FaultKind.InvalidValue,
                    $"{Faults.Describe(problem, i)} has the conductance {c}",
                    "give a finite number above 0, or a flux of 0 for none"
                );
        }
        if (hasSeams)
            Seams(problem, faults);
        if (hasFloating)
            Conductors(problem, faults);
    }

    /// <summary>Checks the regions. True when their points can be looked for.</summary>
    public static bool Regions(Problem problem, Faults faults)
    {
        if (problem.Regions.IsEmpty)
            return true;
        var (unbounded, canBeFound) = (0, true);
        for (var i = 0; i < problem.Regions.Length; i++)
        {
            var (at, conductivity, source, _) = problem.Regions[i];
            if (at is { } point && !ShapeChecks.IsInRange(point))
            {
                ShapeChecks.OutOfRange(Faults.DescribeRegion(problem, i), point, faults);
                (at, canBeFound) = (null, false);
            }
            else if (at is null && source != 0)
                Refuse(FaultKind.Region, $"is unbounded and has the source {source}", "u stays bounded only with 0");
            if (problem.Regions[i].At is null && ++unbounded > 1)
                Refuse(FaultKind.Region, $"is a second unbounded region", "only one face reaches infinity, so drop it");
            if (conductivity is not (> 0 and < double.PositiveInfinity))
                Refuse(FaultKind.InvalidValue, $"has the conductivity {conductivity}", "give a finite number above 0");
            if (!double.IsFinite(source))
                Refuse(FaultKind.NotFinite, $"has the source {source}", "give a finite number");
            var (tensor, gradient) = (problem.Regions[i].Anisotropy, problem.Regions[i].Gradient);
            if (
                tensor is var (xx, xy, yy)
                && !(xx > 0 && double.IsFinite(xx + yy) && (1 / xx * tensor.Value).Determinant > 0)
            )
                Refuse(
                    FaultKind.InvalidValue,
                    $"has the conductivity [[{xx}, {xy}], [{xy}, {yy}]]",
                    "give a finite tensor that is positive definite"
                );
            else if (problem.IsAxisymmetric && tensor is { Xy: not 0 })
                Refuse(
                    FaultKind.Unsupported,
                    $"has a conductivity whose axes are tilted, which can't be solved in a body of revolution",
                    "give one radial and one axial conductivity"
                );
            if (problem.Regions[i].LossTangent is var loss and not (>= 0 and < double.PositiveInfinity))
                Refuse(FaultKind.InvalidValue, $"has the loss tangent {loss}", "give a finite number, 0 or more");
            if (!gradient.IsFinite)
                Refuse(FaultKind.NotFinite, $"has the remote gradient {gradient}", "give finite numbers");
            else if (problem.IsAxisymmetric && gradient.X != 0)
                Refuse(
                    FaultKind.InvalidValue,
                    $"has the remote gradient {gradient}",
                    "in a body of revolution it lies along y, the axis"
                );

            void Refuse(FaultKind kind, FormattableString cause, string advice) =>
                faults.Add(kind, $"{Faults.DescribeRegion(problem, i)} {cause}", advice, at);
        }
        return canBeFound && unbounded <= 1;
    }

    private static void NotFinite(Problem problem, int boundary, double value, Faults faults) =>
        faults.Add(
            FaultKind.NotFinite,
            $"{Faults.Describe(problem, boundary)} is given {value}",
            "give a finite number"
        );

    private static void Conductors(Problem problem, Faults faults)
    {
        var firstOf = new Dictionary<string, int>();
        for (var i = 0; i < problem.Boundaries.Length; i++)
            if (problem.Boundaries[i] is { Condition: FloatingCondition, Name: { Length: > 0 } name })
                firstOf.TryAdd(name, i);
        for (var i = 0; i < problem.Boundaries.Length; i++)
        {
            var (_, condition, name) = problem.Boundaries[i];
            if (!firstOf.TryGetValue(name ?? "", out var first))
            {
                if (condition is FloatingCondition)
                    Refuse($"is floating but has no name", "name it, as results give its u by name");
                continue;
            }
            var total = ((FloatingCondition)problem.Boundaries[first].Condition).TotalFlux;
            if (condition is not FloatingCondition { TotalFlux: var own })
                Refuse($"shares its name with the floating {Faults.Describe(problem, first)}", "rename one");
            else if (!own.Equals(total))
                Refuse(
                    $"has the floating total {own}, but {Faults.Describe(problem, first)} has {total}",
                    "give the whole conductor's flux on each"
                );

            void Refuse(FormattableString cause, string advice) =>
                faults.Add(FaultKind.InvalidValue, $"{Faults.Describe(problem, i)} {cause}", advice);
        }
    }

    private static void Seams(Problem problem, Faults faults)
    {
        var boundaries = problem.Boundaries;
        foreach (var group in Enumerable.Range(0, boundaries.Length).GroupBy(i => boundaries[i].Name))
        {
            if (group.Where(i => boundaries[i].Condition is PeriodicCondition).ToList() is not [var first, ..] seams)
                continue;
            var sign = ((PeriodicCondition)boundaries[first].Condition).Sign;
            if (group.Key is null)
                Refuse($"has no name", "give it and its partner one name");
            else if (seams.Count != 2 || group.Count() != 2)
                Refuse(
                    $"needs just one other boundary of its name, also periodic, but has {group.Count() - 1}, of which {seams.Count - 1} are",
                    "give each pair its own name"
                );
            else if (sign is not (1 or -1))
                Refuse($"has the sign {sign}", "give 1 or -1");
            else if (boundaries[seams[1]].Condition != boundaries[first].Condition)
                Refuse(
                    $"and {Faults.Describe(problem, seams[1])} don't match: their signs differ",
                    "give both 1 or both -1"
                );

            void Refuse(FormattableString cause, string advice) =>
                faults.Add(FaultKind.InvalidValue, $"the periodic {Faults.Describe(problem, first)} {cause}", advice);
        }
    }

    private static void Terminals(Problem problem, Faults faults)
    {
        var isValue = new Dictionary<string, bool>();
        foreach (var (_, condition, name) in problem.Boundaries)
            if (name is not null)
                isValue[name] = condition is ValueCondition or RobinCondition && isValue.GetValueOrDefault(name, true);
        var listed = new HashSet<string>();
        string? advice = null;
        foreach (var name in problem.Terminals)
        {
            if (name is null)
                faults.Add(FaultKind.InvalidValue, $"a terminal is null", advice ??= Choices(isValue));
            else if (!listed.Add(name))
                faults.Add(
                    FaultKind.InvalidValue,
                    $"the terminal {Spelling.Excerpt(name)} is listed twice",
                    "list it once"
                );
            else if (!isValue.GetValueOrDefault(name))
                faults.Add(
                    FaultKind.UnknownName,
                    $"the terminal {Spelling.Excerpt(name)} names {(isValue.ContainsKey(name) ? "a boundary with no given value" : "no boundary")}",
                    advice ??= Choices(isValue)
                );
        }
    }

    private static string Choices(Dictionary<string, bool> isValue)
    {
        const int MostListed = 12;
        var names = isValue.Where(pair => pair.Value).Select(pair => Spelling.Excerpt(pair.Key)).ToList();
        return names.Count == 0
            ? "give that name to a value or Robin boundary"
            : $"choose among the value and Robin boundaries {string.Join(", ", names.Take(MostListed))}"
                + (names.Count > MostListed ? " and others" : "");
    }
}
