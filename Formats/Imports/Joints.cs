namespace HybridBem.Imports;

/// <summary>Makes ends that nearly meet one point, by moving them: a tiny piece across the gap would wreck the mesh.</summary>
internal sealed class Joints
{
    /// <summary>A shorter move, as a share of the drawing's size, is rounding in the last bits and isn't reported.</summary>
    private const double Noise = 1e-12;

    /// <summary>An end whose nearest partner was taken looks again, so many times.</summary>
    private const int Rounds = 3;

    private readonly List<Piece> pieces;
    private readonly Notes notes;

    // Piece i has the ends 2i and 2i + 1. Each end goes where its leader is, and a leader leads itself.
    private readonly Point[] ends;
    private readonly int[] leaders;
    private readonly int[] degrees;
    private readonly BoxTree tree;

    private Joints(List<Piece> pieces, Notes notes)
    {
        (this.pieces, this.notes) = (pieces, notes);
        ends = [.. pieces.SelectMany(piece => (Point[])[piece.From, piece.To])];
        (leaders, degrees, tree) = (new int[ends.Length], new int[ends.Length], BoxTree.Of(ends));
    }

    /// <summary>Joins the ends of a drawing, and warns of the largest move.</summary>
    /// <param name="drawn">The pieces; at least one.</param>
    /// <param name="weld">The distance within which any two ends are one.</param>
    /// <param name="reach">How far a loose end goes to another, else to a joint, else to the middle of a piece.</param>
    /// <param name="mayJoin">Whether a loose end of the first source may cross this gap to the second.</param>
    /// <param name="notes">Takes the warning.</param>
    /// <returns>The pieces that are left, and the ends that stay loose, each with its source.</returns>
    public static (List<Piece> Pieces, List<(Point At, int Source)> Loose) Join(
        List<Piece> drawn,
        double weld,
        double reach,
        Func<int, int, double, bool> mayJoin,
        Notes notes
    )
    {
        var (open, closed) = (drawn.FindAll(piece => piece.HasEnds), drawn.FindAll(piece => !piece.HasEnds));
        if (open.Count == 0)
            return (closed, []);
        var joints = new Joints(open, notes);
        joints.Weld(weld);
        for (var round = 0; round < Rounds; round++)
            joints.Attach(reach, mayJoin, toLoose: true);
        joints.Attach(reach, mayJoin, toLoose: false);
        var loose = joints.Land(closed, reach, mayJoin);
        joints.Report(Noise * Piece.SizeOf(drawn));
        return ([.. joints.Moved().Where(piece => Piece.SizeOf(piece.Bounds) > weld), .. closed], loose);
    }

    private Point PlaceOf(int end) => ends[LeaderOf(end)];

    private int LeaderOf(int end) => leaders[end] == end ? end : LeaderOf(leaders[end]);

    private int SourceOf(int end) => pieces[end / 2].Source;

    private bool IsLoose(int end) => degrees[end] == 1;

    /// <summary>Which end stays: that of a long arc, which a move would distort most; then a segment's, which is as written.</summary>
    private int Rank(int end) =>
        pieces[end / 2].Shape switch
        {
            ArcShape { Degrees: > 270 or < -270 } => 0,
            ArcShape { Degrees: 0 } => 1,
            _ => 2,
        };

    private void Weld(double weld)
    {
        Array.Fill(leaders, -1);
        foreach (var end in Enumerable.Range(0, ends.Length).OrderBy(Rank))
        {
            if (leaders[end] >= 0)
                continue;
            leaders[end] = end;
            for (var near = tree.Near(ends[end]); near.Next(weld, out var other); )
                if (leaders[other] < 0 && (ends[other] - ends[end]).Length <= weld)
                    leaders[other] = end;
        }
        for (var end = 0; end < ends.Length; end++)
            if (leaders[end] != leaders[end ^ 1] || Piece.SizeOf(pieces[end / 2].Bounds) > 2 * weld)
                degrees[leaders[end]]++;
    }

    /// <summary>Takes loose ends to other loose ends, or to joints, the nearest first.</summary>
    private void Attach(double reach, Func<int, int, double, bool> mayJoin, bool toLoose)
    {
        var pairs = new List<(double Gap, int End, int Other)>();
        for (var end = 0; end < ends.Length; end++)
        {
            var (least, nearest) = (reach, -1);
            for (
                var near = tree.Near(ends[end]);
                IsLoose(end) && near.Next(least, out var other) && notes.MayCompare();

            )
            {
                var gap = (ends[other] - ends[end]).Length;
                var isFit = other != end && (toLoose ? IsLoose(other) : degrees[other] > 1);
                if (isFit && gap < least && mayJoin(SourceOf(end), SourceOf(other), gap))
                    (least, nearest) = (gap, other);
            }
            if (nearest >= 0)
                pairs.Add((least, end, nearest));
        }
        foreach (var (_, end, other) in pairs.OrderBy(pair => pair.Gap))
        {
            if (!IsLoose(end) || IsLoose(other) != toLoose)
                continue;
            var (stays, goes) =
                toLoose && (Rank(end), end).CompareTo((Rank(other), other)) < 0 ? (end, other) : (other, end);
            (leaders[goes], degrees[goes]) = (stays, 0);
            degrees[stays]++;
        }
    }

    /// <summary>Puts the ends that are still loose on the pieces that they nearly touch, and lists the others.</summary>
    private List<(Point, int)> Land(List<Piece> closed, double reach, Func<int, int, double, bool> mayJoin)
    {
        var loose = new List<(Point, int)>();
        if (!degrees.Contains(1))
            return loose;
        Piece[] targets = [.. Moved(), .. closed];
        var boxes = targets.Length == 0 ? null : new BoxTree(Array.ConvertAll(targets, target => target.Bounds));
        for (var end = 0; boxes is not null && end < ends.Length; end++)
        {
            if (!IsLoose(end))
                continue;
            var (at, least, landing) = (ends[end], reach, (Point?)null);
            for (var near = boxes.Near(at); near.Next(least, out var i) && notes.MayCompare(); )
            {
                var isOwn = targets[i].HasEnds && (targets[i].From == at || targets[i].To == at);
                if (isOwn || targets[i].Nearest(at, least, notes) is not { } foot)
                    continue;
                if (mayJoin(SourceOf(end), targets[i].Source, (foot - at).Length))
                    (least, landing) = ((foot - at).Length, foot);
            }
            if (landing is null)
                loose.Add((at, SourceOf(end)));
            else if (least > Rounding.At(at, 0))
                ends[end] = landing.Value;
        }
        return loose;
    }

    private IEnumerable<Piece> Moved() =>
        pieces.Select((piece, i) => piece.Between(PlaceOf(2 * i), PlaceOf(2 * i + 1))).OfType<Piece>();

    private void Report(double noise)
    {
        var moves = Enumerable
            .Range(0, ends.Length)
            .Select(end => ((PlaceOf(end) - (end % 2 == 0 ? pieces[end / 2].From : pieces[end / 2].To)).Length, end))
            .Where(move => move.Length > noise)
            .ToList();
        if (moves.Count == 0)
            return;
        var (length, farthest) = moves.MaxBy(move => move.Length);
        notes.Warn(
            default,
            $"ends that nearly met were joined, by moving {moves.Count} of them; the largest move is {Digits.Short(length, 2)}, at {Digits.Short(PlaceOf(farthest))}"
        );
    }
}
