namespace HybridBem.Imports;

/// <summary>Goes through the entities of model space, into each copy of each block, and gathers what they draw.</summary>
internal sealed class DxfPieces(DxfDocument document, string? wanted, Notes notes)
{
    private const int MostNamed = 12;

    private readonly Stack<DxfBlock> entered = [];
    private readonly Dictionary<DxfRecord, Shape[]> drawn = new(ReferenceEqualityComparer.Instance);
    private readonly SortedSet<string> layers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (int Count, Where First)> skipped = [];
    private int steps;
    private int weight;
    private bool isStopped;

    /// <summary>The pieces in the world's frame. Each one's source is its index in <see cref="Sources"/>.</summary>
    public List<Piece> Pieces { get; } = [];

    public List<Where> Sources { get; } = [];

    public void Gather()
    {
        Draw(document.Entities, Placement.Identity, "0");
        var notation = skipped.Where(kind => IsNotation(kind.Key)).Select(kind => $"{kind.Value.Count} {kind.Key}");
        if (notation.Any())
            notes.Warn(default, $"skipped what is no outline: {string.Join(", ", notation)}");
        foreach (var (what, (count, first)) in skipped.Where(kind => !IsNotation(kind.Key)))
            notes.Warn(first, $"skipped {count} {(count == 1 ? "entity" : "entities")} {what}");
        if (Pieces.Count == 0 && !notes.HasFaults)
            RefuseEmpty();
    }

    /// <summary>The layers that hold curves, for a message.</summary>
    public string LayerList() =>
        string.Join(", ", layers.Take(MostNamed).Select(layer => Spelling.Excerpt(layer)))
        + (layers.Count > MostNamed ? " and more" : "");

    public bool HasSeveralLayers => layers.Count > 1;

    private static bool IsNotation(string type) =>
        type is "TEXT" or "MTEXT" or "ATTDEF" or "ATTRIB" or "DIMENSION" or "LEADER" or "MULTILEADER" or "TOLERANCE"
        || type is "POINT" or "HATCH" or "SOLID" or "IMAGE" or "WIPEOUT" or "VIEWPORT" or "XLINE" or "RAY";

    private void Draw(List<DxfEntity> entities, Placement placement, string inherited)
    {
        foreach (var (entity, own, block) in entities)
        {
            if (!Step(entity))
                return;
            var layer = own == "0" ? inherited : own;
            var isNamed = string.Equals(layer, wanted, StringComparison.OrdinalIgnoreCase);
            var isWanted = wanted is null || isNamed;
            if (DxfShapes.IsCurve(entity) && entity.Number(67) != 1)
                layers.Add(layer);
            if (WhyUnseen(entity, isNamed ? null : layer) is { } reason)
                Skip(entity, reason, isWanted);
            else if (entity.Type == "INSERT")
                Insert(entity, block, placement, layer, isWanted);
            else if (!DxfShapes.IsCurve(entity))
                Skip(entity, IsNotation(entity.Type) ? entity.Type : Unread(entity.Type), isWanted);
            else if (isWanted)
                Add(entity, placement);
        }
    }

    private static string Unread(string type) =>
        $"of type {Spelling.Excerpt(type)}, which isn't read; if that is the section, explode it into curves";

    /// <summary>A layer that is off still shows those entities of its inserts that have layers of their own.</summary>
    private string? WhyUnseen(DxfRecord entity, string? layer) =>
        entity.Number(67) == 1 ? "in paper space"
        : entity.Number(60) == 1 ? "marked invisible"
        : layer is null || !document.Layers.TryGetValue(layer, out var state) ? null
        : state.HasFlag(1) || (state.Number(62) < 0 && entity.Type != "INSERT")
            ? $"on the layer {Spelling.Excerpt(layer)}, which is off or frozen"
        : null;

    private void Skip(DxfRecord entity, string what, bool isWanted)
    {
        var (count, first) = skipped.GetValueOrDefault(what, (0, entity.Where));
        if (isWanted)
            skipped[what] = (count + 1, first);
    }

    private bool Step(DxfRecord entity)
    {
        if (++steps > ImportLimits.Steps)
            Stop(FaultKind.Limit, entity, $"the inserts multiply past the limit of {ImportLimits.Steps} entities");
        return !isStopped && !notes.IsFull;
    }

    private void Stop(FaultKind kind, DxfRecord entity, FormattableString cause)
    {
        if (!isStopped)
            notes.Refuse(kind, entity.Where, cause, "keep only the section in the drawing");
        isStopped = true;
    }

    private bool IsLegible(DxfRecord entity)
    {
        if (entity.Misprint is var (text, where))
            Words.Number(text, where, notes);
        return entity.Misprint is null;
    }

    private void Add(DxfRecord entity, Placement placement)
    {
        if (!drawn.TryGetValue(entity, out var shapes))
            drawn[entity] = shapes = IsLegible(entity) ? [.. DxfShapes.Of(entity, notes)] : [];
        Sources.Add(entity.Where);
        foreach (var shape in shapes)
        {
            var piece = new Piece(placement.Of(shape), Sources.Count - 1);
            weight += shape is SplineShape spline ? spline.Points.Length - 1 : 1;
            if (weight > ImportLimits.Pieces)
                Stop(
                    FaultKind.Limit,
                    entity,
                    $"the drawing passes the limit of {ImportLimits.Pieces} pieces, copies included"
                );
            else if (!(piece.Bounds.Magnitude <= Rounding.LargestLength))
                Stop(FaultKind.InvalidValue, entity, $"this {entity.Type} reaches past 1e100");
            if (isStopped)
                return;
            Pieces.Add(piece);
        }
    }

    private void Insert(DxfRecord insert, string name, Placement outer, string layer, bool isWanted)
    {
        if (!document.Blocks.TryGetValue(name, out var block) || block.Record.HasFlag(4))
        {
            var cause = block is null ? "isn't defined in the file" : "is in another file";
            if (isWanted)
                notes.Refuse(
                    FaultKind.UnknownName,
                    insert.Where,
                    $"the block {Spelling.Excerpt(name)} {cause}",
                    "bind it into the drawing, or pick a layer without it"
                );
            else
                Skip(insert, $"inserting the block {Spelling.Excerpt(name)}, which {cause}", isWanted: true);
        }
        else if (entered.Contains(block))
            Stop(
                FaultKind.InvalidValue,
                insert,
                $"the block {Spelling.Excerpt(name)} is inserted in itself, in a cycle"
            );
        else if (entered.Count == ImportLimits.Depth)
            Stop(FaultKind.Limit, insert, $"blocks are nested past the limit of {ImportLimits.Depth}");
        else if (IsLegible(insert) && IsLegible(block.Record))
        {
            var (frame, before) = (DxfShapes.FrameOf(insert), Pieces.Count);
            entered.Push(block);
            Copy(insert, block, outer.Of(frame ?? Placement.Identity), layer);
            entered.Pop();
            if (frame is null && Pieces.Count > before)
                DxfShapes.RefuseTilted(insert, notes);
        }
    }

    private void Copy(DxfRecord insert, DxfBlock block, Placement frame, string layer)
    {
        var heading = Placement.Heading(insert.Number(50));
        var turned = frame.Of(new Placement(insert.Point(10), heading, -heading.Right));
        var (scale, spacing) = (
            new Point(insert.Number(41, 1), insert.Number(42, 1)),
            new Point(insert.Number(44), insert.Number(45))
        );
        var (columns, rows) = (Math.Max(1, insert.Number(70)), Math.Max(1, insert.Number(71)));
        var centred = Placement.Identity with { Origin = -block.Record.Point(10) };
        for (var row = 0; row < rows && !isStopped && !notes.IsFull; row++)
        for (var column = 0; column < columns && Step(insert); column++)
        {
            var cell = new Placement(new(column * spacing.X, row * spacing.Y), new(scale.X, 0), new(0, scale.Y));
            Draw(block.Entities, turned.Of(cell).Of(centred), layer);
        }
    }

    private void RefuseEmpty()
    {
        if (wanted is not null && layers.Count > 0 && !layers.Contains(wanted))
            notes.Refuse(
                FaultKind.UnknownName,
                default,
                $"the drawing has no curve on a layer {Spelling.Excerpt(wanted)}",
                $"its layers with curves are {LayerList()}"
            );
        else
            notes.Refuse(
                FaultKind.InvalidValue,
                default,
                $"the drawing shows no line, arc, circle, polyline, ellipse or spline",
                string.Join("; ", notes.Warnings.Select(warning => warning.TrimEnd('.')))
            );
    }
}
