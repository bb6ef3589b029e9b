namespace HybridBem;

/// <summary>
/// An overlay with the coat that lies on top in each of its faces. Crossing a piece enters or leaves its coat, so a walk
/// from face to face finds them all without testing a point, and an outline inside another of its coat is a hole.
/// </summary>
internal sealed class Canvas
{
    /// <summary>Solids side by side take some ten steps a piece. Many more mean that they are piled up.</summary>
    private const int StepsPerPiece = 40;

    /// <summary>Small piles are quicker to paint whole than by halves.</summary>
    private const int FreeSteps = 4000;

    private readonly int[] tops;

    private Canvas(Overlay overlay, double snap, CoatFindings findings)
    {
        Overlay = overlay;
        var drawing = Drawing.Planar(overlay.Points, overlay.Edges, snap);
        Faces = new(drawing, BoxTree.Of(drawing.Courses));
        tops = new int[Faces.Loops];
        findings.Add(overlay);
        Walk(findings);
    }

    public Overlay Overlay { get; }

    public Arrangement Faces { get; }

    /// <summary>The number of half-edges.</summary>
    public int Halves => 2 * Overlay.Edges.Count;

    /// <summary>The most steps that one overlay may take: far more than a drawing within the limits needs.</summary>
    private static long MostSteps => 100L * Limits.Corners;

    /// <summary>The coat on top, on the left of a half-edge.</summary>
    public int CoatAt(int half) => tops[Faces.FaceOf(half)];

    /// <summary>The vertex that a half-edge leaves.</summary>
    public int Start(int half) => (half & 1) == 0 ? Overlay.Edges[half / 2].From : Overlay.Edges[half / 2].To;

    public Curve CurveOf(int half) =>
        (half & 1) == 0 ? Overlay.Edges[half / 2].Curve : Overlay.Edges[half / 2].Curve.Reversed;

    /// <summary>The first piece that runs along a half-edge.</summary>
    public OutlinePiece PieceOf(int half) => Overlay.Pieces[Overlay.Edges[half / 2].Boundary];

    /// <summary>
    /// The canvas of some boundaries and the outlines of coats; or null if they cross too often. Piled solids cross quadratically often, but mostly out of sight. So a pile is painted by halves, and only what
    /// shows of each half is kept.
    /// </summary>
    public static Canvas? Of(
        List<OutlinePiece> boundaries,
        ReadOnlySpan<List<OutlinePiece>> coats,
        double snap,
        CoatFindings findings
    )
    {
        var pieces = new List<OutlinePiece>(boundaries);
        foreach (var coat in coats)
            pieces.AddRange(coat);
        var budget = coats.Length == 1 ? MostSteps : FreeSteps + (long)StepsPerPiece * pieces.Count;
        if (Overlay.Of(pieces, snap, budget) is { } whole)
            return new(whole, snap, findings);
        if (coats.Length == 1)
            return null;
        pieces = [.. boundaries];
        var middle = coats.Length / 2;
        return
            AddVisible(coats[..middle], pieces, snap, findings)
            && AddVisible(coats[middle..], pieces, snap, findings)
            && Overlay.Of(pieces, snap, MostSteps) is { } halved
            ? new(halved, snap, findings)
            : null;
    }

    private static bool AddVisible(
        ReadOnlySpan<List<OutlinePiece>> coats,
        List<OutlinePiece> pieces,
        double snap,
        CoatFindings findings
    )
    {
        if (Of([], coats, snap, findings) is not { } canvas)
            return false;
        for (var half = 0; half < canvas.Halves; half += 2)
            if (canvas.CoatAt(half) != canvas.CoatAt(half + 1))
                pieces.Add(
                    canvas.PieceOf(half) with
                    {
                        Curve = canvas.CurveOf(half),
                        Coat = canvas.CoatAt(half),
                        OtherCoat = canvas.CoatAt(half + 1),
                        IsSimple = false,
                    }
                );
        return true;
    }

    /// <summary>
    /// Goes depth first through the faces with the set of coats that cover the present one. Each set has a signature, and
    /// a face that is reached again with another shows that rounding has left the drawing other than planar.
    /// </summary>
    private void Walk(CoatFindings findings)
    {
        var (first, next) = (new int[tops.Length], new int[Halves]);
        Array.Fill(first, -1);
        for (var half = 0; half < Halves; half++)
            (next[half], first[Faces.FaceOf(half)]) = (first[Faces.FaceOf(half)], half);
        var (covering, path, signatures) = (
            new SortedSet<int> { Palette.Bare },
            new Stack<int>(),
            new ulong?[tops.Length]
        );
        var (face, signature) = (Arrangement.Outside, 0UL);
        (tops[face], signatures[face]) = (Palette.Bare, signature);
        while (first[face] >= 0 || path.Count > 0)
        {
            if (first[face] < 0)
            {
                face = Faces.FaceOf(path.Peek());
                Cross(path.Pop(), covering);
                continue;
            }
            var half = first[face];
            first[face] = next[half];
            var beyond = Faces.FaceOf(half ^ 1);
            signature = signatures[face]!.Value ^ Signature(half);
            if (signatures[beyond] is { } known)
            {
                findings.Tangle ??= known == signature ? null : CurveOf(half).From;
                continue;
            }
            Cross(half, covering);
            foreach (var piece in Overlay.PiecesOn[half / 2])
                if (Overlay.Pieces[piece].Coat is var coat and not Palette.Bare && covering.Contains(coat))
                    findings.HasArea[coat] = true;
            path.Push(half);
            (face, tops[beyond], signatures[beyond]) = (beyond, covering.Max, signature);
        }
    }

    private void Cross(int half, SortedSet<int> covering)
    {
        foreach (var piece in Overlay.PiecesOn[half / 2])
        foreach (var coat in (ReadOnlySpan<int>)[Overlay.Pieces[piece].Coat, Overlay.Pieces[piece].OtherCoat])
            if (coat != Palette.Bare && !covering.Remove(coat))
                covering.Add(coat);
    }

    private ulong Signature(int half)
    {
        var signature = 0UL;
        foreach (var piece in Overlay.PiecesOn[half / 2])
            signature ^= Scrambled(Overlay.Pieces[piece].Coat) ^ Scrambled(Overlay.Pieces[piece].OtherCoat);
        return signature;

        // Fibonacci hashing, which takes no coat to 0.
        static ulong Scrambled(int coat) => (ulong)(coat - Palette.Bare) * 0x9E3779B97F4A7C15;
    }
}
