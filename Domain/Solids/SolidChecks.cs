namespace HybridBem;

/// <summary>Checks what can be seen of solids and the outside without painting them.</summary>
internal static class SolidChecks
{
    /// <summary>The problem with no list left out, and the outline of each solid spelt out. After a fault they are of no use.</summary>
    /// <param name="problem">The problem or a variant.</param>
    /// <param name="original">The problem.</param>
    /// <param name="faults">The faults so far.</param>
    public static (Problem Problem, Shape[] Shapes) Checked(Problem problem, Problem original, Faults faults)
    {
        if (problem is null)
        {
            Missing("the problem", faults);
            return (original, []);
        }
        var (before, isVariant) = (faults.Count, !ReferenceEquals(problem, original));
        problem = problem with { Boundaries = [.. problem.Boundaries.AsSpan()], Solids = [.. problem.Solids.AsSpan()] };
        if (!IsComplete(problem, faults) || (isVariant && !AreAlike(original, problem, faults)))
            return (problem, []);
        var shapes = new Shape[problem.Solids.Length];
        for (var i = 0; i < shapes.Length; i++)
            shapes[i] = Fillets.SpeltOut(problem.Solids[i].Shape, Palette.Describe(problem, i + 1), faults);
        if (faults.Count == before)
            AsBoundaries(problem, shapes, faults);
        return (problem, shapes);
    }

    /// <summary>True when nothing that painting needs is missing, and each fill is of a kind that suits its place.</summary>
    private static bool IsComplete(Problem problem, Faults faults)
    {
        var before = faults.Count;
        if (problem.Outside?.Fill is null or Hole)
            faults.Add(
                FaultKind.InvalidValue,
                $"the problem has solids but no \"outside\"",
                "say what is where no solid is: a material such as {\"conductivity\": 1}, or a condition such as {\"flux\": 0}"
            );
        else
            CheckFill(problem, 0, problem.Outside.Fill, faults);
        if (!problem.Regions.IsDefaultOrEmpty)
            faults.Add(
                FaultKind.Region,
                $"the problem has \"regions\" as well as solids or an \"outside\"",
                "drop the regions, and give each solid its material"
            );
        for (var coat = 1; coat <= problem.Solids.Length; coat++)
            if (problem.Solids[coat - 1] is { Shape: not null, Fill: { } fill })
                CheckFill(problem, coat, fill, faults);
            else
                Missing($"the shape or fill of {Palette.Describe(problem, coat)}", faults);
        return faults.Count == before;
    }

    /// <summary>
    /// Checks the shape and numbers of each coat as those of a boundary or a region, whether or not it ends up covered.
    /// </summary>
    private static void AsBoundaries(Problem problem, Shape[] shapes, Faults faults)
    {
        var (boundaries, regions) = (problem.Boundaries.ToBuilder(), ImmutableArray.CreateBuilder<Region>());
        for (var coat = 0; coat <= shapes.Length; coat++)
        {
            var (fill, name) =
                coat == 0
                    ? (problem.Outside!.Fill, problem.Outside.Name)
                    : (problem.Solids[coat - 1].Fill, problem.Solids[coat - 1].Name);
            var (origin, shape) = (
                Palette.Describe(problem, coat),
                coat == 0 ? new PathShape([]) : Fillets.WithoutFarSides(shapes[coat - 1])
            );
            boundaries.Add(
                (fill is Held held ? new(shape, held.Condition, name) : shape.Interface()) with
                {
                    Origin = origin,
                }
            );
            if (fill is Material material)
                regions.Add(
                    material.ToRegion(material.Gradient == default ? default(Point) : null, name: null) with
                    {
                        Origin = origin,
                    }
                );
        }
        var standIn = problem with
        {
            Boundaries = boundaries.ToImmutable(),
            Regions = regions.ToImmutable(),
            IsAxisymmetric = false,
        };
        if (!ShapeChecks.IsComplete(standIn, faults))
            return;
        ShapeChecks.Run(standIn, faults);
        ValueChecks.Conditions(standIn, faults);
        ValueChecks.Regions(standIn, faults);
    }

    /// <summary>True when a variant has the problem's solids and boundaries, but for their data.</summary>
    private static bool AreAlike(Problem problem, Problem variant, Faults faults)
    {
        var isAlike =
            problem.Solids.Length == variant.Solids.Length && problem.Boundaries.Length == variant.Boundaries.Length;
        for (var coat = 0; isAlike && coat <= problem.Solids.Length; coat++)
            isAlike =
                (coat == 0 || problem.Solids[coat - 1].Shape == variant.Solids[coat - 1].Shape)
                && Palette.PaintOf(problem, coat).Fill is Material == Palette.PaintOf(variant, coat).Fill is Material;
        if (!isAlike)
            faults.Add(
                FaultKind.InvalidValue,
                $"its solids or boundaries differ from the problem's",
                "change only values, fluxes, ambients, floating totals and sources"
            );
        return isAlike;
    }

    private static void CheckFill(Problem problem, int coat, Fill fill, Faults faults)
    {
        if (fill is Held { Condition: null or { Data: null or FunctionData { Function: null } } })
            Missing($"the condition of {Palette.Describe(problem, coat)}", faults);
        else if (
            fill is Held { Condition: not (ValueCondition or FluxCondition or RobinCondition or FloatingCondition) }
        )
            faults.Add(
                FaultKind.InvalidValue,
                $"{Palette.Describe(problem, coat)} holds a condition that joins two regions",
                "give it a value, a flux, a Robin condition or a floating total, and draw the joint as a boundary"
            );
        else if (coat > 0 && fill is Material { Gradient: not (0, 0) })
            faults.Add(
                FaultKind.InvalidValue,
                $"{Palette.Describe(problem, coat)} has a remote gradient",
                "give that to the outside"
            );
    }

    private static void Missing(string what, Faults faults) =>
        faults.Add(FaultKind.InvalidValue, $"{what} is missing", "give it in place of null or default");
}
