namespace HybridBem;

/// <summary>A short part of a cell's outline, in its face's frame.</summary>
/// <param name="Course">Its edge or cut.</param>
/// <param name="From">Where on that it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Start">The point at <paramref name="From"/>.</param>
/// <param name="End">The point at <paramref name="To"/>.</param>
/// <param name="Nodes">About how many nodes it has.</param>
/// <param name="IsCurved">Whether it can stray from its chord.</param>
internal sealed record Piece(int Course, Station From, Station To, Point Start, Point End, double Nodes, bool IsCurved)
{
    public Point Middle => 0.5 * (Start + End);

    public double Length => (End - Start).Length;
}

/// <summary>The line on which one coordinate of a frame has a given level.</summary>
/// <param name="IsUpright">True where the first coordinate is fixed.</param>
/// <param name="Level">That coordinate.</param>
internal readonly record struct Line(bool IsUpright, double Level)
{
    /// <summary>The signed distance of a point.</summary>
    public double Across(Point point) => (IsUpright ? point.X : point.Y) - Level;

    public double Along(Point point) => IsUpright ? point.Y : point.X;

    public Point At(double along) => IsUpright ? new(Level, along) : new(along, Level);

    public bool Crosses(Piece piece) => Across(piece.Start) < 0 != Across(piece.End) < 0;

    /// <summary>The share of a piece's chord that lies before this line.</summary>
    public double Share(Piece piece) => Across(piece.Start) / (Across(piece.Start) - Across(piece.End));

    /// <summary>Where on this line a piece's chord crosses it.</summary>
    public double Meeting(Piece piece) => Along(piece.Start) + Share(piece) * Along(piece.End - piece.Start);
}
