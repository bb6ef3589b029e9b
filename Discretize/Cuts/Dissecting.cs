namespace HybridBem;

/// <summary>Parts each face in two, again and again, until its cells are small.</summary>
internal sealed class Dissecting
{
    /// <summary>A patch reaches at most this share of the way to a cut.</summary>
    public const double Clearing = 0.85;

    /// <summary>Two cuts that end within this share of an element of each other end at one joint.</summary>
    public const double SameJoint = 1e-11;

    /// <summary>A cell with more elements than this is parted. Smaller ones cost more in cuts than they save in factoring.</summary>
    private const double CellElements = 19;

    /// <summary>The same in a large mesh, whose time goes on memory and on merging. Smaller cells save a quarter of both.</summary>
    private const double LargeCellElements = 12;

    /// <summary>A mesh is large past this many elements on its edges.</summary>
    private const int LargeMesh = 2000;

    /// <summary>A face of up to this many cells' worth stays whole, since the first cut adds the most nodes.</summary>
    private const double WholeFace = 1.5;

    /// <summary>Curves are followed by chords that turn by no more than this, in radians.</summary>
    private const double ChordTurn = 0.4;

    private readonly Geometry geometry;
    private readonly double cellNodes;
    private readonly List<Edge> courses;
    private readonly List<List<Station>?> joints;
    private readonly List<Partition> makers = [];
    private readonly List<int> cellFaces = [];

    private Dissecting(Geometry geometry, double cellNodes) =>
        (this.geometry, this.cellNodes, courses, joints) = (
            geometry,
            cellNodes,
            [.. geometry.Edges],
            [.. new List<Station>?[geometry.Edges.Length]]
        );

    /// <summary>The cuts for a geometry whose edges have these elements.</summary>
    public static Dissection Of(Grading grading, CornerPlan[] corners, Stretch[][] stretches)
    {
        var geometry = grading.Scale.Geometry;
        var order = Math.Max(Grading.MinOrder, -Math.Log(grading.Accuracy) / Math.Log(4));
        var isLarge = stretches.Sum(elements => elements.Length) > LargeMesh;
        var cutter = new Dissecting(geometry, order * (isLarge ? LargeCellElements : CellElements));
        var (faces, patches) = (new Partition[geometry.Faces.Length], new double[2 * geometry.Edges.Length]);
        foreach (var wedge in geometry.Wedges)
        foreach (var sector in corners[wedge.Vertex].Radius > 0 ? wedge.Sectors : [])
            patches[sector.Leaving.Index] = order * Math.Ceiling(sector.Angle / (Math.PI / 2) - 0.01);
        var berth = default(double?);
        for (var f = 0; f < faces.Length; f++)
        {
            var (face, nodes, axis) = (geometry.Faces[f], 0.0, new Point(1, 0));
            foreach (var side in face.Sides)
            {
                nodes += patches[side.Index];
                foreach (var stretch in stretches[side.Edge])
                    nodes += stretch.Basis.Order;
            }
            if (nodes <= WholeFace * cutter.cellNodes)
            {
                faces[f] = cutter.Cell(f);
                continue;
            }
            var isOpen = face.IsUnbounded || face.IsEndless;
            if (!face.IsEndless && !geometry.Problem.IsAxisymmetric)
                axis = geometry.CurveOf(face.Sides.MaxBy(side => geometry.CurveOf(side).Length)).Tangent(0);
            var pieces = face
                .Sides.SelectMany(side => cutter.PiecesOf(side.Edge, axis, stretches[side.Edge], patches[side.Index]))
                .ToList();
            var choice = new LineChoice(
                grading.Features,
                corners,
                berth ??= LineChoice.BerthOf(grading.Features, corners),
                axis,
                order,
                cutter.joints
            );
            faces[f] = isOpen
                ? cutter.Enclose(f, pieces, choice, grading.Scale.Middle)
                : cutter.Part(f, pieces, choice);
        }
        foreach (var stations in cutter.joints)
            stations?.Sort((a, b) => -Math.Sign(a.DistanceTo(b)));
        return new(
            [.. cutter.courses.Skip(geometry.Edges.Length)],
            [.. cutter.makers],
            faces,
            [.. cutter.joints],
            [.. cutter.cellFaces]
        );
    }

    private Partition Cell(int face)
    {
        cellFaces.Add(face);
        return new() { Cell = cellFaces.Count - 1 };
    }

    /// <summary>An edge from end to end. The parts inside patches carry the nodes of one arc between them.</summary>
    private IEnumerable<Piece> PiecesOf(int e, Point axis, Stretch[] stretches, double patchNodes)
    {
        var curve = courses[e].Curve;
        var (first, last) = (Station.After(curve, 0), Station.Before(curve, 0));
        var (from, to) = stretches.Length == 0 ? (last, last) : (stretches[0].From, stretches[^1].To);
        (Station From, Station To, double Nodes)[] parts =
        [
            (first, from, patchNodes / 2),
            .. stretches.Select(stretch => (stretch.From, stretch.To, (double)stretch.Basis.Order)),
            (to, last, patchNodes / 2),
        ];
        foreach (var (a, b, nodes) in parts)
        {
            var count = curve.IsStraight
                ? 1
                : (int)
                    Math.Ceiling(
                        a.DistanceTo(b) * Math.Abs(curve.CurvatureAt(a.Towards(b, 0.5).FromStart)) / ChordTurn + 1e-9
                    );
            for (var i = 0; i < count && a != b; i++)
                yield return PieceOn(
                    e,
                    axis,
                    i == 0 ? a : a.Towards(b, (double)i / count),
                    i == count - 1 ? b : a.Towards(b, (i + 1.0) / count),
                    nodes / count
                );
        }
    }

    private Piece PieceOn(int course, Point axis, Station from, Station to, double nodes)
    {
        var curve = courses[course].Curve;
        var (start, end) = (Knife.InFrame(axis, from.On(curve).High), Knife.InFrame(axis, to.On(curve).High));
        return new(course, from, to, start, end, nodes, !curve.IsStraight);
    }

    private Partition Part(int face, List<Piece> pieces, LineChoice choice)
    {
        var nodes = pieces.Sum(piece => piece.Nodes);
        if (nodes <= cellNodes || choice.For(pieces, nodes) is not { } line)
            return Cell(face);
        const double Far = double.PositiveInfinity;
        var partition = new Partition
        {
            Knife = new(choice.Axis, (-Far, -Far), line.IsUpright ? (line.Level, Far) : (Far, line.Level)),
        };
        var cuts = Cut(
            face,
            pieces,
            choice,
            partition,
            line,
            (-Far, Far),
            startsInside: false,
            isForward: line.IsUpright
        );
        var (inside, outside) = Sorted(pieces, partition.Knife, cuts);
        (partition.Inside, partition.Outside) = (Part(face, inside, choice), Part(face, outside, choice));
        return partition;
    }

    /// <summary>A line through an open face would never end, so a box goes round the drawing first.</summary>
    private Partition Enclose(int face, List<Piece> pieces, LineChoice choice, Point middle)
    {
        var (center, half) = (Knife.InFrame(choice.Axis, middle), new Point(geometry.Size, geometry.Size));
        var partition = new Partition { Knife = new(choice.Axis, center - half, center + half) };
        var (low, high) = (partition.Knife.Low, partition.Knife.High);
        Line[] lines = [new(true, high.X), new(false, high.Y), new(true, low.X), new(false, low.Y)];
        var (cuts, isOpen) = (new List<Piece>(), geometry.Faces[face].IsUnbounded && !geometry.Problem.IsAxisymmetric);
        if (
            pieces.Exists(piece =>
                courses[piece.Course].Kind is EdgeKind.Horizon or EdgeKind.Void
                && (piece.Middle - center).Length < 3 * geometry.Size
            )
        )
            return geometry.Faces[face].IsUnbounded ? Cell(face) : Part(face, pieces, choice);
        foreach (var (i, line) in lines.Index())
            cuts.AddRange(
                Cut(
                    face,
                    pieces,
                    choice,
                    partition,
                    line,
                    (line.Along(low), line.Along(high)),
                    isOpen,
                    isForward: i is 0 or 3
                )
            );
        var (inside, _) = Sorted(pieces, partition.Knife, cuts);
        (partition.Inside, partition.Outside) = (Part(face, inside, choice), Cell(face));
        return partition;
    }

    private static (List<Piece> Inside, List<Piece> Outside) Sorted(List<Piece> pieces, Knife knife, List<Piece> cuts)
    {
        List<Piece> inside = [.. cuts],
            outside = [.. cuts];
        foreach (var piece in pieces)
            (knife.HoldsInFrame(piece.Middle) ? inside : outside).Add(piece);
        return (inside, outside);
    }

    /// <summary>
    /// Makes cuts of a line's parts within a cell and a range, each with the knife's inside on its left, and splits the
    /// pieces that they end on.
    /// </summary>
    private List<Piece> Cut(
        int face,
        List<Piece> pieces,
        LineChoice choice,
        Partition maker,
        Line line,
        (double From, double To) range,
        bool startsInside,
        bool isForward
    )
    {
        var crossings = pieces.FindAll(line.Crosses).ConvertAll(piece => CrossingOf(piece, line, choice.Axis));
        crossings.Sort((a, b) => a.Along.CompareTo(b.Along));
        var isInside = startsInside ^ crossings.Count(crossing => crossing.Along < range.From) % 2 == 1;
        var ends = isInside ? new List<Point> { line.At(range.From).Times(choice.Axis) } : [];
        foreach (var (piece, station, _) in crossings.FindAll(one => one.Along >= range.From && one.Along <= range.To))
        {
            var joint = Joint(piece, station);
            pieces.RemoveAt(pieces.FindIndex(other => ReferenceEquals(other, piece)));
            var at = line.At(line.Along(Knife.InFrame(choice.Axis, joint.On(courses[piece.Course].Curve).High)));
            pieces.Add(piece with { To = joint, End = at, Nodes = 0.75 * piece.Nodes });
            pieces.Add(piece with { From = joint, Start = at, Nodes = 0.75 * piece.Nodes });
            ends.Add(joint.On(courses[piece.Course].Curve).High);
        }
        if (ends.Count % 2 == 1)
            ends.Add(line.At(range.To).Times(choice.Axis));
        var cuts = new List<Piece>();
        for (var i = 0; i < ends.Count; i += 2)
        {
            var curve = isForward ? new Curve(ends[i], ends[i + 1]) : new Curve(ends[i + 1], ends[i]);
            courses.Add(new(-1, -1, -1, curve, face, face));
            joints.Add(null);
            makers.Add(maker);
            var (from, to) = (
                line.Along(Knife.InFrame(choice.Axis, ends[i])),
                line.Along(Knife.InFrame(choice.Axis, ends[i + 1]))
            );
            double[] steps = [.. choice.Steps(line, from, to, LineChoice.MostSteps(pieces)), to];
            for (var k = 1; k < steps.Length; k++)
            {
                var (a, b) = isForward ? (steps[k - 1], steps[k]) : (steps[k], steps[k - 1]);
                cuts.Add(new(courses.Count - 1, At(a), At(b), line.At(a), line.At(b), choice.Order, false));
            }

            Station At(double along) => isForward ? new(along - from, to - along) : new(to - along, along - from);
        }
        return cuts;
    }

    /// <summary>
    /// Where a line crosses a piece's curve, by the secant method. Chords won't do: those of a thin bent strip's two sides
    /// can lie in the wrong order.
    /// </summary>
    private Crossing CrossingOf(Piece piece, Line line, Point axis)
    {
        var (curve, share) = (courses[piece.Course].Curve, line.Share(piece));
        for (var step = 0; piece.IsCurved && step < 24; step++)
            share -=
                line.Across(Knife.InFrame(axis, piece.From.Towards(piece.To, share).On(curve).High))
                / (line.Across(piece.End) - line.Across(piece.Start));
        var station = piece.From.Towards(piece.To, share);
        return new(piece, station, line.Along(Knife.InFrame(axis, station.On(curve).High)));
    }

    /// <summary>Makes a joint of a station, unless an earlier joint stands for it.</summary>
    private Station Joint(Piece piece, Station station)
    {
        var known = joints[piece.Course] ??= [];
        if (
            known.FindIndex(joint => Math.Abs(joint.DistanceTo(station)) < SameJoint * piece.Length)
            is >= 0
                and var same
        )
            return known[same];
        known.Add(station);
        if (courses[piece.Course].Partner is >= 0 and var partner)
            (joints[partner] ??= []).Add(station);
        return station;
    }

    private sealed record Crossing(Piece Piece, Station Station, double Along);
}
