namespace HybridBem;

/// <summary>What an edge of a canvas becomes.</summary>
internal enum Seam : byte
{
    /// <summary>Nothing: it has one colour on both sides, or borders no material.</summary>
    Hidden,

    /// <summary>A piece of the frame or the axis.</summary>
    Border,

    /// <summary>A piece of one of the user's boundaries, which replaces what the solids would give.</summary>
    Given,

    /// <summary>An interface between two materials.</summary>
    Interface,

    /// <summary>A boundary with the condition of the solid that a material borders there.</summary>
    Held,
}

/// <summary>The edges of a canvas that show, and the regions between them.</summary>
internal sealed class Seams
{
    private readonly Seam[] kinds;
    private readonly DisjointSets regions;

    public Seams(Canvas canvas, Palette palette, ImmutableArray<Boundary> boundaries)
    {
        (Canvas, Palette, Boundaries) = (canvas, palette, boundaries);
        (kinds, regions) = (new Seam[canvas.Halves / 2], new(canvas.Faces.Loops));
        for (var half = 0; half < canvas.Halves; half += 2)
            if ((kinds[half / 2] = Classify(half)) == Seam.Hidden && IsMaterial(half))
                regions.Join(canvas.Faces.FaceOf(half), canvas.Faces.FaceOf(half + 1));
    }

    public Canvas Canvas { get; }

    public Palette Palette { get; }

    /// <summary>The user's own boundaries.</summary>
    public ImmutableArray<Boundary> Boundaries { get; }

    public Seam KindOf(int half) => kinds[half / 2];

    /// <summary>True when there is a material on the left of a half-edge.</summary>
    public bool IsMaterial(int half) => Palette.IsMaterial(Canvas.CoatAt(half));

    /// <summary>The lowest face of the region that holds a face.</summary>
    public int RegionOf(int face) => regions.Find(face);

    /// <summary>The same for the face on the left of a half-edge.</summary>
    public int RegionAt(int half) => regions.Find(Canvas.Faces.FaceOf(half));

    /// <summary>True for one half of each edge that painting adds. Along an outline they all run the same way.</summary>
    public bool IsDrawn(int half) =>
        KindOf(half) == Seam.Held
            ? IsMaterial(half)
            : KindOf(half) == Seam.Interface && RegionAt(half) < RegionAt(half ^ 1);

    /// <summary>The coat that a drawn half-edge is the outline of: the one that holds a condition, or the upper material.</summary>
    public int OwnerOf(int half) =>
        KindOf(half) == Seam.Held ? Canvas.CoatAt(half ^ 1) : Math.Max(Canvas.CoatAt(half), Canvas.CoatAt(half ^ 1));

    /// <summary>True where u runs on without a jump from the material on the left of a half-edge.</summary>
    public bool IsPassable(int half) =>
        KindOf(half) is Seam.Hidden or Seam.Interface
        || (KindOf(half) == Seam.Given && IsMaterial(half ^ 1) && AreAllInterfaces(half));

    private Seam Classify(int half)
    {
        var (left, right) = (Palette.ColourOf(Canvas.CoatAt(half)), Palette.ColourOf(Canvas.CoatAt(half + 1)));
        var materials = (IsMaterial(half) ? 1 : 0) + (IsMaterial(half + 1) ? 1 : 0);
        if (left == Palette.Bare || right == Palette.Bare)
            return materials == 0 ? Seam.Hidden : Seam.Border;
        if (materials == 1 && AreAllInterfaces(half))
            return Seam.Held;
        return Canvas.PieceOf(half).Boundary >= 0 ? Seam.Given
            : materials == 2 && left != right ? Seam.Interface
            : Seam.Hidden;
    }

    /// <summary>True when no boundary but an interface runs along an edge. An interface gives way to any other condition.</summary>
    private bool AreAllInterfaces(int half)
    {
        foreach (var piece in Canvas.Overlay.PiecesOn[half / 2])
            if (
                Canvas.Overlay.Pieces[piece].Boundary is >= 0 and var i
                && Boundaries[i].Condition is not InterfaceCondition
            )
                return false;
        return true;
    }
}
