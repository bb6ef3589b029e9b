using System.Runtime.InteropServices;
using LanguageExt;

namespace HybridBem;

public sealed partial record Geometry
{
    /// <summary>Checks a problem and cuts it into vertices, edges, faces and wedges.</summary>
    /// <returns>The geometry; or every <see cref="Fault"/> that no earlier one hides, twenty at most.</returns>
    public static Fin<Geometry> Of(Problem problem)
    {
        var faults = new Faults();
        return Painting.Of(problem, faults) is { } painted && Checked(painted, faults) is { } geometry
            ? geometry
            : faults.ToError();
    }

    /// <summary>The geometry of a problem, with one further <see cref="Load"/> for each variant.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="variants">The same problem with other values, fluxes, ambients, floating totals or sources.</param>
    public static Fin<Geometry> Of(Problem problem, IEnumerable<Problem> variants)
    {
        ArgumentNullException.ThrowIfNull(variants);
        var faults = new Faults();
        if (Checked(problem, faults) is not { } geometry)
            return faults.ToError();
        var (loads, number) = (geometry.Loads.ToBuilder(), 0);
        foreach (var variant in variants)
        {
            faults.Prefix = FormattableString.Invariant($"variant {++number}: ");
            var before = faults.Count;
            if (!ShapeChecks.IsComplete(variant, faults) || !VariantChecks.Run(problem, variant, faults))
                continue;
            ValueChecks.Conditions(variant, faults);
            ValueChecks.Regions(variant, faults);
            loads.Add(LoadOf(variant));
            LoadChecks.Finite(geometry, loads[^1], faults);
            if (faults.Count == before)
                LoadChecks.Balanced(geometry, loads[^1], faults);
        }
        return faults.Count == 0 ? geometry with { Loads = loads.ToImmutable() } : faults.ToError();
    }

    /// <summary>Each step runs if what it needs is sound, so that independent faults come together.</summary>
    private static Geometry? Checked(Problem problem, Faults faults)
    {
        if (!ShapeChecks.IsComplete(problem, faults))
            return null;
        var canBeDrawn = ShapeChecks.Run(problem, faults);
        ValueChecks.Conditions(problem, faults);
        var hasRegions = ValueChecks.Regions(problem, faults);
        var arrangement = canBeDrawn ? Arrange(problem, faults) : null;
        var geometry = arrangement is not null && hasRegions ? Solved(problem, arrangement, faults) : null;
        if (geometry is not null)
        {
            LoadChecks.Finite(geometry, geometry.Loads[0], faults);
            if (faults.Count == 0)
                LoadChecks.Balanced(geometry, geometry.Loads[0], faults);
        }
        ValueChecks.Settings(problem, faults);
        ContactChecks.Probes(problem, geometry?.locator, faults);
        if (faults.Count > 0)
            return null;
        return problem.Terminals.IsEmpty ? geometry : geometry!.WithTerminals();
    }

    private static Arrangement? Arrange(Problem problem, Faults faults)
    {
        if (Drawing.Of(problem, faults) is not { } drawing)
            return null;
        var tree = BoxTree.Of(drawing.Courses);
        if (!CrossingChecks.Run(problem, drawing, tree, faults))
            return null;
        var arrangement = new Arrangement(drawing, tree);
        ContactChecks.ShortCircuits(problem, arrangement, faults);
        return arrangement;
    }

    private static Geometry? Solved(Problem problem, Arrangement arrangement, Faults faults)
    {
        if (RegionFaces.Of(problem, arrangement, faults) is not { } regionOf)
            return null;
        if (!ContactChecks.Interfaces(problem, arrangement, regionOf, faults))
            return null;
        var layout = new Layout(problem, arrangement, regionOf);
        var (vertices, wedges) = (layout.Vertices(), layout.Wedges());
        var boxes = new Box[vertices.Length];
        for (var v = 0; v < boxes.Length; v++)
            boxes[v] = Box.At(vertices[v].At);
        return new(layout.Locator, new BoxTree(boxes), layout.Areas(), new(vertices, layout.Edges, wedges))
        {
            Problem = problem,
            Vertices = vertices,
            Edges = layout.Edges,
            Faces = layout.Faces(),
            Wedges = wedges,
            Loads = [LoadOf(problem)],
            Size = layout.Size,
        };
    }

    private static Load LoadOf(Problem problem)
    {
        var conditions = new Condition[problem.Boundaries.Length];
        for (var i = 0; i < conditions.Length; i++)
            conditions[i] = problem.Boundaries[i].Condition;
        var sources = new double[Math.Max(1, problem.Regions.Length)];
        for (var i = 0; i < problem.Regions.Length; i++)
            sources[i] = problem.Regions[i].Source;
        return new(
            ImmutableCollectionsMarshal.AsImmutableArray(conditions),
            ImmutableCollectionsMarshal.AsImmutableArray(sources)
        );
    }

    private static Condition WithoutData(Condition condition) =>
        condition switch
        {
            ValueCondition => new ValueCondition(0),
            FluxCondition => new FluxCondition(0),
            RobinCondition robin => new RobinCondition(robin.H, 0),
            FloatingCondition => new FloatingCondition(0),
            _ => condition,
        };

    /// <summary>Adds the terminals' loads. They need no check: their data are 0 wherever nothing fixes u.</summary>
    private Geometry WithTerminals()
    {
        var (quiet, unit) = (ImmutableArray.CreateRange(Loads[0].Conditions, WithoutData), new ValueCondition(1));
        var noSources = ImmutableCollectionsMarshal.AsImmutableArray(new double[Faces.Length]);
        var loads = Loads.ToBuilder();
        foreach (var terminal in Problem.Terminals)
        {
            var conditions = quiet.ToBuilder();
            for (var i = 0; i < conditions.Count; i++)
                if (Problem.Boundaries[i].Name == terminal)
                    conditions[i] = unit;
            loads.Add(new(conditions.DrainToImmutable(), noSources));
        }
        return this with { Loads = loads.ToImmutable() };
    }
}
