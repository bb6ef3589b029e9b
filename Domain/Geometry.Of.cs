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
        return Finished(problem, Painting.Of(problem, faults) is { } painted ? [painted] : null, faults);
    }

    /// <summary>The geometry of a problem, with one further <see cref="Load"/> for each variant.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="variants">
    /// The same problem with other values, fluxes, ambients, charges, floating totals, sources or remote fields.
    /// </param>
    public static Fin<Geometry> Of(Problem problem, IEnumerable<Problem> variants)
    {
        ArgumentNullException.ThrowIfNull(variants);
        var faults = new Faults();
        return Finished(problem, Painting.Of(problem, [.. variants], faults), faults);
    }

    private static Fin<Geometry> Finished(Problem stated, Problem[]? painted, Faults faults)
    {
        return painted is not null && Checked(painted, faults) is { } geometry
            ? geometry with
            {
                Stated = stated,
                Warnings = faults.WarningsAfter(painted[0].Warnings),
            }
            : faults.ToError();
    }

    /// <summary>Each step runs if what it needs is sound, so that independent faults come together.</summary>
    /// <param name="problems">The problem and then its variants, without solids.</param>
    /// <param name="faults">Where the faults go.</param>
    private static Geometry? Checked(Problem[] problems, Faults faults)
    {
        var problem = problems[0];
        if (!ShapeChecks.IsComplete(problem, faults))
            return null;
        var canBeDrawn = ShapeChecks.Run(problem, faults);
        ValueChecks.Conditions(problem, faults);
        var hasRegions = ValueChecks.Regions(problem, faults);
        var strokes = canBeDrawn ? Strokes.Of(problem, faults) : null;
        var arrangement = strokes is null ? null : Arrangement.Of(strokes, faults);
        if (arrangement is not null)
            ContactChecks.ShortCircuits(strokes!.Problem, arrangement, faults);
        var part = arrangement is not null && hasRegions ? Picked(problems, strokes!, arrangement, faults) : null;
        var geometry = part is null ? null : Loaded(problems, strokes!, arrangement!, part, faults);
        ValueChecks.Settings(problem, faults);
        ContactChecks.Probes(problem, geometry?.locator, faults);
        if (problem.Datum is { } datum)
            ContactChecks.Datum(datum, geometry, faults);
        return faults.Count == 0 ? geometry : null;
    }

    private static SolvedPart? Picked(Problem[] problems, Strokes strokes, Arrangement arrangement, Faults faults)
    {
        var problem = strokes.Problem;
        if (RegionFaces.Of(problem, arrangement, strokes.Frame, faults) is not { } regionOf)
            return null;
        if (!ContactChecks.Interfaces(problem, arrangement, regionOf, faults))
            return null;
        if (SolvedPart.Of(problem, problems.AsSpan(1), arrangement, regionOf, faults) is not { } part)
            return null;
        IdleChecks.Boundaries(problem, arrangement, part, faults);
        return part;
    }

    /// <summary>The geometry with its loads checked. Endless faces are checked within the frame, and then carried on.</summary>
    private static Geometry? Loaded(
        Problem[] problems,
        Strokes strokes,
        Arrangement arrangement,
        SolvedPart part,
        Faults faults
    )
    {
        var problem = strokes.Problem;
        var same = part.Drawing.Edges.Count == arrangement.Drawing.Edges.Count ? arrangement : null;
        var geometry = Built(problem, part, same, faults);
        var far = strokes.Frame is { } frame ? FarField.Of(geometry, part.Drawing, frame, faults) : null;
        if (faults.Count > 0 && strokes.Frame is not null)
            return null;
        geometry = far is null ? geometry : geometry with { Faces = far.Faces };

        var loads = new List<Load> { geometry.CheckedLoad(problem, far, faults) };
        if (faults.Count > 0)
            return far is null ? geometry : null;
        foreach (var terminal in problem.Terminals)
            loads.Add(geometry.TerminalLoad(terminal, far, faults));
        for (var i = 1; i < problems.Length; i++)
        {
            faults.Prefix = FormattableString.Invariant($"variant {i}: ");
            if (!ShapeChecks.IsComplete(problems[i], faults) || !VariantChecks.Run(problems[0], problems[i], faults))
                continue;
            var before = faults.Count;
            ValueChecks.Conditions(problems[i], faults);
            ValueChecks.Regions(problems[i], faults);
            VariantChecks.Coincidences(problems[i], arrangement.Coincidences, faults);
            loads.Add(geometry.CheckedLoad(problems[i], far, faults, before));
        }
        faults.Prefix = "";
        if (far is null)
            return geometry with { Loads = ImmutableCollectionsMarshal.AsImmutableArray(loads.ToArray()) };
        return faults.Count == 0 ? Closed(part, Horizons.Of(far, problems, loads, faults), faults) : null;
    }

    private static Geometry Closed(SolvedPart part, Horizons horizons, Faults faults)
    {
        var geometry = Built(
            horizons.Problem,
            part with
            {
                Drawing = horizons.Drawing,
                Areas = [.. part.Areas],
            },
            null,
            faults
        );
        for (var face = 0; face < geometry.Faces.Length; face++)
            if (geometry.Faces[face].IsEndless)
                geometry.areas[face] = geometry
                    .Faces[face]
                    .Sides.Sum(side => new Course(geometry.CurveOf(side)).Swept(horizons.Sight.Center));
        return geometry with { Loads = horizons.Loads, Sight = horizons.Sight, Truncation = horizons.Truncation };
    }

    private static Geometry Built(Problem problem, SolvedPart part, Arrangement? same, Faults faults)
    {
        var layout = new Layout(problem, part.Drawing, part.Outside, same);
        var decays = problem.IsAxisymmetric && part.Outside != Edge.NoFace;
        var components = new Components(problem, layout.Edges, decays ? part.Outside : Edge.NoFace);
        ContactChecks.Signs(problem, components, faults);
        var (vertices, wedges) = (layout.Vertices(), layout.Wedges());
        var boxes = new Box[vertices.Length];
        for (var v = 0; v < boxes.Length; v++)
            boxes[v] = Box.At(vertices[v].At);
        return new(layout.Locator, new BoxTree(boxes), part.Areas, new(vertices, layout.Edges, wedges))
        {
            Problem = problem,
            Vertices = vertices,
            Edges = layout.Edges,
            Faces = layout.Faces(components),
            Wedges = wedges,
            Gauges = part.Gauges,
            Size = layout.Size,
            Reach = layout.Reach,
        };
    }

    /// <summary>The load of the problem or of a variant. It must balance unless there are more faults than before it.</summary>
    private Load CheckedLoad(Problem source, FarField? far, Faults faults, int before = 0)
    {
        var load = Load.Of(source, Problem);
        LoadChecks.Finite(this, load, faults);
        LoadChecks.Remote(this, load, faults);
        if (far is not null && faults.Count == before)
            load = far.Completed(load, faults);
        if (faults.Count == before)
            LoadChecks.Balanced(this, load, faults);
        return load;
    }

    /// <summary>A terminal's load. It needs no check: its data are 0 wherever nothing fixes u.</summary>
    private Load TerminalLoad(string terminal, FarField? far, Faults faults) =>
        far?.Completed(Load.OfTerminal(Problem, terminal), faults) ?? Load.OfTerminal(Problem, terminal);
}
