namespace HybridBem.Imports;

/// <summary>Makes an outline of what was drawn: drops points and duplicates, joins ends, and judges the gaps that are left.</summary>
internal static class DxfTidying
{
    /// <summary>Ends within this share of the drawing's size are one point, and a shorter piece is none.</summary>
    private const double Weld = 1e-8;

    /// <summary>An arc's ends come from rounded angles, and miss their neighbours by up to 4e-6 of the size.</summary>
    private const double Reach = 1e-5;

    /// <summary>Two loose ends within this share of the size were meant to meet.</summary>
    private const double Narrow = 1e-3;

    public static DxfOutline? Of(DxfPieces drawing, double snap, bool mustClose, Notes notes)
    {
        var size = Piece.SizeOf(drawing.Pieces);
        var points = drawing.Pieces.ToLookup(piece => Piece.SizeOf(piece.Bounds) <= Weld * size);
        if (!points[false].Any() || size < 1 / Rounding.LargestLength)
        {
            notes.Refuse(FaultKind.InvalidValue, default, $"no curve of the drawing has a length", "");
            return null;
        }
        if (points[true].ToList() is [var first, ..] dropped)
            notes.Warn(drawing.Sources[first.Source], $"a piece of no length is dropped{Words.AndMore(dropped.Count)}");
        size = Piece.SizeOf(points[false]);
        var single = Duplicates.Without([.. points[false]], Reach * size, drawing.Sources, notes);
        var reach = snap > Reach * size ? snap : Reach * size;
        var (pieces, loose) = Joints.Join(single, Weld * size, reach, (_, _, _) => true, notes);
        if (loose.Count > 0)
            Judge(loose, size, reach, drawing, mustClose, notes);
        var shape = new CompoundShape([.. Chains.Of(pieces.ConvertAll(piece => piece.Shape))]);
        return new(shape, loose.Count > 0 ? Reach * size : 0, notes.Warnings);
    }

    /// <summary>Refuses the narrowest gap if it can't be meant. Other loose ends may be a slit, or meet another layer.</summary>
    private static void Judge(
        List<(Point At, int Source)> loose,
        double size,
        double reach,
        DxfPieces drawing,
        bool mustClose,
        Notes notes
    )
    {
        var tree = BoxTree.Of([.. loose.Select(end => end.At)]);
        var (least, one, other) = (double.PositiveInfinity, 0, 0);
        for (var i = 0; i < loose.Count; i++)
        for (var near = tree.Near(loose[i].At); near.Next(least, out var j) && notes.MayCompare(); )
            if (j != i && (loose[j].At - loose[i].At).Length is var gap && gap < least)
                (least, one, other) = (gap, i, j);

        var (at, where) = (loose[one].At, drawing.Sources[loose[one].Source]);
        var advice =
            "close it, or give a snap that spans the gap"
            + (drawing.HasSeveralLayers ? $", or pick the outline's layer among {drawing.LayerList()}" : "");
        if (one != other && (mustClose || least <= Narrow * size))
            notes.Refuse(
                FaultKind.OpenOutline,
                where,
                $"the outline is open: a gap of {least:G3} parts the end at {at} from that at {loose[other].At} on {drawing.Sources[loose[other].Source]}, and only gaps up to {reach:G2} are joined",
                advice,
                at
            );
        else if (mustClose)
            notes.Refuse(
                FaultKind.OpenOutline,
                where,
                $"the outline is open: the end at {at} meets nothing",
                advice,
                at
            );
        else
            notes.Warn(where, $"a curve ends without meeting another, at {at}{Words.AndMore(loose.Count)}");
    }
}
