namespace HybridBem;

/// <summary>A face of one material that painting leaves.</summary>
/// <param name="Coat">The lowest coat that shows in it.</param>
/// <param name="At">A point inside it; null if it lies all round the drawing.</param>
/// <param name="IsEndless">True when it reaches infinity.</param>
internal sealed record PaintedFace(int Coat, Point? At, bool IsEndless);

/// <summary>Finds the faces of material on a canvas, and a point in each.</summary>
internal static class PaintedFaces
{
    /// <summary>A point this many snapping distances from every edge is safe from whatever later stages round.</summary>
    private const double AmpleRoom = 1e4;

    /// <summary>The faces in the order of their coats. One that is too thin to hold a point is a fault.</summary>
    public static List<PaintedFace> Of(Seams seams, PaintFrame frame, double snap, Faults faults)
    {
        var (canvas, locator) = (seams.Canvas, seams.Canvas.Faces.Locator());
        var (searchOf, searches) = (new Search?[canvas.Faces.Loops], new List<Search>());
        var hasEndlessSides = false;
        for (var half = 0; half < canvas.Halves; half++)
        {
            var curve = canvas.CurveOf(half);
            var isOnAxisOrFrame =
                !seams.Palette.IsPaint(canvas.CoatAt(half)) || !seams.Palette.IsPaint(canvas.CoatAt(half ^ 1));
            hasEndlessSides |=
                seams.KindOf(half) != Seam.Hidden && !isOnAxisOrFrame && !frame.Opened(curve.To).IsFinite;
            if (!seams.IsMaterial(half))
                continue;
            ref var search = ref searchOf[seams.RegionAt(half)];
            if (search is null)
                searches.Add(
                    search = new()
                    {
                        Coat = canvas.CoatAt(half),
                        Number = searches.Count,
                        At = curve.From,
                    }
                );
            search.Coat = Math.Min(search.Coat, canvas.CoatAt(half));
            search.IsEndless |= canvas.CoatAt(half ^ 1) == Palette.Bare;
            if (search.Room < AmpleRoom * snap && canvas.CoatAt(half ^ 1) != Palette.Bare)
                LookBeside(curve, seams.RegionAt(half), search);
        }
        searches.Sort((a, b) => a.Coat != b.Coat ? a.Coat - b.Coat : a.Number - b.Number);
        var faces = new List<PaintedFace>(searches.Count);
        foreach (var search in searches)
        {
            var isAllRound = search.IsEndless && !hasEndlessSides;
            if (search.Room == 0 && !isAllRound)
                TooThin(seams.Palette.Describe(search.Coat), search.At, snap, faults);
            faces.Add(new(search.Coat, isAllRound ? null : search.At, search.IsEndless));
        }
        return faces;

        // Tries points on the left of an edge's middle, ever nearer to it, while they could have more room.
        void LookBeside(Curve edge, int region, Search search)
        {
            var (middle, inward) = (edge.At(edge.Length / 2), -edge.Tangent(edge.Length / 2).Right);
            for (var depth = edge.Length / 3; depth > Math.Max(search.Room, snap / 2); depth /= 2)
            {
                var (face, _, room) = locator.Locate(middle + depth * inward);
                if (room > Math.Max(search.Room, snap / 2) && seams.RegionOf(face) == region)
                    (search.At, search.Room) = (middle + depth * inward, room);
            }
        }
    }

    private static void TooThin(string coat, Point at, double snap, Faults faults) =>
        faults.Add(
            FaultKind.Region,
            $"a sliver of {coat} shows at {at}, hardly wider than the {snap:G2} within which points are one",
            "make the outlines there meet, or part them further",
            at
        );

    private sealed class Search
    {
        public int Number { get; init; }

        public int Coat { get; set; }

        public Point At { get; set; }

        /// <summary>The distance from <see cref="At"/> to the nearest edge.</summary>
        public double Room { get; set; }

        public bool IsEndless { get; set; }
    }
}
