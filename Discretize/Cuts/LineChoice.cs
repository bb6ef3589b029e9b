namespace HybridBem;

/// <summary>Chooses the line that parts a cell most evenly for the fewest new nodes.</summary>
/// <param name="Features">What cuts must keep away from.</param>
/// <param name="Corners">The patches, which they had better not cross.</param>
/// <param name="Berth">No feature minds a cut that passes further off than this.</param>
/// <param name="Axis">The face's frame.</param>
/// <param name="Order">The nodes on an element of a cut.</param>
/// <param name="Joints">Where earlier cuts end on each course.</param>
internal sealed record LineChoice(
    Features Features,
    CornerPlan[] Corners,
    double Berth,
    Point Axis,
    double Order,
    List<List<Station>?> Joints
)
{
    /// <summary>Each part keeps at least this share of the nodes.</summary>
    private const double LeastShare = 0.15;

    /// <summary>The sine of the shallowest angle at which a cut may end. Sharper wedges make ill-conditioned cells.</summary>
    private const double Steepness = 0.4;

    /// <summary>An element of a cut is about this long beside the distance from its start to the nearest feature.</summary>
    private const double Stride = 1.5;

    /// <summary>Parting must bring the cubes of the cells' sizes, which is the work of factoring them, down to this share.</summary>
    private const double Saving = 0.8;

    /// <summary>The widest berth that any feature needs.</summary>
    public static double BerthOf(Features features, CornerPlan[] corners) =>
        Math.Max(
            corners.Select(corner => corner.Radius).Append(0).Max() / Dissecting.Clearing,
            features.Max(feature => Math.Max(feature.Width / 8, feature.Core))
        );

    /// <summary>The steps that are followed in a cell: more than any cut that is worth making has.</summary>
    public static int MostSteps(List<Piece> pieces) => 400 + pieces.Count;

    /// <summary>Null where no line saves work.</summary>
    public Line? For(List<Piece> pieces, double nodes) => Best(pieces, nodes, 3) ?? Best(pieces, nodes, 16);

    /// <summary>The joints of the elements that a cut would get, roughly. A line that runs into a corner would get them without end.</summary>
    public IEnumerable<double> Steps(Line line, double from, double to, double most)
    {
        for (var (along, count) = (from, 0); along < to && count < most; count++)
        {
            yield return along;
            // Towards a feature it is an element's far end that must keep its distance.
            var (room, left) = (SmoothAt(along), to - along);
            var isNearing = Stride * SmoothAt(along + Math.Min(room, left)) < Math.Min(room, left);
            along += isNearing ? room * Stride / (1 + Stride) : room * Stride;
        }

        double SmoothAt(double along) => Features.SmoothWithin(line.At(along).Times(Axis));
    }

    /// <summary>The pieces that a line crosses, in order along it; null if it grazes one.</summary>
    public static List<Piece>? Crossed(Line line, List<Piece> pieces)
    {
        var crossed = new List<Piece>();
        foreach (var piece in pieces)
        {
            var (a, b) = (line.Across(piece.Start), line.Across(piece.End));
            if (a < 0 != b < 0)
                crossed.Add(piece);
            if (Math.Abs(a) + Math.Abs(b) < 1e-3 * piece.Length)
                return null;
            var isShallow = (a < 0 != b < 0 || piece.IsCurved) && Math.Abs(a - b) < Steepness * piece.Length;
            if (isShallow && (a < 0 != b < 0 || Math.Min(Math.Abs(a), Math.Abs(b)) < piece.Length / 4))
                return null;
        }
        crossed.Sort((a, b) => line.Meeting(a).CompareTo(line.Meeting(b)));
        return crossed;
    }

    private Line? Best(List<Piece> pieces, double nodes, int tries)
    {
        var (best, least) = (default(Line?), double.PositiveInfinity);
        foreach (var isUpright in (ReadOnlySpan<bool>)[true, false])
        foreach (var line in Candidates(pieces, nodes, new(isUpright, 0), tries))
        {
            var before = 0.0;
            foreach (var piece in pieces)
                before +=
                    piece.Nodes
                    * (
                        line.Crosses(piece) ? 0.5
                        : line.Across(piece.Start) < 0 ? 1
                        : 0
                    );
            var (after, balance) = (nodes - before, before * (nodes - before));
            if (Cost(line, pieces, least * balance) is not { } cost || !(cost < least * balance))
                continue;
            if (Math.Pow(before + cost, 3) + Math.Pow(after + cost, 3) < Saving * Math.Pow(nodes, 3))
                (best, least) = (line, cost / balance);
        }
        return best;
    }

    /// <summary>The middles of the widest gaps between the ends of courses, and the lines of cuts that end on this cell.</summary>
    private List<Line> Candidates(List<Piece> pieces, double nodes, Line origin, int tries)
    {
        var (levels, weights, ends) = (new double[pieces.Count], new double[pieces.Count], new List<double>());
        var joints = new List<double>();
        for (var i = 0; i < pieces.Count; i++)
        {
            var piece = pieces[i];
            (levels[i], weights[i]) = (origin.Across(piece.Middle), piece.Nodes);
            if (piece.From.FromStart == 0 && !piece.IsCurved)
                ends.Add(origin.Across(piece.Start));
            if (piece.To.ToEnd == 0 && !piece.IsCurved)
                ends.Add(origin.Across(piece.End));
            foreach (
                var joint in piece.IsCurved
                    ? []
                    : System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Joints[piece.Course])
            )
                if (piece.From.DistanceTo(joint) / piece.From.DistanceTo(piece.To) is > 0 and < 1 and var share)
                    joints.Add(origin.Across(piece.Start + share * (piece.End - piece.Start)));
        }
        Array.Sort(levels, weights);
        var (low, median, high) = (Quantile(LeastShare), Quantile(0.5), Quantile(1 - LeastShare));
        ends.AddRange(levels[0], levels[^1]);
        ends.Sort();
        var gaps = new List<(double Merit, double Level)>();
        for (var i = 1; i < ends.Count; i++)
        {
            var (from, to) = (Math.Max(ends[i - 1], low), Math.Min(ends[i], high));
            // A gap that holds much of the cell has no corner to keep away from, and offers a choice.
            var count = tries > 3 && to - from > (high - low) / 4 ? 7 : 1;
            for (var k = 0; k < count && to > from; k++)
            {
                var middle = (ends[i - 1] + ends[i]) / 2;
                var level =
                    count == 1 && middle > from && middle < to ? middle : from + (to - from) * (k + 0.47) / count;
                gaps.Add((-(to - from) * (1.2 - Math.Abs(level - median) / (high - low)), level));
            }
        }
        gaps.Sort((a, b) => a.Merit.CompareTo(b.Merit));
        joints.RemoveAll(level => level < low || level > high);
        joints.Sort((a, b) => Math.Abs(a - median).CompareTo(Math.Abs(b - median)));
        var lines = new List<Line>();
        for (var i = 0; i < Math.Min(2, joints.Count); i++)
            lines.Add(origin with { Level = joints[i] });
        for (var i = 0; i < Math.Min(tries, gaps.Count); i++)
            lines.Add(origin with { Level = gaps[i].Level });
        return lines;

        double Quantile(double share)
        {
            var (i, sum) = (0, weights[0]);
            while (sum < share * nodes && i < weights.Length - 1)
                sum += weights[++i];
            return levels[i];
        }
    }

    /// <summary>The nodes that a line adds to each part; null if it is unfit, or costs more than the most.</summary>
    private double? Cost(Line line, List<Piece> pieces, double most)
    {
        if (Crossed(line, pieces) is not { } crossed || crossed.Count % 2 == 1 || crossed.Count * Order > most)
            return null;
        var cost = 0.0;
        for (var i = 0; i < crossed.Count && cost < most; i += 2)
        {
            var (from, to) = (line.Meeting(crossed[i]), line.Meeting(crossed[i + 1]));
            var (start, end) = (line.At(from).Times(Axis), line.At(to).Times(Axis));
            if (to - from < 1e-6 * Math.Min(start.Length, end.Length) || Intrusion(start, end) is not { } intrusion)
                return null;
            cost +=
                Order
                * (
                    Steps(line, from, to, Math.Min(MostSteps(pieces), most / Order)).Count()
                    + intrusion
                    + Splits(line, crossed[i])
                    + Splits(line, crossed[i + 1])
                );
        }
        return cost;
    }

    /// <summary>The elements that ending on a piece adds: none at an earlier joint, and a sliver's worth just beside one.</summary>
    private double Splits(Line line, Piece piece)
    {
        const double Sliver = 6;
        var (station, nearest) = (piece.From.Towards(piece.To, line.Share(piece)), double.PositiveInfinity);
        foreach (var joint in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Joints[piece.Course]))
            nearest = Math.Min(nearest, Math.Abs(station.DistanceTo(joint)));
        return nearest < Dissecting.SameJoint * piece.Length ? 0
            : nearest < piece.Length / 8 ? Sliver
            : 0.5;
    }

    /// <summary>The elements that patches need when they shrink to let a cut pass; null if it all but meets a corner.</summary>
    private double? Intrusion(Point start, Point end)
    {
        var (cut, elements) = (new Course(new Curve(start, end)), 0.0);
        var reach = Math.Min(Berth, 2 * Features.SmoothWithin(0.5 * (start + end)));
        for (var near = Features.Near(start, end); near.Next(reach, out var index); )
        {
            var feature = Features[index];
            var (distance, radius) = (
                cut.DistanceTo(feature.At),
                feature.Vertex < 0 ? 0 : Corners[feature.Vertex].Radius
            );
            if (distance < Math.Max(radius, feature.Width) / 8 || distance < feature.Core)
                return null;
            elements += Dissecting.Clearing * distance < radius ? 3 : 0;
        }
        return elements;
    }
}
