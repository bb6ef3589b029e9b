namespace HybridBem;

/// <summary>
/// Turns solids into an ordinary problem of boundaries and regions. All outlines are laid over each other, each face
/// takes the coat on top, and the edges that part two colours are joined into boundaries after the user's own.
/// </summary>
internal sealed class Painting
{
    /// <summary>Painting joins points a little farther apart than later stages do, so that they find nothing more to join.</summary>
    private const double SnapMargin = 4;

    private readonly List<PaintedOutline> outlines;
    private readonly List<PaintedFace> faces;
    private readonly List<string> warnings;

    private Painting(List<PaintedOutline> outlines, List<PaintedFace> faces, List<string> warnings) =>
        (this.outlines, this.faces, this.warnings) = (outlines, faces, warnings);

    /// <summary>The problem without solids, rectangles or polygons; the same one if it has none; or null after a fault.</summary>
    public static Problem? Of(Problem problem, Faults faults) => Of(problem, [], faults)?[0];

    /// <summary>The problem and then each of its variants, all painted into the same boundaries and regions.</summary>
    public static Problem[]? Of(Problem problem, IReadOnlyList<Problem> variants, Faults faults)
    {
        var (problems, before, prefix) = (new Problem[1 + variants.Count], faults.Count, faults.Prefix);
        if (problem is null)
        {
            ShapeChecks.IsComplete(problem, faults);
            return null;
        }
        var hasPaint = !problem.Solids.IsDefaultOrEmpty || problem.Outside is not null;
        var shapes = Array.Empty<Shape>();
        for (var i = 0; i < problems.Length && faults.Count == before; i++)
        {
            faults.Prefix = i == 0 ? prefix : FormattableString.Invariant($"variant {i}: ");
            problems[i] = Fillets.SpeltOut(i == 0 ? problem : variants[i - 1], faults);
            if (hasPaint && faults.Count == before)
                (problems[i], shapes) = SolidChecks.Checked(problems[i], problems[0], faults);
        }
        faults.Prefix = prefix;
        if (faults.Count > before || !hasPaint)
            return faults.Count > before ? null : problems;
        return Of(problems, shapes, faults) is { } painting ? Array.ConvertAll(problems, painting.Applied) : null;
    }

    private static Painting? Of(Problem[] problems, Shape[] shapes, Faults faults)
    {
        var (problem, palette, before) = (problems[0], new Palette(problems), faults.Count);
        var (frame, given, coats) = Traced(problem, shapes, palette, faults);
        if (faults.Count > before || !ShapeChecks.Extent(frame.Content, faults))
            return null;
        var rounding = SnapMargin * Rounding.SnapIn(frame.Content);
        var snap = problem.Snap > rounding && double.IsFinite(problem.Snap) ? problem.Snap : rounding;
        var findings = new CoatFindings(coats.Length, rounding);
        if (snap >= frame.Content.HalfLength)
            faults.Add(
                FaultKind.InvalidValue,
                $"points within {snap:G3} are one, which is half the drawing's size or more",
                "give a smaller \"snap\", or draw nearer to the origin"
            );
        else if (Canvas.Of(given, coats, snap, findings) is not { } canvas)
            faults.Add(
                FaultKind.Limit,
                $"the solids' outlines cross too often, far past the limit of {Limits.Corners} corners",
                "simplify the drawing"
            );
        else if (PaintChecks.Outlines(findings, palette, faults))
        {
            var seams = new Seams(canvas, palette, problem.Boundaries);
            PaintChecks.Shorts(seams, problem, frame, faults);
            var painting = new Painting(
                PaintedOutlines.Of(seams, frame, snap),
                PaintedFaces.Of(seams, frame, rounding, faults),
                PaintChecks.Warnings(seams, findings)
            );
            painting.CheckContent(problem, faults);
            return faults.Count == before ? painting : null;
        }
        return null;
    }

    /// <summary>The pieces of the boundaries and of each coat. The first coat fills the frame, and a last wipes out x &lt; 0.</summary>
    private static (PaintFrame, List<OutlinePiece>, List<OutlinePiece>[]) Traced(
        Problem problem,
        Shape[] shapes,
        Palette palette,
        Faults faults
    )
    {
        var coats = new List<OutlinePiece>[shapes.Length + (problem.IsAxisymmetric ? 2 : 1)];
        var given = OutlinePiece.OfBoundaries(problem, faults);
        var all = new List<OutlinePiece>(given);
        for (var coat = 1; coat <= shapes.Length; coat++)
            all.AddRange(coats[coat] = OutlinePiece.OfCoat(shapes[coat - 1], coat, palette, faults));
        var frame = PaintFrame.Round(all, problem.IsAxisymmetric);
        coats[0] = OutlinePiece.OfCoat(frame.LeftOf(frame.High.X), 0, palette, faults);
        for (var coat = 1; coat <= shapes.Length; coat++)
            coats[coat] = coats[coat].ConvertAll(frame.Clamped);
        if (problem.IsAxisymmetric)
            coats[^1] = OutlinePiece.OfCoat(frame.LeftOf(0), palette.Count, palette, faults);
        return (frame, given.ConvertAll(frame.Clamped), coats);
    }

    private void CheckContent(Problem problem, Faults faults)
    {
        if (faces.Count == 0)
            faults.Add(
                FaultKind.Region,
                $"no material shows, so there is nothing to solve",
                "make a solid or the outside a material, and paint it before what lies in it"
            );
        else if (outlines.Count == 0 && problem.Boundaries.IsEmpty)
            faults.Add(
                FaultKind.Region,
                $"one material fills the whole plane, so there is nothing to solve",
                "add a solid that differs from the outside, or a boundary"
            );
        else if (
            problem.Outside!.Fill is Material { Gradient: not (0, 0) }
            && !faces.Exists(face => IsRemote(problem, face))
        )
            faults.Add(
                FaultKind.Region,
                $"the outside has a remote gradient, but solids cover it all the way to infinity",
                "drop the gradient, or make the outside the material that the field is given in"
            );
    }

    private static bool IsRemote(Problem problem, PaintedFace face) =>
        face.IsEndless && Palette.PaintOf(problem, face.Coat) == Palette.PaintOf(problem, 0);

    /// <summary>The problem or one of its variants, with the painted boundaries and regions in place of its solids.</summary>
    private Problem Applied(Problem problem)
    {
        var boundaries = problem.Boundaries.ToBuilder();
        foreach (var (shape, coat, isInterface) in outlines)
            boundaries.Add(
                isInterface
                    ? new(shape, new InterfaceCondition()) { Origin = Palette.Describe(problem, coat) }
                    : Holding(problem, shape, coat)
            );

        // A terminal that borders no material keeps its row of the matrix, as a boundary without an edge.
        if (!problem.Terminals.IsEmpty)
        {
            var missing = new HashSet<string?>(problem.Terminals);
            foreach (var boundary in boundaries)
                missing.Remove(boundary.Name);
            for (var coat = 0; coat <= problem.Solids.Length; coat++)
                if (Palette.PaintOf(problem, coat) is (Held, { } name) && missing.Remove(name))
                    boundaries.Add(Holding(problem, new PathShape([]), coat));
        }
        var regions = ImmutableArray.CreateBuilder<Region>(faces.Count);
        foreach (var face in faces)
        {
            var (fill, name) = Palette.PaintOf(problem, face.Coat);
            var material = (Material)(IsRemote(problem, face) ? problem.Outside!.Fill : fill);
            regions.Add(material.ToRegion(face.At, name) with { Origin = Palette.Describe(problem, face.Coat) });
        }
        return problem with
        {
            Boundaries = boundaries.ToImmutable(),
            Regions = regions.MoveToImmutable(),
            Solids = [],
            Outside = null,
            Warnings = [.. problem.Warnings.AsSpan(), .. warnings],
        };
    }

    private static Boundary Holding(Problem problem, Shape shape, int coat)
    {
        var (fill, name) = Palette.PaintOf(problem, coat);
        return new(shape, ((Held)fill).Condition, name) { Origin = Palette.Describe(problem, coat) };
    }
}
